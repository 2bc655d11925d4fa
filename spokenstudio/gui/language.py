"""The language of the interface."""

import re
from functools import cache
from xml.etree import ElementTree

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from spokenstudio.bundled import RESOURCES
from spokenstudio.errors import StudioError

_CATALOGUES = RESOURCES / "translations"
_NUMBERED_PLACE = re.compile(r"\{[0-9]\}")

_installed: list[QTranslator] = []


class _Value(str):
    """Stays as it is, being the user's, unless a translation asks with `{0:t}` for our own words, or a list of them."""

    def __format__(self, spec: str) -> str:
        if spec != "t":
            return str(self)
        return tr(self) if tr(self) != self else "、".join(map(tr_message, self.split(", ")))


def tr(text: str) -> str:
    return QCoreApplication.translate("", text)


def tr_message(text: str) -> str:
    """A message from below the window, which comes in English with its values filled in.

    It is matched with the catalogue's texts that have numbered places, such as `has no tier '{0}'`.
    """
    if not _installed or tr(text) != text:
        return tr(text)
    for source, pieces in _templates():
        if all(piece in text for piece in pieces) and (found := re.fullmatch(_pattern(pieces), text, re.DOTALL)):
            return tr(source).format(*map(_Value, found.groups()))
    return text


def describe(error: Exception) -> str:
    if not isinstance(error, StudioError):
        return str(error)
    line = tr("line {number}").format(number=error.line) if error.line else ""
    place = ", ".join(filter(None, (str(error.path or ""), line)))
    return f"{place}: {tr_message(error.cause)}" if place else tr_message(error.cause)


def is_japanese() -> bool:
    return bool(_installed)


def install(choice: str) -> None:
    """`choice` is "ja", "en", or "" to follow the system."""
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


@cache
def _templates() -> list[tuple[str, list[str]]]:
    """Each with the words between its places, the most specific first. A compiled catalogue cannot be listed."""
    sources = (source.text or "" for source in ElementTree.parse(_CATALOGUES / "ja.ts").iter("source"))
    numbered = sorted((source for source in sources if "{0}" in source), key=len, reverse=True)
    return [(source, [piece.format() for piece in _NUMBERED_PLACE.split(source)]) for source in numbered]


def _pattern(pieces: list[str]) -> str:
    return "(.*?)".join(map(re.escape, pieces))
