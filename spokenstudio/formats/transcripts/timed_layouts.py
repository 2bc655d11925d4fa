"""The ways in which programs and people set a time, and perhaps a name, at the head of a stretch of text."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.transcripts.cues import bare_name
from spokenstudio.formats.transcripts.speaker_names import are_names, could_be_a_name, is_a_name, is_nominal

TIME_CODE = re.compile(r"\d\d[:;]\d\d[:;]\d\d[:;]\d\d")  # Of video editors: the last part counts frames.
FRAMES_A_SECOND = 30  # The file does not say.

_CLOCK = rf"(?:{TIME_CODE.pattern}|\d{{1,3}}[:：]\d{{1,2}}(?:[:：]\d{{1,2}})?(?:[.,]\d{{1,3}})?+(?![\d:：]\d))"
_DECIMAL = r"\d{1,6}\.\d{1,9}"
_LABEL_TIME = r"\d{1,6}[.,．]\d{1,9}(?:[eE][-+]?\d\d?)?"
_TIME = rf"(?:{_CLOCK}|{_DECIMAL} ?s?|\d{{1,6}}s)"
_TO = r" {0,3}(?:-{1,2}>|→|=>|[-–—~〜～]|\t|,(?= )) {0,3}"
_OPEN, _CLOSE = r"(?:\*\*)?[\[(（【［<] ?", r" ?[\])）】］>](?:\*\*)?"
_EXTENT = rf"(?P<start>{_CLOCK})(?:{_TO}(?P<end>{_CLOCK}))?"
_NAME = r"(?P<name>\S[^\t]{0,69}?)"
_TEXT = r"\s*+(?:[-–:：|]\s++|：)?(?P<text>.*)"
_WIDE_GAP = re.compile(r"\S(?:\s{2,40}|\t)\d{1,3}[:：]\d")
_OUT_OF_ORDER = 60  # Seconds. Turns that overlap are listed a little out of order.


class Layout(NamedTuple):
    pattern: re.Pattern[str]
    is_unmistakable: bool = False  # One such line is no prose.
    needs_names: bool = False  # Prose can look like this, but for the names.


def _layout(pattern: str, is_unmistakable: bool = False, needs_names: bool = False) -> Layout:
    return Layout(re.compile(rf"\s{{0,9}}{pattern}", re.DOTALL), is_unmistakable, needs_names)


# Of two that fit as many lines, the first is taken.
_LAYOUTS = (
    # Whisper, whisper.cpp and faster-whisper on the console.
    _layout(rf"{_OPEN}(?P<start>{_TIME}){_TO}(?P<end>{_TIME}){_CLOSE}{_TEXT}", is_unmistakable=True),
    # Audacity's labels, and the .lab files of aligners.
    _layout(rf"(?P<start>{_LABEL_TIME})\t(?P<end>{_LABEL_TIME})(?:\t|$)(?P<text>[^\t]*+)\s*+$", True),
    _layout(rf"(?P<start>{_DECIMAL})(?:{_TO}| +)(?P<end>{_DECIMAL}):?\s++(?P<text>[^\t]*+)$"),
    # Word's transcription, YouTube's panel, and most typed transcripts.
    _layout(rf"{_OPEN}(?P<start>{_CLOCK}|{_DECIMAL} ?s){_CLOSE}{_TEXT}"),
    _layout(rf"{_EXTENT}(?![^\s:：])(?! ?[AaPp]\.?[Mm]\b){_TEXT}"),
    # Rev and others: the words may follow on the line.
    _layout(rf"{_NAME}\s{{0,9}}{_OPEN}{_EXTENT}{_CLOSE}[:：]?(?:\*\*)?{_TEXT}"),
    _layout(rf"{_NAME}\s{{0,9}}{_OPEN}(?P<start>{_TIME}){_TO}(?P<end>{_TIME}){_CLOSE}[:：]?{_TEXT}"),
    _layout(rf"{_OPEN}{_NAME},? {_EXTENT}{_CLOSE}[:：]?{_TEXT}"),
    # Teams, Otter and Zoom: they follow below. Otter leaves out a name that it does not know.
    _layout(rf"(?:{_NAME}(?:\s{{1,9}}[-|•·])?\s{{1,40}})?{_EXTENT}[:：\\]?\s*+$"),
    _layout(rf"{_NAME}(?:\s{{2,9}}|\t){_EXTENT}(?![^\s:：]){_TEXT}"),
    _layout(rf"{_NAME}\s{_EXTENT}(?![^\s:：]){_TEXT}", needs_names=True),
)


class Heading(NamedTuple):
    start: str
    end: str
    speaker: str
    text: str
    seconds: float  # Of the start.
    has_wide_gap: bool  # Before the time, as a program sets it.


def headings_in(lines: Sequence[str], layout: Layout) -> dict[int, Heading]:
    """By their places among lines that are not blank. Speech that names a time, as "See you at 10:30", is none."""
    found = [(at, heading) for at, line in enumerate(lines) if (heading := _heading_of(line, layout))]
    counts = Counter(heading.speaker for _, heading in found)
    speakers = {name for name, count in counts.items() if name and count > 1 and is_nominal(name)}
    if len(found) > 2 and found[0][1].speaker not in speakers and _is_a_title(found[0][1], found[1][1]):
        del found[0]
    kept = dict(found[:1])
    for index, (at, heading) in enumerate(found[1:], 1):
        before_at, before = next(reversed(kept.items()))
        after = found[index + 1][1] if index + 1 < len(found) else None
        is_sure = heading.end or heading.has_wide_gap or heading.speaker in speakers
        if is_sure or not _is_speech(heading, before, after, at == before_at + 1, at == len(lines) - 1):
            kept[at] = heading
            speakers |= {heading.speaker, before.speaker} - {""}
    return kept


def _is_a_title(first: Heading, second: Heading) -> bool:
    """A meeting's name or date with its hour."""
    is_an_hour = first.start.count(":") == 1 and first.seconds > second.seconds
    return is_an_hour and bool(first.speaker or second.speaker) and not first.text


def _is_speech(heading: Heading, before: Heading, after: Heading | None, is_adjacent: bool, is_last: bool) -> bool:
    is_astray = heading.seconds < before.seconds - _OUT_OF_ORDER
    if after:
        is_astray |= heading.seconds > after.seconds + _OUT_OF_ORDER
        is_astray &= before.seconds <= after.seconds
    else:
        is_astray &= is_last
    if not heading.speaker:
        is_unlike = not before.text or heading.start.count(":") != before.start.count(":")
        return is_astray and is_unlike and bool(heading.text or (before.speaker and is_adjacent))
    is_in_place_of_words = not before.text and (is_adjacent or is_last)
    is_phrase = (before.has_wide_gap or is_in_place_of_words) and not is_nominal(heading.speaker)
    return is_astray or is_phrase or (is_in_place_of_words and (before.has_wide_gap or is_last))


def _heading_of(line: str, layout: Layout) -> Heading | None:
    if not (found := layout.pattern.match(line)):
        return None
    said = found.groupdict("")
    start, end = _without_frames(said["start"]), _without_frames(said.get("end", ""))
    speaker = bare_name(said.get("name", ""))
    if (said.get("name") and not could_be_a_name(speaker)) or (seconds := parse_seconds(start)) is None:
        return None
    return Heading(start, end, speaker, said.get("text", "").strip(), seconds, bool(_WIDE_GAP.search(line[:120])))


def _without_frames(time: str) -> str:
    if not TIME_CODE.fullmatch(time):
        return time
    return f"{time[:8].replace(';', ':')}.{min(int(time[9:]) * 1000 // FRAMES_A_SECOND, 999):03}"


class Fit(NamedTuple):
    layout: Layout
    share: float  # Of the lines.
    is_likely: bool


def best_fit(lines: Sequence[str]) -> Fit:
    fits = (_fit(lines, layout) for layout in _LAYOUTS)
    return max(fits, key=lambda fit: (fit.is_likely, fit.share))


def _fit(lines: Sequence[str], layout: Layout) -> Fit:
    found = headings_in(lines, layout)
    if not found:
        return Fit(layout, 0.0, False)
    headings, share = list(found.values()), len(found) / len(lines)
    first = headings[0]
    starts = [heading.seconds for heading in headings]
    falls = sum(later < earlier for earlier, later in pairwise(starts))
    # A timetable has times too, but in hours and minutes of the day.
    is_of_speech = starts[0] < 60 or bool(re.search(r"[:：].*[:：]|[.,s]", first.start))
    is_regular = len(found) > 1 and falls <= 0.2 * len(found) + 1 and min(found) < 40
    if layout.is_unmistakable:
        # A console's messages may outnumber the lines of speech.
        is_likely = share >= 0.3 or (is_of_speech and "->" in lines[min(found)] and bool(first.text))
    elif layout.needs_names:
        is_likely = is_regular and is_of_speech and share >= 0.5 and are_names([each.speaker for each in headings])
    elif first.speaker:
        names = [heading.speaker for heading in headings]
        is_named = is_a_name(first.speaker) or (first.has_wide_gap and not first.text and len(lines) > 1)
        is_alone = len(found) == 1 and min(found) < 5 and is_of_speech and is_named
        # Chapter and verse follow one name too.
        do_speak = are_names(names) and (is_of_speech or is_named or len(set(names)) > 1)
        is_below = is_of_speech and share <= 0.6 and not first.text and starts[0] < 60
        is_likely = is_alone or (is_regular and (do_speak or is_below or (is_of_speech and share >= 0.2)))
    elif ":" in first.start or "：" in first.start or "s" in first.start:
        is_bare = not any(heading.text for heading in headings) and share <= 0.6
        is_likely = is_regular and (is_bare or (is_of_speech and (share >= 0.25 or len(found) > 3)))
    else:
        is_likely = is_regular and share >= 0.8
    return Fit(layout, share, is_likely)
