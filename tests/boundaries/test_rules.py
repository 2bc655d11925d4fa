import pytest

from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, SENTENCE, YES


@pytest.mark.parametrize(
    ("layer", "expected"),
    [
        (BUNSETSU, "私は|駅前の|本屋で|勉強していました|"),
        (BUNSETSU, "雨が、|降る。|"),
        (LINK, "私は駅前の|本屋で|勉強していました"),
        (LINK, "赤い|えーと花です"),
        (CLAUSE, "雨が降ったので|休みましたが|明日は行きます|"),
        (SENTENCE, "雨が降ったので休みました|明日は行きます|"),
        (SENTENCE, "これは本。|あれは、ペン。|"),
    ],
)
def test_japanese(rules, said, cut, layer, expected):
    assert cut(rules, [said(expected.replace("|", ""))], layer) == expected


@pytest.mark.parametrize(
    "expected", ["Dr. Lee came.| Did she?| Yes!|", 'He said "stop."| We went to example.org now.|']
)
def test_english_punctuation(rules, said, cut, expected):
    assert cut(rules, [said(expected.replace("|", ""), language="en")], SENTENCE) == expected


def test_english_pauses_and_utterance_ends(rules, said, cut):
    timed = [("sales rose", 0, 1), ("last year", 1.05, 2), ("we thank the", 3.5, 4), ("team", 5.5, 6)]
    passage = [said(text, language="en", start=start, end=end) for text, start, end in timed]
    assert cut(rules, passage, SENTENCE) == "sales rose / last year| / we thank the / team|"
    assert {suggestion.layer for found in rules.suggest([passage]) for suggestion in found} == {SENTENCE}


def test_a_clause_has_no_type_until_one_has_been_seen(rules, said):
    typed = rules.train([[said("晴れたら[3]")]], rules.settings)
    passage = [said("休みましたが行きます")]
    values = [[s.value for s in one.suggest([passage])[0] if s.layer == CLAUSE] for one in (rules, typed)]
    assert values == [[YES, YES], ["strong", "absolute"]]
