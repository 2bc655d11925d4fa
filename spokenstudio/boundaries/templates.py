"""The feature templates of each stage. Offset 0 is the word before the gap, and +1 the word after it."""

from spokenstudio.boundaries.task import CASCADE, DIRECT, SVM
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, BUNSETSU, CLAUSE, LINK, SENTENCE

_WORDS = (
    *("", "rule", "rule word", "rule word+1", "edge", "edge pos2", "edge word", "filler filler+1", "space+1"),
    *("word", "word+1", "word-1", "word+2", "word-2", "word+3", "lemma", "lemma+1"),
    *("word-1 word", "word word+1", "word+1 word+2", "word-2 word-1 word", "word-1 word word+1"),
    *("pos", "pos+1", "pos-1", "pos+2", "pos pos+1", "pos-1 pos", "pos+1 pos+2"),
    *("pos2-1 pos2 pos2+1", "pos2 pos2+1 pos2+2", "pos1-1 pos1 pos1+1 pos1+2"),
    *("word pos+1", "pos word+1", "pos2-1 word", "word+1 pos2+2", "pos2+1 word+2", "pos2-1 word pos2+1"),
    *("form pos1", "form pos+1", "form word", "form lemma+1", "inflection form", "form+1 pos1+1"),
    *("shape shape+1", "size size+1", "last1", "first1+1", "last1 pos+1", "pos last1+1"),
    *("unit_pos", "unit_pos+1", "unit_pos unit_pos+1", "run_place run_place+1 run_after", "run_last_pos+1 pos"),
    *("run_after+1 pos2", "run_last+1"),
)
_PAUSES = ("seconds", "pause", "pause pos2", "pause rule", "backward_word onward_pos2", "backward_pos2 onward_word")
_OWN = "tail_word head_pos1 form"
_NEXT = "next_tail_word next_head_pos1 next_form"
_SECOND = "second_tail_word second_head_pos1 second_form"
_BUNSETSU = (
    *("bunsetsu", "bunsetsu pos2", _OWN, "head_lemma", "head_lemma tail_word", "head_pos inner_word tail_word"),
    *("first_lemma", "first_pos2 tail_word", "words predicate", _NEXT, f"{_OWN} {_NEXT}"),
    *("next_head_lemma", "tail_word next_head_lemma", "tail_word next_head_pos", "head_pos next_head_pos"),
    *("tail_word next_inner_word next_tail_word", "previous_tail_word previous_form tail_word form"),
    *("previous_tail_word word", "to_topic pos2 form", "since_topic pos2 form", "to_verb tail_word"),
)
_HEADS = (
    *("head_lemma next_head_lemma", "head_last1 next_head_last1", "head_lemma tail_word next_head_lemma"),
    *("tail_word next_head_lemma next_tail_word", "tail_word form onward_pos2 next_tail_word", "next_words tail_word"),
    *("tail_word next_predicate next_pos2", "tail_word form next_head_last1", "head_last1 tail_word next_tail_word"),
    *(f"tail_word {_SECOND}", f"tail_word form {_NEXT} second_tail_word", f"tail_word {_NEXT} second_head_pos"),
    *("tail_word second_head_lemma", "tail_word next_tail_word second_head_lemma", f"{_NEXT} {_SECOND}"),
    *("tail_word next_tail_word second_tail_word third_tail_word", "tail_word verb_head_lemma"),
    *("tail_word to_verb verb_tail_word verb_form", "tail_word previous_tail_word next_tail_word"),
    *("tail_word head_pos next_head_pos second_head_pos", "tail_word form next_predicate second_predicate"),
)
_CONSTITUENTS = (
    *("link", "link constituent", "link pos2 form", "link word", "link bunsetsu", "link rule"),
    *("next_constituent_tail_word next_constituent_pos2 pos1", "next_phrase_tail_word next_phrase_form pos1 form"),
    *("previous_constituent_tail_word pos2", "previous_phrase_tail_word previous_phrase_pos2 pos1 form"),
    *("last_verb_tail_word last_verb_form pos1", "since_verb since_topic pos1", "to_topic since_topic link"),
    *("previous_link pos1 form", "link next_link", "head_lemma next_head_lemma", "word next_head_lemma next_tail_word"),
    *("previous_head_lemma head_lemma", f"word {_NEXT} second_tail_word", "head_lemma first_lemma+1"),
)
_CLAUSES = (
    *("clause", "clause_type", "clause_type pause", "clause_type edge", "clause link", "clause_type onward_word"),
    *("previous_clause_type clause_type next_clause_type", "next_clause_type word"),
)


def _window(offsets: range) -> tuple[str, ...]:
    return tuple(f"{name}{offset:+}" for offset in offsets for name in ("word", "pos1", "pos", "inflection", "form"))


# The cubic kernel makes its own combinations, so the paper's features are single.
_PAPER_LINK = (
    *("head_lemma", "head_pos", "head_pos1", "word", "pos2", "form", "previous_head_lemma", "previous_tail_word"),
    *("next_head_lemma", "next_head_pos", "next_head_pos1", "next_tail_word", "next_pos2", "next_form"),
    *("second_head_lemma", "second_head_pos1", "second_tail_word", "second_form", "edge"),
)
_PAPER_CLAUSE = (*_window(range(-2, 4)), "edge", "constituent")

TEMPLATES: dict[str, dict[str, tuple[str, ...]]] = {
    CASCADE: {
        BUNSETSU: _WORDS,
        LINK: (*_WORDS, *_BUNSETSU, *_HEADS),
        CLAUSE: (*_WORDS, *_PAUSES, *_BUNSETSU, *_CONSTITUENTS),
        SENTENCE: (*_WORDS, *_PAUSES, *_BUNSETSU, *_CONSTITUENTS, *_CLAUSES),
    },
    DIRECT: {layer: (*_WORDS, *_PAUSES) if layer in (CLAUSE, SENTENCE) else _WORDS for layer in BOUNDARY_LAYERS},
    SVM: {
        BUNSETSU: (*_window(range(-1, 3)), "edge"),
        LINK: _PAPER_LINK,
        CLAUSE: _PAPER_CLAUSE,
        SENTENCE: (*_PAPER_CLAUSE, "pause", "bunsetsu", "link", "clause_type"),
    },
}
