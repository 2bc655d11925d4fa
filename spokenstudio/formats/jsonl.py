"""JSON Lines, the lossless format: one utterance a line. docs/formats.md lists the keys."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.checks import RecordError
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_fields import account_for_kept
from spokenstudio.formats.json_origin import foreign_objects, holds_a_transcript, unknown_json
from spokenstudio.formats.json_values import is_json, is_sound, objects
from spokenstudio.formats.jsonl_parsing import KNOWN_KEYS, parse_record
from spokenstudio.formats.jsonl_records import Record, make_record
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source


def recognise(source: Source) -> bool:
    """Whether the file is JSON. This is asked last of the JSON formats, so it also takes what it will refuse."""
    return is_json(source) or (source.extension == ".json" and source.opening[:1] in ("[", "{"))


def read(source: Source) -> Iterator[Utterance]:
    if not source.options.format:
        _refuse_other_json(source)
    for line, record in objects(source):
        try:
            utterance = parse_record(record, line, source.options)
        except (RecordError, ValueError, OverflowError) as error:
            raise source.error(error.args[0], line) from None
        if utterance.extra:
            # The side of a call is ours, though it has no field of its own.
            account_for_kept(
                {k: v for k, v in utterance.extra.items() if k != "channel" or v not in (0, 1)}, source, line
            )
        yield utterance


def _refuse_other_json(source: Source) -> None:
    """Refuse another tool's JSON as such: a `text` key alone does not make a file ours."""
    if not is_json(source):
        value = None
        with suppress(ValueError, RecursionError):
            value = json.loads(source.text)
        if value and is_sound(value):
            raise unknown_json(value, source)
    found = foreign_objects(source)
    if not found or (found[0].keys() <= KNOWN_KEYS and not _has_other_tokens(found[0])):
        return
    is_one_document = len(found) == 1 and source.extension not in FORMAT.extensions
    if is_one_document and holds_a_transcript(found[0]):
        raise unknown_json(found[0], source)
    try:
        parse_record(found[0], 1, source.options)
    except (RecordError, ValueError, OverflowError):
        if not isinstance(found[0].get("text"), str) or _has_other_tokens(found[0]) or is_one_document:
            raise unknown_json(found[0], source) from None


def _has_other_tokens(record: Record) -> bool:
    return any(
        isinstance(entries, list) and any(isinstance(entry, str | dict) for entry in entries)
        for entries in (record.get("tokens"), record.get("entities"))
    )


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in utterances:
        output.write(json.dumps(make_record(utterance), ensure_ascii=False) + "\n")


FORMAT = Format("jsonl", "JSON Lines", (".jsonl", ".ndjson"), recognise, read, write, is_lossless=True)
