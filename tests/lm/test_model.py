from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenstudio.corpus.decision import FILLERS, NO, SENTENCE, TOPICS, YES, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.lm.interpolation import Terms, fit_weights
from spokenstudio.lm.mixture import BASE, COMMON, SKIPPING, TOPIC
from spokenstudio.lm.speech import read_speech
from spokenstudio.lm.stream import BEGIN, Stream
from spokenstudio.lm.task import TASK
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import sentences_in

UNNORMALISED = "\\data\\\nngram 1=4\nngram 2=2\n\\1-grams:\n-1 </s>\n-1 THE -0.1\n-2 UH\n-1 owls 0.3\n"
UNNORMALISED += "\\2-grams:\n-0.1 THE owls\n-0.1 THE UH\n\\end\\\n"


@pytest.fixture(scope="module")
def models(talks, base_file, train):
    arpa = base_file.with_name("base.arpa")
    arpa.write_text(UNNORMALISED)
    bases = {"text": str(base_file), "arpa": str(arpa), "none": ""}
    return {(method, name): train(talks, method, base=base) for name, base in bases.items() for method in TASK.methods}


@pytest.fixture(scope="module")
def scorers(models):
    return [(m, scorer) for m in models.values() for scorer in (m.mixture, m.mixture.nearest_backoff())]


def next_words(model, history, scorer=None):
    size, length = len(model.vocabulary), len(history) + 1
    words = np.array([BEGIN, *(model.vocabulary.numbers.get(key, 2) for key in history), *range(size)])
    stream = Stream(words, np.array([*range(-1, length - 1), *[length - 1] * size]))
    return (scorer or model.mixture).probabilities(stream)[length:]


def keys(utterance):
    return [[token.key for token in sentence] for sentence in sentences_in(utterance)]


@settings(max_examples=25)
@given(
    st.lists(
        st.sampled_from(["we", "think", "the", "cows", "are", "<uh>", "<um>", "<filler>", "owls", "?"]), max_size=5
    )
)
def test_every_model_sums_to_one_after_any_history(scorers, history):
    for model, scorer in scorers:
        found = next_words(model, history, scorer)
        assert found[1:].all()
        assert found.sum() == pytest.approx(1, abs=1e-5)


def test_methods_are_scored_on_the_same_words(models, say):
    tests = [[say("we *uh think the zebras are *hmph fine")]]
    figures = [models[method, "text"].evaluate(tests) for method in TASK.methods]
    assert len({(f["vocabulary"], f["words"], f["oov_rate"]) for f in figures}) == 1
    assert (figures[0]["words"], figures[0]["oov_rate"]) == (8, 1 / 8)


def test_dis2_is_the_papers_formula(models):
    model = models["dis2", "text"]
    is_filler, weight = model.vocabulary.fillers(), model.mixture.weights[0, 0, 0]
    spoken, base = (next_words(model, ["we", "think"], model.mixture.parts[name]) for name in (SKIPPING, BASE))
    left = 1 - spoken[is_filler].sum()
    expected = np.where(is_filler, spoken, weight * spoken + (1 - weight) * left * base / base[~is_filler].sum())
    assert next_words(model, ["we", "<um>", "think", "<uh>"]) == pytest.approx(expected, rel=1e-5)


def test_only_dis1_predicts_fillers_without_history(models):
    for method, is_same in (("dis1", True), ("dis2", False)):
        model = models[method, "text"]
        one, other = (next_words(model, [word])[model.vocabulary.numbers["<uh>"]] for word in ("we", "the"))
        assert (one == other) == is_same


def test_dis3_hears_the_filler_that_dis2_skips(models):
    for method, is_same in (("dis2", True), ("dis3", False)):
        model = models[method, "text"]
        assert np.allclose(next_words(model, ["<um>"]), next_words(model, [])) == is_same


def test_words_of_one_subject_are_topic_words(talks, train):
    model = train(talks, subject="field")
    group = dict(zip(model.vocabulary.keys, model.mixture.groups, strict=True))
    assert {group[word] for word in ("we", "the", "are")} == {COMMON}
    assert sum(group[word] == TOPIC for word in ("cows", "loans", "ships", "hay", "fees", "tides")) >= 5


def test_mutual_information_in_bits(say):
    vocabulary = Vocabulary()
    starts = replace(say("the hens"), decisions=(Decision(TOPICS, 0, 0, YES),))
    speech = read_speech([[say("the cows"), starts]], vocabulary, "topic")
    information = dict(zip(vocabulary.keys, speech.subject_information(len(vocabulary)), strict=True))
    assert (information["the"], information["cows"]) == (0, 1)


def test_a_missing_subject_names_the_fields(talks, train):
    with pytest.raises(StudioError, match=r"no utterance has 'sector'.*field"):
        train(talks, subject="sector")


def test_thirty_fillers_are_words_and_the_rest_one_class(say, train):
    model = train([[say(f"so *f{number} " * (40 - number)) for number in range(35)]], "mix")
    fillers = {key for key in model.vocabulary.keys if key.startswith("<f")}
    assert fillers == {"<filler>", *(f"<f{number}>" for number in range(30))}


def test_fitting_finds_the_weights_that_made_the_text():
    one, other = np.array([0.7, 0.2, 0.1]), np.array([0.1, 0.1, 0.8])
    words = np.repeat(np.arange(3), np.round(5000 * (0.3 * one + 0.7 * other)).astype(int))
    assert fit_weights(Terms.plain([one[words], other[words]]))[0].ravel() == pytest.approx([0.3, 0.7], abs=0.01)


@pytest.mark.parametrize("lines", [["yes"], ["*uh"], ["a b", "c"], ["*uh", "*um", "..."]])
@pytest.mark.parametrize("method", TASK.methods)
def test_tiny_projects(say, train, lines, method):
    passages = [[say(line) for line in lines]]
    model = train(passages, method, order=5)
    assert next_words(model, []).sum() == pytest.approx(1, abs=1e-6)
    assert "spoken text alone" in model.evaluate(passages)["note"]


def test_no_words(train):
    with pytest.raises(NothingToLearn):
        train([[Utterance("…")]])


def test_a_base_in_another_language_is_remarked_on(train, base_file):
    assert "same language" in train([[Utterance("今日は晴れです")]], base=str(base_file)).notes[0]


def test_the_file_stands_alone(talks, train, write, tmp_path):
    base = write("gone.txt", "The owls are late.\nThe cows are not.\n")
    model = train(talks, base=str(base))
    write_model(model, tmp_path / "lm.model")
    base.unlink()
    assert read_model(tmp_path / "lm.model", {"lm": TASK}).evaluate(talks) == model.evaluate(talks)


def test_surprisals_are_those_of_the_model(models, say):
    model = models["style", "text"]
    empty, found = model.surprisals([say(""), say("we, *uh zebras")])
    assert empty == []
    assert [word[:2] for word in found] == [(0, 2), (4, 6), (7, 13)]
    assert found[1].bits == pytest.approx(-np.log2(next_words(model, ["we"])[model.vocabulary.numbers["<uh>"]]))
    assert found[2].bits is None


def test_an_undecided_uh_is_a_filler_unless_a_person_says_no():
    assert keys(Utterance("well uh yes")) == [["well", "<uh>", "yes"]]
    assert keys(Utterance("well uh yes", decisions=(Decision(FILLERS, 5, 7, NO),))) == [["well", "uh", "yes"]]


def test_a_marked_filler_is_one_word_apart_from_its_double():
    utterance = Utterance("あのあの人です。はい", decisions=(Decision(FILLERS, 0, 2, "filler"),))
    assert keys(utterance) == [["<あの>", "あの", "人", "です"], ["はい"]]


def test_sentences_end_at_stops_and_decisions():
    assert keys(Utterance("Mr. Li paid 3.5. Good!")) == [["mr", "li", "paid", "3.5"], ["good"]]
    decisions = (Decision(SENTENCE, 3, 3, YES), Decision(SENTENCE, 8, 8, NO))
    assert keys(Utterance("yes etc. too", decisions=decisions)) == [["yes"], ["etc", "too"]]
