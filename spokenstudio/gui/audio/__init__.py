"""Hearing a document's recording."""
