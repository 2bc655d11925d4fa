"""Seeing and correcting a confusion network."""
