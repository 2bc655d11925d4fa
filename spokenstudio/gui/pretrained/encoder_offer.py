"""Offering the encoder once, and switching a project to the one that the person chooses."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow, QWidget

from spokenstudio.errors import StudioError
from spokenstudio.gui import preferences
from spokenstudio.gui.assistant import Assistant
from spokenstudio.gui.language import tr
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.pretrained.strip import Strip
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import button
from spokenstudio.jobs.settings import task_takes_encoder
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import (
    ENCODER_SETTING,
    OFF,
    RECOMMENDED_ENCODER,
    ModelKind,
    is_off,
    known_model,
    short_name,
    size_text,
)
from spokenstudio.project.history import Change


class EncoderOffer(QObject):
    """The strip that offers an encoder. The latest choice is given to each project that has not made its own."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._downloads = Downloads.of(window)
        self._session: Session | None = None
        self._is_put_off = False
        self.accept_button = button("", self._accept, "primary")
        self.decline_button = button("", self._decline, "flat")
        self.strip = Strip(window, "encoder offer", self.accept_button, self.decline_button)
        self._downloads.changed.connect(self._follow_store)

    @staticmethod
    def of(widget: QWidget) -> "EncoderOffer":
        window = Downloads.of(widget).parent()
        assert isinstance(window, QMainWindow)
        return window.findChild(EncoderOffer) or EncoderOffer(window)

    def follow(self, session: Session | None) -> None:
        """Follow a project that has opened; call with None before it closes."""
        self._session, self._is_put_off = session, False
        if session is not None:
            session.changed.connect(self._refresh_after_change)
            self._pass_on_preference()
        self.refresh()

    def choose(self, name: str) -> None:
        """Switch the open project to an encoder, once that is on this computer, or to none."""
        if is_off(name):
            self._use(self._session, OFF)
        else:
            self._downloads.ensure(name, ModelKind.ENCODER, partial(self._use_fetched, self._session, name))

    def _use_fetched(self, session: Session | None, name: str, model: store.StoredModel) -> None:
        self._use(session, name if "@" in name else model.name)

    def _use(self, session: Session | None, name: str) -> None:
        preferences.put(ENCODER_SETTING, name)
        if session is None or session is not self._session:  # Another project has been opened meanwhile.
            self._pass_on_preference()
        elif session.project.setting(ENCODER_SETTING) != name:
            session.edit(tr("Choose the encoder"), lambda edit: edit.put_setting(ENCODER_SETTING, name))
            self.refresh()
            return
        self._follow_store()

    def _pass_on_preference(self) -> None:
        session, name = self._session, preferences.get(ENCODER_SETTING, "")
        if (
            session is None
            or is_off(name)
            or session.project.setting(ENCODER_SETTING) is not None
            or not _is_at_hand(name)
        ):
            return
        if session.project.next_step(redoing=True) is None:  # A redo might add the same setting.
            # No step to undo, since the person did nothing here. A project that cannot be written does without.
            with suppress(StudioError), session.project.background_edit() as edit:
                edit.put_setting(ENCODER_SETTING, name)

    def _missing(self) -> str | None:
        """The encoder that the project uses, if this computer lacks it."""
        name = self._session.project.setting(ENCODER_SETTING) if self._session else None
        return None if is_off(name) or _is_at_hand(str(name)) else name

    def _helped(self) -> list[Assistant]:
        """The assistant of the open view, if its task can use an encoder."""
        assistants = self._session.findChildren(Assistant) if self._session else []
        return [assistant for assistant in assistants if assistant.is_active and task_takes_encoder(assistant.task)]

    def _follow_store(self) -> None:
        """Retrain if the project's encoder has been downloaded or removed, which is no change to the project."""
        if (session := self._session) is not None:
            is_in_use = not is_off(session.project.setting(ENCODER_SETTING)) and self._missing() is None
            for assistant in self._helped():
                if assistant.has_encoder != is_in_use:
                    assistant.retrain()
        self.refresh()

    def _refresh_after_change(self, change: Change) -> None:
        if change.tables & {"settings", "documents"}:
            self.refresh()

    def refresh(self) -> None:
        """Show or hide the offer. Only a view that an encoder would help makes it."""
        session = self._session
        if (
            session is None
            or not session.documents
            or not self._helped()
            or self._is_put_off
            or self._downloads.is_busy
        ):
            self.strip.hide()
        elif missing := self._missing():
            self.accept_button.setText(tr("Download…"))
            self.decline_button.setText(tr("Not now"))
            text = tr(
                "This project uses the encoder {name}, which is not on this computer. Suggestions go on without it."
            )
            self.strip.say(text.format(name=missing))
        elif preferences.get(ENCODER_SETTING, "") or session.project.setting(ENCODER_SETTING) is not None:
            self.strip.hide()
        else:
            self._offer()

    def _offer(self) -> None:
        known = known_model(RECOMMENDED_ENCODER)
        assert known is not None
        if _is_at_hand(known.name):
            text = tr("Suggestions get better with a pretrained encoder, and {name} is on this computer already.")
            self.accept_button.setText(tr("Use it"))
        else:
            text = tr(
                "Suggestions get better with a pretrained encoder. It is from huggingface.co and runs on this computer."
            )
            self.accept_button.setText(tr("Download {size}").format(size=size_text(known.download_bytes)))
        self.decline_button.setText(tr("No, thanks"))
        self.strip.say(text.format(name=short_name(known.name)))

    def _accept(self) -> None:
        name = self._missing()
        self._is_put_off = True  # After Cancel or a failure, it waits until a project is next opened.
        if name is not None or _is_at_hand(RECOMMENDED_ENCODER):
            self.choose(name or RECOMMENDED_ENCODER)
        else:
            ready = partial(self._use_fetched, self._session, RECOMMENDED_ENCODER)
            self._downloads.fetch(RECOMMENDED_ENCODER, ModelKind.ENCODER, ready)
        self.refresh()

    def _decline(self) -> None:
        if self._missing() is None and self._session is not None:
            preferences.put(ENCODER_SETTING, OFF)
            self._session.noticed.emit(tr("You can switch the encoder on later, in the model settings."))
        self._is_put_off = True
        self.refresh()


def _is_at_hand(name: str) -> bool:
    try:
        return store.find(name, ModelKind.ENCODER) is not None
    except StudioError:
        return False
