"""Transcribers' tags, as `(F えー)`, `<エー>` and `d<カン>`: fillers become decisions, and tags leave the text.

Ordinary writing has brackets too, so a file is taken to use tags only if it holds one that prose would not.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from spokenstudio.corpus.decision import FILLERS, Decision, Span, completion
from spokenstudio.corpus.editing.deletion import delete
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

_KANA = "ぁ-ゖァ-ヺー〜ｦ-ﾟ"
_JAPANESE = f"{_KANA}一-鿿"
_SOUND = r"<(?:H|Q|FV|VN|P(?::[0-9.-]{1,30})?|雑音|笑|咳|息|泣|ベル|拍手|デモ|フロア発話|フロア笑|朗読間違い)>"
_SOUNDS = re.compile(_SOUND)
_HESITATION = (
    r"(?:[あアえエうウおオんンまマ][ぁァぇェあアえエいイうウおオんンーっッ〜]{0,5}(?:[とト][ーおオ]?)?"
    r"|[あアそソこコ]ー?[のノ][ーおオうウ]{0,2}|なんか|ナンカ|ですね|デスネ|はい|ハイ)"
)
_SURE_SIGN = re.compile(
    rf"[(（](?:[FDＦＤ][2２]?|[R?笑泣咳])[ 　][(<{_JAPANESE}]|\([AWKB] [{_KANA}]{{1,40}};|\(R ×"
    r"|\(F (?i:u+[hm]+|e+[rh]+m?|[ao]+h+|h?m+(?:hm)?|well|like|so|you know|i mean)\)|\(D2? [A-Za-z]{1,3}\)|\(D2? \w+-\)"
    rf"|<{_HESITATION}>|<(?<=d<)[{_JAPANESE}]{{1,20}}>|<(?<=[{_JAPANESE}]<)(?:H|Q|FV|P:[0-9.-]+)>"
)
_TOKEN = re.compile(
    rf"(?P<sound>{_SOUND}|\([?P]\))"
    r"|[(（](?P<tag>[FDＦＤ][2２]?|[MORXL?笑泣咳]|[AWKB](?= [^;]{0,200};))(?:[ 　]|(?<=[FD])(?=[ぁ-ゖ]))"
    rf"|(?P<broken>(?<![A-Za-z])d<[{_JAPANESE}]{{1,20}}>)|(?P<hesitation><[{_KANA}]{{1,12}}>)"
    r"|[{(](?P<written>[^{}()|]{0,60})\|[^{}()|]{0,60}\|(?P<said>[^{}()|]{0,60})[})]"
    r"|(?P<open>[(（])|(?P<close>[)）])|(?P<divider>[;,])"
)
_FILLER_TYPES = {"F": "filler", "Ｆ": "filler", "D": "fragment", "Ｄ": "fragment"}
_DIVIDERS = {"A": ";", "W": ";", "K": ";", "B": ";", "?": ","}
_DEEPEST = 20


@dataclass
class _Found:
    """The tags and fillers of one utterance, by offsets of the tagged text."""

    tags: list[Span] = field(default_factory=list)
    fillers: list[tuple[int, int, str]] = field(default_factory=list)
    is_well_formed: bool = True  # False if a filler's tag is never closed.


@dataclass
class _Opened:
    tag: str  # Empty for an ordinary bracket.
    index: int  # Of its utterance.
    start: int
    end: int
    divider: int | None = None  # Between two forms of the same words, in the same utterance.


def shows_markup(text: str) -> bool:
    return _SURE_SIGN.search(text) is not None


def read_markup(utterances: Sequence[Utterance], source: Source, is_expected: bool = False) -> list[Utterance]:
    """Turn tags into decisions. With any filler tagged, the whole file counts as complete on fillers."""
    if source.options.keep_markup or not (is_expected or shows_markup("\n".join(u.text for u in utterances))):
        return list(utterances)
    found = [_Found() for _ in utterances]
    # Tags may run across a speaker's utterances.
    stacks: dict[tuple[str, str], list[_Opened]] = {}
    for index, utterance in enumerate(utterances):
        stack = stacks.setdefault((utterance.document, utterance.speaker), [])
        _scan(index, utterances, stack, found)
        for opened in [o for o in stack if not o.tag or (o.tag[0] in _FILLER_TYPES and o.index < index)]:
            stack.remove(opened)
            found[opened.index].is_well_formed &= not opened.tag
    for opened in (opened for stack in stacks.values() for opened in stack):
        found[opened.index].is_well_formed = False
    if unclosed := [utterance.line for utterance, own in zip(utterances, found, strict=True) if not own.is_well_formed]:
        source.notes.append(
            Message("Tags that are never closed stay text: {0:,}, the first on line {1}.", len(unclosed), unclosed[0])
        )
    has_fillers = any(own.fillers for own in found)
    cleaned = [_cleaned(utterance, own, has_fillers) for utterance, own in zip(utterances, found, strict=True)]
    spoken = [utterance for utterance, own in zip(cleaned, found, strict=True) if utterance.text or not own.tags]
    if len(spoken) < len(cleaned):
        source.notes.append(Message("Left out {0:,} with a noise or a tag but no word.", len(cleaned) - len(spoken)))
    return spoken


def _scan(index: int, utterances: Sequence[Utterance], stack: list[_Opened], found: list[_Found]) -> None:
    own = found[index]
    for token in _TOKEN.finditer(utterances[index].text):
        start, end = token.span()
        kind = token.lastgroup
        if kind == "sound":
            own.tags.append((start, end))
        elif kind in ("broken", "hesitation"):
            own.tags += [(start, start + 1 + (kind == "broken")), (end - 1, end)]
            own.fillers.append((start, end, "fragment" if kind == "broken" else "filler"))
        elif kind == "said":  # J-CRe3's {as written|its reading|as said}; what is only said is a fragment.
            left, right = token.span("written" if token["written"] else "said")
            own.tags += [(start, left), (right, end), *(s.span() for s in _SOUNDS.finditer(token.string, left, right))]
            own.fillers += [] if token["written"] else [(start, end, "fragment")]
        elif kind in ("tag", "open"):
            if len(stack) < _DEEPEST:
                stack.append(_Opened(token["tag"] or "", index, start, end))
        elif stack and kind == "close":
            _close(stack.pop(), index, end, utterances, found)
        elif stack and _DIVIDERS.get(stack[-1].tag) == token.group() and stack[-1].index == index:
            stack[-1].divider = stack[-1].divider or start


def _close(opened: _Opened, index: int, end: int, utterances: Sequence[Utterance], found: list[_Found]) -> None:
    if not opened.tag:
        return
    first = found[opened.index]
    first_end = end if opened.index == index else len(utterances[opened.index].text)
    first.tags.append((opened.start, opened.end))
    found[index].tags.append((end - 1, end))
    if opened.divider is not None:
        # Of uncertain words the first candidate stays; otherwise the second form, which is the written one.
        first.tags.append((opened.divider, first_end) if opened.tag == "?" else (opened.start, opened.divider + 1))
    if filler_type := _FILLER_TYPES.get(opened.tag[0]):
        first.fillers.append((opened.start, first_end, filler_type))
        if opened.index != index:
            found[index].fillers.append((0, end, filler_type))


def _cleaned(utterance: Utterance, found: _Found, has_fillers: bool) -> Utterance:
    decisions = [completion(FILLERS)] if has_fillers and found.is_well_formed else []
    reached = 0
    for start, end, filler_type in sorted(found.fillers, key=lambda filler: (filler[0], -filler[1])):
        if start >= reached:  # Of nested ones, the outermost.
            decisions.append(Decision(FILLERS, start, end, filler_type))
            reached = end
    marked = utterance.with_decisions([*utterance.decisions, *decisions])
    return delete(marked, found.tags) if found.tags else marked
