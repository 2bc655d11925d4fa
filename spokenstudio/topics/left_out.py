"""The `leave-out` setting: speakers' names, separated by commas.

A name that holds commas may stand in double quotes, which keeps "Ito, Ken" apart from a speaker called Ito.
"""

import re
from collections.abc import Iterable

_COMMA = re.compile("[,、，]")
_ITEM = re.compile(r'\s*("(?:[^"]|"")*"(?=\s*(?:[,、，]|$))|[^,、，]*)\s*[,、，]?')


def left_out(setting: str, speakers: Iterable[str]) -> set[str]:
    """The speakers whom the setting names."""
    items = _items(setting)
    return {speaker for speaker in set(speakers) if _without(items, speaker) != items}


def toggled(setting: str, speaker: str) -> str:
    """The setting without a speaker whom it names, or else with them added."""
    items = _items(setting)
    others = _without(items, speaker)
    if others == items:
        others = [*items, _quoted(speaker) if re.search('[,、，"]', speaker) else speaker.strip()]
    return ", ".join(others)


def _items(setting: str) -> list[str]:
    return [item.strip() for item in _ITEM.findall(setting) if item.strip()]


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _without(items: list[str], speaker: str) -> list[str]:
    """The items without a speaker, whose name is a run of items if it holds commas and has no quotes."""
    run = [part.strip() for part in _COMMA.split(speaker) if part.strip()]
    kept: list[str] = []
    for item in items:
        if item != _quoted(speaker):
            kept.append(item)
            if run and kept[-len(run) :] == run:
                del kept[-len(run) :]
    return kept
