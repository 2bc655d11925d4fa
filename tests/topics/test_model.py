import pickle
import random
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decision import NO, TOPICS, UNSTAMPED, YES, Decision, Suggestion, completion
from spokenstudio.corpus.editing.marking import add_rejection
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.pretrained.fetching import fetch
from spokenstudio.topics.model import TopicModel
from spokenstudio.topics.talk import read_talk
from spokenstudio.topics.task import TASK
from spokenstudio.topics.turns import decided_turns
from tests.tiny_models import write_bert

SUBJECTS = ("rail", "school", "farm", "clinic")
STARTS = [15, 30, 45]
every_method = pytest.mark.parametrize("method", TASK.methods)


def meeting(seed=0, subjects=SUBJECTS, speakers="AB", length=15):
    """Each subject has twelve words of its own."""
    chance = random.Random(seed)
    texts = [
        " ".join(f"{subject}{chance.randrange(12)}" for _ in range(10)) for subject in subjects for _ in range(length)
    ]
    return [Utterance(text, f"m{seed}", speaker=speakers[at % len(speakers)]) for at, text in enumerate(texts)]


def decide(passage, values):
    return [
        u.with_decisions([Decision(TOPICS, 0, 0, values[at])]) if at in values else u for at, u in enumerate(passage)
    ]


def completed(passage, starts):
    marked = decide(passage, dict.fromkeys(starts, YES))
    return [u.with_decisions([*u.decisions, completion(TOPICS)]) for u in marked]


def suggested(model, passage):
    return [index for index, found in enumerate(model.suggest([passage])) if found]


def trained(passages, method=None, **options):
    return TopicModel.train(passages, TASK.settings(method, {"topics": 4, **options}))


@every_method
def test_clear_changes_are_found_without_decisions(method):
    model = trained([meeting(seed) for seed in range(1, 4)], method)
    assert suggested(model, meeting()) == STARTS
    analysis = model.analyse(meeting())
    assert analysis.segment(method).suggested.tolist() == STARTS
    assert all(word.startswith("school") for word in analysis.key_words(15, 29))
    assert {words[0].rstrip("0123456789") for words in analysis.topic_words} == set(SUBJECTS)
    figures = model.evaluate([completed(meeting(), STARTS), meeting(1)])
    assert (figures["pk"], figures["f1"], figures["documents"]) == (0, 1, 1)


def test_a_short_document_is_cut_and_one_of_a_single_subject_is_not():
    short = meeting(subjects=SUBJECTS[:2], length=4)
    assert suggested(trained([short]), short) == [4]
    single = meeting(subjects=["rail"], length=400)
    assert suggested(trained([single]), single) == []


@every_method
def test_decisions_hold_at_every_threshold(method):
    passage = decide(meeting(speakers="AABC"), {5: YES, 23: YES, 30: NO})
    passage[44] = add_rejection(passage[44], Suggestion(TOPICS, 0, 0, YES, 1), UNSTAMPED)
    model = trained([passage], method, **{"leave-out": "C"})
    analysis = model.analyse(passage)
    for threshold in (0, 0.1, 0.5, 1):
        firsts = {analysis.turns[turn].first for turn in analysis.segment(method, threshold).boundaries}
        assert {5, 23} <= firsts
        assert not firsts & {0, 30, 44}
        assert {first for first in firsts if passage[first].speaker == "C"} == {23}
    assert suggested(model, passage) == [analysis.turns[turn].first for turn in analysis.segment(method).suggested]
    assert analysis.turns[analysis.turn_of(11)].first == 10
    assert suggested(model, completed(passage, [])) == []


@every_method
def test_turns_without_content_words_make_no_boundary(method):
    passage = meeting()
    for index in (0, 7, 8, 22, 38, 59):
        passage[index] = replace(passage[index], text="Yeah, okay.")
    model = trained([meeting(seed) for seed in range(1, 4)], method)
    assert suggested(model, passage) == STARTS
    assert suggested(model, [replace(u, text="Mm.") for u in passage]) == []


@every_method
@pytest.mark.filterwarnings("error")
def test_next_to_nothing_is_analysed_too(method):
    model = trained([meeting()], method, **{"leave-out": "A"})
    for passage in ([], meeting()[:1], meeting()[:2], [Utterance("")] * 3, [Utterance("unheard words")] * 3):
        assert model.suggest([passage]) == [[] for _ in passage]
        analysis = model.analyse(passage)
        assert not len(analysis.segment(method).boundaries)
        assert (analysis.scores(method), analysis.sweep(method)) == (None, [])
        assert model.evaluate([passage])["pk"] is None


def test_merging_is_the_papers():
    analysis = trained([meeting()], topics=12).analyse(meeting(5))
    expected, first = [], 0
    for turn, vector in enumerate(analysis.topic_weights[1:], 1):
        mean = analysis.topic_weights[first:turn].mean(axis=0)
        if vector @ mean / np.linalg.norm(vector) / np.linalg.norm(mean) <= 0.7:
            expected.append(first := turn)
    assert len(expected) > len(STARTS)
    assert analysis.segment("merge", 0.7).boundaries.tolist() == expected


def test_scores_hide_the_decisions_and_the_sweep_follows_the_threshold():
    model = trained([meeting()], "merge")
    analysis = model.analyse(completed(meeting(), [8, 30]))
    scores = analysis.scores("merge")
    assert (scores.precision, scores.recall) == pytest.approx((1 / 3, 1 / 2))
    sweep = dict(analysis.sweep("merge"))
    assert sweep[0.15] == scores
    assert analysis.scores("merge", 1.0).suggested > 50


def test_the_threshold_setting_is_the_default_of_its_method():
    model = trained([meeting()], "merge", threshold=1)
    assert len(suggested(model, meeting())) > 50
    assert model.analyse(meeting()).curves["learned"].threshold < 1


def cued(seed):
    """Nothing but a phrase tells where topics start."""
    passage = meeting(seed, ["rail"], length=60)
    starts = [start + random.Random(seed + start).randrange(-4, 5) for start in STARTS]
    for start in starts:
        passage[start] = replace(passage[start], text=f"now here we have it {passage[start].text}")
    return passage, starts


def test_a_cue_is_learnt_and_survives_the_model_file(tmp_path):
    passage, starts = cued(99)
    assert suggested(trained([passage]), passage) != starts
    model = trained([completed(*cued(seed)) for seed in range(10)])
    assert suggested(model, passage) == starts
    assert dict(model.explain(passage, starts[0], model.suggest([passage])[starts[0]][0]))["begins: now here"] > 0
    assert model.marginals([passage])[starts[0]][0].probabilities[0, 1] > 0.5
    write_model(model, tmp_path / "model")
    restored = read_model(tmp_path / "model", {TASK.name: TASK})
    assert restored.suggest([passage]) == model.suggest([passage])
    assert suggested(TopicModel.train([passage], model.settings, start=restored), passage) == starts


def test_an_update_learns_from_starts_alone_and_only_once():
    passage, starts = cued(0)
    model = TopicModel.draft([passage], TASK.settings())
    space, edited = model.space, decide(passage, dict.fromkeys(starts, YES))
    weights = []
    for lesson in (edited, edited, passage):
        model.update([lesson], [lesson])
        weights.append(dict(model.explain(passage, starts[0], None)).get("begins: now here", 0))
    assert weights[0] == weights[1] > weights[2] == 0
    assert model.space is space


@pytest.mark.parametrize("marked", [[15], [15, 45], [7, 30]])
def test_a_few_starts_do_no_harm(marked):
    model = trained([decide(meeting(), dict.fromkeys(marked, YES))])
    assert suggested(model, meeting(1)) == STARTS


def test_topics_can_come_from_a_background_collection(write):
    background = write("news.txt", "ferry harbour cargo\nviolin concert choir\n")
    assert "violin" in trained([meeting()], background=str(background)).space.vocabulary
    with pytest.raises(StudioError, match=r"empty\.txt: holds no content words"):
        trained([meeting()], background=str(write("empty.txt", "so it is\n")))
    with pytest.raises(StudioError, match=r"gone\.txt"):
        trained([meeting()], background=str(background.with_name("gone.txt")))
    with pytest.raises(NothingToLearn):
        trained([meeting()], **{"leave-out": "A, B"})


def test_the_sample_meeting_is_segmented_from_itself():
    passage = read_file(SAMPLES / "committee" / "meeting.jsonl").utterances
    model = TopicModel.train([passage], TASK.settings())
    unmarked = (32, 55, 89, 105)
    for options, fewest in (({}, 2), ({"segments": 9}, 4)):
        model.settings = TASK.settings(None, options)
        found = suggested(model, passage)
        assert len(found) >= fewest
        assert all(min(abs(index - start) for start in unmarked) <= 2 for index in found)


def test_the_window_loads_an_analysis_with_numpy_alone():
    analysis = trained([meeting()]).analyse(completed(meeting(), STARTS))
    script = (
        "import pickle, sys; analysis = pickle.load(sys.stdin.buffer);"
        "print(analysis.scores('learned').f1, {'scipy', 'sklearn', 'sudachipy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], input=pickle.dumps(analysis), capture_output=True, check=True)
    assert done.stdout.split() == [b"1.0", b"set()"]


def drifting(seed, length=300):
    """A conversation: most words are common to all of it, and the rest change little by little."""
    chance = random.Random(seed)

    def word(at):
        return f"plan{chance.randrange(40)}" if chance.random() < 0.7 else f"idea{at // 3 + chance.randrange(25)}"

    texts = [" ".join(word(at) for _ in range(10)) for at in range(length)]
    return [Utterance(text, speaker="AB"[at % 2], start=6.0 * at, end=6.0 * at + 5) for at, text in enumerate(texts)]


def test_unaided_a_conversation_gets_a_few_segments_and_a_series_of_items_gets_all():
    conversation = drifting(0)
    assert len(suggested(trained([conversation]), conversation)) <= 5
    items = meeting(subjects=[f"item{letter}" for letter in "abcdefghijklmnopqrst"])
    assert suggested(trained([items]), items) == list(range(15, 300, 15))


def test_starts_marked_close_together_make_the_rest_finer():
    conversation = drifting(0)
    model = trained([conversation])

    def expected_later(passage):
        turns, states = decided_turns(passage, ())
        return model.segmenter.probabilities(read_talk(passage, turns, model.space), states)[100:].sum()

    marked = decide(conversation, dict.fromkeys((15, 30, 45, 60), YES))
    assert expected_later(marked) > 1.5 * expected_later(decide(conversation, {60: YES}))


@every_method
def test_a_wanted_number_or_length_gives_so_many_segments(method):
    passage = decide(drifting(1), {100: YES})
    model = trained([passage], method)
    for options, count in (({"segments": 7}, 7), ({"minutes": 10}, 3), ({"turns": 50}, 6)):
        model.settings = TASK.settings(method, options)
        assert len(suggested(model, passage)) + 2 == pytest.approx(count, abs=method != "learned")
    model.settings = TASK.settings(method, {"minutes": 0.1, "segments": 0})
    assert suggested(model, meeting()) == suggested(replace(model, settings=TASK.settings(method)), meeting())


def test_a_model_of_the_first_release_keeps_its_prior():
    header, arrays = trained([completed(meeting(), STARTS)]).state()
    for name in ("growth", "longest", "threshold"):
        del header[name]
    prior = TopicModel.restore(TASK.settings(), header, arrays).segmenter.prior
    assert (prior.growth, prior.longest, prior.threshold) == (0.5, 2500, 0.35)


def test_sentence_vectors_give_a_curve_that_dips_where_the_topic_changes(tmp_path):
    encoder = fetch(str(write_bert(tmp_path / "bert"))).pinned_name
    passage = [replace(u, text=u.text.translate(str.maketrans("0123456789", "aeiouaeiou"))) for u in meeting()]
    assert trained([passage]).analyse(passage).vector_similarity is None
    model = trained([passage], encoder=encoder)
    curve = model.analyse(passage).vector_similarity
    assert curve[STARTS].max() < 0.5 < curve[[7, 22, 37, 52]].min()
    assert suggested(model, passage) == STARTS
    assert dict(model.explain(passage, 30, None))["valley of meaning over 80 words"] > 0
    assert model.suggest([[Utterance("Mm.")] * 3]) == [[]] * 3
