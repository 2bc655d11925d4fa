"""Getting the best corpus for the least work: what to label next, searching, checking, scoring, agreeing."""
