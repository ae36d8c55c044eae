#!/usr/bin/env python3
"""Prints the table of docs/algorithms/series.md: choices and samples counted, against the papers' bounds."""
import argparse
import json
import math
import statistics
import subprocess

# Each pair has one order and the same socle towers, so that a "no" runs through every choice.
PAIRS = [
    ("comp-series", 2, "SmallGroup(16,2)", "SmallGroup(16,4)"),
    ("comp-series", 3, "SmallGroup(27,3)", "SmallGroup(27,4)"),
    ("comp-series", 2, "SmallGroup(32,22)", "SmallGroup(32,23)"),
    ("comp-series", 2, "SmallGroup(32,49)", "SmallGroup(32,50)"),
    ("comp-series", 2, "SmallGroup(64,241)", "SmallGroup(64,242)"),
    ("hall-series", 2, "S4", "C3 x D8"),
    ("hall-series", 2, "SmallGroup(36,10)", "SmallGroup(36,13)"),
    ("hall-series", 2, "SmallGroup(48,50)", "SmallGroup(48,52)"),
]


def report(*words):
    return json.loads(subprocess.run([ARGS.bin, *map(str, words), "--json"], capture_output=True, text=True).stdout)


def counters(algorithm, a, b, search="exhaustive", seed=0):
    return report("iso", a, b, "--algorithm", algorithm, "--search", search, "--seed", seed)["counters"]


def row(*cells):
    print("| " + " | ".join(cell if isinstance(cell, str) else f"{cell:,.0f}" for cell in cells) + " |", flush=True)


def series_table():
    row("algorithm", "A, B", "n", "no", "yes", "samples", "queries", "n^(½ log_p n + 1)", "n^(log_p n)")
    print("|---|---|" + "--:|" * 7)
    for algorithm, prime, a, b in PAIRS:
        facts = report("info", b)
        n = int(facts["order"])
        log = math.log(n, prime)
        copies = (subprocess.check_output([ARGS.bin, "convert", a, "--to", "gap", "--shuffle", str(seed)], text=True,
                                          stderr=subprocess.DEVNULL) for seed in range(ARGS.seeds))
        yes = statistics.mean(counters(algorithm, a, copy.strip())["series_tried"] for copy in copies)
        row(algorithm, f"{a}, {b}".replace("SmallGroup", ""), n, counters(algorithm, a, b)["series_tried"], yes,
            counters(algorithm, a, b, "collision")["samples"],
            counters(algorithm, a, b, "quantum-sim").get("simulated_queries", "declined"),
            n ** (log / 2 + 1), n ** log)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--bin", default="target/release/groupiso")
parser.add_argument("--seeds", type=int, default=10)
ARGS = parser.parse_args()
series_table()
