import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from spokenstudio.errors import StudioError
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.pretrained.fetching import fetch

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session", autouse=True)
def model_store(tmp_path_factory):
    """No test sees the user's pretrained models."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPOKENSTUDIO_MODELS", str(tmp_path_factory.mktemp("models")))
        yield


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("needs the public corpora in a `shared` folder beside the checkout")
    return SHARED


@pytest.fixture(scope="session")
def whisper_tiny(model_store):
    try:
        return fetch("tiny", ModelKind.WHISPER)
    except StudioError as error:
        pytest.skip(f"needs openai/whisper-tiny: {error}")


@pytest.fixture
def write(tmp_path):
    """Make a file of exactly these characters or bytes."""

    def write(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write
