"""Corpora that list their words, with tags on them."""
