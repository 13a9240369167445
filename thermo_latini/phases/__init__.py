"""Checks of phase: whether a liquid boils, parts in two, or sheds a gas or crystals."""
