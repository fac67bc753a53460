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
from tables import Cells, beside_peer, require

AGREEMENT = 1e-5
WARM_UP_SIDE = 32

DIFFUSION = "F(u) = -diff(a(u) * diff(u, x), x) - diff(a(u) * diff(u, y), y)\n"
REACTION = "F(u) = -laplace(u) + 10 * exp(u)\nboundary = dirichlet(0)\nf = 0\n"
SINH = "F(u) = -laplace(u) + 20 * sinh(u)\nboundary = dirichlet(0)\nf = 50\n"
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


def peer_seconds(name: str, text: str, peer: Callable[[int], Array], side: int) -> float:
    """Returns the peer's time, if it finds the same solution."""
    peer(WARM_UP_SIDE)
    started = perf_counter()
    solution = peer(side)
    seconds = perf_counter() - started
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "peer.npy")
        np.save(path, solution)
        error = product.cold(f'{text}exact = file("{path.as_posix()}")\n', runs=1).error
    require(error is not None and error < AGREEMENT, f"{name}: the solutions differ by {error}")
    return seconds


def race(
    name: str, equation: str, peer: Callable[[int], Array], tool: str, side: int, least: int = 0
) -> Cells:
    text = on_square(equation, side, least)
    theirs = peer_seconds(name, text, peer, side)
    ours = product.warm(text, "1g")
    require(ours.status == "converged", f"{name}: {ours.status}")
    return [beside_peer(f"{name} on {side}², warm", ours.seconds, f"Newton with {tool}", theirs)]


ROWS: dict[str, Callable[[], Cells]] = {
    **{
        f"square-reaction-{side}": partial(
            race, "−Δu + 10·eᵘ = 0", REACTION, elliptic.reaction, "PyAMG", side
        )
        for side in (512, 1024)
    },
    "square-minimal": partial(
        race, "Minimal surface", MINIMAL_SURFACE, elliptic.minimal_surface, "sparse LU", 256
    ),
    "square-p-laplacian": partial(
        race, "p-Laplacian, p = 3,", P_LAPLACIAN, elliptic.p_laplacian, "sparse LU", 256
    ),
    "square-obstacle": partial(race, "Obstacle", OBSTACLE, elliptic.obstacle, "sparse LU", 256, -1),
}
