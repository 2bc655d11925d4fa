"""Writing NIST CTM as sclite wants it: sorted, on the channels that it came on, and without punctuation."""

import re
from collections.abc import Iterable
from itertools import groupby

from spokenstudio.corpus.tokenizer import language_of, spoken_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.channels import channel_of
from spokenstudio.formats.recognisers.network_writing import as_token
from spokenstudio.networks.word_times import TimedWord, carry_times

_JAPANESE_MARKS = re.compile(r"[、。､｡！？「」『』｢｣（）【】〈〉《》…‥]|(?<![0-9０-９])[，．]|[，．](?![0-9０-９])")
_MARKS = ',;:!?"“”‘—–―¿¡'
_NO_WORD = re.compile(r"[-.'’・･：；〜～]*")
_ABBREVIATION = re.compile(r"(?!I\.$)(?:[A-Za-z]\._?)+|(?i:mr|mrs|ms|dr)\.")


def write(utterances: Iterable[Utterance], output: Output) -> None:
    rows: list[tuple[str, str, float, str]] = []
    for utterance in utterances:
        recording = "_".join(utterance.document.split()).lstrip(";") or "recording"
        channel = channel_of(utterance)
        timed = _with_every_time(utterance)
        before = len(rows)
        for word, start, end, confidence in timed:
            bare = without_punctuation(word)
            output.lose("punctuation marks", bare != word)
            if bare:
                confidence_text = "" if confidence is None else f" {confidence:.4g}"
                row = f"{start:.3f} {end - start:.3f} {as_token(bare, '@', output)}{confidence_text}"
                rows.append((recording, channel, start, row))
        if len(rows) == before:
            output.left_out["no times" if utterance.text.strip() and not timed else "no text"] += 1
    for recording, channel, _, row in sorted(rows, key=lambda entry: entry[:3]):
        output.write(f"{recording} {channel} {row}\n")


def without_punctuation(word: str) -> str:
    """The word as a scorer should see it, or "". `u.s.`, `it's`, `th-`, `(uh)` and `[noise]` stay as they are."""
    word = _JAPANESE_MARKS.sub("", word).strip(_MARKS)
    if not _ABBREVIATION.fullmatch(word):
        word = word.rstrip(_MARKS + ".").removeprefix("...")
    return "" if _NO_WORD.fullmatch(word) else word


def _with_every_time(utterance: Utterance) -> list[tuple[str, float, float, float | None]]:
    """The text's words with their times. Those without a time share what lies between their neighbours."""
    heard = [
        TimedWord(s.best.word, s.start, s.end, s.best.posterior if len(s.arcs) > 1 else s.confidence)
        for s in utterance.network
        if s.best.word
    ]
    if "".join("".join(word.word for word in heard).split()) != "".join(utterance.text.split()):
        sure_of = {word.word for word in heard}
        carried = carry_times(spoken_words(utterance.text, language_of(utterance)), heard)
        heard = [word if word.word in sure_of else word._replace(confidence=None) for word in carried]
    times = [time for time in (utterance.start, utterance.end) if time is not None]
    times += (time for word in heard for time in (word.start, word.end) if time is not None)
    if not times:
        return []
    words: list[tuple[str, float, float, float | None]] = []
    for is_untimed, group in groupby(heard, lambda word: word.start is None or word.end is None):
        run = list(group)
        if not is_untimed:
            words += ((w.word, w.start or 0.0, max(w.start or 0.0, w.end or 0.0), w.confidence) for w in run)
            continue
        start = words[-1][2] if words else min(times)
        following = heard[len(words) + len(run) :][:1]
        end = following[0].start or 0.0 if following else max(times)
        start = min(start, end)
        step = (end - start) / len(run)
        words += ((w.word, start + step * at, start + step * (at + 1), w.confidence) for at, w in enumerate(run))
    return words
