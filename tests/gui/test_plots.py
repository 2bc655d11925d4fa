import math

import pytest

from spokenstudio.gui.plots import LinePlot, Scale


@pytest.mark.parametrize(
    ("scale", "is_clock", "expected"),
    [
        (Scale(0, 1, 100, 0), False, [0, 0.5, 1]),
        (Scale(130, 1130, 0, 200), False, [200, 400, 600, 800, 1000]),
        (Scale(130, 1130, 0, 200), True, [300, 600, 900]),
        (Scale(0, 40_000, 0, 100), True, [0, 18_000, 36_000]),
    ],
)
def test_ticks_fall_on_round_numbers_or_minutes(scale, is_clock, expected):
    assert scale.ticks(30, is_clock) == expected


@pytest.mark.parametrize("line", [([1], [5.0]), ([0, 1, 2], [0, 0, 0]), ([1, 2, 3], [1, math.inf, math.nan])])
def test_flat_and_broken_lines_are_drawn(qtbot, line):
    qtbot.addWidget(plot := LinePlot("x", "y"))
    empty = plot.grab().toImage()
    plot.show_lines({"one": line})
    assert plot.grab().toImage() != empty
