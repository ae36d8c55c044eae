#!/usr/bin/env python3
"""Checks one algorithm against GAP's small groups library and against `refine`, on whole orders.

GAP writes each group twice in disguise: once on a random polycyclic sequence, and once as permutations on random
generators. The two copies must be isomorphic, and groups with different library numbers must not be. Pairs that the
algorithm declines are counted and left out.

    scripts/agree.py --algorithm cube-free --orders 'Filtered([1..500], n -> ForAll(Collected(Factors(n)), f -> f[2] < 3))'
"""
import argparse
import collections
import itertools
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

DISGUISES = """
SetPrintFormattingStatus("*stdout*", false);
OnRandomSeries := function(G)
  local sequence, top, below;
  sequence := []; top := G;
  while not IsTrivial(top) do
    below := Random(MaximalNormalSubgroups(top));
    Add(sequence, Random(below) * First(GeneratorsOfGroup(top), x -> not x in below) * Random(below));
    top := below;
  od;
  return Concatenation("PcGroupCode(", String(CodePcgs(PcgsByPcSequence(FamilyObj(One(G)), sequence))), ",",
                       String(Size(G)), ")");
end;;
OnRandomGenerators := function(G)
  local P, generators;
  P := Image(IsomorphismPermGroup(G)); generators := [Random(P)];
  while Size(Group(generators)) < Size(P) do Add(generators, Random(P)); od;
  return Concatenation("Group(", JoinStringsWithSeparator(List(generators, String), ","), ")");
end;;
for order in Difference(%s, [1]) do
  for G in AllSmallGroups(order) do
    if IsPcGroup(G) then first := OnRandomSeries(G); else first := OnRandomGenerators(G); fi;
    Print("GROUP\\t", order, "\\t", first, "\\t", OnRandomGenerators(G), "\\n");
  od;
od;
"""


def library(args):
    """For each order, each group's two disguises."""
    out = subprocess.run([args.gap, "-q", "-T"], input=DISGUISES % args.orders, capture_output=True, text=True)
    groups = collections.defaultdict(list)
    for line in out.stdout.splitlines():
        if line.startswith("GROUP\t"):
            _, order, *copies = line.split("\t")
            groups[int(order)].append(copies)
    if not groups or "Error" in out.stdout + out.stderr:
        sys.exit(f"GAP failed: {out.stderr or out.stdout[-500:]}")
    return groups


def verdict(args, algorithm, files):
    command = [args.bin, "iso", *files, "--json", "--algorithm", algorithm, "--timeout", str(args.timeout)]
    out = subprocess.run(command, capture_output=True, text=True)
    return json.loads(out.stdout)["verdict"] if out.stdout else out.stderr.strip()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--algorithm", required=True)
    parser.add_argument("--orders", default="[1..100]", help="a GAP expression for a list of orders")
    parser.add_argument("--most-pairs", type=int, default=2000, help="of different groups, for each order")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one comparison")
    parser.add_argument("--bin", default="target/release/groupiso")
    parser.add_argument("--gap", default="gap")
    args = parser.parse_args()
    random.seed(0)
    tally = collections.Counter()
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("a.g", "b.g")]
        for order, groups in library(args).items():
            tally["groups"] += len(groups)
            different = list(itertools.combinations(range(len(groups)), 2))
            same = [(i, i) for i in range(len(groups))]
            for i, j in same + random.sample(different, min(len(different), args.most_pairs)):
                for file, text in zip(files, random.sample([groups[i][0], groups[j][1]], 2)):
                    file.write_text(text + "\n")
                answer = verdict(args, args.algorithm, files)
                if answer == "not-applicable":
                    tally["declined"] += 1
                elif answer == verdict(args, "refine", files) == ("isomorphic" if i == j else "not-isomorphic"):
                    tally["agreed"] += 1
                else:
                    tally["failed"] += 1
                    print(f"order {order}, groups {i + 1} and {j + 1}: {answer}", *(f.read_text() for f in files), sep="\n")
    print(", ".join(f"{tally[key]} {key}" for key in ("groups", "agreed", "declined", "failed")))
    sys.exit(1 if tally["failed"] or not tally["agreed"] else 0)


if __name__ == "__main__":
    main()
