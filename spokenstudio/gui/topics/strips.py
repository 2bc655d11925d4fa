"""The topic weights and the speakers of a document as images, a column for each pixel of the axis."""

from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QImage

from spokenstudio.gui.theme import theme
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.project.labels import PALETTE
from spokenstudio.topics.analysis import Analysis

_TOPICS_SHOWN = 16


class Strips(NamedTuple):
    topic_rows: list[int]  # The topic in each row of `topics`.
    topics: QImage
    speakers: QImage


def make_strips(analysis: Analysis, turns: Ints) -> Strips:
    """Make the images; `turns` holds the turn that each column shows."""
    weights = analysis.topic_weights
    # The heaviest topics, in the order in which they come up, so that a change of subject shows as a step.
    heaviest = np.argsort(-weights.sum(axis=0))[:_TOPICS_SHOWN]
    squares = weights[:, heaviest] ** 2
    rows = heaviest[np.argsort(np.arange(len(weights)) @ squares / (squares.sum(axis=0) + 1e-9))]
    page, accent = _rgb("page"), _rgb("accent")
    shades = page + np.sqrt(weights[:, rows][turns]).T[:, :, None] * (accent - page)
    numbers = {speaker: at for at, speaker in enumerate(dict.fromkeys(turn.speaker for turn in analysis.turns))}
    colours = np.array([_rgb(colour) for colour in PALETTE])
    speakers = np.array([numbers[turn.speaker] % len(PALETTE) for turn in analysis.turns])
    return Strips(rows.tolist(), _image(shades), _image(colours[speakers[turns]][None]))


def _rgb(name: str) -> Floats:
    colour = theme.colour(name)
    return np.array([colour.red(), colour.green(), colour.blue()], np.float32)


def _image(pixels: Floats) -> QImage:
    height, width, _ = pixels.shape
    return QImage(pixels.astype(np.uint8).tobytes(), width, height, 3 * width, QImage.Format.Format_RGB888).copy()
