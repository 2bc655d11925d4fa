"""The recommended encoder: its speed, and what it adds to training and to an edit. It is downloaded if need be."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest.mock import patch

from benchmarks.harness import load
from benchmarks.speed import projects
from benchmarks.speed.running import studio
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import by_document
from spokenstudio.learning.model import model_class
from spokenstudio.learning.word_attributes import memory
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, OFF, RECOMMENDED_ENCODER
from spokenstudio.pretrained.conversion import LEAST_LAYERS
from spokenstudio.pretrained.encoder import load_encoder
from spokenstudio.pretrained.fetching import fetch
from spokenstudio.pretrained.store import FOLDER_VARIABLE
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS

TRAINING = {"entities": ("gsd/half", "gsd/rest"), "boundaries": ("jcre3/train",), "topics": ("qmsum/committee.val",)}


@contextmanager
def with_own_cache(folder: Path) -> Iterator[str]:
    """The encoder's name, while its vectors go to this run's folder."""
    name = str(fetch(RECOMMENDED_ENCODER).folder)
    with patch.dict(os.environ, {FOLDER_VARIABLE: str(folder / "vectors")}):
        yield name


def processor_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def throughput_rows(folder: Path, share: float, torch_python: str | None) -> Iterator[list[object]]:
    with with_own_cache(folder) as name:
        encoder = load_encoder(name)
        encoder.threads = 1
        encoder.word_vectors(["Load the model."], [[]])
        for corpus in ("gsd/test", "earnings/test"):
            utterances = load(corpus)[: max(int(500 * share), 10)]
            utterances = list({utterance.text: utterance for utterance in utterances}.values())
            texts, spans = [u.text for u in utterances], [word_spans(u) for u in utterances]
            words = sum(map(len, spans))
            fresh, cached = (processor_seconds(partial(encoder.word_vectors, texts, spans)) for _ in range(2))
            measured = f"{words / fresh:,.0f} words/s, and {words / cached:,.0f} from the cache"
            if torch_python:
                (folder / "texts.json").write_text(json.dumps(texts), encoding="utf-8")
                peer = Path(__file__).with_name("transformers_peer.py")
                command = [torch_python, "-P", peer, RECOMMENDED_ENCODER, str(LEAST_LAYERS), folder / "texts.json"]
                output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
                measured += f"; Transformers on PyTorch {words / json.loads(output.splitlines()[-1]):,.0f}"
            yield [f"Encoding {words:,} words of {corpus} on one core", measured]


def training_rows(folder: Path, share: float) -> Iterator[list[object]]:
    with with_own_cache(folder) as name:
        for task_name, corpora in TRAINING.items():
            task, utterances = TASKS[task_name], load(*corpora)
            if ENCODER_SETTING not in task.settings().options:
                continue
            passages = list(by_document(utterances[: int(len(utterances) * share)]))
            seconds = []
            for setting in (name, OFF, name):  # The first fills the cache.
                memory.clear()
                settings = task.settings(given={ENCODER_SETTING: setting})
                seconds.append(processor_seconds(partial(model_class(task).train, passages, settings)))
            first, plain, cached = seconds
            measured = f"{cached:.1f} s against {plain:.1f} s: ×{cached / plain:.2f}; {first:.0f} s the first time"
            yield [f"Training {task_name} on {' + '.join(corpora)} with cached vectors, and without", measured]


def editing_rows(folder: Path, share: float) -> Iterator[list[object]]:
    count = int(400_000 * share)
    small, large = folder / "encoded-gsd", folder / "encoded-large"
    studio("import", large, projects.write_corpus(folder / "large.jsonl", count, labelled_every=10))
    document = f"call-{count // projects.UTTERANCES_A_DOCUMENT // 20 * 10 + 1}"
    words = f"{count * projects.WORDS_AN_UTTERANCE:,} words"
    cases = [(words, large, document), (f"{words}, boundaries", large, document, "boundaries")]
    if share >= 1:
        projects.make_gsd_project(folder, small)
        cases.insert(0, ("gsd half + rest", small, "fresh"))
    with with_own_cache(folder) as name:
        for title, project, *arguments in cases:
            with Project(project) as opened, opened.edit("Choose the encoder") as edit:
                edit.put_setting(ENCODER_SETTING, name)
            figures, _ = projects.probe(folder, "edit", project, *arguments)
            measured = (
                f"{figures['latency']:.0f} ms ({figures['work']:.0f} ms of the worker's processor time); "
                f"the encoder's model answered {figures['encoded']:.0%}; pause {figures['pause']:.0f} ms; "
                f"first suggestions after {figures['first']:.1f} s with nothing cached"
            )
            yield [f"Edit to fresh suggestions with the encoder, {title}, 95th percentile", measured]
