"""How far the recogniser was from the transcripts that people have given or checked."""

from collections.abc import Iterable

from spokenstudio.corpus.error_rate import character_errors, total_errors, word_errors
from spokenstudio.corpus.path import has_reference, heard_text
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.learning.model import Figures


def recognition_errors(utterances: Iterable[Utterance]) -> Figures:
    """The WER and character error rate of the best paths. A partly corrected text is left out."""
    pairs = [(heard_text(u), u.text, language_of(u)) for u in utterances if has_reference(u)]
    if not pairs:
        raise StudioError("no network has a reference yet: import a transcript with the same ids, or confirm the words")
    words = total_errors(word_errors(*pair) for pair in pairs)
    characters = total_errors(character_errors(heard, said) for heard, said, _ in pairs)
    return {
        "utterances": len(pairs),
        "word_error": words.rate,
        "character_error": characters.rate,
        "words": words._asdict(),
        "characters": characters._asdict(),
    }
