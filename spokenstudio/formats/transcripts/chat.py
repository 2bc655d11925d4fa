"""TalkBank's CHAT: a main line for each utterance, whose codes leave the text and whose bullets give its times."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.decision import FILLERS, Decision, completion
from spokenstudio.corpus.language import JAPANESE, detect_language, separator
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

_MAIN_LINE = re.compile(r"\*([^\s:]{1,40}):\s*")
_DEPENDENT_TIER = re.compile(r"%([^\s:]{1,40}):")
# Copying loses the control characters around a bullet's times.
_BULLET = re.compile(
    r'(?:[\x15•·]|(?<!\S))(?:%(?:snd|mov):"[^"]{0,200}"_)?([0-9]{1,10})_([0-9]{1,10})-?(?:[\x15•·]|(?!\S))'
)
_CODE = re.compile(r"\[[^\[\]]*\]|\x15[^\x15]*\x15")
_PAUSE = re.compile(r"\([0-9:.]+\)|#[0-9_#]*")
_STOP = re.compile(r'[.?!,;。、？！‡„]|\+[.!/"]*[.?]')
_STOPS = {"‡": ",", "„": ",", "+...": "...", "+..?": "...?"}
_FULL_WIDTH = {".": "。", ",": "、", "?": "？", "!": "！", "...": "…"}
# Scope, omitted sounds, lengthening, and conversation analysis's marks of overlap, pitch and voice.
_IN_A_WORD = re.compile(r"↫[^↫]*↫|@\S*|\$\S*|[⌈⌉⌊⌋][0-9]?|[():^ˈˌ↑↓⇗↗→↘⇘∞≈≋≡∙∆∇⁎⁇°◉▁▔☺∬Ϋ∮∾↻Ἡ♋⤇⤆§≠‹›“”]")
_FILLER_TYPES = {"&-": "filler", "&+": "fragment"}


def recognise(source: Source) -> bool:
    main_lines = [found for line in source.head if (found := _MAIN_LINE.match(line))]
    if any(line.startswith(("@UTF8", "@Begin", "@Participants:")) for line in source.head[:10]):
        return bool(main_lines) or source.head[0].startswith("@UTF8")
    tiers = sum(line.startswith(("*", "%", "@", "\t")) for line in source.head)
    return len(main_lines) > 1 and all(found[1].isupper() for found in main_lines) and tiers >= 0.8 * len(source.head)


def read(source: Source) -> list[Utterance]:
    utterances = []
    for number, line in _whole_lines(source):
        if main := _MAIN_LINE.match(line):
            utterance = _utterance(main[1], line[main.end() :], source, number)
            if utterance.text:
                utterances.append(utterance)
            else:
                source.leave_unused("utterances without a word", number)
        elif tier := _DEPENDENT_TIER.match(line):
            source.leave_unused(Message("lines of %{0}", tier[1]), number)
        elif line.startswith("@"):
            source.leave_unused("header lines", number, ":" in line)
        elif utterances:
            raise source.error("expected a line that begins with *, %, @ or a tab", number)
        else:
            source.leave_unused("header lines", number)
    if any(utterance.decisions for utterance in utterances):
        return [utterance.with_decisions([*utterance.decisions, completion(FILLERS)]) for utterance in utterances]
    return utterances


def _whole_lines(source: Source) -> Iterator[tuple[int, str]]:
    """The lines with their continuations, which begin with a tab or with the spaces that an editor made of it."""
    first, parts = 0, list[str]()
    for number, line in source.lines():
        if line.strip() and (not parts or (line.lstrip()[0] in "*%@" and line[0] != "\t") or not line[0].isspace()):
            if parts:
                yield first, " ".join(parts)
            first, parts = number, []
        parts += [line.strip()] if line.strip() else []
    if parts:
        yield first, " ".join(parts)


def _utterance(speaker: str, written: str, source: Source, line: int) -> Utterance:
    bullets = [(int(start) / 1000, int(end) / 1000) for start, end in _BULLET.findall(written)]
    start, end = (bullets[0][0], bullets[-1][1]) if bullets else (None, None)
    if start is not None and end is not None and end < start:
        raise source.error(Message("the end ({0}) is before the start ({1})", end, start), line)
    written = _BULLET.sub(" ", written)
    if source.options.keep_markup:
        return Utterance(" ".join(written.split()), speaker=speaker, start=start, end=end, line=line)
    written, codes = _CODE.subn(" ", written)
    source.leave_unused("codes in square brackets", line, codes)
    text, fillers = _said(written, source.options.language or detect_language(written))
    return Utterance(text, speaker=speaker, start=start, end=end, decisions=tuple(fillers), line=line)


def _said(written: str, language: str) -> tuple[str, list[Decision]]:
    """The words that were spoken, repetitions and false starts among them."""
    parts: list[str] = []
    fillers = []
    length = 0
    for token in written.split():
        is_stop = _STOP.fullmatch(token) is not None
        word = _stop(token, language) if is_stop else _word(token.strip("<>"), language)
        if not word or (is_stop and not parts):
            continue
        gap = "" if is_stop or not parts else separator(parts[-1], word, language)
        parts.append(gap + word)
        length += len(parts[-1])
        if filler_type := _FILLER_TYPES.get(token.lstrip("<")[:2]) or ("filler" if "@fp" in token else None):
            start = length - len(word)
            fillers.append(Decision(FILLERS, start, start + len(word.rstrip(",.?!") or word), filler_type))
    return "".join(parts), fillers


def _stop(token: str, language: str) -> str:
    stop = _STOPS.get(token, token[-1])
    return _FULL_WIDTH.get(stop, stop) if language == JAPANESE else stop


def _word(token: str, language: str) -> str:
    """The token's word; "" for a pause, an event, a linker, an omitted or untranscribed word, or another's word."""
    is_omitted = token.startswith("0") and not token[1:2].isdigit()
    if is_omitted or token == "www" or token.startswith(("&=", "&*", "&{", "&}", "+")) or _PAUSE.fullmatch(token):
        return ""
    word = _IN_A_WORD.sub("", re.sub(r"^&[-+~]?", "", token))
    return re.sub("[_+]", "" if language == JAPANESE and not word.isascii() else " ", word).strip()


FORMAT = Format("chat", "CHAT", (".cha",), recognise, read)
