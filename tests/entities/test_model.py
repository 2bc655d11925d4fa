from dataclasses import replace

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decision import ENTITIES, FILLERS, NO, UNSTAMPED, Decision, Suggestion, touches
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.examples import ExampleMaker
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.targets import make_targets
from spokenstudio.entities.task import TASK
from spokenstudio.formats.reading import read_file
from spokenstudio.learning import tagger
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.tasks import TASKS


def train(utterances, method=None, start=None, **options):
    options = {name.replace("_", "-"): value for name, value in options.items()}
    return EntityModel.train([utterances], TASK.settings(method, options), start=start)


def said(model, utterance):
    utterance = Utterance(utterance) if isinstance(utterance, str) else utterance
    return [(utterance.text[s.start : s.end], s.value) for s in model.suggest([[utterance]])[0]]


@pytest.mark.parametrize("features", ["rich", "paper"])
@pytest.mark.parametrize("method", TASK.methods)
def test_every_method_learns_and_survives_its_file(recipes, tmp_path, method, features):
    training, test = recipes
    model = train(training, method, features=features)
    assert model.evaluate([test])["f1"] > (0.7 if features == "rich" else 0.45)
    write_model(model, tmp_path / "m")
    bare = [[utterance.without_layers(TASK.layers) for utterance in test]]
    assert read_model(tmp_path / "m", TASKS).suggest(bare) == model.suggest(bare)


@pytest.mark.parametrize("method", TASK.methods)
def test_decoding_respects_what_a_person_has_decided(recipes, method):
    training, test = recipes
    model, random = train(training, method), np.random.default_rng(0)
    for utterance in test:
        start = int(random.integers(len(utterance.text) - 3))
        decision = Decision(ENTITIES, start, start + 3, str(random.choice([NO, "T", "a label it never saw"])))
        found = model.suggest([[utterance.with_decisions([decision]), utterance]])
        assert found[0] and not any(touches(suggestion, start, start + 3) for suggestion in found[0])
        assert all(0 <= suggestion.confidence <= 1 for suggestion in found[0])
        assert found[1] == []


@pytest.mark.parametrize("method", ["lr-dp", "crf"])
def test_decoding_goes_round_a_decision_instead_of_dropping_the_entity(tagged, method):
    """Unconstrained, the best path is the whole name, which would only be filtered out."""
    words = {"language": "en"}
    names = ["cut [red onion|F] now", "cut [onion|F] now", "add [red pepper|F] now", "add [pepper|F] now"]
    model = train([tagged(name, is_complete=True, **words) for name in names * 10], method)
    model.precedents = None
    assert said(model, tagged("cut red onion now", **words)) == [("red onion", "F")]
    decided = tagged("cut [red|] onion now", **words)
    assert said(model, decided) == [("onion", "F")]
    assert model.marginals([[decided]])[0][0].probabilities[1].tolist() == pytest.approx([1, 0])


def test_a_rejection_rules_out_one_label_and_is_no_target_for_outside(tagged):
    utterance = tagged("[塩|F]と包丁を使う")
    rejected = actions.reject(utterance, [Suggestion(ENTITIES, 2, 4, "F", 0.6)], UNSTAMPED)
    targets = make_targets(ExampleMaker(TASK.settings()).make([rejected], ["F", "T"]), ["F", "T"], 1.0, None)
    assert targets.allowed[2].tolist() == [True, False, False, True, True]
    assert targets.weights[2] == 1


def test_there_is_one_row_for_each_decided_word_and_none_for_an_unknown_one(tagged):
    examples = ExampleMaker(TASK.settings()).make([tagged("[黒胡椒|F][を|]ふる")], ["F"])
    assert [word.entry.surface for word in examples.words[0]] == ["黒", "胡椒", "を", "ふる"]
    assert make_targets(examples, ["F"], 0, None).weights.tolist() == [1, 1, 1, 0]


def test_a_span_inside_a_word_splits_it(tagged):
    examples = ExampleMaker(TASK.settings()).make([tagged("訪[日|LOC]する")], ["LOC"])
    assert [word.entry.surface for word in examples.words[0]] == ["訪", "日", "する"]
    assert examples.tags.tolist() == [-1, 1, -1]


def test_the_lr_is_as_good_as_scikit_learns(shared):
    training, test = (read_file(shared / "data/gsd" / name).utterances for name in ("half.jsonl.gz", "dev.bio.gz"))
    model = train(training[:250], "lr-dp")
    ours = model.evaluate([test])["f1"]
    examples = ExampleMaker(model.settings).make(training[:250], model.labels)
    index = model.tagger.first.index
    reference = LogisticRegression(C=10, tol=1e-3).fit(index.matrix(examples.sequences.features), examples.tags)
    weights = np.zeros_like(model.tagger.first.weights)
    bias = index.columns(examples.sequences.features.keys[:1])[0]
    weights[bias] = -30
    weights[:, reference.classes_] = reference.coef_.T
    weights[bias, reference.classes_] += reference.intercept_
    model.tagger.first = LinearModel(index, weights)
    assert ours > model.evaluate([test])["f1"] - 0.005


def test_with_little_that_is_complete_lr_crf_is_lr_dp(recipes):
    training, test = recipes
    bare = [[utterance.without_layers(TASK.layers) for utterance in test]]
    assert train(training[:10], "lr-crf").suggest(bare) == train(training[:10], "lr-dp").suggest(bare)


def test_partly_labelled_utterances_reach_the_second_stage(calls, monkeypatch):
    complete = [u for u in calls if u.is_complete(ENTITIES)]
    partial = [marking.unmark(utterance, ENTITIES, 0, 1) for utterance in complete]
    seen, fit = [], tagger.fit_crfsuite
    monkeypatch.setattr(tagger, "fit_crfsuite", lambda *given: seen.append(len(given[1])) or fit(*given))
    assert not any(utterance.is_complete(ENTITIES) for utterance in partial)
    assert train(partial).tagger.second is not None
    assert seen[0] > 0.8 * len(partial)


def test_entities_alone_are_enough_to_learn_from(recipes):
    training, test = recipes
    only_entities = [utterance.with_decisions(utterance.positives(ENTITIES)) for utterance in training]
    assert train(only_entities).evaluate([test])["f1"] > 0.7
    with pytest.raises(NothingToLearn, match="one class only"):
        train(only_entities, guess_outside=False)


def test_it_says_why_it_cannot_learn(tagged):
    with pytest.raises(NothingToLearn, match="no labels yet"):
        train([tagged("東京へ")])
    with pytest.raises(NothingToLearn, match="one class only"):
        train([tagged("[東京|]へ")])


def test_an_update_learns_a_new_label_at_once(recipes, tagged):
    training, test = recipes
    model = train(training)
    before = model.evaluate([test])["f1"]
    model.update([[tagged("仕上げに[札幌|PLACE]の塩をふる")]], [training[:20]])
    assert ("札幌", "PLACE") in said(model, "最後に札幌のバターをのせる")
    assert model.evaluate([test])["f1"] > before - 0.1


def test_a_rejection_is_learnt_and_does_not_return(recipes):
    model = train(recipes[0])
    utterance, other = Utterance("パソコンを開く"), Utterance("パソコンを閉じる")
    (wrong,) = [suggestion for suggestion in model.suggest([[utterance]])[0] if suggestion.start == 0]
    rejected = actions.reject(utterance, [wrong], UNSTAMPED)
    assert ("パソコン", wrong.value) not in said(model, rejected)
    assert ("パソコン", wrong.value) in said(model, other)
    assert ("パソコン", wrong.value) not in said(train([*recipes[0], rejected]), other)
    model.update([[rejected]], [recipes[0][:20]])
    assert ("パソコン", wrong.value) not in said(model, other)


def test_training_can_start_from_another_model(recipes, tagged):
    training, test = recipes
    start = train(training)
    before = start.evaluate([test])
    assert train([], start=start).evaluate([test]) == before
    further = train([tagged("仕上げに[札幌|PLACE]の塩をふる")], start=start)
    assert further.evaluate([test])["f1"] > before["f1"] - 0.1
    assert "PLACE" in further.labels
    assert start.evaluate([test]) == before


def test_a_term_list_suggests_before_anything_is_tagged(tagged):
    settings = replace(TASK.settings(), terms={"ﾔﾏｾﾐ投信": "COMPANY", "京都": "PLACE", "東京": ""})
    model = EntityModel.train([[]], settings)
    assert said(model, "東京都のヤマセミ投信と京都") == [("ヤマセミ投信", "COMPANY"), ("京都", "PLACE")]
    learnt = EntityModel.train([[tagged("[京都|PLACE]へ行く")]], settings)
    (suggestion,) = learnt.suggest([[Utterance("京都に住む")]])[0]
    assert "term = PLACE B" in dict(learnt.explain([Utterance("京都に住む")], 0, suggestion))


def test_fillers_can_be_transparent():
    utterance = Utterance("汐見坂そのー銀行です").with_decisions([Decision(FILLERS, 3, 6, "filler")])
    maker = ExampleMaker(TASK.settings(None, {"skip-fillers": True}))
    with_filler, without = (maker.make([u], []).sequences.features for u in (utterance, Utterance("汐見坂銀行です")))
    assert with_filler.keys.tolist() == without.keys.tolist()


def test_awkward_labels_and_a_very_long_line_survive_the_crf(calls):
    names = {"COMPANY": "a/b:c|d", "PRODUCT": "B-&\\", "MONEY": "O"}
    renamed = [u.with_decisions(d._replace(value=names.get(d.value, d.value)) for d in u.decisions) for u in calls]
    long = Utterance("五十万円を振り込みます" * 1819).with_decisions([Decision(ENTITIES, 0, 4, "O")])
    model = train([*renamed, long])
    assert model.tagger.second is not None
    assert set(model.labels) == set(names.values())
    assert said(model, long).count(("五十万円", "O")) > 1000
    assert model.suggest([[Utterance(""), Utterance(" ")]]) == [[], []]


def test_an_update_does_not_pseudo_label_the_entities_beside_the_tagged_one_as_outside():
    files = sorted((SAMPLES / "recipes").glob("*.jsonl"))
    complete = [u for path in files for u in read_file(path).utterances if u.is_complete(ENTITIES)]
    training, tagged_once, test = complete[::2], complete[1::4], complete[3::4]
    model = train(training)
    assert model.pseudo_label_weight > 0
    before = model.evaluate([test])["f1"]
    for utterance in tagged_once:
        model.update([[utterance.with_decisions(utterance.positives(ENTITIES)[:1])]], [])
    assert model.evaluate([test])["f1"] > before - 0.1


def test_a_weak_suggestion_does_not_hide_a_listed_term(tagged, monkeypatch):
    model = EntityModel.train([[tagged("[京都|PLACE]へ行く")]], replace(TASK.settings(), terms={"落としぶた": "TOOL"}))
    for confidence, label in ((0.2, "TOOL"), (0.9, "PLACE")):
        own = Suggestion(ENTITIES, 0, 5, "PLACE", confidence)
        monkeypatch.setattr("spokenstudio.entities.model.suggestions_of", lambda *_, own=own: [[own]])
        assert said(model, "落としぶたをする") == [("落としぶた", label)]
