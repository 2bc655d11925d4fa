"""Converting a model from the Transformers layout to CTranslate2's, in int8, with NumPy in place of PyTorch."""

import json
import shutil
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from ctranslate2.specs import common_spec, transformer_spec, whisper_spec
from tokenizers import Tokenizer

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.pretrained.checkpoint import Checkpoint
from spokenstudio.progress import SILENT, Progress

LEAST_LAYERS = 6


class _LayerNames(NamedTuple):
    """Where a family of models keeps the parts of a Transformer layer."""

    projections: tuple[str, str, str]  # Query, key and value.
    attention_output: str
    attention_norm: str
    inner: str
    output: str
    output_norm: str


_BERT = _LayerNames(
    ("attention.self.query", "attention.self.key", "attention.self.value"),
    "attention.output.dense",
    "attention.output.LayerNorm",
    "intermediate.dense",
    "output.dense",
    "output.LayerNorm",
)
_DISTILBERT = _LayerNames(
    ("attention.q_lin", "attention.k_lin", "attention.v_lin"),
    "attention.out_lin",
    "sa_layer_norm",
    "ffn.lin1",
    "ffn.lin2",
    "output_layer_norm",
)
_WHISPER = _LayerNames(
    ("self_attn.q_proj", "self_attn.k_proj", "self_attn.v_proj"),
    "self_attn.out_proj",
    "self_attn_layer_norm",
    "fc1",
    "fc2",
    "final_layer_norm",
)
_ROBERTA_TYPES = ("roberta", "xlm-roberta", "camembert")
_ENCODER_TYPES = ("bert", "distilbert", *_ROBERTA_TYPES)
_ACTIVATIONS = {
    "gelu": common_spec.Activation.GELU,
    "gelu_new": common_spec.Activation.GELUTanh,
    "gelu_pytorch_tanh": common_spec.Activation.GELUTanh,
    "relu": common_spec.Activation.RELU,
    "silu": common_spec.Activation.SWISH,
}


def kind_of(checkpoint: Checkpoint) -> ModelKind:
    """Whether a checkpoint is Whisper or an encoder, judged from config.json alone."""
    config = checkpoint.config
    model_type = config.get("model_type")
    if model_type == "whisper":
        return ModelKind.WHISPER
    is_plain = config.get("position_embedding_type", "absolute") == "absolute"
    if model_type in _ENCODER_TYPES and is_plain and _activation(config) in _ACTIVATIONS:
        return ModelKind.ENCODER
    raise StudioError(
        Message(
            "{0} is a model of type '{1}' that cannot be used; Whisper and plain encoders of type {2} can",
            checkpoint.name,
            str(model_type),
            ", ".join(_ENCODER_TYPES),
        )
    )


def convert(checkpoint: Checkpoint, target: Path, progress: Progress = SILENT, layers: int | None = None) -> None:
    """Write a new folder that CTranslate2 loads. `layers` overrides how many of an encoder's layers are kept."""
    progress(0)
    is_whisper = kind_of(checkpoint) is ModelKind.WHISPER
    tokenizer = checkpoint.tokenizer()
    reading = progress.part(0.1, 0.6)
    try:
        spec = _whisper(checkpoint, tokenizer, reading) if is_whisper else _encoder(checkpoint, layers, reading)
        spec.register_vocabulary(_vocabulary(tokenizer, spec.get_vocabulary_size(), is_whisper))
        spec.validate()
    except KeyError as error:
        raise checkpoint.damaged(Message("it lacks {0}", str(error))) from None
    except (ValueError, TypeError, ZeroDivisionError) as error:
        raise checkpoint.damaged(error) from None
    spec.optimize("int8_float32")
    progress(0.9)
    target.mkdir()
    spec.save(str(target))
    (target / "tokenizer.json").write_text(tokenizer.to_str(), encoding="utf-8")
    if is_whisper and "preprocessor_config.json" in checkpoint.files:
        shutil.copyfile(checkpoint.files["preprocessor_config.json"], target / "preprocessor_config.json")
    elif is_whisper:
        features = {"feature_size": checkpoint.config.get("num_mel_bins", 80)}
        (target / "preprocessor_config.json").write_text(json.dumps(features), encoding="utf-8")
    progress(1)


def _whisper(weights: Checkpoint, tokenizer: Tokenizer, progress: Progress) -> Any:
    config = weights.config
    layers, heads = config["decoder_layers"], config["decoder_attention_heads"]
    spec = whisper_spec.WhisperSpec(config["encoder_layers"], config["encoder_attention_heads"], layers, heads)
    for number, (name, half) in enumerate((("encoder", spec.encoder), ("decoder", spec.decoder))):
        half.position_encodings.encodings = weights[f"{name}.embed_positions.weight"]
        _set_norm(half.layer_norm, weights, f"{name}.layer_norm")
        for index, layer in enumerate(progress.nth(number, 2).each(half.layer)):
            _set_layer(layer, weights, f"{name}.layers.{index}", _WHISPER)
    _set_linear(spec.encoder.conv1, weights, ["encoder.conv1"])
    _set_linear(spec.encoder.conv2, weights, ["encoder.conv2"])
    for index, layer in enumerate(spec.decoder.layer):
        prefix = f"decoder.layers.{index}.encoder_attn"
        for linear, parts in zip(layer.attention.linear, (["q"], ["k", "v"], ["out"]), strict=True):
            _set_linear(linear, weights, [f"{prefix}.{part}_proj" for part in parts])
        _set_norm(layer.attention.layer_norm, weights, f"{prefix}_layer_norm")
    embeddings = spec.decoder.embeddings.weight = weights["decoder.embed_tokens.weight"]
    spec.decoder.projection.weight = weights["proj_out.weight"] if "proj_out.weight" in weights else embeddings  # noqa: SIM401

    generation = {**config, **weights.settings("generation_config.json")}
    spec.config.suppress_ids = generation.get("suppress_tokens") or []
    spec.config.suppress_ids_begin = generation.get("begin_suppress_tokens") or []
    # A model that names no heads for word times gets Whisper's own default: all in the later half of the decoder.
    named = [pair for pair in generation.get("alignment_heads") or () if pair[0] < layers]
    spec.config.alignment_heads = named or list(product(range(layers // 2, layers), range(heads)))
    # The language tokens lie between these two.
    ids = tokenizer.get_vocab()
    spec.config.lang_ids = list(range(ids["<|startoftranscript|>"] + 1, ids["<|translate|>"]))
    return spec


def _encoder(weights: Checkpoint, layers: int | None, progress: Progress) -> Any:
    config = weights.config
    is_distilled = config["model_type"] == "distilbert"
    depth = config["n_layers" if is_distilled else "num_hidden_layers"]
    if layers is None:
        # The upper layers of a masked language model serve its pretraining task; a sentence model's are its point.
        layers = depth if "modules.json" in weights.files else max(depth // 2, LEAST_LAYERS)
    heads = config["n_heads" if is_distilled else "num_attention_heads"]
    if len(weights["embeddings.LayerNorm.weight"]) % heads:
        raise ValueError(Message("its number of attention heads does not suit its weights"))
    encoder = transformer_spec.TransformerEncoderSpec(
        min(layers, depth),
        heads,
        pre_norm=False,
        activation=_ACTIVATIONS[_activation(config)],
        layernorm_embedding=True,
    )
    encoder.scale_embeddings = False
    encoder.embeddings[0].weight = weights["embeddings.word_embeddings.weight"]
    positions = weights["embeddings.position_embeddings.weight"].astype(np.float32)
    if config["model_type"] in _ROBERTA_TYPES:
        positions = positions[config.get("pad_token_id", 1) + 1 :]
    if not is_distilled:  # Every token is of the first segment, so its embedding can be added once and for all.
        positions = positions + weights["embeddings.token_type_embeddings.weight"][0]
    encoder.position_encodings.encodings = positions
    _set_norm(encoder.layernorm_embedding, weights, "embeddings.LayerNorm")
    prefix, names = ("transformer.layer", _DISTILBERT) if is_distilled else ("encoder.layer", _BERT)
    for index, layer in enumerate(progress.each(encoder.layer)):
        _set_layer(layer, weights, f"{prefix}.{index}", names)
    spec = transformer_spec.TransformerEncoderModelSpec(encoder)
    spec.config.layer_norm_epsilon = config.get("layer_norm_eps", 1e-12)
    spec.config.add_attribute("max_positions", len(positions))
    spec.config.add_attribute("wants_japanese_words", weights.wants_japanese_words)
    return spec


def _activation(config: dict[str, Any]) -> str:
    return str(config.get("hidden_act", config.get("activation", "gelu")))


def _vocabulary(tokenizer: Tokenizer, size: int, is_whisper: bool) -> list[str]:
    tokens = {number: token for token, number in tokenizer.get_vocab().items()}
    if is_whisper:  # Older tokenizers leave out the timestamps, which come last.
        return [tokens.get(number, f"<|{(number - len(tokens)) * 0.02:.2f}|>") for number in range(size)]
    if max(tokens) >= size:
        raise ValueError(Message("its tokenizer has more tokens than its weights"))
    return [tokens.get(number, f"<unused {number}>") for number in range(size)]


def _set_layer(layer: Any, weights: Checkpoint, prefix: str, names: _LayerNames) -> None:
    _set_linear(layer.self_attention.linear[0], weights, [f"{prefix}.{name}" for name in names.projections])
    _set_linear(layer.self_attention.linear[1], weights, [f"{prefix}.{names.attention_output}"])
    _set_norm(layer.self_attention.layer_norm, weights, f"{prefix}.{names.attention_norm}")
    _set_linear(layer.ffn.linear_0, weights, [f"{prefix}.{names.inner}"])
    _set_linear(layer.ffn.linear_1, weights, [f"{prefix}.{names.output}"])
    _set_norm(layer.ffn.layer_norm, weights, f"{prefix}.{names.output_norm}")


def _set_linear(spec: Any, weights: Checkpoint, names: Sequence[str]) -> None:
    """Set one linear layer from several projections of one input. Whisper's keys have no bias, and get zeros."""
    matrices = [weights[f"{name}.weight"] for name in names]
    biases = [
        weights[f"{name}.bias"] if f"{name}.bias" in weights else np.zeros(len(matrix), matrix.dtype)
        for name, matrix in zip(names, matrices, strict=True)
    ]
    spec.weight, spec.bias = np.concatenate(matrices), np.concatenate(biases)


def _set_norm(spec: Any, weights: Checkpoint, name: str) -> None:
    spec.gamma, spec.beta = weights[f"{name}.weight"], weights[f"{name}.bias"]
