"""Work that the window must not do itself, and that the command line shares: files, training, suggesting."""
