import wave
from functools import cache

import av
import numpy as np
import pytest
from scipy.signal import correlate

from spokenstudio.audio.damage import missing_seconds
from spokenstudio.audio.decoding import MIX, probe, read, stream
from spokenstudio.audio.suffixes import is_recording
from spokenstudio.bundled import SAMPLES
from spokenstudio.errors import StudioError
from tests.sounds import tone, write_sound

SECONDS = 4


@cache
def sweeps(rate):
    """No two stretches are alike, and the channels differ."""
    time = np.arange(SECONDS * rate) / rate
    return (0.4 * np.sin(2 * np.pi * np.stack([200 * time + 60 * time**2, 900 * time - 50 * time**2], 1))).astype("f4")


def place_of(samples, rate):
    """WebM states its times in milliseconds, so there the place can be that far off."""
    whole = sweeps(rate)
    return int(np.argmax(sum(correlate(whole[:, side], samples[:, side], "valid", "fft") for side in (0, 1))))


def encode(path, codec, rate, sound=True, picture=False, options=None):
    with av.open(str(path), "w", options=options or {}) as container:
        video = container.add_stream("mpeg4", rate=2, width=32, height=32) if picture else None
        if sound:
            track = container.add_stream(codec, rate=rate, layout="stereo")
            frame = av.AudioFrame.from_ndarray(sweeps(rate).reshape(1, -1), "flt", "stereo")
            frame.sample_rate, frame.pts = rate, 0
            container.mux([*track.encode(frame), *track.encode(None)])
        if video:
            for _ in range(2 * SECONDS):
                container.mux(video.encode(av.VideoFrame.from_ndarray(np.zeros((32, 32, 3), "u1"))))
            container.mux(video.encode(None))
    return path


@pytest.mark.parametrize(
    ("name", "codec", "rate"),
    [
        ("a.wav", "pcm_s16le", 44100),
        ("a.wav", "pcm_mulaw", 8000),
        ("a.mp3", "libmp3lame", 44100),
        ("a.flac", "flac", 22050),
        ("a.opus", "libopus", 48000),
        ("a.m4a", "aac", 22050),
        ("a.mp4", "aac", 22050),
        ("a.mov", "pcm_s24le", 16000),
        ("a.webm", "libopus", 48000),
    ],
)
def test_a_seek_gives_the_samples_that_were_written_there(tmp_path, name, codec, rate):
    path = encode(tmp_path / name, codec, rate, picture=name.endswith(("mp4", "mov")))
    info = probe(path)
    assert (info.channels, info.rate) == (2, rate)
    assert info.duration == pytest.approx(SECONDS, abs=0.06)
    for wanted in (rate, 16000):
        for start in (0.1, 0.61, 2.3457, 3.7):
            first = round(start * wanted)
            found = read(path, rate=wanted, start=start, end=(first + 1000) / wanted)
            assert abs(place_of(found, wanted) - first) <= (wanted / 1000 if name == "a.webm" else 0), (wanted, start)


def test_vorbis_is_sought_exactly_although_its_timestamps_waver():
    path = SAMPLES / "recogniser" / "call.ogg"
    whole = read(path, end=5)
    for first in range(16000, 72000, 1601):
        assert np.allclose(read(path, start=first / 16000, end=(first + 500) / 16000), whole[first:][:500], atol=1e-4)


def test_sphere_is_read(tmp_path):
    fields = "sample_rate -i 8000\nchannel_count -i 2\nsample_n_bytes -i 2\nsample_byte_format -s2 01"
    header = f"NIST_1A\n   1024\n{fields}\nsample_count -i {SECONDS * 8000}\nsample_coding -s3 pcm\nend_head\n"
    path = tmp_path / "a.sph"
    path.write_bytes(header.encode().ljust(1024) + (sweeps(8000) * 32768).astype("<i2").tobytes())
    assert probe(path).duration == SECONDS
    assert np.allclose(read(path, start=2, end=3), sweeps(8000)[16000:24000], atol=1e-4)


def test_channels_blocks_and_the_end(tmp_path):
    path = encode(tmp_path / "会議 1.wav", "pcm_f32le", 8000)
    assert np.array_equal(read(path, channel=1), sweeps(8000)[:, 1])
    assert np.allclose(read(path, channel=MIX), sweeps(8000).mean(axis=1))
    assert [len(block) for block in stream(path, start=3, end=9, block=3000)] == [3000, 3000, 2000]
    assert read(path, start=9).shape == (0, 2)
    assert len(read(path, rate=44100, channel=0)) == SECONDS * 44100
    with pytest.raises(StudioError, match="no such channel"):
        read(path, channel=2)


def test_a_stream_without_a_stated_length_is_measured(tmp_path):
    path = encode(tmp_path / "live.webm", "libopus", 48000, options={"live": "1"})
    assert probe(path).duration == pytest.approx(SECONDS, abs=0.06)
    assert place_of(read(path, start=3, end=3.1), 48000) == pytest.approx(144000, abs=48)


def test_sound_after_a_damaged_stretch_keeps_its_time(tmp_path):
    path = encode(tmp_path / "a.flac", "flac", 22050)
    data = bytearray(path.read_bytes())
    data[len(data) // 2 : len(data) // 2 + 6000] = bytes(6000)
    path.write_bytes(data)
    assert np.allclose(read(path)[-5000:], sweeps(22050)[-5000:], atol=1e-3)
    assert len(read(path)) == SECONDS * 22050


@pytest.mark.parametrize(
    ("name", "codec"),
    [("a.wav", "pcm_s16le"), ("a.mp3", "libmp3lame"), ("a.flac", "flac"), ("a.m4a", "aac"), ("a.webm", "libopus")],
)
def test_what_is_missing_from_a_recording_that_was_cut_short_is_measured(tmp_path, name, codec):
    path = encode(tmp_path / name, codec, 48000, options={"movflags": "faststart"} if codec == "aac" else None)
    assert missing_seconds(path) == 0
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert missing_seconds(path) == pytest.approx(SECONDS - len(read(path)) / 48000, abs=0.1)
    assert missing_seconds(path) > 1


def test_a_recording_that_states_no_length_misses_nothing(tmp_path):
    piped = encode(tmp_path / "a.wav", "pcm_s16le", 8000)
    piped.write_bytes(b"RIFF\xff\xff\xff\xff" + piped.read_bytes()[8:])
    assert missing_seconds(piped) == 0
    assert missing_seconds(encode(tmp_path / "a.mp3", "libmp3lame", 44100, options={"write_xing": "0"})) == 0


def test_what_cannot_be_heard_is_refused_with_its_cause(tmp_path):
    (tmp_path / "empty.wav").touch()
    (tmp_path / "text.mp3").write_text("Not sound at all.\n" * 99)
    (tmp_path / "cut.m4a").write_bytes(encode(tmp_path / "whole.m4a", "aac", 8000).read_bytes()[:3000])
    (tmp_path / "list.wav").write_text("ffconcat version 1.0\nfile whole.m4a\n")
    encode(tmp_path / "mute.mp4", "", 0, sound=False, picture=True)
    with wave.open(str(tmp_path / "header.wav"), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
    causes = {
        "gone.wav": "cannot be read",
        "empty.wav": "is empty",
        "text.mp3": "damaged",
        "cut.m4a": "damaged",
        "list.wav": "not a recording",
        "mute.mp4": "no sound track",
        "header.wav": "no sound",
    }
    for name, cause in causes.items():
        with pytest.raises(StudioError, match=f"{name}.*{cause}"):
            probe(tmp_path / name)


def test_recordings_are_told_by_name():
    assert is_recording("Talk.MP4")
    assert not is_recording("talk.txt")


def test_a_sample_rate_that_no_recording_has_is_refused(tmp_path):
    write_sound(tmp_path / "slow.wav", tone(440, 1), rate=16)
    with pytest.raises(StudioError, match=r"slow\.wav.*is damaged"):
        probe(tmp_path / "slow.wav")
