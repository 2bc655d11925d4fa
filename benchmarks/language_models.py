"""The language models by word error and by perplexity.

python -m benchmarks.language_models [PART...]; the parts are rescoring, english, japanese, adaptation and speed.
"""

import re
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from benchmarks.corrections import model_with, paired
from benchmarks.harness import SHARED, corpus_path, load, print_table, timed
from benchmarks.networks import TUNED_ON
from spokenstudio.corpus.decision import TOPICS, YES, Decision
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.corrections.task import LANGUAGE_MODEL, RECOGNISER, TOPIC
from spokenstudio.corrections.task import TASK as CORRECTION_TASK
from spokenstudio.corrections.training import TrainingSet
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.passages import utterances_of
from spokenstudio.lm.adaptation import Adaptation
from spokenstudio.lm.arpa import write_arpa
from spokenstudio.lm.base import Base, base_of, load_base
from spokenstudio.lm.collection import Collection
from spokenstudio.lm.curves import curve
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.perplexity import perplexity, stream_of
from spokenstudio.lm.report import VARIANTS
from spokenstudio.lm.results import AT_RANDOM, BY_SEGMENT, BY_TURN, Unticked
from spokenstudio.lm.segments import segments_of
from spokenstudio.lm.stream import BEGIN, END, UNKNOWN, Stream
from spokenstudio.lm.task import ADAPTED_WEIGHT, AUTOMATIC, MIX, STYLE, THRESHOLD
from spokenstudio.lm.training import Training
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import Token, fluent_sentences

ORDER = 3
JAPANESE_FOLDS = 3
TEST_ARTICLES, TUNING_ARTICLES, BASE_ARTICLES = 60, 60, 1200
SENTENCES_A_TURN = 3
TIMED_WORDS = 2_000_000

SCRATCH = tempfile.TemporaryDirectory()
ARPA = Path(SCRATCH.name) / "model.arpa"


def rescoring() -> None:
    """Word error when the corrections model has the recogniser's evidence and one language model, and nothing else."""
    calls = [list(by_document(paired(f"earnings/{part}.asr", f"earnings/{part}"))) for part in ("train", "test")]
    read = paired("commonvoice/asr", "commonvoice/reference")
    sentences = [list(by_document(part)) for part in (read[:TUNED_ON], read[TUNED_ON:])]
    meetings, articles = (str(corpus_path(name)) for name in ("qmsum/committee.train", "wikinews/articles"))

    def rows(parts: list[list[Passage]], base: str, collection: str) -> Iterator[list[object]]:
        trials = [
            ("the speech alone", (STYLE, False), {}),
            *(
                (f"{m}{' + classes' * c}, with the base", (m, c), {"base": base})
                for m, c in ((MIX, False), (STYLE, False), (STYLE, True))
            ),
            *(
                [("the speech alone, and retrieved articles", (STYLE, False), {"collection": collection})]
                * bool(collection)
            ),
        ]
        for number, (name, variant, options) in enumerate(trials):
            data = TrainingSet(parts[0], CORRECTION_TASK.settings(given=options), variant=variant)
            kinds = [RECOGNISER, LANGUAGE_MODEL, *[TOPIC] * ("collection" in options)]
            for title, own in [*[("none", kinds[:1])] * (number == 0), (name, kinds)]:
                found = model_with(data, own).evaluate(parts[1])
                yield [title, f"{found['word_error']:.2%}", f"{found['character_error']:.2%}"]

    print_table(("Earnings-21 on QMSum", "WER", "Character error"), rows(calls, meetings, ""))
    print_table(("Common Voice on Wikinews", "WER", "Character error"), rows(sentences, articles, articles))


def english() -> None:
    base = load_base(corpus_path("qmsum/committee.train"), ORDER)
    training = Training(list(by_document(load("earnings/train"))), base, ORDER, "sector")
    style_table("earnings on qmsum/committee.train", [(training, load("earnings/test"))])
    write_arpa(ARPA, training.mixture(STYLE).nearest_backoff(), training.vocabulary)
    print(f"\nPocketSphinx with the style model hears: {decoded(SHARED / 'formats/pocketsphinx/austen-0880.wav')}")


def japanese() -> None:
    base = written(news())
    splits = [(Training(rest, base, ORDER, AUTOMATIC), tests) for rest, tests in dialogue_folds()]
    style_table(f"jcre3/transcripts on wikinews, {JAPANESE_FOLDS} folds", splits)


def style_table(title: str, splits: Sequence[tuple[Training, Sequence[Utterance]]]) -> None:
    streams = [stream_of(tests, training.vocabulary) for training, tests in splits]
    words = sum((stream.words > END).sum() for stream in streams)
    unknown = sum((stream.words == UNKNOWN).sum() for stream in streams)
    fillers = sum(t.vocabulary.fillers()[stream.words].sum() for (t, _), stream in zip(splits, streams, strict=True))
    print(f"\n{title}: {words} test words, {unknown / words:.2%} unknown, {fillers / words:.2%} fillers")
    rows = {}
    for method, with_classes in (*VARIANTS, (MIX, True)):
        exact, nearest, gaps, shares = [], [], [], []
        for number, ((training, _), stream) in enumerate(zip(splits, streams, strict=True)):
            mixture = training.mixture(method, with_classes)
            is_scored = (stream.words != BEGIN) & (stream.words != UNKNOWN)
            exact.append(mixture.probabilities(stream)[is_scored])
            shares.append(mixture.weights[0, -1].sum() / mixture.weights[0].sum())
            if not with_classes:
                backoff = mixture.nearest_backoff()
                nearest.append(backoff.probabilities(stream)[is_scored])
                gaps += [] if number else [kenlm_gap(backoff, training.vocabulary, stream)]
        exported = (f"{perplexity(np.concatenate(nearest)):.1f}", f"{max(gaps):.0e}") if gaps else ("", "")
        share = f"{np.mean(shares):.2f}" if len(mixture.recipe.words) > 1 else ""
        rows[method + " + classes" * with_classes] = (perplexity(np.concatenate(exact)), share, *exported)
    print_table(
        ("Method", "Perplexity", "Against mix", "Base's weight", "As ARPA", "Largest gap to kenlm"),
        ((name, f"{value:.1f}", f"{value / rows[MIX][0] - 1:+.1%}", *rest) for name, (value, *rest) in rows.items()),
    )


def adaptation() -> None:
    """The articles that follow the test's are those on which the settings were chosen."""
    articles = news()
    first = TEST_ARTICLES + TUNING_ARTICLES
    base = written(articles[first : first + BASE_ARTICLES])
    collection = Collection.of([[article] for article in articles[first + BASE_ARTICLES :]])
    talk = [turn for article in articles[:TEST_ARTICLES] for turn in turns_of(article)]
    adapting = Adaptation([segment.utterances for segment in segments_of([talk])], collection, base, ORDER)
    curves = {kind: curve(adapting, kind, ADAPTED_WEIGHT) for kind in (BY_SEGMENT, BY_TURN, AT_RANDOM)}
    alone = curves[BY_SEGMENT][0]
    print(f"\nAdaptation: the base alone has perplexity {alone.perplexity:.1f} and {alone.oov_rate:.2%} unknown words")
    print_table(
        ("By", "Threshold", "Articles", "Words of text", "New words", "Unknown words", "Perplexity"),
        (
            (
                *(kind, str(point.threshold), *(f"{amount:.0f}" for amount in point[1:4])),
                *(f"{point.oov_rate / alone.oov_rate - 1:+.1%}", f"{point.perplexity / alone.perplexity - 1:+.1%}"),
            )
            for kind, points in curves.items()
            for point in points[1:]
        ),
    )
    fitted = curve(adapting, BY_SEGMENT, None, [THRESHOLD])[1]
    print(f"\nWith the fitted weight {fitted.weight:.2f}: perplexity {fitted.perplexity / alone.perplexity - 1:+.1%}")
    gaps = []
    for segment in range(3):
        model = adapting.adapted(adapting.choice(segment, THRESHOLD, Unticked()), ADAPTED_WEIGHT)
        words = adapting.stream_of(adapting.segments[segment]).words
        words = np.where(model.is_known[words] | (words == BEGIN), words, UNKNOWN)
        gaps.append(kenlm_gap(model, adapting.vocabulary, Stream.of(words)))
    print(f"Largest gap to kenlm in the first three segments' files: {max(gaps):.0e}")


def speed() -> None:
    lines, count = [], 0
    for sentence in (
        *(s for article in news() for s in cut(article.text)),
        *fluent_sentences(load("qmsum/academic.train", "qmsum/committee.train")),
    ):
        if count < TIMED_WORDS:
            lines.append(" ".join(token.key for token in sentence))
            count += len(sentence)
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        seconds, megabytes = fresh.submit(time_trigram, lines).result()
    print(f"\nA trigram from {count} words: {seconds:.1f} s, and {megabytes:.0f} MB for the whole process")


def time_trigram(lines: list[str]) -> tuple[float, float]:
    sentences = ([Token(0, 0, key, None) for key in line.split()] for line in lines)
    _, seconds = timed(lambda: base_of(sentences, ORDER))
    # Not getrusage, whose peak is inherited from the parent.
    return seconds, int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


@cache
def news() -> list[Utterance]:
    articles = load("wikinews/articles")
    return [articles[at] for at in np.random.default_rng(0).permutation(len(articles))]


@cache
def cut(text: str) -> list[list[Token]]:
    return list(fluent_sentences([Utterance(text, language="ja")]))


def written(articles: Sequence[Utterance]) -> Base:
    return base_of((sentence for article in articles for sentence in cut(article.text)), ORDER)


def turns_of(article: Utterance) -> Iterator[Utterance]:
    sentences = re.findall("[^。]+。?", article.text)
    for at in range(0, len(sentences), SENTENCES_A_TURN):
        decisions = () if at else (Decision(TOPICS, 0, 0, YES),)
        yield replace(article, text="".join(sentences[at : at + SENTENCES_A_TURN]), decisions=decisions)


def dialogue_folds() -> Iterator[tuple[list[Passage], list[Utterance]]]:
    """Recordings of one scenario stay together."""
    paths = sorted((SHARED / "data/jcre3/transcripts").iterdir())
    scenarios = sorted({path.stem.split("-")[1] for path in paths})
    dialogues = [(scenarios.index(p.stem.split("-")[1]) % JAPANESE_FOLDS, read_file(p).utterances) for p in paths]
    for fold in range(JAPANESE_FOLDS):
        tests = utterances_of([dialogue for own, dialogue in dialogues if own == fold])
        yield [dialogue for own, dialogue in dialogues if own != fold], tests


def kenlm_gap(model: Ngrams, vocabulary: Vocabulary, stream: Stream) -> float:
    """The largest difference at any word, in log10, between our score and kenlm's for the written file."""
    import kenlm

    write_arpa(ARPA, model, vocabulary)
    config = kenlm.Config()
    config.show_progress, config.arpa_complain = False, kenlm.ARPALoadComplain.NONE
    judge, spellings = kenlm.Model(str(ARPA), config), vocabulary.spellings()
    sentences = np.split(stream.words, np.flatnonzero(stream.words == BEGIN)[1:])
    theirs = [s[0] for words in sentences for s in judge.full_scores(" ".join(spellings[w] for w in words[1:-1]))]
    return float(np.abs(np.log10(model.probabilities(stream)[stream.words != BEGIN]) - theirs).max())


def decoded(recording: Path) -> str:
    import wave

    from pocketsphinx import Decoder

    with wave.open(str(recording)) as sound:
        decoder = Decoder(lm=str(ARPA), samprate=sound.getframerate(), loglevel="FATAL")
        decoder.start_utt()
        decoder.process_raw(sound.readframes(sound.getnframes()), full_utt=True)
    decoder.end_utt()
    return decoder.hyp().hypstr


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (rescoring, english, japanese, adaptation, speed)}
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
