"""Pretrained models in the window: asking, downloading, listing, and the offer of an encoder."""
