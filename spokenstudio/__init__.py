"""Spoken Studio. The public Python API is `spokenstudio.api`; every other module is internal."""

__version__ = "0.1.0"
