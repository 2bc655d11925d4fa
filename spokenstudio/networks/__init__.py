"""Building confusion networks from ASR lattices and hypotheses."""
