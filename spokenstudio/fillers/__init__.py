"""Fillers and word fragments: suggesting and counting them."""
