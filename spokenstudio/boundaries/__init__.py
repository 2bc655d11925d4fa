"""Boundaries: bunsetsu, links, clauses and sentences, learnt as a cascade from partial annotation."""
