import re
from collections import Counter

import pytest

from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions

# A file, its number of utterances, and how the first starts.
FILES = [
    ("htk-slf/sphinx4-base1.0001.slf", 1, "the green one right in the middle"),
    ("htk-slf/words-on-links.slf", 1, "it didn't elaborate"),
    ("htk-slf/words-on-nodes.lat.gz", 1, "მმ"),
    ("julius/confnet-walign.log", 2, "銀行参考ください"),
    ("julius/dictation-dnn-confnet.log", 2, "世界でつぎつぎに起こる災害や"),
    ("julius/dictation-gmm-confnet.log", 8, "世界で次々に起こる災害や異常気象が、"),
    ("julius/grammar-sjis.log", 2, "リンゴ3個をください"),
    ("julius/module-unescaped.txt", 2, "銀行参考ください"),
    ("julius/module.txt", 2, "銀行参考ください"),
    ("julius/nbest-walign.log", 2, "銀行参考ください"),
    ("kaldi-data/segments", 38, "BECAUSE YOU WERE SLEEPING"),
    ("kaldi-data/text", 38, "BECAUSE YOU WERE SLEEPING"),
    ("kaldi/theanolm-lattice.txt", 1, "it didn't elaborate"),
    ("kaldi/utils-lattice.txt", 1, "the dog is the man's best friend"),
    ("nist/lvc_hypm.ctm", 4, "THEY"),
    ("pocketsphinx/austen-0880.nbest.txt", 1, "he was not "),
    ("pocketsphinx/austen-0880.slf", 1, "he was not "),
    ("whisper/faster-whisper-speakers.json", 14, "Hola, bon dia, com et dius?"),
    ("whisper/faster-whisper-words.json", 2, "Igual que la majoria de mamíferes de predadors, el gos"),
    ("whisper/whisperx-handmade.json", 2, "hello world"),
]


@pytest.mark.parametrize(("name", "count", "opening"), FILES)
def test_it_opens_with_its_words(shared, name, count, opening):
    utterances = read_file(shared / "formats" / name).utterances
    assert (len(utterances), utterances[0].text[: len(opening)]) == (count, opening)
    assert all(utterance.text and (utterance.network or "kaldi-data" in name) for utterance in utterances)


def test_each_word_has_the_posterior_that_pocketsphinx_gave_it(shared):
    path = shared / "formats/pocketsphinx/austen-0880.slf"
    words = dict(re.findall(r"I=(\d+)\s+t=\S+\s+W=(\S+)", path.read_text()))
    expected, found = Counter(), Counter()
    for node, posterior in re.findall(r"S=(\d+).*p=(\S+)", path.read_text()):
        if not words[node].startswith("!"):
            expected[words[node]] += float(posterior)
    for slot in read_file(path, ReadOptions(prune=0)).utterances[0].network:
        found.update({word: posterior for word, posterior in slot.arcs if word})
    assert found == pytest.approx(expected, abs=0.002)


def test_a_julius_network_that_lost_half_its_probability_keeps_its_sentence(shared):
    reading = read_file(shared / "formats/julius/dictation-dnn-confnet.log")
    assert reading.utterances[1].text == reading.utterances[1].hypotheses[0].text
    assert "empty word wins every slot" in reading.notes[0]


def test_the_sample_holds_the_networks_of_its_lattices(pytestconfig):
    folder = pytestconfig.rootpath / "sample_projects/recogniser"
    shipped = read_file(folder / "call.jsonl").utterances
    for utterance, path in zip(shipped, sorted(folder.glob("lattices/*.slf.gz")), strict=True):
        (built,) = read_file(path).utterances
        assert (built.document, built.id, built.text) == ("call", utterance.id, utterance.text)
        assert [dict(slot.arcs) for slot in built.network] == [pytest.approx(dict(s.arcs)) for s in utterance.network]
