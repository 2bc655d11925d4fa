import pytest

from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.entities.patterns import PATTERNS, candidates


def matches(text):
    words = analyse(text, detect_language(text))
    return {
        (text[words[a].start : words[b - 1].end], PATTERNS[number].name) for a, b, number in candidates(text, words)
    }


@pytest.mark.parametrize(
    ("before", "entity", "after", "pattern"),
    [
        ("", "2024年3月15日", "に開く", "date"),
        ("", "二千二十四年三月十五日", "に開く", "date"),
        ("", "令和元年５月", "から", "date"),
        ("明日の", "午後三時半", "に", "time"),
        ("開始は", "10:30", "です", "time"),
        ("", "五十万円", "を振り込む", "money"),
        ("", "1兆4,000億円", "の赤字", "money"),
        ("それは", "さんぜんえん", "です", "money"),
        ("金利は", "三点五パーセント", "です", "percent"),
        ("", "3年間", "働いた", "period"),
        ("", "第3回", "の会合", "ordinal"),
        ("客は", "2人", "だった", "quantity"),
        ("", "田中角栄", "元首相が来た", "full_name"),
        ("", "鈴木", "さんです", "name"),
        ("", "大阪府堺市", "に住む", "address"),
        ("", "アメリカ", "へ行く", "place"),
        ("", "京都大学", "で学ぶ", "institution"),
        ("it opens on ", "March 3rd, 2021", " in town", "date"),
        ("by ", "june twenty first twenty twenty one", " at the latest", "date"),
        ("call me at ", "two thirty pm", " please", "time"),
        ("it cost ", "$3.5 million", " in all", "money"),
        ("about ", "two hundred and fifty thousand dollars", " a year", "money"),
        ("up ", "twenty five point five percent", " on the year", "percent"),
        ("", "読売新聞", "・産経新聞によると", "institution"),
        ("ニューヨーク・", "田中角栄", "が来た", "full_name"),
        ("my name is ", "Ada Lovelace", " and", "name"),
        ("ask Mr. ", "Babbage", " again", "name"),
        ("Dr ", "Somerville", " is in", "name"),
        ("this is ", "Elm Valley Bank", " calling", "institution"),
        ("we met ", "Ada Lovelace", " there", "capitalised"),
    ],
)
def test_a_pattern_finds_the_whole_entity(before, entity, after, pattern):
    assert (entity, pattern) in matches(before + entity + after)


@pytest.mark.parametrize(
    "text",
    [
        "一般には十分だと思う",
        "一時はどうなるかと",
        "両新聞が報じた",
        "we may march on for a second",
        "Company is coming. Mr",
        "",
        " ",
    ],
)
def test_ordinary_words_match_no_kind(text):
    kinds = {pattern.name for pattern in PATTERNS if pattern.kind}
    assert not kinds & {name for _, name in matches(text)}
