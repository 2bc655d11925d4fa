"""Candidate spans: stretches of words that look like a named entity of some sort, before any model has a say."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spokenstudio.corpus.label_kinds import DATE, MONEY, ORGANISATION, PERCENT, PERSON, PLACE, TIME
from spokenstudio.corpus.tokenizer import Entry, Word
from spokenstudio.entities import number_patterns as numbers
from spokenstudio.learning.word_attributes import character_type


class Pattern(NamedTuple):
    name: str
    extent: float  # The prior probability that a match is an entity, with just these edges.
    kind: str = ""  # What a match is before any tag says otherwise.
    typicality: float = 0.0  # The prior probability that such an entity is of that kind.
    unity: float = 1.0  # How far one match's label speaks for all the others.


class Candidate(NamedTuple):
    first: int  # Indices of words, the last excluded.
    last: int
    pattern: int  # Its index in PATTERNS.


# Model files count by indices into this list, so a new pattern goes at the end.
PATTERNS = (
    Pattern("noun", 0.05, unity=0.05),
    Pattern("compound", 0.15, unity=0.05),
    Pattern("foreign", 0.5, unity=0.1),
    Pattern("proper", 0.4, unity=0.15),
    Pattern("full_name", 0.95, PERSON, 0.97),
    Pattern("name", 0.75, PERSON, 0.9),
    Pattern("foreign_name", 0.85, PERSON, 0.7, 0.5),
    Pattern("address", 0.9, PLACE, 0.95),
    Pattern("place", 0.85, PLACE, 0.8),
    Pattern("terrain", 0.9, PLACE, 0.65),
    Pattern("facility", 0.85, unity=0.6),
    Pattern("institution", 0.85, ORGANISATION, 0.8, 0.6),
    Pattern("body", 0.25, ORGANISATION, 0.8, 0.6),
    Pattern("brand", 0.65, ORGANISATION, 0.6, 0.3),
    Pattern("acronym", 0.5, ORGANISATION, 0.5, 0.3),
    Pattern("event", 0.8, unity=0.5),
    Pattern("people", 0.85, unity=0.6),
    Pattern("capitalised", 0.7, unity=0.15),
    Pattern(MONEY, 0.9, MONEY, 1.0),
    Pattern(PERCENT, 0.9, PERCENT, 1.0),
    Pattern(TIME, 0.85, TIME, 1.0),
    Pattern(DATE, 0.9, DATE, 1.0),
    Pattern(numbers.YEAR, 0.7, DATE, 0.95),
    Pattern(numbers.DURATION, 0.8, TIME, 0.55),
    Pattern(numbers.PERIOD, 0.8, DATE, 0.55),
    Pattern(numbers.DAY_WORD, 0.4, DATE, 0.95),
    Pattern(numbers.ORDINAL, 0.7),
    Pattern(numbers.QUANTITY, 0.8, unity=0.6),
    Pattern("number", 0.25, unity=0.3),
    Pattern("modifier", 0.4, PLACE, 0.9),
)
_NUMBER_OF = {pattern.name: number for number, pattern in enumerate(PATTERNS)}

# Each word becomes one letter (see `_letter`), and names are found as regular expressions over those letters.
# By letter: administrative units, terrain, facilities, organisations (q: even with no proper noun), events, what
# stays out of a name, peoples, and dots between names.
_ENDINGS = {
    "a": "都 道 府 県 市 区 町 村 郡 州 国 王国 共和 合衆 公国 共和国 合衆国 帝国 連邦 地区",
    "t": "山 川 島 湾 峠 海 湖 岳 洋 海峡 半島 諸島 列島 平野 盆地 山脈 大陸 地方 地域 圏 沖 岬",
    "f": "駅 線 寺 神社 港 空港 橋 公園 城 館 ホテル ビル 球場 スタジアム ドーム 劇場 街道 道路 通り 教会 原発 店 工場",
    "q": "協会 学会 連盟 機構 財団 銀行 新聞 大学 研究所 省 庁 党 県警 府警 地裁 高裁 地検",
    "o": "会 連合 組合 機関 法人 社 会社 証券 保険 生命 商事 物産 工業 産業 製作所 電機 電力 電鉄 鉄道 "
    "航空 建設 製薬 放送 テレビ 通信 出版 グループ ホールディングス 大 高校 学校 学園 学院 学部 病院 "
    "センター 局 署 院 部 課 所 軍 海軍 陸軍 空軍 隊 艦隊 団 政府 議会 警察 クラブ チーム",
    "e": "戦 戦争 大戦 海戦 事件 事故 大会 選手権 杯 カップ 五輪 オリンピック 祭 地震 震災 革命 選挙",
    "h": "氏 さん 様 さま 君 くん ちゃん 殿 ら たち 達 容疑 被告 選手 監督 先生 教授 社長 会長 首相 大統領 "
    "大臣 議員 知事 市長 代表 側 内 等 間 製 産 系 的 出身 以外 以来 向け 発 行き 前 元 同 両 各 現 旧 全",
    "g": "人 語 族 教",
    "d": "・ = ＝ &",
}
_LETTER_OF = {word: letter for letter, words in _ENDINGS.items() for word in words.split()}
_NOUN = "[PpLCBKAknatfqoegd]"
_NAMED = rf"(?={_NOUN}*?[PpLCBKA])"
_NAMES = re.compile(
    "|".join(
        f"(?P<{name}>{pattern})"
        for name, pattern in (
            ("address", rf"(?:[LC]+a+)+L?(?!{_NOUN})"),
            ("institution", rf"(?:{_NAMED}{_NOUN}+o|(?!d){_NOUN}+q)(?![knfeqo])"),
            ("body", rf"(?<!{_NOUN})[knatfqoeg]+o(?!{_NOUN})"),
            ("facility", rf"{_NAMED}{_NOUN}+f(?!{_NOUN})"),
            ("event", rf"{_NAMED}{_NOUN}+e(?!{_NOUN})"),
            ("terrain", rf"[LCPpBKn]*[LCPpBK]t+(?!{_NOUN})"),
            ("people", r"[LCB]g"),
            ("full_name", r"Pp|(?=[PpKLkAd]*[Pp])[PpKLkA]+(?:d[PpKLBkA]+)+"),
            ("foreign_name", rf"[Kk](?:d[KLBk])*dK(?!{_NOUN})|K(?:d[KLBk])+(?!{_NOUN})"),
            ("name", r"[Pp]+(?![KBAk])"),
            ("place", rf"(?<![nk])[LC]+(?!{_NOUN})|[LC](?=d)"),
            ("modifier", r"(?:[LC]a+)+|[LC](?=[nk])"),
            ("brand", rf"B+(?!{_NOUN})"),
            ("acronym", rf"A(?!{_NOUN})"),
            ("foreign", rf"[KA]+(?!{_NOUN})"),
            ("proper", rf"(?=[PpLCBKA]){_NOUN}*[PpLCBKA]"),
        )
    )
)
_RUN = re.compile(rf"(?!d){_NOUN}{{1,24}}(?<!d)")
_DOT_OF_A_LIST = re.compile(r"(?<=[qofe])d|d(?=Pp)")  # Between two names, where others lie inside one.
_CAPITALISED = re.compile("X+")
_TITLES = ("Mr", "Mrs", "Ms", "Miss", "Dr", "Prof", "Professor")
_BEFORE_A_PERSON = re.compile(rf"\b(?:(?:{'|'.join(_TITLES)})\.?|name is|name['’]s) $")
_ORGANISATION_ENDINGS = (
    *("Bank", "Inc", "Corp", "Corporation", "Company", "Ltd", "LLC", "Group", "Airlines"),
    *("University", "College", "Institute", "Association", "Foundation", "Agency", "Council"),
)
_COUNTER = re.compile(r"c{1,2}|[nkKAatfqoeg](?![nkKA])")


def candidates(text: str, words: Sequence[Word]) -> list[Candidate]:
    """The candidate spans. Numbers and names do not overlap; a run of nouns that is neither may lie around a name."""
    if not words:
        return []
    letters = "".join([_letter(word.entry, word.unit) for word in words])
    is_japanese = words[0].entry.pos[0] != "*"
    found = list(_numbers(text, words, letters, is_japanese))
    for first, last, _ in found:
        letters = f"{letters[:first]}{'-' * (last - first)}{letters[last:]}"
    if not is_japanese:
        return [*found, *_english_names(text, words, letters)]
    letters = _DOT_OF_A_LIST.sub("-", letters.replace("c", "n"))
    for run in _RUN.finditer(letters):
        first, last = run.span()
        names = [
            Candidate(*match.span(), _NUMBER_OF[match.lastgroup or ""])
            for match in _NAMES.finditer(letters, first, last)
        ]
        found += names
        if not names or names[0][:2] != (first, last):
            found.append(Candidate(first, last, _NUMBER_OF["compound" if last - first > 1 else "noun"]))
    return found


def _english_names(text: str, words: Sequence[Word], letters: str) -> Iterator[Candidate]:
    """Runs of capitalised words, but no single one that may only open a sentence. Cue words give some a kind."""
    for run in _CAPITALISED.finditer(letters):
        first, last = run.span()
        first += words[first].entry.surface.rstrip(".") in _TITLES
        if first == last:
            continue
        start = words[first].start
        if _BEFORE_A_PERSON.search(text, max(start - 12, 0), start):
            yield Candidate(first, last, _NUMBER_OF["name"])
        elif last - first > 1 and words[last - 1].entry.surface.rstrip(".") in _ORGANISATION_ENDINGS:
            yield Candidate(first, last, _NUMBER_OF["institution"])
        elif last - first > 1 or (first and letters[first - 1] != "."):
            yield Candidate(first, last, _NUMBER_OF["capitalised"])


def _numbers(text: str, words: Sequence[Word], letters: str, is_japanese: bool) -> Iterator[Candidate]:
    matches = list((numbers.JAPANESE_NUMBERS if is_japanese else numbers.ENGLISH_NUMBERS).finditer(text))
    if not matches:
        return
    firsts = {word.start: at for at, word in enumerate(words)}
    lasts = {word.end: at + 1 for at, word in enumerate(words)}
    reached = 0
    for match in matches:
        name, first, last = match.lastgroup or "", firsts.get(match.start()), lasts.get(match.end())
        if name == numbers.QUANTITY and last is None and _is_one_word_with_its_counter(text, match):
            last, name = lasts.get(match.end() + 1), "counted"
        if first is None or last is None or first < reached:
            continue  # Part of a word, as 一 is of 一般.
        if name == "counted":
            name = numbers.QUANTITY
        elif is_japanese and "N" not in letters[first:last] and match.group() in ("一時", "十分", "一日", "一月"):
            continue  # Adverbs, unless the dictionary sees a numeral.
        elif name in (numbers.ORDINAL, numbers.QUANTITY):
            if is_japanese and "N" not in letters[first:last]:
                continue
            if unit := _COUNTER.match(letters, last):
                last = unit.end()
                last += name == numbers.ORDINAL and last < len(words) and words[last].entry.surface == "目"
            elif name == numbers.QUANTITY:
                name = "number"
        reached = last
        yield Candidate(first, last, _NUMBER_OF[name])


def _is_one_word_with_its_counter(text: str, number: re.Match[str]) -> bool:
    return number.group().isdigit() or text[number.end() : number.end() + 1] == "人"


@lru_cache(maxsize=100_000)
def _letter(entry: Entry, unit: Entry) -> str:
    """The letter that stands for a word in the patterns.

    P: a surname or foreign name. p: a given name. L: a place. C: a country. B: another proper noun.
    K: unknown katakana, or Latin. k: known katakana. A: an acronym. N: a numeral. c: a counter. n: another noun.
    X: a capitalised English word.
    """
    surface, pos = entry.surface, entry.pos
    if pos[0] == "*":
        is_capitalised = surface[0].isupper() and surface.partition("'")[0].partition("’")[0] != "I"
        return "X" if is_capitalised else "." if surface in '.?!:"' else "-"
    if pos[1] == "数詞":
        return "N"
    if len(surface) > 1 and surface.isupper() and character_type(surface[0]) == "A":
        return "A"
    if pos[1] == "固有名詞":
        by_type = {"人名": "p" if pos[3] == "名" else "P", "地名": "C" if pos[3] == "国" else "L"}
        return by_type.get(pos[2], "B")
    if surface in _LETTER_OF and (pos[0] in ("名詞", "接尾辞", "接頭辞") or _LETTER_OF[surface] == "d"):
        return _LETTER_OF[surface]
    if pos[2].startswith("助数詞"):
        return "c"
    script = character_type(surface[0])
    if pos[0] == "名詞" and (script in "Aa" or (script == "T" and entry.is_unknown)):
        return "K"
    is_noun = pos[0] in ("名詞", "接頭辞") or pos[:2] == ("接尾辞", "名詞的")
    if is_noun and unit.pos[1] == "固有名詞":
        return "B"
    return "-" if not is_noun or pos[2] == "副詞可能" else "k" if script == "T" else "n"
