"""The notes that account for a file: what was not used, and how else it could be read."""

from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message


def notes_on(source: Source, format_: Format) -> list[str]:
    notes = list(source.notes)
    if unused := [_counted(things, *amount) for things, amount in source.unused.items()]:
        notes.append(Message("Not read: {0}.", unused))
    for taken, offered in source.choices:
        if taken.name not in source.options.read_as:
            notes += (
                Message("Read with {0}; --read-as {1} reads it with {2}.", taken.description, *other)
                for other in offered
                if other != taken
            )
    if not source.options.format:
        notes += (
            Message("Read as {0}; --format {1} would fit too.", format_.title, name) for name in source.other_formats
        )
    return list(dict.fromkeys(notes))


def _counted(things: str, count: int, line: int | None) -> str:
    if line is None:
        return Message("{0} ({1:,})", things, count)
    return Message("{0} ({1:,}, from line {2})", things, count, line)
