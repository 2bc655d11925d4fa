"""The suggestion under the cursor: its alternatives, the reasons for it, and buttons to answer it."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import SPAN_LAYERS, Suggestion
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.panels.bars import Bars
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, column, holder, label, row
from spokenstudio.jobs.handles import live, similar
from spokenstudio.jobs.live_answers import Explanation, SimilarExample
from spokenstudio.workers.job import Job


class SuggestionPanel(QWidget):
    def __init__(self, mode: Mode) -> None:
        super().__init__()
        self._mode = mode
        self._words = ElidedLabel(role="large")
        self._verdict = label("", "muted", wraps=True)
        self.alternatives = Bars(tr("Alternative labels"), ".2f")
        self.features = Bars(tr("Why"), "+.2f")
        self._alternatives_heading = label(tr("Alternatives, word by word"), "heading")
        self._why = label(tr("Why"), "heading")
        self.examples = Bars(tr("Like your decisions"), ".2f")
        self._examples_heading = label(tr("Like your decisions"), "heading")
        answers = row(
            button(tr("Accept"), mode.accept, "primary", answers=True), button(tr("Reject"), mode.reject, answers=True)
        )
        self._details = holder(
            column(
                self._words,
                self._verdict,
                answers,
                self._alternatives_heading,
                self.alternatives,
                self._examples_heading,
                self.examples,
                self._why,
                self.features,
                spacing=4,
            )
        )
        self._advice = label("", "muted", wraps=True)
        onward = button(tr("Next"), self._go_on, "flat")
        heading = row(label(tr("Suggestion"), "heading"), STRETCH, onward)
        self._body = holder(column(heading, self._advice, self._details, spacing=4))
        self.setLayout(column(self._body))
        # Not at once: an explanation must not hold up the suggestions that follow an edit.
        self._delay = QTimer(self, singleShot=True, interval=150)
        self._delay.timeout.connect(self._ask_why)
        self._shown: tuple[int, Suggestion] | None = None
        for signal in (mode.cursor.moved, mode.assistant.state_changed, mode.asked):
            signal.connect(self._refresh)

    def _go_on(self) -> None:
        self._mode.view.setFocus()
        self._mode.find_suggestion(1)

    def _refresh(self) -> None:
        mode, row_ = self._mode, self._mode.cursor.row
        if not mode.assistant.is_active:
            return
        # A question on a gap is about one layer, and Enter then answers that alone.
        self._body.setHidden(mode.stands_on_gaps and mode.question is not None)
        here = mode.suggestions_here()
        self._details.setVisible(bool(here))
        self._advice.setVisible(not here)
        if not here or row_ is None:
            self._shown = None
            if mode.assistant.reason or not mode.session.project.decision_count():
                self._advice.setText(tr("Mark a few things that you are sure of. Suggestions appear at once, dashed."))
            else:
                self._advice.setText(tr("None under the cursor."))
            return
        suggestion = here[-1]
        text = row_.utterance.text
        if suggestion.start < suggestion.end:
            self._words.setText(mode.wording_of(text, suggestion))
        else:
            self._words.setText(f"{text[: suggestion.end][-6:]}｜{text[suggestion.end :][:24]}")
        self._verdict.setText(", ".join(map(mode.verdict_of, reversed(here))))
        if self._shown is None or (self._shown[0], self._shown[1].statement) != (row_.id, suggestion.statement):
            self._explain(Explanation())
            self._show_examples([])
        if self._shown != (row_.id, suggestion):
            self._shown = (row_.id, suggestion)
            self._delay.start()

    def _ask_why(self) -> None:
        if (asked := self._shown) is not None and self.isVisible():
            mode = self._mode
            mode.assistant.quick.run(
                Job(live.explain, mode.session.folder, mode.task.name, *asked),
                done=lambda explanation: self._explain(explanation) if asked == self._shown else None,
                topic="why",
            )
            if mode.assistant.has_encoder and not asked[1].correction:
                # On the encoder's worker, since the search would hold up the next edit.
                mode.assistant.encoding.worker.run(
                    Job(similar.most_similar, mode.session.folder, mode.task.name, *asked),
                    done=lambda examples: self._show_examples(examples) if asked == self._shown else None,
                    topic="similar",
                )

    def _explain(self, explanation: Explanation) -> None:
        layer = self._shown[1].layer if self._shown else ""
        alternatives = [
            (self._mode.name_of(layer, value), chance) for value, chance in explanation.alternatives if chance >= 0.005
        ]
        self.alternatives.show_values(alternatives[:3] if len(alternatives) > 1 else [])
        self._alternatives_heading.setVisible(len(alternatives) > 1 and layer in SPAN_LAYERS)
        self.features.show_values(
            [(self._mode.feature_name(name), weight) for name, weight in explanation.features[:4]]
        )
        self._why.setVisible(bool(explanation.features))

    def _show_examples(self, examples: list[SimilarExample]) -> None:
        layer = self._shown[1].layer if self._shown else ""
        self.examples.show_values([(self._title(layer, like), like.similarity) for like in examples])
        self._examples_heading.setVisible(bool(examples))

    def _title(self, layer: str, example: SimilarExample) -> str:
        title = tr("{words}: rejected as {label}") if example.is_rejected else tr("{words}: {label}")
        return title.format(words=example.wording[:40], label=self._mode.name_of(layer, example.value))
