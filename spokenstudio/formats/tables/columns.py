"""Finding a table's header, and which column holds what."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from spokenstudio.errors import StudioError
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.notation import WRITTEN_LAYERS
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

Row = tuple[int, list[str]]  # With its line, or its number in the sheet.

# The better name first, in lower case and without spaces.
_NAMES = {
    "text": "text transcript transcription 発話内容 発言内容 テキスト 本文 書き起こし 文字起こし 転記 utterance "
    "sentence speech content annotation 発話 発言 発話文 内容 文 セリフ dialogue statement",
    "speaker": "speaker speakername speakerid spk participant "
    "話者 話者名 話者id 発話者 発言者 話し手 who name 名前 氏名",
    "start": "start starttime begin begintime onset tmin xmin "
    "開始 開始時刻 開始時間 開始秒 始点 from time timestamp 時刻 時間 タイムスタンプ",
    "end": "end endtime stop offset tmax xmax 終了 終了時刻 終了時間 終了秒 終点 to",
    "duration": "duration dur 継続時間 長さ",
    "document": "document doc documentid docid recording file filename 文書 文書名 ファイル ファイル名 会話id",
    "id": "id utteranceid uttid 発話id 発話番号",
    "note": "note notes comment 備考 メモ コメント",
}
ROLES = tuple(_NAMES)
LAYER_ROLES = {f"decided {layer}": layer for layer in WRITTEN_LAYERS}
META = "meta"

_ALIASES = {role: names.split() for role, names in _NAMES.items()}
_ALIASES |= {role: [role.replace(" ", "")] for role in (*LAYER_ROLES, META)}
_UNIT = re.compile(r"\(.{0,20}\)$|\[.{0,20}\]$|(?<=.)[ _-]+(?:s|sec|seconds|ms|msec|ss\.msec|hh:mm:ss\S*)$")
_MILLISECONDS = re.compile(r"(?<![a-z.])(?:ms|msec|milliseconds)\W*$|ミリ秒", re.I)
HEADER_WITHIN = 20  # Rows.


@dataclass(frozen=True)
class Layout:
    header: int | None  # The header's index among the rows.
    names: list[str]  # A column without a header is called by its number.
    indices: dict[str, int]  # By role.

    def is_in_milliseconds(self, role: str) -> bool:
        return role in self.indices and _MILLISECONDS.search(self.names[self.indices[role]]) is not None


def roles_in(cells: Sequence[str]) -> dict[str, int]:
    """The columns that a header's names stand for."""
    names = [_plain(cell) for cell in cells]
    found = {role: [names.index(alias) for alias in aliases if alias in names] for role, aliases in _ALIASES.items()}
    return {role: indices[0] for role, indices in found.items() if indices}


def find_layout(rows: Sequence[Row], source: Source) -> Layout:
    """The header and the columns' roles, from the first rows that are not blank."""
    asked = _asked(source)
    header = _header(rows, [name for name in asked.values() if name and not name.isdigit()])
    body = [cells for _, cells in rows[0 if header is None else header + 1 :]]
    written = [] if header is None else rows[header][1]
    width = len(written) or max(map(len, body))
    names = [written[at].strip() if written and written[at].strip() else str(at + 1) for at in range(width)]
    names = [name if name not in names[:at] else f"{name} ({at + 1})" for at, name in enumerate(names)]
    chosen = {role: _column_index(name, names, source) for role, name in asked.items() if name}
    indices = {role: at for role, at in roles_in(written).items() if role not in asked and at not in chosen.values()}
    indices |= chosen
    if "text" not in indices or header is None:
        inferred = _inferred_roles(body, width, indices, [role for role in ROLES if role not in asked])
        if "text" not in inferred | indices:
            raise source.error(
                Message("no column holds text; name one as text=NAME. The columns are {0}", ", ".join(names))
            )
        if inferred:
            listed = ", ".join(f"{role}={names[at]}" for role, at in inferred.items())
            source.notes.append(
                Message(
                    "No header names the text, so the columns were taken as {0} and the first row as an utterance.",
                    listed,
                )
                if header is None
                else Message("No header names the text, so the columns were taken as {0}.", listed)
            )
        indices |= inferred
    roles = {at: role for role, at in indices.items()}
    source.columns = {name: roles.get(at, "") for at, name in enumerate(names)}
    return Layout(header, names, indices)


def _asked(source: Source) -> dict[str, str]:
    asked = {}
    for entry in source.options.columns or ():
        role, is_pair, name = entry.partition("=")
        if not is_pair or role.strip().lower() not in _ALIASES:
            raise StudioError(
                Message("'{0}' names no role; write ROLE=COLUMN with one of {1}", entry, ", ".join(ROLES))
            )
        asked[role.strip().lower()] = name.strip()
    return asked


def _header(rows: Sequence[Row], asked_names: list[str]) -> int | None:
    """The row that names most columns; a title above it may happen to name one."""
    candidates = [cells for _, cells in rows[:HEADER_WITHIN]]
    width = max(sum(map(bool, cells)) for cells in candidates)
    wanted = set(map(_plain, asked_names))
    scores = [2 * len(wanted & set(map(_plain, cells))) + len(roles_in(cells)) for cells in candidates]
    best = scores.index(max(scores))
    first_full = next(at for at, cells in enumerate(candidates) if 2 * sum(map(bool, cells)) > width)
    if scores[best] > 1 or (scores[best] and best <= first_full):
        return best
    # Names that we do not know still stand out above a column of numbers.
    below = candidates[first_full + 1 :]
    has_numbers = [any(parse_seconds(cell) is not None for cell in cells) for cells in (candidates[first_full], *below)]
    return first_full if below and not has_numbers[0] and all(has_numbers[1:]) else None


def _column_index(name: str, names: list[str], source: Source) -> int:
    if name in names:
        return names.index(name)
    if _plain(name) in (plain := list(map(_plain, names))):
        return plain.index(_plain(name))
    if name.isascii() and name.isdigit() and 1 <= int(name[:9]) <= len(names):
        return int(name[:9]) - 1
    raise source.error(Message("has no column '{0}'; its columns are {1}", name, ", ".join(names)))


def _inferred_roles(body: list[list[str]], width: int, indices: dict[str, int], wanted: list[str]) -> dict[str, int]:
    """Roles by content: the longest column is the text, a short one that repeats the speaker, two times the extent."""
    free = [at for at in range(width) if at not in indices.values()]
    columns = {at: cells for at in free if (cells := [row[at] for row in body if at < len(row) and row[at].strip()])}
    times = {at: list(map(parse_seconds, cells)) for at, cells in columns.items()}
    numbers = {at: [t for t in found if t is not None] for at, found in times.items() if None not in found}
    words = sorted(columns.keys() - numbers.keys(), key=lambda at: (fmean(map(len, columns[at])), at))
    inferred = {"text": words.pop()} if words and "text" not in indices else {}
    for at in words[:1]:
        if len(set(columns[at])) <= max(2, len(columns[at]) * 0.7):
            inferred["speaker"] = at
    for at in numbers:
        is_counter = all(cell.isdigit() for cell in columns[at]) and numbers[at][-1] - numbers[at][0] == len(body) - 1
        pairs = zip(numbers[at], numbers.get(at + 1, ()), strict=False)
        if at + 1 in numbers and not is_counter and all(start <= end for start, end in pairs):
            inferred |= {"start": at, "end": at + 1}
            break
    else:
        clocks = (at for at in numbers if all(":" in cell for cell in columns[at]))
        inferred |= dict(zip(["start"], clocks, strict=False))
    return {role: at for role, at in inferred.items() if role in wanted and role not in indices}


def _plain(name: str) -> str:
    return re.sub(r"[\s_.#*:-]", "", _UNIT.sub("", unicodedata.normalize("NFKC", name[:100]).strip().lower()))
