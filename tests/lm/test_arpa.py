import gzip
import wave
from pathlib import Path

import numpy as np
import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.lm.arpa import read_arpa, write_arpa
from spokenstudio.lm.base import load_base
from spokenstudio.lm.perplexity import stream_of
from spokenstudio.lm.stream import BEGIN, Stream
from spokenstudio.lm.task import TASK

# The history "猫 が" of the trigram is not listed.
PRUNED = """made by hand

\\data\\
ngram 1=4
ngram 2=1
ngram 3=1

\\1-grams:
-99 <s> -0.5
-0.6\t猫\t-0.25
-0.7 が
-0.8 </s>

\\2-grams:
-0.1 <s> 猫 -0.05

\\3-grams:
-0.2 猫 が </s>

\\end\\
"""


def read(path):
    return read_arpa(Source(path, ReadOptions()))


def logs(vocabulary, model, sentence):
    words = np.array([vocabulary.numbers[key] for key in f"<s> {sentence} </s>".split()])
    return np.log10(model.probabilities(Stream.of(words))[1:])


@pytest.mark.parametrize("content", [PRUNED.encode(), gzip.compress(PRUNED.replace("\n", "\r\n").encode("euc_jp"))])
def test_backing_off(write, content):
    assert logs(*read(write("m.arpa", content)), "猫 が") == pytest.approx([-0.1, -0.05 - 0.25 - 0.7, -0.2], abs=1e-6)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("-0.7 が", "x が", 11, "log probability"),
        ("-0.7 が", "0.7 が", 11, "log probability"),
        ("-0.7 が", "nan が", 11, "log probability"),
        ("-0.7 が", "-0.7 猫", 18, "not among the 1-grams"),
        ("-0.8 </s>", "-0.8 が", 12, "already on line 11"),
        ("猫 が </s>", "猫 が", 18, "3 word"),
        ("ngram 2=1", "ngram 2=2", 17, "promises 2 2-grams"),
        ("ngram 2=1", "ngram two", 5, "ngram 2=COUNT"),
        ("\\2-grams:", "\\3-grams:", 14, "was expected"),
        ("\\end\\", "", 18, "cut short"),
        ("\\data\\", "", None, "not an ARPA model"),
    ],
)
def test_bad_files_name_their_line(write, old, new, line, cause):
    with pytest.raises(StudioError, match=cause) as raised:
        load_base(write("bad.arpa", PRUNED.replace(old, new)), 3)
    assert (raised.value.path.name, raised.value.line) == ("bad.arpa", line)


def test_real_files(shared):
    folder = shared / "formats/arpa"
    assert logs(*read(folder / "input.arpa"), "a b") == pytest.approx([-1.3049, -0.34958, -0.2394], abs=1e-6)
    assert logs(*read(folder / "missing_backoffs.arpa"), "a b")[2] == pytest.approx(-0.2394, abs=1e-6)
    assert [len(level.keys) for level in read(folder / "turtle.lm")[1].levels] == [92, 212, 177]


def test_what_is_written_reads_back(talks, train, tmp_path):
    model = train(talks)
    nearest = model.mixture.nearest_backoff()
    write_arpa(tmp_path / "m.arpa.gz", nearest, model.vocabulary)
    vocabulary, again = read(tmp_path / "m.arpa.gz")
    expected = nearest.probabilities(stream_of(talks[0], model.vocabulary))
    assert again.probabilities(stream_of(talks[0], vocabulary)) == pytest.approx(expected, rel=1e-5, abs=1e-20)


def test_a_bases_spellings_are_kept_and_fillers_lose_their_brackets(say, train, write):
    base = write("b.lm", "\\data\\\nngram 1=3\n\\1-grams:\n-2 The\n-1 THE\n-1 UH\n\\end\\\n")
    model = train([[say("the *uh *um *well well")]], base=str(base))
    assert set(model.vocabulary.spellings()[3:]) == {"THE", "The", "UH", "um", "<well>", "well", "<filler>"}
    assert model.vocabulary.spellings()[model.vocabulary.numbers["the"]] == "THE"


@pytest.mark.parametrize(("method", "order"), list(zip(TASK.methods, (5, 4, 2, 3, 3), strict=True)))
def test_kenlm_agrees(talks, train, say, base_file, tmp_path, method, order):
    kenlm = pytest.importorskip("kenlm")
    model = train(talks, method, base=str(base_file), order=order)
    nearest = model.mixture.nearest_backoff()
    write_arpa(tmp_path / "m.arpa", nearest, model.vocabulary)
    judge, spellings = kenlm.Model(str(tmp_path / "m.arpa")), model.vocabulary.spellings()
    for utterance in (*talks[0][:5], say("the zebras *um are *oof in the hay")):
        stream = stream_of([utterance], model.vocabulary)
        theirs = [found[0] for found in judge.full_scores(" ".join(spellings[word] for word in stream.words[1:-1]))]
        assert np.log10(nearest.probabilities(stream)[stream.words != BEGIN]) == pytest.approx(theirs, abs=1e-4)


def test_pocketsphinx_decodes_with_it(shared, train, say, talks, tmp_path):
    pocketsphinx = pytest.importorskip("pocketsphinx")
    model = train([*talks, [say("he was *uh not late"), say("not an ill disposed man"), say("a young man")]])
    write_arpa(tmp_path / "m.arpa", model.mixture.nearest_backoff(), model.vocabulary)
    # With its whole dictionary, the decoder takes seconds to start.
    entries = Path(pocketsphinx.Config()["dict"]).read_text(encoding="utf-8").splitlines(keepends=True)
    (tmp_path / "m.dict").write_text("".join(line for line in entries if line.split()[0] in model.vocabulary.numbers))
    decoder = pocketsphinx.Decoder(lm=str(tmp_path / "m.arpa"), dict=str(tmp_path / "m.dict"), loglevel="FATAL")
    decoder.start_utt()
    with wave.open(str(shared / "formats/pocketsphinx/austen-0880.wav")) as sound:
        decoder.process_raw(sound.readframes(sound.getnframes()), full_utt=True)
    decoder.end_utt()
    assert decoder.hyp().hypstr.endswith("ill disposed young man")
