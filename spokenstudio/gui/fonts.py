"""Fonts that can show Japanese, on a machine that has none too."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

_JAPANESE_FAMILIES = (
    *("Hiragino Sans", "Yu Gothic UI", "Meiryo UI", "Noto Sans CJK JP", "Noto Sans JP", "Source Han Sans JP"),
    *("IPAexGothic", "IPAPGothic", "TakaoPGothic", "VL PGothic"),
)


@cache
def japanese_family() -> str:
    """The Japanese font's name. Qt's own fallback often gives kanji their Chinese shapes."""
    for family in _JAPANESE_FAMILIES:
        if QFontDatabase.hasFamily(family):
            return family
    try:
        from noto_cjk_sans_jp_regular import FONT_PATH
    except ImportError:  # Installed on Linux only; the other systems always have a Japanese font of some name.
        return QFont().family()
    return next(iter(QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(FONT_PATH)))), "")


def interface_font() -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.GeneralFont)
    font.setFamilies([japanese_family(), font.family()])
    font.setPixelSize(13)
    return font


@cache
def sized(pixels: float, is_bold: bool = False) -> QFont:
    font = QFont(japanese_family())
    font.setPixelSize(round(pixels))
    font.setBold(is_bold)
    return font
