"""The parts of the recognition benchmark, and its command line. All of it takes about half an hour on one core."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.harness import print_table
from benchmarks.recognition.recordings import Recording, Said, clips, conversation, joined
from benchmarks.recognition.scoring import Units, errors, letters, oracle_errors, shading, words
from benchmarks.recognition.systems import Result, faster_whisper, ours
from spokenstudio.audio.decoding import probe
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.pretrained.catalogue import DEFAULT_WHISPER
from spokenstudio.recognition.aligning import aligned
from spokenstudio.recognition.options import RecognitionOptions

FILLERS = ("um", "uh")
MEMORY_MODEL = "tiny"  # What grows with a recording's length does not depend on the model.
MEMORY_CLIPS = 12
SCORES = ("Recording", "System", "Error", "Errors left by the top five", "Shaded", "Wrong ones shaded", "Time", "Also")

Row = list[object]


@dataclass(frozen=True)
class Run:
    folder: Path
    model: str
    split: str

    def japanese(self, name: str) -> Recording:
        return joined(self.folder / f"{name}.wav", "ja", clips("japanese", self.split), is_uneven=name == "uneven")

    def compared(self, recording: Recording, units: Units, with_verbatim: bool = False) -> Iterator[Row]:
        options = RecognitionOptions(self.model, recording.language)
        yield scored(recording, "Spoken Studio", ours(recording.path, options), units)
        if with_verbatim:
            yield scored(recording, "with verbatim", ours(recording.path, replace(options, verbatim=True)), units)
        yield scored(recording, "faster-whisper", faster_whisper([recording.path], options), units)


def scored(recording: Recording, system: str, result: Result, units: Units) -> Row:
    wrong = errors(result.texts, recording.texts, units)
    left = oracle_errors(result.utterances, recording.texts, units) / max(wrong, 1)
    shares = (wrong / len(units(" ".join(recording.texts))), left, *shading(result.utterances, recording.texts, units))
    notes = "; ".join(remarks(recording, result))
    return [recording.path.stem, system, *(f"{share:.1%}" for share in shares), f"{result.seconds:.0f} s", notes]


def remarks(recording: Recording, result: Result) -> Iterator[str]:
    if recording.hiss:
        slots = [slot for utterance in result.utterances for slot in utterance.network]
        inside = (s for s in slots if any(start < (s.start + s.end) / 2 < end for start, end in recording.hiss))
        yield f"{sum(len(letters(slot.best.word)) for slot in inside)} characters in the hiss"
    if any(utterance.speaker for utterance in result.utterances):
        right = sum(any(_is_part(own, turn) for turn in recording.said) for own in result.utterances)
        yield f"{right} of {len(result.utterances)} speakers right"
    said, heard = (Counter(words(" ".join(texts))) for texts in (recording.texts, result.texts))
    if total := sum(said[filler] for filler in FILLERS):
        found = sum(min(said[filler], heard[filler]) for filler in FILLERS)
        yield f"{found} of {total} fillers, {sum(heard[filler] for filler in FILLERS) - found} too many"
    lines = aligned([Utterance(text) for text in recording.texts], result.utterances)
    placed = sum(
        _is_part(replace(line, speaker=turn.speaker), turn) for line, turn in zip(lines, recording.said, strict=True)
    )
    yield f"{placed} of {len(lines)} untimed lines placed"


def _is_part(utterance: Utterance, turn: Said) -> bool:
    """Whether most of the utterance lies in the turn, give or take 0.3 s, and has its speaker."""
    if utterance.start is None or utterance.speaker != turn.speaker:
        return False
    shared = min(utterance.end, turn.end + 0.3) - max(utterance.start, turn.start - 0.3)
    return shared > 0.75 * (utterance.end - utterance.start)


def one_by_one(run: Run) -> Iterator[Row]:
    sounds, texts = zip(*clips("japanese", run.split), strict=True)
    result = faster_whisper(sounds, RecognitionOptions(run.model, "ja"), is_long=False)
    rate = errors(result.texts, texts, letters) / len(letters("".join(texts)))
    yield ["clips one by one", "faster-whisper", f"{rate:.1%}", "", "", "", f"{result.seconds:.0f} s", ""]


def footprint(model: str, path: Path, extent: str) -> Row:
    command = [sys.executable, "-m", "benchmarks.recognition.footprint", model, str(path), extent]
    (clock, processor), peak = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    return [model, f"{probe(path).duration:.0f} s", f"{clock:.1f} s", f"{processor:.1f} s", f"{peak / 1e6:.0f} MB"]


def memory(run: Run) -> Iterator[Row]:
    parts = clips("japanese", run.split)[:MEMORY_CLIPS]
    for times in (1, 10):
        yield footprint(MEMORY_MODEL, joined(run.folder / "long.wav", "ja", parts * times).path, "all")


SCORED_PARTS = {
    "plain": lambda run: run.compared(run.japanese("plain"), letters),
    "uneven": lambda run: run.compared(run.japanese("uneven"), letters),
    "clips": one_by_one,
    "call": lambda run: run.compared(conversation("call.wav"), words),
    "meeting": lambda run: run.compared(conversation("meeting.m4a"), words, with_verbatim=True),
    "english": lambda run: run.compared(joined(run.folder / "english.wav", "en", clips("english", run.split)), words),
}
FOOTPRINT_PARTS = {"first": lambda run: [footprint(run.model, run.japanese("plain").path, "first")], "memory": memory}
TABLES = (
    (SCORES, SCORED_PARTS),
    (("Model", "Recording", "First utterance", "Of that, processor time", "Peak memory"), FOOTPRINT_PARTS),
)


def main() -> None:
    names = [*SCORED_PARTS, *FOOTPRINT_PARTS]
    parser = argparse.ArgumentParser("python -m benchmarks.recognition", description=__doc__)
    parser.add_argument("parts", nargs="*", default=names, help=f"any of {', '.join(names)}")
    parser.add_argument("--model", default=DEFAULT_WHISPER)
    parser.add_argument("--split", choices=("tune", "test"), default="test", help="of the Japanese clips")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts).difference(names):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        run = Run(Path(folder), arguments.model, arguments.split)
        for header, parts in TABLES:
            if chosen := [parts[name] for name in arguments.parts if name in parts]:
                print_table(header, (row for part in chosen for row in part(run)))


if __name__ == "__main__":
    main()
