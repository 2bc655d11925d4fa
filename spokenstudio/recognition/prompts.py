"""What Whisper is told before it listens. It takes the prompt for earlier speech, and goes on in its style."""

from collections.abc import Sequence

from faster_whisper.tokenizer import Tokenizer

from spokenstudio.corpus.language import ENGLISH, JAPANESE
from spokenstudio.recognition.options import RecognitionOptions

_MOST_TERM_TOKENS = 150  # Of the 223 that a prompt can hold.
_HESITANT_SPEECH = {
    ENGLISH: " Um, so, uh, I I was, uh, thinking that, um, we we could, you know, uh, start. Mm-hmm. Uh, yeah.",
    JAPANESE: "えー、あのー、それでですね、えーと、まあ、その、なんか、うーん、あ、はい。えっと、そうですね。",
}


def context_of(options: RecognitionOptions, tokenizer: Tokenizer) -> list[int]:
    """As many of the terms as fit, then an example of the verbatim style if that is wanted."""
    lead, comma, stop = ("", "、", "。") if tokenizer.language_code == JAPANESE else (" ", ",", ".")
    tokens: list[int] = []
    for term in filter(None, map(str.strip, dict.fromkeys(options.terms))):
        added = _text_tokens((comma if tokens else "") + lead + term, tokenizer)
        if len(tokens) + len(added) <= _MOST_TERM_TOKENS:
            tokens += added
    if tokens:
        tokens += tokenizer.encode(stop)
    if options.verbatim:
        tokens += tokenizer.encode(_HESITANT_SPEECH.get(tokenizer.language_code, ""))
    return tokens


def prompt_of(context: Sequence[int], tokenizer: Tokenizer) -> list[int]:
    earlier = [tokenizer.sot_prev, *context] if context else []
    return [*earlier, *tokenizer.sot_sequence, tokenizer.no_timestamps]


def _text_tokens(text: str, tokenizer: Tokenizer) -> list[int]:
    return [token for token in tokenizer.encode(text) if token < tokenizer.eot]
