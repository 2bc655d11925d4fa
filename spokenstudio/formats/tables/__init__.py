"""Spreadsheets: one utterance a row."""
