"""The transcript: one widget that lays out and paints only what is on screen."""
