"""Rows as utterances and utterances as rows, whichever kind of file holds them."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from statistics import median
from typing import Any

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats import format as formats
from spokenstudio.formats.clock import parse_seconds, read_times
from spokenstudio.formats.json_values import is_sound
from spokenstudio.formats.notation import (
    WRITTEN_LAYERS,
    entries_of,
    joined,
    note_text,
    parse_note,
    parted,
    with_entries,
)
from spokenstudio.formats.source import Source
from spokenstudio.formats.tables.columns import LAYER_ROLES, META, Layout, Row, find_layout
from spokenstudio.messages import Message

Cell = str | float | None

HEADER = ("document", "id", "speaker", "start", "end", "text", *LAYER_ROLES, "note", META)
HOLDS = (formats.SPEAKERS, formats.TIMES, formats.NOTES, formats.META, *WRITTEN_LAYERS)

_SAMPLE_ROWS = 200
_SHORTEST_IN_MILLISECONDS = 200  # No transcript's utterances usually last so many seconds.


def row_of(utterance: Utterance) -> tuple[Cell, ...]:
    decided = (joined(entries_of(utterance, layer)) if utterance.decisions else "" for layer in WRITTEN_LAYERS)
    note = note_text(utterance.note)
    meta = "" if utterance.meta is None else json.dumps(utterance.meta, ensure_ascii=False)
    names = (utterance.document, utterance.id, utterance.speaker)
    return (*names, utterance.start, utterance.end, utterance.text, *decided, note, meta)


def utterances_of(rows: Iterable[Row], source: Source) -> Iterator[Utterance]:
    """An utterance for each row with text. Columns without a role become `meta` fields."""
    filled = ((number, cells) for number, cells in rows if any(map(str.strip, cells)))
    sample = list(islice(filled, _SAMPLE_ROWS))
    if not sample:
        return
    layout = find_layout(sample, source)
    body = sample[0 if layout.header is None else layout.header + 1 :]
    header = None if layout.header is None else sample[layout.header][1]
    scale = 1000 if layout.is_in_milliseconds("start") or _counts_milliseconds(body, layout, source) else 1
    others = [(at, name) for at, name in enumerate(layout.names) if at not in layout.indices.values()]
    width = len(layout.names)
    without_text = 0
    for number, cells in chain(body, filled):
        if cells == header:  # Files joined one after another.
            continue
        if any(map(str.strip, cells[width:])):
            cause = Message(
                "has {0} cells under {1} columns; put a text that holds the delimiter in quotes", len(cells), width
            )
            raise source.error(cause, number)
        cells += [""] * (width - len(cells))
        said = {role: cells[at] for role, at in layout.indices.items()}
        if said["text"].strip() or (said.keys() & LAYER_ROLES.keys() and said.get("start")):
            fields = {name: cells[at].strip() for at, name in others if cells[at].strip()}
            yield _utterance(said, fields, scale, number, source)
        else:
            without_text += 1
    if without_text:
        source.notes.append(Message("Rows without text were left out: {0:,}.", without_text))


def _utterance(said: dict[str, str], fields: dict[str, str], scale: int, line: int, source: Source) -> Utterance:
    start, end = read_times(said.get("start", ""), said.get("end", ""), source, line)
    if end is None and start is not None and (duration := read_times(said.get("duration", ""), "", source, line)[0]):
        end = round(start + duration, 6)
    is_ours = any(role in said for role in LAYER_ROLES)
    utterance = Utterance(
        # Offsets count the blanks at a text's edges; elsewhere they are padding.
        said["text"] if is_ours else said["text"].strip(),
        said.get("document", "").strip(),
        said.get("id", "").strip(),
        speaker=said.get("speaker", "").strip().rstrip("" if is_ours else ":："),
        start=None if start is None else start / scale,
        end=None if end is None else end / scale,
        meta=_meta(said.get(META, ""), fields),
        line=line,
    )
    if note := said.get("note", "").strip():
        utterance = replace(utterance, note=parse_note(note))
    entries = {layer: parted(said[role]) for role, layer in LAYER_ROLES.items() if said.get(role)}
    return with_entries(utterance, entries, source)


def _meta(written: str, fields: dict[str, str]) -> Any:
    if not written.strip():
        return fields or None
    try:
        meta = json.loads(written)
    except (ValueError, RecursionError):
        meta = written
    meta = meta if is_sound(meta) else written
    if not fields:
        return meta
    return (meta if isinstance(meta, dict) else {META: meta}) | fields


def _counts_milliseconds(body: list[Row], layout: Layout, source: Source) -> bool:
    """Whether the times are whole milliseconds under plain `start` and `end`, as in Whisper's TSV."""
    if not {"start", "end"} <= layout.indices.keys() or layout.indices.keys() & LAYER_ROLES.keys():
        return False
    columns = [layout.indices[role] for role in ("start", "end")]
    written = ([cells[at] for at in columns] for _, cells in body if len(cells) > max(columns))
    times = (map(parse_seconds, pair) for pair in written if not re.search("[:：分秒s]", "".join(pair)))
    pairs = [(start, end) for start, end in times if start is not None and end is not None]
    if not pairs or any(start % 1 or end % 1 for start, end in pairs):
        return False
    if median(end - start for start, end in pairs) < _SHORTEST_IN_MILLISECONDS:
        return False
    source.notes.append("The times are large whole numbers, and were read as milliseconds.")
    return True
