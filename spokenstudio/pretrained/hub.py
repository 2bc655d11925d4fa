"""Downloading from the Hugging Face hub: the only code in Spoken Studio that uses the network."""

import errno
import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# The client reads these when it is imported.
os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
os.environ.setdefault("HF_HUB_DISABLE_SYMLINKS_WARNING", "1")
os.environ.setdefault("HF_HUB_VERBOSITY", "error")

import huggingface_hub
from huggingface_hub import errors
from tqdm import tqdm

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.pretrained.catalogue import ModelName

_TIMEOUT_SECONDS = 30


@dataclass(frozen=True)
class Repository:
    """One revision of a model on the hub."""

    name: str
    revision: str
    files: dict[str, int | None]  # With their sizes, which a mirror may leave out.

    def cached(self, file: str) -> Path | None:
        """The file in the hub client's own cache, if another program has downloaded it."""
        path = huggingface_hub.try_to_load_from_cache(self.name, file, revision=self.revision)
        return Path(path) if isinstance(path, str) else None

    def size(self, file: str) -> int:
        if (size := self.files[file]) is not None:
            return size
        url = huggingface_hub.hf_hub_url(self.name, file, revision=self.revision)
        with _hub_errors(self.name):
            self.files[file] = size = huggingface_hub.get_hf_file_metadata(url, timeout=_TIMEOUT_SECONDS).size or 0
        return size

    def download(self, file: str, folder: Path, received: Callable[[int], None] = lambda _: None) -> Path:
        """Put a file into `folder`, calling `received` with the number of its bytes so far."""

        class Reporter(tqdm):  # type: ignore[misc]
            def __init__(self, *_: Any, **__: Any) -> None:
                super().__init__(file=io.StringIO(), disable=True)
                self.so_far = 0

            def update(self, n: float | None = 1) -> None:
                self.so_far += int(n or 0)
                received(self.so_far)

        with _hub_errors(self.name):
            return Path(
                huggingface_hub.hf_hub_download(
                    self.name, file, revision=self.revision, local_dir=folder, tqdm_class=Reporter
                )
            )


def look_up(wanted: ModelName) -> Repository:
    """The model on the hub; or, if that cannot be reached, as the client's own cache holds it."""
    try:
        return _ask_hub(wanted)
    except StudioError:
        config = huggingface_hub.try_to_load_from_cache(wanted.name, "config.json", revision=wanted.revision or None)
        files = list(Path(config).parent.iterdir()) if isinstance(config, str) else []
        if not any(file.suffix == ".safetensors" or file.name == "model.bin" for file in files):
            raise
        return Repository(wanted.name, files[0].parent.name, {file.name: file.stat().st_size for file in files})


def _ask_hub(wanted: ModelName) -> Repository:
    with _hub_errors(wanted.name):
        info = huggingface_hub.HfApi().model_info(
            wanted.name, revision=wanted.revision or None, files_metadata=True, timeout=_TIMEOUT_SECONDS
        )
    return Repository(wanted.name, info.sha or wanted.revision, {f.rfilename: f.size for f in info.siblings or ()})


@contextmanager
def _hub_errors(name: str) -> Iterator[None]:
    try:
        yield
    except errors.GatedRepoError:
        raise StudioError(
            Message("{0} is gated; accept its terms on huggingface.co and sign in with `hf auth login`", name)
        ) from None
    except (errors.RepositoryNotFoundError, errors.HFValidationError):
        raise StudioError(
            Message("{0} is neither a folder nor a model on huggingface.co; check the name", name)
        ) from None
    except errors.RevisionNotFoundError:
        raise StudioError(Message("huggingface.co does not have that revision of {0}", name)) from None
    except errors.OfflineModeIsEnabled:
        raise StudioError(Message("{0} cannot be downloaded while HF_HUB_OFFLINE is set", name)) from None
    except Exception as error:  # The client lets through the errors of whichever HTTP library it has.
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EACCES, errno.EROFS):
            raise
        if "no space left" in str(error).lower():
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from None
        reason = (str(error).strip() or type(error).__name__).splitlines()[0][:120]
        raise StudioError(
            Message(
                "{0} could not be downloaded from huggingface.co ({1}); check the connection and try again, "
                "or copy the model from another machine and give its folder",
                name,
                reason,
            )
        ) from None
