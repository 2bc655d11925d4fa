"""Learners, decoding and model files, shared by all tasks."""
