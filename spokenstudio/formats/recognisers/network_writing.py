"""What the writers of meshes and sausages share."""

from spokenstudio.corpus.network import Network, best_words, make_slot
from spokenstudio.corpus.tokenizer import language_of, spoken_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.output import Output


def network_to_write(utterance: Utterance, output: Output) -> Network:
    """The recogniser's network; for a plain transcript, one that is sure of every word."""
    if not utterance.network:
        return tuple(make_slot([(word, 1.0)]) for word in spoken_words(utterance.text, language_of(utterance)))
    if "".join("".join(best_words(utterance.network)).split()) != "".join(utterance.text.split()):
        output.lost["texts that differ from the best path"] += 1
    return utterance.network


def as_token(word: str, empty: str, output: Output) -> str:
    token = "_".join(word.split())
    if token != word:
        output.lost["spaces inside words"] += 1
    return token or empty
