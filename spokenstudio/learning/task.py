"""What every task declares about itself. Light enough for the window to import: no learner is loaded here."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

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
                raise StudioError(Message("the setting '{0}' must be on or off, not '{1}'", self.name, given))
            return text in ("on", "true", "yes")
        try:
            value = type(self.default)(given)
        except ValueError:
            raise StudioError(
                Message("the setting '{0}' must be a number like {1}, not '{2}'", self.name, self.default, given)
            ) from None
        if self.choices and value not in self.choices:
            raise StudioError(
                Message("the setting '{0}' must be one of {1}, not '{2}'", self.name, ", ".join(self.choices), given)
            )
        if self.bounds and not self.bounds[0] <= float(value) <= self.bounds[1]:
            raise StudioError(
                Message("the setting '{0}' must be from {1} to {2}", self.name, self.bounds[0], self.bounds[1])
            )
        return value


ENCODER = Option(
    "encoder", "off", "A pretrained model whose vectors are added to the features: off, on, a name or a folder."
)


@dataclass(frozen=True)
class Settings:
    """All that a model is trained with, besides the utterances. Plain JSON values, kept in its file."""

    method: str
    options: Mapping[str, Any]  # Every option of the task, by name.
    numeric_labels: tuple[str, ...] = ()
    terms: Mapping[str, str] = field(default_factory=dict)  # A term list: each term's label.
    kinds: Mapping[str, str] = field(default_factory=dict)  # Of the labels that have one; see `corpus.label_kinds`.
    # Each label's colour, key, meaning and so on, for a project that starts from the model. Training ignores them.
    label_details: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)


@dataclass(frozen=True)
class Task:
    name: str
    layers: tuple[str, ...]  # The decisions that it learns from and suggests.
    methods: tuple[str, ...]  # The default first.
    model: str  # "module:class", which `learning.model.model_class` imports.
    options: tuple[Option, ...] = ()
    # How many utterances on each side a model needs to see; None for the whole document.
    context: int | None = 0
    learns_unlabelled: bool = False  # Whether training wants every utterance, not only those near a decision.
    # Options, and perhaps "method", that a trained model can simply be told, so that changing them needs no training.
    decoding_options: tuple[str, ...] = ()

    @property
    def pinned_setting(self) -> str:
        """The project's setting for the number of the stored model that the person has gone back to."""
        return f"{self.name}.pinned"

    @property
    def start_setting(self) -> str:
        """The project's setting for the file of the model from which training goes on."""
        return f"{self.name}.start"

    def settings(self, method: str | None = None, given: Mapping[str, OptionValue] | None = None) -> Settings:
        if method not in (None, *self.methods):
            raise StudioError(
                Message("'{0}' is not a method for {1}; choose one of {2}", method, self.name, ", ".join(self.methods))
            )
        known = {option.name: option for option in self.options}
        options = {name: option.default for name, option in known.items()}
        for name, value in (given or {}).items():
            if name not in known:
                raise StudioError(
                    Message(
                        "'{0}' is not a setting for {1}; there are: {2}", name, self.name, ", ".join(known) or "none"
                    )
                )
            options[name] = known[name].parse(value)
        return Settings(method or self.methods[0], options)
