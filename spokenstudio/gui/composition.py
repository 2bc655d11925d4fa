"""Telling the Enter that confirms an input method's conversion from an Enter that is meant for the field."""

from PySide6.QtCore import QElapsedTimer
from PySide6.QtGui import QInputMethodEvent

_GRACE_MILLISECONDS = 80  # Some input methods send that Enter just after they commit.


class Composition:
    def __init__(self) -> None:
        self.is_active = False
        self._since_commit = QElapsedTimer()

    def follow(self, event: QInputMethodEvent) -> None:
        if self.is_active and not event.preeditString():
            self._since_commit.start()
        self.is_active = bool(event.preeditString())

    def owns_key(self) -> bool:
        """Whether the key that has just come is the input method's. Ask once for every key."""
        has_just_committed = self._since_commit.isValid() and self._since_commit.elapsed() < _GRACE_MILLISECONDS
        self._since_commit.invalidate()
        return self.is_active or has_just_committed
