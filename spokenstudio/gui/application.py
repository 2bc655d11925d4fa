"""What is set once for the whole application."""

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from spokenstudio import __version__
from spokenstudio.bundled import RESOURCES
from spokenstudio.gui import fonts, language, preferences
from spokenstudio.gui.theme import theme


def prepare() -> None:
    QApplication.setOrganizationName("spokenstudio")
    QApplication.setApplicationName("spokenstudio")
    QApplication.setApplicationDisplayName("Spoken Studio")
    QApplication.setApplicationVersion(__version__)
    QApplication.setWindowIcon(QIcon(str(RESOURCES / "icons" / "spokenstudio.svg")))
    QApplication.setStyle("Fusion")
    QApplication.setFont(fonts.interface_font())
    language.install(preferences.get("language", ""))
    theme.choose(preferences.get("theme", ""))
