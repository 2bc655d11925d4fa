"""One pass through the layers: each stage's features from what the stages before it have said."""

import re
from functools import cache

import numpy as np

from spokenstudio.boundaries.columns import Columns
from spokenstudio.boundaries.decided import VALUES, read_decisions
from spokenstudio.boundaries.gaps import Gaps, gap_vectors
from spokenstudio.boundaries.rules import apply_rules
from spokenstudio.boundaries.stage import Rows
from spokenstudio.boundaries.task import DIRECT, SVM
from spokenstudio.boundaries.templates import TEMPLATES
from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, SENTENCE
from spokenstudio.learning.arrays import Bools, Floats
from spokenstudio.learning.features import ABSENT, Table, Templates, code
from spokenstudio.learning.task import Settings
from spokenstudio.learning.word_attributes import attribute_values
from spokenstudio.progress import SILENT, Progress

_COLUMN_NAME = re.compile(r"[a-z][a-z_0-9]*")
_TINY = 1e-6  # Keeps a value alive that a person demands and the model finds absurd.


class Cascade:
    """The state of one pass. For each layer in order, take its `rows`, and `record` its stage's probabilities."""

    def __init__(self, gaps: Gaps, settings: Settings, progress: Progress = SILENT) -> None:
        self.gaps = gaps
        self.settings = settings
        self.decided = read_decisions(gaps)
        self.verdicts = apply_rules(gaps)
        self.probabilities: dict[str, Floats] = {}  # A link's are given that a bunsetsu ends at the gap.
        self._columns = Columns(gaps)
        self._vectors = None if settings.method == SVM else gap_vectors(gaps, settings, progress)
        self._is_possible = {layer: gaps.is_japanese | (layer == SENTENCE) for layer in VALUES}

    def rows(self, layer: str) -> Rows:
        templates, table = self._templates(layer)
        is_asked = self._is_possible[layer]
        if layer == LINK:
            bunsetsu = self.decided[BUNSETSU]
            is_asked = is_asked & (bunsetsu.is_yes | (self._says_yes(BUNSETSU) & ~bunsetsu.is_no))
        features = templates.features(table, self.gaps.lengths).with_vectors(self._vectors)
        return Rows(features, self.verdicts[layer].probabilities, self.gaps.owners, is_asked)

    def record(self, layer: str, probabilities: Floats) -> None:
        certain_no = np.eye(1, probabilities.shape[1], dtype=np.float32)
        probabilities = self.probabilities[layer] = np.where(
            self._is_possible[layer][:, None], probabilities, certain_no
        )
        if self.settings.method == DIRECT or layer == SENTENCE:
            return
        columns = self._columns
        columns.add_chance(layer, 1 - probabilities[:, 0])
        if layer == BUNSETSU:
            columns.add_bunsetsu(self._says_yes(BUNSETSU))
        elif layer == LINK:
            columns.add_neighbours(LINK)
            ends = columns.add_constituents(self._says_yes(BUNSETSU), self._says_yes(LINK))
            if self.settings.options["constituent-edges"]:
                self._is_possible[CLAUSE] &= ends
        else:
            types = (1 + probabilities[:, 1:].argmax(axis=1)) * self._says_yes(CLAUSE)
            columns.add_choice("clause_type", ("none", *VALUES[CLAUSE][1:]), types)
            columns.add_neighbours("clause_type")

    def constrained(self, layer: str, probabilities: Floats) -> Floats:
        """The probabilities, given the decisions."""
        possible = (probabilities + _TINY) * self.decided[layer].allowed
        return possible / possible.sum(axis=1, keepdims=True)

    def reconciled(self) -> dict[str, Floats]:
        """Final probabilities, of which those above a half never contradict each other or a decision.

        A later stage has seen more, so a sentence end prevails over a link, and either end over "no bunsetsu".
        """
        bunsetsu, link, clause, sentence = (1 - self.probabilities[layer][:, 0] for layer in VALUES)
        bunsetsu = np.maximum(bunsetsu, np.maximum(clause, sentence))
        link = np.minimum(link * bunsetsu, 1 - sentence)
        chances = {BUNSETSU: bunsetsu, LINK: link, CLAUSE: None, SENTENCE: None}
        return {
            layer: self.constrained(
                layer, self.probabilities[layer] if yes is None else np.column_stack([1 - yes, yes])
            )
            for layer, yes in chances.items()
        }

    def is_open(self, layer: str) -> Bools:
        """The gaps at which a suggestion may stand."""
        return self._is_possible[layer] & ~self.decided[layer].is_stated

    def implications(self, layer: str, row: int) -> list[tuple[str, float]]:
        """The other layers' ends that make one gap a bunsetsu end whatever its own stage says, with their log odds."""
        if layer != BUNSETSU:
            return []
        against = {other: max(float(self.probabilities[other][row, 0]), 0.001) for other in (CLAUSE, SENTENCE)}
        return [(f"a {other} ends here", float(np.log((1 - no) / no))) for other, no in against.items() if no < 0.5]

    def spelled(self, layer: str, row: int) -> dict[int, str]:
        """The features of one gap, by key, as text."""
        templates, table = self._templates(layer)
        spellings: dict[int, str | None] = {ABSENT: None, code("*"): "*", **self._columns.spellings}
        gaps = self.gaps
        near = np.flatnonzero(
            (gaps.stream_firsts == gaps.stream_firsts[row]) & (abs(gaps.here - row) <= templates.reach)
        )
        window, owner = table[near].tolist(), int(gaps.owners[row])
        wanted = {cell for cells in window for cell in cells}
        for index in sorted(range(len(gaps.words)), key=lambda index: abs(index - owner)):
            if wanted <= spellings.keys():
                break
            spellings |= {code(v): v for values in attribute_values(gaps.words[index]) for v in values if v is not None}
        return templates.spelled([tuple(spellings[cell] for cell in cells) for cells in window], row - int(near[0]))

    def _says_yes(self, layer: str) -> Bools:
        return self.probabilities[layer][:, 0] < 0.5

    def _templates(self, layer: str) -> tuple[Templates, Table]:
        verdicts = self.verdicts[layer]
        self._columns.add_choice("rule", verdicts.names, verdicts.chosen)
        names, templates = _parsed_templates(self.settings.method, layer)
        return templates, np.array([self._columns.codes[name] for name in names]).T


@cache
def _parsed_templates(method: str, layer: str) -> tuple[list[str], Templates]:
    """A stage's templates, and the columns that they read."""
    names = sorted(set(_COLUMN_NAME.findall(" ".join(TEMPLATES[method][layer]))))
    return names, Templates(names, TEMPLATES[method][layer])
