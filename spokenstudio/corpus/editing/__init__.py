"""Edits: pure functions from an utterance to a changed one."""
