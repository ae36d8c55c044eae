#!/usr/bin/env python3
"""Times `p-lift` on a random group of class 2 against a copy on random bases.

The group has d generators and a centre of rank m, so its order is p^(d+m). For odd p its exponent is p; for p = 2 its
squares are random too. The time is the whole process's, reading and verifying included.

    scripts/frontier.py 2,20,20 3,12,12 5,254,2
"""
import argparse
import json
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path


def random_forms(p, d, m):
    """m bilinear forms. A commutator is form[j][i] - form[i][j], and for p = 2 a square is form[i][i]."""
    return [[[random.randrange(p) for _ in range(d)] for _ in range(d)] for _ in range(m)]


def on_random_bases(forms, p):
    d, m = len(forms[0]), len(forms)
    forms = [[row[:] for row in form] for form in forms]
    plus = lambda row, scalar, other: [(x + scalar * y) % p for x, y in zip(row, other)]
    for _ in range(4 * d * d.bit_length()):
        (i, j), scalar = random.sample(range(d), 2), random.randrange(1, p)
        for form in forms:
            form[i] = plus(form[i], scalar, form[j])
            for row in form:
                row[i] = (row[i] + scalar * row[j]) % p
    for _ in range(4 * m * m.bit_length() if m > 1 else 0):
        (k, l), scalar = random.sample(range(m), 2), random.randrange(1, p)
        forms[k] = [plus(row, scalar, other) for row, other in zip(forms[k], forms[l])]
    return forms


def presentation(forms, p):
    d, m = len(forms[0]), len(forms)
    central = lambda exponents: [f"z{k}^{e}" for k, e in enumerate(exponents, 1) if e]
    relations = [f"z{k}^{p}" for k in range(1, m + 1)]
    for j in range(d):
        square = central(form[j][j] for form in forms) if p == 2 else []
        relations.append(f"x{j + 1}^{p}" + (" = " + "*".join(square) if square else ""))
        for i in range(j):
            if commutator := central((form[j][i] - form[i][j]) % p for form in forms):
                relations.append(f"x{j + 1}^x{i + 1} = " + "*".join([f"x{j + 1}", *commutator]))
    names = [f"x{i}" for i in range(1, d + 1)] + [f"z{k}" for k in range(1, m + 1)]
    return f"PolycyclicGroup< {', '.join(names)} |\n" + ",\n".join(relations) + " >;\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shapes", nargs="+", metavar="p,d,m")
    parser.add_argument("--timeout", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder to leave the files in")
    parser.add_argument("--bin", default="target/release/groupiso")
    args = parser.parse_args()
    print("p\td\tm\tverdict\tseconds\tMB")
    with tempfile.TemporaryDirectory() as scratch:
        for shape in args.shapes:
            p, d, m = map(int, shape.split(","))
            random.seed(args.seed)
            forms = random_forms(p, d, m)
            files = [Path(args.keep or scratch, f"c{p}_{d}_{m}.{side}") for side in "ab"]
            for file, copy in zip(files, [forms, on_random_bases(forms, p)]):
                file.write_text(presentation(copy, p))
            start = time.perf_counter()
            command = [args.bin, "iso", *files, "--algorithm", "p-lift", "--json", "--timeout", str(args.timeout)]
            process = subprocess.Popen(command, stdout=subprocess.PIPE)
            out, usage = process.stdout.read(), os.wait4(process.pid, 0)[2]
            verdict = json.loads(out)["verdict"] if out else "refused"
            print(p, d, m, verdict, f"{time.perf_counter() - start:.2f}", usage.ru_maxrss // 1024, sep="\t", flush=True)


if __name__ == "__main__":
    main()
