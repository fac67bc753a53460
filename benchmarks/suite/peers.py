"""What a user of NumPy and SciPy would write in place of an operator file."""

import statistics
import time
import timeit
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, optimize, signal

Array: TypeAlias = NDArray[np.float64]
WARM_RUNS = 3


def dsmg(
    kernel: Callable[[Array, Array], Array], x: Array, w: Array, steps: int, d: float, step: float
) -> tuple[float, float]:
    """Takes DSMG steps on K u + u³/6 = 1 + sin(2πx); returns the seconds and the residual."""
    started = time.perf_counter()
    matrix = kernel(x[:, None], x[None, :])
    f = 1 + np.sin(2 * np.pi * x)
    u = np.zeros(len(x))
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


def blurred_scene(side: int, kernel: Array) -> tuple[Array, Array]:
    """Returns a seeded picture of discs on a texture, and a window on its blur with 1 % noise."""
    random = np.random.default_rng(1)
    whole = side + len(kernel) - 1
    scene = 120 + 60 * ndimage.gaussian_filter(random.standard_normal((whole, whole)), 3)
    for _ in range(whole * whole // 300):
        row, column = random.uniform(0, whole, 2)
        radius = random.uniform(3, 20)
        top, left = max(0, int(row - radius)), max(0, int(column - radius))
        patch = scene[top:int(row + radius) + 1, left:int(column + radius) + 1]
        y, x = np.indices(patch.shape)
        patch[np.hypot(y + top - row, x + left - column) < radius] += random.normal(0, 25)
    data = signal.fftconvolve(scene, kernel, "valid")
    margin = len(kernel) // 2
    truth = scene[margin:margin + side, margin:margin + side]
    return truth, data + 0.01 * data.mean() * random.standard_normal(data.shape)


def admm(data: Array, kernel: Array, weight: float, steps: int) -> tuple[float, Array]:
    """Minimises ½‖k∗u − f‖² + weight·TV(u), with the pixels outside the window as unknowns too.

    Returns the median seconds of a run, and the solution within the window.
    """
    margin = len(kernel) // 2
    shape = (data.shape[0] + 2 * margin, data.shape[1] + 2 * margin)
    inside = np.s_[margin:-margin, margin:-margin]
    mu, rho = 0.3, weight / 10

    def run() -> Array:
        padded = np.zeros(shape)
        padded[:len(kernel), :len(kernel)] = kernel
        gain = np.fft.rfft2(np.roll(padded, (-margin, -margin), (0, 1)))
        down, across = np.fft.fftfreq(shape[0])[:, None], np.fft.rfftfreq(shape[1])
        bend = 4 * np.sin(np.pi * down) ** 2 + 4 * np.sin(np.pi * across) ** 2
        divisor = mu * abs(gain) ** 2 + rho * bend
        mask, f = np.pad(np.ones(data.shape), margin), np.pad(data, margin)
        u = v = np.pad(data, margin, "edge")
        p, z, q = np.zeros(shape), np.zeros((2, *shape)), np.zeros((2, *shape))
        for _ in range(steps):
            w = z - q
            pull = np.roll(w[0], 1, 0) - w[0] + np.roll(w[1], 1, 1) - w[1]
            spectrum = (mu * gain.conj() * np.fft.rfft2(v - p) + rho * np.fft.rfft2(pull)) / divisor
            u, blurred = np.fft.irfft2(spectrum, shape), np.fft.irfft2(gain * spectrum, shape)
            v = (f + mu * (blurred + p)) / (mask + mu)
            p += blurred - v
            q += np.stack([np.roll(u, -1, 0) - u, np.roll(u, -1, 1) - u])
            size = np.sqrt(q[0] * q[0] + q[1] * q[1])
            z = q * np.maximum(0, 1 - weight / rho / np.maximum(size, 1e-12))
            q -= z
        return u[inside]

    return statistics.median(timeit.repeat(run, number=1, repeat=WARM_RUNS)), run()
