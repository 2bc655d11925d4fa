"""NIST's reference transcripts: STM, with speakers and times, and trn, with an id after the words."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.network import best_words
from spokenstudio.corpus.path import follows_best_path
from spokenstudio.corpus.tokenizer import language_of, spoken_words
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.channels import channel_of, on_channel
from spokenstudio.formats.recognisers.ctm_writing import without_punctuation
from spokenstudio.formats.recognisers.recognised import account_for_parts_of_speech, text_of
from spokenstudio.formats.recognisers.side_files import SideFiles
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.timeline import timed

_STM_ROW = re.compile(r"\s*\S+\s+(?:[A-Za-z]{1,2}|[0-9]{1,2})\s+\S+(?:\s+[0-9]+\.[0-9]+){2}(?:\s|$)")
_LABELS = re.compile(r"<[\w,.-]*>", re.ASCII)
_TRN_ID = re.compile(r"\(([^\s()]{1,200})(?: -?[0-9.]{1,20})?\)\s{0,99}$")
# Not a year, a page or a word, which close lines of prose too.
_SURELY_AN_ID = re.compile(r"(?=.*[0-9])(?=.*[A-Za-z_]|.*-.*-)[\w./-]{4,}|\w+_\w+", re.ASCII)
_WORD_OR_SIGN = re.compile(r"[{}]|[^\s{}]+")
_UNSCORED = "IGNORE_TIME_SEGMENT_IN_SCORING"


def recognise_stm(source: Source) -> bool:
    rows = _first_rows(source)
    return bool(rows) and sum(_STM_ROW.match(row[:500]) is not None for row in rows) > 0.8 * len(rows)


def read_stm(source: Source) -> Iterator[Utterance]:
    rows = []
    channels: dict[str, set[str]] = {}
    for number, line in _rows(source):
        if len(fields := line.split()) < 5:
            raise source.error("expected a recording, a channel, a speaker, a start, an end and the words", number)
        recording, channel, speaker, first, last, *words = fields
        start, end = read_times(first, last, source, number)
        said = " ".join(words[1:] if words and _LABELS.fullmatch(words[0]) else words)
        channels.setdefault(recording, set()).add(channel)
        if said.upper() != _UNSCORED and (text := _text(said, source, number)):
            rows.append((Utterance(text, recording, speaker=speaker, start=start, end=end, line=number), channel))
        else:
            source.leave_unused("segments without words", number)
    account_for_parts_of_speech(source)
    # The file lists one channel after the other.
    for utterance, channel in sorted(rows, key=lambda row: (row[0].document, row[0].start)):
        yield on_channel(utterance, channel, channels[utterance.document])


def write_stm(utterances: Iterable[Utterance], output: Output) -> None:
    """Write STM in the order that sclite needs. A stretch that nobody has typed is unknown, so it is not scored."""
    rows = []
    for document in by_document(output.only_spoken(utterances, or_timed=True)):
        recording = "_".join(document[0].document.split()).lstrip(";") or "recording"
        for utterance in timed(document, output):
            speaker = "_".join(utterance.speaker.split()) or "unknown"
            words = _scored_words(utterance, output) if utterance.text.strip() else [_UNSCORED]
            # A first word in angle brackets would be taken for the segment's labels.
            labels = ["<>"] if words and words[0].startswith("<") else []
            row = " ".join([speaker, f"{utterance.start:.3f}", f"{utterance.end:.3f}", *labels, *words])
            rows.append((recording, channel_of(utterance), utterance.start, row))
    for recording, channel, _, row in sorted(rows, key=lambda entry: entry[:3]):
        output.write(f"{recording} {channel} {row}\n")


def _scored_words(utterance: Utterance, output: Output) -> list[str]:
    """The words as the CTM export cuts them, without punctuation or the signs of alternatives."""
    is_heard = utterance.network and follows_best_path(utterance)
    words = best_words(utterance.network) if is_heard else spoken_words(utterance.text, language_of(utterance))
    bare = [without_punctuation(re.sub("[{}]", "", word)) for word in words]
    output.lose("punctuation marks", sum(word != kept for word, kept in zip(words, bare, strict=True)))
    return ["_".join(word.split()) for word in bare if word.strip() not in ("", "/", "@")]


def recognise_trn(source: Source) -> bool:
    ids = [_TRN_ID.search(row[-300:]) for row in _first_rows(source)]
    sure = {found[1] for found in ids if found and (_SURELY_AN_ID.fullmatch(found[1]) or "_" in found[1])}
    return len(sure) > max(0.8 * len(ids), 1)


def read_trn(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    for number, line in _rows(source):
        if not (found := _TRN_ID.search(line, max(len(line) - 300, 0))):
            raise source.error("expected the words and then their id in brackets, as in 'hello (call_1)'", number)
        yield side.placed(Utterance(_text(line[: found.start()], source, number), line=number), found[1])


def _first_rows(source: Source) -> list[str]:
    return [line for line in source.head if not line.lstrip().startswith(";;")][:20]


def _rows(source: Source) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in source.lines() if line.strip() and not line.lstrip().startswith(";;"))


def _text(written: str, source: Source, line: int) -> str:
    """The transcript, with the first choice of `{ a / b }`, and an optional `(word)` without its brackets."""
    words = []
    depth = 0
    skipped_from = 0  # The depth at which a first choice has ended, or 0.
    for token in _WORD_OR_SIGN.findall(written):
        if token == "{":
            depth += 1
        elif token == "}" and depth:
            skipped_from = 0 if skipped_from == depth else skipped_from
            depth -= 1
        elif token == "/" and depth:
            skipped_from = skipped_from or depth
            source.leave_unused("alternatives after the first", line)
        elif not skipped_from and token != "@":
            words.append(token[1:-1] if token[0] + token[-1] == "()" else token)
    if depth:
        raise source.error("a { is never closed", line)
    # The space in a tag such as (F えー) is not one between words.
    tied = re.sub(r"(\([A-Z?]2?) ", "\\1\0", " ".join(words))
    return text_of(tied.split(" "), source).replace("\0", " ")


STM_FORMAT = Format(
    "stm", "NIST STM", (".stm",), recognise_stm, read_stm, write_stm, holds=(SPEAKERS, TIMES), has_markup=True
)
TRN_FORMAT = Format("trn", "NIST trn", (".trn",), recognise_trn, read_trn, has_markup=True)
