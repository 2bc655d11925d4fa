"""Encoding a project's utterances in the background."""
