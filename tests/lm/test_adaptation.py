import numpy as np
import pytest

from spokenstudio.errors import StudioError
from spokenstudio.lm.adaptation import Adaptation, fitted_weight
from spokenstudio.lm.base import load_base
from spokenstudio.lm.collection import read_collection
from spokenstudio.lm.curves import curve
from spokenstudio.lm.perplexity import perplexity
from spokenstudio.lm.pronunciation import pronunciations
from spokenstudio.lm.results import AT_RANDOM, BY_SEGMENT, BY_TURN, Unticked
from spokenstudio.lm.stream import BEGIN, Stream

ARTICLES = (
    "The goats and the cows share a barn.\nLoans carry fees and debt grows.\nCranes line the docks at low tides.\n"
)


@pytest.fixture
def collection(write):
    return read_collection(write("articles.txt", ARTICLES))


@pytest.fixture
def adaptation(talks, base_file, collection):
    return Adaptation(talks[::2], collection, load_base(base_file, 3), 3)


def test_each_segment_finds_its_article_and_its_new_words(adaptation):
    assert [adaptation.retrieved(segment, 0.5).tolist() for segment in range(3)] == [[0], [1], [2]]
    assert {word.word for word in adaptation.new_words([0])} == {"goats", "and", "share", "a", "barn"}
    assert adaptation.new_words([0, 1])[0] == ("and", 2, ("1", "2"))


def test_the_adapted_model_is_the_mixture_and_sums_to_one(adaptation, say):
    choice = adaptation.choice(0, 0.5, Unticked(words=frozenset({"barn", "cows"})))
    model = adaptation.adapted(choice, 0.15)
    known = {adaptation.vocabulary.keys[word] for word in np.flatnonzero(model.is_known)}
    assert {"goats", "cows"} <= known and not {"barn", "loans"} & known
    for word in range(model.size):
        stream = Stream(np.array([BEGIN, word, *range(model.size)]), np.array([-1, 0, *[1] * model.size]))
        assert model.probabilities(stream)[2:].sum() == pytest.approx(1, abs=1e-5)
    seen = adaptation.stream_of([say("the hay is dry")])
    assert model.probabilities(seen)[1:] == pytest.approx(adaptation.trial(0, seen, choice).mixed(0.15), rel=1e-5)


def test_with_its_article_unticked_a_segment_keeps_the_base(adaptation):
    assert adaptation.adapted(adaptation.choice(0, 0.5, Unticked(frozenset({"1"}))), 0.15) is adaptation.base


def test_the_fitted_weight_beats_a_grid(adaptation):
    trial = adaptation.trial(0, adaptation.stream_of(adaptation.segments[0]), adaptation.choice(0, 0.5, Unticked()))
    best = min(perplexity(trial.mixed(weight)) for weight in np.linspace(0.01, 0.99, 50))
    assert perplexity(trial.mixed(fitted_weight([trial]))) <= best + 1e-6


def test_curves_start_from_the_base_and_retrieval_beats_chance(adaptation):
    curves = {kind: curve(adaptation, kind, 0.15, [0.5]) for kind in (BY_SEGMENT, BY_TURN, AT_RANDOM)}
    assert curves[BY_SEGMENT][0] == curves[BY_TURN][0] == curves[AT_RANDOM][0]
    alone, retrieved = curves[BY_SEGMENT]
    assert retrieved.articles == curves[AT_RANDOM][1].articles == 1
    assert retrieved.oov_rate < curves[AT_RANDOM][1].oov_rate <= alone.oov_rate


def test_without_a_base_a_segment_is_not_measured_against_itself(talks, collection):
    assert curve(Adaptation(talks[::2], collection, None, 3), BY_SEGMENT, 0.15)[0].oov_rate > 0.1
    with pytest.raises(StudioError, match="one segment"):
        curve(Adaptation(talks[:1], collection, None, 3), BY_SEGMENT, 0.15)


def test_a_collection_without_content_words(write):
    with pytest.raises(StudioError, match=r"empty\.txt: holds no content words"):
        read_collection(write("empty.txt", "the\nit is\n"))


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("東京", "t o: ky o:"),
        ("先生", "s e N s e:"),
        ("思う", "o m o u"),
        ("そう", "s o:"),
        ("えーっと", "e: q t o"),
        ("ファイル", "f a i r u"),
        ("ウィーク", "w i: k u"),
        ("ジェット", "j e q t o"),
        ("は", "w a"),
        ("を", "o"),
        ("三百", "s a N by a k u"),
        ("8,012億", "h a q s e N j u: n i o k u"),
        ("0.5", "z e r o t e N g o"),
    ],
)
def test_pronunciations(word, expected):
    assert pronunciations(word)[0] == expected


def test_readings_from_context_and_none_at_all():
    assert pronunciations("人", ("ヒト", "ニン")) == ("h i t o", "n i N")
    assert pronunciations("жук") == ()


def test_pronunciations_match_a_real_julius_dictionary(shared):
    theirs = {}
    for line in (shared / "formats/dictionary/bccwj-head.htkdic").read_text(encoding="utf-8").splitlines():
        entry, *_, phones = line.split("\t")
        if "ぁ" <= entry[0] <= "ん":
            theirs.setdefault(entry.split("+")[0], set()).add(phones)
    assert np.mean([bool(phones & set(pronunciations(word))) for word, phones in theirs.items()]) > 0.9
