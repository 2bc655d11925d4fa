"""Adding, changing, merging and removing labels, together with the decisions that use them."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

from spokenstudio.bundled import RESOURCES
from spokenstudio.corpus.decision import ENTITIES, Kind
from spokenstudio.corpus.editing.marking import spell_out, unmark
from spokenstudio.corpus.label_kinds import KINDS, NUMERIC_KINDS, kinds_by_name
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
LABEL_KINDS = "label-kinds"  # The setting that holds the kinds that were chosen, by label; "" for none.

_BATCH = 2000


def presets() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "labels" / "presets.toml").read_text(encoding="utf-8"))


def add_preset(project: Project, edit: Edit, name: str) -> None:
    details = {entry["name"]: entry for entry in presets()[name]["labels"]}
    add_missing_labels(project, edit, details, details)


def add_missing_labels(
    project: Project, edit: Edit, names: Iterable[str], details: Mapping[str, Mapping[str, Any]] | None = None
) -> None:
    """Add the labels that the project lacks. `details` are as `details_of` gives them, from a preset or a model."""
    known = {label.name for label in project.labels()}
    for name in names:
        if name in known:
            continue
        known.add(name)
        own = (details or {}).get(name, {})
        kind = own.get("kind", kinds_by_name([name]).get(name))
        add_label(project, edit, name, bool(own.get("numeric", kind in NUMERIC_KINDS)), str(own.get("meaning", "")))
        if own:
            _style_newest(project, edit, str(own.get("colour", "")), str(own.get("key", "")))
            if kind in (*KINDS, "") and kind != kinds_of(project).get(name, ""):
                set_kind(project, edit, name, kind)


def _style_newest(project: Project, edit: Edit, colour: str, key: str) -> None:
    """Give the label that was just added this colour and this key, if they are valid and the key is free."""
    *others, label = project.labels()
    is_free = len(key) == 1 and key in DIGIT_KEYS + LETTER_KEYS and all(other.key != key for other in others)
    is_colour = re.fullmatch(r"#[0-9a-fA-F]{6}", colour)
    styled = label._replace(colour=colour if is_colour else label.colour, key=key if is_free else label.key)
    if styled != label:
        edit.put_label(styled)


def details_of(project: Project) -> dict[str, dict[str, Any]]:
    """All that a model file carries to another project about each label."""
    kinds = kinds_of(project)
    return {
        name: {"colour": colour, "key": key, "numeric": is_numeric, "meaning": meaning, "kind": kinds.get(name, "")}
        for _, name, colour, key, is_numeric, meaning in project.labels()
    }


def kinds_of(project: Project) -> dict[str, str]:
    """The kind of each label that has one: as it was chosen, or else as its name suggests."""
    names, chosen = [label.name for label in project.labels()], project.setting(LABEL_KINDS, {})
    taken = {chosen[name] for name in names if name in chosen}
    inferred = kinds_by_name(name for name in names if name not in chosen)
    kinds = {name: kind for name, kind in inferred.items() if kind not in taken} | chosen
    return {name: kinds[name] for name in names if kinds.get(name)}


def set_kind(project: Project, edit: Edit, name: str, kind: str) -> None:
    """Choose one of KINDS for a label, or "" for none. The other labels keep theirs."""
    edit.put_setting(LABEL_KINDS, project.setting(LABEL_KINDS, {}) | kinds_of(project) | {name: kind})


def add_label(project: Project, edit: Edit, name: str, is_numeric: bool = False, meaning: str = "") -> None:
    """Add a label with the least used colour and the first free digit. Nothing happens if the name is taken."""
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
    if label.name != before.name:
        _move_kind(project, edit, before.name, label.name)
    edit.put_label(label)
    if label.name != before.name:
        _relabel(project, edit, before.name, label.name, progress)


def remove_label(project: Project, edit: Edit, label: Label, into: str | None, progress: Progress = SILENT) -> None:
    """Remove a label. Its entities take the label `into`, or become unknown."""
    names = {other.id: other.name for other in project.labels()}  # Another window may have renamed either.
    name = names.pop(label.id, None)
    if into is not None and into not in names.values():
        raise StudioError(Message("there is no other label '{0}' to merge into", into))
    if name is not None:
        _move_kind(project, edit, name, into)
        edit.remove_label(label.id)
        _relabel(project, edit, name, into, progress)


def _move_kind(project: Project, edit: Edit, old: str, new: str | None) -> None:
    """Hand a label's kind to its new name, or to the label that it is merged into, unless that has one."""
    kinds, chosen = kinds_of(project), project.setting(LABEL_KINDS, {})
    moved = {name: kind for name, kind in chosen.items() if name != old}
    if new is not None and new not in kinds and (old in kinds or old in chosen):
        moved[new] = kinds.get(old, "")
    if moved != chosen:
        edit.put_setting(LABEL_KINDS, moved)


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
        counterpart = {old: new, new: old}
        marked = {d.statement for d in utterance.decisions if d.kind is Kind.MARK}
        kept = (
            d
            for d in utterance.decisions
            if d.kind is not Kind.REJECTION or (*d.layer_span, counterpart.get(d.value)) not in marked
        )
        return utterance.with_decisions(d._replace(value=new) if d in theirs else d for d in kept)
    if any(decision.kind is Kind.MARK for decision in theirs):
        utterance = spell_out(utterance, ENTITIES)
    for decision in theirs:
        if decision.kind is Kind.ADJUDICATION:  # What it overruled must not come back.
            utterance = unmark(utterance, ENTITIES, decision.start, decision.end)
    return utterance.with_decisions(d for d in utterance.decisions if d not in theirs)
