"""Edits to a document's recording, times and speakers."""
