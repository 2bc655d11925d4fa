"""One task's model at work behind the window: it suggests for what is on screen, and retrains when the person pauses.

The quick worker follows every edit with an update of the LR; the trainer builds the whole stack, which can take many
seconds, and hands it over when it is done. With an encoder, a third worker computes the vectors that both read.
"""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.pretrained.background_encoding import BackgroundEncoding
from spokenstudio.gui.session import Session
from spokenstudio.jobs.handles import fallback, live, training
from spokenstudio.jobs.live_answers import Answer
from spokenstudio.learning.task import NothingToLearn, Task
from spokenstudio.project.history import Change
from spokenstudio.project.model_history import ModelRecord
from spokenstudio.project.rows import Row
from spokenstudio.workers.job import Job

PAUSE_MILLISECONDS = 2500

_RETRY_MILLISECONDS = 1000
_GROWTH_MILLISECONDS = 60_000  # While a recogniser adds utterances, a task that learns from any text retrains so often.
_MAX_FAILURES = 3
_CACHED_ROWS = 5000


class Assistant(QObject):
    suggested = Signal()  # New suggestions have come.
    trained = Signal()  # A new model has taken over.
    state_changed = Signal()

    def __init__(self, session: Session, task: Task) -> None:
        super().__init__(session)
        self.session = session
        self.task = task
        self.quick = session.worker("quick")
        self.trainer = session.worker("trainer", is_background=True)
        self.record: ModelRecord | None = None  # Of the model that answers; None for a draft.
        self.reason = ""  # Why there are no suggestions.
        self.warning = ""  # About the model that answers.
        self.has_encoder = False
        self.is_plain = True  # Whether the model without the encoder gave the last answer, or part of it.
        self.encoding = BackgroundEncoding(session, task.name)
        self.has_answered = False
        self.is_training = False
        self.is_active = self._is_asking = self._must_train_again = False
        self._failures = 0
        self._wanted: Sequence[int] = ()
        self._fresh: set[int] = set()
        self._improvable: set[int] = set()  # Fresh, but worth asking about again.
        self._overtaken: set[int] = set()  # Changed by a recogniser since the last question was put.
        self._found: dict[int, tuple[str, list[Suggestion]]] = {}  # With the text that they were made for.
        self._seen: dict[int, Utterance] = {}  # The rows as they are now, without their notes.
        self._edited_revision = session.revision  # Of the latest change that a model can learn from.
        self._growth = QTimer(self, singleShot=True, interval=_GROWTH_MILLISECONDS)
        self._growth.timeout.connect(self._train_on_growth)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._train)
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MILLISECONDS)
        self._retry.timeout.connect(self._ask_afresh)
        session.changed.connect(self._follow)
        self.encoding.advanced.connect(self._ask_again)
        self.quick.died.connect(self._retry.start)
        self.trainer.died.connect(self._train_after_a_pause)

    @property
    def is_current(self) -> bool:
        """Whether the fully trained model has seen every edit."""
        return self.record is not None and self.record.revision >= self._edited_revision

    def is_fresh(self, id_: int) -> bool:
        return id_ in self._fresh

    def has_seen(self, id_: int) -> bool:
        return id_ in self._found and not self.reason

    def suggestions(self, row: Row) -> list[Suggestion]:
        """A row's open suggestions. Until fresh ones come, the last ones stand in."""
        text, found = self._found.get(row.id, ("", []))
        return open_suggestions(row.utterance, found) if found and text == row.utterance.text else []

    def set_active(self, is_active: bool) -> None:
        self.is_active = is_active
        if is_active:
            self._ask_again()
            self._pause.start(300)  # After the first suggestions have had the processor.
        else:
            self._pause.stop()
            self._growth.stop()
            self.encoding.pause()
            self.cancel()
        self.state_changed.emit()

    def want(self, ids: Sequence[int]) -> None:
        self._wanted = ids
        self._ask()

    def retrain(self) -> None:
        self._failures, self.encoding.has_failed = 0, False
        self.cancel()
        self._train()
        self._ask_afresh()

    def cancel(self) -> None:
        if self.is_training:
            self.trainer.cancel()
            self._set_training(False)

    def _follow(self, change: Change) -> None:
        if change.is_background:
            self._follow_growth(change)
        elif not self._is_only_notes(change):
            self._failures, self._edited_revision = 0, self.session.revision
            self._ask_afresh()
            if "settings" in change.tables:
                self.encoding.has_failed = False
                self.cancel()
            self._train_after_a_pause()
        self.state_changed.emit()

    def _follow_growth(self, change: Change) -> None:
        """Take in utterances that a recogniser has added. They outdate no answer, and hold up no training."""
        self._fresh.difference_update(change.utterances)
        self._overtaken.update(change.utterances)
        for id_ in change.utterances:
            self._seen.pop(id_, None)
        if self.task.context == 0:
            self._ask()
        else:
            self._ask_again()
        if self.is_active and self.task.learns_unlabelled and not self._growth.isActive():
            self._growth.start(_GROWTH_MILLISECONDS if self.record else 4 * PAUSE_MILLISECONDS)

    def _is_only_notes(self, change: Change) -> bool:
        """Whether the change only set a flag or a note on one utterance. It also keeps `_seen` true."""
        if change.tables != {"utterances"} or len(change.utterances) != 1:
            self._seen.clear()
            return False
        (id_,) = change.utterances
        before = self._seen.get(id_)
        return before is not None and before == self._see(id_)

    def _see(self, id_: int) -> Utterance:
        self._seen[id_] = replace(self.session.row(id_).utterance, note=None)
        return self._seen[id_]

    def _ask_again(self) -> None:
        """Ask for answers that may be better now. Until they come, the present ones still count as fresh."""
        self._fresh.intersection_update(self._wanted)
        self._improvable = set(self._wanted)
        self._ask()

    def _ask_afresh(self) -> None:
        self._fresh.clear()
        self._ask()

    def _ask(self) -> None:
        missing = [id_ for id_ in self._wanted if id_ not in self._fresh or id_ in self._improvable]
        if self.is_active and missing and not self._is_asking and self._failures < _MAX_FAILURES:
            self._is_asking, self._improvable, self._overtaken = True, set(), set()
            self.quick.run(
                Job(live.suggest, self.session.folder, self.task.name, missing),
                done=self._answered,
                failed=self._failed,
            )

    def _answered(self, answer: Answer) -> None:
        self._is_asking = False
        self.session.refresh()
        if answer.revision >= self._edited_revision:
            if len(self._found) > _CACHED_ROWS:
                self._found.clear()
                self._fresh.clear()
                self._seen.clear()
            for id_ in answer.suggestions.keys() - self._overtaken:
                self._found[id_] = (self._see(id_).text, answer.suggestions[id_])
                self._fresh.add(id_)
            is_new_model = answer.record is not None and answer.record != self.record
            self.record, self.reason, self.has_answered = answer.record, answer.reason, True
            if answer.warning and answer.warning != self.warning:
                said = tr("About the model that you went back to: {warning}.")
                self.session.noticed.emit(said.format(warning=tr_message(answer.warning)))
            self.warning, self.has_encoder, self.is_plain = answer.warning, answer.has_encoder, answer.is_plain
            if self.has_encoder and self.is_active:
                self.encoding.resume(answer.unencoded, next(iter(self._wanted), None))
            self.suggested.emit()
            self.state_changed.emit()
            if is_new_model:
                self.trained.emit()
        self._ask()

    def _failed(self, error: Exception) -> None:
        self._is_asking = False
        self._failures += 1
        self.reason, self.has_answered = describe(error).strip().splitlines()[-1], True
        self.state_changed.emit()
        if not isinstance(error, StudioError):
            self._failures = _MAX_FAILURES
            self.session.troubled.emit(error)

    def _train_after_a_pause(self) -> None:
        if self.is_active and self._failures < _MAX_FAILURES:
            self._pause.start(PAUSE_MILLISECONDS)

    def _train_on_growth(self) -> None:
        if not self.is_training and not self._pause.isActive() and self._failures < _MAX_FAILURES:
            self._train()

    def _train(self) -> None:
        self._must_train_again = self.is_training
        if self.is_training or not self.session.documents or self.session.project.setting(self.task.pinned_setting):
            return
        self._set_training(True)
        # The fallback goes first, since the encoder's model may have to wait minutes for its vectors.
        job = Job(fallback.train_if_stale, self.session.folder, self.task.name)
        self.trainer.run(job, done=self._train_after_fallback, failed=self._training_failed)

    def _train_after_fallback(self, record: ModelRecord | None) -> None:
        if record:
            self._hand_over(record, is_fallback=True)
        job = Job(training.train_and_keep, self.session.folder, self.task.name)
        self.trainer.run(job, done=self._training_done, failed=self._training_failed)

    def _training_done(self, record: ModelRecord) -> None:
        self._hand_over(record)
        self._finish_training()

    def _hand_over(self, record: ModelRecord, is_fallback: bool = False) -> None:
        job = Job(live.adopt, self.session.folder, self.task.name, record, is_fallback)
        self.quick.run(job, done=lambda _: self._ask_afresh())

    def _training_failed(self, error: Exception) -> None:
        if not isinstance(error, NothingToLearn):
            self._failures += 1
            self.session.troubled.emit(error)
        self._finish_training()

    def _finish_training(self) -> None:
        self._set_training(False)
        if self._must_train_again:
            self._train_after_a_pause()

    def _set_training(self, is_training: bool) -> None:
        self.is_training = is_training
        self.state_changed.emit()
