"""One stretch of speech with everything known about it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from spokenstudio.corpus.decision import NO, WORDS, Decision, Kind, Span, Suggestion
from spokenstudio.corpus.network import Hypothesis, Network

CHANNEL_KEY = "channel"  # In `Utterance.extra`.


@dataclass(frozen=True, slots=True)
class Utterance:
    """A text with its network and decisions. It is immutable, never normalised, and offsets count code points."""

    text: str
    document: str = ""
    id: str = ""
    language: str = ""  # Empty means "detect it from the text".
    speaker: str = ""
    start: float | None = None  # Seconds.
    end: float | None = None
    tokens: tuple[Span, ...] | None = None  # Cuts that came with the file; they replace the tokenizer's.
    network: Network = ()  # As the recogniser gave it: corrections change `text` alone.
    hypotheses: tuple[Hypothesis, ...] = ()
    original: str | None = None  # The text before its first correction.
    decisions: tuple[Decision, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()
    predicted: tuple[str, ...] = ()  # Layers on which a model has had its say.
    note: str | None = None  # Not None: a person has flagged the utterance, perhaps without a word.
    meta: Any = None
    extra: Mapping[str, Any] | None = None  # Keys of JSON Lines that we do not know, kept for the way out.
    line: int | None = field(default=None, compare=False)  # In the file it was read from, for messages.

    @property
    def channel(self) -> int | None:
        """The side of a call, from 0, on which it was heard, if that is known."""
        channel = (self.extra or {}).get(CHANNEL_KEY)
        return channel if isinstance(channel, int) else None

    def on_channel(self, channel: int | None) -> "Utterance":
        """The utterance on that side of a call; with None, as it is."""
        return self if channel is None else replace(self, extra={**(self.extra or {}), CHANNEL_KEY: channel})

    def marks(self, layer: str) -> list[Decision]:
        """The layer's marks in text order, those that say NO included."""
        return sorted(d for d in self.decisions if d.layer == layer and d.kind is Kind.MARK)

    def positives(self, layer: str) -> list[Decision]:
        return [mark for mark in self.marks(layer) if mark.value != NO]

    def rejections(self, layer: str) -> list[Decision]:
        return [d for d in self.decisions if d.layer == layer and d.kind is Kind.REJECTION]

    def is_complete(self, layer: str) -> bool:
        if layer == WORDS:  # One mark over the whole text says so.
            return any(
                d.layer == WORDS and d.kind is Kind.MARK and d.span == (0, len(self.text)) for d in self.decisions
            )
        return any(d.layer == layer and d.kind is Kind.COMPLETE for d in self.decisions)

    def is_touched(self, layers: Iterable[str]) -> bool:
        """Whether anyone has decided anything on these layers."""
        wanted = set(layers)
        return any(d.layer in wanted for d in self.decisions)

    def with_decisions(self, decisions: Iterable[Decision]) -> "Utterance":
        return replace(self, decisions=tuple(sorted(set(decisions))))

    def without_layers(self, layers: Iterable[str]) -> "Utterance":
        hidden = set(layers)
        return self.with_decisions(d for d in self.decisions if d.layer not in hidden)


Passage = Sequence[Utterance]  # Consecutive utterances of one document.


def by_document(utterances: Iterable[Utterance]) -> Iterator[list[Utterance]]:
    """Each document's utterances, documents in order of first appearance."""
    documents: dict[str, list[Utterance]] = {}
    for utterance in utterances:
        documents.setdefault(utterance.document, []).append(utterance)
    return iter(documents.values())
