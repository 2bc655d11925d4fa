"""Light and dark colours."""

from functools import lru_cache
from string import Template

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from spokenstudio.bundled import RESOURCES

# Each colour in the light theme and in the dark one.
_COLOURS = {
    "ground": ("#f4f5f8", "#181b21"),
    "page": ("#ffffff", "#20242c"),
    "hover": ("#f1f4fa", "#292e39"),
    "current": ("#f6f8fd", "#262b36"),
    "selected": ("#dfe8fb", "#2f3d5c"),
    "line": ("#dde1e8", "#343a47"),
    "text": ("#1b2230", "#e7eaf0"),
    "muted": ("#5d6779", "#a0a9ba"),
    "faint": ("#aeb6c4", "#5d6678"),
    "accent": ("#2457c5", "#86adff"),
    "good": ("#00795a", "#45c8a0"),
    "uncertain": ("#e5484d", "#ff7b80"),
    "danger": ("#b83c00", "#ff9d6b"),
    "danger_ground": ("#fde9df", "#47291d"),
}
_ROLES = {
    "ground": ("Window",),
    "page": ("Base", "Button", "ToolTipBase"),
    "current": ("AlternateBase",),
    "text": ("WindowText", "Text", "ButtonText", "ToolTipText", "HighlightedText"),
    "muted": ("PlaceholderText",),
    "selected": ("Highlight",),
    "accent": ("Link", "Accent"),
}


class Theme(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.is_dark = False
        self.choice = ""
        self._follows_the_system = False

    def choose(self, choice: str) -> None:
        """Apply a theme: "light", "dark", or "" to follow the system."""
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        if not self._follows_the_system:
            self._follows_the_system = True
            application.styleHints().colorSchemeChanged.connect(lambda: self.choose(self.choice))
        self.choice = choice
        self.is_dark = choice == "dark" if choice else application.styleHints().colorScheme() == Qt.ColorScheme.Dark
        palette = QPalette(self.colour("page"), self.colour("ground"))
        for name, roles in _ROLES.items():
            for role in roles:
                palette.setColor(getattr(QPalette.ColorRole, role), self.colour(name))
        for text_role in (QPalette.ColorRole.Text, QPalette.ColorRole.WindowText, QPalette.ColorRole.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, text_role, self.colour("faint"))
        application.setPalette(palette)
        values = {name: pair[self.is_dark] for name, pair in _COLOURS.items()}
        sheet = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
        application.setStyleSheet(sheet.substitute(values, icons=(RESOURCES / "icons").as_posix()))
        self.changed.emit()

    def colour(self, name: str, alpha: float = 1.0) -> QColor:
        """One of the theme's colours by name, or a label's #rrggbb."""
        return _colour(name, alpha, self.is_dark)

    def ink(self, name: str) -> QColor:
        """The colour, made dark or light enough for small text on the page."""
        return _ink(name, self.is_dark)

    def vivid(self, name: str) -> str:
        """The colour for a solid shape, as #rrggbb: itself, but lightened for the dark theme."""
        return (self.ink(name) if self.is_dark else self.colour(name)).name()


@lru_cache(1000)
def _colour(name: str, alpha: float, is_dark: bool) -> QColor:
    colour = QColor(_COLOURS[name][is_dark] if name in _COLOURS else name)
    colour.setAlphaF(alpha)
    return colour


@lru_cache(1000)
def _ink(name: str, is_dark: bool) -> QColor:
    colour = _colour(name, 1.0, is_dark)
    lightness = max(colour.lightnessF(), 0.68) if is_dark else min(colour.lightnessF(), 0.33)
    return QColor.fromHslF(max(colour.hslHueF(), 0), colour.hslSaturationF(), lightness)


theme = Theme()
