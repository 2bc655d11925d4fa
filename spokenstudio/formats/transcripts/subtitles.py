"""SRT and WebVTT: an utterance for each cue, or for each voice in it."""

import html
import re
from collections.abc import Iterable, Iterator
from functools import partial

from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import clock_text, read_times
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.timeline import timed

_TIMING = re.compile(r"\s{0,9}([0-9０-９]\S{0,20}[0-9０-９])\s{0,9}-->\s{0,9}(\S*)")
_VTT_BLOCK = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?(?:\s([^<>]*))?>")
_RUBY = re.compile(r"<rt>[^<]*(?:</rt>)?")
_VTT_TAG = re.compile(r"</?(?:[ciubv]|ruby|lang)(?:[. ][^<>]*)?>|<[0-9:.]+>")
_SRT_TAG = re.compile(r"</?(?:[ibu]|font(?: [^<>]*)?)>", re.IGNORECASE)
_SRT_POSITION = re.compile(r"\{\\an?[0-9]{1,2}\}")
_SRT_SPEAKER = re.compile(r"\[([^\n]{1,80}?)\]: ")

_Lines = list[tuple[int, str]]


def recognise_vtt(source: Source) -> bool:
    return any(line.startswith("WEBVTT") for line in source.head[:2])


def recognise_srt(source: Source) -> bool:
    timings = (_TIMING.match(line) for line in source.head[:4])
    return any(timing and ":" in timing[1] and ":" in timing[2] for timing in timings)


def read(source: Source, is_vtt: bool) -> Iterator[Utterance]:
    language = source.options.language or detect_language(" ".join(line for line in source.head if "-->" not in line))
    for (number, timing), *body in _cues(source, is_vtt):
        written = _TIMING.match(timing)
        assert written is not None
        start, end = read_times(written[1], written[2] or "(nothing)", source, number)
        payload = "\n".join(line for _, line in body)
        for speaker, said in _vtt_voices(payload) if is_vtt else _srt_voices(payload):
            if text := join_words((line.strip() for line in said.split("\n")), language)[0]:
                yield Utterance(text, speaker=speaker, start=start, end=end, line=number)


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
            output.lose("texts that look like formatting", _srt_voices(line) != [(speaker, text)])
        output.write(f"{number}\n{start} --> {end}\n{line}\n\n")


def _cues(source: Source, is_vtt: bool) -> Iterator[_Lines]:
    """Each from its timing on. Editors lose blank lines between cues, and add some inside them."""
    cue: _Lines = []
    for block in source.blocks():
        timings = [at for at, (_, line) in enumerate(block) if _TIMING.match(line)]
        if not timings and is_vtt and _VTT_BLOCK.match(block[0][1]):
            continue
        if not timings and (broken := [number for number, line in block[:2] if re.match(r"[^a-z]*:.*->", line[:60])]):
            raise source.error("expected a cue's times, as in 00:00:01,500 --> 00:00:03,000", broken[0])
        for at, (number, line) in enumerate(block):
            if _TIMING.match(line):
                if at != timings[0] and cue[-1][1].strip().isdigit():
                    cue.pop()
                if at == 0 and len(cue) > 2 and cue[-1][0] > cue[-2][0] + 1 and cue[-1][1].strip().isdigit():
                    cue.pop()
                yield from filter(None, [cue])
                cue = [(number, line)]
            elif cue and not (timings and at < timings[0]):  # What stands above a timing is the cue's name.
                cue.append((number, line))
    yield from filter(None, [cue])


def _vtt_voices(payload: str) -> list[tuple[str, str]]:
    # Whisper's tools name speakers as they do in SRT.
    named = _SRT_SPEAKER.match(payload)
    parts = [named and named[1], *_VOICE.split(_RUBY.sub("", payload[named.end() if named else 0 :]))]
    return [
        (html.unescape(speaker or "").strip(), html.unescape(_VTT_TAG.sub("", said or "")))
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
