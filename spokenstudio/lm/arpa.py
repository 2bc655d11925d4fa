"""Reading and writing back-off models in the ARPA format."""

import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from spokenstudio.formats.source import Source
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.lm.lines import write_lines
from spokenstudio.lm.ngrams import IMPOSSIBLE, Level, Ngrams, backed_off, make_keys
from spokenstudio.lm.stream import BEGIN
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import SPECIAL_WORDS
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

_DATA, _END = "\\data\\", "\\end\\"
_COUNT = re.compile(r"ngram\s+(\d{1,2})\s*=\s*(\d{1,12})")
_FIELD = re.compile(r"[^ \t]+")  # Not str.split: an ideographic space may be a word.
_LARGEST_LOG = 30
_LINES_BETWEEN_REPORTS = 50_000


@dataclass
class _Section:
    words: "array[int]" = field(default_factory=lambda: array("i"))  # The n-grams end to end.
    values: "array[float]" = field(default_factory=lambda: array("d"))  # Log probability and back-off in turn.
    lines: "array[int]" = field(default_factory=lambda: array("i"))


def is_arpa(source: Source) -> bool:
    return source.extension in (".arpa", ".lm") or any(line.strip() == _DATA for line in source.head)


def read_arpa(source: Source, progress: Progress = SILENT) -> tuple[Vocabulary, Ngrams]:
    """The model as the file gives it, normalised or not."""
    spellings, sections = _read_sections(source, progress)
    # The likeliest spelling first, so that "the" rather than "THE" stands for both.
    likelihoods = np.zeros(len(spellings))
    likelihoods[np.array(sections[0].words, np.int64)] = sections[0].values[::2]
    likelihoods[: len(SPECIAL_WORDS)] = np.inf
    ranking = np.argsort(-likelihoods, kind="stable")
    vocabulary = Vocabulary.of_spellings(spellings[number] for number in ranking[len(SPECIAL_WORDS) :])
    return vocabulary, _assembled(sections, np.argsort(ranking), source)


def write_arpa(path: Path, model: Ngrams, vocabulary: Vocabulary) -> None:
    """Write an ARPA file, without the words that have no probability."""
    write_lines(path, _arpa_lines(model, vocabulary.spellings()))


def _read_sections(source: Source, progress: Progress) -> tuple[list[str], list[_Section]]:
    lines = ((number, line.strip(" \t")) for number, line in source.lines() if line.strip(" \t"))
    number = next((number for number, line in lines if line == _DATA), 0)
    if not number:
        raise source.error(Message("is not an ARPA model: no line says {0}", _DATA))
    numbers = {word: at for at, word in enumerate(SPECIAL_WORDS)}
    counts: list[int] = []
    sections: list[_Section] = []
    for number, line in lines:
        if line[0] == "\\":
            if not counts:
                raise source.error("'ngram 1=COUNT' was expected here", number)
            if sections and (found := len(sections[-1].lines)) != (promised := counts[len(sections) - 1]):
                raise source.error(
                    Message("the header promises {0} {1}-grams, but {2} came", promised, len(sections), found), number
                )
            expected = f"\\{len(sections) + 1}-grams:" if len(sections) < len(counts) else _END
            if line != expected:
                raise source.error(Message("'{0}' was expected, not '{1}'", expected, line[:40]), number)
            if line == _END:
                if len(numbers) == len(SPECIAL_WORDS):
                    raise source.error("the model has no words", number)
                return list(numbers), sections
            sections.append(_Section())
        elif sections:
            _read_entry(line, len(sections), sections[-1], numbers, source, number)
            if number % _LINES_BETWEEN_REPORTS == 0:
                progress(number / max(sum(counts), 1))
        elif (count := _COUNT.fullmatch(line)) and int(count[1]) == len(counts) + 1:
            counts.append(int(count[2]))
        else:
            raise source.error(Message("'ngram {0}=COUNT' was expected, not '{1}'", len(counts) + 1, line[:40]), number)
    raise source.error(Message("the model is cut short: {0} is missing", _END), number)


def _read_entry(line: str, order: int, section: _Section, numbers: dict[str, int], source: Source, number: int) -> None:
    fields = _FIELD.findall(line)
    try:
        probability, backoff = float(fields[0]), float(fields[order + 1]) if len(fields) == order + 2 else 0.0
    except ValueError:
        probability = backoff = math.nan
    if not (order < len(fields) <= order + 2 and probability <= 1e-3 and backoff < math.inf):
        cause = Message(
            "a {0}-gram needs a log probability of at most 0, {1} word(s), and perhaps a back-off weight", order, order
        )
        raise source.error(cause, number)
    for word in fields[1 : order + 1]:
        word = word.lower() if word in ("<UNK>", "<S>", "</S>") else word
        if order > 1 and word not in numbers:
            raise source.error(Message("'{0}' is not among the 1-grams", word[:40]), number)
        section.words.append(numbers.setdefault(word, len(numbers)))
    section.values.extend((probability, backoff))
    section.lines.append(number)


def _assembled(sections: list[_Section], renumbered: Ints, source: Source) -> Ngrams:
    """Build the model. A history that a pruned file lacks is added with the probability it had by backing off."""
    rows = [renumbered[np.array(s.words, np.int64)].reshape(-1, order) for order, s in enumerate(sections, 1)]
    nodes: list[Ints] = [np.zeros(len(words), np.int64) for words in rows]
    levels: list[Level] = []
    for below, section in enumerate(sections):
        keys = [make_keys(at, words[:, below]) for at, words in zip(nodes[below:], rows[below:], strict=True)]
        level = Level.blank(np.unique(np.concatenate(keys)) if below else np.arange(len(renumbered)))
        if not len(level.keys):
            break
        nodes[below:] = [np.searchsorted(level.keys, own) for own in keys]
        _refuse_repeats(nodes[below], section, source)
        levels.append(level)
        if len(level.keys) > len(section.lines):
            lower = levels[-2].backoffs[level.histories] * backed_off(levels) if below else IMPOSSIBLE
            level.probabilities[:] = lower
        values = 10 ** np.clip(section.values, -_LARGEST_LOG, _LARGEST_LOG)
        level.probabilities[nodes[below]], level.backoffs[nodes[below]] = values[::2], values[1::2]
    return Ngrams(levels)


def _refuse_repeats(nodes: Ints, section: _Section, source: Source) -> None:
    order = np.argsort(nodes, kind="stable")
    if len(repeats := np.flatnonzero(np.diff(nodes[order]) == 0)):
        first, second = (section.lines[at] for at in order[repeats[0] : repeats[0] + 2])
        raise source.error(Message("this n-gram is already on line {0}", first), second)


def _arpa_lines(model: Ngrams, spellings: list[str]) -> Iterator[str]:
    is_listed = model.is_known | (np.arange(model.size) == BEGIN)
    yield _DATA
    for order, level in enumerate(model.levels, 1):
        yield f"ngram {order}={len(level.keys) if order > 1 else is_listed.sum()}"
    names = spellings[: model.size]
    for order, level in enumerate(model.levels, 1):
        yield f"\n\\{order}-grams:"
        if order > 1:
            pairs = zip(level.histories.tolist(), level.words.tolist(), strict=True)
            names = [f"{names[history]} {spellings[word]}" for history, word in pairs]
        entries = zip(names, _logs(level.probabilities, 0), _logs(level.backoffs, _LARGEST_LOG), strict=True)
        for at, (name, probability, backoff) in enumerate(entries):
            if order > 1 or is_listed[at]:
                has_backoff = backoff and order < model.order
                yield f"{probability:.6f}\t{name}\t{backoff:.6f}" if has_backoff else f"{probability:.6f}\t{name}"
    yield f"\n{_END}"


def _logs(values: Floats, largest: float) -> list[float]:
    return np.minimum(np.log10(np.maximum(values.astype(np.float64), 1e-99)), largest).tolist()
