"""Pretrained models: Whisper and text encoders, downloaded on request, converted to CTranslate2 and kept."""
