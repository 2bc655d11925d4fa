from pathlib import Path

import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.project.importing import import_utterances
from spokenstudio.project.project import Project


@pytest.fixture
def project(tmp_path):
    with Project.create(tmp_path / "私の project") as project:
        yield project


@pytest.fixture
def filled(tmp_path):
    """The folder of a closed project with 300 utterances."""
    with Project.create(tmp_path / "filled") as project:
        utterances = [Utterance(f"we flew to Kyoto on day {at}", "talk", str(at)) for at in range(300)]
        import_utterances(project, utterances, Path("talk.txt"))
    return project.folder
