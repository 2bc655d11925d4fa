import pytest

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import NO


@pytest.fixture(scope="session")
def said():
    """What the settled utterance says of each character that is not blank: a value, or None for unknown."""

    def said(utterance, layer="entities"):
        settled = settle(utterance)
        values = [NO if settled.is_complete(layer) else None] * len(settled.text)
        for mark in settled.marks(layer):
            values[mark.start : mark.end] = [mark.value] * (mark.end - mark.start)
        return [value for value, character in zip(values, settled.text, strict=True) if not character.isspace()]

    return said
