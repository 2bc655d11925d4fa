"""The review panels and the Evaluation view."""
