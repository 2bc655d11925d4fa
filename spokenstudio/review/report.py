"""An evaluation as one HTML page that needs nothing else. Everything that a user wrote is escaped."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape

from spokenstudio.review.findings import CurvePoint, Evaluation, Score

_SCHEMES = {
    "held-out": "on the documents set aside for testing",
    "documents": "by cross-validation over documents",
    "parts": "by cross-validation over parts of the one document",
}
_MISTAKES_SHOWN = 200
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1b2230; max-width: 60em; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; margin-bottom: 1em; }
th, td { padding: .2em .7em; border-bottom: 1px solid #dde1e8; text-align: left; }
td.number { text-align: right; font-variant-numeric: tabular-nums; }
.warning { background: #fde9df; padding: .6em 1em; border-radius: 6px; }
svg text { font-size: 11px; fill: #5d6779; }
"""
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7")


def html_report(
    title: str,
    evaluation: Evaluation,
    curve: Sequence[CurvePoint] = (),
    methods: Mapping[str, list[Score]] | None = None,
) -> str:
    summary = (
        f"{evaluation.task}, method {evaluation.method}, {_SCHEMES[evaluation.scheme]}: {evaluation.utterances:,}"
        f" utterances, {evaluation.complete:,} of them complete. Unknown places are not scored."
    )
    parts = [f"<h1>{escape(title)}</h1><p>{escape(summary)}</p>"]
    if not evaluation.is_meaningful:
        parts.append("<p class='warning'>Too little is complete for these figures to mean much.</p>")
    header = ("", "Precision", "Recall", "F", "95% from", "to", "Right", "Suggested", "Decided")
    parts += [
        "<h2>Scores</h2>",
        _table(header, ((score.value or score.layer, *score[2:]) for score in evaluation.scores)),
    ]
    for layer in dict.fromkeys(score.layer for score in evaluation.scores):
        cells = Counter((o.value or "", o.suggested or "") for o in evaluation.outcomes if o.layer == layer)
        values = sorted({value for cell in cells for value in cell})
        rows = ((decided or "nothing", *(cells[decided, value] for value in values)) for decided in values)
        parts += [
            f"<h2>Confusions: {escape(layer)}</h2>",
            _table(("Decided \\ suggested", *(v or "nothing" for v in values)), rows),
        ]
    reliability = {
        "accuracy": [(bin_.confidence, bin_.accuracy) for bin_ in evaluation.calibration],
        "ideal": [(0.0, 0.0), (1.0, 1.0)],
    }
    parts += ["<h2>Calibration</h2>", _plot(reliability, "confidence", 1)]
    if curve:
        lines: dict[str, list[tuple[float, float]]] = {}
        for point in curve:
            for score in point.scores:
                lines.setdefault(f"F, {score.layer}", []).append((point.decisions, score.f1))
        parts += ["<h2>Learning curve</h2>", _plot(lines, "decisions", max(curve[-1].decisions, 1))]
    if methods:
        compared = ((f"{method}: {score.layer}", *score[2:]) for method, scores in methods.items() for score in scores)
        parts += ["<h2>Methods</h2>", _table(header, compared)]
    if evaluation.recognised:
        parts += [
            "<h2>On the recogniser's output</h2>",
            _table(list(evaluation.recognised), [list(evaluation.recognised.values())]),
        ]
    wrong = [o for o in evaluation.outcomes if o.value != o.suggested][:_MISTAKES_SHOWN]
    examples = (
        (o.document, o.id, f"{o.before}⟦{o.text}⟧{o.after}", o.value or "nothing", o.suggested or "nothing")
        for o in wrong
    )
    parts += ["<h2>Mistakes</h2>", _table(("Document", "Id", "Text", "Decided", "Suggested"), examples)]
    head = f"<meta charset='utf-8'><title>{escape(title)}</title><style>{_STYLE}</style>"
    return f"<!doctype html>\n<html lang='en'><head>{head}</head><body>\n" + "\n".join(parts) + "\n</body></html>\n"


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> str:
        if isinstance(value, str):
            return f"<td>{escape(value)}</td>"
        return f"<td class='number'>{value:{'.3f' if isinstance(value, float) else ','}}</td>"

    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>\n" for row in rows)
    return f"<table><tr>{''.join(f'<th>{escape(title)}</th>' for title in header)}</tr>\n{body}</table>"


def _plot(lines: Mapping[str, Sequence[tuple[float, float]]], x_title: str, x_limit: float) -> str:
    """A line plot as SVG, whose vertical axis runs from 0 to 1."""
    shapes = ["<path d='M40 10V210H400' fill='none' stroke='#aeb6c4'/>"]
    shapes += (f"<text x='12' y='{214 - 200 * y}'>{y}</text>" for y in (0, 0.5, 1))
    shapes.append(
        f"<text x='40' y='228'>0</text><text x='190' y='228'>{x_title}</text><text x='385' y='228'>{x_limit:,}</text>"
    )
    for number, (name, points) in enumerate(lines.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        placed = [(round(40 + 360 * x / x_limit), round(210 - 200 * y)) for x, y in points]
        path = " ".join(f"{x},{y}" for x, y in placed)
        stroke = f"stroke='{colour}' stroke-width='2' stroke-dasharray='9 {3 * number}'"
        shapes.append(f"<polyline points='{path}' fill='none' {stroke}/>")
        shapes += (f"<circle cx='{x}' cy='{y}' r='3' fill='{colour}'/>" for x, y in placed)
        shapes.append(f"<text x='412' y='{20 + 16 * number}' style='fill: {colour}'>{escape(name)}</text>")
    return f"<svg width='520' height='236' role='img'>{''.join(shapes)}</svg>"
