"""N-gram language models of spoken style, and their adaptation to a topic."""
