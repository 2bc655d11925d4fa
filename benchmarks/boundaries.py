"""Boundary detection: `python -m benchmarks.boundaries [PART...]`.

The parts are clean, encoder, errors, pauses, curve, settings and speed.
"""

import random
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import accumulate

from benchmarks.harness import load, print_table
from spokenstudio.boundaries.decided import word_before
from spokenstudio.boundaries.evaluation import AT_ENDS
from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.boundaries.task import TASK
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, NO, SENTENCE, Decision, Kind
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.tokenizer import split_spans, word_spans
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.learning.model import Figures
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.scoring import figures
from spokenstudio.learning.task import Settings
from spokenstudio.pretrained.encoder import load_encoder

TEST_FILES = {"jcre3": "jcre3/valid", "wac": "wac/test"}
SAMPLE_WORDS = 8000  # The SVM's time grows with the square of its data, so it is compared on a sample.
SUBSTITUTED, DELETED = 0.6, 0.2  # Of the word errors; the rest are insertions.
ERROR_DRAWS = {"jcre3": 5, "wac": 1}  # The small test file is corrupted several times over.
LAYER_NAMES = [layer.capitalize() for layer in BOUNDARY_LAYERS]


@cache
def documents(name: str) -> list[Passage]:
    return list(by_document(load(name)))


def sample(passages: list[Passage]) -> list[Passage]:
    shuffled = random.Random(0).sample(passages, len(passages))
    sizes = accumulate(sum(len(word_spans(utterance)) for utterance in passage) for passage in shuffled)
    return [passage for passage, size in zip(shuffled, sizes, strict=True) if size <= SAMPLE_WORDS]


@cache
def trained(corpus: str, method: str, is_sampled: bool, inflection: bool = True) -> tuple[BoundaryModel, float]:
    passages = documents(f"{corpus}/train")
    passages = sample(passages) if is_sampled else passages
    started = time.process_time()
    model = BoundaryModel.train(passages, TASK.settings(method, {"inflection": inflection}))
    return model, time.process_time() - started


def systems(corpus: str) -> Iterator[tuple[str, BoundaryModel, float]]:
    for method in ("cascade", "direct"):
        yield method, *trained(corpus, method, False)
    for method in TASK.methods:
        yield f"{method}, sample", *trained(corpus, method, True)


def f_scores(found: Figures) -> list[object]:
    return [found[layer]["f1"] if layer in found else "" for layer in BOUNDARY_LAYERS]


def pooled(results: list[Figures], *rows: str) -> float:
    counts = (sum(found[row][key] for found in results for row in rows) for key in ("right", "suggested", "decided"))
    return figures(*counts)["f1"]


def with_word_errors(passages: list[Passage], rate: float, seed: int) -> list[Passage]:
    """Wrong words are drawn from the text by frequency. A boundary stays after whatever became of its word."""
    chance = random.Random(seed)
    vocabulary = [u.text[start:end] for u in utterances_of(passages) for start, end in word_spans(u)]

    def another(word: str) -> str:
        while (drawn := chance.choice(vocabulary)) == word:
            pass
        return drawn

    def corrupted(utterance: Utterance) -> Utterance:
        marks = [decision for decision in utterance.decisions if decision.kind is Kind.MARK]
        spans = split_spans(word_spans(utterance), [mark.start for mark in marks])
        heard = []
        for start, end in spans:
            word, draw = utterance.text[start:end], chance.random() / rate
            if draw < SUBSTITUTED:
                word = another(word)
            elif draw < SUBSTITUTED + DELETED:
                word = ""
            elif draw < 1:
                word = join_words([another(word), word], utterance.language)[0]
            heard.append(word)
        text, places = join_words(heard, utterance.language)
        starts = [start for start, _ in spans]
        moved = {(mark.layer, places[word_before(starts, mark.start)][1]): mark.value for mark in marks}
        kept = [Decision(layer, offset, offset, value) for (layer, offset), value in moved.items() if offset]
        return replace(utterance, text=text).with_decisions([*set(utterance.decisions).difference(marks), *kept])

    return [[corrupted(utterance) for utterance in passage] for passage in passages]


def partly_decided(passages: list[Passage], share: float) -> list[Passage]:
    """A random share of the gaps keeps its answer, yes or no, on every layer; all others become unknown."""
    chance = random.Random(0)

    def thinned(utterance: Utterance) -> Utterance:
        spans = word_spans(utterance)
        starts = [start for start, _ in spans]
        marks = (decision for decision in utterance.decisions if decision.kind is Kind.MARK)
        values = {(m.layer, min(m.start, spans[word_before(starts, m.start)][1])): m.value for m in marks}
        layers = [layer for layer in BOUNDARY_LAYERS if utterance.is_complete(layer)]
        gaps = [end for _, end in spans if chance.random() < share]
        return utterance.with_decisions(
            Decision(layer, gap, gap, values.get((layer, gap), NO)) for layer in layers for gap in gaps
        )

    return [[thinned(utterance) for utterance in passage] for passage in passages]


def clean() -> None:
    def rows() -> Iterator[list[object]]:
        for corpus, test in TEST_FILES.items():
            yield [test, "rules", *f_scores(BoundaryModel.train([], TASK.settings()).evaluate(documents(test)))]
            for name, model, _ in systems(corpus):
                yield [test, name, *f_scores(model.evaluate(documents(test)))]

    print_table(["Test", "Method", *LAYER_NAMES], rows())


def errors() -> None:
    def rows() -> Iterator[list[object]]:
        for corpus, test in TEST_FILES.items():
            models = {name: model for name, model, _ in systems(corpus)}
            models["cascade, sample, no inflection"] = trained(corpus, "cascade", True, False)[0]
            draws = range(ERROR_DRAWS[corpus])
            heard = [
                [passage for seed in draws for passage in with_word_errors(documents(test), rate, seed)]
                for rate in (0.1, 0.2, 0.3)
            ]
            for name, model in models.items():
                by_layer = zip(*(f_scores(model.evaluate(passages)) for passages in heard), strict=True)
                yield [test, name, *(" / ".join(f"{f1:.3f}" for f1 in scores if f1 != "") for scores in by_layer)]

    print_table(["Test, with 10 / 20 / 30% word errors", "Method", *LAYER_NAMES], rows())


def pauses() -> None:
    recordings = documents("koniwa/timed")

    def rows() -> Iterator[list[object]]:
        for method in ("rules", "cascade", "direct"):
            for switch in ("on", "off"):
                settings = TASK.settings(None if method == "rules" else method, {"pauses": switch})
                results = [
                    BoundaryModel.train(
                        [] if method == "rules" else [other for other in recordings if other is not left_out], settings
                    ).evaluate([left_out])
                    for left_out in recordings
                ]
                inside = Counter[str]()
                for found in results:
                    inside.update(found[SENTENCE])
                counts = "{right} right of {suggested} suggested, {decided} decided".format_map(inside)
                yield [method, switch, pooled(results, AT_ENDS), pooled(results, SENTENCE, AT_ENDS), counts]

    print_table(["koniwa", "Pauses", "At utterance ends", "All gaps", "Inside utterances"], rows())


def curve() -> None:
    def rows() -> Iterator[list[object]]:
        for corpus, test in TEST_FILES.items():
            for share in (0.05, 0.2):
                model = BoundaryModel.train(partly_decided(documents(f"{corpus}/train"), share), TASK.settings())
                yield [test, f"{share:.0%}", *f_scores(model.evaluate(documents(test)))]
            yield [test, "100%", *f_scores(trained(corpus, "cascade", False)[0].evaluate(documents(test)))]

    print_table(["Test", "Gaps decided", *LAYER_NAMES], rows())


def five_folds(chosen: Settings) -> list[float]:
    passages = documents("jcre3/train")
    results = [
        BoundaryModel.train([p for n, p in enumerate(passages) if n % 5 != fold], chosen).evaluate(passages[fold::5])
        for fold in range(5)
    ]
    return [pooled(results, layer) for layer in BOUNDARY_LAYERS]


def encoder() -> None:
    """The recommended encoder, which must have been downloaded. Training is timed with its vectors in the cache."""

    def rows() -> Iterator[list[object]]:
        for name in ("off", "on"):
            chosen = TASK.settings(None, {"encoder": name})
            yield ["jcre3/train, five folds", name, *five_folds(chosen), ""]
            for corpus, test in TEST_FILES.items():
                passages = documents(f"{corpus}/train")
                if loaded := load_encoder(name):
                    loaded.encode_ahead(BoundaryModel.texts_to_encode(passages, chosen))
                started = time.process_time()
                model = BoundaryModel.train(passages, chosen)
                seconds = time.process_time() - started
                yield [test, name, *f_scores(model.evaluate(documents(test))), f"{seconds:.0f} s"]

    print_table(["Test", "Encoder", *LAYER_NAMES, "Training"], rows())


def settings() -> None:
    variants = {
        "defaults": TASK.settings(),
        "constituent-edges=on": TASK.settings(None, {"constituent-edges": "on"}),
        "crf=on": TASK.settings(None, {"crf": "on"}),
        "inflection=off": TASK.settings(None, {"inflection": "off"}),
        "method direct": TASK.settings("direct"),
    }
    rows = ([name, *five_folds(chosen)] for name, chosen in variants.items())
    print_table(["jcre3/train, five folds", *LAYER_NAMES], rows)


def speed() -> None:
    """Processor time, which other programs hardly change."""

    def milliseconds(work: Callable[..., object], *arguments: object) -> str:
        started = time.process_time()
        for _ in range(5):
            work(*arguments)
        return f"{(time.process_time() - started) * 200:.0f} ms"

    def rows() -> Iterator[list[object]]:
        for corpus, method in (("jcre3", "cascade"), ("wac", "cascade"), ("jcre3", "svm")):
            model, seconds = trained(corpus, method, method == "svm")
            utterances = utterances_of(documents(f"{corpus}/train"))
            live = BoundaryModel.draft([], model.settings, model)
            yield [
                f"{corpus}, {method}",
                f"{seconds:.0f} s",
                milliseconds(BoundaryModel.draft, [utterances[:40]], model.settings),
                milliseconds(live.update, [utterances[:1]], [utterances[1:40]]),
                milliseconds(model.suggest, [[u.without_layers(BOUNDARY_LAYERS) for u in utterances[:40]]]),
            ]

    print_table(["Model", "Training", "Draft from 40 utterances", "Update on 40", "Suggest for 40"], rows())


PARTS = {part.__name__: part for part in (clean, encoder, errors, pauses, curve, settings, speed)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]).difference(PARTS):
        sys.exit(f"'{unknown.pop()}' is no part of this benchmark; there are: {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
