from pathlib import Path

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions

REPEATED = (Path(__file__).parent / "files" / "repeated-ids.eaf").read_text(encoding="utf-8")
SPOKEN = [
    ("guide", 0, 2, "どちらから来ましたか"),
    ("visitor", 2.2, 3.8, "長野からです"),
    ("guide", 4, 5.5, "遠かったでしょう"),
    ("visitor", 5.8, 7, "三時間かかりました"),
]
GLOSS = """<TIER TIER_ID="gloss" LINGUISTIC_TYPE_REF="s" PARENT_REF="guide"><ANNOTATION>
<REF_ANNOTATION ANNOTATION_ID="a1" ANNOTATION_REF="a2"><ANNOTATION_VALUE>far</ANNOTATION_VALUE></REF_ANNOTATION>
</ANNOTATION></TIER>"""


def with_gloss(text):
    return text.replace("<LINGUISTIC_TYPE ", GLOSS + "<LINGUISTIC_TYPE ", 1)


def rows(path, **options):
    return [(u.speaker, u.start, u.end, u.text) for u in read_file(path, ReadOptions(**options)).utterances]


@pytest.mark.parametrize("text", [REPEATED, REPEATED.replace('"a2"', '"a1"')], ids=["across tiers", "within a tier"])
def test_repeated_ids_leave_each_tier_its_own_words(write, text):
    assert rows(write("talk.eaf", text)) == SPOKEN


def test_a_repeated_id_refers_to_the_parent_tier(write):
    assert [row[1:] for row in rows(write("talk.eaf", with_gloss(REPEATED)), tiers=("gloss",))] == [(4, 5.5, "far")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (with_gloss(REPEATED.replace('"a1"', '"a2"')), "several annotations have the id 'a2'"),
        (REPEATED.replace('TIER_ID="visitor"', 'TIER_ID="guide"'), "two tiers are named 'guide'"),
        (REPEATED.replace('TIME_SLOT_ID="ts5"', 'TIME_SLOT_ID="ts1"'), "'ts1' is given twice"),
    ],
    ids=["reference", "tier", "time slot"],
)
def test_a_repeat_that_cannot_be_resolved_is_refused_with_its_line(write, text, cause):
    with pytest.raises(StudioError, match=cause) as raised:
        read_file(write("talk.eaf", text))
    assert raised.value.line
