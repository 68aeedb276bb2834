#!/usr/bin/env python3
"""Prints a Markdown table of what `fieldmesh compare` measures on each network.

Usage: examples/compare/table.py NETWORK... [OPTION...]
Options, from the first argument that starts with --, go to `fieldmesh compare`.
"""

import json
import subprocess
import sys
from itertools import takewhile
from pathlib import Path

FIELDMESH = Path(__file__).resolve().parents[2] / "fieldmesh"


def compare(network, options):
    run = subprocess.run([FIELDMESH, "compare", network, "--json", *options], stdout=subprocess.PIPE, check=False)
    if run.returncode != 0:
        sys.exit(run.returncode)
    return json.loads(run.stdout)


def short(number):
    """Three significant digits, once a number has more than five."""
    if number < 100_000:
        return f"{number:,}"
    rounded = float(f"{number:.3g}")
    size, prefix = next(unit for unit in [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")] if rounded >= unit[0])
    return f"{rounded / size:g}{prefix}"


def cell(method, cost):
    if method[cost] is None:
        return "-"
    if method["finished"]:
        return short(int(method[cost]))
    # A capped run keeps 64-bit numbers, so its bits bound nothing.
    return "cap" if cost == "bits" else ">" + short(int(method[cost]))


def row(cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main(arguments):
    networks = list(takewhile(lambda argument: not argument.startswith("--"), arguments))
    if not networks:
        sys.exit(__doc__)
    for place, network in enumerate(networks):
        result = compare(network, arguments[len(networks):])
        methods = result["methods"]
        if place == 0:
            row(["Network", "Cost"] + [method["name"] for method in methods])
            row(["---", "---"] + ["---:"] * len(methods))
        name = Path(network).stem.replace("|", "\\|")
        labels = [f"**{name}**", f"{result['agents']:,} agents", f"diameter {result['rounds_lower_bound']:,}"]
        for label, cost in zip(labels, ["rounds", "messages", "bits"]):
            row([label, cost] + [cell(method, cost) for method in methods])


if __name__ == "__main__":
    main(sys.argv[1:])
