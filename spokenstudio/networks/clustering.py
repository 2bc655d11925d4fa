"""A lattice as a confusion network, by the clustering of Mangu, Brill and Stolcke (2000).

Links with one word and the same times start as a cluster. Clusters that overlap in time are merged, first those of
one word and then the rest, unless one comes before the other on some path. What remains is a row of slots.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

import numpy as np
from rapidfuzz.distance import Indel

from spokenstudio.corpus.network import EMPTY_WORD, Network, Slot, make_slot
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.networks.lattice import Lattice, Link, best_path, connected, in_order, link_posteriors
from spokenstudio.networks.pruning import pruned

DEFAULT_PRUNE = 0.001
MAX_CLUSTERS = 20_000  # The order between them takes memory by the square.

_LINK_SHARE = 0.1  # One word is spread over many timings, so links are pruned less hard than arcs.
_PARTNERS = 24  # That a cluster is tried with.
_TICK = 1e-5
_ROUNDING = 1e-9

_Key = tuple[float, float, str]  # Start, end, word.


@dataclass(slots=True)
class _Cluster:
    words: dict[str, float]
    mass: float
    start: float  # Averaged by posterior.
    end: float
    before: int = 0  # A bit for each cluster that precedes it on some path.
    after: int = 0


def network_of_lattice(lattice: Lattice, prune: float = DEFAULT_PRUNE) -> Network:
    """Cluster a lattice into a confusion network.

    With `prune` at 0, every path of the lattice is a path of the network.
    """
    lattice = in_order(lattice)
    posteriors = link_posteriors(lattice)
    is_timed = _has_times(lattice)
    times = _advancing(lattice, lattice.times if is_timed else _estimated_times(lattice, posteriors))
    lattice = lattice._replace(times=times)
    if prune:
        lattice = _without_rare_links(lattice, posteriors, prune * _LINK_SHARE)
        posteriors = link_posteriors(lattice)
    clusters = _Clusters(lattice, _masses(lattice, posteriors))
    clusters.merge_overlapping(same_word=True)
    clusters.merge_overlapping(same_word=False)
    return pruned((_slot(cluster, is_timed) for cluster in clusters.in_a_row()), prune)


def _has_times(lattice: Lattice) -> bool:
    nodes = {node for link in lattice.links for node in (link.source, link.target)}
    return nodes <= lattice.times.keys() and len({lattice.times[node] for node in nodes}) > 1


def _estimated_times(lattice: Lattice, posteriors: list[float]) -> dict[int, float]:
    """The share of the utterance's letters that can be expected before each node."""
    steps = [(x.source, x.target, len(x.word), p + 1e-300) for x, p in zip(lattice.links, posteriors, strict=True)]
    before = _expected_lengths(steps, lattice.start)
    after = _expected_lengths([(there, here, size, p) for here, there, size, p in reversed(steps)], lattice.end)
    return {node: before[lattice.end] * before[node] / (before[node] + after[node] or 1) for node in before}


def _expected_lengths(steps: list[tuple[int, int, int, float]], origin: int) -> dict[int, float]:
    lengths = {origin: 0.0}
    masses: dict[int, float] = defaultdict(float)
    for here, there, size, posterior in steps:
        masses[there] += posterior
        mean = lengths.get(there, 0.0)
        lengths[there] = mean + (lengths[here] + size - mean) * (posterior / masses[there])
    return lengths


def _advancing(lattice: Lattice, times: Mapping[int, float]) -> dict[int, float]:
    """Times by which every word lasts a while, so that links with equal times cannot follow one another."""
    advancing = dict(times)
    for link in lattice.links:
        earliest = advancing[link.source]
        if link.word:
            earliest += _TICK * max(1.0, earliest * _TICK)
        advancing[link.target] = max(advancing[link.target], earliest)
    return advancing


def _key(link: Link, lattice: Lattice) -> _Key:
    return lattice.times[link.source], lattice.times[link.target], link.word


def _masses(lattice: Lattice, posteriors: list[float]) -> dict[_Key, float]:
    masses: dict[_Key, float] = defaultdict(float)
    for link, posterior in zip(lattice.links, posteriors, strict=True):
        masses[_key(link, lattice)] += posterior
    return masses


def _without_rare_links(lattice: Lattice, posteriors: list[float], threshold: float) -> Lattice:
    masses = _masses(lattice, posteriors)
    best = set(best_path(lattice))
    kept = [link for link in lattice.links if masses[_key(link, lattice)] >= threshold or link in best]
    return connected(lattice._replace(links=kept))


class _Clusters:
    """The clusters, and the order that the lattice's paths put them in."""

    def __init__(self, lattice: Lattice, masses: dict[_Key, float]) -> None:
        keys = sorted(key for key in masses if key[2] != EMPTY_WORD)
        if len(keys) > MAX_CLUSTERS:
            raise StudioError(
                Message("the lattice has more than {0:,} different timed words; prune it harder", MAX_CLUSTERS)
            )
        self._all = [_Cluster({key[2]: masses[key]}, masses[key], key[0], key[1]) for key in keys]
        self._merged_into = list(range(len(keys)))
        self._living = (1 << len(keys)) - 1
        numbers = {key: number for number, key in enumerate(keys)}
        steps = [(link.source, link.target, numbers.get(_key(link, lattice))) for link in lattice.links]
        befores = _preceding(steps, lattice.times, len(keys))
        backwards = [(there, here, number) for here, there, number in reversed(steps)]
        afters = _preceding(backwards, {node: -time for node, time in lattice.times.items()}, len(keys))
        for cluster, before, after in zip(self._all, befores, afters, strict=True):
            cluster.before, cluster.after = before, after

    def merge_overlapping(self, same_word: bool) -> None:
        for _, one, other in sorted(self._similar_pairs(same_word), reverse=True):
            self._merge(self._root(one), self._root(other))

    def in_a_row(self) -> list[_Cluster]:
        """The clusters in an order that every path keeps, with neighbours merged that no path holds both of."""
        row: list[int] = []
        for number in self._in_order():
            if not (row and self._merge(row[-1], number)):
                row.append(number)
        return [self._all[number] for number in row]

    def _in_order(self) -> list[int]:
        unplaced = self._living
        queue = [(self._all[number].start + self._all[number].end, number) for number in _bits(unplaced)]
        heapify(queue)
        waiting = defaultdict(list)
        order = []
        while queue:
            entry = heappop(queue)
            if blockers := self._all[entry[1]].before & unplaced:
                waiting[blockers.bit_length() - 1].append(entry)
                continue
            order.append(entry[1])
            unplaced ^= 1 << entry[1]
            for released in waiting.pop(entry[1], ()):
                heappush(queue, released)
        return order

    def _similar_pairs(self, same_word: bool) -> Iterator[tuple[float, int, int]]:
        groups = defaultdict(list)
        spellings = {}
        for number in _bits(self._living):
            words = self._all[number].words
            spellings[number] = max(words, key=lambda word: words[word])
            groups[spellings[number] if same_word else ""].append(number)
        for numbers in (group for group in groups.values() if len(group) > 1):
            starts, ends, masses = np.array([(c.start, c.end, c.mass) for c in map(self._all.__getitem__, numbers)]).T
            for at, number in enumerate(numbers):
                near = np.flatnonzero((starts < ends[at]) & (ends > starts[at]))
                shared = np.minimum(ends[near], ends[at]) - np.maximum(starts[near], starts[at])
                overlaps = shared / (ends[near] - starts[near] + ends[at] - starts[at])
                similarities = overlaps * masses[near] * masses[at]
                for index in np.argsort(-similarities, kind="stable")[:_PARTNERS].tolist():
                    if (other := numbers[near[index]]) != number:
                        # Spelling stands in for sound, as a lattice comes without its dictionary.
                        likeness = 1 + Indel.normalized_similarity(spellings[number], spellings[other])
                        yield float(similarities[index]) * likeness, number, other

    def _root(self, number: int) -> int:
        while (parent := self._merged_into[number]) != number:
            self._merged_into[number] = self._merged_into[parent]
            number = parent
        return number

    def _merge(self, number: int, other_number: int) -> bool:
        one, other = self._all[number], self._all[other_number]
        if one is other or one.before >> other_number & 1 or one.after >> other_number & 1:
            return False
        self._living ^= 1 << other_number
        self._merged_into[other_number] = number
        before, after, bit = one.before | other.before, one.after | other.after, 1 << number
        # Those that were on the same side of both know all this already.
        for earlier in _bits((one.before ^ other.before) & self._living):
            self._all[earlier].after |= after | bit
        for later in _bits((one.after ^ other.after) & self._living):
            self._all[later].before |= before | bit
        one.before, one.after = before, after
        if len(one.words) < len(other.words):
            one.words, other.words = other.words, one.words
        for word, posterior in other.words.items():
            one.words[word] = one.words.get(word, 0.0) + posterior
        one.mass += other.mass
        share = other.mass / one.mass if one.mass else 0.5
        one.start += (other.start - one.start) * share
        one.end += (other.end - one.end) * share
        return True


def _preceding(steps: list[tuple[int, int, int | None]], times: Mapping[int, float], count: int) -> list[int]:
    """For each cluster, a bit for all that lead to it. A step is two nodes and its cluster, None for silence."""
    clusters = [0] * count
    nodes: dict[int, int] = defaultdict(int)
    leaving = defaultdict(list)
    for here, there, number in steps:
        leaving[times[here]].append((here, there, number))
    # A cluster's links all start at one time, and it passes on what any of them has been preceded by.
    for time in sorted(leaving):
        for here, there, number in leaving[time]:
            if number is None:
                nodes[there] |= nodes[here]
            else:
                clusters[number] |= nodes[here]
        for here, there, number in leaving[time]:
            nodes.pop(here, None)
            if number is not None:
                nodes[there] |= clusters[number] | 1 << number
    return clusters


def _bits(mask: int) -> Iterator[int]:
    while mask:
        number = mask.bit_length() - 1
        mask ^= 1 << number
        yield number


def _slot(cluster: _Cluster, is_timed: bool) -> Slot:
    arcs = list(cluster.words.items())
    if 1 - cluster.mass > _ROUNDING:
        arcs.append((EMPTY_WORD, 1 - cluster.mass))
    return make_slot(arcs, round(cluster.start, 3), round(cluster.end, 3)) if is_timed else make_slot(arcs)
