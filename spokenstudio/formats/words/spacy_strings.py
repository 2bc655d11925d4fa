"""The 64-bit ids by which spaCy's files refer to strings."""

from functools import lru_cache

# These strings have small fixed ids and are never hashed. Each run starts at its key.
_SYMBOL_RUNS = {
    1: (
        "IS_ALPHA IS_ASCII IS_DIGIT IS_LOWER IS_PUNCT IS_SPACE IS_TITLE IS_UPPER LIKE_URL LIKE_NUM LIKE_EMAIL "
        "IS_STOP IS_OOV_DEPRECATED IS_BRACKET IS_QUOTE IS_LEFT_PUNCT IS_RIGHT_PUNCT IS_CURRENCY "
    ),
    19: " ".join(f"FLAG{number}" for number in range(19, 64)),
    64: (
        "ID ORTH LOWER NORM SHAPE PREFIX SUFFIX LENGTH CLUSTER LEMMA POS TAG DEP ENT_IOB ENT_TYPE HEAD SENT_START "
        "SPACY PROB LANG ADJ ADP ADV AUX CONJ CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X EOL "
        "SPACE "
    ),
    104: " ".join(f"DEPRECATED{number:03}" for number in range(1, 277)),
    380: (
        "PERSON NORP FACILITY ORG GPE LOC PRODUCT EVENT WORK_OF_ART LANGUAGE LAW DATE TIME PERCENT MONEY QUANTITY "
        "ORDINAL CARDINAL acomp advcl advmod agent amod appos attr aux auxpass cc ccomp complm conj cop csubj "
        "csubjpass dep det dobj expl hmod hyph infmod intj iobj mark meta neg nmod nn npadvmod nsubj nsubjpass num "
        "number oprd obj obl parataxis partmod pcomp pobj poss possessive preconj prep prt punct quantmod relcl "
        "rcmod root xcomp acl ENT_KB_ID MORPH ENT_ID IDX _ "
    ),
}
SYMBOLS = {"": 0} | {name: id_ for first, run in _SYMBOL_RUNS.items() for id_, name in enumerate(run.split(), first)}

_SEED = 1
_MULTIPLIER = 0xC6A4A7935BD1E995
_SHIFT = 47
_MASK = 2**64 - 1


@lru_cache(maxsize=100_000)
def string_id(string: str) -> int:
    return SYMBOLS[string] if string in SYMBOLS else _murmur_hash_64a(string.encode())


def _murmur_hash_64a(data: bytes) -> int:
    """Austin Appleby's MurmurHash64A. The libraries that have MurmurHash offer Python only its other variants."""
    state = _SEED ^ (len(data) * _MULTIPLIER & _MASK)
    for at in range(0, len(data), 8):
        block = int.from_bytes(data[at : at + 8], "little")
        if at + 8 <= len(data):
            block = _mixed(block * _MULTIPLIER & _MASK) * _MULTIPLIER & _MASK
        state = (state ^ block) * _MULTIPLIER & _MASK
    return _mixed(_mixed(state) * _MULTIPLIER & _MASK)


def _mixed(value: int) -> int:
    return value ^ value >> _SHIFT
