from hypothesis import given
from hypothesis import strategies as st
from seqeval.metrics import f1_score
from seqeval.metrics.sequence_labeling import get_entities

from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Suggestion, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.passages import batches
from spokenstudio.learning.scoring import outcomes, overall

TAGS = st.lists(st.sampled_from(["O", "B-X", "I-X", "B-Y", "I-Y"]), min_size=8, max_size=8)


@given(TAGS, TAGS)
def test_f_is_seqevals(gold, predicted):
    marks = [Decision(ENTITIES, start, last + 1, label) for label, start, last in get_entities(gold)]
    found = [Suggestion(ENTITIES, start, last + 1, label, 1) for label, start, last in get_entities(predicted)]
    utterance = Utterance("abcdefgh").with_decisions([*marks, completion(ENTITIES)])
    assert (
        abs(overall(outcomes(utterance, found, ENTITIES))["f1"] - f1_score([gold], [predicted], zero_division=0)) < 1e-9
    )


def test_a_suggestion_on_unknown_words_is_neither_right_nor_wrong():
    gold = Utterance("abcdefgh").with_decisions([Decision(ENTITIES, 0, 2, "X"), Decision(ENTITIES, 6, 8, NO)])
    found = [Suggestion(ENTITIES, start, start + 2, "X", 1) for start in (0, 3, 6)]
    figures = overall(outcomes(gold, found, ENTITIES))
    assert (figures["right"], figures["suggested"], figures["decided"]) == (1, 2, 1)


@given(st.lists(st.integers(1, 12), max_size=4), st.sampled_from([0, 2, None]))
def test_batches_give_every_utterance_once_with_its_context(sizes, context):
    passages = [[Utterance("ab", str(number), str(at)) for at in range(size)] for number, size in enumerate(sizes)]
    seen = []
    for batch, wanted in batches(passages, context, characters=10):
        flat = [(utterance, passage) for passage in batch for utterance in passage]
        for utterance, passage in (flat[at] for at in wanted):
            seen.append(utterance)
            at, reach = int(utterance.id), 99 if context is None else context
            assert set(passages[int(utterance.document)][max(at - reach, 0) : at + reach + 1]) <= set(passage)
    assert seen == [utterance for passage in passages for utterance in passage]
