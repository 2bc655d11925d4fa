"""Running jobs in a subprocess. Nothing here knows what a job does."""
