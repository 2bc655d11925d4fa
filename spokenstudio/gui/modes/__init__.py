"""One mode for each view: its keys, its marks in the transcript and its panels."""
