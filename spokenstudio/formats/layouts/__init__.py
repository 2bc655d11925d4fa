"""Exports for readers and viewers, laid out by the decisions: sentences, cut subtitles, segments."""
