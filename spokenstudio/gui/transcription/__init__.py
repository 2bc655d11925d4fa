"""Transcribing recordings behind the window."""
