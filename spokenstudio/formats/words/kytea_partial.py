"""KyTea's partial annotation: between every two characters `|` for a cut, `-` for none, or a space for unknown."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from spokenstudio.corpus.decision import ENTITIES, Span
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.words.tagged_words import entity_tag, split_fields, tag_text
from spokenstudio.formats.words.word_tags import Tag, entity_decisions, tagged_spans
from spokenstudio.messages import Message

# By position, so that the marks which KyTea's own writer leaves unescaped are still read as characters.
_CHARACTER = re.compile(r"(\\[-|?/&\\ ]|.)(?:(/(?:\\.|[^|\\ ])*+)(\||$)|([-|? ]|$))", re.DOTALL)
_NEEDS_ESCAPE = re.compile(r"[-|?/&\\ ]")

_Character = tuple[str, str, str]  # With its tags and the mark after it.


def recognise(source: Source) -> bool:
    lines = source.head[:50]
    parsed = [characters for characters in map(_characters, lines) if characters]
    marks = "".join(mark + tags[:1] for characters in parsed for _, tags, mark in characters[:-1])
    has_letters = any(character.isalpha() for characters in parsed for character, _, _ in characters)
    return len(parsed) > 0.8 * len(lines) and has_letters and "|" in marks and ("-" in marks or "/" in marks)


def read(source: Source) -> Iterator[Utterance]:
    other_tags = 0
    for number, line in source.lines():
        if not line.strip():
            continue
        characters = _characters(line)
        if characters is None:
            raise source.error("expected |, - or a space between every two characters", number)
        text = "".join(character for character, _, _ in characters)
        tokens = _tokens(text, [mark for _, _, mark in characters], source)
        written = [split_fields(characters[end - 1][1][1:]) for _, end in tokens]
        tags = list(map(entity_tag, written))
        other_tags += sum(tag is None and any(fields) for tag, fields in zip(tags, written, strict=True))
        if tokens:
            yield Utterance(text, tokens=tuple(tokens), line=number).with_decisions(entity_decisions(tokens, tags))
    if other_tags:
        source.notes.append(
            Message("{0:,} words have tags other than O, LABEL-B or LABEL-I; they stay unknown.", other_tags)
        )


def write(utterances: Iterable[Utterance], output: Output) -> None:
    """Write the partial annotation. Cuts count as known where they came with a file or lie in a decided word."""
    for utterance in output.only_spoken(utterances):
        marks = ["|" if utterance.tokens else " "] * len(utterance.text)
        for (start, end), tag in tagged_spans(utterance):
            if tag is not None or utterance.tokens:
                marks[start:end] = [*"-" * (end - start - 1), _closing(tag)]
                if start and marks[start - 1] == " ":
                    marks[start - 1] = "|"
        text = output.on_one_line(utterance.text)
        output.write("".join(_escaped(c) + mark for c, mark in zip(text, marks, strict=True))[:-1] + "\n")


def _closing(tag: Tag | None) -> str:
    return "|" if tag is None else f"/{_escaped(tag_text(tag))}|"


def _escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", re.sub(r"[\r\n]", " ", text))


def _characters(line: str) -> list[_Character] | None:
    characters = []
    at = 0
    while at < len(line):
        if not (found := _CHARACTER.match(line, at)):
            return None
        characters.append((found[1][-1], found[2] or "", found[3] or found[4] or "|"))
        at = found.end()
    return characters


def _tokens(text: str, marks: list[str], source: Source) -> list[Span]:
    """The words' spans. The tokenizer fills in the cuts that the file leaves open."""
    cuts = {0, len(text), *(at for at, mark in enumerate(marks, 1) if mark == "|")}
    if open_cuts := {at for at, mark in enumerate(marks, 1) if mark in " ?"}:
        plain = Utterance(text, language=source.options.language or "")
        cuts |= open_cuts.intersection(edge for span in word_spans(plain) for edge in span)
    return [(start, end) for start, end in pairwise(sorted(cuts)) if text[start:end].strip()]


FORMAT = Format("kytea-partial", "KyTea partial annotation", (".part",), recognise, read, write, holds=(ENTITIES,))
