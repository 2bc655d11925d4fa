"""The formats that are written in JSON, in the order in which they are recognised, and the exports for training."""

from spokenstudio.formats import jsonl
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers import transformers, vosk, whisper, whisper_cpp
from spokenstudio.formats.recognisers.services import amivoice, assemblyai, aws, azure, deepgram, google
from spokenstudio.formats.spans import doccano, label_studio, prodigy
from spokenstudio.formats.transcripts import diet
from spokenstudio.formats.words import hugging_face, spacy_docbin

JSON_FORMATS: tuple[Format, ...] = (
    whisper_cpp.FORMAT,  # Before anything decodes the file, which may not be sound UTF-8.
    prodigy.FORMAT,
    amivoice.FORMAT,
    assemblyai.FORMAT,
    aws.FORMAT,
    azure.FORMAT,
    deepgram.FORMAT,
    google.FORMAT,
    transformers.FORMAT,
    whisper.FORMAT,  # Its keys are the least distinctive.
    vosk.FORMAT,
    vosk.TRANSCRIBER_FORMAT,
    diet.JSON_FORMAT,
    label_studio.FORMAT,
    doccano.FORMAT,
    jsonl.FORMAT,  # Last, since it keeps the keys that it does not know.
)
TRAINING_EXPORTS: tuple[Format, ...] = (spacy_docbin.FORMAT, hugging_face.FORMAT)
