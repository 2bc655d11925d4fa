"""Telling the tiers that hold speech from those of ids, ratings, copies and remarks."""

import re
from collections import Counter
from collections.abc import Sequence

from spokenstudio.formats.transcripts.tiers import Interval, Tier

_NUMBER = re.compile(r"[-+]?[0-9０-９]+(?:[.,:/][0-9０-９]+)*%?")
_ID = re.compile(r"(?=.*[0-9])(?:[A-Za-z0-9_.:#/-]+|[\w-]+[ _.][0-9]{2,})")
_REMARKS = re.compile(
    r"(?i)(?<![a-z])(?:comments?|notes?|remarks?|translations?|gloss(?:es)?|gestures?|gaze|ratings?|scores?|ref|ft)"
    r"(?![a-z])|(?<!通)訳|メモ|コメント|備考|注記|視線|ジェスチャ|評定"
)
_SPEECH = re.compile(
    r"(?i)(?<![a-z])(?:tx|te?xt|orth\w*|transcri\w*|utt\w*|speech|sentences?|phrases?)(?![a-z])|発話|転記"
)
_MOST = 0.8
_TELLING_LETTERS = 12  # Two people may both say no more than hello.


def speech_tiers(tiers: Sequence[Tier]) -> list[Tier]:
    """Those of the sibling tiers that hold speech; all of them, if none looks like it."""
    kept: list[Tier] = []
    spoken: dict[tuple[float | None, float | None], tuple[Tier, str]] = {}
    # Of two tiers over the same stretches, the first in this order is the speech.
    ranked = sorted(tiers, key=lambda t: (not t.keys, not _SPEECH.search(t.name), _has_labels(t), -len(_filled(t))))
    for tier in _without_recut_copies(ranked):
        own = _filled(tier)
        if tier.keys or (holds_words(tier) and not _REMARKS.search(tier.name) and not _runs_beside(tier, own, spoken)):
            kept.append(tier)
            spoken |= {(interval.start, interval.end): (tier, interval.text.strip()) for interval in own}
    return kept or list(tiers)


def holds_words(tier: Tier) -> bool:
    """Whether the tier holds words rather than numbers, ids or nothing."""
    texts = [interval.text.strip()[:80] for interval in _filled(tier)]
    numbers = sum(_NUMBER.fullmatch(text) is not None for text in texts)
    ids = len({text for text in texts if _ID.fullmatch(text)})
    return max(numbers, ids) < _MOST * len(texts)


def best_of(tiers: Sequence[Tier]) -> Tier | None:
    """Among the children of a tier of ids, the transcription."""
    worded = [tier for tier in tiers if holds_words(tier)]
    return min(worded, key=lambda tier: (not _SPEECH.search(tier.name), bool(_REMARKS.search(tier.name))), default=None)


def _without_recut_copies(tiers: list[Tier]) -> list[Tier]:
    """The tiers with only the coarsest of one person's that have the same letters, such as utterances and words."""
    coarsest: dict[tuple[str, str], Tier] = {}
    copies = set()
    for tier in sorted(tiers, key=lambda tier: len(_filled(tier))):
        letters = re.sub(r"\W", "", "".join(interval.text for interval in tier.intervals)).casefold()
        is_telling = len(letters) >= _TELLING_LETTERS and not tier.keys
        if is_telling and coarsest.setdefault((tier.participant, letters), tier) is not tier:
            copies.add(tier.name)
    return [tier for tier in tiers if tier.name not in copies]


def _runs_beside(
    tier: Tier, own: list[Interval], spoken: dict[tuple[float | None, float | None], tuple[Tier, str]]
) -> bool:
    """Whether the tier copies or describes another: two people hardly start and stop together time after time."""
    beside = [(found, interval) for interval in own if (found := spoken.get((interval.start, interval.end)))]
    if len(beside) < _MOST * len(own):
        return False
    is_another_person = tier.participant and all(other.participant != tier.participant for (other, _), _ in beside)
    if all(text == interval.text.strip() for (_, text), interval in beside):
        return len(beside) > 1 or not is_another_person
    return len(beside) > 1 and not is_another_person


def _has_labels(tier: Tier) -> bool:
    texts = Counter(interval.text for interval in _filled(tier))
    return len(texts) <= 0.5 * texts.total() or all(re.fullmatch(r"[A-Za-z_-]+", text) for text in texts)


def _filled(tier: Tier) -> list[Interval]:
    return [interval for interval in tier.intervals if interval.text.strip()]
