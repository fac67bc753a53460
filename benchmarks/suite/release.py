"""This build beside an earlier commit. The two take turns, so that both meet the same machine."""

import math
import os
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

import elliptic
import peers
import pictures
import product
import squares
import systems
import waiting
from tables import Cells, Table, ratio, require, time

RELEASE = "25f9bc7"
TURNS = 5


@cache
def builds() -> tuple[Path, Path]:
    """Returns this checkout and a built copy of the commit that BASELINE names."""
    commit = subprocess.run(
        ["git", "rev-parse", "--verify", os.environ.get("BASELINE", RELEASE) + "^{commit}"],
        cwd=product.ROOT,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    ).stdout.strip()
    require(bool(commit), "BASELINE must name a commit of this repository")
    copy = product.ROOT / "benchmarks/target" / commit
    if not (copy / "meq").exists():
        copy.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["git", "archive", commit], cwd=product.ROOT)
        subprocess.run(["tar", "-x", "-C", copy], input=archive, check=True)
    subprocess.run([copy / "releng/cli/build"], stdin=subprocess.DEVNULL, check=True)
    return product.ROOT, copy


def row(name: str, ours: float, earlier: float, note: str = "") -> list[str]:
    return [name, time(ours), time(earlier), ratio(earlier / ours), note]


def in_turns(measure: Callable[[Path], float]) -> tuple[float, float]:
    times = [[measure(build) for build in builds()] for _ in range(TURNS)]
    return statistics.median(one[0] for one in times), statistics.median(one[1] for one in times)


def warm_sets(name: str, paths: list[Path]) -> Cells:
    ours, earlier = (product.warm_passes(paths, build) for build in builds())
    both = [(b / a, a, b, path) for a, b, path in zip(ours, earlier, paths) if math.isfinite(a + b)]
    require(bool(both), f"{name}: no file is solved by both builds")
    gain, _, _, worst = min(both)
    slower = sum(one[0] < 1 for one in both)
    return [
        row(
            f"{name}, warm; geometric mean of {len(both)}",
            statistics.geometric_mean(one[1] for one in both),
            statistics.geometric_mean(one[2] for one in both),
            f"{slower} are slower; the least gain is {ratio(gain)}, on `{worst.stem}`",
        )
    ]


def records() -> Cells:
    folders = os.environ.get("RECORDS", "examples").split(os.pathsep)
    paths = [path.resolve() for one in folders for path in sorted(Path(one).glob("*.meq"))]
    return warm_sets("Default solves", paths)


def detail() -> Cells:
    """A random walk behind a short lag has something above the noise at nearly every frequency."""
    random = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        for rows in (500, 750, 1000):
            walk = np.cumsum(random.normal(size=rows))
            seen = waiting.lagged(walk, 1 / 4) + random.normal(0, 0.1, rows)
            np.savetxt(Path(folder, f"{rows}.csv"), seen)
            Path(folder, f"{rows}.meq").write_text(
                f't = grid(0, {rows - 1}, {rows})\nf = file("{rows}.csv")\n'
                "F(u) = integral(exp(-(t - s) / 4) / 4 * u(s), s, 0, t)\n"
            )
        return warm_sets("500 to 1,000 samples full of detail", sorted(Path(folder).glob("*.meq")))


def process() -> Cells:
    with waiting.logged(601) as text:
        times = in_turns(lambda build: product.cold(text, runs=1, build=build).process)
    return [row("`meq solve` on a logger's 601 rows, the whole process", *times)]


def picture() -> Cells:
    with tempfile.TemporaryDirectory() as folder:
        text = pictures.photograph(folder, 1024, "Disc")[0]
        ours, earlier = (product.cold(text, runs=1, build=build) for build in builds())
    require(ours.status == "converged", f"The picture: {ours.status}")
    gain = 20 * math.log10((earlier.error or math.nan) / (ours.error or math.nan))
    return [row("A 1024² picture, cold", ours.seconds, earlier.seconds, f"{gain:+.2f} dB")]


def square() -> Cells:
    text = squares.on_square(squares.SINH, 500)
    peer = squares.peer_seconds("sinh", text, elliptic.hyperbolic_sine, 500)
    ours, earlier = in_turns(lambda build: product.cold(text, runs=1, build=build).seconds)
    note = f"{ratio(peer / ours)} as fast as SciPy's sparse Newton"
    return [row("−Δu + 20 sinh u = 50 on 500², cold", ours, earlier, note)]


def system() -> Cells:
    cells = []
    for formula, operator in systems.OPERATORS.values():
        with product.operator_file(systems.text(formula)) as path:
            ours, earlier = (product.warm_files(path, build=one)[0].seconds for one in builds())
        peer = peers.df_sane(operator, systems.SIZE, systems.TOLERANCE)[0]
        note = f"{ratio(peer / ours)} as fast as SciPy's df-sane"
        cells.append(row(f"10⁶ equations `{formula}`, warm", ours, earlier, note))
    return cells


TABLE = Table(
    "Beside the baseline",
    ["Work", "This build", "Baseline", "Faster by", "Note"],
    {f"release-{one.__name__}": one for one in (records, detail, process, picture, square, system)},
)
