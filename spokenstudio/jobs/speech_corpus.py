"""Exporting recordings with their transcripts."""
