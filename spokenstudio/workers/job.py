"""A call that a worker process makes for its owner."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Generic, NamedTuple, ParamSpec, TypeVar

from spokenstudio.progress import Progress

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result", covariant=True)


class FunctionHandle(NamedTuple):
    """Names a function without importing it."""

    module: str
    name: str


class ModuleHandle:
    """Stands for a module that only a worker imports. Each attribute is a `FunctionHandle`."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> FunctionHandle:
        return FunctionHandle(self._module, name)


class Job(Generic[Result]):
    """A module-level function with its arguments, which mypy checks: `Job(live.suggest, folder, "entities", ids)`.

    The worker adds the `progress` argument. A generator's items reach the owner one by one, as partial results.
    """

    def __init__(
        self, function: Callable[Parameters, Result], /, *arguments: Parameters.args, **keywords: Parameters.kwargs
    ) -> None:
        module, name = function if isinstance(function, FunctionHandle) else (function.__module__, function.__name__)
        self.name = f"{module}:{name}"
        self.arguments = arguments
        self.keywords = keywords

    def run(self, progress: Progress) -> Result:
        return resolve_name(self.name)(*self.arguments, **self.keywords, progress=progress)
