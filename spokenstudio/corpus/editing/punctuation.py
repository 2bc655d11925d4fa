"""Turning a transcript's punctuation into sentence decisions, so that any punctuated text is training data."""

from collections.abc import Iterator
from dataclasses import replace

import regex

from spokenstudio.corpus.decision import BUNSETSU, LINK, NO, SENTENCE, UNSTAMPED, YES, Decision
from spokenstudio.corpus.editing.deletion import Deletion, delete
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.editing.marking import complete
from spokenstudio.corpus.network import Slot, make_slot
from spokenstudio.corpus.path import follows_best_path
from spokenstudio.corpus.utterance import Utterance

_LATIN = r"[\p{Latin}\p{Nd}]"
# Not every sign: % & # @ / and a hyphen are spoken, or belong to a word.
_RUN = regex.compile(r"(?:[。｡．.！!？?、､，,；;：:…‥「」｢｣『』（）()［］\[\]【】〈〉《》“”\"‘’'—–―]|--+)+")
_INSIDE_A_WORD = regex.compile(
    rf"(?<=\d)[.．,，:：](?=\d)|(?<={_LATIN})['’](?=\p{{Latin}})|(?<=https?):(?=/)"
    rf"|(?<={_LATIN})[.．](?!\p{{Lu}}\p{{Ll}})(?={_LATIN})|(?<=\b(?:Ph|\p{{Lu}}))\.(?=\p{{Lu}})|(?<!\S)\.(?=\d)"
)
_TITLE = regex.compile(
    r"(?<=\b(?:Mr|Mrs|Ms|Dr|Prof|St|Mt|Sen|Rep|Gov|Gen|Hon|Rev|Messrs|mr|mrs|dr|vs|cf|e\.g|i\.e|approx))\."
    r"|(?<=\b(?:No|Fig|Vol|pp?))\.(?= ?\d)"
    r"|(?<=(?:^|\s)[A-HJ-Z])\.(?= (?!(?:The|It|We|They|This|That|And|But|So)\b)\p{Lu}[\p{Ll}.])"
)
_SHORT_FORM = regex.compile(
    r"(?<=\b(?:etc|Inc|Ltd|Co|Corp|Jr|Sr|Jan|Feb|Aug|Sept?|Oct|Nov|Dec|Ph\.D|\p{Latin}\.\p{Latin}))\."
)
_OPENS_A_SENTENCE = regex.compile(r"\s*$|\s+[\"“]?(?:I|A|The|It|We|They|He|She|You|This|That|There|And|But|So|Then)\b")
_ENDS = regex.compile(r"[。｡！!？?]|(?<![.．])[.．](?![.．])")
_QUOTATION_GOES_ON = regex.compile(r"(?<=[」』）)])(?:と|って|を|が|の|に|は)|(?<=[!?][\"”’')])\s+\p{Ll}")
_BETWEEN_LATIN = regex.compile(rf"(?<={_LATIN})[^\p{{L}}\p{{N}}\s]+(?={_LATIN})")


def has_sentence_marks(text: str) -> bool:
    return any(ends for _, _, ends in _punctuation(text))


def sentence_ends(text: str) -> list[int]:
    """The offset after each sentence's closing marks; a bracket or quotation mark that opens the next is left to it."""
    return [
        start + len(text[start:end].rstrip("「｢『（(［[【〈《“‘")) for start, end, ends in _punctuation(text) if ends
    ]


def punctuation_to_sentences(utterance: Utterance) -> Utterance:
    """The utterance without punctuation, and complete on sentence ends. What was decided of a gap stays."""
    found = list(_punctuation(utterance.text))
    characters = list(utterance.text)
    stretches = []
    for start, end, _ in found:
        # "3、4" and "yes—no" must not become one word.
        if (joint := _BETWEEN_LATIN.match(utterance.text, start)) and joint.end() == end:
            characters[end - 1] = " "
            end -= 1
        stretches.append((start, end))
    spaced = replace(utterance, text="".join(characters))
    bare = delete(spaced, stretches)
    if utterance.network and bare.text != utterance.text and follows_best_path(utterance):
        bare = _with_bare_network(bare, utterance.text)
    deletion = Deletion(spaced.text, stretches)
    gaps = {deletion.gap(start) for start, _, ends in found if ends}
    added = [Decision(SENTENCE, gap, gap, YES) for gap in gaps if gap and _is_open(bare, gap)]
    return complete(bare.with_decisions([*bare.decisions, *added]), [SENTENCE], UNSTAMPED)


def _punctuation(text: str) -> Iterator[tuple[int, int, bool]]:
    """Each run of marks that is no part of a word, and whether it ends a sentence."""
    for run in _RUN.finditer(text):
        start, end = run.span()
        if end - start == 1 and _INSIDE_A_WORD.match(text, start):
            continue
        is_short_form = _SHORT_FORM.match(text, start) and not _OPENS_A_SENTENCE.match(text, end)
        if is_short_form or (_TITLE.match(text, start) and end < len(text)):
            start += 1
        if start < end:
            yield start, end, bool(_ENDS.search(text[start:end])) and not _QUOTATION_GOES_ON.match(text, end)


def _is_open(utterance: Utterance, gap: int) -> bool:
    decided = values_at(utterance, gap)
    return SENTENCE not in decided and decided.get(BUNSETSU) != NO and decided.get(LINK) != YES


def _with_bare_network(bare: Utterance, punctuated: str) -> Utterance:
    """`bare` with punctuation removed from its network too, or its text would pass for a person's transcript."""
    network: list[Slot] = []
    for slot in bare.network:
        words = ((Deletion(word, (run[:2] for run in _punctuation(word))).target, p) for word, p in slot.arcs)
        stripped = make_slot(words, slot.start, slot.end, slot.confidence)
        if any(arc.word for arc in stripped.arcs):
            network.append(stripped)
    changed = replace(bare, network=tuple(network))
    return changed if follows_best_path(changed) else replace(bare, original=bare.original or punctuated)
