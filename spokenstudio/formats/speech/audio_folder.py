"""One WAV clip for each utterance and a metadata.jsonl, as Hugging Face's `audiofolder` loader reads."""

import json
from collections.abc import Sequence
from pathlib import Path

from spokenstudio.formats.speech.corpus import Segment
from spokenstudio.formats.speech.wav import write_wav
from spokenstudio.progress import Progress


def write_audio_folder(segments: Sequence[Segment], folder: Path, rate: int | None, progress: Progress) -> None:
    """Write the clips, numbered because the loader takes a word such as "test" in a name for a split."""
    (folder / "clips").mkdir()
    with (folder / "metadata.jsonl").open("x", encoding="utf-8", newline="\n") as metadata:
        for number, segment in enumerate(progress.each(segments), 1):
            name = f"clips/{number:06}.wav"
            seconds = write_wav(segment.track, folder / name, rate, segment.start, segment.end)
            record = {
                "file_name": name,
                "transcription": segment.text,
                "speaker": segment.speaker,
                "document": segment.track.document,
                "id": segment.id,
                "start": float(segment.start),
                "end": float(segment.end),
                "duration": round(seconds, 3),
            }
            print(json.dumps(record, ensure_ascii=False), file=metadata)
