#!/usr/bin/env python3
"""Checks one algorithm against GAP's libraries and against `refine`.

GAP writes each group twice in disguise: on a random polycyclic sequence if it is solvable, and as permutations on random
generators. The two copies must be isomorphic, and different members of a library must not be. Pairs that the algorithm
declines are counted and left out. Where the groups can be listed, `refine` must agree.

    scripts/agree.py --algorithm cube-free --orders 'Filtered([1..500], n -> ForAll(Collected(Factors(n)), f -> f[2] < 3))'
    scripts/agree.py --algorithm lift --aut --neighbours 2 --orders '[1..255]'
    scripts/agree.py --algorithm lift --aut --neighbours 2 --unsorted --own 'TransitiveGroup(12,{})'
"""
import argparse
import collections
import itertools
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

DISGUISES = """
SetPrintFormattingStatus("*stdout*", false);
LoadPackage("sglppow");;  # The groups of order 3^8 and p^7.
OnRandomSeries := function(G)
  local sequence, top, below, p, x;
  sequence := []; top := G;
  while not IsTrivial(top) do
    below := DerivedSubgroup(top); p := Random(PrimeDivisors(Index(top, below)));
    below := ClosureGroup(below, List(GeneratorsOfGroup(top), x -> x^p));
    while Index(top, below) > p do below := ClosureGroup(below, Random(top)); od;
    repeat x := Random(top); until not x in below;
    Add(sequence, x); top := below;
  od;
  return Concatenation("PcGroupCode(", String(CodePcgs(PcgsByPcSequence(FamilyObj(One(G)), sequence))), ",",
                       String(Size(G)), ")");
end;;
OnRandomGenerators := function(G)
  local P, generators, shuffle;
  P := Image(IsomorphismPermGroup(G)); generators := [Random(P)];
  while Size(Group(generators)) < Size(P) do Add(generators, Random(P)); od;
  shuffle := Random(SymmetricGroup(LargestMovedPoint(P)));
  return Concatenation("Group(", JoinStringsWithSeparator(List(generators, x -> String(x^shuffle)), ","), ")");
end;;
Show := function(G)
  local first, second;
  if IsTrivial(G) then return; fi;
  if IsSolvableGroup(G) then first := OnRandomSeries(Image(IsomorphismPcGroup(G))); else first := OnRandomGenerators(G); fi;
  if IsPcGroup(G) and (IsPGroup(G) and Size(G) > 100 or Size(G) > 2000) then second := OnRandomSeries(G);
  else second := OnRandomGenerators(G); fi;
  Print("GROUP\\t", Size(G), "\\t", first, "\\t", second, "\\n");
end;;
"""


def own_library(args):
    """The same from groupiso's copies of the libraries, which is much quicker."""
    groups = collections.defaultdict(list)
    for pattern in args.own:
        for number in itertools.count(1):
            name = pattern.format(number)
            copy = subprocess.run([args.bin, "convert", name, "--to", "gap", "--shuffle", str(number)], capture_output=True, text=True)
            if copy.returncode:
                break
            order = re.match(r"SmallGroup\((\d+)", name)
            groups[int(order[1] if order else answer(args, "orders", "iso", name, "C1")[0])].append([copy.stdout.strip(), name])
    return groups


def census(args):
    """The same from a file that holds each group twice, with each line's library number in a .key file beside it."""
    copies = collections.defaultdict(list)
    for line, number in zip(args.census.read_text().splitlines(), args.census.with_suffix(".key").read_text().split()):
        copies[int(number)].append(line)
    runs = [sorted(copies)[start:start + 4] for start in range(0, len(copies), 4)]
    numbers = sum(sorted(random.sample(runs, min(len(runs), args.most_groups // 4))), [])
    return {int(answer(args, "orders", "iso", copies[numbers[0]][0], "C1")[0]): [copies[number] for number in numbers]}


def library(args):
    """For each order, each group's two disguises."""
    if args.own or args.census:
        return own_library(args) if args.own else census(args)
    if args.cache and args.cache.exists():
        text = args.cache.read_text()
    else:
        loop = (f"for G in {args.groups} do Show(G); od;" if args.groups else
                f"for n in {args.orders} do for k in [1..NrSmallGroups(n)] do Show(SmallGroup(n, k)); od; od;")
        out = subprocess.run([args.gap, "-q", "-T"], input=DISGUISES + loop, capture_output=True, text=True)
        text = out.stdout
        if "GROUP\t" not in text or "Error" in text + out.stderr:
            sys.exit(f"GAP failed: {out.stderr or text[-500:]}")
        if args.cache:
            args.cache.write_text(text)
    groups = collections.defaultdict(list)
    for line in text.splitlines():
        if line.startswith("GROUP\t"):
            _, order, *copies = line.split("\t")
            groups[int(order)].append(copies)
    return groups


def answer(args, key, *words):
    """One value of a command's JSON, or what went wrong."""
    out = subprocess.run([args.bin, *words, "--json"], capture_output=True, text=True)
    return json.loads(out.stdout)[key] if out.stdout else out.stderr.strip()


def verdict(args, algorithm, files):
    return answer(args, "verdict", "iso", *files, "--algorithm", algorithm, "--timeout", str(args.timeout))


def different_pairs(args, count):
    if args.neighbours:
        return [(i, j) for i in range(count) for j in range(i + 1, min(count, i + 1 + args.neighbours))]
    pairs = list(itertools.combinations(range(count), 2))
    return random.sample(pairs, min(len(pairs), args.most_pairs))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--algorithm", required=True)
    parser.add_argument("--orders", default="[1..100]", help="a GAP expression for a list of orders")
    parser.add_argument("--groups", help="a GAP expression for a list of groups, in place of whole orders")
    parser.add_argument("--own", nargs="+", help="names such as 'SmallGroup(64,{})', to count through without GAP")
    parser.add_argument("--census", type=Path, help="a file of disguised groups, in place of GAP")
    parser.add_argument("--most-groups", type=int, default=3000, help="to take from a census")
    parser.add_argument("--unsorted", action="store_true", help="the groups may be isomorphic, so only refine can judge")
    parser.add_argument("--most-pairs", type=int, default=2000, help="of different groups, for each order")
    parser.add_argument("--neighbours", type=int, help="compare each group with this many after it, not with random ones")
    parser.add_argument("--aut", action="store_true", help="also compare |Aut| by lifting, on both copies, with refine's")
    parser.add_argument("--refine-to", type=int, default=2**22, help="the largest order to ask refine about")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one comparison")
    parser.add_argument("--cache", type=Path, help="keeps GAP's disguises for the next run")
    parser.add_argument("--bin", default="target/release/groupiso")
    parser.add_argument("--gap", default="gap")
    args = parser.parse_args()
    random.seed(0)
    tally = collections.Counter()

    def record(kind, is_right, what, files):
        tally[kind if is_right else "failed"] += 1
        if not is_right:
            print(what, *(file.read_text().strip() for file in files), sep="\n", flush=True)

    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("a.g", "b.g")]
        for order, groups in library(args).items():
            tally["groups"] += len(groups)
            is_listed = order <= args.refine_to
            for i, j in [(i, i) for i in range(len(groups))] + different_pairs(args, len(groups)):
                for file, text in zip(files, random.sample([groups[i][0], groups[j][1]], 2)):
                    file.write_text(text + "\n")
                found = verdict(args, args.algorithm, files)
                if found == "not-applicable":
                    tally["declined"] += 1
                    continue
                witnesses = [] if args.unsorted and i != j else ["isomorphic" if i == j else "not-isomorphic"]
                witnesses += [verdict(args, "refine", files)] if is_listed and (i != j or not args.aut) else []
                witnesses = [witness for witness in witnesses if witness != "undecided"]
                # The verifier vouches for a "yes".
                kind = found if witnesses or found == "isomorphic" else "unwitnessed"
                is_right = found.endswith("isomorphic") and all(witness == found for witness in witnesses)
                record(kind, is_right, f"order {order}, groups {i + 1} and {j + 1}: {found}", files)
                if args.aut and i == j:
                    counts = [answer(args, "automorphisms", "aut", file, "--timeout", str(args.timeout)) for file in files]
                    by_refine = is_listed and answer(args, "automorphisms", "aut", files[0], "--algorithm", "refine", "--timeout", str(args.timeout))
                    is_witnessed = bool(by_refine) and by_refine.isdigit()
                    is_right = counts[0].isdigit() and len({*counts, *[by_refine] * is_witnessed}) == 1
                    kind = "|Aut| as refine has it" if is_witnessed else "|Aut| the same on both copies"
                    record(kind, is_right, f"order {order}, group {i + 1}: |Aut| {counts}, by refine {by_refine}", files)
    tally["failed"] += 0
    print(", ".join(f"{count} {key}" for key, count in tally.items()))
    sys.exit(1 if tally["failed"] or not tally["isomorphic"] else 0)


if __name__ == "__main__":
    main()
