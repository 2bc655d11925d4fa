from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.corpus.decision import ENTITIES, UNSTAMPED
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.network import Hypothesis, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.examples import ExampleMaker
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.network_features import WordClasses, classes_of, information_out_of_fold, word_code
from spokenstudio.entities.recognised import as_heard, training_views
from spokenstudio.entities.task import TASK
from spokenstudio.learning.features import keys_for


def heard(*slots):
    network = tuple(make_slot(slot.items() if isinstance(slot, dict) else [(slot, 1)]) for slot in slots)
    return Utterance(" ".join(filter(None, (slot.best.word for slot in network))), language="en", network=network)


def test_words_at_three_places_are_valued_by_their_posteriors():
    examples = ExampleMaker(TASK.settings()).make([heard("pay", {"ten": 0.7, "tin": 0.3}), heard("now")], [])
    features = examples.heard.window()

    def expected(*entries):
        return {int(keys_for(f"heard{at:+}", np.array([word_code(word)]))[0]): value for at, word, value in entries}

    rows = [features.take(np.array([row])) for row in range(3)]
    found = [dict(zip(row.keys.tolist(), row.values.tolist(), strict=True)) for row in rows]
    assert found[0] == pytest.approx(expected((0, "pay", 1), (1, "ten", 0.7), (1, "tin", 0.3)))
    assert found[1] == pytest.approx(expected((-1, "pay", 1), (0, "ten", 0.7), (0, "tin", 0.3)))
    assert found[2] == expected((0, "now", 1))


def test_the_seven_classes():
    tags, lengths = np.array([0, 0, 1, 2, 0, 0, 3, 0, -1, 1, 0]), np.array([10, 1])
    assert classes_of(tags, lengths, np.array([True, False])).tolist() == [6, 0, 1, 1, 2, 3, 4, 5, -1, 1, 6]


def test_a_words_own_label_does_not_reach_its_information():
    words = ExampleMaker(TASK.settings()).make([Utterance("once the the the the the the the the the")], []).heard.at(0)
    classes = np.array([4, 6, 6, 6, 6, 6, 6, 6, 6, 6])
    assert WordClasses.counted(words, classes).information(words)[0, 4] > 0.6
    information = information_out_of_fold(words, classes, np.arange(10) / 10)
    assert information[0] == pytest.approx(0.5)
    assert information[5, 6] > 0.5 > information[5, 4]


def test_labels_are_carried_from_the_reference_to_whole_words_of_what_was_heard(tagged):
    recognised = replace(
        heard("call", "acne", {"": 0.6, "a": 0.4}, "corps", "now"), hypotheses=(Hypothesis("call a me corp"),)
    )
    pair = merge(tagged("call [acme corp|ORG] now", is_complete=True, language="en"), recognised).utterance
    for first_only, words in ((False, "acne corps"), (True, "a me corp")):
        view = as_heard(pair, first_only)
        assert [view.text[mark.start : mark.end] for mark in view.positives(ENTITIES)] == [words]
        assert view.is_complete(ENTITIES)
    assert [(view.text, bool(view.network)) for view in training_views(pair, "both")] == [
        ("call acme corp now", False),
        ("call acne corps now", True),
    ]
    figures = EntityModel.train([[pair]], TASK.settings()).evaluate([[pair]])["recognised"]
    assert figures == pytest.approx(
        {"f1": 1, "word_f1": 1, "character_f1": 1, "word_error": 2 / 4, "character_error": 2 / 15}
    )


def test_an_entity_among_the_alternatives_is_suggested_with_its_correction(calls):
    model = EntityModel.train([calls], replace(TASK.settings(), numeric_labels=("MONEY",)))
    (utterance,) = [u for u in calls if "ヤマセミ答申" in u.text and u.document == "call-01"]
    (suggestion,) = [s for s in model.suggest([[utterance]])[0] if s.correction]
    accepted = actions.accept(utterance, [suggestion], UNSTAMPED)
    assert [(accepted.text[m.start : m.end], m.value) for m in accepted.positives(ENTITIES)] == [
        ("ヤマセミ投信", "COMPANY")
    ]
    assert accepted.original == utterance.text
    rejected = actions.reject(utterance, [suggestion], UNSTAMPED)
    assert not any(s.correction for s in model.suggest([[rejected]])[0])
