//! Scripts and sessions: each is read as its system would read it, or refused. The orders are GAP's and SymPy's, and for
//! Magma, Sage and Oscar those that their manuals imply.

use super::*;

/// A file's extension, its text, and the order of its one group or a part of its refusal.
pub(super) fn assert_files(extension: &str, cases: &[(&str, &str)]) {
    let ctx = Context::new();
    let read =
        |text: &str| read_text(&format!("file.{extension}"), text, &ReadOptions::default())?.single(&ctx)?.load(&ctx);
    let is_right = |&&(text, expected): &&(&str, &str)| match read(text) {
        Ok(group) => group.order().to_string() == expected,
        Err(error) => expected.parse::<u64>().is_err() && error.to_string().contains(expected),
    };
    let outcome = |&(text, expected): &(&str, &str)| {
        format!("{text}\nexpected {expected}: {:?}", read(text).map(|group| group.order()))
    };
    let wrong: Vec<String> = cases.iter().filter(|case| !is_right(case)).map(outcome).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn changes_in_place_are_made_or_refused() {
    assert_files(
        "g",
        &[
            ("gens := [];\ngens[1] := (1,2,3);\ngens[2] := (1,2);\nG := Group(gens);", "6"),
            ("gens := [(1,2)]; Add(gens, (3,4)); Append(gens, [(5,6,7)]); G := Group(gens);", "12"),
            ("m := IdentityMat(2); m[1][1] := -1; G := Group(m, [[0,1],[1,0]]);", "8"),
            ("gens := [(1,2), (3,4)];\nRemove(gens);\nG := Group(gens);", ":2: `gens` may be changed in place"),
            ("gens := [(1,2), (3,4)]; x := Remove(gens); G := Group(gens);", "may be changed in place"),
            ("a := [(1,2)]; b := a; Add(b, (1,3)); G := Group(a);", "may share a list"),
            ("a := [(1,2)]; b := a; Add(b, (1,3)); G := Group(b);", "6"),
            ("a := [(1,2)]; b := ShallowCopy(a); G := Group(b); Add(b, (1,3));", "2"),
            ("r := [0,1]; m := [r,r]; m[2][1] := 1; G := Group(m);", "several places"),
            ("gens := [(1,2)]; f := function() gens := [(1,2,3)]; end; f(); G := Group(gens);", "may be given a value"),
            ("gens := [(1,2)]; for i in [3..4] do Add(gens, (1,i)); od; G := Group(gens);", "may be changed"),
            ("gens := [(1,2)]; Read(\"more.g\"); G := Group(gens);", "may be changed"),
            ("G := SymmetricGroup(4);\nwhile not IsAbelian(G) do G := DerivedSubgroup(G); od;", ":2: `G` may be given"),
        ],
    );
    assert_files(
        "m",
        &[
            ("F<a,b> := FreeGroup(2); R := [a^4, b^2, (a*b)^2]; R cat:= [a^2]; G := quo<F|R>;", "4"),
            ("F<a,b> := FreeGroup(2); R := [a^4, b^2]\n  cat [(a*b)^2]; G := quo<F|R>;", "8"),
            ("S := Sym(4); gens := [S!(1,2)]; Append(~gens, S!(1,2,3)); G := sub<S | gens>;", "6"),
            ("S := Sym(4); gens := [S!(1,2)]; Include(~gens, S!(1,2,3)); G := sub<S | gens>;", "not run"),
        ],
    );
    assert_files(
        "py",
        &[
            (
                "gens = [Permutation(0,1)]\ngens.append(Permutation(0,2))\ngens += [Permutation(3,4)]\nG = PermutationGroup(*gens)",
                "12",
            ),
            ("gens = [Permutation(0,1), Permutation(2,3)]\ngens.pop()\nG = PermutationGroup(gens)", "not run"),
            ("G = SymmetricGroup(3)\ndef f():\n    global G\n    G = CyclicGroup(2)\nf()", "not run"),
            ("G = SymmetricGroup(4)\nG = G.pointwise_stabilizer([0])", "`pointwise_stabilizer` is not read"),
        ],
    );
}

#[test]
fn questions_records_and_helpers_lose_no_group() {
    assert_files(
        "g",
        &[
            ("G := SymmetricGroup(4); Exponent(G); Foo(G); n := NrConjugacyClasses(G); Centre(G);", "24"),
            ("G := CyclicGroup(4); (1,2) in SymmetricGroup(3); facts := rec(abelian := true, size := Size(G));", "4"),
            ("G := CyclicGroup(4); if Size(G) < 10 then Print(\"small\"); fi; Size(G) = 4; G = G;", "4"),
            ("G := SymmetricGroup(4); for p in [2,3] do\nP := SylowSubgroup(G,p); Print(Size(P));\nod;", "24"),
            ("gens := [(1,2)]; for x in gens do Print(x); od; G := Group(gens);", "2"),
            ("f := function(x) local G; G := 1; return Size(x); end; G := CyclicGroup(3); n := f(G);", "3"),
            ("local G, H; H := CyclicGroup(2); G := CyclicGroup(5); return G;", "5"),
            ("return rec(group := Group((1,2,3)), order := 3);", "3"),
            ("L := [\nGroup((1,2)),\nGroup((1,2,3))\n];\nG := L[2];", "3"),
            ("G := SymmetricGroup(4); H := Foo(G);", "`Foo` is not read"),
            ("G := SymmetricGroup(4); N := NormalSubgroups(G)[2];", "`NormalSubgroups` is not read"),
            ("for i in [1..5] do G := SmallGroup(8,i); od;", "loops and branches are never run"),
            ("K := PerfectGroup(60);", "groupiso bridge gap"),
            ("h := Hom(1); K := SemidirectProduct(C2, h, C3);", "`SemidirectProduct` is not read"),
        ],
    );
    assert_files(
        "m",
        &[
            ("G := Sym(4); for p in [2,3] do print #Sylow(G,p); end for; ok, f := IsIsomorphic(G,G);", "24"),
            ("f := function(G)\n return #G;\nend function;\nG := Alt(4);\nn := f(G);", "12"),
            (
                "G := PCGroup([2,-2,-3,17]); a,b := Explode([G.1, G.2]); AssignNames(~G, [\"a\", \"b\"]);\nR := recformat< x : BoolElt >;\nr := rec< R |\nx := true\n>;",
                "6",
            ),
        ],
    );
    assert_files(
        "py",
        &[
            (
                "\"\"\"A square.\"\"\"\nfrom sympy.combinatorics import Permutation as P, PermutationGroup\nG = PermutationGroup(P(0,1,2,3), P(3)(0,2))",
                "8",
            ),
            (
                "def main(g):\n    print(g.order())\n\nif __name__ == \"__main__\":\n    G = CyclicGroup(5)\n    main(G)",
                "5",
            ),
            (
                "G = SymmetricGroup(3)\ndef size(g):\n    G = g\n    return G.order()\nfacts = {\"order\": size(G), \"abelian\": G.is_abelian}",
                "6",
            ),
        ],
    );
}

#[test]
fn each_construct_means_what_it_does_in_its_own_system() {
    assert_files(
        "g",
        &[
            ("WreathProduct(CyclicGroup(2), DihedralGroup(IsPermGroup,8))", "128"),
            ("WreathProduct(CyclicGroup(2), Group((3,5)))", "8"),
            ("WreathProduct(CyclicGroup(2), DihedralGroup(8))", "known action"),
            ("SymmetricGroup([1,3..7])", "24"),
            ("n := 4; G := Group((1,n)(2,3), (1,2));", "8"),
            ("Group(List([[2,1,3],[2,3,1]], PermList))", "6"),
            ("F := FreeGroup(2); G := F/[F.1^F.2^2];", "needs brackets"),
            ("DirectProduct(DihedralGroup(4), PermutationGroup<3 | (1,2,3)>)", "--format gap"),
        ],
    );
    assert_files(
        "m",
        &[
            ("F<a,b> := FreeGroup(2); R := [a^2, b^4, (a,b)]; G := quo<F|R>;", "8"),
            ("F<a,b> := FreeGroup(2); G := quo<F | [a^2, b^3, (a*b)^2]>;", "6"),
            ("F<a,b> := FreeGroup(2); R := {a^2 = 1, b^3 = Id(F), a*b = b*a}; G, f := quo<F | R>;", "6"),
            ("Group<a,b | a^2, b^2, [a,b]>", "--format magma"),
            ("Group<a,b | a^2, b^3, (ab)^2>", "6"),
            ("F<a,b> := FreeGroup(2); G := quo<F | a^2 = F.2^3 = 1, (ab)^2>;", "6"),
            ("n := 5; G := Group<a,b | a^n, b^2, (a*b)^2>;", "10"),
            ("WreathProduct(Sym(2), DihedralGroup(3))", "48"),
            ("WreathProduct(Sym(2), PermutationGroup<3 | (1,2)>)", "16"),
            ("F<w> := GF(5); G := MatrixGroup<1, F | [w]>;", "1"),
            ("sub<Sym(6) | [Sym(6)!(i,i+1) : i in [1..5 by 2]]>", "8"),
            ("Group(\"D4*C3\")", "24"),
            ("SU(3, GF(4))", "216"),
        ],
    );
    assert_eq!(number(&read_as(InputFormat::Magma, "Group<a,b | a^7, b^3, a^b^2 = a^2>").unwrap().group), (21, 1));
    assert_files(
        "sage",
        &[
            ("G = AbelianGroup(3)", "infinite"),
            ("G = AbelianGroup(2, [3,4])", "12"),
            ("PermutationGroup([(1,2,3)], canonicalize=False, domain=[3,2,1])", "3"),
            ("PermutationGroup([[2,1,3]], domain=[3,2,1])", "`domain` is not read"),
            ("F.<a> = GF(5)\nG = MatrixGroup([matrix(F, [[a,1],[0,1]])])", "5"),
            ("n = 7//2\nG = SymmetricGroup(n)", "6"),
            ("G = PermutationGroup([[(1,2,3),(4,5)], [(3,4)]]); H = G.subgroup([G.0])", "2"),
            ("G = SymmetricGroup(3); D = G.direct_product(CyclicPermutationGroup(2))[0]", "12"),
            ("G = libgap.DihedralGroup(8)", "8"),
            ("G = libgap.eval(\"Group((1,2),(1,3))\"); H = G.DerivedSubgroup()", "3"),
            ("M = MatrixSpace(GF(3),2,2); G = MatrixGroup([M([1,1,0,1]), M([[1,0],[1,1]])])", "24"),
        ],
    );
    assert_files(
        "py",
        &[
            ("G = AbelianGroup(3)", "3"),
            ("G = PermutationGroup(Permutation((1,0,3,2)))", "2"),
            ("a = Permutation(0,1,2); b = Permutation(2)(0,1)\nG = PermutationGroup(a*a^b)", "3"),
            ("table = [(0,1,2,3), (1,0,3,2), (2,3,0,1), (3,2,1,0)]", "--format cycles"),
        ],
    );
    assert_files(
        "jl",
        &[
            ("G = symmetric_group(4); H, emb = sub(G, [cperm(G,[1,2,3]), G[2]])", "6"),
            ("G = permutation_group(4, [@perm((1,2,3)), perm([2,1,3,4])])", "6"),
            ("G = matrix_group([matrix(GF(3), [1 1; 0 1]), matrix(GF(3), 2, 2, [1,0,1,1])])", "24"),
            ("function f(x)\n  for i in 1:2\n println(x)\n end\nend\nG = dihedral_group(PermGroup, 8)\nf(G)", "8"),
            ("F = free_group(:a, :b); G = quo(F, [F[1]^2, F[2]^2, comm(F[1],F[2])])[1]", "4"),
        ],
    );
    assert_files(
        "txt",
        &[
            ("G := DirectProduct(DihedralGroup(4), PermutationGroup<3 | (1,2,3)>);", "24"),
            ("<a,b | a^7, b^3, a^b^2 = a^2>", "needs brackets"),
            ("<p,q | ppppp, qqqq, q'pqp'p'>", "20"),
            ("Group((1,2)∘(2,3), (1,4))", "either permutation first"),
            ("a = (1,2,3)\nb = (1,2)\nn = 4", "6"),
            ("A := [[0,1],[1,0]];\nB := [[0,-1],[1,0]];\nC := A*B;", "8"),
            ("a = (1,2)\na = (1,3)", "in doubt"),
        ],
    );
}

#[test]
fn elements_subgroups_and_quotients() {
    assert_files(
        "g",
        &[
            ("G := DihedralGroup(16); H := Subgroup(G, [G.1, G.3]);", "8"),
            ("G := AlternatingGroup(6); H := Group(G.2);", "3"),
            ("G := PcGroupCode(25,6); AssignGeneratorVariables(G); H := Group(f2);", "3"),
            ("G := SmallGroup(16,7); H := Subgroup(G, [G.1]);", "the system chooses"),
            ("F := FreeGroup(2); G := F/[F.1^2, F.2^3]; H := G/[(G.1*G.2)^5];", "60"),
            ("G := GL(2,3); H := G/Centre(G);", "24"),
            ("AutomorphismGroup(SmallGroup(18,4))", "432"),
            ("WreathProduct(CyclicGroup(2), TransitiveGroup(4,3))", "128"),
            ("G := SymmetricGroup(4); Q := G/Socle(G);", "6"),
            ("G := SymmetricGroup(4); Q := G/Stabilizer(G, 1);", "not normal"),
            ("FrattiniSubgroup(SylowSubgroup(SymmetricGroup(8), 2))", "16"),
            ("G := SymmetricGroup(5); N := Normalizer(G, SylowSubgroup(G, 5));", "20"),
            ("G := SymmetricGroup(5); H := ClosureGroup(SylowSubgroup(G, 3), (1,2));", "which Sylow subgroup"),
            ("ClosureGroup(QuaternionGroup(IsPermGroup, 8), (1,2))", "the system chooses"),
            (
                "G := DerivedSubgroup(WreathProduct(CyclicGroup(3), SymmetricGroup(3))); G := Image(IsomorphismPcGroup(G));",
                "27",
            ),
            ("F := FreeGroup(2); G := Image(EpimorphismPGroup(F, 2, 2));", "32"),
            ("F := FreeGroup(2); G := Pq(F : Prime := 3, ClassBound := 3, Exponent := 3);", "27"),
        ],
    );
    assert_files(
        "m",
        &[
            ("G<a,b> := Group<a,b | a^4, b^2, (a*b)^2>; H := sub<G | a>;", "4"),
            ("G := DihedralGroup(6); H := sub<G | G.1^2, G.2>;", "6"),
            ("G := Sym(4); H := quo<G | DerivedSubgroup(G)>;", "2"),
            ("G := pQuotient(Group<a,b | a^4, b^4>, 2, 2);", "32"),
        ],
    );
}

#[test]
fn a_sessions_answers_are_used_only_for_what_is_not_known() {
    assert_files(
        "txt",
        &[
            ("gap> G := Group((1,2,3,4),(1,3));;\ngap> Center(G);\nGroup([ (1,3)(2,4) ])", "8"),
            ("gap> G := SmallGroup(8,3);\n<pc group of size 8 with 3 generators>\ngap> IdGroup(G);\n[ 8, 3 ]", "8"),
            (
                "gap> G := PerfectGroup(IsPermGroup,60,1);\nA5\ngap> GeneratorsOfGroup(G);\n[ (1,2,3,4,5), (3,4,5) ]",
                "60",
            ),
            (
                "gap> gens := [(1,2)];;\ngap> Add(gens, (1,3));\nError, immutable\ngap> G := Group(gens);",
                "ended in this error",
            ),
            ("gap> G := PcGroupCode(2\\\n> 5,6);;", "6"),
            (
                "gap> f := function(x)\n> return x;\n> end;\nfunction( x ) ... end\ngap> G := SymmetricGroup(3);\nSym( [ 1 .. 3 ] )",
                "6",
            ),
            ("> G := DihedralGroup(4);\n> #G;\n8", "8"),
            ("sage: G\nDihedral group of order 10 as a permutation group", "10"),
            ("julia> G = dihedral_group(8)\nPc group of order 8\n\njulia> order(G)\n8", "8"),
        ],
    );
}

#[test]
fn a_stated_order_must_agree() {
    let stated = "the file states";
    assert_files(
        "txt",
        &[
            ("gap> G := Group((1,2,3));;\ngap> Size(G);\n6", ":3: the group as written has order 3"),
            ("G := Group((1,2),(1,3)); SetSize(G, 3);", stated),
            ("G := Sym(3); assert #G eq 5;", stated),
            ("PermutationGroup<3 | (1,2) : Order := 6>", stated),
            ("In [1]: G = DihedralGroup(4)\nIn [2]: G.order()\nOut[2]: 4", stated),
            ("a = (1,2,3)\nb = (1,2)\norder = 4", stated),
            ("Permutation group acting on a set of cardinality 4\nOrder = 2^3 * 3\n    (1, 2, 3, 4)", stated),
            ("{\"generators\": [\"(1,2)\"], \"order\": 6}", stated),
            ("Generator: (1,2)\n|Aut|:    6", stated),
            ("Group of order 4\n0 1\n1 0", "stated as 4"),
            ("# order 6\n(1,2,3)", "order 3, not 6"),
        ],
    );
}

#[test]
fn the_groups_of_a_list_are_entries_with_their_own_lines() {
    let document =
        read_text("file", "L := [ CyclicGroup(2),\n  Foo(S3), C5 ];\nAdd(L, S4);", &ReadOptions::default()).unwrap();
    let read = |entry: &Entry| {
        entry.load(&Context::new()).map(|group| group.order().to_string()).unwrap_or_else(|error| error.to_string())
    };
    let found: Vec<String> = document.entries().iter().map(read).map(|text| text.chars().take(9).collect()).collect();
    assert_eq!(found, ["2", "file:2:3:", "5", "24"]);
}
