"""A recogniser's word lattice, and the posterior of each of its links."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

MAX_LINKS = 1_000_000


class Link(NamedTuple):
    source: int
    target: int
    word: str
    score: float  # Natural logarithm, already scaled.


class Lattice(NamedTuple):
    links: Sequence[Link]
    start: int
    end: int
    times: Mapping[int, float]  # Of the nodes, in seconds; empty if unknown.


def in_order(lattice: Lattice) -> Lattice:
    """The lattice with its links sorted topologically, and without those on no path from start to end."""
    if len(lattice.links) > MAX_LINKS:
        raise StudioError(Message("the lattice has more than {0:,} links; have the recogniser prune it", MAX_LINKS))
    leaving = defaultdict(list)
    for link in lattice.links:
        leaving[link.source].append(link)
    waiting = Counter(link.target for link in lattice.links)
    ready = [node for node in leaving if not waiting[node]]
    ordered = []
    while ready:
        for link in leaving[ready.pop()]:
            ordered.append(link)
            waiting[link.target] -= 1
            if not waiting[link.target]:
                ready.append(link.target)
    if len(ordered) < len(lattice.links):
        raise StudioError("the lattice has a cycle: some link leads back to an earlier node")
    return connected(lattice._replace(links=ordered))


def connected(lattice: Lattice) -> Lattice:
    """An ordered lattice without its dead ends."""
    reached, reaching = {lattice.start}, {lattice.end}
    for link in lattice.links:
        if link.source in reached:
            reached.add(link.target)
    if lattice.end not in reached:
        raise StudioError("no path leads from the lattice's start to its end; is the file cut short?")
    for link in reversed(lattice.links):
        if link.target in reaching:
            reaching.add(link.source)
    return lattice._replace(links=[x for x in lattice.links if x.source in reached and x.target in reaching])


def link_posteriors(lattice: Lattice) -> list[float]:
    """Each link's posterior by forward-backward, in a lattice that is `in_order`."""
    links = lattice.links
    forward = _log_sums(((link.source, link.target, link.score) for link in links), lattice.start)
    backward = _log_sums(((link.target, link.source, link.score) for link in reversed(links)), lattice.end)
    total = forward[lattice.end]
    return [math.exp(min(0.0, forward[link.source] + link.score + backward[link.target] - total)) for link in links]


def best_path(lattice: Lattice) -> list[Link]:
    """The path with the highest score, in a lattice that is `in_order`."""
    scores = {lattice.start: 0.0}
    back_pointers: dict[int, Link] = {}
    for link in lattice.links:
        if (score := scores[link.source] + link.score) > scores.get(link.target, -math.inf):
            scores[link.target], back_pointers[link.target] = score, link
    path = []
    node = lattice.end
    while node != lattice.start:
        path.append(back_pointers[node])
        node = path[-1].source
    return path[::-1]


def _log_sums(steps: Iterable[tuple[int, int, float]], origin: int) -> dict[int, float]:
    sums = {origin: 0.0}
    for here, there, score in steps:
        arriving, present = sums[here] + score, sums.get(there, -math.inf)
        sums[there] = max(arriving, present) + math.log1p(math.exp(-abs(arriving - present)))
    return sums
