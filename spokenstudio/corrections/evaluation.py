"""Word error rate (WER) against references, before and after a model's changes."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.corpus.error_rate import character_errors, total_errors, word_errors
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.corrections.phrases import Comparison
from spokenstudio.corrections.proposals import applied
from spokenstudio.corrections.targets import as_heard, is_reference, with_references_confirmed
from spokenstudio.errors import StudioError
from spokenstudio.learning import scoring
from spokenstudio.learning.model import Figures, Model
from spokenstudio.learning.passages import utterances_of
from spokenstudio.progress import SILENT, Progress


class Trial(NamedTuple):
    """A reference, and what a model suggested on seeing only what the recogniser heard."""

    number: int  # Of the utterance, among all that were given.
    reference: Utterance
    heard: Utterance
    suggestions: list[Suggestion]

    def is_right(self, suggestion: Suggestion) -> bool:
        """Whether the change is part of a shortest way from the heard text to the reference."""
        changed = applied(self.heard, [suggestion._replace(confidence=1)]).text
        heard, changed_, said = map(self._units, (self.heard.text, changed, self.reference.text))
        return Levenshtein.distance(changed_, said) == Levenshtein.distance(heard, said) - Levenshtein.distance(
            heard, changed_
        )

    def missed(self) -> list[tuple[int, int, str]]:
        """The errors that no right suggestion touches: stretches of the heard text, with what was said."""
        found = [suggestion for suggestion in self.suggestions if self.is_right(suggestion)]
        errors = Comparison(self.reference).differences()
        return [error for error in errors if not any(s.start <= error[1] and error[0] <= s.end for s in found)]

    def _units(self, text: str) -> Sequence[str]:
        return "".join(text.split()) if language_of(self.reference) == JAPANESE else text.split()


def trials(model: Model, passages: Sequence[Passage], progress: Progress = SILENT) -> Iterator[Trial]:
    passages = with_references_confirmed(passages)
    results = model.suggest_in_batches([list(map(as_heard, passage)) for passage in passages], progress)
    for index, (utterance, (heard, suggestions)) in enumerate(zip(utterances_of(passages), results, strict=True)):
        if is_reference(utterance):
            yield Trial(index, utterance, heard, suggestions)


def figures_of(tried: Sequence[Trial]) -> Figures:
    if not tried:
        raise StudioError("has no utterance with both a recogniser's output and a reference or all its words confirmed")
    figures: Figures = {"utterances": len(tried)}
    corrected = [applied(trial.heard, trial.suggestions) for trial in tried]
    for prefix, outputs in (("", corrected), ("recogniser_", [trial.heard for trial in tried])):
        pairs = [(output.text, trial.reference) for output, trial in zip(outputs, tried, strict=True)]
        words = total_errors(word_errors(text, said.text, language_of(said)) for text, said in pairs)
        characters = total_errors(character_errors(text, said.text) for text, said in pairs)
        figures |= {f"{prefix}word_error": words.rate, f"{prefix}character_error": characters.rate}
    right = [trial.is_right(suggestion) for trial in tried for suggestion in trial.suggestions]
    return figures | scoring.figures(sum(right), len(right), sum(right) + sum(len(t.missed()) for t in tried))
