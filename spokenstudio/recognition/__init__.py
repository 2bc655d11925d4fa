"""From a recording to timed utterances with confusion networks. docs/recognition.md has the method."""

import os

# The voice detector's runtime reports on its use to Microsoft unless this is set before it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
