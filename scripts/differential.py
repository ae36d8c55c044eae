#!/usr/bin/env python3
"""Writes random scripts, asks the real system what groups they define, and checks that groupiso agrees or refuses.

usage: differential.py gap|sympy [--bin BINARY] [--gap COMMAND] [--scripts N] [--seed N] [--keep FOLDER]

Each script has one statement a line: assignments and reassignments, second names for lists, changes in place, loops,
helper functions, questions and ranges. The system runs it line by line, and a script is cut off at its first error.
Two things count as misreads: an entry that is not the group of its line, and a script that is read without any
refusal although a later line changed the last group that it names.
"""
import argparse
import contextlib
import io
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

LARGEST_ORDER = 50_000
GROUPS, LISTS, ELEMENTS = ["G", "H", "K"], ["gens", "more", "same"], ["a", "b", "c"]


class Writer:
    """Keeps the names that have values, so that most statements are valid."""

    def __init__(self, rng):
        self.rng, self.lines = rng, []
        self.defined = {"group": [], "list": [], "element": [], "number": []}

    def pick(self, *choices):
        return self.rng.choice(choices)

    def name(self, kind, otherwise):
        known = self.defined[kind]
        return self.rng.choice(known) if known and self.rng.random() < 0.75 else otherwise()

    def assign(self, kind, names, value):
        name = self.rng.choice(names)
        self.lines.append(f"{name} {self.sign} {value}{self.end}")
        if name not in self.defined[kind]:
            self.defined[kind].append(name)

    def cycles(self, first):
        points = self.rng.sample(range(first, first + 6), self.rng.randint(2, 6))
        cut = self.rng.choice([len(points)] + list(range(2, len(points) - 1)))
        return "".join(f"({','.join(map(str, cycle))})" for cycle in (points[:cut], points[cut:]) if cycle)

    def script(self):
        self.start()
        for _ in range(self.rng.randint(2, 9)):
            self.statement()
        self.assign("group", GROUPS, self.new_group())
        for _ in range(self.rng.randint(0, 2)):
            self.statement()
        return self.lines


class GapPermutations(Writer):
    sign, end = ":=", ";"

    def start(self):
        self.assign("list", LISTS, self.new_list())

    def number(self):
        small = lambda: str(self.rng.randint(1, 6))
        n = self.name("number", small)
        return self.pick(n, n, n, f"({n}+1)", f"2*{n} mod 5+1", f"7-{n} mod 4", f"-2^2+{n}+4", f"Length({self.list()})")

    def literal(self):
        images = self.rng.sample(range(1, 6), 5)
        return self.pick(self.cycles(1), self.cycles(1), f"PermList({images})", f"CycleFromList({images[:3]})")

    def element(self):
        x, y = self.name("element", self.literal), self.name("element", self.literal)
        choices = [x, x, self.literal(), f"{x}*{y}", f"{x}^{y}", f"{x}^-1*{y}", f"{x}/{y}", f"Comm({x},{y})", f"({x}*{y})^2"]
        choices += [f"{name}[{self.rng.randint(1, 2)}]" for name in self.defined["list"]]
        for group in self.defined["group"]:
            choices += [f"{group}.{self.rng.randint(1, 2)}", f"GeneratorsOfGroup({group})[1]"]
        return self.rng.choice(choices)

    def new_list(self):
        return "[" + ", ".join(self.element() for _ in range(self.rng.randint(1, 3))) + "]"

    def list(self):
        return self.name("list", self.new_list)

    def list_value(self):
        own = self.list()
        return self.pick(own, own, self.new_list(), f"ShallowCopy({own})", f"Concatenation({own}, {self.list()})",
                         f"Reversed({own})", f"List({own}, x -> x^2)", f"{own}*{self.element()}", f"{own}{{[1]}}")

    def named(self):
        n, on_points = self.number(), self.pick("", "IsPermGroup, ")
        first, step = self.rng.randint(1, 3), self.rng.randint(1, 2)
        points = f"[{first},{first + step}..{first + step * self.rng.randint(1, 4)}]"
        return self.pick(
            f"SymmetricGroup({n})", f"AlternatingGroup({n})", f"SymmetricGroup({points})", f"AlternatingGroup({points})",
            f"CyclicGroup({on_points}{n})", f"DihedralGroup({on_points}2*({n}))", f"AbelianGroup({on_points}[{n},{self.number()}])",
            f"ElementaryAbelianGroup({on_points}{self.pick(4, 8, 9)})", f"QuaternionGroup({on_points}{self.pick(8, 16)})",
            f"DicyclicGroup({self.pick(12, 20)})", "PcGroupCode(5672184504,24)", "SmallGroup(24,3)", "PSL(2,5)",
            f"ExtraspecialGroup(27,{self.pick(3, 9)})", "MathieuGroup(9)")

    def group(self):
        return self.name("group", lambda: self.pick(self.named(), f"Group({self.list()})"))

    def new_group(self):
        g, h, prime = self.group(), self.group(), self.pick(2, 3)
        word = f"{g}.1{self.pick('', '^2', f'*{g}.2', f'^{g}.2')}"
        return self.pick(
            f"Group({self.list()})", f"Group({self.list()})", f"Group({self.list()})", f"Group({self.element()}, {self.element()})",
            self.named(), g, f"DirectProduct({g}, {h})", f"WreathProduct(CyclicGroup(2), {g})", f"WreathProduct({h}, {g})",
            f"Subgroup({g}, [{word}])", f"Group({word}, {g}.2^2)", f"Subgroup({g}, {self.list()})", f"DerivedSubgroup({g})",
            f"Centre({g})", f"SylowSubgroup({g}, {prime})", f"FrattiniSubgroup({g})", f"FittingSubgroup({g})", f"Socle({g})",
            f"{g}/Centre({g})", f"{g}/DerivedSubgroup({g})", f"FactorGroup({g}, {h})", f"Normalizer({g}, SylowSubgroup({g}, {prime}))",
            f"Centralizer({g}, {self.element()})", f"Centralizer({g}, {h})", f"Normalizer({g}, {h})", f"Stabilizer({g}, {self.number()})",
            f"ClosureGroup({g}, {self.element()})", f"NormalClosure({g}, Subgroup({g}, [{word}]))", f"Intersection({g}, {h})",
            f"Image(IsomorphismPermGroup({g}))", f"Group(GeneratorsOfGroup({g}))", f"{g}^{self.element()}",
            f"AutomorphismGroup({self.named()})")

    def change(self):
        own, x = self.rng.choice(self.defined["list"]), self.element()
        return self.pick(
            f"Add({own}, {x});", f"Add({own}, {x});", f"{own}[{self.rng.randint(1, 2)}] := {x};", f"Append({own}, {self.list()});",
            f"Add({own}, {x}, 1);", f"Remove({own});", f"last_one := Remove({own}, 1);", f"Sort({own});", f"Apply({own}, x -> x^2);",
            f"AddSet({own}, {x});", f"for i in [1..2] do Add({own}, {x}); od;", f"if true then {own}[1] := {x}; fi;",
            f"grow := function(l) Add(l, {x}); end; grow({own});", f"reset := function() {own} := [{x}]; end; reset();",
            f"box := rec(inside := {own}); Add(box.inside, {x});", f"box := [{own}]; box[1][1] := {x};")

    def question(self):
        g = self.group() if self.defined["group"] else "SymmetricGroup(3)"
        return self.pick(
            f"Size({g});", f"size := Size({g});", f"IsAbelian({g});", f"facts := rec(exponent := Exponent({g}));",
            f"for x in {self.list()} do Order(x); od;", f"{self.element()} in {g};", f"classes := ConjugacyClasses({g});",
            "show := function(x) local G; G := Group(()); return Size(x); end;")

    def statement(self):
        roll = self.rng.random()
        if roll < 0.15:
            self.assign("element", ELEMENTS, self.element())
        elif roll < 0.27:
            self.assign("list", LISTS, self.list_value())
        elif roll < 0.33:
            self.assign("number", ["n"], self.number())
        elif roll < 0.55:
            self.lines.append(self.change())
        elif roll < 0.68:
            self.lines.append(self.question())
        elif roll < 0.72 and self.defined["group"]:
            g = self.rng.choice(self.defined["group"])
            self.lines.append(self.pick(f"for i in [1] do {g} := DerivedSubgroup({g}); od;",
                                        f"shrink := function() {g} := Centre({g}); end; shrink();"))
        else:
            self.assign("group", GROUPS, self.new_group())


class GapMatrices(GapPermutations):
    def start(self):
        self.field = self.pick(None, None, 3, 4, 5)
        super().start()

    def literal(self):
        if self.field:
            z = f"Z({self.field})"
            return self.pick(f"([[1,1],[0,1]]*{z}^0)", f"[[{z},0*{z}],[0*{z},{z}^0]]", f"([[0,1],[-1,0]]*One(GF({self.field})))",
                             f"DiagonalMat([{z},{z}^-1])", f"[[{z}^0,{z}+{z}^2],[0*{z},{z}]]")
        return self.pick("[[0,1],[1,0]]", "[[E(4),0],[0,-E(4)]]", "[[0,-1],[1,0]]", "[[E(8),0],[0,E(8)^7]]", "([[1,1],[1,-1]]/Sqrt(2))",
                         "(1/2*[[1+E(4),1+E(4)],[-1+E(4),1-E(4)]])", "(E(3)*IdentityMat(2))", "TransposedMat([[0,E(4)],[1,0]])")

    def new_group(self):
        g = self.name("group", lambda: f"Group({self.list()})")
        return self.pick(f"Group({self.list()})", f"Group({self.list()})", f"Group({self.element()}, {self.element()})", f"Centre({g})",
                         f"DerivedSubgroup({g})", f"{g}/Centre({g})", f"Subgroup({g}, [{g}.1^2])", f"SylowSubgroup({g}, 2)")

    def change(self):
        own = self.rng.choice(self.defined["list"])
        deep = [f"{x}[1] := -{x}[1];" for x in self.defined["element"]] + [f"{own}[1][1] := -{own}[1][1];"]
        return self.pick(super().change(), self.rng.choice(deep))


class GapWords(GapPermutations):
    def start(self):
        self.lines.append(self.pick('F := FreeGroup("u", "v"); AssignGeneratorVariables(F);', "F := FreeGroup(2); u := F.1; v := F.2;"))
        self.base = self.pick("u^4, v^2, (u*v)^3", "u^8, v^4, u^v/u^3", "u^6, v^6, Comm(u,v)", "u^9, v^3, u^v*u^-4")
        self.assign("list", LISTS, self.new_list())

    def literal(self):
        return self.pick("u", "v", "F.1", "F.2", "(u^2)", "(v*u)")

    def element(self):
        x, y = self.name("element", self.literal), self.literal()
        return self.pick(f"({x}^2)", f"({x}*{y})^2", f"({x}^{y}*{x})", f"Comm({x},{y})", f"({x}^3/{y}^2)", f"({x}^-2*{y}^4)")

    def new_group(self):
        g = self.name("group", lambda: f"(F/[{self.base}])")
        text = self.pick("u4=v2=1, (uv)3", "u^6, v^2=u^3, u^v=u^-1", "u5, v4, vuV=u2", "u^4,v^4,[u,v]=u^2")
        return self.pick(f"F/Concatenation([{self.base}], {self.list()})", f"F/Concatenation([{self.base}], {self.list()})",
                         f"F/[{self.base}, [{self.element()}, {self.element()}]]", f'F/ParseRelators([u,v], "{text}")',
                         f"{g}/[{g}.1^2]", f"Subgroup({g}, [{g}.1*{g}.2])", f"DerivedSubgroup({g})", f"Group({g}.1^2, {g}.2)")

    def question(self):
        return self.pick(f"Length({self.list()});", "facts := rec(rank := 2);")


class SymPy(Writer):
    sign, end = "=", ""

    def start(self):
        self.lines += ["from sympy.combinatorics import *"]
        self.assign("list", LISTS, self.new_list())

    def number(self):
        n = self.name("number", lambda: str(self.rng.randint(2, 6)))
        return self.pick(n, n, f"{n}//2+1", f"2**2%{n}+2", f"len({self.list()})+1")

    def literal(self):
        images, cycles = self.rng.sample(range(6), 6), self.cycles(0)
        as_lists = "[" + cycles.replace(")(", "],[").replace("(", "[").replace(")", "]") + "]"
        return self.pick(f"Permutation({images})", f"Permutation({tuple(images)})", f"Permutation(5){cycles}",
                         f"Permutation({as_lists}, size=6)", f"Permutation(5){cycles}{self.cycles(0)}")

    def element(self):
        x, y = self.name("element", self.literal), self.name("element", self.literal)
        choices = [x, x, self.literal(), f"{x}*{y}", f"({x}^{y})", f"({x}*{y}^{x})", f"~{x}*{y}", f"{x}**-1*{y}**2", f"({x}*{y})**2"]
        choices += [f"{name}[{self.pick(0, 1, -1)}]" for name in self.defined["list"]]
        for group in self.defined["group"]:
            choices += [f"{group}.generators[{self.pick(0, 1)}]", f"{group}[0]"]
        return self.rng.choice(choices)

    def new_list(self):
        return "[" + ", ".join(self.element() for _ in range(self.rng.randint(1, 3))) + "]"

    def list(self):
        return self.name("list", self.new_list)

    def list_value(self):
        own = self.list()
        return self.pick(own, own, self.new_list(), f"list({own})", f"{own}.copy()", f"{own} + {self.list()}", f"{own}*2",
                         f"[x**2 for x in {own}]", f"{own}[:1]", f"[{own}[i] for i in range(1, len({own}))] + [{self.element()}]")

    def named(self):
        n = self.number()
        return self.pick(f"SymmetricGroup({n})", f"AlternatingGroup({n})", f"CyclicGroup({n})", f"DihedralGroup({n})",
                         f"AbelianGroup({n})", f"AbelianGroup({n}, 4)", "SymmetricGroup(6)", "DihedralGroup(6)")

    def new_group(self):
        g = self.name("group", self.named)
        return self.pick(
            f"PermutationGroup({self.list()})", f"PermutationGroup({self.list()})", f"PermutationGroup(*{self.list()})",
            f"PermutationGroup({self.element()}, {self.element()})", self.named(), g, f"{g}*{self.named()}", f"{g}.derived_subgroup()",
            f"{g}.center()", f"{g}.sylow_subgroup(2)", f"{g}.stabilizer({self.pick(0, 1, 2)})", f"{g}.subgroup([{g}.generators[0]**2])",
            f"{g}.centralizer({g}.generators[0])", f"{g}.pointwise_stabilizer([0, 1])", f"PermutationGroup({g}.generators[1])")

    def change(self):
        own, x = self.rng.choice(self.defined["list"]), self.element()
        return self.pick(
            f"{own}.append({x})", f"{own}.append({x})", f"{own}[{self.pick(0, -1)}] = {x}", f"{own}.extend({self.new_list()})", f"{own} += [{x}]",
            f"{own}.pop()", f"dropped = {own}.pop(0)", f"{own}.reverse()", f"del {own}[0]", f"{own}.insert(0, {x})",
            f"for i in range(2): {own}.append({x})", f"if True: {own}[0] = {x}", f"grow = lambda l: l.append({x}); grow({own})",
            f"box = {{'inside': {own}}}; box['inside'].append({x})", f"{own}[0], {own}[-1] = {own}[-1], {x}")

    def statement(self):
        roll, groups = self.rng.random(), self.defined["group"]
        if roll < 0.15:
            self.assign("element", ELEMENTS, self.element())
        elif roll < 0.3:
            self.assign("list", LISTS, self.list_value())
        elif roll < 0.35:
            self.assign("number", ["n"], self.number())
        elif roll < 0.58:
            self.lines.append(self.change())
        elif roll < 0.72 and groups:
            g = self.rng.choice(groups)
            self.lines.append(self.pick(f"print({g}.order(), {g}.is_abelian)", f"size = {g}.order()", f"{g}.is_solvable",
                                        f"for x in {self.list()}: print(x)", f"for i in [1]: {g} = {g}.derived_subgroup()"))
        else:
            self.assign("group", GROUPS, self.new_group())


GAP_DRIVER = """
SetPrintFormattingStatus("*stdout*", false); SetInfoLevel(InfoWarning, 0); SetInfoLevel(InfoGlobal, 0);
DiffShow := function(g) local image;
    if Size(g) > %d then Error("large"); fi;
    image := Image(IsomorphismPermGroup(g));
    return Filtered(String(Concatenation(GeneratorsOfGroup(image), [()])), c -> c <> ' ');
end;;
DiffRun := function(number, lines) local line, name, known, shown;
    known := rec();
    for name in ["G", "H", "K"] do if IsBoundGlobal(name) then UnbindGlobal(name); fi; od;
    for line in [1 .. Length(lines)] do
        DiffDone := false;
        CALL_WITH_CATCH(Read, [InputTextString(Concatenation(lines[line], " DiffDone := true;"))]);
        if not DiffDone then return; fi;
        for name in Filtered(["G", "H", "K"], IsBoundGlobal) do
            if not IsBound(known.(name)) or not IsIdenticalObj(known.(name), ValueGlobal(name)) or StartsWith(lines[line], Concatenation(name, " :=")) then
                known.(name) := ValueGlobal(name);
                shown := CALL_WITH_CATCH(DiffShow, [known.(name)]);
                if not shown[1] then return; fi;
                Print("\\n@ ", number, " ", line, " ", name, " Group(", shown[2], ")\\n");
            fi;
        od;
        Print("\\n@ ", number, " ", line, "\\n");
    od;
end;;
""" % LARGEST_ORDER


def ask_gap(scripts, command, folder):
    """Yields the script's number, the line, and the name and value of a group that it set, if any."""
    calls = "".join(f"DiffRun({number}, {json.dumps(lines)});\n" for number, lines in enumerate(scripts))
    (folder / "driver.gap").write_text("DiffDone := false;;" + GAP_DRIVER + calls)
    done = subprocess.run([command, "-q", "-T", folder / "driver.gap"], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    for fields in (line.split()[1:] for line in done.stdout.splitlines() if line.startswith("@ ")):
        yield int(fields[0]), int(fields[1]), fields[2:]


def ask_sympy(scripts, *_):
    for number, lines in enumerate(scripts):
        scope, known = {}, {}
        for line, code in enumerate(lines, 1):
            try:
                with contextlib.redirect_stdout(io.StringIO()):
                    exec(code, scope)
                changed = [name for name in GROUPS if name in scope and (known.get(name) is not scope[name] or code.startswith(f"{name} ="))]
                if any(scope[name].order() > LARGEST_ORDER for name in changed):
                    break
            except Exception:
                break
            for name in changed:
                known[name] = scope[name]
                images = [[image + 1 for image in generator.array_form] for generator in scope[name].generators]
                yield number, line, [name, "Group(" + ",".join(f"PermList({row})" for row in images) + ")"]
            yield number, line, []


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("system", choices=["gap", "sympy"])
    parser.add_argument("--bin", default="target/release/groupiso")
    parser.add_argument("--gap", default="gap")
    parser.add_argument("--scripts", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="leave the scripts and the refusals in this folder")
    args = parser.parse_args()
    rng = random.Random(args.seed)
    writers, ask, suffix = {"gap": ([GapPermutations] * 4 + [GapMatrices, GapWords], ask_gap, "g"), "sympy": ([SymPy], ask_sympy, "py")}[args.system]
    scripts = [rng.choice(writers)(rng).script() for _ in range(args.scripts)]
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        answers, lengths = [], {}
        for number, line, value in ask(scripts, args.gap, folder):
            if value:
                answers.append((number, line, *value))
            else:
                lengths[number] = line
        answers = [answer for answer in answers if answer[1] <= lengths.get(answer[0], 0)]
        files = {number: folder / f"{number}.{suffix}" for number, *_ in answers}
        for number, file in files.items():
            file.write_text("\n".join(scripts[number][:lengths[number]]) + "\n")
        (folder / "answers.g").write_text("".join(answer[3] + "\n" for answer in answers))
        done = subprocess.run([args.bin, "classify", "--json", folder / "answers.g", *files.values()], capture_output=True, text=True)
        (folder / "refusals.txt").write_text(done.stderr)
        classes = {row["source"]: row.get("class") for row in map(json.loads, done.stdout.splitlines())}
        agreed, misread, last = 0, [], {}
        for place, (number, line, name, _) in enumerate(answers, 1):
            wanted, got = classes[f"{folder / 'answers.g'}:{place}"], classes.pop(f"{files[number]}:{line}", None)
            agreed += got == wanted
            if got not in (None, wanted):
                misread.append((number, line))
            last[number] = (line, got)
        # Notes are whole sentences, and refusals are not.
        refusals = [line for line in done.stderr.splitlines() if not line.endswith(".")]
        refused = {number for number, file in files.items() if any(f"{file}:" in line for line in refusals)}
        misread += [(number, line) for number, (line, got) in last.items() if got is None and number not in refused]
        misread += [(int(Path(source).name.split(".")[0]), source.split(":")[-1]) for source, own in classes.items() if own and "answers.g" not in source]
    for number, line in misread:
        print(f"MISREAD script {number}, line {line}:", *scripts[number][:lengths[number]], sep="\n    ")
    print(f"{len(files)} scripts: {agreed} groups agree, {len(misread)} misread; {len(refused)} scripts have a refusal")
    return bool(misread) or not agreed


if __name__ == "__main__":
    sys.exit(main())
