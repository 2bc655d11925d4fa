"""What a format module declares."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source

# What an utterance can carry besides its text and its layers of decisions.
SPEAKERS = "speakers"
TIMES = "times"
NETWORKS = "networks"
NOTES = "notes"
META = "meta fields"
REJECTIONS = "rejected suggestions"


@dataclass(frozen=True)
class Format:
    name: str  # For --format and --to.
    title: str
    extensions: tuple[str, ...]  # With the dot, the usual one first.
    # Whether the content is unmistakably this format. Asked before the extension is looked at.
    recognise: Callable[[Source], bool] | None = None
    # May leave `document`, `id` and `language` empty; sets `line`. Raises only `source.error`.
    read: Callable[[Source], Iterable[Utterance]] | None = None
    write: Callable[[Iterable[Utterance], Output], None] | None = None
    # The layers and the things above that `write` keeps. The export reports the rest as lost.
    holds: tuple[str, ...] = ()
    has_text: bool = True  # False for a summary.
    # Only a lossless writer sees suggestions and disputes as such; the others get settled decisions.
    is_lossless: bool = False
    # Whether its texts may carry transcribers' tags, such as (F えー).
    has_markup: bool = False
