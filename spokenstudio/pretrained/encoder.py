"""Word and sentence vectors from a frozen pretrained encoder: all that learners need of this package."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

import numpy as np

from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelKind, is_off
from spokenstudio.pretrained.store import StoredModel
from spokenstudio.pretrained.subwords import EncodedText, SubwordEncoder, Vectors
from spokenstudio.pretrained.vector_cache import VectorCache
from spokenstudio.progress import SILENT, Progress

_CHUNK_CHARACTERS = 12_000  # Encoded and stored together: a second or two, which is all that a kill loses.
_WORDS, _SENTENCE = b"w", b"s"  # What a cache entry holds. A sentence's vector alone takes far less room.


class Encoder:
    """Gives vectors from the cache, and encodes the texts that it lacks. The model is loaded only for those."""

    def __init__(self, model: StoredModel) -> None:
        self.model = model
        self.cache = VectorCache()
        self.threads = 0  # For the model, once it is loaded; 0 leaves it to CTranslate2.

    @property
    def name(self) -> str:
        """The value of the `encoder` setting that means exactly this model: NAME@REVISION."""
        return self.model.pinned_name

    @cached_property
    def dimension(self) -> int:
        return int(self.sentence_vectors([""]).shape[1])

    def word_vectors(
        self, texts: Sequence[str], spans: Sequence[Sequence[tuple[int, int]]], progress: Progress = SILENT
    ) -> list[Vectors]:
        """For each text, a row for each of its spans: the mean of the subwords that overlap it, or zeros."""
        encoded = self._encoded(texts, progress)
        return [text.pooled(wanted) for text, wanted in zip(encoded, spans, strict=True)]

    def sentence_vectors(self, texts: Sequence[str], progress: Progress = SILENT) -> Vectors:
        """A row for each text: the mean of its subwords, neither centred nor normalised."""
        rows = []
        for chunk in _chunks(texts, progress):
            keys = {text: self._key(_SENTENCE, text) for text in chunk}
            found = self.cache.get(list(keys.values()))
            if missing := [text for text, key in keys.items() if key not in found]:
                encoded = self._chunk_encoded(missing, keep=False)
                made = {keys[text]: encoded[text].sentence.tobytes() for text in missing}
                self.cache.put(made)
                found.update(made)
            rows += [np.frombuffer(found[keys[text]], np.float16) for text in chunk]
        return np.array(rows, np.float32) if rows else np.zeros((0, self.dimension), np.float32)

    def are_cached(self, texts: Sequence[str], sentences: bool = False) -> list[bool]:
        """For each text, whether its word vectors (or its sentence vector) can be had without running the model."""
        kinds = (_WORDS, _SENTENCE) if sentences else (_WORDS,)
        keys = [[self._key(kind, text) for kind in kinds] for text in texts]
        held = self.cache.holds([key for either in keys for key in either])
        return [not held.isdisjoint(either) for either in keys]

    def encode_ahead(self, texts: Sequence[str], sentences: bool = False, progress: Progress = SILENT) -> None:
        """Put the texts' vectors into the cache."""
        missing = [text for text, cached in zip(texts, self.are_cached(texts, sentences), strict=True) if not cached]
        for chunk in _chunks(list(dict.fromkeys(missing)), progress):
            if sentences:
                self.sentence_vectors(chunk)
            else:
                self._chunk_encoded(chunk)

    @cached_property
    def _subwords(self) -> SubwordEncoder:
        return SubwordEncoder(self.model, self.threads)

    def _encoded(self, texts: Sequence[str], progress: Progress) -> Iterator[EncodedText]:
        for chunk in _chunks(texts, progress):
            encoded = self._chunk_encoded(chunk)
            yield from (encoded[text] for text in chunk)

    def _chunk_encoded(self, texts: Sequence[str], keep: bool = True) -> dict[str, EncodedText]:
        keys = {text: self._key(_WORDS, text) for text in texts}
        found = self.cache.get(list(keys.values()))
        encoded = {text: EncodedText.from_bytes(found[key]) for text, key in keys.items() if key in found}
        if missing := [text for text in keys if text not in encoded]:
            encoded.update(zip(missing, self._subwords.encode(missing), strict=True))
            if keep:
                self.cache.put({keys[text]: encoded[text].to_bytes() for text in missing})
        return encoded

    def _key(self, kind: bytes, text: str) -> bytes:
        content = kind + self.model.revision.encode() + b"\0" + text.encode(errors="surrogatepass")
        return hashlib.blake2b(content, digest_size=16).digest()


def load_encoder(setting: object) -> Encoder | None:
    """The encoder that a value of the `encoder` setting names, or None for `off`.

    Never downloads: it raises MissingModel, which says how to get the model.
    """
    return None if is_off(setting) else _shared(store.require(str(setting), ModelKind.ENCODER))


@lru_cache(maxsize=2)
def _shared(model: StoredModel) -> Encoder:
    return Encoder(model)


def _chunks(texts: Sequence[str], progress: Progress) -> Iterator[Sequence[str]]:
    start = characters = 0
    for index, text in enumerate(texts):
        characters += len(text) + 1
        if characters >= _CHUNK_CHARACTERS or index == len(texts) - 1:
            progress(start / len(texts))
            yield texts[start : index + 1]
            start, characters = index + 1, 0
