"""Differential equations in a square, beside Newton's method in SciPy and PyAMG."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter

import numpy as np

import elliptic
import product
from peers import Array
from tables import Cells, Table, ratio, require, time

AGREEMENT = 1e-5
WARM_UP_SIDE = 32
MOST_GROWTH = 5

DIFFUSION = "F(u) = -diff(a(u) * diff(u, x), x) - diff(a(u) * diff(u, y), y)\n"
REACTION = "F(u) = -laplace(u) + 10 * exp(u)\nboundary = dirichlet(0)\nf = 0\n"
MINIMAL_SURFACE = (
    "a(u) = 1 / sqrt(1 + diff(u, x)^2 + diff(u, y)^2)\n"
    f"{DIFFUSION}boundary = dirichlet((sin(2 * pi * x) + x * cos(2 * pi * y)) / 2)\nf = 0\n"
)
P_LAPLACIAN = (
    f"a(u) = sqrt(diff(u, x)^2 + diff(u, y)^2)\n{DIFFUSION}boundary = dirichlet(0)\nf = 1\n"
)
OBSTACLE = (
    "F(u) = -laplace(u)\nbounds = obstacle(1 - x^2 - y^2, inf)\n"
    "boundary = dirichlet(0.75 - log(max(sqrt(x^2 + y^2), 0.5) / 0.5) / 2)\nf = 0\n"
)


def on_square(equation: str, side: int, least: int = 0) -> str:
    return f"x = grid({least}, 1, {side})\ny = grid({least}, 1, {side})\n{equation}"


def race(name: str, text: str, peer: Callable[[int], Array], side: int) -> tuple[float, float]:
    """Returns our time and the peer's, if both find the same solution."""
    peer(WARM_UP_SIDE)
    started = perf_counter()
    solution = peer(side)
    seconds = perf_counter() - started
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "peer.npy")
        np.save(path, solution)
        error = product.cold(f'{text}exact = file("{path.as_posix()}")\n', runs=1).error
    require(error is not None and error < AGREEMENT, f"{name}: the solutions differ by {error}")
    ours = product.warm(text, "1g")
    require(ours.status == "converged", f"{name}: {ours.status}")
    return ours.seconds, seconds


def row(name: str, side: int, times: tuple[float, float], tool: str, target: float) -> list[str]:
    ours, theirs = times
    gain = ratio(theirs / ours, theirs >= target * ours)
    return [name, f"{side}²", time(ours), f"{tool}, {time(theirs)}", gain, f"{target:g}×"]


def against_lu(name: str, equation: str, peer: Callable[[int], Array], least: int = 0) -> Cells:
    times = race(name, on_square(equation, 256, least), peer, 256)
    return [row(name, 256, times, "Sparse LU", 5)]


def against_multigrid() -> Cells:
    name = "−Δu + 10·eᵘ = 0"
    small, large = (race(name, on_square(REACTION, n), elliptic.reaction, n) for n in (512, 1024))
    growth = ratio(large[0] / small[0], large[0] <= MOST_GROWTH * small[0])
    return [
        row(name, 512, small, "PyAMG", 2),
        row(name, 1024, large, "PyAMG", 2),
        ["Growth between the two", "4×", growth, f"{large[1] / small[1]:.3g}×", "", "At most 5×"],
    ]


TABLE = Table(
    "Differential equations in a square, warm, `-Xmx1g`",
    ["Equation", "Nodes", "Solver", "Newton in Python", "Faster by", "Target"],
    {
        "square-reaction": against_multigrid,
        "square-minimal": partial(
            against_lu, "Minimal surface", MINIMAL_SURFACE, elliptic.minimal_surface
        ),
        "square-p-laplacian": partial(
            against_lu, "p-Laplacian, p = 3", P_LAPLACIAN, elliptic.p_laplacian
        ),
        "square-obstacle": partial(against_lu, "Obstacle", OBSTACLE, elliptic.obstacle, -1),
    },
)
