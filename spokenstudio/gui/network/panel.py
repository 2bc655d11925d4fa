"""The network, under a line that shows how the text differs from what the recogniser heard."""

import html
from difflib import SequenceMatcher

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from spokenstudio.corpus.error_rate import character_errors
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.path import follows_best_path, has_reference, heard_text
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.language import tr
from spokenstudio.gui.network.corrector import Corrector
from spokenstudio.gui.network.graph import NetworkGraph
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import column

_KEPT_AROUND_A_DIFFERENCE = 4
_LONGEST_COMPARED = 2000


class NetworkPanel(QWidget):
    def __init__(self, view: TranscriptView, corrector: Corrector) -> None:
        super().__init__()
        self._corrector = corrector
        self.graph = NetworkGraph(view, corrector)
        self.differences = QLabel(textFormat=Qt.TextFormat.RichText, indent=12)
        self.differences.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(column(self.graph, self.differences, spacing=2))
        corrector.slot_changed.connect(self._compare)
        self.differences.hide()

    def _compare(self) -> None:
        utterance = self._corrector.utterance
        differs = (
            not follows_best_path(utterance) if utterance.network else utterance.original not in (None, utterance.text)
        )
        self.differences.setVisible(differs)
        if differs:
            self.differences.setText(_differences(utterance))


def _differences(utterance: Utterance) -> str:
    """The differences as markup: what was heard struck out, and what was said underlined."""
    heard, said = heard_text(utterance)[:_LONGEST_COMPARED], utterance.text[:_LONGEST_COMPARED]
    glue = "" if utterance.language == JAPANESE else " "
    before, after = (text.split() if glue else list(text) for text in (heard, said))
    parts = []
    for kind, start, end, said_start, said_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        old, new = before[start:end], after[said_start:said_end]
        if kind == "equal":
            kept = _KEPT_AROUND_A_DIFFERENCE
            parts.append(html.escape(glue.join(old if len(old) <= 2 * kept + 1 else [*old[:kept], "…", *old[-kept:]])))
            continue
        for tag, colour, units in (("s", "danger", old), ("u", "good", new)):
            if units:
                parts.append(
                    f"<{tag} style='color: {theme.colour(colour).name()}'>{html.escape(glue.join(units))}</{tag}>"
                )
    title = tr("Against the reference, {rate:.0%} character error:") if has_reference(utterance) else tr("Corrected:")
    heading = title.format(rate=character_errors(heard, said).rate)
    return f"<span style='color: {theme.colour('muted').name()}'>{heading}</span> {glue.join(parts)}"
