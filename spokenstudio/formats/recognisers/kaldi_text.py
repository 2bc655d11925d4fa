"""Kaldi's `key words…` files: a transcript with its `segments`, and N-best lists with their costs."""

import re
from collections.abc import Iterator, Sequence
from statistics import fmean

from rapidfuzz.distance import Indel

from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.kaldi_lattice import DEFAULT_ACOUSTIC_SCALE
from spokenstudio.formats.recognisers.recognised import account_for_parts_of_speech, from_hypotheses, text_of
from spokenstudio.formats.recognisers.side_files import SideFiles, are_ids, beside, read_segments, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import is_whole, number, shown
from spokenstudio.messages import Message

# Letters with digits, or groups of digits longer than a date.
_KEY = re.compile(r"(?=.*[0-9])(?:(?=.*[A-Za-z])[\w./-]{3,}\w|[0-9]+(?:[-_][0-9]+)+(?<=.{11}))", re.ASCII)
_RANKED_KEY = re.compile(r"(.+)-([1-9][0-9]{0,5})")
_ACOUSTIC_COSTS = ("ac_cost", "acwt", "accost", "ac")
_LANGUAGE_COSTS = ("lm_cost", "lmwt", "lmcost", "lm")


def recognise_text(source: Source) -> bool:
    if _is_named(source, "text") or _is_named(source, "segments") or _is_word_list(source):
        return True
    heads = [line.split() for line in source.head]
    if len(heads) > 1 and len(heads[-1]) == 1:
        heads.pop()  # Its key may be cut short.
    keys = {fields[0] for fields in heads}
    has_words = any(len(fields) > 1 for fields in heads)
    return has_words and len(keys) == len(heads) and len(source.head) > 1 and all(map(_is_key, keys))


def read_text(source: Source) -> Iterator[Utterance]:
    if _is_word_list(source):
        raise source.error("is Kaldi's list of words, not speech; open the lattice or sausage file beside it")
    if _is_named(source, "segments"):
        yield from _read_segments(source)
        return
    side = SideFiles(source)
    for line, key, text in _texts(source, side):
        yield side.placed(Utterance(text, line=line), key)


def recognise_nbest(source: Source) -> bool:
    """Whether keys end in ranks and lines resemble one another; a transcript can have keys like `call-1` too."""
    lists: dict[str, list[str]] = {}
    for key, *words in map(str.split, source.head[:-1] if len(source.head) > 3 else source.head):
        match = _RANKED_KEY.fullmatch(key)
        if match is None:
            return False
        lists.setdefault(match[1], []).append(" ".join(words))
    return bool(lists) and (is_nbest(source, list(lists.values())) or beside(source, *_ACOUSTIC_COSTS) is not None)


def is_nbest(source: Source, lists: Sequence[Sequence[str]]) -> bool:
    likeness = [Indel.normalized_similarity(_units(texts[0]), _units(text)) for texts in lists for text in texts[1:]]
    return "nbest" in source.path.name.lower().replace("-", "") or fmean(likeness or [0]) >= 0.5


def read_nbest(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    options = source.options
    scales = (
        (_ACOUSTIC_COSTS, options.acoustic_scale or DEFAULT_ACOUSTIC_SCALE),
        (_LANGUAGE_COSTS, 1.0 if options.language_scale is None else options.language_scale),
    )
    costs = [(found, _costs(found), scale) for names, scale in scales if (found := beside(source, *names))]
    lists: dict[str, list[tuple[int, int, Hypothesis]]] = {}
    for line, key, text in _texts(source, side):
        match = _RANKED_KEY.fullmatch(key)
        if match is None:
            raise source.error(Message("the key {0} does not end in a rank, as utt-1 does", shown(key)), line)
        for found, table, _ in costs:
            if key not in table:
                raise source.error(Message("{0} has no cost in {1}", shown(key), found.path), line)
        score = -sum(table[key] * scale for _, table, scale in costs) if costs else None
        lists.setdefault(match[1], []).append((int(match[2]), line, Hypothesis(text, score)))
    for key, entries in lists.items():
        hypotheses = [hypothesis for _, _, hypothesis in sorted(entries)]
        yield side.placed(from_hypotheses(hypotheses, 1.0, source, entries[0][1]), key)


def _texts(source: Source, side: SideFiles) -> Iterator[tuple[int, str, str]]:
    entries = list(rows(source))
    account_for_parts_of_speech(source)
    # A file called `text` holds words by definition, even if it is all spoken digits.
    has_ids = not _is_named(source, "text") and are_ids(token for _, fields in entries for token in fields[1:])
    for line, (key, *tokens) in entries:
        yield line, key, text_of([side.word(token, line) for token in tokens] if has_ids else tokens, source)


def _read_segments(source: Source) -> Iterator[Utterance]:
    transcript = beside(source, "text")
    texts = {key: text_of(words, source) for _, (key, *words) in rows(transcript)} if transcript else {}
    for key, (recording, start, end) in read_segments(source).items():
        yield Utterance(texts.get(key, ""), recording, key, start=start, end=end)


def _costs(source: Source) -> dict[str, float]:
    return {key: number(" ".join(values), "a cost", source, line) for line, (key, *values) in rows(source)}


def _is_named(source: Source, name: str) -> bool:
    return source.name + source.extension == name


def _is_key(token: str) -> bool:
    return len(token) < 200 and _KEY.fullmatch(token) is not None


def _is_word_list(source: Source) -> bool:
    heads = [line.split() for line in source.head[:3]]
    return heads[:1] == [["<eps>", "0"]] and all(len(fields) == 2 and is_whole(fields[1]) for fields in heads)


def _units(text: str) -> Sequence[str]:
    """Words of ASCII, and other characters singly."""
    return re.findall(r"[!-~]+|\S", text)


NBEST_FORMAT = Format("kaldi-nbest", "Kaldi N-best", (".nbest",), recognise_nbest, read_nbest)
FORMAT = Format("kaldi-text", "Kaldi text", (".tra",), recognise_text, read_text, has_markup=True)
