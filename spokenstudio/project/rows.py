"""An utterance as a row of the store, and back."""

import json
import struct
from collections.abc import Iterable
from itertools import chain
from typing import Any, NamedTuple

from spokenstudio.corpus.decision import LAYERS, Decision, Kind, Origin, Span, Stamp
from spokenstudio.corpus.network import Arc, Hypothesis, Slot
from spokenstudio.corpus.utterance import Utterance

SELECT_ROWS = """
    SELECT u.id, u.document, u.position, d.name, u.key, u.text, u.decisions, u.words, u.body
    FROM utterances u JOIN documents d ON d.id = u.document
"""

_BITS = {layer: 1 << number for number, layer in enumerate(LAYERS)}  # Stored, so new layers go at the end.
_PLAIN_FIELDS = ("language", "speaker", "start", "end", "original", "note", "meta", "extra")
_BLANK = Utterance("")
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class Row(NamedTuple):
    id: int
    document: int
    position: float  # Orders a document's utterances; a split puts a new one half way.
    utterance: Utterance
    packed_words: bytes

    @property
    def words(self) -> list[Span]:
        """The words' spans, as cut when the text was stored, so that showing it needs no tokenizer."""
        return list(struct.iter_unpack("<II", self.packed_words))


def layer_bits(layers: Iterable[str]) -> int:
    return sum(_BITS[layer] for layer in set(layers))


def pack_words(words: list[Span]) -> bytes:
    return struct.pack(f"<{2 * len(words)}I", *chain.from_iterable(words))


def to_columns(row: Row) -> tuple[object, ...]:
    """A row's values for the store: the id, then the columns that `schema.UNDOABLE` lists."""
    utterance = row.utterance
    decisions = utterance.decisions
    body = {name: value for name in _PLAIN_FIELDS if (value := getattr(utterance, name)) != getattr(_BLANK, name)}
    if utterance.tokens is not None:
        body["has_tokens"] = True
    if utterance.network:
        body["network"] = utterance.network
    if utterance.hypotheses:
        body["hypotheses"] = utterance.hypotheses
    return (
        *(row.id, row.document, row.position, utterance.id),
        layer_bits(decision.layer for decision in decisions),
        layer_bits(filter(utterance.is_complete, {decision.layer for decision in decisions})),
        sum(decision.kind is not Kind.COMPLETE for decision in decisions),
        *(utterance.text, _encode(decisions) if decisions else "", row.packed_words, _encode(body)),
    )


def from_columns(columns: tuple[Any, ...]) -> Row:
    """A row from the result of SELECT_ROWS."""
    id_, document, position, name, key, text, decisions, words, body = columns
    fields = json.loads(body)
    if fields.pop("has_tokens", False):
        fields["tokens"] = tuple(struct.iter_unpack("<II", words))
    if "network" in fields:
        fields["network"] = tuple(Slot(tuple(map(Arc._make, arcs)), *rest) for arcs, *rest in fields["network"])
    if "hypotheses" in fields:
        fields["hypotheses"] = tuple(map(Hypothesis._make, fields["hypotheses"]))
    if decisions:
        fields["decisions"] = tuple(
            Decision(layer, start, end, value, Kind(kind), title, Stamp(annotator, time, Origin(origin)))
            for layer, start, end, value, kind, title, (annotator, time, origin) in json.loads(decisions)
        )
    return Row(id_, document, position, Utterance(text, name, key, **fields), words)
