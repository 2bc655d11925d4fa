"""What models do alike with passages: flatten them, choose from them, and cut them into batches."""

from collections.abc import Iterator, Sequence

from spokenstudio.corpus.utterance import Passage, Utterance


def utterances_of(passages: Sequence[Passage]) -> list[Utterance]:
    return [utterance for passage in passages for utterance in passage]


def batches(
    passages: Sequence[Passage], context: int | None, characters: int = 30_000
) -> Iterator[tuple[list[Passage], list[int]]]:
    """Passages of about so many characters, each with the flat indices of the utterances that are not mere context."""
    batch: list[Passage] = []
    wanted: list[int] = []
    count = size = 0
    for passage in passages:
        first = 0
        for last, utterance in enumerate(passage, 1):
            size += len(utterance.text) + 1
            if last < len(passage) and (size < characters or context is None):
                continue
            margin = min(first, context or 0)
            batch.append(passage[first - margin : last + (context or 0)])
            wanted += range(count + margin, count + margin + last - first)
            count += len(batch[-1])
            first = last
            if size >= characters:
                yield batch, wanted
                batch, wanted, count, size = [], [], 0, 0
    if batch:
        yield batch, wanted


def hidden(passages: Sequence[Passage], layers: Sequence[str]) -> list[Passage]:
    return [[utterance.without_layers(layers) for utterance in passage] for passage in passages]


def touched(passages: Sequence[Passage], layers: Sequence[str]) -> list[Utterance]:
    """The utterances with a decision on any of the layers."""
    return [utterance for utterance in utterances_of(passages) if utterance.is_touched(layers)]
