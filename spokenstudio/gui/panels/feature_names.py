"""A feature's name in plain words: `pos-1 word = 名詞 銀行` becomes `名詞 銀行 · part of speech before, word`."""

import re

from spokenstudio.gui.language import tr

_TERM = re.compile(r"([a-z_]+?)(\d?)([+-]\d+)?")
_SCRIPTS = str.maketrans("KHTDNS", "漢あア0数#")


def plain_name(feature: str) -> str:
    reasons = {
        "the same words were tagged": tr("the same words were tagged"),
        "what the words mean here": tr("what the words mean here"),
    }
    if feature in reasons:
        return reasons[feature]
    template, equals, values = feature.partition(" = ")
    if template == "pattern":
        return tr("looks like {what}").format(what=_pattern_titles().get(values, values))
    terms = [term for term in map(_TERM.fullmatch, template.split()) if term and _name_of(term[1])]
    if not equals or len(terms) < len(template.split()) or tr(feature) != feature:
        return tr(feature)
    parts = values.split(" ") if len(values.split(" ")) == len(terms) else [values]
    shown = " ".join(_plain_value(term[1], value) for term, value in zip(terms, parts, strict=False))
    return f"{shown} · {', '.join(dict.fromkeys(_at_offset(term[1], int(term[3] or 0)) for term in terms))}"


def _at_offset(attribute: str, offset: int) -> str:
    near = {-1: tr("{what} before"), 0: "{what}", 1: tr("{what} after")}
    farther = tr("{what} {count} before") if offset < 0 else tr("{what} {count} after")
    return near.get(offset, farther).format(what=_name_of(attribute), count=abs(offset))


def _name_of(attribute: str) -> str:
    """An attribute's name, or "" if it has none. The boundary task's are made of parts, as in `next_head_pos`."""
    if name := _names().get(attribute):
        return name
    for prefix, owner in _owners().items():
        if attribute.startswith(f"{prefix}_") and (name := _name_of(attribute[len(prefix) + 1 :])):
            return owner.format(what=name)
    return ""


def _plain_value(attribute: str, value: str) -> str:
    if value in ("<edge>", "<end>", "<none>", "*"):
        return "∅"
    if attribute in ("shape", "size", "unknown"):
        return value.translate(_SCRIPTS)
    if attribute == "run_place":
        return {"B": tr("first"), "M": tr("middle"), "E": tr("last"), "S": tr("alone")}.get(value, value)
    # The most specific level of a part of speech says enough.
    return value.replace("-一般", "").rpartition("-")[2] if "pos" in attribute else value


def _pattern_titles() -> dict[str, str]:
    return {
        **dict.fromkeys(("noun", "compound"), tr("a common noun")),
        **dict.fromkeys(("foreign", "proper", "brand", "capitalised"), tr("a proper noun")),
        **dict.fromkeys(("full_name", "name", "foreign_name"), tr("a person's name")),
        **dict.fromkeys(("address", "place", "terrain", "modifier"), tr("a place name")),
        **dict.fromkeys(("institution", "body"), tr("an organisation")),
        **dict.fromkeys(("date", "year", "day_word"), tr("a date")),
        **dict.fromkeys(("duration", "period"), tr("a length of time")),
        **dict.fromkeys(("quantity", "number"), tr("a quantity")),
        "facility": tr("a facility"),
        "acronym": tr("an acronym"),
        "event": tr("an event"),
        "people": tr("a people or a language"),
        "money": tr("an amount of money"),
        "percent": tr("a percentage"),
        "time": tr("a time of day"),
        "ordinal": tr("an ordinal number"),
    }


def _owners() -> dict[str, str]:
    """Whose attribute a prefix makes it; the longer of two prefixes first."""
    return {
        "next_constituent": tr("next constituent's {what}"),
        "previous_constituent": tr("previous constituent's {what}"),
        "next_phrase": tr("next phrase's {what}"),
        "previous_phrase": tr("previous phrase's {what}"),
        "next": tr("next bunsetsu's {what}"),
        "second": tr("second bunsetsu's {what}"),
        "third": tr("third bunsetsu's {what}"),
        "previous": tr("previous bunsetsu's {what}"),
        "last_verb": tr("last predicate's {what}"),
        "verb": tr("next predicate's {what}"),
        "head": tr("head's {what}"),
        "first": tr("first word's {what}"),
        "onward": tr("{what} after any fillers"),
        "backward": tr("{what} before any fillers"),
    }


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
        **dict.fromkeys(("left", "right"), tr("neighbouring character")),
        **dict.fromkeys(("type_left", "type_right"), tr("neighbouring script")),
        "listed": tr("filler list"),
        "echo": tr("said again"),
        "joined": tr("no space before"),
        "rule": tr("rule"),
        "edge": tr("place in the turn"),
        "filler": tr("filler"),
        "space": tr("space"),
        "seconds": tr("pause in seconds"),
        "pause": tr("pause, for this talk"),
        "tail_word": tr("particle"),
        "inner_word": tr("inner particle"),
        "words": tr("length in words"),
        "predicate": tr("is a predicate"),
        "constituent": tr("constituent ends"),
        "to_verb": tr("bunsetsu to a predicate"),
        "since_verb": tr("bunsetsu since a predicate"),
        "to_topic": tr("bunsetsu to は"),
        "since_topic": tr("bunsetsu since は"),
        "bunsetsu": tr("chance of a bunsetsu end"),
        "link": tr("chance of a link"),
        "clause": tr("chance of a clause end"),
        "clause_type": tr("clause type"),
    }
