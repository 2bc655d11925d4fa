"""Panels around the transcript."""
