"""What ELAN and Praat share: a tier for each speaker, and beside it tiers such as `A: entities` that describe it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import NOTES, SPEAKERS, TIMES
from spokenstudio.formats.notation import WRITTEN_LAYERS, entries_of, note_text, parse_note, with_entries
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.timeline import TimedUtterance, lay_out
from spokenstudio.messages import Message

HOLDS = (SPEAKERS, TIMES, NOTES, *WRITTEN_LAYERS)
UNNAMED = "transcript"

_KEYS = (*WRITTEN_LAYERS, "note", "document", "id", "speaker", "times")
_NAMES_NOBODY = re.compile(
    r"(?:transcript(?:ion)?|default|text|utterances?|sentences?|phrases?|words?|phones?|発話|転記|単語|文|音素)", re.I
)
_OVERFLOW = re.compile(r" #[0-9]+$")
_KIND = re.compile(r"^[a-z]{2,13}@(?=[^.]+$)")  # As in tx@Ann.
_NO_SPEAKER = "(nobody)"


@dataclass(slots=True)
class Interval:
    start: float | None  # Seconds.
    end: float | None
    text: str
    line: int | None = None
    details: dict[str, list[str]] = field(default_factory=dict)  # From the describing tiers, by key.


@dataclass
class Tier:
    name: str
    participant: str = ""
    intervals: list[Interval] = field(default_factory=list)

    @property
    def speaker(self) -> str:
        name = _KIND.sub("", _OVERFLOW.sub("", self.name))
        return self.participant or ("" if _NAMES_NOBODY.fullmatch(name) else name)

    @property
    def has_text(self) -> bool:
        return any(interval.text.strip() for interval in self.intervals)

    @property
    def keys(self) -> list[str]:
        return [key for key in _KEYS if any(key in interval.details for interval in self.intervals)]


def described(name: str, names: Iterable[str]) -> tuple[str, str] | None:
    """For `A: entities`, the tier that it describes and the key."""
    owner, _, key = name.rpartition(": ")
    return (owner, key) if key in _KEYS and owner in names else None


def chosen_tiers(tiers: Sequence[Tier], usual: Sequence[Tier], source: Source) -> set[str]:
    """The names of the tiers to read. A note names the others."""
    chosen = source.choose_tiers((tier.name for tier in tiers), (tier.name for tier in usual))
    passed_over = [tier.name for tier in tiers if tier.name not in chosen and tier.has_text and tier.name]
    if passed_over and not source.options.tiers:
        source.notes.append(
            Message("Tiers that were not read as transcript: {0}. --tier NAME chooses them.", passed_over)
        )
    return chosen


def utterances_of(tiers: Sequence[Tier], usual: Sequence[Tier], source: Source) -> list[Utterance]:
    """The utterances of the chosen tiers, in time order."""
    chosen = chosen_tiers(tiers, usual, source)
    speakers = {tier.name: tier.speaker for tier in tiers}
    spoken = [(interval, speakers[tier.name]) for tier in tiers if tier.name in chosen for interval in tier.intervals]
    spoken.sort(key=lambda entry: entry[0].start or 0)
    # Empty stretches are there to be typed if the file has nothing else, or is our own export.
    if any(tier.has_text for tier in tiers):
        worded = [(interval, speaker) for interval, speaker in spoken if interval.text.strip() or interval.details]
        source.leave_unused("annotations without text", count=len(spoken) - len(worded))
        spoken = worded
    return [_utterance(interval, speaker, source) for interval, speaker in spoken]


def tiers_of(utterances: Iterable[Utterance], output: Output) -> list[Tier]:
    """A tier for each speaker, and a second for one who overlaps themselves, since a tier's intervals may not."""
    by_speaker: dict[str, list[Tier]] = {}
    for timed in lay_out(output.only_spoken(utterances, or_timed=True), output):
        # A colon could make the name look like that of a describing tier.
        name = _OVERFLOW.sub("", " ".join(timed.utterance.speaker.replace(": ", " ").split())) or UNNAMED
        own = by_speaker.setdefault(name, [])
        tier = next((tier for tier in own if (tier.intervals[-1].end or 0) <= timed.start / 1000), None)
        if tier is None:
            own.append(tier := Tier(f"{name} #{len(own) + 1}" if own else name))
        details = dict(_details(timed, tier))
        tier.intervals.append(Interval(timed.start / 1000, timed.end / 1000, timed.utterance.text, None, details))
    return [tier for own in by_speaker.values() for tier in own]


def _details(timed: TimedUtterance, tier: Tier) -> Iterator[tuple[str, list[str]]]:
    utterance = timed.utterance
    yield from ((layer, entries) for layer in WRITTEN_LAYERS if (entries := entries_of(utterance, layer)))
    times = ["" if time is None else f"{time:.3f}" for time in (utterance.start, utterance.end)]
    is_in_place = times == [f"{time / 1000:.3f}" for time in (timed.start, timed.end)]
    said = {
        "note": note_text(utterance.note),
        "document": utterance.document,
        "id": utterance.id,
        "speaker": "" if tier.speaker == utterance.speaker else utterance.speaker or _NO_SPEAKER,
        "times": "" if is_in_place else "-".join(times),
    }
    yield from ((key, [value]) for key, value in said.items() if value)


def _utterance(interval: Interval, speaker: str, source: Source) -> Utterance:
    said = {key: "; ".join(values) for key, values in interval.details.items() if any(values)}
    start, end = interval.start, interval.end
    if "times" in said:
        start, end = read_times(*said["times"].partition("-")[::2], source, interval.line)
    elif start is not None and end is not None and end < start:
        raise source.error(Message("the end ({0}) is before the start ({1})", end, start), interval.line)
    utterance = Utterance(
        interval.text if said else interval.text.strip(),
        said.get("document", ""),
        said.get("id", ""),
        speaker=said.get("speaker", speaker).replace(_NO_SPEAKER, ""),
        start=start,
        end=end,
        line=interval.line,
    )
    if "note" in said:
        utterance = replace(utterance, note=parse_note(said["note"]))
    return with_entries(utterance, {layer: interval.details.get(layer, []) for layer in WRITTEN_LAYERS}, source)
