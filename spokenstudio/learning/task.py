"""What every task declares about itself. Light enough for the window to import: no learner is loaded here."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from spokenstudio.errors import StudioError

if TYPE_CHECKING:
    from spokenstudio.learning.model import Model

OptionValue = str | int | float | bool


class NothingToLearn(StudioError):
    """The decisions so far cannot train a model; the message says what is missing."""


@dataclass(frozen=True)
class Option:
    """One setting of a task, for `--set name=value` and for the window's settings."""

    name: str
    default: OptionValue
    help: str
    choices: tuple[str, ...] = ()
    bounds: tuple[float, float] | None = None
    is_path: bool = False

    def parse(self, given: OptionValue) -> OptionValue:
        text = str(given).lower()
        if isinstance(self.default, bool):
            if text not in ("on", "off", "true", "false", "yes", "no"):
                raise StudioError(f"the setting '{self.name}' must be on or off, not '{given}'")
            return text in ("on", "true", "yes")
        try:
            value = type(self.default)(given)
        except ValueError:
            raise StudioError(
                f"the setting '{self.name}' must be a number like {self.default}, not '{given}'"
            ) from None
        if self.choices and value not in self.choices:
            raise StudioError(f"the setting '{self.name}' must be one of {', '.join(self.choices)}, not '{given}'")
        if self.bounds and not self.bounds[0] <= float(value) <= self.bounds[1]:
            raise StudioError(f"the setting '{self.name}' must be from {self.bounds[0]} to {self.bounds[1]}")
        return value


@dataclass(frozen=True)
class Settings:
    """All that a model is trained with, besides the utterances. Plain JSON values, kept in its file."""

    method: str
    options: Mapping[str, Any]  # Every option of the task, by name.
    numeric_labels: tuple[str, ...] = ()
    terms: Mapping[str, str] = field(default_factory=dict)  # A term list: each term's label.


@dataclass(frozen=True)
class Task:
    name: str
    layers: tuple[str, ...]  # The decisions that it learns from and suggests.
    methods: tuple[str, ...]  # The default first.
    model: str  # "module:class", imported when it is first needed.
    options: tuple[Option, ...] = ()
    # How many utterances on each side a model needs to see; None for the whole document.
    context: int | None = 0
    learns_unlabelled: bool = False  # Whether training wants every utterance, not only those near a decision.
    # Options, and perhaps "method", that a trained model can simply be told, so that changing them needs no training.
    unlearnt: tuple[str, ...] = ()

    @property
    def pinned_setting(self) -> str:
        """The project's setting for the number of the stored model that the person has gone back to."""
        return f"{self.name}.pinned"

    @property
    def start_setting(self) -> str:
        """The project's setting for the file of the model from which training goes on."""
        return f"{self.name}.start"

    def model_class(self) -> "type[Model]":
        return resolve_name(self.model)

    def settings(self, method: str | None = None, given: Mapping[str, OptionValue] | None = None) -> Settings:
        if method not in (None, *self.methods):
            raise StudioError(f"'{method}' is not a method for {self.name}; choose one of {', '.join(self.methods)}")
        known = {option.name: option for option in self.options}
        options = {name: option.default for name, option in known.items()}
        for name, value in (given or {}).items():
            if name not in known:
                raise StudioError(f"'{name}' is not a setting for {self.name}; there are: {', '.join(known) or 'none'}")
            options[name] = known[name].parse(value)
        return Settings(method or self.methods[0], options)
