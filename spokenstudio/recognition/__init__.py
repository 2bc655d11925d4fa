"""From a recording to timed utterances with confusion networks. docs/recognition.md has the method."""
