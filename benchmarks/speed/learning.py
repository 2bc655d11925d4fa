"""Our learners beside python-crfsuite and liblinear, on the same features."""

import time
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
import pycrfsuite
from sklearn.linear_model import LogisticRegression
from sklearn.multiclass import OneVsRestClassifier

from benchmarks.harness import load, timed
from benchmarks.speed.running import studio
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.entities.bio import bio_grammar, runs_of
from spokenstudio.entities.examples import ExampleMaker, Examples
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.learning.chain import Chain, best_path
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.logistic import fit_logistic
from spokenstudio.learning.model_file import write_model
from spokenstudio.learning.word_attributes import memory


def f_of(tags: Ints, test: Examples) -> float:
    found, gold = (set(zip(*runs_of(own, test.sequences.lengths), strict=True)) for own in (tags, test.tags))
    return 2 * len(found & gold) / (len(found) + len(gold))


def decoded_f(probabilities_or_scores: Floats, test: Examples) -> float:
    """With the same decoder and the same class bias for both LRs."""
    count = probabilities_or_scores.shape[1]
    scores = probabilities_or_scores - (np.arange(count) == 0)
    return f_of(
        best_path(Chain(scores, np.zeros((count, count)), test.sequences.lengths).within(bio_grammar(count // 2))), test
    )


def crfsuite_items(examples: Examples) -> Iterator[list[list[str]]]:
    features = examples.sequences.features
    names, starts = features.keys.astype(str).tolist(), features.starts.tolist()
    for first, last in pairwise(examples.starts.tolist()):
        yield [names[start:end] for start, end in pairwise(starts[first : last + 1])]


def rows(folder: Path) -> Iterator[list[object]]:
    training, test = load("gsd/half", "gsd/rest"), load("gsd/test")
    model, ours = timed(lambda: EntityModel.train([training], TASK.settings()))
    maker = ExampleMaker(model.settings)
    memory.clear()
    started = time.perf_counter()
    examples = maker.make(training, model.labels)
    trainer = pycrfsuite.Trainer("lbfgs", {"c2": 0.1, "max_iterations": 60}, verbose=False)
    for items, (first, last) in zip(crfsuite_items(examples), pairwise(examples.starts), strict=True):
        trainer.append(items, examples.tags[first:last].astype(str).tolist())
    trainer.train(str(folder / "crf"))
    theirs = time.perf_counter() - started
    tests, tagger = maker.make(test, model.labels), pycrfsuite.Tagger()
    tagger.open(str(folder / "crf"))
    their_f = f_of(np.array([int(tag) for items in crfsuite_items(tests) for tag in tagger.tag(items)]), tests)
    measured = f"{ours:.1f} s, F {model.evaluate([test])['f1']:.3f}; crfsuite {theirs:.1f} s, F {their_f:.3f}"
    yield ["Full `lr-crf` training on gsd half + rest, features included", measured]

    lr = LinearModel.empty(2 * len(model.labels) + 1)
    lr.admit(examples.sequences.features, examples.tags > 0)
    matrix, test_matrix = (lr.index.matrix(own.sequences.features) for own in (examples, tests))
    targets = np.eye(lr.class_count, dtype=bool)[examples.tags]
    _, ours = timed(lambda: fit_logistic(lr, matrix, targets, np.ones(len(targets), np.float32)))
    reference, theirs = timed(
        lambda: OneVsRestClassifier(LogisticRegression(solver="liblinear", C=10)).fit(matrix, examples.tags)
    )
    scores = np.full((test_matrix.shape[0], lr.class_count), -30.0)
    scores[:, reference.classes_] = np.log(reference.predict_proba(test_matrix))
    our_f, their_f = decoded_f(lr.matrix_scores(test_matrix), tests), decoded_f(scores, tests)
    measured = f"{ours:.1f} s, F {our_f:.3f}; liblinear {theirs:.1f} s, F {their_f:.3f}: {theirs / ours:.0f} times"
    yield ["LR from nothing", measured]

    write_model(model, folder / "model")
    articles = load("wikinews/articles")
    runs = []
    text = "".join(article.text.replace("。", "。\n") + "\n" for article in articles)
    for copies in (1, 3):
        (folder / "raw.txt").write_text(text * copies, encoding="utf-8")
        runs.append(studio("predict", folder / "model", folder / "raw.txt", "--output", folder / "tagged.jsonl"))
    words = sum(len(word_spans(article)) for article in articles)
    measured = f"{words / runs[0].seconds:,.0f} words/s over {words:,}; {runs[0].megabytes:.0f} MB"
    measured += f", and {runs[1].megabytes:.0f} MB for three times the text"
    yield ["`predict` on raw Japanese text with `lr-crf`, start to finish", measured]
