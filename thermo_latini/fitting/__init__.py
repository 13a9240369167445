"""Fits to a user's measurements, and their saved form."""
