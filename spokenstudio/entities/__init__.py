"""Entities: labelled spans, learnt from partial annotation."""
