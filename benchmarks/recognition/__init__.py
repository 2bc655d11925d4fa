"""Recognition beside faster-whisper with its defaults: python -m benchmarks.recognition [PART...]"""
