"""A project on disk: its store, its undo history and its backups."""
