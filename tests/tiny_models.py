"""Models with a few random weights, in the Transformers layout, so that tests need no download."""

import json
import string

import numpy as np
from safetensors.numpy import save_file

from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelName
from spokenstudio.pretrained.checkpoint import Checkpoint
from spokenstudio.pretrained.conversion import convert

WIDTH, HEADS, POSITIONS = 16, 2, 40
CHARACTERS = string.ascii_lowercase + "三五八九十万円を振り込みます東京都大阪に行くへ"
VOCABULARY = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *CHARACTERS, *(f"##{c}" for c in CHARACTERS)]


def bert_weights(layers=2, seed=0):
    random = np.random.RandomState(seed)  # The one generator whose numbers never change.
    shapes = {
        "embeddings.word_embeddings.weight": (len(VOCABULARY), WIDTH),
        "embeddings.position_embeddings.weight": (POSITIONS, WIDTH),
        "embeddings.token_type_embeddings.weight": (2, WIDTH),
    }
    norms = ["embeddings.LayerNorm"]
    for layer in (f"encoder.layer.{number}" for number in range(layers)):
        for name in ("self.query", "self.key", "self.value", "output.dense"):
            shapes[f"{layer}.attention.{name}.weight"] = (WIDTH, WIDTH)
            shapes[f"{layer}.attention.{name}.bias"] = (WIDTH,)
        shapes |= {f"{layer}.intermediate.dense.weight": (32, WIDTH), f"{layer}.intermediate.dense.bias": (32,)}
        shapes |= {f"{layer}.output.dense.weight": (WIDTH, 32), f"{layer}.output.dense.bias": (WIDTH,)}
        norms += [f"{layer}.attention.output.LayerNorm", f"{layer}.output.LayerNorm"]
    weights = {name: random.normal(0, 0.2, shape) for name, shape in shapes.items()}
    weights["embeddings.word_embeddings.weight"] *= 4
    for norm in norms:
        weights |= {f"{norm}.weight": random.normal(1, 0.1, WIDTH), f"{norm}.bias": random.normal(0, 0.1, WIDTH)}
    return {name: tensor.astype(np.float32) for name, tensor in weights.items()}


def write_bert(folder, layers=2, seed=0, **config):
    folder.mkdir(parents=True, exist_ok=True)
    config = {"model_type": "bert", "num_hidden_layers": layers, "num_attention_heads": HEADS, **config}
    (folder / "config.json").write_text(json.dumps(config), "utf-8")
    (folder / "tokenizer_config.json").write_text('{"strip_accents": false}', "utf-8")
    (folder / "vocab.txt").write_text("\n".join(VOCABULARY), "utf-8")
    save_file(
        {f"bert.{name}": tensor for name, tensor in bert_weights(layers, seed).items()}, folder / "model.safetensors"
    )
    return folder


def store_bert(folder, revision):
    """Put the model into the store as if it had been downloaded as `own/bert`."""
    checkpoint = Checkpoint("own/bert", {file.name: file for file in write_bert(folder).iterdir()})
    with store.drafting("own/bert") as draft:
        convert(checkpoint, draft / "model")
        return store.add(draft / "model", ModelName("own/bert"), revision)
