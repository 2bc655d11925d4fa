"""JSON Lines, the lossless format: one utterance a line. docs/formats.md lists the keys."""

import json
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.checks import RecordError
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_values import is_json, objects
from spokenstudio.formats.jsonl_parsing import parse_record
from spokenstudio.formats.jsonl_records import make_record
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source


def read(source: Source) -> Iterator[Utterance]:
    for line, record in objects(source):
        try:
            yield parse_record(record, line, source.options)
        except (RecordError, ValueError, OverflowError) as error:
            raise source.error(error.args[0], line) from None


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in utterances:
        output.write(json.dumps(make_record(utterance), ensure_ascii=False) + "\n")


FORMAT = Format("jsonl", "JSON Lines", (".jsonl", ".ndjson"), is_json, read, write, is_lossless=True)
