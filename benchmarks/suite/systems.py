"""Systems of a million equations, beside SciPy's df-sane."""

from collections.abc import Callable

import numpy as np

import peers
import product
from peers import Array
from tables import Cells, beside_peer, require

SIZE = 10**6
TOLERANCE = 1e-8
OPERATORS: dict[str, tuple[str, Callable[[Array], Array]]] = {
    "exp": ("exp(u) - 1", lambda u: np.exp(u) - 1),
    "sin": ("2 * u - sin(abs(u))", lambda u: 2 * u - np.sin(abs(u))),
    "tridiagonal": ("2 * u - u(i - 1) - u(i + 1) + exp(u) - 1", peers.tridiagonal),
}


def text(formula: str) -> str:
    return (
        f"i = index({SIZE})\nF(u) = {formula}\nf = F(sin(i / 100))\nstop = tolerance({TOLERANCE})\n"
    )


def race(formula: str, operator: Callable[[Array], Array]) -> Cells:
    ours = product.warm(text(formula))
    require(ours.status == "converged", f"{formula}: {ours.status}")
    theirs = peers.df_sane(operator, SIZE, TOLERANCE)[0]
    return [beside_peer(f"10⁶ equations `{formula}`, warm", ours.seconds, "df-sane", theirs)]
