import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenstudio.corpus.consensus import adjudicate, disputed, settle
from spokenstudio.corpus.decision import NO, Decision, Kind, Origin, Stamp, completion
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.editing.correction import retype
from spokenstudio.corpus.network import Hypothesis, make_slot
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.project import labels
from spokenstudio.project.importing import import_utterances
from spokenstudio.project.model_history import KEPT, ModelHistory, ModelRecord
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document, Label

ME, YOU = Stamp("me", "2026", Origin.TYPED), Stamp("you", "2027")
RICH = Utterance(
    "𠮷田 to go",
    language="en",
    speaker="A",
    start=0.0,
    end=1.5,
    tokens=((0, 1), (1, 2), (3, 8)),
    network=(make_slot([("go", 3), ("", 1)], 0.0, 1.0, 0.5),),
    hypotheses=(Hypothesis("go", -1.0), Hypothesis("")),
    note="",
    meta=0,
    extra={"x": [None]},
)
ACTIONS = ["add", "add", "tag", "complete", "retype", "remove", "drop", "label", "setting", "fail"]
ACTIONS += ["undo", "undo", "undo", "redo", "redo", "reopen"]


def act(project, edit, state, action, number):
    """Do it to the project, and return the plain dictionary that the project should now equal."""
    own = [key for key in state if key[0] == "utterance"]
    name = f"doc{number % 2}"
    if action in ("add", "fail"):
        document = state.get(("document", name)) or edit.put_document(Document(0, name))
        utterance = replace(RICH if number % 3 else Utterance("red sky"), document=name, id=uuid4().hex)
        row = edit.add_utterance(document, project.end_position(document) + 1, utterance)
        return state | {("document", name): document, ("utterance", row.id): utterance}
    if action == "setting":
        edit.put_setting("size", [number])
        return state | {("setting",): [number]}
    if action == "label":
        labels.add_label(project, edit, name)
        return state | {("label", name): True}
    if not own:
        return state
    key = own[number % len(own)]
    if action == "remove":
        edit.remove_utterance(key[1])
        return {other: value for other, value in state.items() if other != key}
    if action == "drop":
        document = ("document", state[key].document)
        edit.remove_document(state[document])
        return {k: v for k, v in state.items() if k != document and getattr(v, "document", "") != document[1]}
    changed = {
        "tag": actions.decide(state[key], Decision("entities", 0, 2, str(number), stamp=ME)),
        "complete": marking.complete(state[key], ["entities"], ME),
        "retype": retype(state[key], f"blue sky {number}", ME),
    }[action]
    edit.change_utterance(project.row(key[1]), changed)
    return state | {key: changed}


def state_of(project):
    rows = list(project.all_rows())
    assert all(row.words == word_spans(row.utterance) for row in rows)
    assert sorted(project.touched(["entities"])) == sorted(r.id for r in rows if r.utterance.is_touched(["entities"]))
    tallies = project.tallies(["entities"]).items()
    assert +Counter({id_: tally.total for id_, tally in tallies}) == Counter(row.document for row in rows)
    assert sum(tally.complete for _, tally in tallies) == sum(row.utterance.is_complete("entities") for row in rows)
    assert project.decision_count() == sum(d.kind is not Kind.COMPLETE for r in rows for d in r.utterance.decisions)
    return {
        **{("utterance", row.id): row.utterance for row in rows},
        **{("document", document.name): document.id for document in project.documents()},
        **{("label", label.name): True for label in project.labels()},
        **({("setting",): project.setting("size")} if project.setting("size") else {}),
    }


@settings(max_examples=15)
@given(st.lists(st.tuples(st.sampled_from(ACTIONS), st.integers(0, 5)), min_size=10, max_size=30))
def test_edits_undos_and_reopenings_against_a_list_of_states(steps):
    with tempfile.TemporaryDirectory() as folder:
        project, states, at = Project.create(Path(folder)), [{}], 0
        for action, number in [("add", 1), *steps]:
            before, revision = states[at], project.revision()
            if action == "reopen":
                project.close()
                project = Project(Path(folder))
            elif action in ("undo", "redo"):
                wanted = at + (1 if action == "redo" else -1)
                assert (project.undo(action == "redo") is not None) == (0 <= wanted < len(states))
                at = min(max(wanted, 0), len(states) - 1)
            elif action == "fail":
                with pytest.raises(KeyboardInterrupt), project.edit(action) as edit:
                    act(project, edit, before, action, number)
                    raise KeyboardInterrupt
            else:
                with project.edit(action) as edit:
                    after = act(project, edit, before, action, number)
                if after != before:
                    states, at = [*states[: at + 1], after], at + 1
            assert state_of(project) == states[at]
            keys = (key for key in before | states[at] if key[0] == "utterance")
            assert set(project.changed_since(revision)) == {k[1] for k in keys if before.get(k) != states[at].get(k)}
        project.close()


def labelled(project, *decisions):
    import_utterances(project, [Utterance("red sky mud", "d", "1").with_decisions(decisions)], Path("f"))
    return {label.name: label for label in project.labels()}


def marks(project):
    return [mark[1:4] for mark in settle(project.row(1).utterance).marks("entities")]


def test_renaming_a_label_keeps_disputes_terms_and_undo(project):
    mark = Decision("entities", 0, 3, "A", stamp=ME)
    known = labelled(project, mark, mark._replace(kind=Kind.REJECTION, stamp=YOU), Decision("entities", 4, 7, "B"))
    before = project.row(1)
    with project.edit("Rename") as edit:
        edit.put_setting(labels.TERMS, {"red": "A"})
        labels.change_label(project, edit, known["A"]._replace(name="C", key=known["B"].key))
    assert [d.value for d in disputed(project.row(1).utterance)] == ["C"]
    assert project.setting(labels.TERMS) == {"red": "C"}
    assert {label.name: label.key for label in project.labels()} == {"C": known["B"].key, "B": ""}
    project.undo()
    assert (project.row(1), project.labels()) == (before, list(known.values()))


def test_merging_labels_ends_a_dispute_between_them(project):
    mark = Decision("entities", 0, 3, "A", stamp=ME)
    known = labelled(project, mark, mark._replace(value="B", stamp=YOU), mark._replace(value="B", kind=Kind.REJECTION))
    with project.edit("Merge") as edit:
        labels.remove_label(project, edit, known["A"], "B")
    assert marks(project) == [(0, 3, "B")]
    assert not project.row(1).utterance.rejections("entities")


def test_a_removed_label_leaves_unknown_and_spares_a_colleague(project):
    mine = [Decision("entities", *span, "A", stamp=ME) for span in ((0, 3), (4, 7))]
    known = labelled(project, *mine, completion("entities", ME), Decision("entities", 4, 7, "B", stamp=YOU))
    with project.edit("Remove") as edit:
        labels.remove_label(project, edit, known["A"], None)
    assert marks(project) == [(4, 7, "B"), (8, 11, NO)]
    assert not project.row(1).utterance.is_complete("entities")


def test_removing_the_label_of_an_adjudication_does_not_revive_the_overruled_decision(project):
    mark = Decision("entities", 0, 3, "A", stamp=ME)
    settled = adjudicate(Utterance("red", decisions=(mark, mark._replace(value="B", stamp=YOU))), mark)
    known = labelled(project, *settled.decisions)
    with project.edit("Remove") as edit:
        labels.remove_label(project, edit, known["A"], None)
    assert marks(project) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda project, edit, label: labels.change_label(project, edit, label._replace(name="B")),
        lambda project, edit, label: labels.change_label(project, edit, label._replace(name=" ")),
        lambda project, edit, label: labels.remove_label(project, edit, label, "A"),
        lambda project, edit, label: edit.put_label(Label(0, "\udc80", "")),
    ],
)
def test_refused_changes_of_labels(project, change):
    known = labelled(project, Decision("entities", 0, 3, "A"), Decision("entities", 4, 7, "B"))
    with pytest.raises(StudioError), project.edit("Change") as edit:
        change(project, edit, known["A"])
    assert project.labels() == list(known.values())


def test_two_hundred_models_leave_few_files(tmp_path):
    history = ModelHistory(tmp_path, "entities")
    for revision in range(200):
        history.add(ModelRecord(0, "", "lr", revision, "", 0, None), Path.touch, spared=77)
    numbers = [record.number for record in history.records()]
    assert {200, 199, 77, 1} <= set(numbers)
    assert len(list((tmp_path / "models").iterdir())) == 2 * len(numbers) == 2 * KEPT
