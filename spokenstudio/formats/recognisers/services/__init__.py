"""The JSON of hosted speech recognition services, each mapped to segments."""
