import math
import random
from collections import Counter

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.networks import clustering
from spokenstudio.networks.clustering import network_of_lattice
from spokenstudio.networks.lattice import Lattice, Link, best_path, in_order, link_posteriors


def random_lattice(seed):
    """With sound times, with none, or with nonsense."""
    chance = random.Random(seed)
    size = chance.randint(2, 9)
    pairs = [(node, node + 1) for node in range(size - 1)]
    pairs += (sorted(chance.sample(range(size), 2)) for _ in range(chance.randint(0, 10)))
    links = [Link(*pair, chance.choice(["a", "an", "b", "c", ""]), chance.uniform(-3, 0)) for pair in pairs]
    chance.shuffle(links)
    times = [chance.randrange(6) / 4 for _ in range(size)]
    return Lattice(links, 0, size - 1, dict(enumerate(chance.choice([sorted(times), [], times]))))


def paths(lattice, node=0):
    if node == lattice.end:
        return [[]]
    return [[link, *rest] for link in lattice.links if link.source == node for rest in paths(lattice, link.target)]


def weight(path):
    return math.exp(sum(link.score for link in path))


def test_posteriors_and_the_best_path_agree_with_listing_every_path():
    for seed in range(100):
        lattice = in_order(random_lattice(seed))
        every = paths(lattice)
        total = sum(map(weight, every))
        expected = [sum(weight(path) for path in every if link in path) / total for link in lattice.links]
        assert link_posteriors(lattice) == pytest.approx(expected)
        assert best_path(lattice) == max(every, key=weight)


def test_without_pruning_every_path_stays_and_no_word_gains_or_loses_probability():
    for seed in range(400):
        lattice = random_lattice(seed)
        network = network_of_lattice(lattice, prune=0)
        every = paths(lattice)
        total = sum(map(weight, every))
        expected, found = Counter(), Counter()
        for path in every:
            words = tuple(link.word for link in path if link.word)
            rests = {words}
            for slot in network:
                arcs = dict(slot.arcs)
                rests = {r[1:] for r in rests if r and r[0] in arcs} | (rests if "" in arcs else set())
            assert () in rests, seed
            for word in words:
                expected[word] += weight(path) / total
        for slot in network:
            assert sum(arc.posterior for arc in slot.arcs) == pytest.approx(1)
            found.update({word: posterior for word, posterior in slot.arcs if word})
        assert found == pytest.approx(expected), seed


def test_a_word_at_two_timings_outvotes_the_best_path():
    links = [
        Link(start, end, word, math.log(p))
        for start, end, word, p in [
            *((0, 1, "eye", 0.3995), (0, 2, "i", 0.3), (0, 3, "i", 0.3), (0, 1, "aye", 0.0005)),
            *((1, 4, "see", 1), (2, 4, "see", 1), (3, 4, "sea", 1)),
        ]
    ]
    first, second = network_of_lattice(Lattice(links, 0, 4, {0: 0, 1: 0.3, 2: 0.28, 3: 0.32, 4: 1}))
    assert dict(first.arcs) == pytest.approx({"i": 0.6, "eye": 0.4}, abs=1e-3)
    assert dict(second.arcs) == pytest.approx({"see": 0.7, "sea": 0.3})
    assert (first.start, first.end, second.end) == (0, 0.3, 1)


def test_cycles_gaps_and_size_are_refused(monkeypatch):
    chain = [Link(0, 1, "a", 0), Link(1, 2, "b", 0)]
    with pytest.raises(StudioError, match="cycle"):
        network_of_lattice(Lattice([*chain, Link(1, 0, "c", 0)], 0, 2, {}))
    with pytest.raises(StudioError, match="no path"):
        network_of_lattice(Lattice(chain, 0, 3, {}))
    monkeypatch.setattr(clustering, "MAX_CLUSTERS", 1)
    with pytest.raises(StudioError, match="prune it harder"):
        network_of_lattice(Lattice(chain, 0, 2, {}))
