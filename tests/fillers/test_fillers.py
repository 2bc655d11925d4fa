from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.corpus.decision import FILLERS, NO, UNSTAMPED, Decision, Suggestion, completion
from spokenstudio.corpus.editing.marking import add_rejection
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.fillers.model import FillerModel
from spokenstudio.fillers.statistics import coverage_curve, rates_by_speaker
from spokenstudio.fillers.task import TASK
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.pretrained.fetching import fetch
from tests.tiny_models import write_bert


def marked(text, *forms, value="filler", is_complete=False, speaker=""):
    marks = [Decision(FILLERS, text.index(form), text.index(form) + len(form), value) for form in forms]
    return Utterance(text, speaker=speaker, decisions=(*marks, *[completion(FILLERS)] * is_complete))


def trained(*utterances):
    return FillerModel.train([utterances], TASK.settings())


def suggested(model, said):
    utterance = Utterance(said) if isinstance(said, str) else said
    return [(utterance.text[found.start : found.end], found.value) for found in model.suggest([[utterance]])[0]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Um, the- the well-known ER uh closed", [("Um", "filler"), ("the-", "fragment"), ("uh", "filler")]),
        ("uh-huh I like it", []),
        ("えーっと、あの人はエーー来ます", [("えーっと", "filler"), ("エーー", "filler")]),
        ("", []),
    ],
)
def test_the_lexicon_suggests_before_anything_is_marked(text, expected):
    assert suggested(trained(), text) == expected


def test_from_marks_alone_it_learns_a_new_filler_and_nothing_else():
    model = trained(*(marked(f"{start} basically it works", "basically") for start in ("so", "and", "now")))
    assert suggested(model, "we basically sell uh shoes") == [("basically", "filler"), ("uh", "filler")]


def test_an_unmarked_filler_is_not_learnt_as_ordinary():
    model = trained(*(marked(f"um we sold uh {count} of them", "um") for count in range(20)))
    assert ("uh", "filler") in suggested(model, "we sold uh three of them")


def test_decided_ordinary_words_outweigh_the_list():
    model = trained(*(marked(f"the er diagram {count}", is_complete=True) for count in range(5)))
    assert suggested(model, "an er diagram") == []


def test_context_tells_a_filler_from_its_double():
    fillers = [marked(f"it was you know {word}", "you know", is_complete=True) for word in ("big", "late", "odd")]
    plain = [marked(f"do you know {word}", is_complete=True) for word in ("him", "why", "them")]
    model = trained(*fillers, *plain)
    assert suggested(model, "she was you know tired") == [("you know", "filler")]
    assert suggested(model, "do you know her") == []


def test_an_update_shows_at_once_and_leaves_the_start_alone():
    start = trained()
    model = FillerModel.train([], TASK.settings(), start=start)
    model.update([[marked("それはなんか違う", "なんか")]], [])
    assert suggested(model, "これはなんか違う") == [("なんか", "filler")]
    assert suggested(start, "これはなんか違う") == []


def test_a_person_is_never_contradicted():
    rejected = add_rejection(Utterance("uh yes"), Suggestion(FILLERS, 0, 2, "filler", 1), UNSTAMPED)
    for utterance in (marked("uh yes", "uh", value=NO), marked("uh yes", is_complete=True), rejected):
        assert suggested(trained(), utterance) == []


def test_rejections_are_learnt():
    rejected = [
        add_rejection(Utterance(f"er model {n}"), Suggestion(FILLERS, 0, 2, "filler", 1), UNSTAMPED) for n in range(3)
    ]
    assert suggested(trained(*rejected), "er model nine") == []


def test_marginals_follow_decisions_and_explanations_name_the_list():
    utterance = marked("uh the- cat", "the-", value="fragment")
    model = trained()
    (marginals,) = model.marginals([[utterance]])[0]
    assert [marginals.values[at] for at in marginals.probabilities.argmax(axis=1)] == [
        "filler",
        "fragment",
        "fragment",
        NO,
    ]
    assert np.allclose(marginals.probabilities.sum(axis=1), 1)
    assert model.explain([utterance], 0, model.suggest([[utterance]])[0][0])[0][0] == "listed = sure"


def test_unknown_words_are_not_scored():
    model = trained()
    assert model.evaluate([[marked("um and uh", "um")]])["precision"] == 1
    assert model.evaluate([[marked("um and uh", "um", is_complete=True)]])["precision"] == 0.5


def test_the_model_file(tmp_path):
    model = trained(marked("so basically yes", "basically"))
    write_model(model, tmp_path / "m")
    passages = [[Utterance("um basically no")]]
    assert read_model(tmp_path / "m", {"fillers": TASK}).suggest(passages) == model.suggest(passages)


def test_rates_keep_the_decided_apart_from_the_rest():
    first = marked("uh, we did", "uh", is_complete=True, speaker="A")
    rates = rates_by_speaker([first, marked("we w- went um", "w-", value="fragment", speaker="A"), Utterance("yes")])
    assert rates == [("A", 7, 1, 1, 3, 1), ("", 1, 0, 0, 0, 0)]
    assert (rates[0].least_rate, rates[0].rate, rates[1].rate) == (2 / 7, 1 / 3, None)


def test_coverage_joins_spellings():
    utterances = [marked(form + "はい", form) for form in ("えー", "エーー", "あの", "え〜")]
    assert coverage_curve(utterances) == [("えー", 3, 0.75), ("あの", 1, 1.0)]
    assert coverage_curve([replace(utterances[0], decisions=())]) == []


def test_the_encoders_vectors_take_part(tmp_path):
    settings = TASK.settings(None, {"encoder": fetch(str(write_bert(tmp_path / "bert"))).pinned_name})
    model = FillerModel.train([[marked("so basically we go", "basically", is_complete=True)]], settings)
    with_vectors = model.suggest([[Utterance("so basically we stay")]])[0]
    model.linear.dense = None
    without = model.suggest([[Utterance("so basically we stay")]])[0]
    assert with_vectors[0].span == without[0].span == (3, 12)
    assert with_vectors[0].confidence > without[0].confidence
