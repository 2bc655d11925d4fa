"""What the views that mark stretches of words share."""

from functools import lru_cache

from spokenstudio.corpus.decision import NO, Claim, Decision, Suggestion, touches
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.project.rows import Row


class SpanMode(Mode):
    def colour_of(self, value: str) -> str:
        raise NotImplementedError

    def suggestions(self, row: Row) -> list[Suggestion]:
        """The row's suggestions. One that corrects the words replaces those on the words as they stand."""
        found = super().suggestions(row)
        if (asked := self.question) is not None and asked.row == row.id:
            # What was asked stays on show until it is answered, whatever a newer model thinks.
            in_question = (
                [Suggestion(asked.layer, *asked.span, asked.suggested, asked.confidence or 0)]
                if asked.suggested
                else []
            )
            found = [*(s for s in found if not touches(s, *asked.span)), *open_suggestions(row.utterance, in_question)]
        correcting = [suggestion for suggestion in found if suggestion.correction]
        return [s for s in found if s.correction or not any(touches(c, s.start, s.end) for c in correcting)]

    def tag(self, layer: str, value: str) -> None:
        """Mark the selection; a single word inside a marked span stands for all of that span."""
        row = self.cursor.row
        start, end = self.selected_span()
        if row is None or start == end:
            return
        if value != NO and (start, end) in row.words:
            around = (mark for mark in row.utterance.positives(layer) if mark.start <= start and end <= mark.end)
            start, end = next((mark.span for mark in around if mark.value != value), (start, end))
        name = tr("Mark as {label}").format(label=self.name_of(layer, value))
        self.change(
            name, lambda utterance, stamp: actions.decide(utterance, Decision(layer, start, end, value, stamp=stamp))
        )

    def paint_marks(self, canvas: Canvas) -> None:
        (layer,) = self.layers
        marks = list(filter(canvas.shows, canvas.row.utterance.marks(layer)))
        for mark in marks:
            if mark.value == NO:
                canvas.underline(mark.start, mark.end, pen(theme.colour("faint"), 1.5))
            else:
                canvas.box(mark.start, mark.end, self.colour_of(mark.value), is_decided=True)
                canvas.caption(*mark.span, theme.ink(self.colour_of(mark.value)), *self._names(layer, mark.value))
        for suggestion in filter(canvas.shows, canvas.suggestions):
            start, end, colour = suggestion.start, suggestion.end, self.colour_of(suggestion.value)
            names = [f"{name}?" for name in self._names(layer, suggestion.value)]
            if suggestion.correction:
                names = [*(f"→{suggestion.correction} {name}" for name in names[:2]), f"→{suggestion.correction}"]
            with_confidence = [f"{name} {suggestion.confidence:.2f}" for name in names[:-1]]
            canvas.box(start, end, colour, is_decided=False)
            canvas.caption(start, end, theme.ink(colour), *with_confidence, *names)
        taken: list[Claim] = [*marks, *canvas.suggestions]
        for rejection in filter(canvas.shows, canvas.row.utterance.rejections(layer)):
            if not any(other.start < rejection.end and rejection.start < other.end for other in taken):
                taken.append(rejection)
                names = [f"× {name}" for name in self._names(layer, rejection.value)[:-1]]
                canvas.caption(*rejection.span, theme.colour("muted", 0.7), *names, "×")

    def _names(self, layer: str, value: str) -> tuple[str, ...]:
        return shortenings(self.name_of(layer, value), tuple(self.name_of(*mark) for mark in self.marks()))


@lru_cache(maxsize=500)
def shortenings(name: str, names: tuple[str, ...]) -> tuple[str, ...]:
    """A name, its shortest beginning that no other name shares, and its initial: for captions with little room."""
    sizes = range(3 if name.isascii() else 2, len(name) - 1)
    distinct = (name[:size] for size in sizes if not any(o != name and o.startswith(name[:size]) for o in names))
    return name, next(distinct, name), name[:1]
