"""The sections of docs/validation.md."""
