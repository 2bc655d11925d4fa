"""How good the best path of a built network is, and how long building takes: python -m benchmarks.networks"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from benchmarks.harness import SHARED, load, print_table, timed
from spokenstudio.corpus.error_rate import ErrorCounts, character_errors, total_errors, word_errors
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file

TUNED_ON = 1500  # The first utterances of commonvoice, which has no training part.

Measure = Callable[[str, str], ErrorCounts]


def error_row(name: str, heard: Sequence[Utterance], said: Sequence[Utterance], measure: Measure) -> list[object]:
    references = {(utterance.document, utterance.id): utterance.text for utterance in said}

    def percent(text_of: Callable[[Utterance], str]) -> float:
        return 100 * total_errors(measure(text_of(u), references[u.document, u.id]) for u in heard).rate

    systems = [percent(lambda u, rank=rank: u.hypotheses[rank].text) for rank in range(len(heard[0].hypotheses))]
    return [name, len(heard), *(f"{rate:.2f}%" for rate in (systems[0], min(systems), percent(lambda u: u.text)))]


def error_rows() -> Iterator[list[object]]:
    heard, seconds = timed(lambda: load("earnings/test.asr"))
    row = error_row("earnings/test, words", heard, load("earnings/test"), partial(word_errors, language="en"))
    yield [*row, "18.3%", f"{seconds:.1f} s"]
    heard, seconds = timed(lambda: load("commonvoice/asr"))
    said = load("commonvoice/reference")
    yield [*error_row("commonvoice, characters", heard, said, character_errors), "8.3%", f"{seconds:.1f} s"]
    yield [*error_row("its part not tuned on", heard[TUNED_ON:], said, character_errors), "", ""]


def main() -> None:
    header = ("Data", "Utterances", "First hypothesis", "Best recogniser", "Best path", "Target", "Read in")
    print_table(header, error_rows())
    reading, seconds = timed(lambda: read_file(SHARED / "formats/pocketsphinx/austen-0880.slf"))
    row = ("pocketsphinx/austen-0880.slf", len(reading.utterances[0].network), f"{seconds:.2f} s", "1 s")
    print_table(("Lattice", "Slots", "Read in", "Target"), [row])


if __name__ == "__main__":
    main()
