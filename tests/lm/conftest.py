import random

import pytest

from spokenstudio.corpus.decision import FILLERS, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.lm.model import LanguageModel
from spokenstudio.lm.task import TASK

SUBJECTS = {"farm": "cows hay barn goats", "bank": "loans rates debt fees", "port": "ships cranes docks tides"}


def spoken(text, **fields):
    """A word with a * before it is a marked filler."""
    words, marks = [], []
    for word in text.split():
        start = sum(len(earlier) + 1 for earlier in words)
        words.append(word.lstrip("*"))
        if word[0] == "*":
            marks.append(Decision(FILLERS, start, start + len(word) - 1, "filler"))
    return Utterance(" ".join(words), language="en", decisions=tuple(marks), **fields)


@pytest.fixture(scope="session")
def say():
    return spoken


@pytest.fixture(scope="session")
def talks():
    """Six documents on three subjects, which share their frames and their fillers."""
    choose = random.Random(0).choice
    frames = ("we *uh think the {} are fine", "*um so the {} and the {} are late", "we think *uh *um the {} are late")
    return [
        [
            spoken(
                choose(frames).format(*(choose(nouns.split()) for _ in "ab")),
                document=f"{subject}{number}",
                meta={"field": subject},
            )
            for _ in range(15)
        ]
        for subject, nouns in SUBJECTS.items()
        for number in range(2)
    ]


@pytest.fixture(scope="session")
def base_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("base") / "base.txt"
    path.write_text("The cows are in the field.\nThe rates are high. We think the ships are old.\nThe hay is dry.\n")
    return path


@pytest.fixture(scope="session")
def train():
    return lambda passages, method="style", **options: LanguageModel.train(passages, TASK.settings(method, options))
