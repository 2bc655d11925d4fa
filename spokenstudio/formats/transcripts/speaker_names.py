"""Finding the speakers' names that open a transcript's lines, and telling them from prose that has a colon."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse

_NUMBERED = r"(?:(?i:speaker|spk|unknown speaker)|話者|発話者|発言者|スピーカー|参加者)[ _]?(?:\d{1,3}|[A-ZＡ-Ｚ?])"
_COLON = re.compile(
    r"\s{0,9}(?:>> ?|- )?(?:\*\*)?(?P<name>[^\s:：。!?！？「」\"<>{}*][^\t:：。!?！？「」\"<>{}*]{0,119}?)"
    r"(?:\*\*)?[ \u3000]?(?:：|:(?!//|(?<=[0-9]:)[0-9]))(?:\*\*)?\s*"
)
_BEFORE_A_QUOTATION = re.compile(r"\s{0,9}(?P<name>[^\s「」。、,!?！？]{1,12})\s{0,9}(?=「[^「」]*+」\s*$)")
# The commonest way to set a name off comes first.
_STYLES = (
    _COLON,
    re.compile(
        r"\s{0,9}(?:- )?[\[［【(（＜〈](?P<name>speaker \?|[^\[\]［］【】()（）＜＞〈〉。、,!?！？]{1,30})"
        r"[\]］】)）＞〉]\s*+(?=\S)"
    ),
    _BEFORE_A_QUOTATION,
    re.compile(r"(?P<name>[^\s。、,!?！？「」\"（][^\t\u3000。、,!?！？「」\"]{0,29})[\t\u3000＞）]\s*+(?=[^\t]+$)"),
    re.compile(rf"\s{{0,9}}(?P<name>{_NUMBERED})\s*$"),
)
_ALONE = re.compile(r"\s{0,9}(?P<name>[^\s。、.!?！？「」:：][^。、.!?！？「」:：]{0,39})$")
_SURELY_A_SPEAKER = re.compile(
    rf"[A-ZＡ-Ｚ]{{1,2}}[0-9０-９]{{0,3}}|{_NUMBERED}|(?:話者|発話者|発言者)[ _]?\w{{1,3}}|(?:Mr|Mrs|Ms|Dr)\.? .+"
    r"|.+(?:さん|氏|君|様|さま|先生|委員|長)|客|顧客|店員|先生|学生|司会|オペレーター?|担当者?|聞き手|話し手"
    r"|(?i:unknown speaker|agent|customer|caller|operator|interviewer|interviewee|host|guest|chair|speaker[ _]?\w{1,3})"
)
_NO_SPEAKER = re.compile(
    r"(?i)title|date|time|place|subject|note|warning|error|example|source|ps|re|tip|info|debug|url|tel|attendees"
    r"|participants|https?|music|applause|laugh(?:s|ter|ing)?|noise|inaudible|crosstalk|silence|sighs?|coughs?"
    r"|(?:step|day|week|chapter|section|part|lesson|rule|item|figure|table|page|verse|scene) [0-9IVX]{1,4}"
    r"|(?:mon|tues|wednes|thurs|fri|satur|sun)day|age|address|city|phone|e-?mail|ingredients|prep|serves|total"
    r"|日時|日付|場所|件名|題名|議題|タイトル|出席者|参加者|注|注意|例|備考|出典|音楽|拍手|笑い?|雑音|咳|間|沈黙"
    r"|[\d\W]+|[@＠%％#].*"
)
_FILLER_TAG = re.compile(r"[FDＦＤ][2２]?[ \u3000ぁ-ゖ]|[A-Z?笑泣咳][ \u3000]")
_CAPITALISED = re.compile(r"[A-ZÀ-Þ][^\s,]*(?: (?:[a-z]{2,3} )?[A-ZÀ-Þ0-9(][^\s,]*){0,4}")
_ROLE = re.compile(r"(?<=\S) ?[(（].*[)）]$")
_NOMINAL = ("名詞", "接尾辞", "接頭辞", "記号", "補助記号", "空白")
_MOST_WORDS = 3
_MOST_CHARACTERS = 30
_NEARLY_ALL = 0.8
_LOOKED_UP = 50  # Of the names that come once, in the dictionary.


class Named(NamedTuple):
    speaker: str
    text: str


@dataclass(frozen=True)
class Names:
    """The speakers of a file's lines."""

    style: re.Pattern[str] = _COLON
    speakers: frozenset[str] = field(default_factory=frozenset)
    share: float = 0.0  # Of the lines that one of them opens.
    are_likely: bool = False
    are_sure: bool = False
    are_nominal: bool = False  # Half of them or more.

    def split(self, line: str) -> Named | None:
        found = _split(line, self.style)
        return found if found and found.speaker in self.speakers else None


def names_in(lines: Sequence[str]) -> Names:
    """The names that open the lines, by the way of setting names off that fits best."""
    found = (_names(lines, style) for style in _STYLES)
    return max(found, key=lambda names: (names.are_likely, names.share))


def names_above(lines: Sequence[str]) -> Names:
    """Names on lines of their own, with no sign to set them off. They must come back, and look the part."""
    counts = Counter(found.speaker for line in lines if (found := _split(line, _ALONE)))
    usual = [name for name, count in counts.most_common(_LOOKED_UP) if count > 1]
    if 4 * sum(counts[name] for name in usual) >= len(lines):  # Spares ordinary text the loading of the dictionary.
        usual = list(filter(_is_a_person, usual))
    if len(usual) < 2 or not 0.25 <= (share := sum(counts[name] for name in usual) / len(lines)) <= 0.5:
        return Names()
    return Names(_ALONE, frozenset(filter(_is_a_person, counts)), share, are_likely=True)


def before_colon(line: str) -> Named | None:
    """The name before a colon and the rest, judged by this line alone."""
    found = _split(line, _COLON)
    return found if found and _is_short(found.speaker) and not found.speaker.isdigit() else None


def could_be_a_name(text: str) -> bool:
    """Whether a line or a cell could hold a name and nothing else."""
    is_phrase = re.search(r"[。!?！？「」]|(?<![A-Z])(?<!Jr|Sr)[.、,]$", text) is not None
    return 0 < len(text) <= 2 * _MOST_CHARACTERS and not is_phrase and not _NO_SPEAKER.fullmatch(text)


def are_names(texts: Sequence[str]) -> bool:
    """Whether lines that stand where names could are names: they come back, or look the part."""
    counts = Counter(texts)
    if not counts or sum(count for text, count in counts.items() if could_be_a_name(text)) < 0.9 * len(texts):
        return False
    usual = [text for text, _ in counts.most_common(_LOOKED_UP)]
    if len(counts) <= 0.7 * len(texts):
        return 2 * sum(map(is_nominal, usual)) >= len(usual) or (len(counts) <= 0.2 * len(texts))
    return len(counts) <= 8 and all(map(_is_a_person, counts))


def is_a_name(text: str) -> bool:
    if _SURELY_A_SPEAKER.fullmatch(text):
        return True
    return not text.isascii() and all(word.entry.pos[2] == "人名" for word in analyse(text, JAPANESE))


def _names(lines: Sequence[str], style: re.Pattern[str]) -> Names:
    counts = Counter(found.speaker for line in lines if (found := _split(line, style)))
    is_on_nearly_all = counts.total() >= _NEARLY_ALL * len(lines)
    is_diarized = any(line.lstrip().startswith("(speaker ") for line in lines[:1])  # By whisper.cpp.
    if style is not _COLON and counts.total() < 2 and not is_diarized:
        return Names()
    numbers = [name for name in counts if name.isdigit()]
    if len(numbers) > 0.7 * sum(counts[name] for name in numbers):  # Those of a list never come back.
        counts = Counter({name: count for name, count in counts.items() if not name.isdigit()})
    # Meeting software prints any display name, while typed transcripts have short ones among lines of prose.
    counts = Counter(
        {
            name: count
            for name, count in counts.items()
            if (is_on_nearly_all and (_is_short(name) or count > 1 or is_nominal(name)))
            or (count > 1 and _is_short(name))
            or name.isdigit()
            or is_nominal(name)
        }
    )
    named = counts.total()
    if not named:
        return Names()
    usual = [name for name, _ in counts.most_common(_LOOKED_UP)]
    share = named / len(lines)
    look_the_part = 2 * sum(map(is_a_name, usual)) >= len(usual)
    come_back = len(counts) > 1 and len(counts) <= 0.7 * named
    take_turns = len(counts) > 1 and any(_split(line, style) for line in lines[:30])
    if style is _COLON:
        are_sure = named > 1 and ((share >= 0.5 and (come_back or look_the_part)) or (take_turns and look_the_part))
        is_one_or_few = len(counts) == 1 or (len(counts) <= 8 and all(map(_CAPITALISED.fullmatch, counts)))
        are_likely = (come_back and take_turns) or (named > 1 and share >= _NEARLY_ALL and is_one_or_few)
        are_likely |= named > 1 and look_the_part and _split(lines[0], style) is not None  # One person's long turns.
    else:
        are_sure = all(re.fullmatch(_NUMBERED, name) for name in usual)
        # Lists are lettered, and Kaldi's keys numbered, with the same signs; but those never come back.
        are_likely = come_back and (look_the_part or (share >= 0.5 and 2 * sum(map(is_nominal, usual)) > len(usual)))
    are_nominal = 2 * sum(map(is_nominal, usual)) >= len(usual)
    return Names(style, frozenset(counts), share, are_sure or are_likely, are_sure, are_nominal)


def _split(line: str, style: re.Pattern[str]) -> Named | None:
    if not (found := style.match(line)):
        return None
    name = found["name"].strip().removeprefix("＊")  # As CHAT has it, in full width.
    if name[:1] + name[-1:] in ("[]", "【】") and not re.search(r"[\[【]", name[1:]):
        name = name[1:-1].strip()
    is_number = style is _COLON and name.isdigit() and len(name) <= 2 and not line[found.end() :][:1].isdigit()
    if not name or (_NO_SPEAKER.fullmatch(name) and not is_number) or (style is not _COLON and _FILLER_TAG.match(name)):
        return None
    text = line[found.end() :]
    return Named(name, text.rstrip()[1:-1] if style is _BEFORE_A_QUOTATION else text)


def _is_short(name: str) -> bool:
    return len(name) <= _MOST_CHARACTERS and len(name.split()) <= _MOST_WORDS and not re.search("[、,|]", name)


def _is_a_person(text: str) -> bool:
    return is_a_name(text) or (" " in text and is_nominal(text))


def is_nominal(name: str) -> bool:
    """Capitalised, or in Japanese all nouns: no part of a sentence."""
    name = _ROLE.sub("", name)
    if _SURELY_A_SPEAKER.fullmatch(name) and len(name) <= 12:
        return True
    if re.search("[ぁ-鿿]", name):
        return all(word.entry.pos[0] in _NOMINAL for word in analyse(name, JAPANESE))
    return _CAPITALISED.fullmatch(name.replace(", ", " ", 1)) is not None
