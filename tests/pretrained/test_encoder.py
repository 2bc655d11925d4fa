import json
import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from safetensors.numpy import save_file
from scipy.special import erf, softmax

from spokenstudio.pretrained import vector_cache
from spokenstudio.pretrained.encoder import Encoder, load_encoder
from spokenstudio.pretrained.fetching import fetch
from spokenstudio.pretrained.subwords import SubwordEncoder, windows
from spokenstudio.pretrained.vector_cache import VectorCache
from tests.tiny_models import HEADS, POSITIONS, VOCABULARY, WIDTH, bert_weights, write_bert


@pytest.fixture(autouse=True)
def exact_arithmetic(monkeypatch):
    """Without VNNI, int8 sums saturate: seldom in a real model, but all the time in one of such even weights."""
    monkeypatch.setattr("spokenstudio.pretrained.subwords._COMPUTE_TYPE", "float32")


def reference(tokens, weights, layers, first_position=0):
    """BERT, written out in floating point."""

    def linear(x, name):
        return x @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]

    def norm(x, name):
        x = (x - x.mean(1, keepdims=True)) / x.std(1, keepdims=True)
        return x * weights[f"{name}.weight"] + weights[f"{name}.bias"]

    ids = [VOCABULARY.index(token) for token in ("[CLS]", *tokens, "[SEP]")]
    x = weights["embeddings.word_embeddings.weight"][ids] + weights["embeddings.token_type_embeddings.weight"][0]
    x = norm(x + weights["embeddings.position_embeddings.weight"][first_position:][: len(ids)], "embeddings.LayerNorm")
    for layer in (f"encoder.layer.{number}" for number in range(layers)):
        q, k, v = (
            linear(x, f"{layer}.attention.self.{name}").reshape(len(ids), HEADS, -1).swapaxes(0, 1)
            for name in ("query", "key", "value")
        )
        mixed = (softmax(q @ k.swapaxes(1, 2) / np.sqrt(WIDTH / HEADS), -1) @ v).swapaxes(0, 1).reshape(x.shape)
        x = norm(x + linear(mixed, f"{layer}.attention.output.dense"), f"{layer}.attention.output.LayerNorm")
        inner = linear(x, f"{layer}.intermediate.dense")
        inner *= (1 + erf(inner / np.sqrt(2))) / 2
        x = norm(x + linear(inner, f"{layer}.output.dense"), f"{layer}.output.LayerNorm")
    return x


def encoder_of(folder):
    return Encoder(fetch(str(folder)))


@pytest.mark.parametrize(
    ("depth", "kept", "model_type", "first_position"), [(2, 2, "bert", 0), (8, 6, "bert", 0), (2, 2, "roberta", 2)]
)
def test_vectors_are_those_of_a_plain_bert_cut_at_its_middle(tmp_path, depth, kept, model_type, first_position):
    encoder = encoder_of(write_bert(tmp_path / "bert", depth, model_type=model_type))
    states = reference(["a", "##b", "##c", "東", "京"], bert_weights(depth), kept, first_position)
    words = encoder.word_vectors(["abc 東京", "z"], [[(0, 3), (1, 2), (4, 6), (3, 4), (2, 2), (6, 9)], []])
    expected = [states[1:4].mean(0), states[2], states[4:6].mean(0), *np.zeros((3, WIDTH))]
    np.testing.assert_allclose(words[0], expected, atol=0.08)
    np.testing.assert_allclose(encoder.sentence_vectors(["abc 東京"])[0], states.mean(0), atol=0.08)
    assert words[1].shape == encoder.sentence_vectors([]).shape == (0, WIDTH)


@pytest.mark.parametrize(
    ("subwords", "tokens"), [("wordpiece", "東 ##京 に 行 ##く a"), ("character", "東 京 に 行 く a")]
)
def test_a_japanese_bert_is_given_words_as_it_expects(bert, subwords, tokens):
    settings = {"word_tokenizer_type": "mecab", "subword_tokenizer_type": subwords}
    (bert / "tokenizer_config.json").write_text(json.dumps(settings), "utf-8")
    vectors, _ = encoder_of(bert).word_vectors(["東京に行く ａ", ""], [[(at, at + 1) for at in (0, 1, 2, 3, 4, 6)], []])
    np.testing.assert_allclose(vectors, reference(tokens.split(), bert_weights(), 2)[1:-1], atol=0.08)


def test_shards_of_float16_and_bfloat16_give_the_same_model(bert, tmp_path):
    folder = write_bert(tmp_path / "sharded")
    (folder / "model.safetensors").unlink()
    weights = list(bert_weights().items())
    save_file({name: w.astype(np.float16) for name, w in weights[::2]}, folder / "model-00001-of-00002.safetensors")
    header, body = {}, b""
    for name, tensor in weights[1::2]:
        halves = ((tensor.view(np.uint32) + 0x8000) >> 16).astype("<u2").tobytes()
        offsets = [len(body), len(body := body + halves)]
        header[name.replace("LayerNorm.bias", "LayerNorm.beta")] = {
            "dtype": "BF16",
            "shape": tensor.shape,
            "data_offsets": offsets,
        }
    packed = json.dumps(header).encode()
    (folder / "model-00002-of-00002.safetensors").write_bytes(len(packed).to_bytes(8, "little") + packed + body)
    vectors = [encoder_of(each).sentence_vectors(["abc 東京"]) for each in (bert, folder)]
    np.testing.assert_allclose(*vectors, atol=0.05)


@pytest.mark.parametrize("size", [4, 38, 254])
def test_windows_keep_each_subword_once_and_away_from_their_edges(size):
    for length in range(0, 4 * size):
        plan = windows(length, size)
        assert [at for window in plan for at in range(window.keep_start, window.keep_end)] == list(range(length))
        for window in plan:
            assert window.end - window.start <= size and window.end <= length
            assert window.start == 0 or window.keep_start - window.start >= size // 8
            assert window.end == length or window.end - window.keep_end >= size // 8


def test_a_text_longer_than_the_model_reads_is_encoded_in_windows(bert):
    text = "東京大阪" * POSITIONS
    (vectors,) = encoder_of(bert).word_vectors([text], [[(at, at + 1) for at in range(len(text))]])
    for start, end, keep_start, keep_end in windows(len(text), POSITIONS - 2):
        states = reference(text[start:end], bert_weights(), 2)[1:]
        np.testing.assert_allclose(
            vectors[keep_start:keep_end], states[keep_start - start : keep_end - start], atol=0.1
        )


def test_odd_texts_and_their_company_in_a_batch_change_nothing(bert):
    texts = ["", " ", "a\ud800b", "😀 a", "a b c d e f g h", "a", "a"]
    encoder = encoder_of(bert)
    together = encoder.word_vectors(texts, [[(0, len(text))] for text in texts])
    encoder.cache.clear()
    for text, vectors in zip(texts, together, strict=True):
        np.testing.assert_allclose(encoder.word_vectors([text], [[(0, len(text))]])[0], vectors, atol=0.03)
    assert [vectors.any() for vectors in together] == [False, False, True, True, True, True, True]


def test_a_text_is_encoded_once_for_each_model(bert, tmp_path, monkeypatch):
    assert load_encoder("off") is None
    first = encoder_of(bert)
    words, sentences = first.word_vectors(["ab"], [[(0, 2)]]), first.sentence_vectors(["cd"])
    assert first.are_cached(["ab", "cd", "ef"]) == [True, False, False]
    assert first.are_cached(["ab", "cd", "ef"], sentences=True) == [True, True, False]
    assert encoder_of(write_bert(tmp_path / "other", seed=1)).are_cached(["ab"]) == [False]
    first.encode_ahead(["ef"])
    monkeypatch.delattr(SubwordEncoder, "encode")
    second = encoder_of(bert)
    assert np.array_equal(second.word_vectors(["ab", "ef"], [[(0, 2)], []])[0], words[0])
    assert np.array_equal(second.sentence_vectors(["ab", "cd"])[1:], sentences)


def test_the_cache_stays_within_its_bound_and_keeps_what_is_used(monkeypatch):
    monkeypatch.setenv(vector_cache.LIMIT_VARIABLE, "1")
    monkeypatch.setattr(vector_cache, "_STALE_SECONDS", -1)
    cache = VectorCache()
    for number in range(100):
        cache.put({bytes([number]): os.urandom(40_000)})
        assert cache.get([b"\0"])
    assert 0.8e6 < cache.size() < 1.1e6
    assert cache.holds([b"\0", b"\1", bytes([99])]) == {b"\0", bytes([99])}


def test_a_damaged_or_deleted_cache_only_misses():
    cache = VectorCache()
    cache.put({b"a": b"first value"})
    cache.path.write_bytes(cache.path.read_bytes().replace(b"first value", b"wrong value"))
    assert cache.get([b"a"]) == {} and not cache.holds([b"a"])
    cache.path.write_bytes(b"rubbish" * 1000)
    assert cache.get([b"a"]) == {}
    cache.put({b"a": b"again"})
    assert cache.get([b"a"]) == {b"a": b"again"}
    cache.clear()
    assert (cache.size(), cache.get([b"a"])) == (0, {})


def test_writers_do_not_disturb_each_other():
    VectorCache().put({})
    keys = [bytes([number]) for number in range(60)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda key: VectorCache().put({key: key * 9000}), keys))
    assert VectorCache().get(keys) == {key: key * 9000 for key in keys}
