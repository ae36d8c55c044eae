#!/usr/bin/env python3
"""Races one canonical labelling of X(S) against nauty's Traces, and checks that both find as many automorphisms.

Needs `dreadnaut`. Each time is the least of several runs, and leaves out reading and building the graph.

    scripts/race_traces.py 'C2^6' 'C3^4' 'C2 wr C4' S4
"""
import argparse
import collections
import json
import math
import re
import subprocess
import sys


def output(*words, stdin=None):
    return subprocess.run(words, input=stdin, capture_output=True, text=True, check=True).stdout


def traces_script(dimacs):
    """The graph in dreadnaut's words, with each run repeated for a second to get past the clock's resolution."""
    rows, colours = collections.defaultdict(list), {}
    for kind, *fields in map(str.split, dimacs.splitlines()):
        if kind == "p":
            size = int(fields[1])
        elif kind == "n":
            colours[int(fields[0])] = int(fields[1])
        elif kind == "e":
            rows[int(fields[0])].append(fields[1])
    cells = collections.defaultdict(list)
    for vertex in range(1, size + 1):
        cells[colours.get(vertex, 0)].append(str(vertex))
    graph = ";\n".join(" ".join(rows[vertex]) for vertex in range(1, size + 1))
    partition = "|".join(" ".join(cells[colour]) for colour in sorted(cells))
    return f"At $=1 n={size} g {graph}. f=[{partition}] -a -m c M=0/1 x q\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("groups", nargs="+")
    parser.add_argument("--bin", default="target/release/groupiso")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    print("| group | vertices | automorphisms | groupiso (s) | Traces (s) | ratio |\n|---|--:|--:|--:|--:|--:|")
    for group in args.groups:
        script = traces_script(output(args.bin, "graph", group))
        ours, theirs = math.inf, math.inf
        for _ in range(args.runs):
            summary, report = json.loads(output(args.bin, "graph", group, "--json")), output("dreadnaut", stdin=script)
            order = float(re.search(r"grpsize=([^;]+);", report)[1])
            if not math.isclose(order, float(summary["automorphisms"])):
                sys.exit(f"{group}: {summary['automorphisms']} automorphisms, but Traces finds {order}")
            ours = min(ours, summary["seconds"])
            theirs = min(theirs, float(re.search(r"cpu time = ([\d.]+)", report)[1]))
        print(f"| {group} | {summary['vertices']} | {summary['automorphisms']} | {ours:.4f} | {theirs:.4f} "
              f"| {ours / theirs:.2f} |", flush=True)


main()
