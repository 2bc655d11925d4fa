"""The language of the interface."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from spokenstudio.bundled import RESOURCES

_installed: list[QTranslator] = []


def tr(text: str) -> str:
    return QCoreApplication.translate("", text)


def is_japanese() -> bool:
    return bool(_installed)


def install(choice: str) -> None:
    """`choice` is "ja", "en", or "" to follow the system."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    if (choice or QLocale.system().uiLanguages()[0][:2]) != "ja":
        return
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    for name, folder in (("qtbase_ja", qt_folder), ("ja", str(RESOURCES / "translations"))):
        translator = QTranslator()
        if translator.load(name, folder):
            QCoreApplication.installTranslator(translator)
            _installed.append(translator)
