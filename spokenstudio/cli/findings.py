"""Printing findings in their context."""

from collections.abc import Sequence
from typing import Any

from spokenstudio.cli.console import print_json, print_table
from spokenstudio.corpus.decision import NO, YES
from spokenstudio.review.findings import Finding


def record_of(finding: Finding) -> dict[str, Any]:
    return {name: value for name, value in finding._asdict().items() if name not in ("row", "is_uncertain")}


def print_findings(found: Sequence[Finding], as_json: bool) -> None:
    def named(layer: str, value: str | None) -> str:
        return "" if value is None else f"no {layer}" if value == NO else layer if value == YES else value

    if as_json:
        print_json(list(map(record_of, found)))
    elif not found:
        print("Nothing found.")
    else:
        print_table(
            ("Document", "Id", "Context", "Decided", "Suggested", "Confidence", ""),
            (
                (
                    f.document,
                    f.id,
                    f"{f.before}⟦{f.text}⟧{f.after}",
                    named(f.layer, f.value),
                    named(f.layer, f.suggested),
                    f.confidence,
                    f.remark,
                )
                for f in found
            ),
        )
