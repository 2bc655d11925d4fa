"""The catalogue and the store as one list for people to read."""

from typing import NamedTuple

from spokenstudio.pretrained.catalogue import KNOWN_MODELS, ModelKind
from spokenstudio.pretrained.store import stored_models


class ListedModel(NamedTuple):
    name: str
    alias: str
    kind: ModelKind
    is_ready: bool
    size: int  # Bytes on disk if it is ready, and otherwise to download.
    revision: str


def listed_models() -> list[ListedModel]:
    """The known models in the catalogue's order, then the others in the store."""
    aliases = {known.name: known.alias for known in KNOWN_MODELS}
    listed = [
        ListedModel(model.name, aliases.get(model.name, ""), model.kind, True, model.size, model.revision)
        for model in stored_models()
    ]
    ready = {model.name for model in listed}
    listed += (
        ListedModel(known.name, known.alias, known.kind, False, known.download_bytes, "")
        for known in KNOWN_MODELS
        if known.name not in ready
    )
    order = {name: at for at, name in enumerate(aliases)}
    return sorted(listed, key=lambda model: order.get(model.name, len(order)))
