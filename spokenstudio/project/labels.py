"""Adding, changing, merging and removing labels, together with the decisions that use them."""

import tomllib
from collections.abc import Iterable
from typing import Any

from spokenstudio.bundled import RESOURCES
from spokenstudio.corpus.decision import ENTITIES, Kind
from spokenstudio.corpus.editing.marking import spell_out, unmark
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.edit import Edit
from spokenstudio.project.project import Project
from spokenstudio.project.records import Label

# Okabe and Ito's colours first, which colour-blind people can tell apart, then some of Paul Tol's.
PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#b8a800"),
    *("#785ef0", "#882255", "#44aa99", "#997700", "#6699cc"),
)
DIGIT_KEYS = "123456789"
LETTER_KEYS = "ABGHIKMOPQRSTUVWYZ"  # The letters that no command takes.
TERMS = "terms"  # The setting that holds the term list.

_BATCH = 2000


def presets() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "labels" / "presets.toml").read_text(encoding="utf-8"))


def add_preset(project: Project, edit: Edit, name: str) -> None:
    for entry in presets()[name]["labels"]:
        add_label(project, edit, entry["name"], entry.get("numeric", False), entry["meaning"])


def add_missing_labels(project: Project, edit: Edit, names: Iterable[str]) -> None:
    """A label that a preset counts as numeric, such as MONEY, starts as numeric here too."""
    known = {label.name for label in project.labels()}
    numeric = {
        entry["name"] for name in ("call-centre", "irex") for entry in presets()[name]["labels"] if "numeric" in entry
    }
    for name in names:
        if name not in known:
            known.add(name)
            add_label(project, edit, name, name.upper() in numeric)


def add_label(project: Project, edit: Edit, name: str, is_numeric: bool = False, meaning: str = "") -> None:
    """With the least used colour and the first free digit. Nothing happens if the name is taken."""
    labels = project.labels()
    if not name.strip():
        raise StudioError("a label needs a name")
    if any(label.name == name for label in labels):
        return
    colour = min(PALETTE, key=[label.colour for label in labels].count)
    key = next((key for key in DIGIT_KEYS if all(label.key != key for label in labels)), "")
    edit.put_label(Label(0, name, colour, key, is_numeric, meaning))


def change_label(project: Project, edit: Edit, label: Label, progress: Progress = SILENT) -> None:
    """Store a label's new name, colour or key. Another label that had the key loses it."""
    labels = {other.id: other for other in project.labels()}
    before = labels.pop(label.id, None)
    if not label.name.strip():
        raise StudioError("a label needs a name")
    if any(other.name == label.name for other in labels.values()):
        raise StudioError(Message("there is already a label '{0}'; merge the two if they are the same", label.name))
    if before is None or before == label:
        return
    for other in labels.values():
        if label.key and other.key == label.key:
            edit.put_label(other._replace(key=""))
    edit.put_label(label)
    if label.name != before.name:
        _relabel(project, edit, before.name, label.name, progress)


def remove_label(project: Project, edit: Edit, label: Label, into: str | None, progress: Progress = SILENT) -> None:
    """Its entities take the label `into`, or become unknown."""
    names = {other.id: other.name for other in project.labels()}  # Another window may have renamed either.
    name = names.pop(label.id, None)
    if into is not None and into not in names.values():
        raise StudioError(Message("there is no other label '{0}' to merge into", into))
    if name is not None:
        edit.remove_label(label.id)
        _relabel(project, edit, name, into, progress)


def _relabel(project: Project, edit: Edit, old: str, new: str | None, progress: Progress) -> None:
    ids = project.touched([ENTITIES])
    for first in progress.each(range(0, len(ids), _BATCH)):
        for row in project.rows(ids[first : first + _BATCH]):
            edit.change_utterance(row, _relabelled(row.utterance, old, new))
    if old in (terms := project.setting(TERMS, {})).values():
        renamed = {term: new if label == old else label for term, label in terms.items()}
        edit.put_setting(TERMS, {term: label for term, label in renamed.items() if label})


def _relabelled(utterance: Utterance, old: str, new: str | None) -> Utterance:
    theirs = [d for d in utterance.decisions if d.layer == ENTITIES and d.value == old]
    if not theirs:
        return utterance
    if new is not None:
        # To reject one label where the other is marked says nothing once the two are one.
        alternative = {old: new, new: old}
        marked = {d.statement for d in utterance.decisions if d.kind is Kind.MARK}
        kept = (
            d
            for d in utterance.decisions
            if d.kind is not Kind.REJECTION or (*d.layer_span, alternative.get(d.value)) not in marked
        )
        return utterance.with_decisions(d._replace(value=new) if d in theirs else d for d in kept)
    if any(decision.kind is Kind.MARK for decision in theirs):
        utterance = spell_out(utterance, ENTITIES)
    for decision in theirs:
        if decision.kind is Kind.ADJUDICATION:  # What it overruled must not come back.
            utterance = unmark(utterance, ENTITIES, decision.start, decision.end)
    return utterance.with_decisions(d for d in utterance.decisions if d not in theirs)
