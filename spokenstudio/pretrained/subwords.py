"""Running a text encoder: a vector for each subword of a text, however long."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.pretrained import store
from spokenstudio.pretrained.store import StoredModel

Vectors = NDArray[np.float32]

WINDOW = 256  # Subwords at once. Attention costs the square of it.
_BATCH_SUBWORDS = 768
_COMPUTE_TYPE = "int8"
_WORD_MARKS = "▁Ġ"  # What SentencePiece and byte-level BPE write for the space before a word.


@dataclass(frozen=True)
class EncodedText:
    offsets: NDArray[np.int32]  # Each subword's start and end, in code points and in order.
    vectors: NDArray[np.float16]  # A row for each subword, then one for the whole text.

    @property
    def sentence(self) -> NDArray[np.float16]:
        return self.vectors[-1]

    def to_bytes(self) -> bytes:
        return np.int32(len(self.offsets)).tobytes() + self.offsets.tobytes() + self.vectors.tobytes()

    @classmethod
    def from_bytes(cls, body: bytes) -> "EncodedText":
        count = int(np.frombuffer(body, np.int32, 1)[0])
        offsets = np.frombuffer(body, np.int32, 2 * count, 4).reshape(count, 2)
        return cls(offsets, np.frombuffer(body, np.float16, offset=4 + 8 * count).reshape(count + 1, -1))

    def pooled(self, spans: Sequence[tuple[int, int]]) -> Vectors:
        """For each span, the mean of the subwords that overlap it; zeros where none does."""
        edges = np.asarray(spans, np.int32).reshape(-1, 2)
        first = np.searchsorted(self.offsets[:, 1], edges[:, 0], "right")
        counts = np.searchsorted(self.offsets[:, 0], edges[:, 1], "left") - first
        counts[edges[:, 0] >= edges[:, 1]] = 0
        vectors = self.vectors.astype(np.float32)
        pooled = vectors[first]
        pooled[counts <= 0] = 0
        for row in np.flatnonzero(counts > 1).tolist():
            pooled[row] = np.add.reduce(vectors[first[row] : first[row] + counts[row]]) / counts[row]
        return pooled


class Window(NamedTuple):
    """Subwords that are encoded together, and those among them for which no other window has more context."""

    start: int
    end: int
    keep_start: int
    keep_end: int


def windows(length: int, size: int) -> list[Window]:
    """Windows of at most `size` that overlap by a quarter or more, and whose kept parts cover `length` once."""
    if length <= size:
        return [Window(0, length, 0, length)]
    count = 1 + -(-(length - size) // max(size - size // 4, 1))
    starts = [(length - size) * number // (count - 1) for number in range(count)]
    cuts = [0, *((start + size + following) // 2 for start, following in pairwise(starts)), length]
    return [Window(start, start + size, cuts[number], cuts[number + 1]) for number, start in enumerate(starts)]


class _Tokens(NamedTuple):
    ids: list[int]
    offsets: NDArray[np.int32]
    is_text: NDArray[np.bool_]  # Whether each stands for some characters.


class SubwordEncoder:
    """A loaded model and its tokenizer."""

    def __init__(self, model: StoredModel, threads: int = 0) -> None:
        os.environ.setdefault("TOKENIZERS_PARALLELISM", "false")
        import ctranslate2
        from tokenizers import Tokenizer

        try:
            self._tokenizer = Tokenizer.from_file(str(model.folder / "tokenizer.json"))
            config = json.loads((model.folder / "config.json").read_text(encoding="utf-8"))
            # Always the processor: its vectors are the ones that the cache and trained models hold.
            self._network = ctranslate2.Encoder(str(model.folder), compute_type=_COMPUTE_TYPE, intra_threads=threads)
        except Exception as error:  # The tokenizer's library raises nothing narrower.
            raise store.damaged(model, error) from None
        self._wants_japanese_words = config.get("wants_japanese_words", False)
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()
        framed = self._tokenizer.encode("a")
        inner = [index for index, is_special in enumerate(framed.special_tokens_mask) if not is_special]
        self._opening, self._closing = framed.ids[: inner[0]], framed.ids[inner[-1] + 1 :]
        self._window = min(WINDOW, config.get("max_positions", WINDOW)) - len(self._opening) - len(self._closing)

    def encode(self, texts: Sequence[str]) -> list[EncodedText]:
        tokenized = [self._tokenize(text) for text in texts]
        plans = [windows(len(tokens.ids), self._window) for tokens in tokenized]
        inputs = [
            [*self._opening, *tokens.ids[window.start : window.end], *self._closing] or [0]
            for tokens, plan in zip(tokenized, plans, strict=True)
            for window in plan
        ]
        outputs = iter(self._forward(inputs))
        encoded = []
        for tokens, plan in zip(tokenized, plans, strict=True):
            kept, means = [], []
            for window in plan:
                states, shift = next(outputs), len(self._opening) - window.start
                kept.append(states[window.keep_start + shift : window.keep_end + shift])
                means.append(states.mean(axis=0))  # With the special tokens, as sentence-transformers pools.
            vectors = np.vstack([np.concatenate(kept)[tokens.is_text], np.mean(means, axis=0)])
            encoded.append(EncodedText(tokens.offsets[tokens.is_text], vectors.astype(np.float16)))
        return encoded

    def _tokenize(self, text: str) -> _Tokens:
        text = text.encode(errors="replace").decode()  # The tokenizer refuses a lone surrogate; "?" is as long.
        if self._wants_japanese_words:  # Sudachi's shortest units stand in for the model's own analyser.
            words = analyse(text, JAPANESE)
            pieces = [text[word.start : word.end] for word in words]
            tokens = self._tokenizer.encode(pieces, is_pretokenized=True, add_special_tokens=False)
            starts = [words[number or 0].start for number in tokens.word_ids]
        else:
            tokens, starts = self._tokenizer.encode(text, add_special_tokens=False), [0]
        offsets = np.array(tokens.offsets, np.int32).reshape(-1, 2) + np.array(starts, np.int32)[:, None]
        # A bare word mark is given the offsets of the next character, of which it says nothing.
        is_text = np.array([bool(token.strip(_WORD_MARKS)) for token in tokens.tokens], bool)
        return _Tokens(tokens.ids, offsets, is_text & (offsets[:, 0] < offsets[:, 1]))

    def _forward(self, inputs: Sequence[list[int]]) -> list[Vectors]:
        outputs: dict[int, Vectors] = {}
        for batch in _batches_by_length([len(ids) for ids in inputs]):
            states = np.array(self._network.forward_batch([inputs[index] for index in batch]).last_hidden_state)
            outputs.update((index, states[row, : len(inputs[index])]) for row, index in enumerate(batch))
        return [outputs[index] for index in range(len(inputs))]


def _batches_by_length(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Indices of inputs of about one length, so that little is padding."""
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and (len(batch) + 1) * lengths[index] > _BATCH_SUBWORDS:
            yield batch
            batch = []
        batch.append(index)
    if batch:
        yield batch
