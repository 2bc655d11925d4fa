"""What the readers of recogniser output share: tokens that are no words, and the making of an utterance."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from urllib.parse import unquote

from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.network import EMPTY_WORD, Arc, Hypothesis, Slot, best_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import located
from spokenstudio.formats.source import Source
from spokenstudio.networks.lattice import Lattice
from spokenstudio.networks.pruning import pruned
from spokenstudio.networks.voting import best_text, network_of
from spokenstudio.networks.word_times import TimedWord, with_times

DEFAULT_FRAME_SECONDS = 0.01

_NO_WORDS = {
    *("<s>", "</s>", "<eps>", "<sil>", "<sp>", "[sil]", "[silence]", "-pau-", "*delete*", "*noevent*", "#0"),
    *("!null", "!sil", "!enter", "!exit", "!sent_start", "!sent_end", "silb", "sile"),
}
_PRONUNCIATION_NUMBER = re.compile(r"(?<=\S)\([0-9]\)$")
# Lexicons made from the CSJ spell a word as 京都+名詞/固有名詞, some with a reading before the part of speech.
_PART_OF_SPEECH = re.compile(
    r"(?<=\S)(?:\+[ァ-ヶー]{1,40})?\+(?:[\u4e00-\u9fff]{1,3}詞|接[頭尾]辞|(?:補助)?記号|言いよどみ|フィラー|未知語)(?:[-+/]\S*)?(?!\S)"
)
_FILE_IN_ADDRESS = re.compile(r"(?:^|[/\\=])([^/\\=?&#]+?)\.[A-Za-z0-9]{2,5}(?=$|[?&#])")


def spoken(token: str) -> str:
    """The word that a token stands for: the empty one for silence and sentence markers."""
    word = _PRONUNCIATION_NUMBER.sub("", token)
    word = _PART_OF_SPEECH.sub("", word) if "+" in word else word
    return EMPTY_WORD if word.lower() in _NO_WORDS else word


def account_for_parts_of_speech(source: Source) -> None:
    source.leave_unused("parts of speech after a +", count=len(_PART_OF_SPEECH.findall(source.text)))


def recording_name(address: str) -> str:
    """The name of the file that a path or URL points to, without folder and extension."""
    found = _FILE_IN_ADDRESS.search(unquote(address[:2000]))
    return found[1] if found else address.rstrip("/").rpartition("/")[2][:200]


def language_for(words: Iterable[str], source: Source) -> str:
    return source.options.language or detect_language(" ".join(words))


def text_of(words: Iterable[str], source: Source) -> str:
    said = [word for word in map(spoken, words) if word]
    return join_words(said, language_for(said, source))[0]


def from_slots(slots: Iterable[Slot], source: Source, line: int | None) -> Utterance:
    network = pruned(slots)
    words = best_words(network)
    return _spanning(Utterance(join_words(words, language_for(words, source))[0], network=network, line=line))


def from_words(words: Iterable[TimedWord], source: Source, line: int | None) -> Utterance:
    return from_slots((Slot((Arc(spoken(w.word), 1.0),), w.start, w.end, w.confidence) for w in words), source, line)


def from_hypotheses(
    hypotheses: Sequence[Hypothesis], scale: float, source: Source, line: int | None, heard: Sequence[TimedWord] = ()
) -> Utterance:
    """An utterance from an N-best list. `heard` is its first hypothesis, where the file times the words."""
    language = language_for((hypothesis.text for hypothesis in hypotheses), source)
    network = network_of(hypotheses, language, scale)
    if heard:
        network = with_times(network, [word for word in heard if spoken(word.word)])
    text = best_text(network, language, hypotheses)
    return _spanning(Utterance(text, network=network, hypotheses=tuple(hypotheses), line=line))


def from_lattice(lattice: Lattice, source: Source, line: int) -> Utterance:
    from spokenstudio.networks.clustering import DEFAULT_PRUNE, network_of_lattice

    with located(source.path, line):
        network = network_of_lattice(lattice, DEFAULT_PRUNE if source.options.prune is None else source.options.prune)
    return from_slots(network, source, line)


def delayed(utterance: Utterance, seconds: float) -> Utterance:
    """The utterance with every time that much later."""

    def later(time: float | None) -> float | None:
        return None if time is None else round(time + seconds, 3)

    network = tuple(slot._replace(start=later(slot.start), end=later(slot.end)) for slot in utterance.network)
    return replace(utterance, start=later(utterance.start), end=later(utterance.end), network=network)


def _spanning(utterance: Utterance) -> Utterance:
    times = [time for slot in utterance.network for time in (slot.start, slot.end) if time is not None]
    return replace(utterance, start=min(times), end=max(times)) if times else utterance
