import pytest

from spokenstudio.corpus.decision import Stamp
from spokenstudio.corpus.editing.correction import replace_words
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import best_words, make_slot
from spokenstudio.corpus.utterance import Utterance


@pytest.fixture
def heard():
    def heard(slots, language="en", document="call", id="0"):
        """From "pay acne:6/acme:4 now": words with their weights, and _ for the empty one."""
        arcs = ([[*arc.split(":"), 1][:2] for arc in slot.split("/")] for slot in slots.split())
        network = tuple(make_slot((word.strip("_"), float(weight)) for word, weight in slot) for slot in arcs)
        return Utterance(join_words(best_words(network), language)[0], document, id, language, network=network)

    return heard


@pytest.fixture
def corrected():
    def corrected(utterance, old, new):
        start = utterance.text.index(old)
        return replace_words(utterance, start, start + len(old), new, Stamp("ann"))[0]

    return corrected
