"""Newton's method for elliptic equations in a square, as a user of SciPy or PyAMG would write it.

Each peer returns the solution at all nodes, on the same differences as the solver's.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from peers import Array

Matrix: TypeAlias = Any
Linearise: TypeAlias = Callable[[Array], tuple[Array, Callable[[], Matrix]]]
Solve: TypeAlias = Callable[[Matrix, Array], Array]

TOLERANCE = 1e-8
MOST_STEPS = 200


def factorise(matrix: Matrix, right: Array) -> Array:
    return np.asarray(spsolve(matrix.tocsc(), right, permc_spec="MMD_AT_PLUS_A"))


def multigrid(matrix: Matrix, right: Array) -> Array:
    try:
        import pyamg
    except ImportError as missing:
        raise RuntimeError("This peer needs PyAMG") from missing
    return np.asarray(pyamg.ruge_stuben_solver(matrix.tocsr()).solve(right, tol=1e-4, accel="cg"))


def newton(linearise: Linearise, u: Array, solve: Solve) -> Array:
    """Halves each step until the residual falls, and ends on a correction of TOLERANCE."""
    residual, jacobian = linearise(u)
    for _ in range(MOST_STEPS):
        step = solve(jacobian(), residual)
        if abs(step).max() <= TOLERANCE * abs(u).max():
            return u - step
        before = np.linalg.norm(residual)
        for length in 0.5 ** np.arange(30):
            residual, jacobian = linearise(u - length * step)
            if np.linalg.norm(residual) < before:
                break
        u = u - length * step
    raise RuntimeError("Newton's method did not converge")


def laplacian(side: int, width: float) -> Matrix:
    """Returns −Δ on the inner nodes."""
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (side - 2, side - 2))
    return sparse.kronsum(line, line).tocsr() * ((side - 1) / width) ** 2


def pull(values: Array, width: float) -> Array:
    """Returns what the boundary values add to the right-hand side of −Δ."""
    rim = values.copy()
    rim[1:-1, 1:-1] = 0
    around = rim[:-2, 1:-1] + rim[2:, 1:-1] + rim[1:-1, :-2] + rim[1:-1, 2:]
    return np.asarray(around.ravel() * ((len(values) - 1) / width) ** 2)


def framed(inner: Array, frame: Array) -> Array:
    whole = frame.copy()
    whole[1:-1, 1:-1] = inner.reshape(len(frame) - 2, -1)
    return whole


def reaction(side: int) -> Array:
    """Solves −Δu + 10·eᵘ = 0 with PyAMG."""
    matrix = laplacian(side, 1)

    def linearise(u: Array) -> tuple[Array, Callable[[], Matrix]]:
        source = 10 * np.exp(u)
        return matrix @ u + source, lambda: matrix + sparse.diags(source)

    return framed(newton(linearise, np.zeros(matrix.shape[0]), multigrid), np.zeros((side, side)))


def hyperbolic_sine(side: int) -> Array:
    """Solves −Δu + 20·sinh u = 50 with SciPy's sparse LU."""
    matrix = laplacian(side, 1)

    def linearise(u: Array) -> tuple[Array, Callable[[], Matrix]]:
        return matrix @ u + 20 * np.sinh(u) - 50, lambda: matrix + sparse.diags(20 * np.cosh(u))

    return framed(newton(linearise, np.zeros(matrix.shape[0]), factorise), np.zeros((side, side)))


def diffusion(frame: Array, power: float, floor: float, source: float) -> Array:
    """Solves −div((floor + |∇u|²)^power·∇u) = source, from the solution for a power of 0."""
    side = len(frame)
    gradient = sparse.diags([-1.0, 1.0], [0, 1], (side - 1, side)) * (side - 1)
    mean = abs(gradient) / (2 * (side - 1))
    inner = sparse.eye(side - 2, side, 1)
    central = sparse.diags([-0.5, 0.5], [0, 2], (side - 2, side)) * (side - 1)
    faces = [
        (sparse.kron(gradient, inner).tocsr(), sparse.kron(mean, central).tocsr()),
        (sparse.kron(inner, gradient).tocsr(), sparse.kron(central, mean).tocsr()),
    ]
    embed = sparse.kron(inner, inner).T.tocsr()

    def linearise(u: Array) -> tuple[Array, Callable[[], Matrix]]:
        whole = framed(u, frame).ravel()
        slopes = [(across @ whole, along @ whole) for across, along in faces]
        residual = np.full(len(u), -source)
        for (across, _), (p, q) in zip(faces, slopes):
            residual += embed.T @ (across.T @ ((floor + p * p + q * q) ** power * p))

        def jacobian() -> Matrix:
            terms = []
            for (across, along), (p, q) in zip(faces, slopes):
                square = floor + p * p + q * q + np.finfo(float).tiny ** 0.5
                bend = 2 * power * square ** (power - 1) * p
                own = sparse.diags(square**power + bend * p) @ across
                terms.append(across.T @ (own + sparse.diags(bend * q) @ along))
            return embed.T @ sum(terms) @ embed

        return residual, jacobian

    start = factorise(laplacian(side, 1), source + pull(frame, 1))
    return framed(newton(linearise, start, factorise), frame)


def minimal_surface(side: int) -> Array:
    x, y = np.meshgrid(*[np.linspace(0, 1, side)] * 2, indexing="ij")
    return diffusion((np.sin(2 * np.pi * x) + x * np.cos(2 * np.pi * y)) / 2, -0.5, 1, 0.0)


def p_laplacian(side: int) -> Array:
    return diffusion(np.zeros((side, side)), 0.5, 0, 1.0)


def obstacle(side: int) -> Array:
    """Stretches a membrane over a dome, by Newton's method on the set of contact."""
    x, y = np.meshgrid(*[np.linspace(-1, 1, side)] * 2, indexing="ij")
    frame = 0.75 - np.log(np.maximum(np.hypot(x, y), 0.5) / 0.5) / 2
    dome = (1 - x * x - y * y)[1:-1, 1:-1].ravel()
    matrix, right = laplacian(side, 2), pull(frame, 2)
    held = np.zeros(len(dome), bool)
    for _ in range(MOST_STEPS):
        u = np.where(held, dome, 0)
        u[~held] = factorise(matrix[~held][:, ~held], (right - matrix @ u)[~held])
        touching = np.where(held, matrix @ u > right, u < dome)
        if np.array_equal(touching, held):
            return framed(u, frame)
        held = touching
    raise RuntimeError("The contact set did not settle")
