"""Blurred photographs with an open boundary, beside total variation in NumPy."""

import tempfile
from pathlib import Path

import numpy as np

import peers
import product
from peers import Array
from tables import Cells, beside_peer, ratio, require, time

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


def race(blur: str) -> Cells:
    with tempfile.TemporaryDirectory() as folder:
        text, truth, data = photograph(folder, 192, blur)
        ours, error = product.warm(text), product.cold(text).error
    require(ours.status == "converged", f"{blur}: {ours.status}")
    runs = [peers.admm(data, BLURS[blur] / BLURS[blur].sum(), w, 200) for w in (0.04, 0.08, 0.16)]
    seconds = sum(run[0] for run in runs)
    best = min(np.linalg.norm(run[1] - truth) / np.linalg.norm(truth) for run in runs)
    work = f"A 192² picture, {blur} blur, warm (error {error:.2%})"
    return [beside_peer(work, ours.seconds, f"ADMM (error {best:.2%})", seconds)]


def growth() -> Cells:
    runs = []
    for side in (256, 1024):
        with tempfile.TemporaryDirectory() as folder:
            runs.append(product.cold(photograph(folder, side, "Disc")[0], "1g"))
        require(runs[-1].status == "converged", f"{side} × {side}: {runs[-1].status}")
    small, large = (run.seconds for run in runs)
    return [["Disc", time(small), time(large), ratio(large / small)]]
