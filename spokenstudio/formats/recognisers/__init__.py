"""Speech recognisers' output; docs/recognisers.md describes it."""
