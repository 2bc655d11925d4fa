"""Decoding and playing sound."""
