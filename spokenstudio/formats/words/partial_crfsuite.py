"""Training data for partial-crfsuite: a word a line, the labels that it may have, and its features."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.tokenizer import Word, words_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.words.word_tags import OUTSIDE, Tag, as_iob2, tagged_spans

# The tool cuts a label at | after it has undone escapes, so labels are percent-encoded instead.
_NOT_IN_A_LABEL = re.compile(r"[|:\\%\s]")
_WINDOW = range(-2, 3)


def write(utterances: Iterable[Utterance], output: Output) -> None:
    # An unknown word lists every label, so all must be known before the first line.
    decided = []
    for utterance in output.only_spoken(utterances):
        if utterance.marks(ENTITIES) or utterance.is_complete(ENTITIES):
            decided.append(utterance)
        else:
            output.left_out["nothing is decided, so there is nothing to learn"] += 1
    labels = sorted({mark.value for utterance in decided for mark in utterance.positives(ENTITIES)})
    any_label = "|".join(map(_label, [OUTSIDE, *(Tag(position, label) for label in labels for position in "BI")]))
    for utterance in decided:
        words = words_of(utterance, (edge for mark in utterance.marks(ENTITIES) for edge in (mark.start, mark.end)))
        for index, (_, tag) in enumerate(tagged_spans(utterance)):
            features = map(_escaped, _features(words, index))
            output.write("\t".join([any_label if tag is None else _label(tag), *features]) + "\n")
        output.write("\n")


def _label(tag: Tag) -> str:
    if tag == OUTSIDE:
        return "O"
    return f"{as_iob2(tag).position}-{_NOT_IN_A_LABEL.sub(lambda found: quote(found[0], safe=''), tag.label)}"


def _features(words: list[Word], index: int) -> Iterator[str]:
    near = {offset: words[index + offset].entry for offset in _WINDOW if 0 <= index + offset < len(words)}
    for offset, entry in near.items():
        yield f"w[{offset}]={entry.surface}"
        if entry.pos[0] != "*":
            yield f"pos[{offset}]={'-'.join(part for part in entry.pos[:4] if part != '*')}"
        if offset in (-1, 0) and offset + 1 in near:
            yield f"w[{offset}]/w[{offset + 1}]={entry.surface}/{near[offset + 1].surface}"
    yield from (f"first={near[0].surface[:2]}", f"last={near[0].surface[-2:]}")


def _escaped(feature: str) -> str:
    return re.sub(r"[:\\]", r"\\\g<0>", re.sub(r"\s", " ", feature))


FORMAT = Format("crfsuite", "partial-crfsuite training data", (".crfsuite",), write=write, holds=(ENTITIES,))
