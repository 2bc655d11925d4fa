"""Whether each reader's time grows in proportion to the file: python -m benchmarks.readers [NAME...]

A usual file is an hour of speech, 1,000 utterances. Times are processor time.
"""

import io
import struct
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness import print_table
from benchmarks.json_files import JSON_FILES
from spokenstudio.corpus.turns import attribute
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import clock_text
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.transcripts.rttm import read_turns
from spokenstudio.garbage import collect_garbage_seldom

USUAL = 1000
_WORD_OPENING = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>'


class Said(NamedTuple):
    speaker: str
    start: int  # Seconds.
    end: int
    text: str

    @property
    def clocks(self) -> tuple[str, str]:
        return clock_text(self.start), clock_text(self.end)


def talk(count: int) -> list[Said]:
    return [
        Said(("田中", "佐藤", "鈴木")[at % 3], 3 * at, 3 * at + 3, f"では{at}番目の資料について説明します。")
        for at in range(count)
    ]


def lines(wording: Callable[[Said], str], opening: str = "") -> Callable[[list[Said]], bytes]:
    return lambda said: (opening + "".join(wording(each) + "\n" for each in said)).encode()


def roll_up(said: list[Said]) -> bytes:
    cues = ["WEBVTT\n"]
    for above, each in zip(["", *(each.text for each in said)], said, strict=False):
        words = f"{each.text[:2]}<{clock_text(each.start + 1)}><c>{each.text[2:]}</c>"
        cues.append(f"{each.clocks[0]} --> {clock_text(each.end - 0.01)}\n{above} \n{words}\n")
        cues.append(f"{clock_text(each.end - 0.01)} --> {each.clocks[1]}\n{each.text}\n")
    return "\n".join(cues).encode()


def word(body: str) -> bytes:
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f"{_WORD_OPENING}{body}</w:body></w:document>")
    return data.getvalue()


def paragraph(text: str) -> str:
    return f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>"


def word_paragraphs(said: list[Said]) -> bytes:
    return word("".join(paragraph(f"{each.speaker}   {each.clocks[0][:-4]}") + paragraph(each.text) for each in said))


def word_table(said: list[Said]) -> bytes:
    rows = ("".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in (s.clocks[0], s.speaker, s.text)) for s in said)
    return word("<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in rows) + "</w:tbl>")


def binary_textgrid(said: list[Said]) -> bytes:
    extent = struct.pack(">dd", 0, said[-1].end)
    opening = b"ooBinaryFile\x08TextGrid" + extent + b"\1\0\0\0\1\x0cIntervalTier\0\1A" + extent
    intervals = (struct.pack(">ddHH", s.start, s.end, 0xFFFF, len(s.text)) + s.text.encode("utf-16-be") for s in said)
    return opening + len(said).to_bytes(4) + b"".join(intervals)


FILES = {
    "roll-up.vtt": roll_up,
    "names.vtt": lines(lambda s: f"\n{s.clocks[0]} --> {s.clocks[1]}\n{s.speaker}: {s.text}", "WEBVTT\n"),
    "talk.sbv": lines(lambda s: f"{','.join(s.clocks)}\n{s.text}\n"),
    "talk.ass": lines(lambda s: f"Dialogue: 0,{','.join(s.clocks)},D,{s.speaker},0,0,0,,{s.text}", "[Script Info]\n"),
    "teams.txt": lines(lambda s: f"{s.speaker}   {s.clocks[0][:-4]}\n{s.text}\n"),
    "console.txt": lines(lambda s: f"[{' --> '.join(s.clocks)}] {s.text}"),
    "audacity.txt": lines(lambda s: f"{s.start}.0\t{s.end}.0\t{s.text}"),
    "dialogue.txt": lines(lambda s: f"{s.speaker}：{s.text}\n{s.text}"),
    "talk.cha": lines(lambda s: f"*CHI:\t&-え {s.text} \x15{s.start}000_{s.end}000\x15\n%com:\tx", "@Begin\n"),
    "paragraphs.docx": word_paragraphs,
    "table.docx": word_table,
    "chronological.TextGrid": lines(
        lambda s: f'1 {s.start} {s.end} "{s.text}"',
        '"Praat chronological TextGrid text file" 0 99999 1 "IntervalTier" "A" 0 99999\n',
    ),
    "binary.TextGrid": binary_textgrid,
    "unquoted.tsv": lines(lambda s: f'{s.start}\t{s.end}\t"{s.text}', "start\tend\ttext\n"),
    "one-line.txt": lambda said: "".join(each.text for each in said).encode(),
    "turns.rttm": lines(lambda s: f"SPEAKER talk 1 {s.start} 3 <NA> <NA> {s.speaker} <NA> <NA>"),
    **JSON_FILES,
}


def seconds_for(path: Path, count: int) -> float:
    """The least of three readings, or of as many as take two seconds."""
    said = talk(count)
    path.write_bytes(FILES[path.name](said))
    utterances = [Utterance(each.text, start=each.start, end=each.end) for each in said]
    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        began = time.process_time()
        if path.suffix == ".rttm":
            found = len(attribute(utterances, read_turns(Source(path, ReadOptions()))["talk"]))
        else:
            found = len(read_file(path, ReadOptions(split_sentences=path.stem == "one-line")).utterances)
        times.append(time.process_time() - began)
        assert found == count * (2 if path.stem == "dialogue" else 1), path.name
    return min(times)


def rows(names: list[str], folder: Path) -> Iterator[list[object]]:
    for name in names:
        usual, large = (seconds_for(folder / name, count) for count in (USUAL, 10 * USUAL))
        yield [name, f"{usual * 1000:,.0f} ms", f"{large * 1000:,.0f} ms", f"{large / usual:.1f}"]


def main() -> None:
    collect_garbage_seldom()  # As commands and workers do.
    with tempfile.TemporaryDirectory() as folder:
        header = ("File", f"{USUAL:,} utterances", f"{10 * USUAL:,}", "Ratio")
        print_table(header, rows(sys.argv[1:] or list(FILES), Path(folder)))


if __name__ == "__main__":
    main()
