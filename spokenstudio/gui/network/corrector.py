"""Correcting the words: choosing among a slot's alternatives, or typing."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from spokenstudio.corpus.decision import Span, Stamp
from spokenstudio.corpus.editing import correction
from spokenstudio.corpus.path import confirm, path_of, uncertain_slots
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.language import tr
from spokenstudio.gui.session import UtteranceChange
from spokenstudio.gui.splitting import join_utterances, split_utterance
from spokenstudio.gui.transcript.view import TranscriptView

_ROWS_SEARCHED = 200  # For the next uncertain word, in one press of the key.


def shown_word(word: str) -> str:
    return word or "∅"


class Corrector(QObject):
    slot_changed = Signal()
    answered = Signal()  # The person has said what the words under the cursor are.
    used = Signal()  # The person has gone to a slot, and should see its alternatives.

    def __init__(self, cursor: Cursor, scope: TranscriptView) -> None:
        super().__init__(scope)
        self.cursor, self._session, self._scope = cursor, cursor.session, scope
        self._slot: int | None = None
        add = Commands(self, scope, is_local=True).add
        add(Menu.GO, tr("Next uncertain word"), partial(self.find_uncertain_word, 1), "D")
        add(Menu.GO, tr("Previous uncertain word"), partial(self.find_uncertain_word, -1), "Shift+D")
        add(Menu.GO, tr("Next slot of the network"), partial(self.step, 1), "]")
        add(Menu.GO, tr("Previous slot of the network"), partial(self.step, -1), "[")
        self.cycle_action = add(Menu.EDIT, tr("Next alternative"), partial(self.cycle, 1), "C")
        add(Menu.EDIT, tr("Previous alternative"), partial(self.cycle, -1), "Shift+C")
        choose = add(Menu.EDIT, tr("Choose or type the right words…"), self.choose, "E")
        self.keep_action = add(Menu.EDIT, tr("This word is right; go to the next uncertain one"), self.keep, ".")
        self.keep_action.setIconText(tr("It is right"))
        add(Menu.EDIT, tr("All words of the utterance are right"), self.confirm_all, "Ctrl+.")
        retype = add(Menu.EDIT, tr("Edit the utterance's text…"), self.retype, ("F2", "Shift+E"))
        split = add(Menu.EDIT, tr("Split the utterance before the cursor"), partial(split_utterance, cursor), "Ctrl+T")
        join = add(Menu.EDIT, tr("Join with the next utterance"), partial(join_utterances, cursor, scope), "Ctrl+J")
        choose.setIconText(tr("Correct…"))
        self.choose_action = choose
        self.mouse_actions = [choose, retype, split, join]
        cursor.moved.connect(self._follow_cursor)
        self._session.changed.connect(self._check_slot)

    @property
    def utterance(self) -> Utterance:
        return row.utterance if (row := self.cursor.row) else Utterance("")

    @property
    def slot(self) -> int | None:
        """The current slot. It follows the cursor, but can also rest on an empty word, where the cursor cannot."""
        # Others may hear of a new utterance, and ask, before the slot has followed.
        return self._slot if self._slot is not None and self._slot < len(self.utterance.network) else None

    def hints(self) -> list[tuple[str, str]]:
        if self.slot is None or len(self.utterance.network[self.slot].arcs) < 2:
            return []
        return [("C", tr("next alternative")), (".", tr("word is right")), ("D", tr("next uncertain"))]

    def select(self, slot: int, index: int | None = None) -> None:
        index = self.cursor.index if index is None else index
        row = self.cursor.row_at(index)
        start, end, _ = path_of(row.utterance)[slot]
        self.cursor.go(index, (start, end) if start < end else self.cursor.word_before(row, start))
        self._set_slot(slot)
        self.used.emit()

    def step(self, direction: int) -> None:
        if self.slot is not None and 0 <= self.slot + direction < len(self.utterance.network):
            self.select(self.slot + direction)

    def find_uncertain_word(self, direction: int) -> None:
        cursor = self.cursor
        numbers = range(cursor.index, len(cursor.ids) if direction > 0 else -1, direction)
        for number in numbers[:_ROWS_SEARCHED]:
            for slot in uncertain_slots(cursor.row_at(number).utterance)[::direction]:
                if number != cursor.index or self.slot is None or (slot - self.slot) * direction > 0:
                    self.select(slot, number)
                    return
        if len(numbers) > _ROWS_SEARCHED:
            cursor.go(numbers[_ROWS_SEARCHED - 1])
            self._session.noticed.emit(tr("No uncertain word up to here. Press again to look further."))
        else:
            self._session.noticed.emit(tr("No more uncertain words that way in this document."))

    def pick(self, slot: int, arc: int) -> None:
        if self._change(tr("Choose a word"), lambda utterance, stamp: correction.pick(utterance, slot, arc, stamp)):
            self.select(slot)

    def answer(self, slot: int, arc: int) -> None:
        """Pick an arc for good, where `cycle` only tries one."""
        self.pick(slot, arc)
        self.answered.emit()

    def cycle(self, direction: int) -> None:
        if self.slot is not None:
            arc = path_of(self.utterance)[self.slot].arc
            self.pick(self.slot, 0 if arc is None else (arc + direction) % len(self.utterance.network[self.slot].arcs))

    def keep(self) -> None:
        """Confirm the word, and unless that has led somewhere, go to the next uncertain one."""
        start, end = self._slot_span() or (self.cursor.start, self.cursor.end)
        is_led = getattr(self._scope.marker, "question", None) is not None
        if self._change(tr("Confirm a word"), lambda utterance, stamp: confirm(utterance, start, end, stamp)):
            self.answered.emit()
            if not is_led:
                self.find_uncertain_word(1) if self.utterance.network else self.cursor.step(1)

    def confirm_all(self) -> None:
        self._change(
            tr("Confirm the words"), lambda utterance, stamp: confirm(utterance, 0, len(utterance.text), stamp)
        )

    def choose(self) -> None:
        """Offer every alternative of the slot, the rare ones too, or whatever is typed."""
        start, end = self.cursor.start, self.cursor.end
        entries = []
        if self.slot is not None and (span := self._slot_span()):
            start, end = span
            for arc, (word, posterior) in enumerate(self.utterance.network[self.slot].arcs):
                entries.append(Findable(shown_word(word), f"{posterior:.3f}", partial(self.answer, self.slot, arc)))
        if start < end and all(entry.title != shown_word("") for entry in entries):
            entries.append(Findable(shown_word(""), tr("delete the words"), partial(self.replace, start, end, "")))

        def typed(words: str) -> Findable:
            return Findable(words, tr("as typed"), partial(self.replace, start, end, words))

        title = tr("Choose, or type what was said for “{words}”").format(
            words=shown_word(self.utterance.text[start:end][:20])
        )
        Finder(self._scope, title, entries, typed, typed_first=True).open()

    def replace(self, start: int, end: int, words: str) -> None:
        place = correction.replace_words(self.utterance, start, end, words, Stamp())[1]
        name = tr("Correct words")
        if self._change(
            name, lambda utterance, stamp: correction.replace_words(utterance, start, end, words, stamp)[0]
        ):
            self.cursor.go_to_row(self.cursor.ids[self.cursor.index], place)
            self.answered.emit()

    def retype(self) -> None:
        self._scope.editor.open()

    def _slot_span(self) -> Span | None:
        """Where the slot lies, unless the selection goes beyond it."""
        if self.slot is None:
            return None
        start, end, _ = path_of(self.utterance)[self.slot]
        return (start, end) if start == end or (start <= self.cursor.start and self.cursor.end <= end) else None

    def _change(self, name: str, change: UtteranceChange) -> bool:
        return (row := self.cursor.row) is not None and self._session.edit_utterance(name, row.id, change)

    def _follow_cursor(self) -> None:
        steps = path_of(self.utterance)
        ahead = (number for number, step in enumerate(steps) if step.start < step.end and step.end > self.cursor.start)
        self._set_slot(next(ahead, len(steps) - 1) if steps else None)

    def _check_slot(self) -> None:
        if self.slot is None:
            self._follow_cursor()
        else:
            self.slot_changed.emit()

    def _set_slot(self, slot: int | None) -> None:
        self._slot = slot
        self.slot_changed.emit()
