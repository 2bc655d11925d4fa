from itertools import islice

import miniaudio
import numpy as np
import pytest

from spokenstudio.audio.outline import Outline
from spokenstudio.audio.playback import RATE, Excerpt, Playback, chunks
from spokenstudio.jobs.audio import outline
from tests.sounds import pitch, tone, write_sound


def samples_of(sound, channels):
    return np.frombuffer(b"".join(chunk.samples for chunk in sound), np.float32).reshape(-1, channels)


@pytest.fixture
def call(tmp_path):
    left = np.concatenate([tone(300, 1), tone(500, 2)])
    return write_sound(tmp_path / "call.wav", left, tone(900, 3))


@pytest.mark.parametrize("speed", [0.5, 0.75, 1, 2])
def test_speed_changes_the_length_and_keeps_the_pitch_of_each_channel(call, speed):
    sound = list(chunks(Excerpt(call, 1, 2.5, speed), 2))
    samples = samples_of(sound, 2)
    assert len(samples) / RATE == pytest.approx(1.5 / speed, abs=0.06)
    assert [pitch(side, RATE) for side in samples.T] == pytest.approx([500, 900], abs=3)
    assert sound[0].second == 1
    assert sound[-1].second == pytest.approx(2.5, abs=0.1)


def test_a_loop_goes_back_to_its_start_and_an_empty_one_ends(call):
    seconds = [chunk.second for chunk in islice(chunks(Excerpt(call, 1.1, 1.2, loop_start=1), 1), 40)]
    assert seconds[0] == 1.1
    assert seconds.count(1) > 3
    assert max(seconds) <= 1.201
    assert not list(chunks(Excerpt(call, 5, 6, loop_start=5), 1))


def test_the_device_gets_exactly_the_excerpt_whatever_it_asks_for_at_a_time(call, monkeypatch):
    heard = []

    class Device(miniaudio.PlaybackDevice):
        def start(self, feed):
            def tapped():
                frames = yield b""
                while True:
                    try:
                        heard.append(feed.send(frames))
                    except StopIteration:
                        return
                    frames = yield heard[-1]

            next(tap := tapped())
            super().start(tap)

    monkeypatch.setattr(miniaudio, "PlaybackDevice", Device)
    playback = Playback(excerpt := Excerpt(call, 0.9, 1.3), [miniaudio.Backend.NULL])
    playback.run()
    assert playback.error is None
    assert b"".join(heard) == samples_of(chunks(excerpt, 2), 2).tobytes()
    assert playback.position == pytest.approx(1.3)


def test_an_outline_comes_in_parts_and_shows_a_click_at_every_zoom(tmp_path):
    left, right = np.zeros((2, 40 * 11025))
    left[round(33.3333 * 11025)] = 0.81
    parts = list(outline(write_sound(tmp_path / "a.wav", left, right, rate=11025)))
    drawn = Outline()
    drawn.extend(parts[0])
    assert (len(parts), drawn.duration, drawn.known_until) == (3, 40, 16)
    for part in parts[1:]:
        drawn.extend(part)
    for seconds in (0.005, 0.07, 0.3, 4):
        bars = drawn.bars(0, 0, round(40 / seconds), seconds)
        assert (np.argmax(bars), max(bars), np.count_nonzero(bars)) == (int(33.3333 / seconds), 229, 1)
    assert not any(drawn.bars(1, 0, 10, 4))
