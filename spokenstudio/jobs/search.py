"""Searching a project. The worker keeps every text folded in memory, and follows the project's changes."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path

from spokenstudio.corpus.decision import ENTITIES, Suggestion
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.review.concordance import Searcher
from spokenstudio.review.findings import Finding, Query
from spokenstudio.tasks import task_named

_ROWS_AT_ONCE = 50


class _Index:
    def __init__(self, folder: Path) -> None:
        self.project = Project(folder)
        self.texts: dict[int, str] = {}
        self._alternatives: dict[int, str] | None = None  # Every word of each network; read when first wanted.
        self._revision = -1

    def refresh(self) -> None:
        if (revision := self.project.revision()) != self._revision:
            changed = dict(self.project.texts(self._revision))
            has_new = bool(self.texts) and not changed.keys() <= self.texts.keys()
            for id_, text in changed.items():
                if text is None:
                    self.texts.pop(id_, None)
                else:
                    self.texts[id_] = fold(text)
            if has_new:  # They belong among the others, not after them.
                self.texts = {id_: self.texts[id_] for id_ in self.project.all_ids()}
            if self._alternatives is not None:
                self._alternatives |= _alternatives_of(self.project.rows(list(changed)))
            self._revision = revision

    def alternatives(self) -> dict[int, str]:
        if self._alternatives is None:
            self._alternatives = _alternatives_of(self.project.all_rows())
        return self._alternatives


def _alternatives_of(rows: Iterable[Row]) -> dict[int, str]:
    networks = ((row.id, row.utterance.network) for row in rows)
    return {id_: fold("\n".join(arc.word for slot in n for arc in slot.arcs)) for id_, n in networks if n}


_index = cache(_Index)


def prepare(folder: Path, progress: Progress = SILENT) -> None:
    """Build the search index, so that the first search is as quick as the rest."""
    index = _index(folder)
    with index.project.snapshot():
        index.refresh()
    analyse("準備", "ja")


def search(folder: Path, task_name: str, query: Query, limit: int | None, progress: Progress = SILENT) -> list[Finding]:
    index = _index(folder)
    with index.project.snapshot():
        index.refresh()
        return list(islice(_findings(index, task_name, query, progress), limit))


def _findings(index: _Index, task_name: str, query: Query, progress: Progress) -> Iterator[Finding]:
    layers = task_named(task_name).layers or (ENTITIES,)  # The language model has none, but its text is searched.
    searcher = Searcher(query, layers)
    if query.text:
        alternatives = index.alternatives() if query.reaches_alternatives else {}
        candidates = searcher.among(index.texts, alternatives)
    else:
        candidates = iter(index.project.touched(layers) if query.state == "decided" else index.texts)
    while ids := list(islice(candidates, _ROWS_AT_ONCE)):
        rows = index.project.rows(ids)
        suggestions: dict[int, list[Suggestion]] = {}
        if query.needs_model:
            from spokenstudio.jobs.live import live_model  # A plain search must not wait for SciPy.

            live = live_model(index.project.folder, task_name)
            live.catch_up(rows)
            suggestions = live.suggest(rows)
        for row in rows:
            yield from searcher.findings(row.id, row.utterance, suggestions.get(row.id, ()))
