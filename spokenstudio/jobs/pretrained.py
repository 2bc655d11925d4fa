"""Downloading and removing pretrained models. The converter is imported only where it is needed."""

from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.pretrained.vector_cache import VectorCache
from spokenstudio.progress import SILENT, Progress


def download_size(name: str, progress: Progress = SILENT) -> int:
    from spokenstudio.pretrained import fetching

    return fetching.download_size(name)


def fetch_model(name: str, kind: ModelKind | None, progress: Progress = SILENT) -> store.StoredModel:
    """Have the model in the store, even one whose own folder could be used in place."""
    from spokenstudio.pretrained import fetching

    return fetching.keep_copy(fetching.fetch(name, kind, progress))


def remove_model(name: str, progress: Progress = SILENT) -> list[store.StoredModel]:
    return store.remove(name)


def remove_drafts(progress: Progress = SILENT) -> None:
    store.sweep()


def clear_vector_cache(progress: Progress = SILENT) -> None:
    VectorCache().clear()
