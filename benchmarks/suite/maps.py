"""Maps from data of another shape, with no settings: sinograms and a T1–T2 table."""

import tempfile
from pathlib import Path
from time import perf_counter

import numpy as np
from scipy.optimize import nnls

import product
from peers import Array
from tables import Cells, Table, ratio, require, time

NOISE = 0.01
SART_ITERATIONS = 15
# Density, both half-axes, centre and angle of each ellipse, within the unit circle.
PHANTOM = [
    (1, 0.7, 0.9, 0, 0, 0),
    (-0.7, 0.65, 0.84, 0, -0.02, 0),
    (-0.2, 0.11, 0.3, 0.22, 0, -0.3),
    (-0.2, 0.16, 0.4, -0.22, 0, 0.3),
    (0.2, 0.2, 0.25, 0, 0.4, 0),
    (0.3, 0.05, 0.05, 0, -0.1, 0),
    (0.3, 0.05, 0.025, -0.08, -0.6, 0),
]


def noisy(clean: Array) -> Array:
    scatter = NOISE * np.sqrt(np.mean(clean**2))
    return clean + scatter * np.random.default_rng(1).standard_normal(clean.shape)


def error(found: Array, truth: Array) -> float:
    return float(np.linalg.norm(found - truth) / np.linalg.norm(truth))


def solved(model: str, data: Array, truth: Array) -> tuple[product.WarmSolve, float]:
    with tempfile.TemporaryDirectory() as folder:
        text = model
        for name, values in (("f", data), ("exact", truth)):
            np.save(Path(folder, name), values)
            text += f'{name} = file("{Path(folder, name).as_posix()}.npy")\n'
        run = product.warm(text)
    require(run.status == "converged", f"{model}: {run.status}")
    return run, run.error


def sinogram(side: int, views: int) -> tuple[str, Array, Array]:
    """Returns the model, the data in closed form, and the truth as the mean of each pixel."""
    half = side // 2
    angle = np.pi * np.arange(views)[:, None] / views
    s = np.arange(-half, half) / half
    fine = (s[:, None] + (np.arange(4) - 1.5) / 4 / half).ravel()
    data, truth = np.zeros((views, side)), np.zeros((4 * side, 4 * side))
    for density, a, b, x, y, turn in PHANTOM:
        reach = (a * np.cos(angle - turn)) ** 2 + (b * np.sin(angle - turn)) ** 2
        offset = s - x * np.cos(angle) - y * np.sin(angle)
        data += 2 * density * a * b * half * np.sqrt(np.maximum(0, reach - offset**2)) / reach
        place = (fine[:, None] - x + 1j * (fine - y)) * np.exp(-1j * turn)
        truth += density * (np.hypot(place.real / a, place.imag / b) < 1)
    pixels = f"grid({-half}, {half - 1}, {side})"
    model = (
        f"x = {pixels}\ny = {pixels}\ns = samples({pixels}, axis = 2)\n"
        f"angle = samples(grid(0, pi * (1 - 1 / {views}), {views}), axis = 1)\n"
        "F(u) = radon(u, s, angle)\n"
    )
    return model, noisy(data), truth.reshape(side, 4, side, 4).mean((1, 3))


def sart(data: Array, truth: Array) -> tuple[float, float]:
    """Returns the time of all its iterations, and the least error of any."""
    try:
        from skimage.transform import iradon_sart
    except ImportError as missing:
        raise RuntimeError("SART needs scikit-image") from missing
    degrees = 180 * np.arange(len(data)) / len(data)
    images = [np.zeros(truth.shape)]
    started = perf_counter()
    for _ in range(SART_ITERATIONS):
        images.append(iradon_sart(data.T.copy(), degrees, images[-1].copy()))
    seconds = perf_counter() - started
    # Its rows run against the second coordinate.
    return seconds, min(error(np.roll(image[::-1], 1, 0).T, truth) for image in images)


def row(name: str, ours: tuple[product.WarmSolve, float], peer: str, seconds: float) -> list[str]:
    run, off = ours
    waits = [time(run.untold), time(run.unasked)]
    return [name, f"{time(run.seconds)} ({off:.1%})", peer, ratio(run.seconds / seconds), *waits]


def tomography() -> Cells:
    small, large = sinogram(128, 90), sinogram(256, 180)
    quarter, whole = solved(*small), solved(*large)
    seconds, off = sart(*large[1:])
    name, less = "256² from 180 views", quarter[0].seconds
    return [
        row(name, whole, f"{SART_ITERATIONS} × SART, {time(seconds)} ({off:.1%})", seconds),
        row(name, whole, f"Itself on 128² from 90 views, {time(less)}", less),
    ]


def kernels(nodes: int) -> tuple[Array, Array, Array]:
    """Returns the recovery and the decay with the weights of ln T, and two peaks over T1 and T2."""
    logs = np.linspace(np.log(1e-3), np.log(10), nodes)
    weights = np.r_[0.5, np.ones(nodes - 2), 0.5] * (logs[1] - logs[0])
    recovery = 1 - 2 * np.exp(-np.geomspace(1e-3, 10, 16)[:, None] / np.exp(logs))
    decay = np.exp(-np.linspace(0.002, 3, 1024)[:, None] / np.exp(logs))
    peaks = sum(
        height * np.exp(-((logs[:, None] - t1) ** 2 + (logs - t2) ** 2) / (2 * 0.45**2))
        for height, t1, t2 in ((1, -0.5, -1), (0.7, -2.5, -3.5))
    )
    return recovery * weights, decay * weights, peaks


def compressed_nnls(data: Array, recovery: Array, decay: Array) -> tuple[float, Array]:
    """Solves for one given Tikhonov weight, on the singular vectors of each kernel."""
    started = perf_counter()
    left, right = (np.linalg.svd(one, full_matrices=False)[0][:, :12] for one in (recovery, decay))
    kernel = np.kron(left.T @ recovery, right.T @ decay)
    nodes = kernel.shape[1]
    found, _ = nnls(
        np.vstack([kernel, 0.03 * np.eye(nodes)]),
        np.r_[(left.T @ data @ right).ravel(), np.zeros(nodes)],
    )
    return perf_counter() - started, found.reshape(recovery.shape[1], -1)


def relaxation() -> Cells:
    recovery, decay, truth = kernels(512)
    data = noisy(recovery @ truth @ decay.T)
    recovery, decay, truth = kernels(64)
    model = (
        "T1 = loggrid(1e-3, 10, 64)\nT2 = loggrid(1e-3, 10, 64)\n"
        "wait = samples(loggrid(1e-3, 10, 16), axis = 1)\n"
        "t = samples(grid(0.002, 3, 1024), axis = 2)\n"
        "F(u) = integral((1 - 2 * exp(-wait / T1)) * exp(-t / T2)"
        " * u(T1, T2) / (T1 * T2), T1, T2)\n"
        "bounds = between(0, inf)\n"
    )
    ours = solved(model, data, truth)
    seconds, found = compressed_nnls(data, recovery, decay)
    peer = f"One compressed NNLS, {time(seconds)} ({error(found, truth):.1%})"
    return [row("A 16 × 1,024 table on 64²", ours, peer, seconds)]


TABLE = Table(
    "Maps, no settings, warm",
    [
        "Work",
        "Solver (error)",
        "Beside (error)",
        "Times as long",
        "Longest without a report",
        "Longest until a cancel",
    ],
    {"map-tomography": tomography, "map-relaxation": relaxation},
)
