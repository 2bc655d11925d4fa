"""Transcripts: speakers and times, as transcribers and their tools save them."""
