from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.decision import NO, Decision, Suggestion
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.jobs.bulk import mark_all
from spokenstudio.jobs.search import search
from spokenstudio.jobs.snapshot import runs_around
from spokenstudio.project.importing import import_utterances
from spokenstudio.project.project import Project
from spokenstudio.review.concordance import Searcher
from spokenstudio.review.findings import Query


def found(utterance, query, suggestions=()):
    return list(Searcher(query, ["entities"]).findings(1, utterance, suggestions))


def project_of(folder, utterances):
    project = Project.create(folder)
    named = [replace(u, document=u.document or "d", id=str(at)) for at, u in enumerate(utterances)]
    import_utterances(project, named, Path("f"))
    return project


@pytest.mark.parametrize(
    ("text", "query", "expected"),
    [
        ("𠮷のｶﾞｽとがすとガス", Query("ガス"), ["ｶﾞｽ", "がす", "ガス"]),
        ("ＩＢＭとibm", Query("Ibm"), ["ＩＢＭ", "ibm"]),
        ("か\u3099き", Query("が"), ["か\u3099"]),
        ("a.c abc", Query("a.c"), ["a.c"]),
        ("待って…", Query("."), ["…"]),
        ("１２円と3円", Query(r"\d+円", True), ["１２円", "3円"]),
        ("12円", Query(r"\D", True), ["円"]),
        ("パンとｽｰﾌﾟ", Query("[ァ-ン]ー.", True), ["ｽｰﾌﾟ"]),
        ("（笑）です", Query(r"\（.\）", True), ["（笑）"]),
        ("abc", Query("x*", True), []),
    ],
)
def test_matching(text, query, expected):
    assert [finding.text for finding in found(Utterance(text), query)] == expected


def test_a_bad_pattern():
    with pytest.raises(StudioError, match="not a regular expression"):
        found(Utterance("a"), Query("[", True))


@pytest.mark.parametrize(
    ("query", "starts"),
    [
        (Query("a", state="decided"), [0, 2]),
        (Query("a", state="unknown"), [6]),
        (Query("a", least_confidence=0.5), [4]),
        (Query("a", most_confidence=0.5), []),
        (Query(layer="entities", value="X"), [0, 4]),
        (Query("a", speaker="ヤマ"), [0, 2, 4, 6]),
        (Query("a", speaker="かわ"), []),
    ],
)
def test_filters(query, starts):
    decisions = (Decision("entities", 0, 1, "X"), Decision("entities", 2, 3, NO))
    utterance = Utterance("a a a a", speaker="やまだ", decisions=decisions)
    assert [f.start for f in found(utterance, query, [Suggestion("entities", 4, 5, "X", 0.8)])] == starts


def test_tagging_every_occurrence_is_one_step_and_spares_longer_words(tmp_path):
    with project_of(tmp_path, map(Utterance, ["東京都から京都へ", "「京都」へ", "京都に住む"])) as project:
        places = search(tmp_path, "entities", Query("京都"), None)
        assert [place.is_uncertain for place in places] == [True, False, False, False]
        with project.edit("Correct") as edit:
            edit.change_utterance(project.row(3), replace(project.row(3).utterance, text="奈良に住む"))
        assert mark_all(tmp_path, "Tag", places[1:], "entities", "CITY", "me") == 2
        assert mark_all(tmp_path, "Tag", places[1:], "entities", "CITY", "me") == 0
        assert [f.value for f in search(tmp_path, "entities", Query("京都"), None)] == [None, "CITY", "CITY"]
        project.undo()
        assert (project.decision_count(), project.labels()) == (0, [])


def test_a_decided_topic_is_not_offered_for_tagging(tmp_path):
    decided = Utterance("next item", decisions=(Decision("topics", 0, 0, NO),))
    with project_of(tmp_path, [decided, Utterance("next item")]):
        assert [place.is_uncertain for place in search(tmp_path, "topics", Query("next"), None)] == [True, False]


def test_the_index_follows_the_project(tmp_path):
    heard = Utterance("red sky", network=(make_slot([("red", 2), ("Bread", 1)]), make_slot([("sky", 1)])))

    def hits(text, alternatives=False):
        return [
            (f.row, f.text) for f in search(tmp_path, "entities", Query(text, reaches_alternatives=alternatives), None)
        ]

    with project_of(tmp_path, [heard, Utterance("red sky")]) as project:
        assert (hits("bread"), hits("bread", alternatives=True)) == ([], [(1, "red")])
        with project.edit("Join") as edit:
            edit.change_utterance(project.row(2), replace(heard, id="1"))
            edit.remove_utterance(1)
        assert hits("bread", alternatives=True) == [(2, "red")]
        project.undo()
        assert (hits("sky"), hits("bread", alternatives=True)) == ([(1, "sky"), (2, "sky")], [(1, "red")])


@pytest.fixture(scope="module")
def two_documents(tmp_path_factory):
    utterances = [Utterance("a", document) for document in "ab" for _ in range(14)]
    with project_of(tmp_path_factory.mktemp("runs"), utterances) as project:
        yield project


@given(st.sets(st.integers(1, 28), max_size=7), st.sampled_from([1, 2, 3, 20, None]))
def test_runs_around_against_brute_force(two_documents, ids, context):
    expected = []
    for first in (1, 15):
        own = range(first, first + 14)
        for id_ in own:
            if any(other in own and abs(other - id_) <= (context or 14) for other in ids):
                if id_ == first or not expected or expected[-1][-1] != id_ - 1:
                    expected.append([])
                expected[-1].append(id_)
    runs = runs_around(two_documents, two_documents.rows(sorted(ids, reverse=True)), context)
    assert [[row.id for row in run] for run in runs] == expected
