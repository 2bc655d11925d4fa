"""A feature's name in plain words: `pos-1 word = 名詞 銀行` becomes `tag −1, word: 名詞 銀行`."""

import re

from spokenstudio.gui.language import tr

_TERM = re.compile(r"([a-z_]+?)(\d?)([+-]\d+)?")


def plain_name(feature: str) -> str:
    template, equals, values = feature.partition(" = ")
    terms = [_TERM.fullmatch(term) for term in template.split()]
    names = _names()
    if not equals or not all(term and term[1] in names for term in terms):
        return tr(feature)
    # The value first: it says most, and the end of the line may be cut off.
    return f"{values} · {', '.join(names[term[1]] + (term[3] or '').replace('-', '−') for term in terms if term)}"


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
