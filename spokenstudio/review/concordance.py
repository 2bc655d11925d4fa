"""Finding words, decisions and suggestions, blind to character width, kana type and case."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import regex

from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decision import NO, SPAN_LAYERS, TOPICS, Claim, Span, Suggestion, touches
from spokenstudio.corpus.folding import fold, fold_with_spans
from spokenstudio.corpus.path import path_of
from spokenstudio.corpus.tokenizer import words_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.review.findings import Finding, Query

_SECONDS_A_MATCH, _SECONDS_A_BLOCK = 1.0, 0.02
_TEXTS_A_BLOCK = 100
_LOOKS_BEYOND_A_LINE = regex.compile(r"\\[AZzG]|\(\?[^:P]|[*+?}]\+")
_NOT_ASCII = regex.compile(r"\\[\x00-\x7f]|\\?([^\x00-\x7f]+)")  # Escaped or not; other escapes are stepped over.


class Searcher:
    def __init__(self, query: Query, layers: Sequence[str]) -> None:
        self.query = query
        self.layers = layers
        self._needle = fold(query.text)
        self._speaker = fold(query.speaker)
        # Only what is not ASCII is folded in a pattern, or \D would become \d.
        pattern = _NOT_ASCII.sub(lambda match: regex.escape(fold(match[1])) if match[1] else match[0], query.text)
        try:
            self._pattern = regex.compile(pattern if query.is_regex else regex.escape(self._needle), regex.IGNORECASE)
        except (regex.error, OverflowError, RecursionError) as error:
            raise StudioError(Message("'{0}' is not a regular expression: {1}", query.text, error)) from None
        self._line_pattern = None
        if query.is_regex and not _LOOKS_BEYOND_A_LINE.search(self._pattern.pattern):
            self._line_pattern = regex.compile(self._pattern.pattern, regex.IGNORECASE | regex.MULTILINE)

    def among(self, texts: Mapping[int, str], alternatives: Mapping[int, str]) -> Iterator[int]:
        """The keys of the folded texts that may match, or whose alternatives may."""
        all_keys, all_texts = iter(texts), iter(texts.values())
        while keys := list(islice(all_keys, _TEXTS_A_BLOCK)):
            block = list(islice(all_texts, _TEXTS_A_BLOCK))
            is_promising = self._may_match_a_line("\n".join(block))
            for key, text in zip(keys, block, strict=True) if is_promising or alternatives else ():
                if (is_promising and self._may_match(text)) or any(
                    map(self._may_match, alternatives.get(key, "").splitlines())
                ):
                    yield key

    def findings(self, row: int, utterance: Utterance, suggestions: Sequence[Suggestion]) -> Iterator[Finding]:
        if self._speaker not in fold(utterance.speaker):
            return
        conflicts, utterance = disputed(utterance), settle(utterance)
        claims: list[Claim] = [*(mark for layer in self.layers for mark in utterance.marks(layer)), *suggestions]
        for finding in (
            self._matches(row, utterance, claims, conflicts) if self.query.text else self._marks(row, utterance, claims)
        ):
            if self._is_wanted(finding):
                yield finding

    def _matches(
        self, row: int, utterance: Utterance, claims: list[Claim], conflicts: Sequence[Claim]
    ) -> Iterator[Finding]:
        folded, sources = fold_with_spans(utterance.text)
        spans = dict.fromkeys((sources[start][0], sources[end - 1][1]) for start, end in self._spans(folded))
        words = words_of(utterance) if spans else []
        on_gaps = self.layers[0] not in SPAN_LAYERS
        for start, end in spans:
            layer = self.query.layer or self.layers[0]
            place = (0, 0) if layer == TOPICS else (end if on_gaps else start, end)
            here = [claim for claim in claims if touches(claim, *place)]
            finding = Finding.at(row, utterance, layer, start, end)
            finding = finding._replace(value=NO if utterance.is_complete(layer) else None)
            for claim in sorted(here, key=lambda claim: claim.value != NO):
                finding = _with_claim(finding, claim) if self.query.layer in (None, claim.layer) else finding
            # 京都 in 東京都 or in 京都府 is part of another word, or of a longer unit.
            begins = on_gaps or any(word.start == start and word.position in "SB" for word in words)
            ends = any(word.end == end and word.position in "SE" for word in words)
            is_in_conflict = any(mark.layer == layer and touches(mark, *place) for mark in conflicts)
            yield finding._replace(is_uncertain=not (begins and ends) or finding.value is not None or is_in_conflict)
        for slot, step in (
            zip(utterance.network, path_of(utterance), strict=True) if self.query.reaches_alternatives else ()
        ):
            for arc, (word, posterior) in enumerate(slot.arcs):
                if arc != step.arc and word and self._may_match(fold(word)):
                    finding = Finding.at(row, utterance, self.layers[0], step.start, step.end)
                    yield finding._replace(remark=f"{word} {posterior:.2f}", is_uncertain=True)

    def _marks(self, row: int, utterance: Utterance, claims: list[Claim]) -> Iterator[Finding]:
        if self.query.speaker and not (self.query.state or self.query.needs_model):
            yield Finding.at(row, utterance, self.layers[0], 0, 0)._replace(is_uncertain=True)
            return
        for claim in sorted(claims, key=lambda claim: claim.start):
            if claim.value != NO:
                finding = _with_claim(Finding.at(row, utterance, claim.layer, claim.start, claim.end), claim)
                yield finding._replace(is_uncertain=finding.value is not None)

    def _is_wanted(self, finding: Finding) -> bool:
        query = self.query
        state = "decided" if finding.value is not None else "unknown" if finding.suggested is None else "suggested"
        if query.state not in ("", state) or query.layer not in (None, finding.layer):
            return False
        if query.value not in (None, finding.value if state == "decided" else finding.suggested):
            return False
        if finding.confidence is None:
            return (query.least_confidence, query.most_confidence) == (0, 1)
        return query.least_confidence <= finding.confidence <= query.most_confidence

    def _may_match_a_line(self, lines: str) -> bool:
        """Whether any of many texts may match, in one cheap search. It may say yes wrongly, but never no."""
        if not self.query.is_regex:
            return self._needle in lines
        try:
            return not self._line_pattern or self._line_pattern.search(lines, timeout=_SECONDS_A_BLOCK) is not None
        except TimeoutError:
            return True

    def _may_match(self, folded: str) -> bool:
        return bool(self._spans(folded)) if self.query.is_regex else self._needle in folded

    def _spans(self, folded: str) -> list[Span]:
        try:
            return [match.span() for match in self._pattern.finditer(folded, timeout=_SECONDS_A_MATCH) if match.group()]
        except TimeoutError:
            raise StudioError(
                Message("the regular expression '{0}' takes too long; make it simpler", self.query.text)
            ) from None


def _with_claim(finding: Finding, claim: Claim) -> Finding:
    if isinstance(claim, Suggestion):
        return finding._replace(layer=claim.layer, value=None, suggested=claim.value, confidence=claim.confidence)
    return finding._replace(layer=claim.layer, value=claim.value)
