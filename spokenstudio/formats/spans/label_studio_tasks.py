"""The parts of a Label Studio task, and the utterances of its paragraphs or of its recording's transcription."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.json_values import JsonObject, children, string
from spokenstudio.formats.recognisers.recognised import recording_name
from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.spans.standoff import in_context, seconds, times_in
from spokenstudio.messages import Message

_RECORDING = re.compile(
    r"(?:\S*/.{0,2000}|\S{1,300})\.(?:wav|mp3|m4a|flac|ogg|oga|opus|aac|aiff?|wma|mp4|webm|mov)(?:[?&#]\S*)?",
    re.IGNORECASE,
)
_RECORDING_KEYS = ("audio", "audio_url", "video", "video_url")
_UPLOAD_PREFIX = re.compile(r"^[0-9a-f]{8}-(?=.)")
_KIND_OF_SOUND = re.compile(r"speech|segment|voice|noise|music|silence|other|音声|発話|雑音|無音|音楽", re.IGNORECASE)
_AS_SPEAKERS = Interpretation("speakers", "the labels of a recording's regions as speakers")
_WITHOUT_SPEAKERS = Interpretation("no-speakers", "no speakers")


class Region(NamedTuple):
    """One entry of a result: a span, a stretch of a recording, a typed text, a choice or a relation."""

    kind: str
    control: str  # The name of the control that made it.
    target: str  # The name of the element that it is about, often that of a field of the data.
    value: JsonObject
    is_in_time: bool

    @property
    def labels(self) -> list[Any]:
        labels = self.value.get("labels", self.value.get("paragraphlabels"))
        return labels if isinstance(labels, list) else []

    @property
    def is_span(self) -> bool:
        return bool(self.labels) and "start" in self.value and not self.is_in_time

    def leave_unused(self, source: Source, line: int) -> None:
        source.leave_unused(Message("results of the type '{0}'", self.kind[:40]), line)


class Work(NamedTuple):
    """An annotation or a prediction."""

    entry: JsonObject
    regions: list[Region]
    targets: set[str]  # Of its spans.


class Task(NamedTuple):
    line: int
    data: JsonObject
    recording: str  # Its address, if the task has one.
    annotations: list[Work]  # Those that were submitted.
    predictions: list[Work]

    @property
    def latest(self) -> list[Work]:
        """What is read: people's work, or without any, the first prediction."""
        return self.annotations or self.predictions[:1]


def as_task(record: JsonObject) -> JsonObject:
    """The record as a task. Cloud storage gets a file for each annotation, with the task inside it."""
    is_annotation = "result" in record and isinstance(record.get("task"), dict)
    return {"data": record["task"].get("data"), "annotations": [record]} if is_annotation else record


def parse_task(record: JsonObject, source: Source, line: int) -> Task:
    record = as_task(record)
    data = record.get("data")
    if not isinstance(data, dict):
        raise source.error("a task needs 'data' with its text; export as JSON, not JSON-MIN", line)
    links = {key: value for key, value in data.items() if isinstance(value, str) and 0 < len(value) < 3000}
    keys = [key for key, value in links.items() if key in _RECORDING_KEYS or _RECORDING.fullmatch(value)]
    keys = [key for key in keys if key not in ("text", "document", "utterance", "speaker")]

    def works(*names: str) -> list[Work]:
        entries: Any = next((record[name] for name in names if record.get(name)), [])
        if isinstance(entries, list):
            # An export may list them by their ids alone.
            ids = sum(type(entry) is int for entry in entries)
            source.leave_unused(Message("'{0}' that are given only as ids", names[0]), line, ids)
            entries = [entry for entry in entries if type(entry) is not int]
        found = children({names[0]: entries}, names[0], source, line)
        return [_work(e, keys, source, line) for e in found if not e.get("was_cancelled") and not e.get("skipped")]

    source.leave_unused("drafts", line, isinstance(record.get("drafts"), list) and len(record["drafts"]))
    return Task(line, data, links[keys[0]] if keys else "", works("annotations", "completions"), works("predictions"))


def paragraph(entry: JsonObject, source: Source, line: int) -> Utterance:
    """A turn of a dialogue. A project may name its keys freely; these are the usual names."""
    text_key, speaker_key = (
        next((key for key in keys if key in entry), keys[0])
        for keys in (("text", "content", "message", "utterance"), ("author", "speaker", "name", "role"))
    )
    fields = {key: value for key, value in entry.items() if key not in (text_key, speaker_key)}
    fields["speaker"] = entry.get(speaker_key)
    length = seconds(entry.get("duration"))
    utterance = in_context(string(entry, text_key, source, line), fields, ["duration"] * bool(length), source, line)
    if utterance.start is not None and utterance.end is None and length:
        return replace(utterance, end=round(utterance.start + length, 3))
    return utterance


def transcription(task: Task, source: Source) -> list[Utterance]:
    """What was typed for the recording, or for each of its regions. Of several people's, the last."""
    typed = [work for work in task.latest if any(map(_typed_text, work.regions))]
    if not typed:
        return []
    source.leave_unused("further transcriptions of a recording", task.line, len(typed) - 1)
    regions = next((work for work in typed if work.entry.get("ground_truth")), typed[-1]).regions
    # A project may have other boxes to type in, such as one for comments.
    controls = [region.control for region in regions if _typed_text(region)]
    control = max(dict.fromkeys(controls), key=lambda name: ("transcri" in name.lower(), controls.count(name)))
    spoken = [region for region in regions if region.control == control and _typed_text(region)]
    spoken_times = {_times(region) for region in spoken}
    speakers = {}
    for region in regions:
        if region.control == control and _typed_text(region):
            continue
        if region.labels and _times(region) in spoken_times:
            speakers[_times(region)] = _speaker(str(region.labels[0]), source)
        else:
            region.leave_unused(source, task.line)
    around = in_context("", task.data, [], source, task.line)
    document = around.document or _UPLOAD_PREFIX.sub("", recording_name(task.recording))
    utterances = []
    for region in spoken:
        start, end = times_in(region.value, source, task.line)
        speaker = speakers.get(_times(region)) or around.speaker
        utterance = replace(around, text=_typed_text(region), document=document, id="", speaker=speaker)
        if start is not None and end is not None:
            utterance = replace(utterance, start=round(start, 3), end=round(end, 3))
        utterances.append(utterance)
    return sorted(utterances, key=lambda utterance: utterance.start or 0.0)


def _work(entry: JsonObject, recording_keys: list[str], source: Source, line: int) -> Work:
    regions = []
    for region in children(entry, "result", source, line):
        value = region["value"] if isinstance(region.get("value"), dict) else {}
        kind, control, target = (str(region.get(key, "")) for key in ("type", "from_name", "to_name"))
        has_fraction = any(isinstance(edge, float) and edge % 1 for edge in (value.get("start"), value.get("end")))
        is_about_sound = target in (*recording_keys, "audio", "video") or "original_length" in region or has_fraction
        is_in_time = bool(recording_keys) and is_about_sound and "paragraphlabels" not in value
        regions.append(Region(kind, control, target, value, is_in_time))
    return Work(entry, regions, {region.target for region in regions if region.is_span})


def _typed_text(region: Region) -> str:
    lines = region.value.get("text") if region.kind == "textarea" else None
    return " ".join(
        line.strip() for line in (lines if isinstance(lines, list) else [lines]) if isinstance(line, str)
    ).strip()


def _times(region: Region) -> tuple[float | None, float | None]:
    return seconds(region.value.get("start")), seconds(region.value.get("end"))


def _speaker(label: str, source: Source) -> str:
    """A region's label as a speaker, or "" if the project labels regions by the kind of sound."""
    is_speaker = not _KIND_OF_SOUND.fullmatch(label) and source.choose(_AS_SPEAKERS, _WITHOUT_SPEAKERS) == _AS_SPEAKERS
    source.leave_unused("labels of a recording's regions", count=not is_speaker)
    return label if is_speaker else ""
