"""Damage sample files at random and read them: the only outcomes allowed are a result or a StudioError.

    python scripts/fuzz_readers.py [--rounds N] [--seed S] [FILE...]

Without files it takes those of tests/formats/files and faults, and an export in each format that can be read again.
"""

import argparse
import io
import random
import re
import shutil
import sys
import tempfile
import traceback
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from spokenstudio.corpus.turns import attribute
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.registry import READERS, WRITERS, reader_for
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.transcripts.rttm import read_turns
from spokenstudio.formats.writing import write_file

SAMPLES = Path(__file__).resolve().parents[1] / "tests" / "formats" / "files"

_PIECES = (
    *"\t\n\r \0\"'\\/|-:;,.()[]{}<>&#*+=@%²　𠮷○",
    *("", "0", "-1", "1e999", "nan", "NaN", "9" * 30, "9" * 5000, "null", "true", "[]", "{}", '""', "\\ud800"),
    *("(F ", "(A あ;", "-->", "EOS\n", "\n\n", "* 1D\n", "+ 1D\n", "<v ", "&#0;", "complete", "[0:99]", "\ufeff"),
    *("0:03", "9:99:99", "<00:00:01.000>", "A: ", "\x15", "&-", "\\N", "{\\p1}", "<w:tbl>", "</w:tr>"),
)
_INTERPRETATIONS = ("opening", "time-of-day", "every-cue", "speakers", "no-speakers", "table", "paragraphs", "quoted")
_FIELD = re.compile(r'"[^"\n]*"|[0-9.]+|\w+|\W')


def samples(folder: Path) -> list[Path]:
    """Copies in `folder`, so that files which belong together still lie side by side."""
    shutil.copytree(SAMPLES, folder, dirs_exist_ok=True)
    shutil.copytree(SAMPLES.parent / "faults", folder, dirs_exist_ok=True)
    utterances = [u for name in ("talk.jsonl", "lecture.xml") for u in read_file(SAMPLES / name).utterances]
    for format_ in WRITERS:
        if format_.read:
            write_file(utterances, folder / f"written-{format_.name}{format_.extensions[0]}", format_.name)
    return sorted(folder.iterdir())


def damaged(data: bytes, chance: random.Random) -> bytes:
    if data.startswith(b"PK\3\4") and chance.random() < 0.9:
        return _with_a_damaged_member(data, chance)
    if chance.random() < 0.1 or data.startswith(b"ooBinaryFile"):
        at = chance.randrange(len(data) + 1)
        return data[:at] + chance.choice([b"", chance.randbytes(2) + data[at + 1 :]])
    text = data.decode(errors="replace")
    parts = _FIELD.findall(text) if chance.random() < 0.7 else text.splitlines(keepends=True)
    for _ in range(chance.randint(1, 3) if parts else 0):
        at = chance.randrange(len(parts))
        parts[at] = chance.choice(
            ["", chance.choice(parts), chance.choice(_PIECES), parts[at] + chance.choice(_PIECES)]
        )
    return "".join(parts).encode()


def failures(paths: Sequence[Path], rounds: int, seed: int) -> Iterator[str]:
    """Each file is damaged in place, and put back. What is read must also survive JSON Lines and another export."""
    chance = random.Random(seed)
    with tempfile.TemporaryDirectory() as scratch:
        for path in paths:
            sound = path.read_bytes()
            own_format = reader_for(Source(path, ReadOptions())).name
            for _ in range(rounds):
                path.write_bytes(data := damaged(sound, chance))
                name = chance.choice([None, None, own_format, own_format, chance.choice(READERS).name])
                options = ReadOptions(
                    name,
                    read_as=tuple(chance.sample(_INTERPRETATIONS, 3)) if chance.random() < 0.3 else (),
                    split_sentences=chance.random() < 0.2,
                    punctuation_to_sentences=chance.random() < 0.2,
                )
                try:
                    _try(path, options, Path(scratch), chance)
                except Exception:
                    yield f"{path.name} with {options.format}: {data[:3000]!r}\n{traceback.format_exc()}"
            path.write_bytes(sound)


def _try(path: Path, options: ReadOptions, scratch: Path, chance: random.Random) -> None:
    try:
        if path.suffix == ".rttm":
            for turns in read_turns(Source(path, options)).values():
                attribute([Utterance("", start=1.0, end=2.5), Utterance("", start=3.0)], turns)
        utterances = read_file(path, options).utterances
    except StudioError as error:
        str(error).encode()
        return
    write_file(utterances, scratch / "out.jsonl")
    assert [u.text for u in read_file(scratch / "out.jsonl", ReadOptions("jsonl")).utterances] == [
        u.text for u in utterances
    ]
    format_ = chance.choice(WRITERS)
    write_file(utterances, scratch / f"{format_.name}{format_.extensions[0]}", format_.name)


def _with_a_damaged_member(data: bytes, chance: random.Random) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as sound, zipfile.ZipFile(packed, "w") as archive:
        chosen = chance.choice([name for name in sound.namelist() if name.startswith(("xl/", "word/doc"))])
        for name in sound.namelist():
            archive.writestr(name, damaged(sound.read(name), chance) if name == chosen else sound.read(name))
    return packed.getvalue()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, help="sound files to start from; they are copied first")
    parser.add_argument("--rounds", type=int, default=1000, help="damaged copies of each file")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(shutil.copy(file, folder)) for file in arguments.files] or samples(Path(folder))
        found = 0
        for failure in failures(paths, arguments.rounds, arguments.seed):
            found += 1
            print(failure)
    print(f"{len(paths) * arguments.rounds:,} damaged files, {found} failures")
    return int(found > 0)


if __name__ == "__main__":
    sys.exit(main())
