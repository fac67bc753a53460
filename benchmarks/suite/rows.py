"""The measurements. Each returns its rows of a Markdown table, or text of its own."""

import math
import re
from collections.abc import Callable
from functools import partial

import numpy as np

import maps
import peers
import pictures
import product
import release
import squares
import systems
import waiting
from peers import Array
from tables import Cells, Table, beside_peer, ratio, require, time

MILLION = 10**6
PAPER_KERNEL = "exp(-abs(x - y))"
CONVOLUTION = "1 / (1 + 400 * (x - y)^2)"
LOW_RANK = "1 / (1 + x * y)"
# A kernel that the nodes resolve has some structure, so those without are sums.
MATRICES = ("cos(x * y) / 4000", "cos(x * y^2) / 4000")
LARGEST_DENSE = 3000
D, STEP = 0.01, 0.1


def equation(kernel: str, nodes: int) -> str:
    if kernel in MATRICES:
        return f"x = index({nodes})\nF(u) = sum({kernel} * u(y), y) + u^3 / 6\n"
    return f"x = grid(0, 1, {nodes})\nF(u) = integral({kernel} * u(y), y) + u^3 / 6\n"


def fixed_steps(kernel: str, nodes: int, steps: int) -> str:
    return equation(kernel, nodes) + (
        "f = 1 + sin(2 * pi * x)\n"
        f"method = gradient(d = {D}, step = {STEP})\n"
        f"stop = tolerance(1e-15, limit = {steps})\n"
    )


KERNELS: dict[str, tuple[str, Callable[[Array, Array], Array]]] = {
    "exponential": (PAPER_KERNEL, lambda x, y: np.exp(-abs(x - y))),
    "convolution": (CONVOLUTION, lambda x, y: 1 / (1 + 400 * (x - y) ** 2)),
    "low-rank": (LOW_RANK, lambda x, y: 1 / (1 + x * y)),
    "tiles": ("abs(x - y^2)", lambda x, y: abs(x - y**2)),
    "symmetric": (MATRICES[0], lambda x, y: np.cos(x * y) / 4000),
    "dense": (MATRICES[1], lambda x, y: np.cos(x * y**2) / 4000),
}


def steps(kernel: str, peer: Callable[[Array, Array], Array]) -> Cells:
    ours = product.cold(fixed_steps(kernel, 4000, 1000))
    x, weights = np.linspace(0, 1, 4000), np.r_[0.5, np.ones(3998), 0.5] / 3999
    if kernel in MATRICES:
        x, weights = np.arange(1.0, 4001), np.ones(4000)
    seconds, residual = peers.dsmg(peer, x, weights, 1000, D, STEP)
    require(ours.iterations == 1000, f"{kernel}: {ours.iterations} steps")
    require(math.isclose(ours.residual, residual, rel_tol=1e-6), f"{kernel}: the residuals differ")
    return [beside_peer(f"DSMG with `{kernel}`, cold", ours.seconds, "Dense NumPy", seconds)]


def large(name: str, text: str, heap: str) -> Cells:
    ours = product.cold(text + "noise = simulate(1%, seed = 1)\n", heap)
    require(ours.status == "converged", f"{name}: {ours.status}")
    return [[name, f"`-Xmx{heap}`", time(ours.seconds), f"{ours.error:.2%}"]]


DEBLUR = """x = grid(0, 1, 1024)
y = grid(0, 1, 1024)
width = 0.03
psf(a, b) = exp(-(a^2 + b^2) / (2 * width^2)) / (2 * pi * width^2)
F(u) = integral(psf(x - s, y - t) * u(s, t), s, t)
exact = exp(-((x - 0.3)^2 + (y - 0.6)^2) / 0.01) + exp(-((x - 0.7)^2 + (y - 0.4)^2) / 0.02) / 2
"""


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
            ratio(large_step / step),
            f"{memory:.0f} MB, {large_memory:.0f} MB",
            ratio(large_memory / memory),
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


PEERS: dict[str, Callable[[], Cells]] = {
    f"steps-{name}": partial(steps, *one) for name, one in KERNELS.items()
}
PEERS |= squares.ROWS
PEERS |= {f"system-{name}": partial(systems.race, *one) for name, one in systems.OPERATORS.items()}
PEERS |= {f"picture-{blur.lower()}": partial(pictures.race, blur) for blur in pictures.BLURS}

TABLES = [
    Table(
        "Beside other programs",
        ["Work", "Solver", "Peer", "Its time", "Faster by"],
        {f"peers-{name}": measure for name, measure in PEERS.items()},
    ),
    release.TABLE,
    waiting.TABLE,
    maps.TABLE,
    Table(
        "A million unknowns, 1 % noise, no settings, cold JVM",
        ["Problem", "Heap", "Time", "Error"],
        {
            "large-paper": partial(
                large,
                "The paper's equation, sin(2πx)",
                equation(PAPER_KERNEL, MILLION) + "exact = sin(2 * pi * x)\n",
                "512m",
            ),
            "large-deblur": partial(large, "1024 × 1024 Gaussian deblur", DEBLUR, "1g"),
        },
    ),
    Table(
        "Sixteen times the pixels, cold JVM, `-Xmx1g`",
        ["Blur", "256 × 256", "1024 × 1024", "Growth"],
        {"picture-growth": pictures.growth},
    ),
    Table(
        "From 10⁵ to 10⁶ nodes, warm",
        ["Kernel", "One DSMG step", "Growth", "Memory", "Growth"],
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
