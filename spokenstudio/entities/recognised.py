"""An utterance as the recogniser heard it, with the labels of its reference carried over."""

from collections.abc import Iterator
from dataclasses import replace

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.decision import ENTITIES, Decision, Kind
from spokenstudio.corpus.path import follows_best_path, has_reference, heard_text
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance

BOTH, TRANSCRIPT, FIRST = "both", "transcript", "first"


def training_views(utterance: Utterance, source: str) -> Iterator[Utterance]:
    """The versions of an utterance to train on. There are several only where a person has given the text."""
    if not utterance.network:
        yield utterance
        return
    has_two_texts = has_reference(utterance) or not follows_best_path(utterance)
    if source == TRANSCRIPT or (source == BOTH and has_two_texts):
        yield replace(utterance, network=())
    if source != TRANSCRIPT:
        yield as_heard(utterance, source == FIRST) if has_two_texts or source == FIRST else utterance


def as_heard(utterance: Utterance, first_only: bool = False) -> Utterance:
    """The network with its best path as the text; or with `first_only`, the first hypothesis and no network."""
    text = utterance.hypotheses[0].text if first_only and utterance.hypotheses else heard_text(utterance)
    heard = replace(utterance, text=text, tokens=None, original=None, network=() if first_only else utterance.network)
    decisions = [d for d in utterance.decisions if d.layer == ENTITIES and d.kind is not Kind.REJECTION]
    if text == utterance.text:
        return replace(heard, tokens=utterance.tokens).with_decisions(decisions)
    words = word_spans(heard)
    carried = (_on_whole_words(decision, words) for decision in Alignment(utterance.text, text).carry(decisions))
    return heard.with_decisions(decision for decision in carried if decision is not None)


def _on_whole_words(decision: Decision, words: list[tuple[int, int]]) -> Decision | None:
    """Move a carried decision to word edges: a word goes to whatever covers most of it."""
    if decision.kind is Kind.COMPLETE:
        return decision
    mostly = [(a, b) for a, b in words if 2 * (min(b, decision.end) - max(a, decision.start)) > b - a]
    return decision._replace(start=mostly[0][0], end=mostly[-1][1]) if mostly else None
