"""What a user waits for who has typed a formula and no settings."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

import product
import squares
from peers import Array
from tables import Cells, Table, require, time

LAG = 12
MILLION_UNKNOWNS = """x = grid(0, 1, 1000000)
F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
exact = sin(2 * pi * x)
noise = simulate(1%, seed = 1)
"""


def lagged(signal: Array, step: float) -> Array:
    """Returns what a slow probe reads, for a step between samples in units of its time constant."""
    decay = np.exp(-step)
    return np.asarray(lfilter([(1 - decay) / 2] * 2, [1, -decay], signal))


@contextmanager
def logged(rows: int) -> Iterator[str]:
    """Gives the operator file for ramps and holds behind a slow probe, logged to one decimal."""
    times = np.linspace(0, 300, rows)
    rise = np.interp(times, [0, 20, 70, 140, 170, 220, 300], [0, 0, 120, 120, 200, 200, 40])
    seen = lagged(rise, times[1] / LAG)
    readings = np.round(20 + seen + np.random.default_rng(1).normal(0, 0.3, rows), 1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv").as_posix()
        np.savetxt(path, np.c_[times, readings], "%.12g", ",")
        yield (
            f't = nodes(file("{path}", column = 1))\nf = file("{path}", column = 2)\n'
            f"F(u) = 20 + integral(exp(-(t - s) / {LAG}) / {LAG} * (u(s) - 20), s, 0, t)\n"
        )


def answer(name: str, text: str) -> list[str]:
    run = product.warm(text)
    require(run.status == "converged", f"{name}: {run.status}")
    return [name, time(run.seconds), f"{run.first:.0%}", time(run.untold), time(run.unasked)]


def warm() -> Cells:
    cells = []
    for rows in (601, 1000, 10_000, 100_000):
        with logged(rows) as text:
            cells.append(answer(f"A logger's {rows:,} rows", text))
    return [
        *cells,
        answer("The paper's equation, 10⁶ unknowns", MILLION_UNKNOWNS),
        answer("−Δu + 10·eᵘ = 0, 1024²", squares.on_square(squares.REACTION, 1024)),
    ]


TABLE = Table(
    "No settings, warm",
    ["Problem", "Time", "First curve after", "Longest without a report", "Longest until a cancel"],
    {"waiting": warm},
)
