"""Learning from corrections: reranking confusion networks, and recalling misheard phrases."""
