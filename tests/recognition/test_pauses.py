from itertools import pairwise

import numpy as np
import pytest

from spokenstudio.recognition.channels import sides_of
from spokenstudio.recognition.pauses import cut_at_pauses
from spokenstudio.recognition.phrases import phrases_of
from spokenstudio.recognition.voice import FRAME, RATE, levels


def covered(utterances, samples):
    """The share of the loud frames that lie in an utterance."""
    level = levels(samples)
    times = (np.flatnonzero(level > level.max() - 20) + 0.5) * FRAME / RATE
    return np.mean([any(u.start <= time <= u.end for u in utterances) for time in times])


@pytest.mark.parametrize("leak", [0.0, 0.05])
def test_each_side_of_a_call_is_a_speaker_even_with_crosstalk(call, record, leak):
    utterances = cut_at_pauses(record(call + leak * call[:, ::-1]))
    assert [u.speaker for u in utterances] == sorted(u.speaker for u in utterances)
    for channel, speaker in enumerate("AB"):
        own = [u for u in utterances if u.speaker == speaker]
        assert covered(own, call[:, channel]) > 0.98
        assert covered(own, call[:, 1 - channel]) == 0
        assert {(u.text, u.extra["channel"]) for u in own} == {("", channel)}


@pytest.mark.parametrize(
    "mixing", [[[1, 1], [1, 1]], [[1, 0.5], [0.5, 1]], [[1, 0], [1, 0]], [[1, -1], [1, -1]]], ids=str
)
def test_a_stereo_mix_has_no_speakers_and_loses_no_speech(call, record, mixing):
    utterances = cut_at_pauses(record(call @ np.array(mixing)))
    assert {u.speaker for u in utterances} == {""}
    assert covered(utterances, call.sum(axis=1)) > 0.98


def test_silence_hiss_and_chords_give_nothing_and_quiet_speech_after_them_is_found(call, record):
    time = np.arange(4 * RATE) / RATE
    chords = sum(0.1 * np.sin(2 * np.pi * pitch * time) for pitch in (262, 330, 392)) * np.exp(-3 * (time % 0.5))
    noise = np.concatenate([np.zeros(2 * RATE), np.random.default_rng(0).normal(0, 0.05, 6 * RATE), chords])
    quiet = call.sum(axis=1) / 100
    utterances = cut_at_pauses(record(np.concatenate([noise, quiet])))
    assert utterances[0].start > len(noise) / RATE - 0.3
    assert covered(utterances, np.concatenate([0 * noise, quiet])) > 0.98


def test_speech_without_pauses_is_cut_short_and_kept_whole(call, record):
    mono = call.sum(axis=1)[: len(call) // FRAME * FRAME]
    unbroken = np.tile(mono.reshape(-1, FRAME)[levels(mono) > -45].ravel(), 3)
    path = record(unbroken)
    phrases = list(phrases_of(path, sides_of(path), [0.0]))
    assert len(phrases) > 1
    assert max(phrase.end - phrase.start for phrase in phrases) < 15
    assert all(one.end == other.start for one, other in pairwise(phrases))
    assert sum(len(phrase.samples) for phrase in phrases) == len(unbroken)


def test_a_recording_shorter_than_a_frame_is_empty(record):
    assert cut_at_pauses(record(np.zeros((10, 2)))) == []
