"""Reading names: which liquid, or which mixture, a user's text means."""
