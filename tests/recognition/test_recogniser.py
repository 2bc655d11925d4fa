import json
import shutil
from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.corpus.path import follows_best_path
from spokenstudio.errors import StudioError
from spokenstudio.recognition import recogniser as module
from spokenstudio.recognition.best_path import hear
from spokenstudio.recognition.channels import sides_of
from spokenstudio.recognition.options import RecognitionOptions
from spokenstudio.recognition.phrases import phrases_of
from spokenstudio.recognition.prompts import context_of
from spokenstudio.recognition.recogniser import Recogniser
from spokenstudio.recognition.whisper import Whisper

JAPANESE = RecognitionOptions(language="ja")


def test_a_call_is_recognised_and_goes_on_from_a_stored_state(whisper_tiny, call, record):
    path = record(call)
    recogniser = Recogniser(whisper_tiny, RecognitionOptions(), threads=1)
    first, *later = recogniser.transcribe(path)
    utterances = [*first.utterances, *(u for batch in later for u in batch.utterances)]
    assert "ありがとう" in first.utterances[0].text
    assert {(u.speaker, u.language) for u in utterances} == {("A", "ja"), ("B", "ja")}
    assert any(len(slot.arcs) > 2 for u in utterances for slot in u.network)
    for utterance in utterances:
        assert follows_best_path(utterance)
        times = [utterance.start, *(time for slot in utterance.network for time in slot[1:3]), utterance.end]
        assert times == sorted(times)
        assert all(sum(arc.posterior for arc in slot.arcs) == pytest.approx(1) for slot in utterance.network)
    resumed = [
        u for batch in recogniser.transcribe(path, json.loads(json.dumps(first.state))) for u in batch.utterances
    ]
    rest = utterances[len(first.utterances) :]
    assert (resumed[0].start, resumed[-1].end) == pytest.approx((rest[0].start, rest[-1].end), abs=0.2)
    assert later[-1].state["finished"]
    assert list(recogniser.transcribe(path, later[-1].state)) == []


def test_a_stretch_is_recognised_on_its_own_side_and_a_failing_gpu_is_left(whisper_tiny, call, record, monkeypatch):
    class Failing(Whisper):
        def __init__(self, folder, device, threads):
            super().__init__(folder, "cpu", threads)
            self.device = device

        def encode(self, samples):
            if self.device == "cuda":
                raise RuntimeError("Library libcublas.so.12 is not found")
            return super().encode(samples)

    monkeypatch.setattr(module, "has_gpu", lambda: True)
    monkeypatch.setattr(module, "Whisper", Failing)
    recogniser = Recogniser(whisper_tiny, JAPANESE, threads=1)
    assert recogniser.device == "cuda"
    (utterance,) = recogniser.recognise_stretch(record(call), 0.1, 2.3, channel=0)
    assert "ありがとう" in utterance.text
    assert 0.1 <= utterance.start < utterance.end <= 2.3
    assert recogniser.device == "cpu"
    assert recogniser.recognise_stretch(record(np.zeros(32000), "silence.wav"), 0, 2) == []


def test_speech_that_a_loop_swallowed_is_heard_again(whisper_tiny, call, record):
    class Looping(Whisper):
        has_looped = False

        def decode(self, states, prompt, steps):
            decoded = super().decode(states, prompt, steps)
            if self.has_looped:
                return decoded
            self.has_looped = True
            return decoded._replace(tokens=(decoded.tokens[:3] * steps)[:steps])

    path = record(call[:, 0])
    whisper = Looping(whisper_tiny.folder, "cpu", 1)
    heard = hear(whisper, whisper.tokenizer("ja"), [], list(phrases_of(path, sides_of(path), [0.0])), None)
    text = "".join(piece.text for own in heard for piece in own.pieces)
    assert "センター" in text
    assert len(text) < 60


def test_the_prompt_holds_the_first_terms_that_fit_and_the_verbatim_style(whisper_tiny):
    tokenizer = Whisper(whisper_tiny.folder, "cpu", 1).tokenizer("ja")
    options = RecognitionOptions(verbatim=True, terms=("汐見坂", " ", "汐見坂", *(f"商品{n}" for n in range(500))))
    context = context_of(options, tokenizer)
    assert len(context) < 223
    assert tokenizer.decode(context).startswith("汐見坂、商品0、")
    assert "えーと" in tokenizer.decode(context)
    assert context_of(JAPANESE, tokenizer) == []


def test_a_damaged_model_is_named(whisper_tiny, tmp_path):
    shutil.copytree(whisper_tiny.folder, tmp_path / "model", ignore=shutil.ignore_patterns("model.bin"))
    (tmp_path / "model" / "model.bin").write_bytes(b"\x06\0\0\0")
    with pytest.raises(StudioError, match="damaged"):
        Recogniser(replace(whisper_tiny, folder=tmp_path / "model"), JAPANESE)
