"""JSON Lines, the lossless format: one utterance a line. docs/formats.md lists the keys."""

import json
import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.jsonl_parsing import RecordError, parse_record
from spokenstudio.formats.jsonl_records import make_record
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source

_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


def recognise(source: Source) -> bool:
    return bool(source.head) and re.match(r'\s*\{\s*"', source.head[0]) is not None


def read(source: Source) -> Iterator[Utterance]:
    for number, line in source.lines():
        if not line.strip():
            continue
        try:
            # Files joined with `cat` have a byte-order mark in the middle.
            record = json.loads(line.removeprefix("\ufeff"))
            if _ESCAPED_SURROGATE.search(line):
                json.dumps(record, ensure_ascii=False).encode()
            yield parse_record(record, number, source.options)
        except json.JSONDecodeError as error:
            raise source.error(f"not valid JSON at column {error.colno}: {error.msg}", number) from None
        except UnicodeEncodeError:
            raise source.error("holds half of a UTF-16 surrogate pair, which is no character", number) from None
        except RecursionError:
            raise source.error("the JSON is nested too deeply", number) from None
        except (RecordError, ValueError, OverflowError) as error:
            raise source.error(str(error), number) from None


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in utterances:
        output.write(json.dumps(make_record(utterance), ensure_ascii=False) + "\n")


FORMAT = Format("jsonl", "JSON Lines", (".jsonl", ".ndjson"), recognise, read, write, is_lossless=True)
