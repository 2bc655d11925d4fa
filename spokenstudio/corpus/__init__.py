"""Plain data and pure functions on it: no files, no Qt."""
