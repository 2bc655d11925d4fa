"""Downloading and removing pretrained models."""
