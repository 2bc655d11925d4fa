"""The channel of a recording on which an utterance lies: its name is kept in `meta`, its side in `extra`."""

from collections.abc import Collection
from dataclasses import replace

from spokenstudio.corpus.utterance import CHANNEL_KEY, Utterance

DEFAULT_CHANNEL = "1"


def on_channel(utterance: Utterance, channel: str, channels: Collection[str]) -> Utterance:
    """The utterance with its channel's name and, if the recording has two, the side from 0 that plays it."""
    if not channel or (channel == DEFAULT_CHANNEL and len(channels) < 2):
        return utterance
    side = {CHANNEL_KEY: sorted(channels).index(channel)} if len(channels) == 2 else None
    return replace(utterance, meta={"channel": channel}, extra=side)


def channel_of(utterance: Utterance) -> str:
    """The channel's name as NIST's formats take it."""
    name = utterance.meta.get("channel") if isinstance(utterance.meta, dict) else None
    if type(name) in (str, int) and str(name).strip():
        return "_".join(str(name).split())
    if utterance.channel in (0, 1):
        return "B" if utterance.channel else "A"
    # Projects of version 0.1 hold a CTM file's channel only as the speaker, and at the start of the id.
    is_named_so = utterance.speaker in ("A", "B", "2") and utterance.id.startswith(f"{utterance.speaker}-")
    return utterance.speaker if is_named_so else DEFAULT_CHANNEL
