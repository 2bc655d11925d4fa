"""ELAN's annotation documents (EAF)."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path, PurePath

from spokenstudio.audio.suffixes import VIDEO_SUFFIXES
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.speech_tiers import best_of, holds_words, speech_tiers
from spokenstudio.formats.transcripts.tiers import HOLDS, UNNAMED, Interval, Tier, described, tiers_of, utterances_of
from spokenstudio.formats.xml_tree import Element, escaped, has_root, parse_xml
from spokenstudio.messages import Message

_LONGEST_CHAIN = 50  # Of annotations that refer to one another.
_MILLISECONDS = re.compile(r"\+?([0-9]{1,13})(?:\.[0-9]*)?")  # Scripts write decimals, against the schema.
_MEDIA_TYPES = {".wav": "audio/x-wav", ".mp4": "video/mp4", ".mpg": "video/mpeg", ".mov": "video/quicktime"}
_OPENING = """<?xml version="1.0" encoding="UTF-8"?>
<ANNOTATION_DOCUMENT AUTHOR="" DATE="{date}" FORMAT="3.0" VERSION="3.0" \
xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
xsi:noNamespaceSchemaLocation="http://www.mpi.nl/tools/elan/EAFv3.0.xsd">
  <HEADER MEDIA_FILE="" TIME_UNITS="milliseconds">{media}</HEADER>
"""
_CLOSING = """  <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="utterance" TIME_ALIGNABLE="true" GRAPHIC_REFERENCES="false"/>
  <LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="decision" CONSTRAINTS="Symbolic_Subdivision" TIME_ALIGNABLE="false" \
GRAPHIC_REFERENCES="false"/>
  <CONSTRAINT STEREOTYPE="Symbolic_Subdivision" DESCRIPTION="Ordered parts of an annotation, without times"/>
</ANNOTATION_DOCUMENT>
"""


class _Annotations:
    """A file's annotations and the references between them. Ids should be unique, but real corpora repeat them."""

    def __init__(self, tiers: dict[str, Element], slots: dict[str, float | None], source: Source) -> None:
        self.on_tier = {
            name: list(tier.below("ALIGNABLE_ANNOTATION", "REF_ANNOTATION")) for name, tier in tiers.items()
        }
        self._tiers, self._slots, self._source = tiers, slots, source
        self._intervals: dict[int, Interval] = {}
        self._by_id: dict[str, dict[str, list[Element]]] = {}
        for name, own in self.on_tier.items():
            for annotation in own:
                self._by_id.setdefault(annotation.get("ANNOTATION_ID"), {}).setdefault(name, []).append(annotation)

    def parent(self, tier: str, annotation: Element) -> tuple[str, Element]:
        """The annotation that this one refers to, with its tier. An id means the one on the parent tier first."""
        wanted, parent_tier = annotation.get("ANNOTATION_REF"), self._tiers[tier].get("PARENT_REF")
        by_tier = self._by_id.get(wanted, {})
        names = [parent_tier] if parent_tier in by_tier else by_tier
        found = [(name, other) for name in names for other in by_tier[name]]
        if len(found) > 1:
            cause = Message(
                "several annotations have the id '{0}', so it is unclear which one this refers to", wanted[:40]
            )
            raise self._source.error(cause, annotation.line)
        if not found:
            raise self._dangling(annotation)
        return found[0]

    def interval(self, tier: str, annotation: Element) -> Interval:
        """The annotation's interval: the same object each time, so that a child tier can add details to it."""
        if id(annotation) not in self._intervals:
            self._intervals[id(annotation)] = Interval(
                *self._times(tier, annotation), _value(annotation), annotation.line
            )
        return self._intervals[id(annotation)]

    def _times(self, tier: str, annotation: Element) -> tuple[float | None, float | None]:
        aligned, slots = annotation, self._slots
        for _ in range(_LONGEST_CHAIN):
            if aligned.tag == "REF_ANNOTATION":
                tier, aligned = self.parent(tier, aligned)
            elif (first := aligned.get("TIME_SLOT_REF1")) in slots and (last := aligned.get("TIME_SLOT_REF2")) in slots:
                return slots[first], slots[last]
        raise self._dangling(annotation)

    def _dangling(self, annotation: Element) -> StudioError:
        name = annotation.get("ANNOTATION_ID")[:40]
        cause = Message("annotation '{0}' refers to a time slot or annotation that is not there", name)
        return self._source.error(cause, annotation.line)


def recognise(source: Source) -> bool:
    return has_root(source, "ANNOTATION_DOCUMENT")


def read(source: Source) -> list[Utterance]:
    root = parse_xml(source)
    elements = _tier_elements(root, source)
    annotations = _Annotations(elements, _slots(root, source), source)
    tiers = []
    for name, element in elements.items():
        if (owner := described(name, elements)) and element.get("PARENT_REF") == owner[0]:
            for annotation in annotations.on_tier[name]:
                if annotation.tag == "REF_ANNOTATION":
                    parent = annotations.interval(*annotations.parent(name, annotation))
                    parent.details.setdefault(owner[1], []).append(_value(annotation))
        else:
            own = [annotations.interval(name, annotation) for annotation in annotations.on_tier[name]]
            tiers.append(Tier(name, element.get("PARTICIPANT").strip(), _with_shared_times(own)))
    return utterances_of(tiers, _usual(tiers, elements, root), source)


def _usual(tiers: list[Tier], elements: dict[str, Element], root: Element) -> list[Tier]:
    """The top-level tiers that hold speech, or for one of ids, its child that does."""
    kinds = root.below("LINGUISTIC_TYPE")
    listed = {kind.get("LINGUISTIC_TYPE_ID") for kind in kinds if kind.get("CONTROLLED_VOCABULARY_REF")}
    free = [tier for tier in tiers if elements[tier.name].get("LINGUISTIC_TYPE_REF") not in listed]
    children: dict[str, list[Tier]] = {}
    for tier in free:
        children.setdefault(elements[tier.name].get("PARENT_REF"), []).append(tier)
    top = []
    for tier in children.get("", ()):
        child = None if tier.keys or holds_words(tier) else best_of(children.get(tier.name, []))
        if child:
            child.participant = child.participant or tier.participant
        if child or tier.has_text or tier.keys:
            top.append(child or tier)
    top = top or [tier for tier in tiers if tier.has_text] or children.get("", [])
    # Beside tiers that name a participant, one that names none holds remarks.
    has_people = any(tier.participant and holds_words(tier) for tier in top)
    return speech_tiers([t for t in top if t.participant or not has_people or t.keys or t.name.startswith(UNNAMED)])


def write(utterances: Iterable[Utterance], output: Output) -> None:
    utterances = list(utterances)
    tiers = tiers_of(utterances, output)
    media = _media({utterance.document for utterance in utterances}, output)
    output.write(
        _OPENING.format(date=datetime.now(UTC).isoformat(timespec="seconds"), media=media) + "  <TIME_ORDER>\n"
    )
    intervals = [interval for tier in tiers for interval in tier.intervals]
    times = sorted(
        (round((time or 0) * 1000), 2 * index + side)
        for index, interval in enumerate(intervals)
        for side, time in enumerate((interval.start, interval.end))
    )
    slots = {edge: f"ts{number}" for number, (_, edge) in enumerate(times, 1)}
    for time, edge in times:
        output.write(f'    <TIME_SLOT TIME_SLOT_ID="{slots[edge]}" TIME_VALUE="{time}"/>\n')
    output.write("  </TIME_ORDER>\n")
    free_ids = count(len(intervals) + 1)
    first = 0
    for tier in tiers:
        participant = f' PARTICIPANT="{escaped(tier.speaker, output)}"' if tier.speaker else ""
        output.write(f'  <TIER TIER_ID="{escaped(tier.name, output)}" LINGUISTIC_TYPE_REF="utterance"{participant}>\n')
        for index, interval in enumerate(tier.intervals, first):
            references = f'TIME_SLOT_REF1="{slots[2 * index]}" TIME_SLOT_REF2="{slots[2 * index + 1]}"'
            _write_annotation("ALIGNABLE_ANNOTATION", index + 1, references, interval.text, output)
        output.write("  </TIER>\n")
        for key in tier.keys:
            _write_describing_tier(tier, key, first, free_ids, output)
        first += len(tier.intervals)
    output.write(_CLOSING)


def _media(documents: set[str], output: Output) -> str:
    """The link to the recording. ELAN tries the relative one if the files have moved together."""
    recording = output.recordings.get(min(documents)) if len(documents) == 1 else None
    if recording is None:
        return ""
    suffix = recording.suffix.lower()
    kind = _MEDIA_TYPES.get(suffix, "video/*" if suffix in VIDEO_SUFFIXES else "audio/*")
    links = {"MEDIA_URL": media_url(recording), "MIME_TYPE": kind}
    if output.path:
        with suppress(ValueError):  # On another drive.
            relative = Path(os.path.relpath(recording, output.path.resolve().parent)).as_posix()
            links["RELATIVE_MEDIA_URL"] = relative if relative.startswith("../") else f"./{relative}"
    attributes = " ".join(f'{name}="{escaped(link, output)}"' for name, link in links.items())
    return f"\n    <MEDIA_DESCRIPTOR {attributes}/>\n  "


def media_url(recording: PurePath) -> str:
    """The recording's address as ELAN writes it: without percent escapes, and with a network share's server as host."""
    path = recording.as_posix()
    return f"file:{path}" if path.startswith("//") else f"file:///{path.removeprefix('/')}"


def _write_describing_tier(tier: Tier, key: str, first: int, free_ids: Iterator[int], output: Output) -> None:
    name = escaped(tier.name, output)
    output.write(f'  <TIER TIER_ID="{name}: {key}" LINGUISTIC_TYPE_REF="decision" PARENT_REF="{name}">\n')
    for parent, interval in enumerate(tier.intervals, first + 1):
        previous = ""
        for entry in interval.details.get(key, ()):
            number = next(free_ids)
            _write_annotation("REF_ANNOTATION", number, f'ANNOTATION_REF="a{parent}"{previous}', entry, output)
            previous = f' PREVIOUS_ANNOTATION="a{number}"'
    output.write("  </TIER>\n")


def _write_annotation(tag: str, number: int, attributes: str, text: str, output: Output) -> None:
    value = f"<ANNOTATION_VALUE>{escaped(text, output)}</ANNOTATION_VALUE>"
    output.write(f'    <ANNOTATION><{tag} ANNOTATION_ID="a{number}" {attributes}>{value}</{tag}></ANNOTATION>\n')


def _slots(root: Element, source: Source) -> dict[str, float | None]:
    """The time slots in seconds of the recording, which may have begun before the annotations' zero."""

    def seconds(element: Element, name: str) -> float | None:
        written = element.get(name).strip()
        found = _MILLISECONDS.fullmatch(written)
        if written and not found:
            raise source.error(Message("{0} must be milliseconds, not '{1}'", name, written[:40]), element.line)
        return int(found[1]) / 1000 if found else None

    for header in root.below("HEADER"):
        if "frames" in (unit := header.get("TIME_UNITS")):
            raise source.error(Message("{0} must be milliseconds, not '{1}'", "TIME_UNITS", unit[:40]), header.line)

    origin = next((seconds(media, "TIME_ORIGIN") for media in root.below("MEDIA_DESCRIPTOR")), None) or 0
    times: dict[str, float | None] = {}
    for slot in root.below("TIME_SLOT"):
        name, time = slot.get("TIME_SLOT_ID"), seconds(slot, "TIME_VALUE")
        if times.setdefault(name, time) != time:
            raise source.error(
                Message("the time slot '{0}' is given twice, with different times", name[:40]), slot.line
            )
    return {name: None if time is None else round(time + origin, 3) for name, time in times.items()}


def _tier_elements(root: Element, source: Source) -> dict[str, Element]:
    elements: dict[str, Element] = {}
    for tier in root.below("TIER"):
        if elements.setdefault(name := tier.get("TIER_ID"), tier) is not tier:
            raise source.error(Message("two tiers are named '{0}'; rename one of them", name[:40]), tier.line)
    return elements


def _with_shared_times(intervals: list[Interval]) -> list[Interval]:
    """The intervals with each missing time filled by the nearest one on the tier."""
    known = None
    for interval in intervals:
        interval.start = known = known if interval.start is None else interval.start
        known = known if interval.end is None else interval.end
    known = None
    for interval in reversed(intervals):
        if interval.end is None and known is not None and known >= (interval.start or 0):
            interval.end = known
        known = interval.end
    return intervals


def _value(annotation: Element) -> str:
    return next((value.text for value in annotation.below("ANNOTATION_VALUE")), "")


FORMAT = Format("elan", "ELAN", (".eaf",), recognise, read, write, holds=HOLDS, has_markup=True)
