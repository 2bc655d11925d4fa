"""Bringing utterances into a project, all of a file or none of it."""

import getpass
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.consensus import adjudications, disputed, settle
from spokenstudio.corpus.decision import ENTITIES, NO, UNSTAMPED, Stamp
from spokenstudio.corpus.editing.merging import can_merge, merge
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.audio_files import stored_name
from spokenstudio.project.labels import add_missing_labels
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document
from spokenstudio.project.rows import Row, pack_words

_LEAST_LIKENESS = 0.4  # Of the characters of a transcript and of a recogniser's output for the same speech.


@dataclass
class ImportReport:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    overruled: int = 0
    first_document: int | None = None

    def sentences(self) -> list[str]:
        sentences: list[str]
        if not self.added and not self.changed:
            sentences = [Message("Nothing new: every utterance ({0:,}) is already in the project.", self.unchanged)]
        else:
            counts = (
                Message("{0:,} added", self.added),
                Message("{0:,} updated", self.changed),
                Message("{0:,} already there", self.unchanged),
            )
            sentences = [Message("Utterances: {0}.", [count for count in counts if count.arguments[0]])]
        if self.overruled:
            sentences.append(
                Message(
                    "{0:,} marks contradict what the same annotator decided in the window, and were left out; import"
                    " under another annotator's name to keep both.",
                    self.overruled,
                )
            )
        return sentences


def default_annotator() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # The user has no name; on Windows, Python then looks for `pwd`.
        return "annotator"


def import_utterances(
    project: Project,
    utterances: Sequence[Utterance],
    path: Path,
    annotator: str | None = None,
    has_ids: bool = True,
    audio: Mapping[str, Path] | None = None,
    user: str | None = None,
    progress: Progress = SILENT,
) -> ImportReport:
    """Add or merge a file's utterances, as one step to undo.

    A given `annotator` signs the decisions; otherwise they keep the names in the file, or get the `user`'s.
    """
    # Cut before the edit begins: it is the slow part, and the edit locks everyone else out.
    words = {
        (u.document, u.id): pack_words(word_spans(u)) for u in progress.part(0, 0.7, "Cutting words").each(utterances)
    }
    storing = progress.part(0.7, 1, "Storing")
    report = ImportReport()
    with project.edit(Message("Import {0}", path.name)) as edit:
        known = {document.name: document for document in project.documents()}
        stamp = Stamp(annotator or user or default_annotator(), edit.time)
        for arriving in by_document(utterances):
            name = arriving[0].document if has_ids else _name_without_clash(project, known, arriving)
            is_new = name not in known
            record = known.get(name, Document(0, name))
            if record.audio is None and (recording := (audio or {}).get(arriving[0].document)):
                record = record._replace(audio=stored_name(recording, project.folder))
            if record != known.get(name):
                known[name] = record._replace(id=edit.put_document(record))
            document = known[name].id
            report.first_document = report.first_document or document
            position = project.end_position(document)
            new_rows: list[Row] = []
            for utterance in arriving:
                if (done := report.added + report.changed + report.unchanged) % 1000 == 0:
                    storing(done / len(utterances))
                    edit.add_rows(new_rows)
                    new_rows = []
                signed = _signed(utterance, stamp, renames=annotator is not None)
                row = None if is_new else project.row_by_key(document, utterance.id)
                if row is None:
                    position += 1
                    new_rows.append(Row(0, document, position, signed, words[utterance.document, utterance.id]))
                    report.added += 1
                    continue
                if not can_merge(row.utterance, utterance):
                    raise _clash(row.utterance, utterance, path)
                merged, overruled = merge(row.utterance, signed, stamp)
                edit.change_utterance(row, merged)
                report.overruled += overruled
                report.changed += merged != row.utterance
                report.unchanged += merged == row.utterance
            edit.add_rows(new_rows)
        labels = Counter(d.value for u in utterances for d in u.decisions if d.layer == ENTITIES and d.value != NO)
        add_missing_labels(project, edit, (label for label, _ in labels.most_common()))
    return report


def _signed(utterance: Utterance, stamp: Stamp, renames: bool) -> Utterance:
    if not utterance.decisions and not utterance.predicted:
        return utterance
    # Where the file itself holds a dispute, its names stay: one name for both sides would hide it.
    is_edited = len({decision.stamp == UNSTAMPED for decision in utterance.decisions}) > 1  # Since its export.
    renames = (renames or is_edited) and not disputed(utterance) and not adjudications(utterance)

    def stamp_for(own: Stamp) -> Stamp:
        return stamp if own == UNSTAMPED else own._replace(annotator=stamp.annotator) if renames else own

    decisions = (settle(utterance) if renames else utterance).decisions
    signed = (decision._replace(stamp=stamp_for(decision.stamp)) for decision in decisions)
    return replace(utterance, suggestions=(), predicted=()).with_decisions(signed)


def _name_without_clash(project: Project, known: dict[str, Document], arriving: list[Utterance]) -> str:
    """The document for a file without ids: one that is already there only if the texts agree."""
    wanted = arriving[0].document
    for number in count(1):
        name = wanted if number == 1 else f"{wanted} ({number})"
        if name not in known:
            break
        present = {row.utterance.id: row.utterance for row in project.document_rows(known[name].id)}
        if _is_same_speech([(present[u.id], u) for u in arriving if u.id in present]):
            break
    return name


def _is_same_speech(pairs: list[tuple[Utterance, Utterance]]) -> bool:
    """Whether paired utterances are alike. ASR output merges with any text, so `can_merge` is not enough."""
    if not all(can_merge(*pair) for pair in pairs):
        return False
    if any(present.network and arriving.network and present.network != arriving.network for present, arriving in pairs):
        return False
    likeness = [
        Levenshtein.normalized_similarity(fold(present.text), fold(arriving.text))
        for present, arriving in pairs
        if bool(present.network) != bool(arriving.network)
    ]
    return sum(likeness) >= _LEAST_LIKENESS * len(likeness)


def _clash(present: Utterance, arriving: Utterance, path: Path) -> StudioError:
    cause = Message(
        "utterance '{0}' of document '{1}' is already in the project with another text ('{2}'); was it"
        " split or joined? Otherwise give it a new id or document. Nothing of this file was imported",
        arriving.id,
        arriving.document,
        present.text[:30],
    )
    return StudioError(cause, path, arriving.line)
