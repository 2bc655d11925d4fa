"""Text with times, as Teams, Zoom, Otter, Word, Whisper's console and Audacity write it."""

import re
from collections.abc import Iterator
from statistics import median

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.transcripts.cues import Cue, Line, bare_name, find_speakers, utterances_of
from spokenstudio.formats.transcripts.dialogue import NOT_SPEECH
from spokenstudio.formats.transcripts.speaker_names import are_names, before_colon, is_a_name
from spokenstudio.formats.transcripts.teams_screen import as_downloaded
from spokenstudio.formats.transcripts.timed_layouts import FRAMES_A_SECOND, TIME_CODE, best_fit, headings_in
from spokenstudio.messages import Message

_WITHOUT_OPENING = Interpretation("no-opening", "the lines above the first time left out")
_WITH_OPENING = Interpretation("opening", "the lines above the first time as speech")
_FROM_THE_FIRST = Interpretation("time-of-day", "times of day, counted from the first")
_AS_WRITTEN = Interpretation("elapsed", "the times as they stand")

_NOTICE = re.compile(
    r".{1,80} (?:started|stopped) transcription|.{1,80}(?:文字起こし|トランスクリプト)を(?:開始|停止)しました。?"
    r"|Transcribed by https://otter\.ai|Transcription ended after [0-9:]+"
)
_FREQUENCIES = re.compile(r"\\\t[-0-9.,]+\t[-0-9.,]+")  # Audacity's second line of a spectral label.
_CONSOLE_MARKS = re.compile(r"\x1b\[[0-9;]{0,20}m| ?\[SPEAKER_TURN\]")
_SAMPLE_LINES = 500
_HOUR, _DAY = 3600, 86_400


def recognise(source: Source) -> bool:
    fit = best_fit(_sample(source))
    if not fit.is_likely and fit.share >= 0.4:
        source.other_formats.append(FORMAT.name)
    return fit.is_likely


def read(source: Source) -> Iterator[Utterance]:
    opening, cues, is_line_by_line = _cues(source)
    if not cues:
        return iter(())
    has_ends = cues[0].end is not None
    if has_ends and is_line_by_line:
        # Whatever else a console prints is its own.
        for cue in cues:
            source.leave_unused("lines without a time", cue.number + 1, len(cue.lines[1:]))
            del cue.lines[1:]
        source.leave_unused("lines without a time", opening.number, len(opening.lines))
        opening.lines.clear()
    _take_names_above_times(opening, cues)
    is_of_the_day = not has_ends and _count_from_the_first(cues, source)
    if opening.lines:
        # A title stands above a transcript that starts at once; speech, above one whose times are occasional.
        is_speech = not cues[0].lines[0].speaker and not is_of_the_day and (cues[0].start or 0) >= 30
        is_speech |= any((named := before_colon(line.text)) and is_a_name(named.speaker) for line in opening.lines)
        order = (_WITH_OPENING, _WITHOUT_OPENING) if is_speech else (_WITHOUT_OPENING, _WITH_OPENING)
        if source.choose(*order) is _WITH_OPENING:
            cues.insert(0, opening)
        else:
            source.leave_unused("lines above the first time", opening.number, len(opening.lines))
    find_speakers(cues, source)
    source.leave_unused("times without words", count=sum(not any(line.text for line in cue.lines) for cue in cues))
    return utterances_of(cues if has_ends else _turns(cues), source)


def _sample(source: Source) -> list[str]:
    lines = [_CONSOLE_MARKS.sub("", line) for line in source.opening.splitlines() if line.strip()][:_SAMPLE_LINES]
    return [line for _, line in as_downloaded(list(enumerate(lines)))]


def _cues(source: Source) -> tuple[Cue, list[Cue], bool]:
    """The lines above the first time, a cue for each time, and whether a program printed each on one line."""
    layout = best_fit(_sample(source)).layout
    cues = [Cue(None, None, 1, [])]
    inline = 0
    numbered = as_downloaded([(number, line) for number, line in source.lines() if line.strip()])
    unmarked = [_CONSOLE_MARKS.sub("", written) for _, written in numbered]
    headings = headings_in(unmarked, layout)
    for at, ((number, written), line) in enumerate(zip(numbered, unmarked, strict=True)):
        source.leave_unused("marks of a change of speaker", number, written.count("[SPEAKER_TURN]"))
        if heading := headings.get(at):
            times = read_times(heading.start, heading.end, source, number)
            cues.append(Cue(*times, number, [Line(heading.text, heading.speaker)]))
            inline += bool(heading.text) and ("->" in line or "\t" in line)
            if len(cues) == 2 and TIME_CODE.search(line):
                source.notes.append(Message("The time codes were read with {0} frames a second.", FRAMES_A_SECOND))
        elif _NOTICE.fullmatch(line := line.strip()):
            source.leave_unused("notices of the program", number)
        elif NOT_SPEECH.match(line):
            source.leave_unused("comment lines", number)
        elif line and not _FREQUENCIES.fullmatch(line):
            lines = cues[-1].lines
            if len(lines) == 1 and not lines[0].text:
                lines[0].text = line
            else:
                lines.append(Line(line))
    opening, *cues = cues
    # With a name there, and no more, the words are below.
    is_name_alone = median([len(cue.lines) for cue in cues] or [0]) > 1 and are_names(
        [bare_name(cue.lines[0].text) for cue in cues]
    )
    return opening, cues, 2 * inline > len(cues) and not is_name_alone


def _take_names_above_times(opening: Cue, cues: list[Cue]) -> None:
    """Take the line before each time as its speaker, as Webex and Teams copied from the screen have it."""
    above = [opening, *cues[:-1]]
    if not opening.lines or cues[0].lines[0].speaker or any(len(cue.lines) < 2 for cue in cues[:-1]):
        return
    names = [bare_name(cue.lines[-1].text) for cue in above]
    if len(names) > 1 and are_names(names):
        for before, cue, name in zip(above, cues, names, strict=True):
            before.lines.pop()
            cue.lines[0].speaker = name


def _count_from_the_first(cues: list[Cue], source: Source) -> bool:
    """Count times of day, as in Zoom's saved captions, from the first; False if the times are left as they stand."""
    first = cues[0].start or 0.0
    if first < _HOUR:
        return False
    order = (_FROM_THE_FIRST, _AS_WRITTEN) if first >= 3 * _HOUR else (_AS_WRITTEN, _FROM_THE_FIRST)
    if source.choose(*order) is _AS_WRITTEN:
        return False
    for cue in cues:
        elapsed = (cue.start or 0.0) - first
        cue.start = round(max(elapsed + _DAY if elapsed < -_DAY / 2 else elapsed, 0.0), 3)
    return True


def _turns(cues: list[Cue]) -> list[Cue]:
    """A cue for each utterance: a turn's lines where a time heads each turn, and each line under occasional times."""
    spoken = [sum(bool(line.text) for line in cue.lines) for cue in cues]
    heads = sum(bool(cue.lines and cue.lines[0].speaker) for cue in cues)
    inner = sum(bool(line.speaker) for cue in cues for line in cue.lines[1:])
    is_by_turn = 4 * inner <= heads and (2 * heads > len(cues) or median(spoken) <= 2)
    turns: list[Cue] = []
    speaker = ""
    for cue in cues:
        start = cue.start
        for at, line in enumerate(cue.lines):
            if at and is_by_turn and not line.speaker:
                turns[-1].lines.append(line)
                continue
            line.speaker = speaker = line.speaker or speaker
            turns.append(Cue(start, None, cue.number + at, [line]))
            start = None if line.text else start
    return turns


FORMAT = Format("timed-text", "Text with times", (), recognise, read, has_markup=True)
