"""The kinds of named entity that can be suggested before any is tagged, and the names that labels for them go by."""

from collections.abc import Iterable
from unicodedata import normalize

PERSON, PLACE, ORGANISATION = "person", "place", "organisation"
DATE, TIME, MONEY, PERCENT = "date", "time", "money", "percent"
NUMERIC_KINDS = (DATE, TIME, MONEY, PERCENT)
KINDS = (PERSON, PLACE, ORGANISATION, *NUMERIC_KINDS)

# The most telling first: beside GPE, as in OntoNotes, LOC is for mountains and rivers.
_NAMES = {
    PERSON: "person per psn people 人名 人物 氏名 人物名",
    PLACE: "gpe place location loc 地名 場所",
    ORGANISATION: "organization organisation org company 組織名 組織 法人名 会社名 企業名 会社 企業 団体",
    DATE: "date dat 日付 日付表現 年月日",
    TIME: "time tim 時刻 時間 時間表現 時刻表現",
    MONEY: "money mny price 金額 金額表現 価格 値段",
    PERCENT: "percent percentage pnt 割合 割合表現 パーセント",
}


def kinds_by_name(labels: Iterable[str]) -> dict[str, str]:
    """The kinds of those labels that have a well-known name. Each kind goes to one label at most."""
    known = {normalize("NFKC", label).strip().lower(): label for label in labels}
    named = (
        (next((known[name] for name in names.split() if name in known), ""), kind) for kind, names in _NAMES.items()
    )
    return {label: kind for label, kind in named if label}
