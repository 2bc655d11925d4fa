"""spaCy's DocBin, on which `spacy train` runs: a document for each utterance, with unknown words marked missing."""

import struct
import zlib
from collections.abc import Iterable
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.words.spacy_strings import SYMBOLS, string_id
from spokenstudio.formats.words.word_tags import OUTSIDE, Tag, as_iob2, only_tagged, tagged_spans

_MISSING = 0
_IOB_CODES = {"I": 1, "O": 2, "B": 3}


class _Token(NamedTuple):
    text: str
    tag: Tag | None
    has_space: bool = False  # One plain space follows.


def write(utterances: Iterable[Utterance], output: Output) -> None:
    import msgpack

    documents = [_tokens(utterance) for utterance in only_tagged(utterances, output)]
    tokens = [token for document in documents for token in document]
    docbin = {
        "version": "0.1",
        "attrs": [SYMBOLS[name] for name in ("ORTH", "ENT_IOB", "ENT_TYPE")],
        "tokens": b"".join(map(_row, tokens)),
        "spaces": bytes(token.has_space for token in tokens),
        "lengths": struct.pack(f"<{len(documents)}i", *map(len, documents)),
        "strings": sorted({token.text for token in tokens} | {token.tag.label for token in tokens if token.tag}),
        "cats": [{}] * len(documents),
        "flags": [{"has_unknown_spaces": False}] * len(documents),
        "span_groups": [b""] * len(documents),
    }
    output.stream.write(zlib.compress(msgpack.packb(docbin)))


def _tokens(utterance: Utterance) -> list[_Token]:
    """Tokens that spell the text exactly: as in spaCy, blanks other than one space are a token."""
    text = utterance.text
    tokens: list[_Token] = []
    reached = 0
    for (start, end), tag in [*tagged_spans(utterance), ((len(text), len(text)), None)]:
        tag = tag and as_iob2(tag)
        gap = text[reached:start]
        if tokens and gap.startswith(" "):
            tokens[-1], gap = tokens[-1]._replace(has_space=True), gap[1:]
        if gap:
            is_outside = gap.isspace() or utterance.is_complete(ENTITIES)
            tokens.append(_Token(gap, tag if tag and tag.position == "I" else OUTSIDE if is_outside else None))
        if start < end:
            tokens.append(_Token(text[start:end], tag))
        reached = end
    return tokens


def _row(token: _Token) -> bytes:
    code, label = (_IOB_CODES[token.tag.position], token.tag.label) if token.tag else (_MISSING, "")
    return struct.pack("<3Q", string_id(token.text), code, string_id(label))


FORMAT = Format("spacy", "spaCy training data", (".spacy",), write=write, holds=(ENTITIES,))
