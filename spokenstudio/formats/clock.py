"""Times as people and programs write them."""

import re
import unicodedata

from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

LONGEST_SECONDS = 1e10  # Room for times counted from 1970.

_CLOCK = re.compile(r"(?:([0-9]{1,6}):)?([0-9]{1,6}):([0-5]?[0-9](?:[.,][0-9]{1,9})?)")
_SECONDS = re.compile(
    r"\+?((?:[0-9]{1,11}(?:[.,][0-9]{0,20})?|[.,][0-9]{1,20})(?:[eE][-+]?[0-9]{1,2})?) ?(?:s|sec|秒)?"
)
_GROUPED = re.compile(r"[0-9]{1,3}(?:([,. '])[0-9]{3}){1,2}(?!\1)[.,][0-9]{1,9}")
_JAPANESE = re.compile(r"(?:([0-9]{1,6})時間)?(?:([0-9]{1,6})分)(?:([0-9]{1,2}(?:\.[0-9]{1,9})?)秒)?")


def parse_seconds(written: str) -> float | None:
    """The time in seconds, written with a decimal point or comma, as m:ss or as h:mm:ss; None for anything else."""
    written = unicodedata.normalize("NFKC", written[:60]).strip()
    if grouped := _GROUPED.fullmatch(written):
        written = written.replace(grouped[1], "")
    if plain := _SECONDS.fullmatch(written):
        seconds = float(plain[1].replace(",", "."))
        return seconds if seconds <= LONGEST_SECONDS else None
    if clock := _CLOCK.fullmatch(written) or _JAPANESE.fullmatch(written):
        hours, minutes, seconds = (float(part.replace(",", ".")) for part in clock.groups("0"))
        return round(hours * 3600 + minutes * 60 + seconds, 6)
    return None


def read_times(start: str, end: str, source: Source, line: int | None) -> tuple[float | None, float | None]:
    """A start and an end in seconds, checked. A blank is None."""
    first, last = (parse_seconds(written) for written in (start, end))
    for written, seconds in ((start, first), (end, last)):
        if seconds is None and written.strip():
            raise source.error(Message("'{0}' is not a time; write seconds or h:mm:ss", written.strip()[:40]), line)
    if first is not None and last is not None and last < first:
        raise source.error(Message("the end ({0}) is before the start ({1})", end.strip(), start.strip()), line)
    return first, last


def clock_text(seconds: float, decimal_mark: str = ".") -> str:
    """The time as hh:mm:ss.mmm."""
    whole, milliseconds = divmod(round(seconds * 1000), 1000)
    return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}{decimal_mark}{milliseconds:03}"
