"""The measurements. Each returns its rows of a Markdown table, or text of its own."""

import math
import re
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import peers
import product
import squares
import waiting
from peers import Array
from tables import Cells, Table, ratio, require, time

MILLION = 10**6
PAPER_KERNEL = "exp(-abs(x - y))"
CONVOLUTION = "1 / (1 + 400 * (x - y)^2)"
LOW_RANK = "1 / (1 + x * y)"
LARGEST_DENSE = 3000
D, STEP = 0.01, 0.1


def equation(kernel: str, nodes: int) -> str:
    return f"x = grid(0, 1, {nodes})\nF(u) = integral({kernel} * u(y), y) + u^3 / 6\n"


def fixed_steps(kernel: str, nodes: int, steps: int) -> str:
    return equation(kernel, nodes) + (
        "f = 1 + sin(2 * pi * x)\n"
        f"method = gradient(d = {D}, step = {STEP})\n"
        f"stop = tolerance(1e-15, limit = {steps})\n"
    )


def steps(name: str, kernel: str, peer: Callable[[Array, Array], Array], target: float) -> Cells:
    ours = product.cold(fixed_steps(kernel, 4000, 1000))
    seconds, residual = peers.dsmg(peer, 4000, 1000, D, STEP)
    require(ours.iterations == 1000, f"{name}: {ours.iterations} steps")
    require(math.isclose(ours.residual, residual, rel_tol=1e-6), f"{name}: the residuals differ")
    gain = seconds / ours.seconds
    times = [time(ours.seconds), time(seconds)]
    return [[f"{name}, `{kernel}`", *times, ratio(gain, gain >= target), f"{target:g}×"]]


def system(formula: str, peer: Callable[[Array], Array]) -> Cells:
    ours = product.warm(
        f"i = index({MILLION})\nF(u) = {formula}\nf = F(sin(i / 100))\nstop = tolerance(1e-8)\n"
    )
    require(ours.status == "converged", f"{formula}: {ours.status}")
    seconds, iterations = peers.df_sane(peer, MILLION, 1e-8)
    gain = seconds / ours.seconds
    times = [f"{time(ours.seconds)} ({ours.iterations})", f"{time(seconds)} ({iterations})"]
    return [[f"`{formula}`", *times, ratio(gain, gain >= 1), "1×"]]


def large(name: str, text: str, heap: str, limit: float) -> Cells:
    ours = product.cold(text + "noise = simulate(1%, seed = 1)\n", heap)
    require(ours.status == "converged", f"{name}: {ours.status}")
    seconds = time(ours.seconds) + ("" if ours.seconds < limit else " (short)")
    return [[name, f"`-Xmx{heap}`", seconds, f"{limit:g} s", f"{ours.error:.2%}"]]


DEBLUR = """x = grid(0, 1, 1024)
y = grid(0, 1, 1024)
width = 0.03
psf(a, b) = exp(-(a^2 + b^2) / (2 * width^2)) / (2 * pi * width^2)
F(u) = integral(psf(x - s, y - t) * u(s, t), s, t)
exact = exp(-((x - 0.3)^2 + (y - 0.6)^2) / 0.01) + exp(-((x - 0.7)^2 + (y - 0.4)^2) / 0.02) / 2
"""


OFFSETS = np.indices((19, 19)) - 9
BLURS = {
    "Gaussian": np.exp(-(OFFSETS[0] ** 2 + OFFSETS[1] ** 2) / 8),
    "Disc": 1.0 * (OFFSETS[0] ** 2 + OFFSETS[1] ** 2 < 17.5)[5:-5, 5:-5],
}


def photograph(folder: str, side: int, blur: str) -> tuple[str, Array, Array]:
    """Writes a picture's files; returns its operator file, its truth and its data."""
    kernel = BLURS[blur] / BLURS[blur].sum()
    truth, data = peers.blurred_scene(side, kernel)
    paths = {name: Path(folder, f"{name}.npy").as_posix() for name in ("k", "exact", "f")}
    for path, values in zip(paths.values(), (kernel, truth, data)):
        np.save(path, values)
    text = (
        f"y = midpoints(0, {side}, {side})\nx = midpoints(0, {side}, {side})\n"
        f'k = pointspread("{paths["k"]}")\n'
        "F(u) = integral(k(y - s, x - t) * u(s, t), s, t)\nboundary = open\n"
        f'f = file("{paths["f"]}")\nexact = file("{paths["exact"]}")\n'
    )
    return text, truth, data


def picture(blur: str) -> Cells:
    with tempfile.TemporaryDirectory() as folder:
        text, truth, data = photograph(folder, 192, blur)
        ours, error = product.warm(text), product.cold(text).error
    require(ours.status == "converged", f"{blur}: {ours.status}")
    runs = [peers.admm(data, BLURS[blur] / BLURS[blur].sum(), w, 200) for w in (0.04, 0.08, 0.16)]
    seconds = sum(run[0] for run in runs)
    best = min(np.linalg.norm(run[1] - truth) / np.linalg.norm(truth) for run in runs)
    gain = seconds / ours.seconds
    figures = [f"{time(ours.seconds)} ({error:.2%})", f"{time(seconds)} ({best:.2%})"]
    return [[blur, *figures, ratio(gain, gain >= 1), "1×"]]


def picture_growth() -> Cells:
    runs = []
    for side in (256, 1024):
        with tempfile.TemporaryDirectory() as folder:
            runs.append(product.cold(photograph(folder, side, "Disc")[0], "1g"))
        require(runs[-1].status == "converged", f"{side} × {side}: {runs[-1].status}")
    growth = runs[1].seconds / runs[0].seconds
    return [["Disc", *(time(run.seconds) for run in runs), ratio(growth, growth <= 20)]]


def scaling(name: str, kernel: str) -> Cells:
    costs = []
    for nodes, count in ((MILLION // 10, 300), (MILLION, 30)):
        run = product.warm(fixed_steps(kernel, nodes, count))
        require(run.iterations == count and run.step > 0, f"{name}: {run.iterations} steps")
        costs.append((run.step, run.megabytes))
    (step, memory), (large_step, large_memory) = costs
    return [
        [
            name,
            f"{time(step)}, {time(large_step)}",
            ratio(large_step / step, large_step <= 15 * step),
            f"{memory:.0f} MB, {large_memory:.0f} MB",
            ratio(large_memory / memory, large_memory <= 11 * memory),
        ]
    ]


def methods() -> Cells:
    cells = []
    for nodes in (100, 300, 1000, 3000, 10_000, 100_000, MILLION):
        text = equation(PAPER_KERNEL, nodes) + "exact = 1\nnoise = simulate(1%, seed = 1)\n"
        gradient, newton = (product.warm(f"{text}method = {m}\n") for m in ("gradient", "newton"))
        require(gradient.status == newton.status == "converged", f"N = {nodes} did not converge")
        times = [f"{time(run.seconds)} ({run.iterations})" for run in (gradient, newton)]
        dense = map(time, peers.dense_steps(nodes)) if nodes <= LARGEST_DENSE else ("", "")
        cells.append([f"{nodes:,}", *times, *dense])
    return cells


def examples() -> Cells:
    paths = sorted((product.ROOT / "examples").glob("*.meq"))
    return [
        [f"`{path.name}`", time(run.seconds), run.status]
        for path, run in zip(paths, product.warm_files(*paths))
    ]


TABLES = [
    *waiting.TABLES,
    squares.TABLE,
    Table(
        "1,000 DSMG steps, N = 4,000, cold JVM",
        ["Kernel", "Solver", "Dense NumPy", "Faster by", "Target"],
        {
            "steps-exponential": partial(
                steps, "Exponential", PAPER_KERNEL, lambda x, y: np.exp(-abs(x - y)), 10
            ),
            "steps-convolution": partial(
                steps, "Convolution", CONVOLUTION, lambda x, y: 1 / (1 + 400 * (x - y) ** 2), 4
            ),
            "steps-low-rank": partial(steps, "Low rank", LOW_RANK, lambda x, y: 1 / (1 + x * y), 4),
            "steps-tiles": partial(
                steps, "Smooth in parts", "abs(x - y^2)", lambda x, y: abs(x - y**2), 0.7
            ),
            "steps-symmetric": partial(
                steps, "Symmetric only", "cos(1e5 * x * y)", lambda x, y: np.cos(1e5 * x * y), 0.7
            ),
            "steps-dense": partial(
                steps,
                "No structure",
                "cos(1e5 * x * y^2)",
                lambda x, y: np.cos(1e5 * x * y**2),
                0.7,
            ),
        },
    ),
    Table(
        "Systems of 10⁶ equations, warm",
        ["F(u)", "Solver (iterations)", "SciPy df-sane (iterations)", "Faster by", "Target"],
        {
            "system-exp": partial(system, "exp(u) - 1", lambda u: np.exp(u) - 1),
            "system-sin": partial(system, "2 * u - sin(abs(u))", lambda u: 2 * u - np.sin(abs(u))),
            "system-tridiagonal": partial(
                system, "2 * u - u(i - 1) - u(i + 1) + exp(u) - 1", peers.tridiagonal
            ),
        },
    ),
    Table(
        "A million unknowns, 1 % noise, no settings, cold JVM",
        ["Problem", "Heap", "Time", "Target", "Error"],
        {
            "large-paper": partial(
                large,
                "The paper's equation, sin(2πx)",
                equation(PAPER_KERNEL, MILLION) + "exact = sin(2 * pi * x)\n",
                "512m",
                10,
            ),
            "large-deblur": partial(large, "1024 × 1024 Gaussian deblur", DEBLUR, "1g", 15),
        },
    ),
    Table(
        "A picture of 192 × 192 with an open boundary, no settings, warm",
        ["Blur", "Solver (error)", "3 × 200 ADMM steps (least error)", "Faster by", "Target"],
        {f"picture-{blur.lower()}": partial(picture, blur) for blur in BLURS},
    ),
    Table(
        "Sixteen times the pixels, cold JVM, `-Xmx1g`",
        ["Blur", "256 × 256", "1024 × 1024", "Growth (at most 20×)"],
        {"picture-growth": picture_growth},
    ),
    Table(
        "From 10⁵ to 10⁶ nodes, warm",
        ["Kernel", "One DSMG step", "Growth (at most 15×)", "Memory", "Growth (at most 11×)"],
        {
            "scaling-exponential": partial(scaling, "Exponential", PAPER_KERNEL),
            "scaling-convolution": partial(scaling, "Convolution", CONVOLUTION),
            "scaling-low-rank": partial(scaling, "Low rank", LOW_RANK),
        },
    ),
    Table(
        "DSMG against DSMN on the paper's equation, u = 1, 1 % noise, warm",
        [
            "N",
            "DSMG solve (iterations)",
            "DSMN solve (iterations)",
            "Dense NumPy DSMG step",
            "Dense NumPy DSMN step",
        ],
        {"methods": methods},
    ),
    Table("The examples, warm", ["File", "Time", "Status"], {"examples": examples}),
]


def programs() -> dict[str, str]:
    """Returns, by row name, the classes named *Benchmark, which print their own figures."""
    folder = product.ROOT / "benchmarks/src" / product.PACKAGE.replace(".", "/")
    return {
        re.sub("(?<=.)(?=[A-Z])", "-", path.stem.removesuffix("Benchmark")).lower(): path.stem
        for path in sorted(folder.glob("*Benchmark.java"))
    }
