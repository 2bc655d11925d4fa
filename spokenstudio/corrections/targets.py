"""Training targets: what people have said of a recogniser's words. A word that nobody confirmed is unknown."""

from collections.abc import Sequence
from dataclasses import replace

from spokenstudio.corpus.decision import UNSTAMPED, WORDS
from spokenstudio.corpus.path import confirm, confirmed_slots, has_reference, heard_text, is_checked, path_of
from spokenstudio.corpus.utterance import Passage, Utterance

_LEAST_REFERENCE_SHARE = 0.2


def with_references_confirmed(passages: Sequence[Passage]) -> list[Passage]:
    """Confirm the transcripts that came in one file with their networks.

    Where such a transcript equals the best path it looks like the recogniser's own text. In a document in which many
    differ, these count too, or a model would see errors alone.
    """
    confirmed: list[Passage] = []
    for passage in passages:
        unmarked = {
            at for at, u in enumerate(passage) if u.network and u.original is None and not u.is_touched([WORDS])
        }
        differing = {at for at in unmarked if has_reference(passage[at])}
        references = unmarked if len(differing) > max(_LEAST_REFERENCE_SHARE * len(unmarked), 2) else differing
        confirmed.append(
            [confirm(u, 0, len(u.text), UNSTAMPED) if at in references else u for at, u in enumerate(passage)]
        )
    return confirmed


def is_reference(utterance: Utterance) -> bool:
    """Whether both what a recogniser heard and all that was really said are known."""
    return is_checked(utterance) and bool(utterance.network or utterance.original != "")


def slot_targets(utterance: Utterance) -> dict[int, int]:
    """By confirmed slot, the right arc; one beyond the last if none is right."""
    steps = path_of(utterance)
    return {
        number: len(utterance.network[number].arcs) if (arc := steps[number].arc) is None else arc
        for number in confirmed_slots(utterance)
    }


def as_heard(utterance: Utterance) -> Utterance:
    """The utterance before anyone corrected or marked its words."""
    return replace(utterance, text=heard_text(utterance), original=None, tokens=None, decisions=())
