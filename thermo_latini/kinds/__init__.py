"""The kinds of liquid, one class each. `Kind` has the questions that each answers."""
