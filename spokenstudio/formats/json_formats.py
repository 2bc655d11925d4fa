"""The formats that are written in JSON, in the order in which they are recognised, and the exports for training."""

from spokenstudio.formats import jsonl
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers import vosk, whisper
from spokenstudio.formats.spans import doccano, label_studio
from spokenstudio.formats.transcripts import diet

# Our own comes last, since it keeps the keys that it does not know.
JSON_FORMATS: tuple[Format, ...] = (
    whisper.FORMAT,
    vosk.FORMAT,
    diet.JSON_FORMAT,
    label_studio.FORMAT,
    doccano.FORMAT,
    jsonl.FORMAT,
)
TRAINING_EXPORTS: tuple[Format, ...] = ()
