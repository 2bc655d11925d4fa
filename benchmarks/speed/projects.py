"""Projects of many sizes, made of news text cut into five-word utterances and labelled by rule."""

import json
import sys
from collections.abc import Iterator
from functools import cache
from itertools import cycle, islice
from pathlib import Path

from benchmarks.harness import corpus_path, load, timed
from benchmarks.speed.running import run_module, studio
from spokenstudio.corpus.tokenizer import Word, analyse
from spokenstudio.jobs import search
from spokenstudio.review.findings import Query

WORDS_AN_UTTERANCE, UTTERANCES_A_DOCUMENT = 5, 400
LABELS = {"人名": "PERSON", "地名": "PLACE"}


@cache
def pieces() -> list[tuple[str, list[Word], bool]]:
    """Each with its words, and whether it begins an article."""
    found = []
    for article in load("wikinews/articles"):
        words = analyse(article.text, "ja")
        for first in range(0, len(words) - WORDS_AN_UTTERANCE + 1, WORDS_AN_UTTERANCE):
            own = words[first : first + WORDS_AN_UTTERANCE]
            moved = [word._replace(start=word.start - own[0].start, end=word.end - own[0].start) for word in own]
            found.append((article.text[own[0].start : own[-1].end], moved, first == 0))
    return found


def write_corpus(path: Path, count: int, labelled_every: int) -> Path:
    with path.open("w", encoding="utf-8") as file:
        for number, (text, words, is_first) in enumerate(islice(cycle(pieces()), count)):
            document, at = divmod(number, UTTERANCES_A_DOCUMENT)
            record = {"document": f"call-{document}", "id": str(at), "speaker": "AB"[at // 4 % 2], "text": text}
            record |= {"start": 2.0 * at, "end": 2.0 * at + 1.7}
            if document % labelled_every == 0:
                ends = {"助詞": "bunsetsu", "補助記号": "sentence"}
                record |= {
                    "entities": [
                        [*word[:2], LABELS[word.entry.pos[2]]] for word in words if word.entry.pos[2] in LABELS
                    ],
                    "boundaries": [
                        [word.end, ends[word.entry.pos[0]], "yes"] for word in words if word.entry.pos[0] in ends
                    ],
                    "topic_start": is_first,
                    "complete": ["entities", "bunsetsu", "sentence"],
                }
            file.write(json.dumps(record, ensure_ascii=False) + "\n")
    return path


def probe(*arguments: object) -> tuple[dict[str, float], float]:
    run = run_module("benchmarks.speed.window", *arguments)
    if not (lines := [line for line in run.output.splitlines() if line.startswith("{")]):
        sys.exit(f"The window gave no figures:\n{run.output}")
    return json.loads(lines[-1]), run.megabytes


def make_gsd_project(folder: Path, project: Path) -> None:
    """Two labelled documents, and one called `fresh` to annotate."""
    studio("import", project, *(corpus_path(f"gsd/{name}") for name in ("half", "rest")))
    (folder / "fresh.txt").write_text("\n".join(utterance.text for utterance in load("gsd/test")), encoding="utf-8")
    studio("import", project, folder / "fresh.txt")


def window_rows(folder: Path) -> Iterator[list[object]]:
    figures, _ = probe(folder, "start")
    yield ["Start to a usable window", f"{figures['start']:.2f} s"]
    make_gsd_project(folder, folder / "gsd")
    figures, _ = probe(folder, "edit", folder / "gsd", "fresh")
    yield ["Edit to fresh suggestions on screen, gsd half + rest, 95th percentile", f"{figures['latency']:.0f} ms"]
    yield ["Longest pause of the window meanwhile, with training running", f"{figures['pause']:.0f} ms"]
    turns = load("qmsum/academic.val")
    lines = (json.dumps({"text": turn.text, "speaker": "ABC"[at % 3]}) for at, turn in enumerate(turns[:2000]))
    (folder / "meeting.jsonl").write_text("\n".join(lines), encoding="utf-8")
    studio("import", folder / "meeting", folder / "meeting.jsonl")
    figures, _ = probe(folder, "drag", folder / "meeting")
    measured = ", ".join(f"`{method}` {milliseconds:.0f} ms" for method, milliseconds in figures.items())
    yield ["A drag of the threshold over 2,000 turns, 95th percentile", measured]


def _entity_rows(folder: Path, project: Path, count: int, labelled_every: int) -> Iterator[list[object]]:
    imported = studio("import", project, write_corpus(folder / "large.jsonl", count, labelled_every))
    words = count * WORDS_AN_UTTERANCE // 10**6
    yield [f"{words} million words in {count:,} utterances: import", f"{imported.seconds:.0f} s"]
    figures, megabytes = probe(folder, "edit", project, "call-501")
    yield ["… open", f"{figures['open']:.2f} s"]
    yield ["… the window's process", f"{megabytes:.0f} MB"]
    yield ["… a frame of scrolling, 95th percentile", f"{figures['frame']:.1f} ms"]
    yield ["… edit to fresh suggestions, 95th percentile", f"{figures['latency']:.0f} ms"]
    yield ["… longest pause of the window meanwhile", f"{figures['pause']:.0f} ms"]


def huge_rows(folder: Path) -> Iterator[list[object]]:
    return _entity_rows(folder, folder / "huge", 4_000_000, labelled_every=100)


def large_rows(folder: Path) -> Iterator[list[object]]:
    project = folder / "large"
    yield from _entity_rows(folder, project, 400_000, labelled_every=10)
    for task in ("boundaries", "topics", "fillers"):
        figures, _ = probe(folder, "edit", project, "call-501", task)
        measured = f"{figures['latency']:.0f} ms, pause {figures['pause']:.0f} ms"
        yield [f"… the same two for {task}", measured]
    figures, _ = probe(folder / "afresh", "switch", project)
    measured = ", ".join(f"{view} {milliseconds:.0f} ms" for view, milliseconds in figures.items())
    yield ["… the pause when a view is first shown", measured]
    _, preparing = timed(lambda: search.prepare(project))
    queries = (Query("の"), Query("ﾄｳｷｮｳ"), Query("どこにもない語"), Query("[0-9]+年[0-9]+月31日", is_regex=True))
    slowest = max(timed(lambda query=query: search.search(project, "entities", query, 100))[1] for query in queries)
    measured = f"{slowest * 1000:.0f} ms, after {preparing:.1f} s of reading when the panel first opens"
    yield ["… a search's first hits, the slowest of four", measured]


def scaling_rows(folder: Path) -> Iterator[list[object]]:
    runs: dict[str, list[tuple[float, float]]] = {}
    for count in (8_000, 80_000):
        project, corpus = folder / f"scale-{count}", write_corpus(folder / "scale.jsonl", count, labelled_every=4)
        commands = {"import": ("import", project, corpus), "export": ("export", project, folder / "out.jsonl")}
        for task in ("entities", "boundaries", "topics", "lm"):
            commands[f"train {task}"] = ("train", project, "--task", task, "--output", folder / "model")
            use = ("evaluate",) if task == "lm" else ("predict", "--output", folder / "out.jsonl")
            commands[f"{use[0]} {task}"] = (*use, folder / "model", corpus)
        for name, command in commands.items():
            runs.setdefault(name, []).append(studio(*command)[:2])
    for name, (small, large) in runs.items():
        measured = (
            f"time ×{large[0] / small[0]:.1f} ({large[0]:.0f} s), memory ×{large[1] / small[1]:.1f} ({large[1]:.0f} MB)"
        )
        yield [f"From 40,000 to 400,000 words: {name}", measured]
