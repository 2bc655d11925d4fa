"""The XML of the Corpus of Spontaneous Japanese: an utterance for each inter-pausal unit. Every attribute may lack."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, NO, SENTENCE, YES, Decision, completion
from spokenstudio.corpus.language import JAPANESE, join_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.markup import read_markup
from spokenstudio.formats.source import Source
from spokenstudio.formats.xml_tree import Element, has_root, parse_xml

_CLAUSE_TYPES = {"[": "absolute", "/": "strong", "<": "weak"}
_BUNSETSU_ID = "Dep_BunsetsuUnitID"
_SIGNS = {
    BUNSETSU: _BUNSETSU_ID,
    LINK: "Dep_ModifieeBunsetsuUnitID",
    CLAUSE: "ClauseBoundaryLabel",
    SENTENCE: "ClauseUnitID",
}


class _Word(NamedTuple):
    unit: int  # Its IPU.
    end: int
    element: Element


def recognise(source: Source) -> bool:
    return has_root(source, "Talk") and "<IPU" in source.opening


def read(source: Source) -> Iterator[Utterance]:
    for talk in parse_xml(source).below("Talk"):
        utterances: list[Utterance] = []
        channels: dict[str, list[_Word]] = {}
        for unit in talk.below("IPU"):
            words = [word for word in unit.below("SUW") if _spelling(word)]
            text, tokens = join_words(map(_spelling, words), JAPANESE)
            if not words:
                continue
            channel = channels.setdefault(unit.get("Channel"), [])
            channel += (_Word(len(utterances), end, word) for word, (_, end) in zip(words, tokens, strict=True))
            start, end = read_times(unit.get("IPUStartTime"), unit.get("IPUEndTime"), source, unit.line)
            names = (talk.get("TalkID"), unit.get("IPUID"), JAPANESE, unit.get("Channel"))
            utterances.append(Utterance(text, *names, start, end, tuple(tokens), line=unit.line))
        decisions: list[list[Decision]] = [[] for _ in utterances]
        for channel in channels.values():
            for index, decision in _decisions(channel):
                decisions[index].append(decision)
        yield from read_markup(list(map(Utterance.with_decisions, utterances, decisions)), source, is_expected=True)


def _spelling(word: Element) -> str:
    return (word.get("OrthographicTranscription") or word.get("PlainOrthographicTranscription")).strip()


def _decisions(words: list[_Word]) -> Iterator[tuple[int, Decision]]:
    """The boundary decisions on a speaker's words, which are in order.

    An id stands on a unit's first word or on all, and restarts in each clause unit.
    """
    layers = [layer for layer, sign in _SIGNS.items() if any(word.element.get(sign) for word in words)]
    for unit in {word.unit for word in words}:
        yield from ((unit, completion(layer)) for layer in layers)
    clause_unit = bunsetsu = head = ""
    for word, following in pairwise([*(word for word in words), None]):
        assert word is not None
        own = word.element
        clause_unit = own.get("ClauseUnitID") or clause_unit
        if own.get(_BUNSETSU_ID):
            bunsetsu, head = own.get(_BUNSETSU_ID), own.get(_SIGNS[LINK]) or head
        ends_sentence = following is None or following.element.get("ClauseUnitID") not in ("", clause_unit)
        next_bunsetsu = following.element.get(_BUNSETSU_ID) if following else ""
        ends_bunsetsu = ends_sentence or next_bunsetsu not in ("", bunsetsu)
        label = own.get("ClauseBoundaryLabel").strip()
        values = {
            BUNSETSU: YES if ends_bunsetsu or label else NO,
            LINK: YES if ends_bunsetsu and not ends_sentence and head == next_bunsetsu else NO,
            CLAUSE: _CLAUSE_TYPES.get(label[0], YES) if label else NO,
            SENTENCE: YES if ends_sentence else NO,
        }
        if ends_sentence and not label and SENTENCE in layers:
            values[CLAUSE] = "manual"
        for layer in layers:
            if values[layer] != NO:
                name = re.sub(r"[\[\]/<>]", "", label) if layer == CLAUSE else ""
                yield word.unit, Decision(layer, word.end, word.end, values[layer], name=name)
        if ends_bunsetsu:
            head = ""


FORMAT = Format("csj-xml", "CSJ XML", (), recognise, read)
