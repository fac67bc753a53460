"""What a user of NumPy and SciPy would write in place of an operator file."""

import statistics
import time
import timeit
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

Array: TypeAlias = NDArray[np.float64]
WARM_RUNS = 3


def dsmg(
    kernel: Callable[[Array, Array], Array], nodes: int, steps: int, d: float, step: float
) -> tuple[float, float]:
    """Takes DSMG steps on K u + u³/6 = 1 + sin(2πx); returns the seconds and the residual."""
    started = time.perf_counter()
    x = np.linspace(0, 1, nodes)
    w = np.full(nodes, 1 / (nodes - 1))
    w[[0, -1]] /= 2
    matrix = kernel(x[:, None], x[None, :])
    f = 1 + np.sin(2 * np.pi * x)
    u = np.zeros(nodes)
    for n in range(steps):
        a = d / (1 + n) ** 0.25
        r = matrix @ (w * u) + u * u * u / 6 + a * u - f
        u -= step * ((w * r) @ matrix + (u * u / 2 + a) * r)
    misfit = matrix @ (w * u) + u * u * u / 6 - f
    return time.perf_counter() - started, float(np.sqrt(w @ misfit**2))


def dense_steps(nodes: int) -> tuple[float, float]:
    """Returns the seconds of a DSMG step and of a DSMN step on the paper's matrix, as it stands."""
    x = np.linspace(0, 1, nodes)
    matrix = np.exp(-abs(x[:, None] - x[None, :])) / nodes
    u, a = np.ones(nodes), 0.01

    def residual() -> Array:
        return matrix @ u + u * u * u / 6 + a * u - x

    def gradient() -> Array:
        r = residual()
        return r @ matrix + (u * u / 2 + a) * r

    def newton() -> Array:
        return np.linalg.solve(matrix + np.diag(u * u / 2 + a), residual())

    gradient_seconds, newton_seconds = (
        statistics.median(timeit.repeat(step, number=1, repeat=5)) for step in (gradient, newton)
    )
    return gradient_seconds, newton_seconds


def df_sane(operator: Callable[[Array], Array], size: int, tolerance: float) -> tuple[float, int]:
    """Solves F(u) = F(sin(i/100)) from 0; returns the seconds of root alone, and its iterations."""
    f = operator(np.sin(np.arange(1, size + 1) / 100))
    times = []
    for _ in range(WARM_RUNS):
        started = time.perf_counter()
        result = optimize.root(
            lambda u: operator(u) - f,
            np.zeros(size),
            method="df-sane",
            options={"ftol": tolerance},
        )
        times.append(time.perf_counter() - started)
        if not result.success:
            raise RuntimeError(f"df-sane failed: {result.message}")
    return statistics.median(times), int(result.nit)


def tridiagonal(u: Array) -> Array:
    value = 2 * u + np.exp(u) - 1
    value[1:] -= u[:-1]
    value[:-1] -= u[1:]
    return value
