from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK

FOODS, TOOLS = ("塩", "砂糖", "人参"), ("鍋", "包丁", "箸")


class MeaningfulEncoder:
    """Foods lie near one point, tools near another, and every word has noise of its own."""

    dimension = 64

    def __init__(self):
        self.asked = set()

    def word_vectors(self, texts, spans, progress):
        self.asked.update(texts)
        return [
            np.array([self._vector(text[start:end]) for start, end in own], np.float32).reshape(-1, 64)
            for text, own in zip(texts, spans, strict=True)
        ]

    def _vector(self, word):
        noise = np.random.default_rng(list(word.encode())).normal(size=64)
        return (noise + 3 * (np.arange(64) // 16 == (0 if word in FOODS else 1 if word in TOOLS else 4))) * bool(word)


@pytest.fixture
def encoder(monkeypatch):
    made = MeaningfulEncoder()
    monkeypatch.setattr("spokenstudio.pretrained.encoder.load_encoder", lambda _: made)
    return made


def train(utterances, encoder, start=None):
    return EntityModel.train([utterances], TASK.settings(None, {"encoder": encoder}), start=start)


def test_the_encoder_tells_which_unseen_noun_is_like_the_tagged_ones(encoder, tagged):
    lines = [tagged(f"[{food}|F]を{verb}") for food in FOODS[:2] for verb in ("少し買って帰る", "机の上に置く")]
    asked = [[Utterance("包丁と人参を使う")]]
    assert [s.span for s in train(lines, "fake@1").suggest(asked)[0]] == [(3, 5)]
    assert train(lines, "off").suggest(asked) == [[]]


def test_a_start_keeps_its_dense_weights_only_for_the_same_encoder(encoder, tagged):
    start = train([tagged("[塩|F]を買う")], "here@1")
    assert train([], "there@1", start).tagger.first.dense
    assert not train([], "here@2", start).tagger.first.dense
    assert start.tagger.first.dense


def test_only_the_announced_texts_are_encoded_and_no_alternative_of_a_network(encoder, calls):
    settings = replace(TASK.settings("lr-dp", {"encoder": "fake@1"}), numeric_labels=("MONEY",))
    model = EntityModel.train([calls], settings)
    assert any(s.correction for found in model.suggest([calls]) for s in found)
    assert encoder.asked <= set(EntityModel.texts_to_encode([calls], settings))
