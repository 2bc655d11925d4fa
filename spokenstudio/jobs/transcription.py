"""Transcribing recordings into a project."""
