"""Speech corpora: folders that hold the sound beside the text."""
