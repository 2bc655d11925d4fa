"""Messages for the user that can still be translated after their values are filled in."""

from collections.abc import Callable
from typing import Any, Self


class Message(str):
    """English text that keeps its template and arguments: `Message("has no tier '{0}'", name)`.

    A list is shown with commas. A translation writes `{0:t}` for an argument that is our own words, not the user's.
    """

    template: str
    arguments: tuple[Any, ...]

    def __new__(cls, template: str, *arguments: object) -> Self:
        plain = tuple(map(_plain, arguments))
        message = super().__new__(cls, template.format(*(", ".join(a) if isinstance(a, list) else a for a in plain)))
        message.template, message.arguments = template, plain
        return message

    def __reduce__(self) -> tuple[Callable[..., "Message"], tuple[Any, ...]]:
        return Message, (self.template, *self.arguments)


def _plain(argument: object) -> object:
    """An argument as a text, a number or a list of texts, so that it can be sent to another process."""
    if isinstance(argument, list):
        return [item if isinstance(item, Message) else str(item) for item in argument]
    return argument if isinstance(argument, Message | int | float) else str(argument)
