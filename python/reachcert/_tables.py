"""Tables for a notebook. Names are only ever text in them."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any

from ._labels import name_of

_ITEMS_SHOWN = 40


def table(caption: str, headers: Sequence[str], rows: Collection[Sequence[object]]) -> str:
    body = [_row("td", row) for row in islice(rows, _ITEMS_SHOWN)]
    if len(rows) > _ITEMS_SHOWN:
        body.append(_row("td", [f"… {len(rows) - _ITEMS_SHOWN} more"]))
    return (
        # MathJax would take names with dollar signs for formulas.
        f'<table class="tex2jax_ignore mathjax_ignore"><caption>{_text(caption)}</caption>\n'
        f"<thead>{_row('th', headers)}</thead>\n<tbody>{''.join(body)}</tbody></table>\n"
    )


def _row(tag: str, cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _text(cell: object) -> str:
    # Imported here, since it loads a table of all entities.
    from html import escape

    return "-" if cell is None else escape(str(cell))


def set_text(states: Iterable[Any], count: int) -> str:
    """The first few of so many states, in braces."""
    names = list(map(name_of, islice(states, _ITEMS_SHOWN)))
    rest = [f"… {count - len(names)} more"] if count > len(names) else []
    return "{" + ", ".join(names + rest) + "}"
