"""Exports, judged by the programs that they are for."""

import json
import re
import shutil
import subprocess

import pytest

from spokenstudio.corpus.decision import NO, Decision, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.recognisers.ctm_writing import without_punctuation
from spokenstudio.formats.words.spacy_strings import SYMBOLS
from spokenstudio.formats.writing import write_file

needs_sclite = pytest.mark.skipif(not shutil.which("sctk"), reason="needs NIST's scoring toolkit, sctk")


def scored(reference, hypothesis):
    """sclite's counts: words, correct, substituted, deleted and inserted."""
    command = ["sctk", "sclite", "-r", reference, "stm", "-h", hypothesis, "ctm", "-e", "utf-8", "-o", "rsum", "stdout"]
    report = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    return [int(count) for count in re.findall(r"[0-9]+", re.search(r"\| *Sum.*", report)[0])[1:6]]


def converted(path, tmp_path):
    write_file(read_file(path).utterances, tmp_path / "out.ctm")
    return tmp_path / "out.ctm"


@needs_sclite
def test_sclite_gets_channels_and_sorted_recordings(write, tmp_path):
    reference = write("a.stm", "a A x 0 3 good morning u.s.\nb 1 x 0 3 yes\nb 2 y 0 3 no\nc B x 0 3 th- it's\n")
    rows = ["c B 0.1 0.2 th-", "c B 0.4 0.2 it's", "b 2 0.1 0.3 no", "b 1 1.0 0.3 yes"]
    rows += ["a A 0.10 0.30 good 0.9", "a A 0.40 0.40 mourning 0.8", "a A 2.00 0.30 u.s. 0.7"]
    through_json_lines = tmp_path / "kept.jsonl"
    write_file(read_file(write("a.ctm", "\n".join(rows))).utterances, through_json_lines)
    assert scored(reference, converted(through_json_lines, tmp_path)) == [7, 6, 1, 0, 0]


@needs_sclite
@pytest.mark.parametrize(
    ("text", "words"), [("はい、「そう」です。", "はい そう です"), ('Well, "yes" - no.', "well yes no")]
)
def test_sclite_sees_no_punctuation(write, tmp_path, text, words):
    heard = write("a.json", json.dumps({"segments": [{"start": 0, "end": 2, "text": text, "speaker": "B"}]}))
    assert scored(write("a.stm", f"a 1 x 0 2 {words}\n"), converted(heard, tmp_path)) == [3, 3, 0, 0, 0]


@needs_sclite
def test_sclite_scores_a_real_file_as_before(shared, tmp_path):
    reference, heard = shared / "formats/nist/lvc_refm.stm", shared / "formats/nist/lvc_hypm.ctm"
    assert scored(reference, converted(heard, tmp_path)) == scored(reference, heard)


@pytest.mark.parametrize("word", ["u.s.", "Mr.", "b.", "3.5", "1,000", "(uh)", "%hesitation", "<unk>", "'em", "３．５"])
def test_marks_that_belong_to_a_word_stay(word):
    assert without_punctuation(word) == word


def marked(text, *spans, is_complete=False):
    marks = [Decision("entities", *span) for span in spans]
    return Utterance(text, "talk").with_decisions([*marks, *[completion("entities")] * is_complete])


TAGGED = [
    marked(" Ann left New  York\nat the number X", (1, 4, "PERSON"), (10, 19, "GPE"), is_complete=True),
    marked("東京駅へ田中と行く", (0, 3, "場所"), (3, 4, NO)),
    marked("誰も見ていない"),
]


def test_spacy_loads_the_export_and_learns_nothing_from_unknown_words(tmp_path):
    spacy = pytest.importorskip("spacy")
    assert spacy.symbols.IDS == SYMBOLS
    report = write_file(TAGGED, tmp_path / "train.spacy")
    nlp = spacy.blank("xx")
    english, japanese = spacy.tokens.DocBin().from_disk(tmp_path / "train.spacy").get_docs(nlp.vocab)
    assert [english.text, japanese.text] == [u.text for u in TAGGED[:2]] and report.written == 2
    assert [(entity.text, entity.label_) for entity in english.ents] == [("Ann", "PERSON"), ("New  York", "GPE")]
    assert all(token.ent_iob_ for token in english)
    tags = [(token.text, token.ent_iob_) for token in japanese]
    assert tags == [("東京", "B"), ("駅", "I"), ("へ", "O"), ("田中", ""), ("と", ""), ("行く", "")]

    # 田中 is a name once and unknown three times. If unknown were "outside", that would win.
    whole = marked(TAGGED[1].text, (0, 3, "場所"), (4, 6, "人"), is_complete=True)
    write_file([TAGGED[1]] * 3 + [whole], tmp_path / "train.spacy")
    spacy.util.fix_random_seed(0)
    examples = list(spacy.training.Corpus(tmp_path / "train.spacy", gold_preproc=True)(nlp))
    assert examples[0].get_aligned_ner() == ["B-場所", "L-場所", "O", None, None, None]
    nlp.add_pipe("ner")
    optimizer = nlp.initialize(lambda: examples)
    for _ in range(45):
        nlp.update(examples, sgd=optimizer)
    found = {(entity.text, entity.label_) for entity in nlp(examples[0].predicted.copy()).ents}
    assert found == {("東京駅", "場所"), ("田中", "人")}


def test_hugging_face_gets_no_tag_for_an_unknown_word(tmp_path):
    report = write_file(TAGGED, tmp_path / "train.jsonl", "huggingface")
    english, japanese = map(json.loads, (tmp_path / "train.jsonl").read_text("utf-8").splitlines())
    assert english["ner_tags"][:5] == ["B-PERSON", "O", "B-GPE", "I-GPE", "O"]
    assert japanese["tokens"] == ["東京", "駅", "へ", "田中", "と", "行く"]
    assert japanese["ner_tags"] == ["B-場所", "I-場所", "O", None, None, None]
    assert [japanese["label_names"][label] for label in japanese["labels"][:3]] == japanese["ner_tags"][:3]
    assert japanese["labels"][3:] == [-100] * 3 and english["label_names"] == japanese["label_names"]
    assert report.left_out == {"no word's tag is known": 1}
