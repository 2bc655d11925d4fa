from typing import NamedTuple

import pytest

from spokenstudio.cli.main import main


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def studio(capsys):
    """Run a command in this process. It must succeed unless another `code` is expected."""

    def studio(*arguments, code=0):
        with pytest.raises(SystemExit) as ending:
            main([str(argument) for argument in arguments])
        outcome = Outcome(ending.value.code, *capsys.readouterr())
        assert outcome.code == code, outcome.err
        return outcome

    return studio
