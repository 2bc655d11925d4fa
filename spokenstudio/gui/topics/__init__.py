"""The plot and the scores of the Topics view."""
