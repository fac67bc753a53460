"""Selects the rows to measure and prints them as Markdown."""

import argparse
import os
import platform
import re
import sys
from pathlib import Path

import numpy
import scipy

import product
import rows
from tables import Table


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return (
        f"{model[1] if model else platform.processor()}, {os.cpu_count()} cores, "
        f"{platform.system()}; {product.java_version()}; "
        f"NumPy {numpy.__version__}, SciPy {scipy.__version__}."
    )


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_table(table: Table, selected: list[str]) -> bool:
    """Returns whether every row could be measured; one that fails does not lose the others."""
    print(f"\n### {table.title}\n")
    print_row(table.header)
    print("|---" * len(table.header) + "|")
    complete = True
    for name in selected:
        try:
            for cells in table.rows[name]():
                print_row(cells)
        except RuntimeError as failure:
            print(f"{name} failed: {failure}", file=sys.stderr)
            complete = False
    return complete


def print_program(name: str, main_class: str) -> bool:
    """Returns whether the class ran to its end. Output that is no table is set as it stands."""
    try:
        output = product.java(main_class)
    except RuntimeError as failure:
        print(f"{name} failed: {failure}", file=sys.stderr)
        return False
    print(f"\n### {name.capitalize()}\n")
    print(output.rstrip() if "|---" in output else f"```\n{output}```", flush=True)
    return True


def main() -> int:
    programs = rows.programs()
    names = [name for table in rows.TABLES for name in table.rows] + list(programs)
    parser = argparse.ArgumentParser(prog="benchmarks/run")
    parser.add_argument("--list", action="store_true", help="print the names of the rows")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="a name, or the start of names")
    arguments = parser.parse_args()
    for prefix in arguments.rows:
        if not any(name.startswith(prefix) for name in names):
            parser.error(f"no row is called {prefix}; there are {', '.join(names)}")
    wanted = [name for name in names if name.startswith(tuple(arguments.rows or [""]))]
    if arguments.list:
        print("\n".join(wanted))
        return 0

    print(machine())
    complete = True
    for table in rows.TABLES:
        if selected := [name for name in table.rows if name in wanted]:
            complete &= print_table(table, selected)
    for name, main_class in programs.items():
        if name in wanted:
            complete &= print_program(name, main_class)
    return 0 if complete else 1


if __name__ == "__main__":
    sys.exit(main())
