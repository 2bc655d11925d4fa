"""A Kaldi data directory, which Lhotse reads too, with a WAV file for each track."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import count
from pathlib import Path

from spokenstudio.corpus.folding import composed
from spokenstudio.formats.speech.corpus import Segment, Track
from spokenstudio.formats.speech.wav import write_wav
from spokenstudio.progress import Progress

# Such a name tells speakers apart within one recording only.
_LOCAL_SPEAKER = re.compile(r"[A-Z]?|(?:s|spk|speaker|話者)?[ _-]?(?:[0-9]{1,2}|(?<=[r者 _-])[A-Z])", re.IGNORECASE)
_LONGEST_ID = 60
# An id names a WAV file, and Windows takes these names for devices, whatever their extension.
_DEVICE_NAMES = {"con", "prn", "aux", "nul", *(f"{port}{digit}" for port in ("com", "lpt") for digit in "123456789")}


class _Ids:
    """Gives each thing an id of letters, digits and underscores, distinct also where case is ignored."""

    def __init__(self) -> None:
        self._given: dict[object, str] = {}
        self._taken = set(_DEVICE_NAMES)

    def of(self, thing: object, name: str) -> str:
        if thing not in self._given:
            stem = re.sub(r"\W", "_", composed(name))[:_LONGEST_ID] or "_"
            candidates = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
            self._given[thing] = next(one for one in candidates if one.casefold() not in self._taken)
            self._taken.add(self._given[thing].casefold())
        return self._given[thing]


def write_kaldi_data(
    segments: Sequence[Segment], draft: Path, home: Path, rate: int | None, progress: Progress
) -> None:
    """Write the directory into `draft`, which will become `home`: wav.scp needs absolute paths.

    Kaldi wants utterances and speakers to sort alike. So an utterance's id is its speaker's followed by a hyphen,
    which no speaker's id has and which sorts before all that they do have.
    """
    recordings, speakers = _Ids(), _Ids()
    tracks = {
        track: recordings.of(track, _name_of(track)) for track in dict.fromkeys(segment.track for segment in segments)
    }
    (draft / "wav").mkdir()
    durations = {
        id_: write_wav(track, draft / "wav" / f"{id_}.wav", rate, progress=progress.nth(number, len(tracks)))
        for number, (track, id_) in enumerate(tracks.items())
    }
    rows: dict[str, list[tuple[str, str]]] = {name: [] for name in ("segments", "text", "utt2spk", "utt2dur")}
    by_speaker: dict[str, list[str]] = {}
    for number, segment in enumerate(segments, 1):
        recording, name = tracks[segment.track], segment.speaker
        if _LOCAL_SPEAKER.fullmatch(name):
            owner = segment.track.document if name else _name_of(segment.track)
            speaker = speakers.of((owner, name), f"{owner} {name}".strip())
        else:
            speaker = speakers.of(name, name)
        id_ = f"{speaker}-{recording}-{number:06}"
        end = min(segment.end, math.floor(durations[recording] * 1000) / 1000)
        rows["segments"].append((id_, f"{recording} {segment.start:.3f} {end:.3f}"))
        rows["text"].append((id_, segment.tokenized))
        rows["utt2spk"].append((id_, speaker))
        rows["utt2dur"].append((id_, f"{end - segment.start:.3f}"))
        by_speaker.setdefault(speaker, []).append(id_)
    for name, own in rows.items():
        _write_table(draft / name, own)
    _write_table(draft / "spk2utt", ((speaker, " ".join(sorted(ids))) for speaker, ids in by_speaker.items()))
    _write_table(draft / "wav.scp", ((id_, (home / "wav" / f"{id_}.wav").as_posix()) for id_ in durations))
    _write_table(draft / "reco2dur", ((id_, f"{seconds:.6f}") for id_, seconds in durations.items()))


def _name_of(track: Track) -> str:
    return track.document if track.channel is None else f"{track.document} {chr(ord('A') + track.channel)}"


def _write_table(path: Path, rows: Iterable[tuple[str, str]]) -> None:
    """Write rows sorted by code point, as UTF-8 sorts under LC_ALL=C."""
    path.write_bytes("".join(f"{key} {value}\n" for key, value in sorted(rows)).encode(errors="surrogateescape"))
