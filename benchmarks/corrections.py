"""Word error before and after the corrections model, by kind of evidence: python -m benchmarks.corrections

With --validate, the test data is left alone and a part of the training data is scored.
"""

import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from benchmarks.harness import load, print_table
from benchmarks.networks import TUNED_ON
from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.error_rate import total_errors, word_errors
from spokenstudio.corpus.path import confidence_of, path_of
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.corrections.evaluation import Trial, figures_of, trials
from spokenstudio.corrections.mishearings import Mishearings
from spokenstudio.corrections.model import CorrectionModel
from spokenstudio.corrections.proposals import applied
from spokenstudio.corrections.targets import as_heard
from spokenstudio.corrections.task import CHOICES, LANGUAGE_MODEL, RECOGNISER, TASK, TERMS, TOPIC
from spokenstudio.corrections.training import TrainingSet
from spokenstudio.learning.passages import utterances_of

STEPS = (RECOGNISER, LANGUAGE_MODEL, TOPIC, CHOICES, TERMS)  # Each row adds one.
NAME_LABELS = ("ORG", "PERSON", "PRODUCT")
BINS = (0, 0.5, 0.6, 0.75, 0.9, 1.01)
CHECKED_SHARE = 0.1


def paired(heard: str, said: str) -> list[Utterance]:
    """As importing both files into a project leaves them."""
    references = {(utterance.document, utterance.id): utterance for utterance in load(said)}
    return [merge(utterance, references[utterance.document, utterance.id]).utterance for utterance in load(heard)]


def names_in(passages: Sequence[Passage]) -> dict[str, str]:
    marks = ((u, mark) for u in utterances_of(passages) for mark in u.positives(ENTITIES))
    return {u.text[mark.start : mark.end]: mark.value for u, mark in marks if mark.value in NAME_LABELS}


def model_with(data: TrainingSet, kinds: Sequence[str]) -> CorrectionModel:
    settings = TASK.settings()
    remembered = data.mishearings if CHOICES in kinds else Mishearings(())
    return CorrectionModel(
        settings, data.language, remembered, data.slot_weights(kinds), data.phrase_weights(kinds), set()
    )


def report(title: str, training: list[Passage], testing: list[Passage]) -> list[Trial]:
    started = time.process_time()
    data = TrainingSet(training, TASK.settings())
    model = model_with(data, STEPS)
    seconds = time.process_time() - started
    tried = list(trials(model, testing))
    whole = figures_of(tried)
    before, gain = whole["recogniser_word_error"], whole["recogniser_word_error"] - whole["word_error"]

    def rows() -> Iterator[list[object]]:
        yield ["best path", f"{before:.2%}", f"{whole['recogniser_character_error']:.2%}", "", ""]
        last = before
        for count in range(1, STEPS.index(CHOICES) + 2):
            is_whole = STEPS[count - 1] == CHOICES
            own = whole if is_whole else figures_of(list(trials(model_with(data, STEPS[:count]), testing)))
            error = own["word_error"]
            shares = (f"{1 - error / before:.1%}", f"{(last - error) / gain:.0%}" if gain > 0 else "")
            yield [f"+ {STEPS[count - 1]}", f"{error:.2%}", f"{own['character_error']:.2%}", *shares]
            last = error

    print(f"\n{title}: {len(tried):,} utterances; training took {seconds:.0f} s of processor time")
    print_table(("Evidence", "WER", "Character error", "Fewer word errors", "Share of the gain"), rows())
    print_table(("Confidence", "Suggestions", "Mean confidence", "Right"), calibration(tried))
    print_table(("Wrong words in the tenth that is first by", "Share"), errors_found(model, testing))
    return tried


def calibration(tried: Sequence[Trial]) -> Iterator[list[object]]:
    pairs = np.array([(s.confidence, trial.is_right(s)) for trial in tried for s in trial.suggestions])
    for number in range(1, len(BINS)):
        if len(own := pairs[np.digitize(pairs[:, 0], BINS) == number]):
            yield [f"{BINS[number - 1]} to {min(BINS[number], 1)}", len(own), *own.mean(axis=0).tolist()]


def errors_found(model: CorrectionModel, testing: list[Passage]) -> Iterator[list[object]]:
    """How many of the wrong slots a person meets in the first tenth of the queue."""
    is_wrong = np.array([step.arc != 0 for u in utterances_of(testing) for step in path_of(u)])
    posteriors = [1 - confidence_of(slot) for u in utterances_of(testing) for slot in u.network]
    assessed = (own for passage in testing for own in model.assess([list(map(as_heard, passage))]))
    for name, chances in (("posterior", posteriors), ("the model", [c for a in assessed for _, c in a.error_chances])):
        first = np.argsort(chances, kind="stable")[::-1][: round(CHECKED_SHARE * len(is_wrong))]
        yield [name, f"{is_wrong[first].sum() / is_wrong.sum():.0%}"]


def without_numbers(tried: Sequence[Trial]) -> list[object]:
    """The recognisers spell numbers differently, which is easy to learn and no mishearing."""
    plain = [t for t in tried if not any(map(str.isdigit, t.reference.text + t.heard.text))]
    before, after = (
        total_errors(word_errors(text, t.reference.text, "en") for text, t in zip(texts, plain, strict=True)).rate
        for texts in ([t.heard.text for t in plain], [applied(t.heard, t.suggestions).text for t in plain])
    )
    return [f"the {len(plain):,} utterances without a digit", f"{before:.2%}", f"{after:.2%}"]


def with_terms(training: list[Passage], testing: list[Passage]) -> list[object]:
    """The list is made from the references, so it stands for a person who knows every name beforehand."""
    settings = replace(TASK.settings(), terms=names_in([*training, *testing]))
    figures = CorrectionModel.train(training, settings).evaluate(testing)
    return [
        "a term list of all the calls' names",
        *(f"{figures[f'{who}word_error']:.2%}" for who in ("recogniser_", "")),
    ]


def from_scratch(testing: list[Passage]) -> list[object]:
    """A new project for each call, in which a person has corrected the first fifth."""
    tried = []
    for call in testing:
        done = len(call) // 5
        model = CorrectionModel.train([[*call[:done], *map(as_heard, call[done:])]], TASK.settings())
        tried += trials(model, [call[done:]])
    figures = figures_of(tried)
    name = f"only each call's first fifth to learn from ({figures['precision']:.0%} of suggestions right)"
    return [name, *(f"{figures[f'{who}word_error']:.2%}" for who in ("recogniser_", ""))]


def main() -> None:
    is_validating = "--validate" in sys.argv
    training: list[Passage] = list(by_document(paired("earnings/train.asr", "earnings/train")))
    if is_validating:
        training, testing = [call for at, call in enumerate(training) if at % 4], training[::4]
    else:
        testing = list(by_document(paired("earnings/test.asr", "earnings/test")))
    tried = report("Earnings-21", training, testing)
    print_table(
        ("Earnings-21 with", "WER before", "After"),
        [without_numbers(tried), from_scratch(testing), with_terms(training, testing)],
    )
    read = paired("commonvoice/asr", "commonvoice/reference")
    first, last = (2 * TUNED_ON // 3, TUNED_ON) if is_validating else (TUNED_ON, len(read))
    report("Common Voice", list(by_document(read[:first])), list(by_document(read[first:last])))
    if not is_validating:
        # The first part spells many words in kana that the rest spells in kanji, so also learn within the rest.
        middle = (first + last) // 2
        report(
            "Common Voice, the rest in halves", list(by_document(read[first:middle])), list(by_document(read[middle:]))
        )


if __name__ == "__main__":
    main()
