"""One utterance's N-best list as scripts around PocketSphinx write it: a text, a tab and a score on each line."""

import math
import re
from collections.abc import Iterator

from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.kaldi_text import is_nbest
from spokenstudio.formats.recognisers.recognised import from_hypotheses, text_of
from spokenstudio.formats.recognisers.side_files import SideFiles
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import NUMBER, number

_ENTRY = re.compile(rf"([^\t]*)\t({NUMBER})\s*")


def recognise(source: Source) -> bool:
    entries = [_ENTRY.fullmatch(line) for line in source.head]
    return bool(entries) and all(entries) and is_nbest(source, [[entry[1] for entry in entries if entry]])


def read(source: Source) -> Iterator[Utterance]:
    entries = []
    for line, written in source.lines():
        if written.strip():
            text, _, score = written.rstrip().rpartition("\t")
            entries.append((text_of(text.split(), source), number(score, "the score after the tab", source, line)))
    if not entries:
        return
    is_linear = all(0 < score <= 1 for _, score in entries)
    entries.sort(key=lambda entry: -entry[1])
    hypotheses = [Hypothesis(text, math.log(score) if is_linear else score) for text, score in entries]
    utterance = from_hypotheses(hypotheses, source.options.acoustic_scale or 1.0, source, 1)
    yield SideFiles(source).placed(utterance, source.name.removesuffix(".nbest"))


FORMAT = Format("nbest", "N-best list with scores", (), recognise, read)
