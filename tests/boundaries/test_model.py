from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenstudio.boundaries.cascade import Cascade
from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.boundaries.task import TASK
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, BUNSETSU, CLAUSE, LINK, NO, SENTENCE, YES, Decision, Kind
from spokenstudio.corpus.editing.actions import decide
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.editing.marking import mark
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.progress import Progress

THINGS = ("犬", "猫", "鳥", "馬", "魚", "山", "川", "海")


def hidden(passage):
    return [utterance.without_layers(BOUNDARY_LAYERS) for utterance in passage]


def keeping(passage, is_kept):
    return [utterance.with_decisions(filter(is_kept, utterance.decisions)) for utterance in passage]


@pytest.fixture
def definitions(said):
    """Sentences that end in a noun, which no rule finds."""
    return [[said(f"{thing}は動物の一種[S]名前は{thing}[S]", [SENTENCE])] for thing in THINGS]


def test_learning_beats_the_rules_on_another_talk(model, rules, talks):
    learnt, by_rule = (one.evaluate([talks[2][:30]]) for one in (model, rules))
    assert learnt[CLAUSE]["f1"] > by_rule[CLAUSE]["f1"]
    assert min(learnt[layer]["f1"] for layer in BOUNDARY_LAYERS) > 0.75


@pytest.mark.parametrize(
    ("method", "options"),
    [("cascade", {}), ("cascade", {"crf": "on", "inflection": "off"}), ("direct", {}), ("svm", {})],
)
def test_every_method_learns_explains_and_survives_a_file(talks, tmp_path, method, options):
    passage = [*talks[1], *talks[2]] if "crf" in options else talks[1][:20]
    fractions = []
    trained = BoundaryModel.train([passage], TASK.settings(method, options), Progress(lambda f, _: fractions.append(f)))
    assert fractions == sorted(fractions)
    assert trained.evaluate([passage[:20]])[CLAUSE]["f1"] > 0.9
    write_model(trained, tmp_path / "model")
    unseen = hidden(talks[0][:10])
    suggestions = trained.suggest([unseen])
    assert read_model(tmp_path / "model", {TASK.name: TASK}).suggest([unseen]) == suggestions
    for suggestion in {s.layer: s for s in suggestions[1]}.values():
        reasons = trained.explain(unseen, 1, suggestion)
        assert len(reasons) > 10 and sum(weight for _, weight in reasons) > 0


@given(
    st.lists(st.tuples(st.integers(0, 99), st.sampled_from(BOUNDARY_LAYERS), st.sampled_from([YES, NO])), max_size=12)
)
@settings(max_examples=20)
def test_suggestions_agree_with_each_other_and_with_decisions(model, talks, edits):
    consistent = bare = hidden(talks[0])[5]
    gaps = [end for _, end in word_spans(bare)]
    for place, layer, value in edits:
        decision = Decision(layer, gaps[place % len(gaps)], gaps[place % len(gaps)], value)
        consistent = decide(consistent, decision)
        if not values_at(bare, decision.start):
            bare = mark(bare, decision)
    for utterance in (consistent, bare):
        suggestions = model.suggest([[utterance]])[0]
        for gap in gaps:
            decided = values_at(utterance, gap)
            suggested = {s.layer: s.value for s in suggestions if s.start == gap}
            assert not decided.keys() & suggested.keys() and NO not in suggested.values()
            present = {layer for layer, value in (decided | suggested).items() if value != NO}
            assert not {LINK, SENTENCE} <= present
            assert BUNSETSU in present or not present


def test_a_rejected_type_is_not_suggested_again(model, said):
    utterance = said("休みましたが行きます")
    strong = next(s for s in model.suggest([[utterance]])[0] if s.value == "strong")
    rejected = utterance.with_decisions([strong.as_decision()._replace(kind=Kind.REJECTION)])
    assert "strong" not in {s.value for s in model.suggest([[rejected]])[0]}


def test_one_labelled_layer_is_learnt_and_the_others_follow_the_rules(rules, definitions, said, cut):
    trained = BoundaryModel.train(definitions, TASK.settings())
    passage = [said("牛は動物の一種名前は牛")]
    assert cut(rules, passage, SENTENCE) == "牛は動物の一種名前は牛|"
    assert cut(trained, passage, SENTENCE) == "牛は動物の一種|名前は牛|"
    assert cut(trained, [said("駅前の本屋で読んだが寝た")], LINK) == "駅前の|本屋で|読んだが寝た"


@pytest.mark.parametrize("count", [1, 4, 60])
@pytest.mark.parametrize("learn", [BoundaryModel.train, BoundaryModel.draft])
def test_boundaries_alone_do_not_put_one_everywhere(talks, count, learn):
    positives = keeping(talks[1][:count], lambda decision: decision.kind is Kind.MARK)
    found = learn([positives], TASK.settings()).evaluate([talks[2][:30]])
    assert min(found[layer]["precision"] for layer in BOUNDARY_LAYERS) > 0.7
    assert min(found[layer]["recall"] for layer in BOUNDARY_LAYERS) > 0.5


def test_untyped_clauses_train_an_untyped_clause(said):
    passages = [[said(f"{thing}の一種[C]名前は{thing}", [CLAUSE])] for thing in THINGS]
    found = BoundaryModel.train(passages, TASK.settings()).suggest([[said("牛の一種名前は牛")]])[0]
    assert [s[1:4] for s in found if s.layer == CLAUSE] == [(4, 4, YES)]


def test_an_edit_shows_at_once_and_the_start_stays_as_it_is(model, talks, said, cut):
    passage, before = [said("牛は動物の一種名前は牛です")], model.suggest([hidden(talks[0][:5])])
    assert "一種|" not in cut(model, passage, SENTENCE)
    live = BoundaryModel.draft([], model.settings, model)
    live.update([[said("犬は動物の一種[S]名前は犬です")]], [talks[1][:20]])
    assert "一種|" in cut(live, passage, SENTENCE)
    assert live.evaluate([talks[2][:30]])[SENTENCE]["f1"] > 0.75
    assert model.suggest([hidden(talks[0][:5])]) == before


def test_training_goes_on_from_a_start(model, definitions, said, cut):
    adapted = BoundaryModel.train(definitions, TASK.settings(), start=model)
    assert "一種|" in cut(adapted, [said("牛は動物の一種名前は牛")], SENTENCE)
    assert adapted.knows_types and set(adapted.learners) == set(BOUNDARY_LAYERS)


def test_only_pauses_tell_these_sentences_apart(said):
    ends = np.random.default_rng(0).random(160) < 0.4
    starts = np.cumsum([0, *np.where(ends, 2.2, 1.3)])
    talk = [
        said("it rose" + "[S]" * int(is_end), [SENTENCE], "en", start=start, end=start + 1)
        for is_end, start in zip(ends, starts, strict=False)
    ]
    on, off = (BoundaryModel.train([talk[:100]], TASK.settings(None, {"pauses": switch})) for switch in ("on", "off"))
    scores = [one.evaluate([talk[100:]])["sentence at utterance ends"]["f1"] for one in (on, off)]
    assert scores[0] > 0.95 and scores[1] < 0.7
    assert on.layers_for(Utterance("はい")) == (SENTENCE,)


def test_a_japanese_model_leaves_english_to_the_rules(model, rules, said):
    passage = [said("It rained. We stayed in.", language="en")]
    assert model.suggest([passage]) == rules.suggest([passage])


def test_later_stages_learn_from_held_out_output(said, monkeypatch):
    """Each first word has its own, random answer: a stage gets it right only if it has seen that utterance."""
    answers = np.random.default_rng(0).random(90) < 0.5
    passages = [[said(f"{n}{'[B]' * int(yes)}個[BS]", BOUNDARY_LAYERS)] for n, yes in enumerate(answers, 100)]
    recorded, record = {}, Cascade.record
    monkeypatch.setattr(Cascade, "record", lambda *call: (recorded.setdefault(*call[1:]), record(*call)))
    trained = BoundaryModel.train(passages, TASK.settings())
    assert ((recorded[BUNSETSU][::2, 1] > 0.5) == answers).mean() < 0.7
    assert trained.evaluate(passages)[BUNSETSU]["f1"] > 0.9


def test_the_limit_to_constituent_edges_loses_a_clause_that_modifies_a_noun(said, cut):
    marked = [[said(f"{thing}が[BL]来るという[BL3]話が[BL]出た[B1S]", BOUNDARY_LAYERS)] for thing in THINGS]
    free, limited = (
        BoundaryModel.train(marked, TASK.settings(None, {"constituent-edges": on})) for on in (False, True)
    )
    passage = [said("牛が来るという話が出た")]
    assert cut(free, passage, CLAUSE) == "牛が来るという|話が出た|"
    assert cut(limited, passage, CLAUSE) == "牛が来るという話が出た|"


def test_marginals_cover_every_gap_and_obey_decisions(model, said):
    marginals = {one.layer: one for one in model.marginals([[said("雨[S]が降ります[s]")]])[0]}
    assert marginals[SENTENCE].places == [(1, 1), (2, 2), (4, 4), (6, 6)]
    assert marginals[SENTENCE].probabilities[[0, 3], 1].tolist() == [1, 0]
    assert marginals[LINK].probabilities[0, 1] == 0
    for one in marginals.values():
        assert one.probabilities.shape == (4, len(one.values))
        np.testing.assert_allclose(one.probabilities.sum(axis=1), 1, atol=1e-5)


@pytest.mark.parametrize("method", TASK.methods)
def test_empty_and_odd_utterances(model, said, method):
    odd = [said("[S]", [SENTENCE]), said("　[S]"), said("。[S]"), said("😀"), replace(said("雨[S]"), tokens=())]
    for passages in ([], [[]], [[Utterance("")]], [odd * 5]):
        trained = BoundaryModel.train(passages, TASK.settings(method))
        trained.update(passages, passages)
        for one in (trained, model):
            assert len(one.suggest(passages)) == len(one.marginals(passages)) == sum(map(len, passages))
            assert set(one.evaluate(passages)) <= {SENTENCE, "sentence at utterance ends"}
