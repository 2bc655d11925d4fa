"""Token and tag lists for training a token classifier with Hugging Face's libraries: an utterance a line."""

import json
from collections.abc import Iterable

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.words.word_tags import as_iob2, only_tagged, words_to_write
from spokenstudio.messages import Message

IGNORED = -100  # The label that PyTorch's cross-entropy, and so Transformers' trainer, leaves out of the loss.


def write(utterances: Iterable[Utterance], output: Output) -> None:
    examples = [(utterance, words_to_write(utterance, output)) for utterance in only_tagged(utterances, output)]
    labels = sorted({tag.label for _, words in examples for _, tag in words if tag and tag.label})
    names = ["O", *(f"{position}-{label}" for label in labels for position in "BI")]
    numbers = {name: number for number, name in enumerate(names)}
    unknown = 0
    for utterance, words in examples:
        tags = [None if tag is None else "-".join(filter(None, as_iob2(tag))) for _, tag in words]
        unknown += tags.count(None)
        record = {
            "id": f"{utterance.document}/{utterance.id}",
            "tokens": [surface for surface, _ in words],
            "ner_tags": tags,
            "labels": [IGNORED if tag is None else numbers[tag] for tag in tags],
            "label_names": names,
        }
        output.write(json.dumps(record, ensure_ascii=False) + "\n")
    if unknown:
        note = "Words whose tag is unknown are null in 'ner_tags' and -100 in 'labels': {0:,}."
        output.notes.append(Message(note, unknown))


FORMAT = Format("huggingface", "Hugging Face tokens and tags", (".jsonl",), write=write, holds=(ENTITIES,))
