"""Where utterances lie in their document and its recording, read without building them."""

import json
import math
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from spokenstudio.project.project import Project


class Region(NamedTuple):
    """An utterance's times and speaker. Regions sort by time."""

    start: float
    end: float
    id: int
    speaker: str


def regions(project: Project, document: int, ids: Sequence[int] | None = None) -> list[Region]:
    """The regions of a document's timed utterances, or of those among `ids`. One without an end has no length."""
    query = "SELECT id, json_extract(body, '$.start', '$.end', '$.speaker') FROM utterances WHERE "
    if ids is None:
        rows = project.database.rows(query + "document = ?", document)
    else:
        condition = "id IN (SELECT value FROM json_each(?)) AND +document = ?"
        rows = project.database.rows(query + condition, json.dumps(list(ids)), document)
    fields = ((id_, *json.loads(packed)) for id_, packed in rows)
    return sorted(
        Region(start, max(end or start, start), id_, speaker or "")
        for id_, start, end, speaker in fields
        if start is not None
    )


def speakers(project: Project, document: int) -> dict[str, int | None]:
    """The names in a document, in order of first appearance, each with its channel if it keeps to one."""
    query = """
        SELECT speaker, CASE WHEN min(channel) = max(channel) AND typeof(min(channel)) = 'integer' THEN min(channel) END
        FROM (
            SELECT position, json_extract(body, '$.speaker') AS speaker,
                json_extract(body, '$.extra.channel') AS channel
            FROM utterances WHERE document = ?
        ) WHERE speaker != '' GROUP BY speaker ORDER BY min(position)
    """
    return dict(project.database.rows(query, document))


def predecessors(project: Project, document: int, ids: Sequence[int]) -> dict[int, int | None]:
    """For those of `ids` that are in the document, in its order: the utterance before each."""
    query = """
        SELECT id, (
            SELECT id FROM utterances WHERE document = u.document AND position < u.position
            ORDER BY position DESC LIMIT 1
        ) FROM utterances u WHERE id IN (SELECT value FROM json_each(?)) AND +document = ? ORDER BY position
    """
    return dict(project.database.rows(query, json.dumps(list(ids)), document))


def position_after(project: Project, document: int, id_: int | None, start: float | None = None) -> float:
    """A free position just after an utterance, or with None before all, for one that begins at `start`.

    Between timed neighbours it is in proportion to time: halving would use up a float's digits in fifty insertions.
    """
    select = "SELECT position, json_extract(body, '$.start') FROM utterances WHERE "
    before = project.database.rows(select + "id = ?", id_)
    low, earlier = before[0] if before else (-math.inf, None)
    after = project.database.rows(select + "document = ? AND position > ? ORDER BY position LIMIT 1", document, low)
    if not after:
        return float(low + 1 if before else 1)
    high, later = after[0]
    if not before:
        return float(high - 1)
    if start is None or earlier is None or later is None or not earlier < start < later:
        return float(low + high) / 2
    return float(low + (high - low) * (start - earlier) / (later - earlier))


def free_key(project: Project, document: int, wanted: str) -> str:
    """`wanted`, or if an utterance of the document has that id, `wanted-2` and so on."""
    keys = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(key for key in keys if not project.row_by_key(document, key))
