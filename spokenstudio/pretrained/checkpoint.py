"""A model in the Transformers layout, read without PyTorch: its settings, safetensors weights and tokenizer."""

import json
import re
from collections.abc import Collection, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors import SafetensorError, safe_open
from tokenizers import AddedToken, Regex, Tokenizer, normalizers, pre_tokenizers, processors
from tokenizers.implementations.bert_wordpiece import BertWordPieceTokenizer
from tokenizers.implementations.byte_level_bpe import ByteLevelBPETokenizer

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

CONFIG_FILE = "config.json"

_SHARD = re.compile(r"model-\d+-of-\d+\.safetensors")
_PICKLE = re.compile(r"pytorch_model.*\.bin|.*\.(pt|pth|ckpt)")
_OLD_ENDINGS = {"LayerNorm.gamma": "LayerNorm.weight", "LayerNorm.beta": "LayerNorm.bias"}


def weight_files(files: Collection[str], name: str) -> list[str]:
    """The one file of weights among a model's files, or its shards."""
    if "model.safetensors" in files:
        return ["model.safetensors"]
    if shards := sorted(filter(_SHARD.fullmatch, files)):
        return shards
    if any(map(_PICKLE.fullmatch, files)):
        raise StudioError(
            Message(
                "{0} has its weights only as a PyTorch pickle, which can run code and is never opened; "
                "save it as safetensors with Transformers, and give that folder",
                name,
            )
        )
    raise StudioError(Message("{0} has no weights: neither model.safetensors nor CTranslate2's model.bin", name))


class Checkpoint:
    def __init__(self, name: str, files: Mapping[str, Path]) -> None:
        self.name = name
        self.files = files

    def damaged(self, detail: object) -> StudioError:
        return StudioError(
            Message("{0} is damaged or incomplete ({1}); get a new copy of it", self.name, str(detail)[:200])
        )

    def settings(self, file: str) -> dict[str, Any]:
        """One of the JSON files; empty if the model lacks it."""
        if file not in self.files:
            return {}
        try:
            return dict(json.loads(self.files[file].read_text(encoding="utf-8-sig")))
        except (ValueError, TypeError) as error:
            raise self.damaged(f"{file}: {error}") from None

    @cached_property
    def config(self) -> dict[str, Any]:
        return self.settings(CONFIG_FILE)

    @cached_property
    def _locations(self) -> dict[str, tuple[Path, str]]:
        """Each tensor's file and stored name, by its name without the prefix that a task head adds."""
        locations = {}
        for file in weight_files(self.files, self.name):
            try:
                with safe_open(self.files[file], "numpy") as weights:
                    stored_names = list(weights.keys())
            except SafetensorError as error:
                raise self.damaged(f"{file}: {error}") from None
            for stored in stored_names:
                name = re.sub(r"^(model|bert|roberta|distilbert)\.", "", stored)
                for old, new in _OLD_ENDINGS.items():
                    name = name.replace(old, new)
                locations[name] = (self.files[file], stored)
        return locations

    def __contains__(self, name: str) -> bool:
        return name in self._locations

    def __getitem__(self, name: str) -> NDArray[Any]:
        """A tensor as float32, or as float16 if it is stored so."""
        path, stored = self._locations[name]
        with safe_open(path, "numpy") as weights:
            is_bfloat16 = weights.get_slice(stored).get_dtype() == "BF16"
            tensor = _read_bfloat16(path, stored) if is_bfloat16 else weights.get_tensor(stored)
        if tensor.dtype.kind != "f" or not np.isfinite(tensor).all():
            raise self.damaged(stored)
        return tensor

    def tokenizer(self) -> Tokenizer:
        """The model's tokenizer.json, or the same built from an older model's vocabulary files."""
        try:
            if "tokenizer.json" in self.files:
                return Tokenizer.from_file(str(self.files["tokenizer.json"]))
            if "vocab.txt" in self.files:
                return self._wordpiece()
            if "vocab.json" in self.files and "merges.txt" in self.files:
                return self._byte_pairs()
        except Exception as error:  # The library raises nothing narrower.
            raise self.damaged(f"tokenizer: {error}") from None
        raise StudioError(Message("{0} has no tokenizer that can be read; it needs a tokenizer.json", self.name))

    def _wordpiece(self) -> Tokenizer:
        settings = self.settings("tokenizer_config.json")
        if self.wants_japanese_words:
            return self._japanese_wordpiece(settings)
        built = BertWordPieceTokenizer(
            str(self.files["vocab.txt"]),
            lowercase=settings.get("do_lower_case", True),
            strip_accents=settings.get("strip_accents"),
            handle_chinese_chars=settings.get("tokenize_chinese_chars", True),
        )
        return Tokenizer.from_str(built.to_str())

    @property
    def wants_japanese_words(self) -> bool:
        """Whether its tokenizer expects a morphological analyser to have cut the text, as Japanese BERTs do."""
        settings = self.settings("tokenizer_config.json")
        is_analysed = settings.get("word_tokenizer_type") in ("mecab", "sudachi", "jumanpp")
        return is_analysed and "tokenizer.json" not in self.files

    def _japanese_wordpiece(self, settings: Mapping[str, Any]) -> Tokenizer:
        tokenizer = Tokenizer.from_str(BertWordPieceTokenizer(str(self.files["vocab.txt"])).to_str())
        lowering = [normalizers.Lowercase()] if settings.get("do_lower_case") else []
        tokenizer.normalizer = normalizers.Sequence([normalizers.NFKC(), *lowering])
        is_by_character = settings.get("subword_tokenizer_type") == "character"
        tokenizer.pre_tokenizer = (
            pre_tokenizers.Split(Regex("."), "isolated") if is_by_character else pre_tokenizers.WhitespaceSplit()
        )
        return tokenizer

    def _byte_pairs(self) -> Tokenizer:
        built = ByteLevelBPETokenizer(str(self.files["vocab.json"]), str(self.files["merges.txt"]))
        tokenizer = Tokenizer.from_str(built.to_str())
        added = self.settings("added_tokens.json")
        tokenizer.add_special_tokens([AddedToken(token) for token in sorted(added, key=added.__getitem__)])
        start, end = tokenizer.token_to_id("<s>"), tokenizer.token_to_id("</s>")
        if start is not None and end is not None:
            tokenizer.post_processor = processors.RobertaProcessing(
                ("</s>", end), ("<s>", start), add_prefix_space=False
            )
        return tokenizer


def _read_bfloat16(path: Path, name: str) -> NDArray[np.float32]:
    """Read a bfloat16 tensor, a type that NumPy lacks, as the upper halves of float32s."""
    with path.open("rb") as file:
        entry = json.loads(file.read(int.from_bytes(file.read(8), "little")))[name]
        start, end = entry["data_offsets"]
        halves = np.fromfile(file, "<u2", (end - start) // 2, offset=start)
    return (halves.astype(np.uint32) << 16).view(np.float32).reshape(entry["shape"])
