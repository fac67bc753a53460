"""What a user waits for who has typed a formula and no settings."""

import os
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from scipy.signal import lfilter

import product
import squares
from tables import Cells, Table, ratio, require, time

PAIRS = 5
LAG = 12
MILLION_UNKNOWNS = """x = grid(0, 1, 1000000)
F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
exact = sin(2 * pi * x)
noise = simulate(1%, seed = 1)
"""


@contextmanager
def logged(rows: int) -> Iterator[str]:
    """Gives the operator file for ramps and holds behind a slow probe, logged to one decimal."""
    times = np.linspace(0, 300, rows)
    rise = np.interp(times, [0, 20, 70, 140, 170, 220, 300], [0, 0, 120, 120, 200, 200, 40])
    decay = np.exp(-times[1] / LAG)
    seen = lfilter([(1 - decay) / 2] * 2, [1, -decay], rise)
    readings = np.round(20 + seen + np.random.default_rng(1).normal(0, 0.3, rows), 1)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv").as_posix()
        np.savetxt(path, np.c_[times, readings], "%.12g", ",")
        yield (
            f't = nodes(file("{path}", column = 1))\nf = file("{path}", column = 2)\n'
            f"F(u) = 20 + integral(exp(-(t - s) / {LAG}) / {LAG} * (u(s) - 20), s, 0, t)\n"
        )


def beside_baseline(name: str, text: str) -> list[str]:
    """Takes turns with the launcher that BASELINE names, so that both meet the same machine."""
    baseline = os.environ.get("BASELINE")
    launchers = [product.ROOT / "meq", *([Path(baseline)] if baseline else [])]
    turns = [[product.cold(text, runs=1, launcher=one) for one in launchers] for _ in range(PAIRS)]
    require(turns[0][0].status == "converged", f"{name}: {turns[0][0].status}")
    ours, *others = (statistics.median(run.seconds for run in runs) for runs in zip(*turns))
    if not others:
        return [name, time(ours), "", "", ""]
    gain = others[0] / ours
    return [name, time(ours), time(others[0]), ratio(gain, gain >= 1.5), "1.5×"]


def cold() -> Cells:
    with logged(601) as text:
        return [
            beside_baseline("A logger's 601 rows", text),
            beside_baseline("The paper's equation, 10⁶ unknowns", MILLION_UNKNOWNS),
        ]


def answer(name: str, text: str) -> list[str]:
    run = product.warm(text)
    require(run.status == "converged", f"{name}: {run.status}")
    return [
        name,
        time(run.seconds),
        time(run.untold) + ("" if run.untold <= 0.25 else " (short)"),
        time(run.unasked) + ("" if run.unasked <= 0.2 else " (short)"),
    ]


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


TABLES = [
    Table(
        "No settings, cold JVM",
        ["Problem", "Solver", "Baseline", "Faster by", "Target"],
        {"waiting-cold": cold},
    ),
    Table(
        "No settings, warm",
        ["Problem", "Time", "Longest without a report (0.25 s)", "Longest until a cancel (0.2 s)"],
        {"waiting-warm": warm},
    ),
]
