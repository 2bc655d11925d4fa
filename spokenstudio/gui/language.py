"""The language of the interface."""

from typing import Any

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from spokenstudio.bundled import RESOURCES
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

_CATALOGUES = RESOURCES / "translations"

_installed: list[QTranslator] = []


class _Argument:
    """A message's argument, translated only where the template asks with `{0:t}`: others are the user's words."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def __format__(self, spec: str) -> str:
        items = self._value if isinstance(self._value, list) else [self._value]
        if spec == "t" or isinstance(self._value, Message):
            return "、".join(map(tr_message, items))
        return ", ".join(format(item, spec) for item in items)


def tr(text: str) -> str:
    return QCoreApplication.translate("", text)


def tr_message(text: str) -> str:
    """Translate a message from below the window, by its template if it has one."""
    if isinstance(text, Message):
        return tr(text.template).format(*map(_Argument, text.arguments)) if _installed else str(text)
    return tr(text)


def describe(error: Exception) -> str:
    if not isinstance(error, StudioError):
        return str(error)
    line = tr("line {number}").format(number=error.line) if error.line else ""
    where = ", ".join(filter(None, (str(error.path or ""), line)))
    return f"{where}: {tr_message(error.cause)}" if where else tr_message(error.cause)


def is_japanese() -> bool:
    return bool(_installed)


def install(choice: str) -> None:
    """Set the interface's language: "ja", "en", or "" to follow the system."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    if (choice or QLocale.system().uiLanguages()[0][:2]) != "ja":
        return
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for name, folder in (("qtbase_ja", qt_folder), ("ja", str(_CATALOGUES))):
        translator = QTranslator()
        if translator.load(name, folder):
            QCoreApplication.installTranslator(translator)
            _installed.append(translator)
