"""Runs the solver: cold through its command line, or warm in one JVM."""

import json
import os
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

ROOT = Path(__file__).resolve().parents[2]
CLI = "releng/cli/target/meq"
PACKAGE = "org.dsm.monotone.benchmarks"
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
COLD_RUNS = 3
BAD_INPUT = 2
# Weighing memory shrinks the heap, and growing it again would be timed as reading.
OPTIONS = {
    "DataBenchmark": ["-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"],
    "SeriesBenchmark": ["-Xmx1g"],
}


@dataclass(frozen=True)
class Solve:
    """The outcome of a whole solve, with the medians of its own time and of its process's."""

    seconds: float
    process: float
    status: str
    iterations: int
    residual: float
    error: float | None


@dataclass(frozen=True)
class WarmSolve:
    """A solve repeated in one JVM, with the time for a step and the most memory that it held.

    unasked and untold are the longest waits for a place to cancel and for a report of progress.
    first is the share of the time that passes until the first curve.
    """

    seconds: float
    step: float
    status: str
    iterations: int
    megabytes: float
    unasked: float
    untold: float
    error: float
    first: float


@contextmanager
def operator_file(text: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "benchmark.meq")
        path.write_text(text, encoding="utf-8")
        yield path


def cold(text: str, heap: str | None = None, runs: int = COLD_RUNS, build: Path = ROOT) -> Solve:
    """Solves in a new JVM each time; the time is the result's own, set-up and checks included."""
    environment = os.environ | ({"JAVA_OPTS": f"-Xmx{heap}"} if heap else {})
    results = []
    with operator_file(text) as path:
        for _ in range(runs):
            started = perf_counter()
            run = subprocess.run(
                [build / CLI / "meq", "solve", path, "--json"],
                env=environment,
                capture_output=True,
                encoding="utf-8",
                check=False,
            )
            if run.returncode == BAD_INPUT or not run.stdout:
                raise RuntimeError(f"meq failed on\n{text}\n{run.stderr}")
            results.append(json.loads(run.stdout) | {"process": perf_counter() - started})
    last = results[-1]
    seconds, process = (
        statistics.median(result[key] for result in results) for key in ("seconds", "process")
    )
    error = last.get("relativeError")
    return Solve(seconds, process, last["status"], last["iterations"], last["residual"], error)


def java_version() -> str:
    return subprocess.check_output([JAVA, "--version"], encoding="utf-8").splitlines()[0]


def java(
    main_class: str, *arguments: str | Path, heap: str | None = None, build: Path = ROOT
) -> str:
    """Returns what one of the benchmark classes prints."""
    class_path = f"benchmarks/target/classes{os.pathsep}{build / CLI}/lib/*"
    options = ["-Dfile.encoding=UTF-8", *OPTIONS.get(main_class, []), "-cp", class_path]
    options += [f"-Xmx{heap}"] if heap else []
    run = subprocess.run(
        [JAVA, *options, f"{PACKAGE}.{main_class}", *arguments],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    )
    if run.returncode != 0:
        raise RuntimeError(f"{main_class} ended with status {run.returncode}")
    return run.stdout


def warm_files(*paths: Path, heap: str | None = None, build: Path = ROOT) -> list[WarmSolve]:
    lines = java("WarmSolve", *paths, heap=heap, build=build).splitlines()
    return [WarmSolve(**json.loads(line)) for line in lines]


def warm_passes(paths: list[Path], build: Path) -> list[float]:
    return [float(line) for line in java("WarmPasses", *paths, build=build).splitlines()]


def warm(text: str, heap: str | None = None) -> WarmSolve:
    with operator_file(text) as path:
        return warm_files(path, heap=heap)[0]
