"""Recognising a recording, batch by batch, in a way that can be taken up again after any batch."""

from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypedDict

from spokenstudio.audio.decoding import probe, read
from spokenstudio.audio.frames import Samples
from spokenstudio.corpus.language import ENGLISH, LANGUAGES, detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.pretrained.store import StoredModel, damaged
from spokenstudio.progress import SILENT, Progress
from spokenstudio.recognition.alternatives import alternatives_of
from spokenstudio.recognition.best_path import hear
from spokenstudio.recognition.channels import Side, sides_of
from spokenstudio.recognition.options import RecognitionOptions
from spokenstudio.recognition.phrases import Phrase, phrases_of
from spokenstudio.recognition.prompts import context_of
from spokenstudio.recognition.slots import network_of
from spokenstudio.recognition.utterances import empty_utterance, filled
from spokenstudio.recognition.voice import RATE
from spokenstudio.recognition.whisper import Whisper, has_gpu, spare_threads
from spokenstudio.recognition.windows import groups_of, packed

_SURE_LANGUAGE = 0.9
_LONGEST_UNDETECTED = 15.0  # Seconds of a chosen stretch that are recognised even if no voice is detected there.


class ResumeState(TypedDict):
    """How far recognition has got, as plain JSON. Store it in the same transaction as its batch."""

    reached: list[float]  # For each side, the second up to which all is recognised.
    language: str  # Empty until it is known.
    finished: bool


class Batch(NamedTuple):
    utterances: list[Utterance]  # In order, and without ids. There may be none.
    state: ResumeState


class Recogniser:
    """A loaded model, for any number of recordings. `options` may be replaced between them."""

    def __init__(self, model: StoredModel, options: RecognitionOptions, threads: int | None = None) -> None:
        self.options = options
        self._model = model
        self._threads = threads or spare_threads()
        self._whisper = self._loaded("cuda" if has_gpu() else "cpu")

    @property
    def device(self) -> str:
        """Either "cuda" or "cpu"; it turns to the latter if the GPU fails."""
        return self._whisper.device

    def transcribe(
        self, path: Path, state: ResumeState | None = None, progress: Progress = SILENT
    ) -> Generator[Batch, None, None]:
        """Recognise the whole recording, or what `state` has not reached. The last batch's state is `finished`."""
        if state is not None and state["finished"]:
            return
        sides, duration = sides_of(path), probe(path).duration
        reached = [0.0] * len(sides) if state is None else state["reached"]
        if len(reached) != len(sides):
            raise StudioError("has changed since its transcription began; transcribe it afresh", path)
        language = self.options.language or (state["language"] if state else "")
        progress(min(reached) / max(duration, 1e-3))
        with closing(phrases_of(path, sides, reached)) as phrases:
            for group in groups_of(phrases, start_small=True):
                utterances, language = self._recognised(path, sides, group, language)
                # Phrases come in the order in which they begin, so none is left that begins before the last.
                reached = [
                    max(before, group[-1].start, *(phrase.end for phrase in group if phrase.side == side))
                    for side, before in enumerate(reached)
                ]
                progress(max(reached) / max(duration, 1e-3))
                yield Batch(utterances, ResumeState(reached=reached, language=language, finished=False))
        progress(1.0)
        yield Batch([], ResumeState(reached=[duration] * len(sides), language=language, finished=True))

    def recognise_stretch(
        self, path: Path, start: float, end: float, channel: int | None = None, progress: Progress = SILENT
    ) -> list[Utterance]:
        """The utterances between two seconds. In a two-channel call, `channel` chooses one side."""
        sides = sides_of(path)
        sides = tuple(side for side in sides if side.channel == channel) or sides
        language = self.options.language
        utterances: list[Utterance] = []
        for group in groups_of(phrases_of(path, sides, [start] * len(sides), end), start_small=False):
            found, language = self._recognised(path, sides, group, language)
            utterances += found
            progress((group[-1].end - start) / (end - start))
        if not utterances and len(sides) == 1 and end - start <= _LONGEST_UNDETECTED:
            samples = read(path, rate=RATE, channel=sides[0].channel, start=start, end=end)
            if len(samples) > RATE / 10 and samples.any():
                whole = Phrase(0, round(start * RATE), samples, (start, start + len(samples) / RATE))
                utterances, _ = self._recognised(path, sides, [whole], language)
        return utterances

    def _loaded(self, device: str) -> Whisper:
        try:
            return Whisper(self._model.folder, device, self._threads)
        except Exception as error:  # The tokenizer's loader raises nothing narrower.
            if device != "cpu":
                return self._loaded("cpu")
            raise damaged(self._model, error) from None

    def _recognised(
        self, path: Path, sides: Sequence[Side], group: Sequence[Phrase], language: str
    ) -> tuple[list[Utterance], str]:
        """The group's utterances, and the language if it is known by then."""
        utterances: list[Utterance] = []
        try:
            for side in sorted({phrase.side for phrase in group}):
                found, language = self._window(path, sides, [own for own in group if own.side == side], language)
                utterances += found
        except RuntimeError:
            if self.device == "cpu":
                raise
            self._whisper = self._loaded("cpu")  # A missing CUDA library shows only now, and so does too little memory.
            return self._recognised(path, sides, group, language)
        return sorted(utterances, key=lambda utterance: utterance.start or 0.0), language

    def _window(
        self, path: Path, sides: Sequence[Side], phrases: Sequence[Phrase], known: str
    ) -> tuple[list[Utterance], str]:
        whisper = self._whisper
        states = whisper.encode(packed(phrases).samples)
        language, is_sure = self._language(states, known)
        tokenizer = whisper.tokenizer(language)
        context = context_of(self.options, tokenizer)
        utterances: list[Utterance] = []
        for heard in hear(whisper, tokenizer, context, phrases, states):
            cut_as = language if language in LANGUAGES else detect_language("".join(p.text for p in heard.pieces))
            network = network_of(heard.pieces, alternatives_of(whisper, tokenizer, context, heard), cut_as)
            empty = replace(empty_utterance(path, sides, heard.phrase), language=cut_as)
            utterances += filled(empty, network, heard.phrase.start - heard.span[0], cut_as)
        return utterances, language if is_sure else ""

    def _language(self, states: Samples, known: str) -> tuple[str, bool]:
        """The window's language, and whether it is sure enough to stand for the rest of the recording."""
        if not self._whisper.is_multilingual:
            if known not in ("", ENGLISH):
                raise StudioError(Message("the model {0} knows only English; choose another", self._model.name))
            return ENGLISH, True
        if known:
            return known, True
        chances = self._whisper.languages(states)
        likeliest = max(chances, key=chances.__getitem__)
        if chances[likeliest] >= _SURE_LANGUAGE:
            return likeliest, True
        return max(LANGUAGES, key=chances.__getitem__), False
