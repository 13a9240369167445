"""The kinds of liquid, one class each. compounds/kind.py has the questions that each answers."""
