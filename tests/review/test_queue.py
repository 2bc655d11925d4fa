import pytest

from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decided import decided_values
from spokenstudio.corpus.decision import ENTITIES, NO, Decision, completion
from spokenstudio.corpus.editing import marking
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.model import model_class
from spokenstudio.review.checks import disputed_by_model, inconsistent
from spokenstudio.review.evaluation import Evaluator
from spokenstudio.review.folds import splits
from spokenstudio.review.queue import most_worthwhile
from spokenstudio.tasks import TASKS

ENTITY_TASK = TASKS["entities"]


def sample(name):
    return [u for path in sorted((SAMPLES / name).glob("*.jsonl")) for u in read_file(path).utterances]


@pytest.mark.parametrize(("name", "task"), [("recipes", ENTITY_TASK), ("lecture", TASKS["boundaries"])])
def test_the_queue_asks_about_uncertain_undecided_places_without_repeating_itself(name, task):
    utterances = sample(name)
    passages = list(by_document(utterances))
    model = model_class(task).train(passages, task.settings())
    queue = most_worthwhile(model, passages, 20)
    assert (
        len({(item.before[-3:] * (not item.text), item.text, item.after[:1] * (not item.text)) for item in queue}) == 20
    )
    assert all(decided_values(utterances[item.row], item.layer, [item[5:7]]) == [None] for item in queue)
    every = [suggestion.confidence for own in model.suggest(passages) for suggestion in own]
    assert sum(item.confidence for item in queue) / 20 < sum(every) / len(every) - 0.1


def test_a_planted_label_heads_both_lists():
    utterances = sample("recipes")
    index, mark = next(
        (at, m) for at, u in enumerate(utterances) for m in u.positives(ENTITIES) if u.text[m.start : m.end] == "塩"
    )
    utterances[index] = marking.mark(utterances[index], mark._replace(value="T"))
    for found in (
        disputed_by_model(ENTITY_TASK, ENTITY_TASK.settings(), [utterances]),
        inconsistent([utterances], [ENTITIES]),
    ):
        assert (index, "塩", "T", "F") in [(f.row, f.text, f.value, f.suggested) for f in found[:3]]


def test_unknown_words_are_no_inconsistency():
    tagged = Utterance("東京へ").with_decisions([Decision(ENTITIES, 0, 2, "LOC")])
    outside = Utterance("東京で").with_decisions([completion(ENTITIES)])
    assert inconsistent([[tagged, tagged, Utterance("東京に")]], [ENTITIES]) == []
    assert [(f.row, f.value, f.suggested) for f in inconsistent([[tagged, tagged, outside]], [ENTITIES])] == [
        (2, NO, "LOC")
    ]


def test_cross_validation_tests_each_decided_document_once_and_never_trains_on_it():
    utterances = sample("recipes")
    tested = []
    for split in splits([utterances], [ENTITIES], 3, by_document=True):
        documents = {u.document for passage in split.testing for u in passage}
        assert not documents & {u.document for passage in split.training for u in passage}
        assert [utterances[index] for index in split.indices] == [u for passage in split.testing for u in passage]
        tested += documents
    assert sorted(tested) == sorted({u.document for u in utterances if u.is_touched([ENTITIES])})


def test_an_evaluation_on_held_out_documents_is_the_models_own():
    documents = list(by_document(sample("recipes")))
    settings, training, held_out = ENTITY_TASK.settings("lr-dp"), documents[2:], documents[1:2]
    evaluator = Evaluator(ENTITY_TASK, settings, training, held_out)
    evaluation = evaluator.evaluate()
    expected = model_class(ENTITY_TASK).train(training, settings).evaluate(held_out)
    total, *by_label = evaluation.scores
    assert (evaluation.scheme, evaluation.is_meaningful) == ("held-out", False)
    assert total.low < total.f1 == expected["f1"] < total.high
    assert {score.value: score.f1 for score in by_label} == {
        name: row["f1"] for name, row in expected["labels"].items()
    }
    assert sum(bin_.size for bin_ in evaluation.calibration) == total.suggested
    curve = evaluator.learning_curve()
    assert curve[0].decisions < curve[-1].decisions
    assert curve[0].scores[0].f1 < curve[-1].scores[0].f1 == total.f1
    assert evaluator.methods()["lr-dp"] == [total]
