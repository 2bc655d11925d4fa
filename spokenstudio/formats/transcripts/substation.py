"""SubStation Alpha subtitles, ASS and SSA. Styles are offered as tiers: translations and signs have their own."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.cues import Cue, Line, find_speakers, utterances_of
from spokenstudio.formats.transcripts.roll_up import unrolled
from spokenstudio.messages import Message

_USUAL_FIELDS = ("layer", "start", "end", "style", "name", "marginl", "marginr", "marginv", "effect", "text")
_SIGN = re.compile(r"\s*\[(?:script info|v4\+? styles)\]|\s*dialogue: ?[^,]{1,12},[0-9]+:[0-9]+:[0-9.]+,", re.I)
_OVERRIDES = re.compile(r"\{([^{}]*)\}")
_DRAWING = re.compile(r"\\p([0-9]+)")
_KARAOKE = re.compile(r"\{[^{}]{0,200}?\\[kK][fo]?[0-9]")


def recognise(source: Source) -> bool:
    return any(map(_SIGN.match, source.head[:5]))


def read(source: Source) -> Iterator[Utterance]:
    events = list(_events(source))
    styles = list(dict.fromkeys(style for style, _ in events))
    chosen = source.choose_tiers(styles) if len(styles) > 1 or source.options.tiers else set(styles)
    if len(styles) > 1 and not source.options.tiers:
        source.notes.append(
            Message("Every style was read as speech: {0}. --tier NAME chooses among them.", styles[:20])
        )
    # A line is drawn on several layers to give it an outline.
    distinct = {
        (cue.start, cue.end, *((line.speaker, line.text) for line in cue.lines)): cue
        for style, cue in events
        if style in chosen
    }
    cues = unrolled(sorted(distinct.values(), key=lambda cue: cue.start or 0), source)
    find_speakers(cues, source)
    return utterances_of(cues, source)


def _events(source: Source) -> Iterator[tuple[str, Cue]]:
    fields: tuple[str, ...] = _USUAL_FIELDS
    section = "[events]"
    for number, line in source.lines():
        kind, _, rest = line.strip().partition(":")
        kind = kind.lower()
        if kind.startswith("[") and kind.endswith("]"):
            section = kind
        elif kind == "format" and section == "[events]":
            fields = tuple(name.strip().lower() for name in rest.split(","))
            if not {"start", "end"} <= set(fields) or fields[-1] != "text":
                raise source.error("expected the fields Start and End, and Text as the last", number)
        elif kind == "dialogue":
            if len(values := rest.split(",", len(fields) - 1)) < len(fields):
                raise source.error(Message("expected {0} fields divided by commas", len(fields)), number)
            event = dict(zip(fields, values, strict=True))
            speaker = event.get("name", event.get("actor", "")).strip()
            lines = [Line(text.strip(), speaker) for text in _rows(event["text"], source, number) if text.strip()]
            start, end = (event[name].strip() or "(nothing)" for name in ("start", "end"))
            if lines:
                yield event.get("style", "").strip(), Cue(*read_times(start, end, source, number), number, lines)
        elif kind == "comment" and section == "[events]":
            source.leave_unused("comment lines", number)
        elif kind and section == "[events]" and not kind.startswith(";"):
            source.leave_unused("lines that are no dialogue", number)


def _rows(written: str, source: Source, line: int) -> list[str]:
    """The event's rows of text, without what stands in braces or the coordinates of a drawing."""
    source.leave_unused("karaoke timings", line, _KARAOKE.search(written) is not None)
    first, *parts = _OVERRIDES.split(written)
    said = [first]
    is_drawing = False
    for overrides, text in zip(parts[::2], parts[1::2], strict=True):
        for scale in _DRAWING.findall(overrides):
            is_drawing = bool(scale.strip("0"))
        said += [] if is_drawing else [text]
    return re.split(r"\\[Nn]", "".join(said).replace("\\h", " "))


FORMAT = Format("ass", "ASS subtitles", (".ass", ".ssa"), recognise, read, has_markup=True)
