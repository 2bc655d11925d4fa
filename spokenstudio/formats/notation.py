"""Decisions as short texts, for the tiers of ELAN and Praat and the cells of a table.

`LOC [4:6] 東京` is a span and `[6:7] へ` a decided "no". A gap lies at the end of the words that it quotes, as in
`strong=並列節ケド [3:7] ですけど`. The quoted words let a decision be found again after the text has been edited.
"""

import re
from collections.abc import Iterable, Mapping, Sequence

from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    ENTITIES,
    FILLERS,
    SPAN_LAYERS,
    TOPICS,
    Decision,
    Kind,
    completion,
)
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.checks import RecordError, checked, refuse_contradictions
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

WRITTEN_LAYERS = (ENTITIES, FILLERS, *BOUNDARY_LAYERS, TOPICS)

_COMPLETE = "complete"
_FLAG = "(flagged)"  # Stands for a flag without a note.
_ENTRY = re.compile(r"(?:(.*?) )??\[([0-9]{1,9}):([0-9]{1,9})\](?: (.*))?", re.DOTALL)
_JOINED = re.compile(r"(?:\\.|[^;\\]|\\$)+", re.DOTALL)
_QUOTED_BEFORE_A_GAP = 4


def entries_of(utterance: Utterance, layer: str) -> list[str]:
    entries = []
    for mark in utterance.marks(layer):
        start = mark.start if layer in SPAN_LAYERS else max(mark.start - _QUOTED_BEFORE_A_GAP, 0)
        value = f"{mark.value}={mark.name}" if mark.name else mark.value
        entries.append(f"{value} [{start}:{mark.end}] {_flat(utterance.text[start : mark.end])}".strip())
    return [*entries, _COMPLETE] if utterance.is_complete(layer) else entries


def note_text(note: str | None) -> str:
    return "" if note is None else note or _FLAG


def parse_note(written: str) -> str:
    return "" if written == _FLAG else written


def joined(entries: Iterable[str]) -> str:
    return "; ".join(re.sub(r"[;\\]", r"\\\g<0>", entry) for entry in entries)


def parted(written: str) -> list[str]:
    return [re.sub(r"\\([;\\])", r"\1", entry) for entry in _JOINED.findall(written)]


def with_entries(utterance: Utterance, entries: Mapping[str, Sequence[str]], source: Source) -> Utterance:
    """The utterance with the decisions that `entries` state, by layer."""
    if not any(entries.values()):
        return utterance
    try:
        decisions = {
            _decision(entry.strip(), layer, utterance.text)
            for layer, written in entries.items()
            for entry in written
            if entry.strip()
        }
        refuse_contradictions(decisions, utterance.text)
    except RecordError as error:
        raise source.error(error.args[0], utterance.line) from None
    return utterance.with_decisions(decisions)


def _decision(entry: str, layer: str, text: str) -> Decision:
    if entry.lower() == _COMPLETE:
        return completion(layer)
    if not (found := _ENTRY.fullmatch(entry)):
        raise RecordError(
            Message("'{0}' under '{1}' should read like 'LOC [4:6] 東京', or 'complete'", entry[:40], layer)
        )
    value, start, end, quoted = (found[1] or "").strip(), int(found[2]), int(found[3]), _flat(found[4] or "")
    if quoted and _flat(text[start:end]) != quoted:
        pattern = r"\s+".join(map(re.escape, quoted.split()))
        matches = [(abs(match.start() - start), *match.span()) for match in re.finditer(pattern, text)]
        if not matches:
            raise RecordError(Message("'{0}' under '{1}' quotes words that the text no longer has", entry[:40], layer))
        _, start, end = min(matches)
    if layer in SPAN_LAYERS:
        return checked(Decision(layer, start, end, value), text, layer)
    value, _, name = value.partition("=")
    gap = 0 if layer == TOPICS else end
    return checked(Decision(layer, gap, gap, value, Kind.MARK, name), text, layer)


def _flat(text: str) -> str:
    return " ".join(text.split())
