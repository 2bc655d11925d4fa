"""Transcripts typed as `speaker：text`, perhaps after a time. A line without a name goes on with the last speaker."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse, language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.format import SPEAKERS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source

_LINE = re.compile(
    r"\s{0,9}(?:[\[(（]?(?P<time>[0-9]{1,2}(?::[0-9]{2}){1,2}(?:[.,][0-9]{1,3})?)[\])）]?\s{0,9})?"
    r"(?P<speaker>[^\s:：。、,!?！？「」\"<>{}|][^\t:：。、,!?！？「」\"<>{}|]{0,29}?)[ \u3000]?"
    r"(?:：|:(?!//|(?<=[0-9]:)[0-9]))\s*(?P<text>.*)",
    re.DOTALL,
)
_SURELY_A_SPEAKER = re.compile(
    r"[A-ZＡ-Ｚ]{1,2}[0-9０-９]{0,3}|(?:speaker|spk|話者|発話者|発言者)[ _]?\w{1,3}|(?:Mr|Mrs|Ms|Dr)\.? .+"
    r"|.+(?:さん|氏|君|様|さま|先生|委員|長)|客|顧客|店員|先生|学生|司会|オペレーター?|担当者?|聞き手|話し手"
    r"|(?i:agent|customer|caller|operator|interviewer|interviewee|host|guest|chair|speaker[ _]?\w{1,3})"
)
_HEADINGS = {
    *("title", "date", "time", "place", "subject", "note", "warning", "error", "example", "source", "ps", "re"),
    *("tip", "info", "debug", "url", "tel", "attendees", "participants", "http", "https"),
    *(
        "日時",
        "日付",
        "場所",
        "件名",
        "題名",
        "議題",
        "タイトル",
        "出席者",
        "参加者",
        "注",
        "注意",
        "例",
        "備考",
        "出典",
    ),
}
_MOST_WORDS = 3


def recognise(source: Source) -> bool:
    """Prose has colons too, so names must open most lines, and either come back or look like names."""
    names = [found["speaker"] for line in source.head if (found := _spoken_line(line))]
    distinct = set(names)
    if len(names) < 2 or len(names) < 0.5 * len(source.head):
        return False
    come_back = len(distinct) > 1 and len(distinct) <= 0.7 * len(names)
    return come_back or 2 * sum(map(_is_a_name, distinct)) >= len(distinct)


def read(source: Source) -> Iterator[Utterance]:
    speaker = ""
    start = None
    for number, line in source.lines():
        if found := _spoken_line(line):
            speaker, start, line = found["speaker"], parse_seconds(found["time"] or ""), found["text"]
        if line.strip():
            yield Utterance(line.strip(), speaker=speaker, start=start, line=number)
            start = None


def write(utterances: Iterable[Utterance], output: Output) -> None:
    previous: Utterance | None = None
    for utterance in output.only_spoken(utterances):
        speaker, text = " ".join(utterance.speaker.split()), output.on_one_line(utterance.text).strip()
        if previous and previous.document != utterance.document:
            output.write("\n")
        colon = "：" if language_of(utterance) == JAPANESE else ": "
        line = f"{speaker}{colon}{text}" if speaker else text
        found = _spoken_line(line)
        read_back = found["speaker"] if found else previous.speaker if previous else ""
        output.lose("speakers that an import would misread", read_back != speaker)
        output.write(line + "\n")
        previous = utterance


def _spoken_line(line: str) -> re.Match[str] | None:
    found = _LINE.match(line)
    if not found or found["speaker"].lower() in _HEADINGS or found["speaker"].isdigit():
        return None
    return found if len(found["speaker"].split()) <= _MOST_WORDS else None


def _is_a_name(speaker: str) -> bool:
    if _SURELY_A_SPEAKER.fullmatch(speaker):
        return True
    return not speaker.isascii() and all(word.entry.pos[2] == "人名" for word in analyse(speaker, JAPANESE))


FORMAT = Format("dialogue", "Speaker：text", (".txt",), recognise, read, write, holds=(SPEAKERS,), has_markup=True)
