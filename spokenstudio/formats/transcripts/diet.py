"""Minutes of Japan's National Diet, from its search service as JSON or as text: an utterance for each paragraph."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_values import JsonObject, first_objects, objects, string
from spokenstudio.formats.source import Source

_LABEL = re.compile(r"[○◯]([^\s○]{1,60})(?:[\u3000 ]+|$)")
_OF_A_PERSON = re.compile(r".{2,}(?:君|さん|氏|委員|議員|大臣|長|参考人|公述人|証人|政務官)）?")
_BRACKETED_NAME = re.compile(r".*（(.+)）")
_STAGE_DIRECTION = re.compile(r"〔[^〔〕]*〕|（(?:[^（）]{0,30}(?:拍手|者あり)|笑声)）")
# Times of sitting, rules and lists of bills are set deeper than a paragraph's one space.
_NOT_SPEECH = re.compile(r"\u3000{3}|[\s―─—━◇…・-]*$")
_MEETING_KEYS = ("date", "nameOfHouse", "nameOfMeeting", "issue")
_SPEAKER_KEYS = ("speakerGroup", "speakerPosition", "speakerRole")
_WRAPPERS = ("data", "records", "record", "recordData", "meetingRecord", "speechRecord")
_DEEPEST = 12


def recognise_json(source: Source) -> bool:
    has_key = re.search(r'"(?:speechRecord|meetingRecord|speechOrder)"\s*:', source.opening) is not None
    found = first_objects(source) if has_key else []
    return found is None or (bool(found) and "text" not in found[0])


def read_json(source: Source) -> Iterator[Utterance]:
    for line, response in objects(source):
        for speech in _speeches(response, {}, 0):
            order = str(speech.get("speechOrder", "")).removesuffix(".0")
            if order == "0":  # The front matter.
                continue
            names = {key: string(speech, key, source, line) for key in _texts_among(speech)}
            document = " ".join(names[key] for key in _MEETING_KEYS if key in names)
            meta = {key: names[key] for key in _SPEAKER_KEYS if key in names} or None
            lines = re.split(r"\r\n|\r|\n", string(speech, "speech", source, line))
            paragraphs = _paragraphs(((line, text) for text in lines), names.get("speaker", ""), source)
            for count, spoken in enumerate(paragraphs, 1):
                id_ = f"{order}-{count}" if order.isdigit() else ""
                speaker = names.get("speaker", spoken.speaker)
                yield replace(spoken, document=document, id=id_, speaker=speaker, meta=meta)


def recognise_text(source: Source) -> bool:
    """Whether speakers' labels occur in the opening, where the list of those present can fill hundreds of lines."""
    labels = [found[1] for line in source.opening.splitlines() if (found := _LABEL.match(line))]
    people = [label for label in labels if _OF_A_PERSON.fullmatch(label)]
    return 2 * len(people) > len(labels) and (len(people) > 1 or "君" in people[0])


def read_text(source: Source) -> Iterator[Utterance]:
    return _paragraphs(source.lines(), None, source)


def _paragraphs(lines: Iterator[tuple[int, str]], speaker: str | None, source: Source) -> Iterator[Utterance]:
    """An utterance for each paragraph of speech. While `speaker` is None, the lines are front matter."""
    for number, line in lines:
        label = _LABEL.match(line)
        if label and (_OF_A_PERSON.fullmatch(label[1]) or (speaker is not None and line[label.end() :])):
            bracketed = _BRACKETED_NAME.fullmatch(label[1])
            speaker, line = (bracketed[1] if bracketed else label[1]).removesuffix("君"), line[label.end() :]
        text = _STAGE_DIRECTION.sub("", line).strip()
        if speaker is not None and text and not _NOT_SPEECH.match(line):
            yield Utterance(text, language=JAPANESE, speaker=speaker, line=number)
        elif line.strip():
            source.leave_unused("lines of front matter or stage directions", number)


def _speeches(value: Any, meeting: JsonObject, depth: int) -> Iterator[JsonObject]:
    """Each speech with its meeting's fields, under whichever wrappers this version of the service has."""
    if isinstance(value, list) and depth < _DEEPEST:
        for item in value:
            yield from _speeches(item, meeting, depth + 1)
    elif isinstance(value, dict) and depth < _DEEPEST:
        if value.get("speech") is not None:
            yield meeting | value
        meeting = meeting | {key: value[key] for key in _MEETING_KEYS if key in value}
        for key in _WRAPPERS:
            yield from _speeches(value.get(key), meeting, depth + 1)


def _texts_among(speech: JsonObject) -> list[str]:
    return [key for key in ("speaker", *_MEETING_KEYS, *_SPEAKER_KEYS) if speech.get(key) and type(speech[key]) is str]


JSON_FORMAT = Format("diet-json", "Diet minutes, JSON", (), recognise_json, read_json)
TEXT_FORMAT = Format("diet-text", "Diet minutes, text", (), recognise_text, read_text)
