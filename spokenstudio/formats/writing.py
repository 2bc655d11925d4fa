"""Writing utterances in any format, and saying what stayed behind."""

import gzip
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, cast

from spokenstudio.atomic import replacing
from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, ENTITIES, FILLERS, NO, TOPICS, Kind
from spokenstudio.corpus.editing.marking import adopt_suggestions
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import META, NETWORKS, NOTES, REJECTIONS, SPEAKERS, TIMES
from spokenstudio.formats.output import Output
from spokenstudio.formats.registry import writer_for
from spokenstudio.messages import Message

_LAYER_NOUNS = {
    ENTITIES: "entities",
    FILLERS: "fillers",
    TOPICS: "topic starts",
    **{layer: Message("{0} marks", layer) for layer in BOUNDARY_LAYERS},
}


@dataclass(frozen=True)
class ExportReport:
    written: int
    left_out: dict[str, int]
    lost: dict[str, int]
    notes: list[str] = field(default_factory=list)

    def sentences(self) -> list[str]:
        sentences = ["Wrote 1 utterance." if self.written == 1 else Message("Wrote {0:,} utterances.", self.written)]
        sentences += (Message("Left out {0:,}: {1}.", count, reason) for reason, count in self.left_out.items())
        if self.lost:
            things = [Message("{0} ({1:,})", thing, count) for thing, count in self.lost.items()]
            sentences.append(Message("This format cannot hold: {0}. JSON Lines holds everything.", things))
        return [*sentences, *self.notes]


def write_file(
    utterances: Iterable[Utterance],
    path: Path | None,
    format_name: str | None = None,
    recordings: Mapping[str, Path] | None = None,
) -> ExportReport:
    """Write to `path`, whole or not at all, or to standard output if it is None. `recordings` is by document."""
    format_ = writer_for(path, format_name)
    assert format_.write is not None
    offered = 0

    def prepared(output: Output) -> Iterator[Utterance]:
        nonlocal offered
        for utterance in utterances:
            offered += 1
            if not format_.is_lossless:
                utterance = adopt_suggestions(settle(utterance))
                for thing, count in _contents(utterance).items():
                    if thing not in format_.holds:
                        output.lost[_LAYER_NOUNS.get(thing, thing)] += count
                output.lose("texts", not format_.has_text)
            yield utterance

    with _opened(path) as stream:
        output = Output(stream, path, recordings)
        format_.write(prepared(output), output)
    return ExportReport(offered - output.left_out.total(), dict(output.left_out), dict(output.lost), output.notes)


def _contents(utterance: Utterance) -> Counter[str]:
    contents = Counter(
        REJECTIONS if decision.kind is Kind.REJECTION else decision.layer
        for decision in utterance.decisions
        if decision.value != NO and decision.layer in _LAYER_NOUNS
    )
    carried = {
        SPEAKERS: bool(utterance.speaker),
        TIMES: utterance.start is not None,
        NETWORKS: bool(utterance.network),
        NOTES: utterance.note is not None,
        META: utterance.meta is not None and not _is_only_a_channel(utterance.meta),
    }
    contents.update(thing for thing, is_there in carried.items() if is_there)
    return contents


def _is_only_a_channel(meta: object) -> bool:
    """Whether `meta` holds only the channel that a reader set, which is no field of the person's."""
    return isinstance(meta, dict) and meta.keys() == {"channel"}


@contextmanager
def _opened(path: Path | None) -> Iterator[BinaryIO]:
    if path is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with replacing(path) as stream:
        if path.suffix.lower() != ".gz":
            yield stream
            return
        with gzip.GzipFile("", "wb", 6, stream, mtime=0) as packed:
            yield cast(BinaryIO, packed)
