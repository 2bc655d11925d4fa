"""Topic segmentation: `python -m benchmarks.topics [PART...] [--encoder on] [--domain committee]`.

The parts are plsa, unaided, folds, meetings, japanese and speed.
"""

import argparse
import multiprocessing
import random
import re
import resource
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np

from benchmarks.harness import load, print_table, timed
from spokenstudio.corpus.decision import NO, TOPICS, YES, Decision
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.learning.task import Settings
from spokenstudio.pretrained.encoder import load_encoder
from spokenstudio.topics.analysis import Trial
from spokenstudio.topics.counting import content_words, count_matrix, make_vocabulary
from spokenstudio.topics.evaluation import mean_scores, score
from spokenstudio.topics.methods import make_curve
from spokenstudio.topics.model import TopicModel
from spokenstudio.topics.plsa import Plsa, fit_plsa
from spokenstudio.topics.segmenter import LabelledTalk, Segmenter
from spokenstudio.topics.space import fit_space
from spokenstudio.topics.talk import read_talk
from spokenstudio.topics.task import LEARNED, TASK
from spokenstudio.topics.turns import STARTS, UNKNOWN, hidden_turns

GENRES = ("committee", "product", "academic")
FIGURES = ("pk", "windowdiff", "f1", "f1_within_2", "suggested", "decided")
HEADER = ("Pk", "WindowDiff", "F", "F within 2", "Found", "True")
FOLDS = 6
FEW_STARTS, DRAWS = 10, 10
RUNS = 50
Row = list[object]

chosen = argparse.Namespace(encoder="off", domain=None)


def documents(name: str) -> list[Passage]:
    return list(by_document(load(name)))


def unlabelled(passages: Sequence[Passage]) -> list[Passage]:
    return [[utterance.without_layers([TOPICS]) for utterance in passage] for passage in passages]


def settings() -> Settings:
    return TASK.settings(None, {"encoder": chosen.encoder})


def with_few_starts(talks: Sequence[LabelledTalk], seed: int) -> dict[int, LabelledTalk]:
    """Some topic starts, chosen at random, and no other decision: the documents that hold them, by number."""
    starts = [(at, turn) for at, (_, states) in enumerate(talks) for turn in np.flatnonzero(states == STARTS) if turn]
    marked: dict[int, LabelledTalk] = {}
    for at, turn in random.Random(seed).sample(starts, FEW_STARTS):
        talk, states = talks[at]
        marked.setdefault(at, (talk, np.full_like(states, UNKNOWN)))[1][turn] = STARTS
    return marked


def trials(model: TopicModel, passages: Sequence[Passage]) -> list[Trial]:
    return [trial for passage in passages if (trial := model.analyse(passage).trial)]


def figures(found: Sequence[Trial], method: str | None) -> Row:
    """With no method, no boundary at all."""
    scores = [t.scores(method) if method else score(t.states, np.zeros(len(t.states), bool)) for t in found]
    means = mean_scores([each for each in scores if each])
    return [means[name] for name in FIGURES]


def unaided() -> None:
    """Train and val together. PLSA needs no decision, so the documents are read once for all rows."""

    def found(talks: Sequence[LabelledTalk], segmenter: Segmenter, is_told: bool = False) -> list[Trial]:
        results = []
        for talk, states in talks:
            hidden, count = np.full_like(states, UNKNOWN), int((states[1:] == STARTS).sum()) + 1 if is_told else None
            results.append(Trial({LEARNED: make_curve(LEARNED, talk, hidden, segmenter, count)}, states))
        return results

    def rows() -> Iterator[Row]:
        for genre in chosen.domain or GENRES:
            passages = documents(f"qmsum/{genre}.train") + documents(f"qmsum/{genre}.val")
            space, encoder = fit_space(passages, 0, 0), load_encoder(chosen.encoder)
            turns = [hidden_turns(passage, ()) for passage in passages]
            talks = [
                (read_talk(p, own, space, encoder), states) for p, (own, states) in zip(passages, turns, strict=True)
            ]
            before = found(talks, Segmenter())
            yield [genre, "no boundary", *figures(before, None)]
            yield [genre, "no decision", *figures(before, LEARNED)]
            yield [genre, "told the number", *figures(found(talks, Segmenter(), is_told=True), LEARNED)]
            everywhere, others_before, others_after = [], [], []
            for seed in range(DRAWS):
                marked = with_few_starts(talks, seed)
                everywhere += (after := found(talks, Segmenter().trained(list(marked.values()))))
                others_before += (trial for at, trial in enumerate(before) if at not in marked)
                others_after += (trial for at, trial in enumerate(after) if at not in marked)
            yield [genre, f"ten starts, {DRAWS} draws", *figures(everywhere, LEARNED)]
            yield [genre, "… in the meetings that have none of them", *figures(others_after, LEARNED)]
            yield [genre, "… no decision, in those meetings", *figures(others_before, LEARNED)]

    print_table(("Meetings", "`learned`", *HEADER), rows())


def meetings() -> None:
    def rows() -> Iterator[Row]:
        for genre in chosen.domain or GENRES:
            train, val = documents(f"qmsum/{genre}.train"), documents(f"qmsum/{genre}.val")
            found = trials(TopicModel.train(train, settings()), val)
            yield from ([genre, method or "no boundary", *figures(found, method)] for method in (*TASK.methods, None))

    print_table(("Meetings", "Method", *HEADER), rows())


def folds() -> None:
    def rows() -> Iterator[Row]:
        for genre in chosen.domain or GENRES:
            train = documents(f"qmsum/{genre}.train")
            found = []
            for fold in range(FOLDS):
                others = [passage for number, passage in enumerate(train) if number % FOLDS != fold]
                found += trials(TopicModel.train(others, settings()), train[fold::FOLDS])
            yield from ([genre, method or "no boundary", *figures(found, method)] for method in (LEARNED, None))

    print_table(("Cross-validated", "Method", *HEADER), rows())


def sentences(articles: Sequence[Utterance]) -> list[Utterance]:
    """A sentence a turn, with a topic start at each article."""
    return [
        Utterance(sentence, language="ja", decisions=(Decision(TOPICS, 0, 0, NO if number else YES),))
        for article in articles
        for number, sentence in enumerate(re.findall("[^。]+。?", article.text))
    ]


def japanese() -> None:
    articles = load("wikinews/articles")
    # The settings were chosen on articles before these.
    others, held_out = articles[: -10 * RUNS], articles[-10 * RUNS :]
    random.Random(0).shuffle(held_out)
    runs = [sentences(held_out[first : first + 10]) for first in range(0, len(held_out), 10)]

    def rows() -> Iterator[Row]:
        found = trials(TopicModel.train([[article] for article in others], settings()), runs)
        yield from ([method or "no boundary", *figures(found, method)] for method in (*TASK.methods, None))

    print_table(("Method", *HEADER), rows())


def _fit_250(target: float | None) -> Row:
    """PLSA; or, given its likelihood, NMF for as many iterations as it needs to reach that."""
    started = time.process_time()
    bags = [content_words(article) for article in load("wikinews/articles")]
    counts = count_matrix(bags, make_vocabulary(bags, 2))
    reading = time.process_time() - started
    if target is None:
        model, mixtures = fit_plsa(counts, 250)
        seconds = time.process_time() - started - reading
        likelihood = model.log_likelihood(counts, mixtures)
    else:
        from sklearn.decomposition import non_negative_factorization

        warnings.simplefilter("ignore")  # Each round of five iterations warns that it has not converged.
        options = {"n_components": 250, "solver": "mu", "beta_loss": "kullback-leibler", "max_iter": 5, "tol": 0}
        left = right = None
        likelihood, seconds = -np.inf, 0.0
        while likelihood < target and seconds < 300:
            began = time.process_time()
            init = "random" if left is None else "custom"
            left, right, _ = non_negative_factorization(counts, left, right, init=init, random_state=0, **options)
            seconds += time.process_time() - began
            mixtures = left * right.sum(axis=1)
            mixtures /= np.maximum(mixtures.sum(axis=1, keepdims=True), 1e-30)
            likelihood = Plsa(np.ascontiguousarray(right.T / right.sum(axis=1))).log_likelihood(counts, mixtures)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
    return [likelihood, f"{reading:.1f}", f"{seconds:.1f}", megabytes]


def plsa() -> None:
    def apart(target: object) -> Row:
        """In a process of its own, for its peak memory."""
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            return pool.submit(_fit_250, target).result()

    ours = apart(None)
    header = ("250 topics", "Log likelihood a word", "Reading, CPU s", "Fitting, CPU s", "Peak MB")
    print_table(header, [["PLSA", *ours], ["scikit-learn NMF, KL loss", *apart(ours[0])]])


def speed() -> None:
    def median(work: Callable[[], object]) -> str:
        return f"{statistics.median(timed(work)[1] for _ in range(21)) * 1000:.2f}"

    def once(work: Callable[[], object]) -> str:
        return f"{timed(work)[1] * 1000:.0f}"

    train = documents("qmsum/product.train")
    turns = [replace(utterance, document="all") for passage in train for utterance in passage]
    model = TopicModel.train(unlabelled(train), TASK.settings(None, {"topics": 250}))

    def rows() -> Iterator[Row]:
        for size in (2000, 8000, 32000):
            yield [f"Analyse {size:,} turns", once(lambda size=size: model.analyse(turns[-size:]))]
        analysis = model.analyse(turns[:2000])
        for method in TASK.methods:
            yield [f"Cut 2,000 turns by `{method}`", median(lambda method=method: analysis.segment(method, 0.3))]
        yield ["Key words of 2,000 turns", median(lambda: analysis.key_words(0, len(analysis.turns) - 1))]
        yield [f"Update on a meeting of {len(train[1])} turns", median(lambda: model.update([train[1]], []))]
        yield ["Suggest for it again", median(lambda: model.suggest(unlabelled([train[1]])))]

    print_table(("With 250 topics", "ms"), rows())


if __name__ == "__main__":
    # plsa comes first, since a new process inherits the peak memory of this one.
    parts = {part.__name__: part for part in (plsa, unaided, folds, meetings, japanese, speed)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--encoder")
    parser.add_argument("--domain", action="append", choices=GENRES)
    parser.parse_args(namespace=chosen)
    if unknown := set(chosen.parts).difference(parts):
        parser.error(f"'{unknown.pop()}' is no part of this benchmark")
    for name in chosen.parts or parts:
        parts[name]()
