"""SRT and WebVTT: an utterance for each cue, or for each voice in it."""

import html
import re
from collections.abc import Iterable, Iterator
from functools import partial

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import clock_text, parse_seconds, read_times
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.cues import Cue, Line, find_speakers, utterances_of
from spokenstudio.formats.transcripts.roll_up import unrolled
from spokenstudio.formats.transcripts.timeline import timed
from spokenstudio.networks.word_times import TimedWord

_TIMING = re.compile(r"\s{0,9}([0-9０-９]\S{0,20}[0-9０-９])\s{0,9}-->\s{0,9}(\S*)")
_SETTINGS = re.compile(r"(?:\s++(?:align|line|position|size|vertical|region|[XY][12]|[ALTSD]):\S++)*+\s*+")
_VTT_BLOCK = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?(?:\s([^<>]*))?>")
_WEBEX_NAME = re.compile(r'[0-9]+ "(.{1,80})" \([0-9]+\)')
_RUBY = re.compile(r"<rt>[^<]*(?:</rt>)?|<rp>[^<]*(?:</rp>)?")
_VTT_TAG = re.compile(r"</?(?:[ciubv]|ruby|lang|font)(?:[. ][^<>]*)?>")
_WORD_TIME = re.compile(r"<((?:[0-9]{1,6}:){1,2}[0-9]{2}[.,][0-9]{1,3})>")
_HIGHLIGHT = re.compile(r"<u>([^<>]{1,80})</u>")
_SRT_TAG = re.compile(r"</?(?:[ibu]|c(?:\.[\w.]*)?|font(?: [^<>]*)?)>", re.IGNORECASE)
_SRT_POSITION = re.compile(r"\{\\an?[0-9]{1,2}\}")
_SRT_SPEAKER = re.compile(r"\[([^\n]{1,80}?)\]: ")

_Lines = list[tuple[int, str]]


def recognise_vtt(source: Source) -> bool:
    return any(line.startswith("WEBVTT") for line in source.head[:2])


def recognise_srt(source: Source) -> bool:
    """Whether a cue's times stand near the top, alone on their line. With words beside them, it is timed text."""
    timings = (timing for line in source.head[:4] if (timing := _TIMING.match(line)))
    return any(":" in t[1] and ":" in t[2] and _SETTINGS.fullmatch(t.string, t.end()) for t in timings)


def read(source: Source, is_vtt: bool) -> Iterator[Utterance]:
    cues, highlights = [], []
    for name, (number, timing), body in _cues(source, is_vtt):
        written = _TIMING.match(timing)
        assert written is not None
        start, end = read_times(written[1], written[2] or "(nothing)", source, number)
        if not _SETTINGS.fullmatch(timing, written.end()):
            source.leave_unused("words after a cue's times", number)
        payload = "\n".join(line for _, line in body)
        named = _WEBEX_NAME.fullmatch(name)
        cue = Cue(start, end, number, [])
        for speaker, said in _vtt_voices(payload) if is_vtt else _srt_voices(payload):
            lines = (_line(text, speaker or (named[1] if named else ""), cue, is_vtt) for text in said.split("\n"))
            cue.lines += (line for line in lines if line.text)
        highlights.append([TimedWord(word, start, end) for word in _HIGHLIGHT.findall(payload)])
        cues.append(cue)
    # Whisper's --highlight_words repeats a cue for each of its words, with that word underlined.
    if 2 * sum(len(words) == 1 for words in highlights) > len(cues) > 1:
        for cue, words in zip(cues, highlights, strict=True):
            for line in cue.lines[:1]:
                line.words += words
    cues = unrolled(cues, source)
    find_speakers(cues, source)
    return utterances_of(cues, source)


def write(utterances: Iterable[Utterance], output: Output, is_vtt: bool) -> None:
    write_cues(timed(output.only_spoken(utterances), output), output, is_vtt)


def write_cues(cues: Iterable[Utterance], output: Output, is_vtt: bool) -> None:
    output.write("WEBVTT\n\n" if is_vtt else "")
    for number, cue in enumerate(cues, 1):
        start, end = (clock_text(time or 0, "." if is_vtt else ",") for time in (cue.start, cue.end))
        speaker, text = " ".join(cue.speaker.split()), output.on_one_line(cue.text).strip()
        if is_vtt:
            line = (f"<v {html.escape(speaker, False)}>" if speaker else "") + html.escape(text, False)
            line = f"&#91;{line[1:]}" if _SRT_SPEAKER.match(line) else line
        else:
            line = f"[{speaker}]: {text}" if speaker else text
            # SRT has no escapes.
            output.lose(
                "texts that look like formatting",
                _srt_voices(line) != [(speaker, text)] or bool(_WORD_TIME.search(line)),
            )
        output.write(f"{number}\n{start} --> {end}\n{line}\n\n")


def _cues(source: Source, is_vtt: bool) -> list[tuple[str, tuple[int, str], _Lines]]:
    """Each cue's name, timing and text. Editors lose blank lines between cues, and add some inside them."""
    cues: list[tuple[str, tuple[int, str], _Lines]] = []
    for block in source.blocks():
        timings = {at for at, (_, line) in enumerate(block) if _TIMING.match(line)}
        is_heading = is_vtt and _VTT_BLOCK.match(block[0][1]) is not None
        if not timings and is_heading:
            continue
        if not timings and (broken := [number for number, line in block[:2] if re.match(r"[^a-z]*:.*->", line[:60])]):
            raise source.error("expected a cue's times, as in 00:00:01,500 --> 00:00:03,000", broken[0])
        name = ""
        for at, (number, line) in enumerate(block):
            if at in timings:
                body = cues[-1][2] if cues else []
                if at == 0 and len(body) > 1 and body[-1][0] > body[-2][0] + 1 and body[-1][1].strip().isdigit():
                    body.pop()
                cues.append((name, (number, line), []))
                name = ""
            elif at + 1 in timings and (at == 0 or line.strip().isdigit()):
                name = line.strip()
                source.leave_unused("lines above a cue's times", number, not is_vtt and not name.isdigit())
            elif cues:
                cues[-1][2].append((number, line))
            elif not is_heading and not line.strip().isdigit():
                source.leave_unused("lines above the first cue", number)
    return cues


def _line(written: str, speaker: str, cue: Cue, is_vtt: bool) -> Line:
    """A cue's line with its word times. A time in angle brackets is when the next words begin."""
    parts = _WORD_TIME.split(written)
    texts = [html.unescape(part) if is_vtt else part for part in parts[::2]]
    words = []
    if len(texts) > 1:
        edges = [cue.start or 0.0]
        for time in parts[1::2]:
            edges.append(min(max(parse_seconds(time) or 0.0, edges[-1]), cue.end or 0.0))
        words = list(map(TimedWord, texts, edges, [*edges[1:], cue.end]))
    return Line("".join(texts).strip(), speaker, words)


def _vtt_voices(payload: str) -> list[tuple[str, str]]:
    # Whisper's tools name speakers as they do in SRT.
    named = _SRT_SPEAKER.match(payload)
    parts = [named and named[1], *_VOICE.split(_RUBY.sub("", payload[named.end() if named else 0 :]))]
    return [
        (html.unescape(speaker or "").strip(), _VTT_TAG.sub("", said or ""))
        for speaker, said in zip(parts[::2], parts[1::2], strict=True)
    ]


def _srt_voices(payload: str) -> list[tuple[str, str]]:
    payload = _SRT_POSITION.sub("", payload)
    # A tag that is never closed is more likely a word.
    if any(tag.startswith("</") for tag in _SRT_TAG.findall(payload)):
        payload = _SRT_TAG.sub("", payload)
    named = _SRT_SPEAKER.match(payload)
    return [(named[1], payload[named.end() :]) if named else ("", payload)]


def _format(name: str, title: str, is_vtt: bool) -> Format:
    recognise = recognise_vtt if is_vtt else recognise_srt
    reader, writer = partial(read, is_vtt=is_vtt), partial(write, is_vtt=is_vtt)
    return Format(name, title, (f".{name}",), recognise, reader, writer, holds=(SPEAKERS, TIMES), has_markup=True)


SRT_FORMAT = _format("srt", "SRT subtitles", is_vtt=False)
VTT_FORMAT = _format("vtt", "WebVTT subtitles", is_vtt=True)
