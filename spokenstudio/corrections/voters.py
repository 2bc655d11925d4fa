"""Which recogniser heard which arc, in a network that several voted for (ROVER). They are not equally good."""

from collections.abc import Sequence

from spokenstudio.corpus.utterance import Utterance

_MOST_SYSTEMS = 6


class Voters:
    """The features of each system's vote. An N-best list has none: its scores are in the posteriors already."""

    def __init__(self, utterance: Utterance) -> None:
        self._network, hypotheses = utterance.network, utterance.hypotheses
        self._paths: list[list[int]] = []
        if 1 < len(hypotheses) <= _MOST_SYSTEMS and all(hypothesis.score is None for hypothesis in hypotheses):
            words = [["".join(arc.word.split()) for arc in slot.arcs] for slot in self._network]
            self._paths = [_spelling_path(words, "".join(hypothesis.text.split())) for hypothesis in hypotheses]

    def features(self, slot: int, arc: int) -> list[tuple[str, float]]:
        if not self._paths:
            return []
        votes = "".join("1" if path and path[slot] == arc else "0" for path in self._paths)
        arcs = self._network[slot].arcs
        word = arcs[arc].word
        shape = "empty" if not word else "number" if any(map(str.isdigit, word)) else "word"
        return [
            (f"recogniser: votes {votes}", 1),
            (f"recogniser: votes {votes} for {shape}", 1),
            (f"recogniser: votes {votes} among {len(arcs)}", 1),
            *((f"choices: heard by = {at}/{len(votes)} {word}", 1) for at, vote in enumerate(votes) if vote == "1"),
        ]


def _spelling_path(slots: Sequence[Sequence[str]], letters: str) -> list[int]:
    """The arcs that spell a hypothesis; none if pruning has broken its path."""
    reached: list[dict[int, tuple[int, int]]] = [{0: (0, 0)}]
    for words in slots:
        onward: dict[int, tuple[int, int]] = {}
        for at in reached[-1]:
            for arc, word in enumerate(words):
                if letters.startswith(word, at):
                    onward.setdefault(at + len(word), (at, arc))
        reached.append(onward)
    at, path = len(letters), []
    for steps in reached[:0:-1] if at in reached[-1] else ():
        at, arc = steps[at]
        path.append(arc)
    return path[::-1]
