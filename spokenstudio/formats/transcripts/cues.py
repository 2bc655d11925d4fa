"""What subtitles and timed text share: cues of lines, which become an utterance for each speaker in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.transcripts.speaker_names import are_names, could_be_a_name, names_in
from spokenstudio.networks.voting import network_of
from spokenstudio.networks.word_times import TimedWord, with_times

SPEAKERS = Interpretation("speakers", "the names as speakers")
NO_SPEAKERS = Interpretation("no-speakers", "the names as part of the text")

_LONGEST_WITH_WORD_TIMES = 5000  # Characters; aligning takes more than linear time.


@dataclass(slots=True)
class Line:
    text: str
    speaker: str = ""
    words: list[TimedWord] = field(default_factory=list)


@dataclass(slots=True)
class Cue:
    start: float | None  # Seconds.
    end: float | None
    number: int  # Of its first line in the file.
    lines: list[Line]


def find_speakers(cues: Sequence[Cue], source: Source) -> None:
    """Move the names that stand above or before the words out of the text, unless the file has a field for them."""
    filled = [cue for cue in cues if cue.lines]
    if 2 * sum(bool(cue.lines[0].speaker) for cue in filled) >= len(filled):
        return
    lines = [line for cue in filled for line in cue.lines if not line.speaker]
    openers = names_in([cue.lines[0].text for cue in filled])
    names = max(openers, names_in([line.text for line in lines]), key=lambda own: (own.are_likely, len(own.speakers)))
    if (names.are_sure or openers.are_sure) and NO_SPEAKERS.name not in source.options.read_as:
        taken = SPEAKERS
    elif names.are_likely:
        taken = source.choose(SPEAKERS, NO_SPEAKERS)
    elif _take_names_above(filled, source) or openers.share < 0.5:
        return
    elif openers.share == 1 and openers.are_nominal:  # A meeting too short for its names to come back.
        names, taken = openers, source.choose(SPEAKERS, NO_SPEAKERS)
    else:
        names, taken = openers, source.choose(NO_SPEAKERS, SPEAKERS)
    if taken is NO_SPEAKERS:
        return
    for line in lines:
        if named := names.split(line.text):
            line.speaker, line.text = named


def utterances_of(cues: Sequence[Cue], source: Source) -> Iterator[Utterance]:
    for cue in cues:
        turns: list[list[Line]] = []
        for line in cue.lines:
            if not turns or line.speaker not in ("", turns[-1][0].speaker):
                turns.append([])
            turns[-1].append(line)
        for turn in turns:
            # By these lines, not by the file: English among Japanese still needs its spaces.
            language = source.options.language or detect_language(" ".join(line.text for line in turn))
            if text := join_words((line.text.strip() for line in turn), language)[0]:
                words = [word for line in turn for word in line.words] if len(text) <= _LONGEST_WITH_WORD_TIMES else []
                network = with_times(network_of([Hypothesis(text)], language), words) if words else ()
                speaker = turn[0].speaker
                yield Utterance(text, speaker=speaker, start=cue.start, end=cue.end, network=network, line=cue.number)


def bare_name(text: str) -> str:
    """The name without the brackets, bold marks or colon around it."""
    text = text.strip().removesuffix(":").removesuffix("：").strip("* \u3000\t")
    is_bracketed = text[:1] + text[-1:] in ("()", "（）", "[]", "【】") and text[0] not in text[1:]
    return (text[1:-1] if is_bracketed else text).strip()


def _take_names_above(cues: Sequence[Cue], source: Source) -> bool:
    """Take each cue's first line as its speaker, as Teams, Word and Meet write it; False if they are no names."""
    headed = [cue for cue in cues if len(cue.lines) > 1]
    if len(headed) < max(0.7 * len(cues), 2) or not are_names([bare_name(cue.lines[0].text) for cue in headed]):
        return False
    if source.choose(SPEAKERS, NO_SPEAKERS) is SPEAKERS:
        names = {bare_name(cue.lines[0].text) for cue in headed}
        for cue in cues:
            if (name := bare_name(cue.lines[0].text)) in names and could_be_a_name(name):
                cue.lines[0] = Line("", name)
    return True
