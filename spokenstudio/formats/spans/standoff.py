"""What the annotation tools share: spans whose offsets may count in several ways, and may overlap."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from spokenstudio.corpus.decision import ENTITIES, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import LONGEST_SECONDS, parse_seconds
from spokenstudio.formats.json_fields import account_for_kept
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message

CONTEXT_KEYS = ("document", "utterance", "speaker", "start", "end")
ADDRESS = re.compile(r"https?://[!-~]+")

_STORED_FILE = re.compile(
    r"/data/(?:upload|local-files)/.{1,2000}|(?:s3|gs|azure-blob)://.{1,2000}|/tasks/[0-9]+/(?:presign|resolve)/\S+"
    r"|(?:https?://|/)\S{1,2000}?(?:\.(?:txt|json|csv|tsv|md)(?:\?\S*)?|/data/(?:upload|local-files)/\S+)"
)


class Labelled(NamedTuple):
    start: int
    end: int
    label: str
    quoted: str | None = None  # The words, where the file repeats them.


def labelled(start: Any, end: Any, label: Any, quoted: Any, source: Source, line: int) -> Labelled:
    start, end = whole(start), whole(end)
    if type(start) is not int or type(end) is not int or not 0 <= start < end:
        raise source.error(
            Message("a span needs a start and a later end, not {0} and {1}", as_json(start), as_json(end)), line
        )
    if type(label) not in (str, int) or not str(label).strip():
        raise source.error(Message("the span {0} to {1} needs a label, not {2}", start, end, as_json(label)), line)
    return Labelled(start, end, str(label), quoted if isinstance(quoted, str) else None)


def recounted(text: str, spans: Sequence[Labelled], in_utf16: bool, crlf_is_one: bool = False) -> list[Labelled] | None:
    """The spans in code points, if they were counted this way; None if they cannot have been."""
    if in_utf16 or crlf_is_one:
        widths = [2 if in_utf16 and character > "\uffff" else 1 for character in text]
        if crlf_is_one:
            widths = [0 if text.startswith("\r\n", at) else width for at, width in enumerate(widths)]
        offsets = {units: at for at, units in reversed(list(enumerate(accumulate(widths, initial=0))))}
        if not all(span.start in offsets and span.end in offsets for span in spans):
            return None
        spans = [span._replace(start=offsets[span.start], end=offsets[span.end]) for span in spans]
    return list(spans) if all(_fits(text, span) for span in spans) else None


def placed(text: str, spans: Sequence[Labelled], source: Source, lines: Sequence[int]) -> list[Labelled]:
    """The spans in code points, by the first way of counting under which each holds the words that it quotes."""
    for in_utf16, crlf_is_one in ((False, False), (False, True), (True, False), (True, True)):
        if (found := recounted(text, spans, in_utf16, crlf_is_one)) is not None:
            return found
    span, line = next((span, line) for span, line in zip(spans, lines, strict=True) if not _fits(text, span))
    if span.end > len(text):
        raise source.error(
            Message("the span {0} to {1} lies beyond the {2} characters of text", span.start, span.end, len(text)), line
        )
    there = as_json(text[span.start : span.end])
    raise source.error(
        Message(
            "the span {0} to {1} quotes {2}, but the text has {3}", span.start, span.end, as_json(span.quoted), there
        ),
        line,
    )


class Entities:
    """Turns spans into marks, and tells the person of those that had to go."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._overlapping = 0

    def marks(self, text: str, spans: Iterable[Labelled]) -> list[Decision]:
        """Marks for the spans: of those that overlap the longest, and without blanks at an edge."""
        taken = bytearray(len(text))
        marks = []
        for start, end, label, _ in sorted(dict.fromkeys(spans), key=lambda span: span.start - span.end):
            stretch = text[start:end]
            start, end = end - len(stretch.lstrip()), start + len(stretch.rstrip())
            if taken.find(1, start, end) >= 0:
                self._overlapping += 1
            elif start < end:
                taken[start:end] = b"\1" * (end - start)
                marks.append(Decision(ENTITIES, start, end, label))
        return marks

    def report(self) -> None:
        if self._overlapping:
            self._source.notes.append(
                Message("Spans that overlap a longer one were left out: {0:,}.", self._overlapping)
            )


def context_of(utterance: Utterance) -> JsonObject:
    """The keys that carry an utterance's context through either tool. `id` is theirs, so ours is `utterance`."""
    values = (utterance.document, utterance.id, utterance.speaker, utterance.start, utterance.end)
    return {key: value for key, value in zip(CONTEXT_KEYS, values, strict=True) if value not in ("", None)}


def in_context(text: str, record: JsonObject, used: Iterable[str], source: Source, line: int) -> Utterance:
    """The utterance with the record's document, speaker and times. Keys that mean nothing to us become `meta`."""
    document, id_, speaker = (str(record[k]) if type(record.get(k)) in (str, int) else "" for k in CONTEXT_KEYS[:3])
    start, end = times_in(record, source, line)
    known = {*CONTEXT_KEYS, *used}
    meta = {key: value for key, value in record.items() if key not in known} or None
    account_for_kept({key: value for key, value in (meta or {}).items() if key != "meta"}, source, line)
    return Utterance(text, document, id_, speaker=speaker, start=start, end=end, meta=meta, line=line)


def refuse_link(text: str, source: Source, line: int, any_address: bool = False) -> None:
    """Refuse a text that is only an address, as Label Studio may hold: its spans' offsets do not refer to that."""
    if _STORED_FILE.fullmatch(text) or (any_address and ADDRESS.fullmatch(text)):
        cause = "the task holds only a link to its text, {0}; put the text itself there and import the file again"
        raise source.error(Message(cause, as_json(text)), line)


def as_confidence(score: Any) -> float:
    """The confidence of another tool's suggestion; 1 where it gives none."""
    return float(score) if isinstance(score, int | float) and 0 <= score <= 1 else 1.0


def whole(value: Any) -> Any:
    """The value as an integer, where a script or a spreadsheet has turned 3 into 3.0 or "3"."""
    digits = str(value).removesuffix(".0") if isinstance(value, str | float) else ""
    return int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 12 else value


def times_in(record: JsonObject, source: Source, line: int) -> tuple[float | None, float | None]:
    """A record's start and end. They are the user's own fields, so what is no time is only noted."""
    written = [record.get("start"), record.get("end")]
    start, end = map(seconds, written)
    end = None if start is not None and end is not None and end < start else end
    unread = sum(time is None and value not in (None, "") for time, value in zip((start, end), written, strict=True))
    source.leave_unused("starts or ends that are no times", line, unread)
    return start, end


def seconds(value: Any) -> float | None:
    if isinstance(value, str):
        return parse_seconds(value)
    return float(value) if type(value) in (int, float) and 0 <= value <= LONGEST_SECONDS else None


def _fits(text: str, span: Labelled) -> bool:
    if span.end > len(text):
        return False
    # Label Studio quotes a line break as a backslash and an n.
    there = text[span.start : span.end].split()
    return span.quoted is None or there in (span.quoted.split(), span.quoted.replace("\\n", " ").split())
