"""Reading and writing users' files: one module a format, listed in `registry`."""
