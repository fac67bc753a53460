"""What all measurements share: their tables, and how a figure is written."""

from collections.abc import Callable
from dataclasses import dataclass

Cells = list[list[str]]


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: dict[str, Callable[[], Cells]]


def require(condition: bool, problem: str) -> None:
    """A time counts only for the work that it claims."""
    if not condition:
        raise RuntimeError(problem)


def time(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1000:.3g} ms"


def ratio(value: float) -> str:
    return f"{value:.3g}×"


def beside_peer(work: str, ours: float, peer: str, theirs: float) -> list[str]:
    return [work, time(ours), peer, time(theirs), ratio(theirs / ours)]
