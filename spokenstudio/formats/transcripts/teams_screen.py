"""A Teams transcript copied from the screen, which brings along the labels that are meant for screen readers."""

import re

_IN_WORDS = (
    r"(?=\d)(?:(?P<hours>\d{1,2}) ?(?:hours?|時間) ?)?(?:(?P<minutes>\d{1,3}) ?(?:minutes?|分間?) ?)?"
    r"(?:(?P<seconds>\d{1,2}) ?(?:seconds?|秒間?))?"
)
_TURN_TIME = re.compile(rf"{_IN_WORDS}(?<=[^\d ])\d{{1,2}}(?::\d\d){{1,2}}")  # 1 minute 3 seconds1:03
_LABEL = re.compile(rf"(?P<name>.{{1,70}}?) {_IN_WORDS}")  # Ann Lee 1 minute 3 seconds
_INITIALS = re.compile(r"[A-Z]{1,2}")


def as_downloaded(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """The numbered lines with one name and time above each caption. Any other text comes back as it is."""
    if not any(_TURN_TIME.fullmatch(" ".join(line.split())) for _, line in lines):
        return lines
    kept: list[tuple[int, str]] = []
    name = ""
    for number, written in lines:
        line = " ".join(written.split())  # A browser may have copied no-break spaces.
        if _TURN_TIME.fullmatch(line) and kept:
            # The name stands above it, and above that the initials of whoever has no picture.
            letters, name = set(kept.pop()[1].upper()), ""
            if kept and _INITIALS.fullmatch(kept[-1][1]) and set(kept[-1][1]) <= letters:
                kept.pop()
        elif (label := _LABEL.fullmatch(line)) and name in ("", label["name"]):
            name, hours, minutes, seconds = label.groups("0")
            kept.append((number, f"{name}   {hours}:{minutes}:{seconds}"))
        elif line:
            kept.append((number, written.strip()))
    return kept
