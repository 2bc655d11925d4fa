"""First suggestions, from parts of speech, common clause endings, punctuation and pauses.

Each layer has a list of rules, and the first that holds at a gap gives its chance of being a boundary.
"""

from typing import NamedTuple

import numpy as np

from spokenstudio.boundaries.decided import VALUES
from spokenstudio.boundaries.gaps import INSIDE, NOWHERE, TURN_END, Gaps, holds, then
from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, SENTENCE, YES
from spokenstudio.learning.arrays import Bools, Floats, Ints

_OTHER_TYPES = 0.1  # Of a clause rule's chance, the share that the types it does not name have together.
_FULL_STOPS = "。 ｡ . ? !"
_CLOSING = f"{_FULL_STOPS} 、 ､ , 」 』 ) 】 ” … ..."
_TITLES = "mr mrs ms dr prof st vs no inc corp co ltd jr etc"
_UNFINISHED = "a an the and or but of to for with from in on at by my our your their if because uh um"


class Rule(NamedTuple):
    name: str
    holds: Bools
    chance: float
    value: str = YES


class Verdicts(NamedTuple):
    """The rule that holds at each gap on one layer, and its probabilities."""

    names: list[str]
    chosen: Ints  # Of the names, for each gap.
    probabilities: Floats  # Gap by value.


class _Around:
    """Tests on the words around each gap: 0 is the word before it, closing punctuation apart, and 1 the word after."""

    def __init__(self, gaps: Gaps) -> None:
        self.gaps = gaps
        self.is_closing = gaps.has("lower", _CLOSING)
        last = gaps.last_where(~self.is_closing)
        self.rows = {offset: gaps.moved(gaps.here if offset > 0 else last, offset) for offset in range(-2, 3)}

    def at(self, offset: int, mask: Bools) -> Bools:
        return holds(mask, self.rows[offset])

    def word(self, offset: int, values: str) -> Bools:
        return self.at(offset, self.gaps.has("lower", values))

    def lemma(self, offset: int, values: str) -> Bools:
        return self.at(offset, self.gaps.has("lemma", values))

    def pos(self, offset: int, values: str) -> Bools:
        return self.at(offset, self.gaps.has("pos1", values) | self.gaps.has("pos2", values))

    def form(self, offset: int, values: str) -> Bools:
        return self.at(offset, self.gaps.has("form", values))

    def inflects(self, offset: int) -> Bools:
        return self.pos(offset, "動詞 形容詞 助動詞 接尾辞-形容詞的 接尾辞-動詞的")


def apply_rules(gaps: Gaps) -> dict[str, Verdicts]:
    """The rules' verdicts by layer. The link's chances are for a gap at which a bunsetsu ends."""
    around = _Around(gaps)
    bunsetsu = _verdicts(BUNSETSU, _bunsetsu_rules(around), 0.97)
    is_bunsetsu = bunsetsu.probabilities[:, 1] > 0.5
    clause = _verdicts(CLAUSE, _clause_rules(around, is_bunsetsu), 0.03)
    sentence = _verdicts(SENTENCE, _sentence_rules(around, is_bunsetsu, clause.probabilities), 0.02)
    is_break = (clause.probabilities[:, 1:3].sum(axis=1) > 0.5) | (sentence.probabilities[:, 1] > 0.5)
    link = _verdicts(LINK, _link_rules(around, is_bunsetsu, is_break), 0.35)
    return {BUNSETSU: bunsetsu, LINK: link, CLAUSE: clause, SENTENCE: sentence}


def _verdicts(layer: str, rules: list[Rule], otherwise: float) -> Verdicts:
    rules = [*rules, Rule("no rule", np.ones_like(rules[0].holds), otherwise)]
    values = VALUES[layer][1:]
    chances = []
    for rule in rules:
        shares = [1 - _OTHER_TYPES if value == rule.value else _OTHER_TYPES / 3 for value in values]
        chances.append([1 - rule.chance, *(rule.chance * share / sum(shares) for share in shares)])
    chosen = np.argmax([rule.holds for rule in rules], axis=0)
    return Verdicts([rule.name for rule in rules], chosen, np.array(chances, np.float32)[chosen])


def _bunsetsu_rules(w: _Around) -> list[Rule]:
    gaps = w.gaps
    noun = "名詞 接尾辞-名詞的 記号"
    after_te = w.word(0, "て で") & w.pos(0, "助詞-接続助詞")
    copula = w.word(0, "で じゃ") | (w.word(-1, "で") & w.word(0, "は も"))
    light_verb = w.lemma(1, "する できる 出来る いたす 致す くださる 下さる いただく なさる")
    is_dependent = w.pos(1, "動詞-非自立可能 形容詞-非自立可能")
    return [
        Rule("English", ~gaps.is_japanese, 0.01),
        Rule("before punctuation", w.at(1, w.is_closing), 0.01),
        Rule("after punctuation", gaps.has("lower", "。 、 ? !"), 0.99),
        Rule("end of an utterance", gaps.edges != INSIDE, 0.98),
        Rule("edge of a filler", gaps.is_filler != w.at(1, gaps.is_filler), 0.95),
        Rule("before a particle or an ending", w.pos(1, "助詞 助動詞 接尾辞 形状詞-助動詞語幹 名詞-助動詞語幹"), 0.01),
        Rule("after a prefix", w.pos(0, "接頭辞 補助記号-括弧開"), 0.01),
        Rule("inside a dictionary word", w.at(0, _continues_a_unit(gaps)), 0.02),
        Rule("before a helping verb", is_dependent & (after_te | w.form(0, "連用形-一般") & w.pos(0, "動詞")), 0.05),
        Rule("copula", copula & w.lemma(1, "ある ない ござる"), 0.1),
        Rule("noun and light verb", w.pos(0, noun) & light_verb, 0.04),
        Rule("という", w.word(0, "と って") & w.word(1, "いう") & ~w.pos(2, "助詞-接続助詞"), 0.3),
        Rule("かもしれない", w.word(-1, "か") & w.word(0, "も") & w.lemma(1, "しれる"), 0.05),
        Rule("after a noun of time", w.at(0, gaps.has("pos", "名詞-普通名詞-副詞可能")), 0.6),
        Rule("compound noun", w.pos(0, f"{noun} 形状詞 接尾辞-形状詞的") & w.pos(1, "名詞 記号"), 0.1),
        Rule("beside a symbol", w.pos(1, "補助記号-一般 補助記号-括弧閉") | w.pos(0, "補助記号-一般"), 0.1),
    ]


def _continues_a_unit(gaps: Gaps) -> Bools:
    return np.array([word.position in "BM" for word in gaps.words_by_row], bool)


def _clause_rules(w: _Around, is_bunsetsu: Bools) -> list[Rule]:
    gaps = w.gaps
    joins = w.pos(0, "助詞-接続助詞")
    but = (joins & w.word(0, "が けど けれど し")) | (w.word(-1, "けど けれど") & w.word(0, "も ね"))
    because = w.word(-1, "の ん") & w.pos(-1, "助詞-準体助詞") & w.word(0, "で に")
    polite = w.lemma(0, "です ます") | (w.lemma(-1, "です ます") & w.word(0, "た ん う")) | w.word(0, "ください 下さい")
    modifies = w.word(1, "こと もの 時 とき ため 場合 わけ ところ")
    plain = w.inflects(0) & w.form(0, "終止形-一般 命令形 意志推量形")
    return [
        Rule("inside a bunsetsu", ~is_bunsetsu, 0.005),
        Rule("filler", gaps.is_filler, 0.03),
        Rule("けど, が or し", but, 0.93, "strong"),
        Rule("polite て", joins & w.word(0, "て") & w.lemma(-1, "です ます"), 0.9, "strong"),
        Rule("ので or のに", because, 0.9, "weak"),
        Rule("a condition", w.word(0, "たら なら だら たり") & w.pos(0, "助動詞 助詞"), 0.85, "weak"),
        Rule("について and the like", joins & w.word(-2, "に") & w.word(-1, "つい よっ おい 対し 関し とっ"), 0.15),
        Rule("a joining particle", joins | (w.pos(-1, "助詞-接続助詞") & w.word(0, "も は から")), 0.8, "weak"),
        Rule("a polite ending", polite & ~modifies, 0.95, "absolute"),
        Rule("a final particle", w.pos(0, "助詞-終助詞"), 0.88, "absolute"),
        Rule("full stop after a predicate", gaps.has("lower", _FULL_STOPS) & w.inflects(0), 0.97, "absolute"),
        Rule("full stop", gaps.has("lower", _FULL_STOPS), 0.9, "manual"),
        Rule("a plain ending", plain & ~modifies, 0.7, "absolute"),
        Rule("a quotation", w.word(0, "と って") & (w.inflects(-1) | w.pos(-1, "助詞-終助詞")), 0.65, "weak"),
        Rule("a continuing form", w.pos(0, "動詞 助動詞") & w.form(0, "連用形-一般") & ~w.word(0, "に"), 0.6, "weak"),
        Rule("an interjection", w.pos(0, "感動詞"), 0.55, "absolute"),
    ]


def _sentence_rules(w: _Around, is_bunsetsu: Bools, clause: Floats) -> list[Rule]:
    gaps = w.gaps
    english = ~gaps.is_japanese
    is_end = gaps.edges != INSIDE
    is_untimed_end = is_end & np.isnan(gaps.seconds)
    is_long = (gaps.pauses > 0.5) & (gaps.seconds > 0.5)
    is_dot = gaps.has("lower", ".")
    is_initial = w.at(0, gaps.has("size", "A1 a1")) & ~w.word(0, "i")
    is_quote = gaps.has("lower", "\" ' ’") & gaps.follows_closely  # A closing one.
    after_stop = gaps.last_where(gaps.has("lower", _FULL_STOPS)) > gaps.last_where(~w.is_closing & ~is_quote)
    goes_on = w.pos(0, "助詞-格助詞 助詞-係助詞 連体詞 接続詞 副詞") | w.word(0, _UNFINISHED) | gaps.is_filler
    is_predicate = w.inflects(0) & ~w.form(0, "連用形-一般 連用形-ニ 仮定形-一般")
    return [
        Rule("before punctuation", ~is_end & w.at(1, w.is_closing | is_quote), 0.005),
        Rule("an abbreviation", english & is_dot & ~is_end & (w.word(0, _TITLES) | is_initial), 0.1),
        Rule("a dot in a name", is_dot & w.at(1, gaps.follows_closely) & ~w.pos(1, "名詞 代名詞 接続詞 副詞"), 0.1),
        Rule("before a particle", ~is_end & w.pos(1, "助詞 助動詞"), 0.01),
        Rule("a full stop", after_stop, 0.98),
        Rule("a comma", gaps.has("lower", "、 ,"), 0.03),
        Rule("inside a bunsetsu", ~english & ~is_bunsetsu, 0.005),
        Rule("an absolute clause end", clause[:, 1] > 0.55, 0.9),
        Rule("a strong clause end and a break", (clause[:, 2] > 0.5) & (is_long | is_untimed_end), 0.65),
        Rule("a clause that goes on", clause[:, 2:4].sum(axis=1) > 0.5, 0.1),
        Rule("an unfinished phrase", goes_on, 0.02),
        Rule("the end of a turn", is_untimed_end | (gaps.edges >= TURN_END), 0.8),
        Rule("a long pause", is_long, 0.7),
        Rule("a predicate at an utterance's end", is_end & is_predicate, 0.6),
        Rule("an English utterance's end", english & is_end & (gaps.seconds > 0.25), 0.6),
        Rule("a short pause", is_end | (gaps.seconds > 0.25), 0.25),
    ]


def _link_rules(w: _Around, is_bunsetsu: Bools, is_break: Bools) -> list[Rule]:
    gaps = w.gaps
    first = then(w.rows[1], gaps.next_where(~gaps.is_filler))
    last = then(first, gaps.next_where(is_bunsetsu))
    before_predicate = (first != NOWHERE) & (gaps.last_where(gaps.is_predicate)[last] >= first)
    ends_the_sentence = before_predicate & holds(is_break, last)
    modifies = w.word(0, "の や な") | w.pos(0, "連体詞") | w.form(0, "連体形-一般")
    return [
        Rule("nothing follows", first == NOWHERE, 0.02),
        Rule("filler", gaps.is_filler, 0.03),
        Rule("a large break", is_break, 0.05),
        Rule("before the last predicate", ends_the_sentence, 0.9),
        Rule("a conjunction", w.pos(0, "接続詞 感動詞"), 0.15),
        Rule("a comma", gaps.has("lower", "、 ,"), 0.15),
        Rule("a modifier of a noun", modifies, 0.9),
        Rule("a topic", w.word(0, "は"), 0.15),
        Rule("a clause", w.pos(0, "助詞-接続助詞"), 0.35),
        Rule("before a predicate", before_predicate, 0.88),
        Rule("と between nouns", w.word(0, "と") & w.pos(-1, "名詞 接尾辞 代名詞"), 0.65),
        Rule("a case before a noun", w.pos(0, "助詞"), 0.15),
    ]
