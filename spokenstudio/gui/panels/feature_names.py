"""A feature's name in plain words: `pos-1 word = 名詞 銀行` becomes `名詞 銀行 · part of speech−1, word`."""

import re

from spokenstudio.gui.language import tr

_TERM = re.compile(r"([a-z_]+?)(\d?)([+-]\d+)?")
_SCRIPTS = str.maketrans("KHTDNS", "漢あア0数#")


def plain_name(feature: str) -> str:
    template, equals, values = feature.partition(" = ")
    terms = [_TERM.fullmatch(term) for term in template.split()]
    names = _names()
    if not equals or not all(term and term[1] in names for term in terms):
        return tr(feature)
    found = [term for term in terms if term]
    parts = values.split(" ") if len(values.split(" ")) == len(found) else [values]
    shown = " ".join(_plain_value(term[1], value) for term, value in zip(found, parts, strict=False))
    # The value first: it says most, and the end of the line may be cut off.
    return f"{shown} · {', '.join(dict.fromkeys(names[term[1]] + (term[3] or '').replace('-', '−') for term in found))}"


def _plain_value(attribute: str, value: str) -> str:
    if value in ("<edge>", "<end>"):
        return "∅"
    if attribute in ("shape", "size", "unknown"):
        return value.translate(_SCRIPTS)
    if attribute == "run_place":
        return {"B": tr("first"), "M": tr("middle"), "E": tr("last"), "S": tr("alone")}.get(value, value)
    # The most specific level of a part of speech says enough.
    return value.replace("-一般", "").rpartition("-")[2] if "pos" in attribute else value


def _names() -> dict[str, str]:
    return {
        "word": tr("word"),
        "lower": tr("word, any case"),
        "lemma": tr("dictionary form"),
        "shape": tr("script"),
        "size": tr("script and length"),
        "first": tr("beginning"),
        "last": tr("ending"),
        "pos": tr("part of speech"),
        "inflection": tr("inflection"),
        "form": tr("inflected form"),
        "unknown": tr("not in the dictionary"),
        "unit": tr("compound"),
        "unit_pos": tr("compound's part of speech"),
        "unit_last": tr("compound's ending"),
        "run_last": tr("last noun"),
        "run_place": tr("place among the nouns"),
        "run_first_pos": tr("first noun's kind"),
        "run_last_pos": tr("last noun's kind"),
        "run_after": tr("word after the nouns"),
        "term": tr("term list"),
    }
