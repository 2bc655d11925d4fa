"""Text laid out by its boundaries: a sentence a line, punctuated, or with its clauses marked."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby

from spokenstudio.corpus.decision import CLAUSE, SENTENCE, YES, Decision
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.language import JAPANESE, join_words
from spokenstudio.corpus.sentences import Sentence, sentences_of
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import NOT_COMPLETE, Output

_CLAUSE_MARKS = {"absolute": "[{}]", "strong": "/{}/", "weak": "<{}>", "manual": "+{}+", YES: "{{{}}}"}
_PUNCTUATED = re.compile(r"[。．.！!？?、，,；;：:…][」』）)\"”’']*\s*$")
_PUNCTUATION_FOLLOWS = re.compile(r"[。．.！!？?、，,；;：:…]")

_Wording = Callable[[Sentence, Passage], str]


def write(utterances: Iterable[Utterance], output: Output, layer: str, wording: _Wording) -> None:
    """Write a sentence a line, with a blank line between documents."""
    gap = ""
    for _, document in groupby(utterances, lambda utterance: utterance.document):
        passage = list(document)
        if lines := [wording(sentence, passage) for sentence in _decided_sentences(passage, layer, output)]:
            output.write(gap + "".join(output.on_one_line(line) + "\n" for line in lines))
            gap = "\n"


def _decided_sentences(passage: Passage, layer: str, output: Output) -> Iterator[Sentence]:
    """The sentences of the complete utterances. In others, a missing mark would read as "no boundary"."""
    is_decided = [is_fully_decided(utterance, layer) for utterance in passage]
    for utterance, goes_out in zip(passage, is_decided, strict=True):
        if not goes_out or not utterance.text.strip():
            output.left_out["no text" if goes_out else NOT_COMPLETE] += 1
    for sentence in sentences_of(passage):
        for goes_out, run in groupby(sentence.pieces, lambda piece: is_decided[piece.utterance]):
            if goes_out:
                pieces = list(run)
                yield Sentence(pieces, sentence.is_closed and pieces[-1] == sentence.pieces[-1])


def _punctuated(sentence: Sentence, passage: Passage) -> str:
    is_japanese = language_of(passage[sentence.pieces[0].utterance]) == JAPANESE
    comma, stop = "、。" if is_japanese else ",."
    last = sentence.pieces[-1]

    def pause(index: int, mark: Decision) -> str:
        text = passage[index].text
        is_last = index == last.utterance and not text[mark.start : last.end].strip()
        has_one = _PUNCTUATED.search(text[max(mark.start - 4, 0) : mark.start])
        return "" if is_last or has_one or _PUNCTUATION_FOLLOWS.match(text, mark.start) else comma

    line = _with_clause_marks(sentence, passage, pause)
    if sentence.is_closed and not _PUNCTUATED.search(line[-4:]):
        line += stop
    return line if is_japanese else line[:1].upper() + line[1:]


def _with_clause_types(sentence: Sentence, passage: Passage) -> str:
    def written(_: int, mark: Decision) -> str:
        return _CLAUSE_MARKS[mark.value].format(mark.name or ("clause" if mark.value == YES else mark.value))

    return _with_clause_marks(sentence, passage, written)


def _with_clause_marks(sentence: Sentence, passage: Passage, written: Callable[[int, Decision], str]) -> str:
    parts = []
    for index, start, end in sentence.pieces:
        text = passage[index].text[start:end]
        for mark in reversed(passage[index].positives(CLAUSE)):
            if start < mark.start <= end:
                text = text[: mark.start - start] + written(index, mark) + text[mark.start - start :]
        parts.append(text.strip())
    return join_words(parts, language_of(passage[sentence.pieces[0].utterance]))[0]


def _format(name: str, title: str, layer: str, wording: _Wording, *holds: str) -> Format:
    return Format(name, title, (".txt",), write=partial(write, layer=layer, wording=wording), holds=holds)


SENTENCES_FORMAT = _format("sentences", "Text, a sentence a line", SENTENCE, Sentence.text, SENTENCE)
PUNCTUATED_FORMAT = _format("punctuated", "Punctuated text", SENTENCE, _punctuated, SENTENCE)
CLAUSES_FORMAT = _format("clauses", "Text with clause marks", CLAUSE, _with_clause_types, SENTENCE, CLAUSE)
