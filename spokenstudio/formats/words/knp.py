"""KNP's format, as in the Kyoto corpora: `*` opens a bunsetsu, `+` a basic phrase, and `EOS` ends the sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from spokenstudio.corpus.decision import CLAUSE, ENTITIES, SENTENCE, YES, Decision, completion
from spokenstudio.corpus.language import JAPANESE, join_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.words.parsed import Bunsetsu, bunsetsu_decisions

_UNIT = re.compile(r"([*+]) (?:[0-9]+ )?(-?[0-9]{1,6})[DPAI](?: |$)")
_SENTENCE_ID = re.compile(r"# S-ID:(\S+)")
_SURFACE = re.compile(r"(?:\\ |[^ ])+")
_ENTITY = re.compile(r"<NE:([A-Z_]+):([^<>]+)>")
_CLAUSE_END = "<節-区切"
_LEAST_FIELDS = 4


@dataclass
class _Unit:
    first: int  # Word.
    head: int
    features: str


@dataclass
class _Sentence:
    line: int
    name: str = ""
    words: list[str] = field(default_factory=list)
    bunsetsu: list[_Unit] = field(default_factory=list)
    phrases: list[_Unit] = field(default_factory=list)


def recognise(source: Source) -> bool:
    has_unit = any(line[0] == "*" and _UNIT.match(line) for line in source.head[:10])
    return has_unit and any(line.strip() == "EOS" or _SENTENCE_ID.match(line) for line in source.head)


def read(source: Source) -> Iterator[Utterance]:
    # A corpus without these features says nothing about clauses or entities.
    layers = [layer for layer, sign in ((CLAUSE, _CLAUSE_END), (ENTITIES, "<NE:")) if sign in source.text]
    sentence: _Sentence | None = None
    for number, line in source.lines():
        if not line.strip(" \t"):
            continue
        sentence = sentence or _Sentence(number)
        if line.strip() == "EOS":
            if sentence.words:
                yield _utterance(sentence, layers)
            sentence = None
        elif unit := _UNIT.match(line):
            units = sentence.bunsetsu if unit[1] == "*" else sentence.phrases
            units.append(_Unit(len(sentence.words), int(unit[2]), line))
        elif not sentence.bunsetsu:
            if name := _SENTENCE_ID.match(line):
                sentence.name = name[1]
            elif not line.startswith(("#", ";;")) and number > 1:
                raise source.error("expected a bunsetsu's line, such as '* 2D', before the first word", number)
        elif surface := _surface(line, number, source):
            sentence.words.append(surface)
    if sentence and sentence.words:
        raise source.error("the last sentence has no EOS; is the file cut short?", sentence.line)


def _surface(line: str, number: int, source: Source) -> str:
    written = _SURFACE.match(line.replace("\t", " ", 1))
    if not written or line.count(" ") + line.count(",") < _LEAST_FIELDS - 1:
        raise source.error("expected a word with its reading, dictionary form and part of speech", number)
    # JUMAN lists other readings of the last word after @.
    is_alternative = line.startswith("@ ") and not line.startswith("@ @ ")
    return "" if is_alternative else written[0].replace("\\ ", " ").replace("\\␣", " ").strip()


def _utterance(sentence: _Sentence, layers: list[str]) -> Utterance:
    text, tokens = join_words(sentence.words, JAPANESE)
    ends = [0, *(end for _, end in tokens)]

    def ends_of(units: list[_Unit]) -> list[int]:
        return [*(ends[unit.first] for unit in units[1:]), len(text)][: len(units)]

    parts = [Bunsetsu(end, unit.head) for end, unit in zip(ends_of(sentence.bunsetsu), sentence.bunsetsu, strict=True)]
    decisions = [*bunsetsu_decisions(parts), Decision(SENTENCE, len(text), len(text), YES)]
    decisions += map(completion, (SENTENCE, *layers))
    reached = 0
    for end, phrase in zip(ends_of(sentence.phrases), sentence.phrases, strict=True):
        if _CLAUSE_END in phrase.features:
            gap = next(part.end for part in parts if part.end >= end)
            decisions.append(Decision(CLAUSE, gap, gap, YES))
        # An entity is named on the phrase in which it ends.
        for label, surface in _ENTITY.findall(phrase.features):
            start = text.find(surface, max(reached, ends[phrase.first] - len(surface) + 1), end)
            if start >= 0:
                reached = start + len(surface)
                decisions.append(Decision(ENTITIES, start, reached, label))
    document = sentence.name.rpartition("-")[0]
    return Utterance(text, document, sentence.name, JAPANESE, tokens=tuple(tokens), line=sentence.line).with_decisions(
        decisions
    )


FORMAT = Format("knp", "KNP", (".knp",), recognise, read)
