"""The command that lists, downloads and removes pretrained models."""

from enum import StrEnum
from typing import Annotated

import typer

from spokenstudio.cli.arguments import AsJson
from spokenstudio.cli.console import print_json, print_table, progress_bar, remark
from spokenstudio.errors import StudioError
from spokenstudio.pretrained.catalogue import KNOWN_MODELS, size_text

_ALIASES = ", ".join(model.alias for model in KNOWN_MODELS)


class Action(StrEnum):
    LIST = "list"
    DOWNLOAD = "download"
    REMOVE = "remove"
    CLEAR_CACHE = "clear-cache"


def models(
    action: Annotated[Action, typer.Argument(metavar="[list|download|remove|clear-cache]")] = Action.LIST,
    name: Annotated[
        str | None, typer.Argument(help=f"One of {_ALIASES}; a Hugging Face name, perhaps NAME@REVISION; or a folder.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List, download or remove the pretrained models: Whisper and text encoders."""
    from spokenstudio.jobs import pretrained

    pretrained.remove_drafts()
    if action in (Action.LIST, Action.CLEAR_CACHE) and name is not None:
        raise StudioError(f"`models {action}` takes no name")
    if action is Action.LIST:
        _list(as_json)
    elif action is Action.CLEAR_CACHE:
        pretrained.clear_vector_cache()
        remark(["Cleared the vector cache."])
    elif name is None:
        raise StudioError(f"`models {action}` needs a model's name, such as {_ALIASES}")
    elif action is Action.REMOVE:
        remark(f"Removed {model.pinned_name}." for model in pretrained.remove_model(name))
    else:
        if size := pretrained.download_size(name):
            remark([f"Downloading {size_text(size)} from huggingface.co."])
        with progress_bar("Preparing the model") as progress:
            model = pretrained.fetch_model(name, None, progress)
        remark([f"{model.name} is ready, and takes {size_text(model.size)} in {model.folder}."])


def _list(as_json: bool) -> None:
    from spokenstudio.pretrained.listing import listed_models
    from spokenstudio.pretrained.store import store_folder
    from spokenstudio.pretrained.vector_cache import VectorCache

    listed, cache = listed_models(), VectorCache()
    if as_json:
        print_json([model._asdict() for model in listed])
        return
    print_table(
        ("Model", "Short name", "Kind", "State"),
        (
            (
                *(model.name, model.alias, model.kind),
                f"ready, {size_text(model.size)}, revision {model.revision[:12]}"
                if model.is_ready
                else f"{size_text(model.size)} to download",
            )
            for model in listed
        ),
    )
    remark(
        [
            f"Models are kept in {store_folder()}.",
            f"The vector cache, {cache.path}, takes {size_text(cache.size())} of at most {size_text(cache.limit)}.",
        ]
    )
