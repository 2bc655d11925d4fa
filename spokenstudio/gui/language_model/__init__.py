"""The panels of the Language model view."""
