"""The check of the patches in docs/upstream/."""
