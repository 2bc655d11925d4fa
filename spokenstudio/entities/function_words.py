"""Words that hold a sentence together, and are hardly ever an entity by themselves."""

from spokenstudio.corpus.tokenizer import Entry

_JAPANESE_CLASSES = ("助詞", "助動詞", "補助記号", "接続詞", "感動詞", "連体詞", "代名詞")
_ENGLISH_WORDS = (
    "a an the this that these those some any all each no not and or but so if as than then because while "
    "of to in on at by for from with about around over under between into through up down out "
    "i you he she it we they me him her us them my your his its our their who what which when where how there "
    "am is are was were be been do does did have has had can could would should just very also more less uh um"
)
_ENGLISH = frozenset(_ENGLISH_WORDS.split())


def is_function_word(entry: Entry) -> bool:
    if entry.pos[0] != "*":
        return entry.pos[0] in _JAPANESE_CLASSES
    is_acronym = len(entry.surface) > 1 and entry.surface.isupper()
    return entry.lemma in _ENGLISH and not is_acronym
