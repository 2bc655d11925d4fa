"""The geometry of the topic plot: lanes one above another, on one axis of turns or seconds."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PySide6.QtCore import QRectF, QSize

from spokenstudio.gui.plots import Scale
from spokenstudio.learning.arrays import Floats

_LEFT, _RIGHT = 58, 16
_TITLES, _CAPTION, _SPEAKERS, _AXIS, _GAP = 19, 18, 9, 20, 4  # Heights.
_SIMILARITY_SHARE, _METHOD_SHARE = 0.43, 0.40  # Of the height that is left; the topic weights get the rest.


@dataclass(frozen=True, eq=False)
class Lanes:
    size: QSize
    edges: Floats  # Where each turn begins on the axis, and where the last one ends.
    visible: tuple[float, float]  # The part of the axis that is shown.

    @cached_property
    def across(self) -> Scale:
        return Scale(*self.visible, _LEFT, max(self.size.width() - _RIGHT, _LEFT + 1))

    @cached_property
    def xs(self) -> Floats:
        """`edges` in pixels."""
        return _LEFT + (self.edges - self.visible[0]) * self.across.pixels_a_unit

    @property
    def bands(self) -> QRectF:
        """The segments' titles and both curves."""
        return self._lane(2, self.method.bottom() - 2)

    @property
    def similarity(self) -> QRectF:
        return self._lane(_TITLES + _CAPTION, _SIMILARITY_SHARE * self._room)

    @property
    def method(self) -> QRectF:
        """The chosen method's curve and its threshold."""
        return self._lane(self.similarity.bottom() + _GAP + _CAPTION, _METHOD_SHARE * self._room)

    @property
    def topics(self) -> QRectF:
        return self._lane(self.method.bottom() + _GAP, (1 - _SIMILARITY_SHARE - _METHOD_SHARE) * self._room)

    @property
    def speakers(self) -> QRectF:
        return self._lane(self.topics.bottom() + _GAP, _SPEAKERS)

    @property
    def up(self) -> Scale:
        """The vertical scale of the method's lane."""
        return Scale(0, 1, self.method.bottom(), self.method.top())

    def turn_at(self, x: float) -> int:
        return int(np.clip(np.searchsorted(self.xs, x, "right") - 1, 0, len(self.edges) - 2))

    def nearest_start(self, x: float) -> int:
        """The turn that begins nearest to a pixel, but for the first."""
        return min(max(int(np.abs(self.xs[:-1] - x).argmin()), 1), len(self.edges) - 2)

    @property
    def _room(self) -> float:
        return max(self.size.height() - _TITLES - 2 * _CAPTION - _SPEAKERS - _AXIS - 3 * _GAP, 12)

    def _lane(self, top: float, height: float) -> QRectF:
        return QRectF(_LEFT, round(top), self.across.high_pixel - _LEFT, round(height))
