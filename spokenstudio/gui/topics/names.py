"""What the Topics view calls each method's curve, and its colour."""

from spokenstudio.gui.language import tr
from spokenstudio.topics.task import LEARNED, MERGE, WINDOW

METHOD_COLOURS = {LEARNED: "#0072b2", WINDOW: "#d55e00", MERGE: "#009e73"}


def curve_title(method: str) -> str:
    return {
        LEARNED: tr("Probability of a start"),
        WINDOW: tr("Depth of the dip"),
        MERGE: tr("Similarity to the segment so far"),
    }[method]


def method_description(method: str) -> str:
    return {
        LEARNED: tr("Weighs words, cue phrases, speakers and pauses, and learns from your boundaries."),
        WINDOW: tr("Cuts at the deepest dips of the similarity curve."),
        MERGE: tr("Cuts at a turn that is unlike the segment so far. It suits long turns only."),
    }[method]
