"""The Boundaries view: the cursor stands on gaps."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.boundaries.task import TASK
from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    BUNSETSU,
    CLAUSE,
    CLAUSE_TYPES,
    LINK,
    NO,
    SENTENCE,
    YES,
    Claim,
    Decision,
    Span,
    Suggestion,
)
from spokenstudio.corpus.editing.actions import decide, forget
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.timing import pauses
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.messages import ask_text
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes import gap_marks
from spokenstudio.gui.modes.mode import Hint, Mode
from spokenstudio.gui.panels.legend import Legend, LegendEntry
from spokenstudio.gui.panels.sentences import SentencesPanel
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas
from spokenstudio.gui.transcript.layout import Spacing
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import menu_button
from spokenstudio.project.history import Change
from spokenstudio.project.rows import Row

_LAYERS_SETTING = "boundary layers"
_MAIN_LAYERS = (CLAUSE, SENTENCE)
_SAMPLED_ROWS = 40
_SHORTEST_PAUSE = 0.15  # Seconds; shorter ones inside an utterance are not shown.
_TURNS_AWAY = 4  # How far the same speaker's next utterance is looked for.


class BoundaryMode(Mode):
    task = TASK
    spacing = Spacing(between_words=11, above=9, below=15)
    stands_on_gaps = True
    drawer_height = 170

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        keys = Commands(self, view, is_local=True)
        entries = []
        self._mark_actions: dict[tuple[str, str], QAction] = {}
        for key, layer, value, meaning in (
            ("S", SENTENCE, YES, "文"),
            ("B", BUNSETSU, YES, "文節"),
            ("L", LINK, YES, "直後に係る"),
            ("1", CLAUSE, "absolute", "絶対境界"),
            ("2", CLAUSE, "strong", "強境界"),
            ("3", CLAUSE, "weak", "弱境界"),
            ("4", CLAUSE, "manual", "人手境界"),
            ("5", CLAUSE, YES, tr("type unknown")),
            ("0", BUNSETSU, NO, ""),
        ):
            action = keys.add(Menu.ANNOTATE, self.name_of(layer, value), partial(self.toggle, layer, value), key)
            action.setIcon(gap_marks.icon(layer, value))
            action.setCheckable(True)
            self._mark_actions[layer, value] = action
            entries.append(LegendEntry(action, meaning if meaning not in action.text() else ""))
        self._name = keys.add(Menu.ANNOTATE, tr("Name the clause…"), self.name_clause, "M")
        self._layer_actions = {
            layer: keys.add_toggle(
                Menu.VIEW, tr("Work on: {layer}").format(layer=self.name_of(layer, YES)), True, self._store_layers
            )
            for layer in reversed(BOUNDARY_LAYERS)
        }
        self._legend = Legend(tr("Marks"), menu_button(tr("Layers"), list(self._layer_actions.values())))
        self._legend.show_entries(entries)
        self._sentences = SentencesPanel(self)
        self._used = set(_MAIN_LAYERS)
        self._note_used()
        self.session.changed.connect(self._follow)
        self.cursor.moved.connect(self._check_marks_here)
        self._load_layers()
        self._check_marks_here()

    @property
    def layers(self) -> tuple[str, ...]:
        """The layers that the person has chosen, or else sentences, clauses and any other that is in use.

        The rest get no suggestions, and "complete" says nothing of them.
        """
        return self._layers

    def side_panel(self) -> QWidget:
        return self._legend

    def lower_panels(self) -> list[tuple[str, QWidget]]:
        return [(tr("Sentences"), self._sentences)]

    def marking_actions(self) -> list[QAction]:
        return [entry.action for entry in self._legend.entries]

    def marking_hints(self) -> list[Hint]:
        return [
            ("S", tr("sentence")),
            ("B", tr("bunsetsu")),
            ("L", tr("link")),
            ("1–5", tr("clause")),
            ("0", tr("none")),
        ]

    def marks(self) -> list[tuple[str, str]]:
        return [
            *((layer, YES) for layer in BOUNDARY_LAYERS[::-1]),
            *((CLAUSE, kind) for kind in CLAUSE_TYPES),
            (BUNSETSU, NO),
        ]

    def name_of(self, layer: str, value: str) -> str:
        if value == NO:
            return tr("no boundary") if layer == BUNSETSU else tr("no {mark}").format(mark=self.name_of(layer, YES))
        if value == YES:
            return {BUNSETSU: tr("bunsetsu"), LINK: tr("link"), CLAUSE: tr("clause"), SENTENCE: tr("sentence")}[layer]
        names = {"absolute": tr("absolute"), "strong": tr("strong"), "weak": tr("weak"), "manual": tr("manual")}
        return names[value]

    def full_name_of(self, layer: str, value: str) -> str:
        name = self.name_of(layer, value)
        return tr("{type} clause end").format(type=name) if value in CLAUSE_TYPES else name

    def selected_span(self) -> Span:
        return self.cursor.end, self.cursor.end

    def marked_span(self, row: Row, offset: int) -> None:
        return None

    def suggestions(self, row: Row) -> list[Suggestion]:
        found = (suggestion for suggestion in super().suggestions(row) if suggestion.layer in self._layers)
        return sorted(found, key=lambda suggestion: (suggestion.start, BOUNDARY_LAYERS.index(suggestion.layer)))

    def suggestions_to_reject(self) -> list[Suggestion]:
        """The largest unit's suggestion only: that a sentence does not end here says nothing against a bunsetsu."""
        return self.suggestions_here()[-1:]

    def layers_to_complete(self, row: Row) -> Sequence[str]:
        return self._layers if row.utterance.language == JAPANESE else (SENTENCE,)

    def forget(self) -> None:
        """Make the gap unknown, also on the layers out of use, where a sentence or a clause end has implied marks."""
        layers = self._layers if self.session.project.setting(_LAYERS_SETTING) else BOUNDARY_LAYERS
        if (row := self.cursor.row) is not None:
            span = self.selected_span()
            self.session.edit_utterance(tr("Back to unknown"), row.id, lambda u, _: forget(u, layers, *span))

    def toggle(self, layer: str, value: str) -> None:
        """Mark the gap; a second press of the key says that the gap does not have the mark."""
        row, gap = self.cursor.row, self.cursor.end
        self._check_marks_here()  # Qt has flipped the action, whatever comes of it.
        if row is None or not gap:
            return
        said = NO if values_at(row.utterance, gap).get(layer) == value else value
        name = tr("Mark as {label}").format(label=self.name_of(layer, said))
        self.change(name, lambda utterance, stamp: decide(utterance, Decision(layer, gap, gap, said, stamp=stamp)))

    def name_clause(self) -> None:
        row, gap = self.cursor.row, self.cursor.end
        if row is None or not gap:
            return
        unnamed = Decision(CLAUSE, gap, gap, YES)
        clause = next((mark for mark in row.utterance.positives(CLAUSE) if mark.start == gap), unnamed)

        def named(name: str) -> None:
            self.change(
                tr("Name the clause"), lambda u, stamp: decide(u, clause._replace(name=name.strip(), stamp=stamp))
            )

        ask_text(self.view, tr("Name the clause"), clause.name, named, tr("Such as 並列節ケド."))

    def paint_cursor(self, canvas: Canvas, start: int, end: int, has_focus: bool) -> None:
        canvas.outline(gap_marks.cursor_rect(canvas.layout, end), has_focus)

    def paint_marks(self, canvas: Canvas) -> None:
        utterance, layout = canvas.row.utterance, canvas.layout
        gaps: dict[int, dict[str, Claim]] = {}
        marks = (mark for layer in BOUNDARY_LAYERS for mark in utterance.marks(layer))
        # Suggested bunsetsu and links, at nearly every word, would bury the sentences of the other utterances.
        is_quiet = canvas.index != self.cursor.index and not set(_MAIN_LAYERS).isdisjoint(self._layers)
        claims: list[Claim] = [*marks, *(s for s in canvas.suggestions if s.layer in _MAIN_LAYERS or not is_quiet)]
        for claim in claims:
            if canvas.shows(claim):
                gaps.setdefault(claim.start, {})[claim.layer] = claim
        silences = pauses(utterance, self._next_by_speaker(canvas.index))
        for gap, said in gaps.items():
            gap_marks.paint(canvas.painter, layout.gap_at(gap), layout.setter.zoom, said)
            self._caption(canvas, gap, said)
        for gap, seconds in silences.items():
            if gap >= len(utterance.text.rstrip()) or seconds >= _SHORTEST_PAUSE:
                gap_marks.paint_pause(canvas, gap, seconds)

    def _caption(self, canvas: Canvas, gap: int, said: dict[str, Claim]) -> None:
        """Caption a clause or sentence end; under every bunsetsu it would be noise."""
        claims = [said[layer] for layer in (SENTENCE, CLAUSE) if layer in said and said[layer].value != NO]
        if not claims:
            return
        names = [
            (getattr(claim, "name", "") or self.name_of(claim.layer, claim.value)) + "?" * isinstance(claim, Suggestion)
            for claim in claims
        ]
        confidence_text = "".join(f" {claim.confidence:.2f}" for claim in claims[:1] if isinstance(claim, Suggestion))
        colour = theme.ink(gap_marks.colour_of(claims[0].layer, claims[0].value))
        canvas.caption(
            gap, gap, colour, " · ".join([names[0] + confidence_text, *names[1:]]), names[0] + confidence_text, names[0]
        )

    def _next_by_speaker(self, index: int) -> Utterance | None:
        speaker = self.cursor.row_at(index).utterance.speaker
        following = (self.session.row(id_).utterance for id_ in self.cursor.ids[index + 1 : index + 1 + _TURNS_AWAY])
        return next((utterance for utterance in following if utterance.speaker == speaker), None)

    def _follow(self, change: Change) -> None:
        if "utterances" in change.tables:
            self._note_used(change.utterances)
        self._load_layers()
        self._check_marks_here()

    def _check_marks_here(self) -> None:
        row = self.cursor.row
        values = values_at(row.utterance, self.cursor.end) if row is not None and self.cursor.end else {}
        for (layer, value), action in self._mark_actions.items():
            action.setChecked(values.get(layer) == value)

    def _note_used(self, ids: Sequence[int] = ()) -> None:
        """Note which layers a sample of these utterances uses, or else a sample of the project's."""
        if len(self._used) < len(BOUNDARY_LAYERS):
            ids = ids or self.session.project.touched([BUNSETSU, LINK])
            for row in self.session.project.rows(ids[:: len(ids) // _SAMPLED_ROWS + 1]):
                self._used.update(_phrase_layers_in(row.utterance))

    def _load_layers(self) -> None:
        chosen = self.session.project.setting(_LAYERS_SETTING) or self._used
        self._layers = tuple(layer for layer in BOUNDARY_LAYERS if layer in chosen)
        for layer, action in self._layer_actions.items():
            action.setChecked(layer in self._layers)

    def _store_layers(self, _: bool) -> None:
        chosen = [layer for layer in BOUNDARY_LAYERS if self._layer_actions[layer].isChecked()]
        self.session.edit(tr("Choose layers"), lambda edit: edit.put_setting(_LAYERS_SETTING, chosen))
        self._load_layers()


def _phrase_layers_in(utterance: Utterance) -> Iterator[str]:
    """Bunsetsu and link, where they are decided for their own sake and not as implied by a clause or a sentence."""
    implied = {mark.start for layer in _MAIN_LAYERS for mark in utterance.marks(layer)}
    if utterance.is_complete(LINK) or utterance.positives(LINK):
        yield from (BUNSETSU, LINK)
    elif utterance.is_complete(BUNSETSU) or any(mark.start not in implied for mark in utterance.positives(BUNSETSU)):
        yield BUNSETSU
