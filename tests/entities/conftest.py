import re

import pytest

from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decision import ENTITIES, NO, Decision, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file


def sample(name):
    return [u for path in sorted((SAMPLES / name).glob("*.jsonl")) for u in read_file(path).utterances]


@pytest.fixture(scope="session")
def recipes():
    """The complete ones: those to train on, and those to test on."""
    complete = [utterance for utterance in sample("recipes") if utterance.is_complete(ENTITIES)]
    return complete[:-12], complete[-12:]


@pytest.fixture(scope="session")
def calls():
    return sample("call-centre")


@pytest.fixture
def tagged():
    """An utterance from text such as "[東京|LOC][へ|]行く", in which an empty label is outside."""

    def tagged(markup, is_complete=False, **fields):
        text, decisions = "", [completion(ENTITIES)] if is_complete else []
        for words, label, plain in re.findall(r"\[(.+?)\|(.*?)\]|(.)", markup):
            if words:
                decisions.append(Decision(ENTITIES, len(text), len(text + words), label or NO))
            text += words + plain
        return Utterance(text, **fields).with_decisions(decisions)

    return tagged
