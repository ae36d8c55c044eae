//! Each notation for generators, relations and names. The expected numbers and orders are GAP's.

use super::*;
use crate::group::{GroupOps, Listing};

const S3: (u64, u64) = (6, 1);
const D8: (u64, u64) = (8, 3);
const Q8: (u64, u64) = (8, 4);
const A4: (u64, u64) = (12, 3);
const S4: (u64, u64) = (24, 12);

#[test]
fn permutations_as_each_system_writes_them() {
    assert_numbers(&[
        ("Group((1,2,3,4),(1,2))", S4),
        ("Group(())", (1, 1)),
        ("Group([], ())", (1, 1)),
        ("gap> H := Group( [ ( 1, 2,\n> 3), (1,2)(3,4) ] );;\ngap> Size(H);\n12", A4),
        ("Group([(10,2\\\n0,30),(10,20)])", S3),
        ("a := (1,2,3,4);; b := a^(1,2) * a^-1;; G := Group(b, b^a);", A4),
        ("gens := [PermList([2,3,1]), (1,2)];\nG := GroupWithGenerators(gens);", S3),
        ("a = (1,2,3,4)\nb = (1,3)", D8),
        ("(1 2 3 4)\n(1 3)\n", D8),
        ("(1234), (13)", D8),
        ("Permutation([1, 0, 2])\nPermutation([0, 2, 1])", S3),
        ("gap> P := SylowSubgroup(G, 2);\nGroup([ (1,2),\n  (1,3)(2,4) ])\ngap> Size(P);\n8", D8),
        ("gap> GeneratorsOfGroup(G);\n[ (1,2), (1,3) ]", S3),
        ("PermutationGroup< 3 | (1,2), (2,3) : Order := 6 >", S3),
        ("Permutation group G acting on a set of cardinality 4\nOrder = 8 = 2^3\n    (1, 2, 3, 4)\n    (1, 3)", D8),
        ("Permutation Group with generators [(2,4), (1,2,3,4)]", D8),
        ("(1,2) (3,4)\n(1,3) (2,4)", (4, 2)),
        ("⟨(1 2 3), (1 2)⟩", S3),
        ("[(1,2,3),(2,3,4)]", A4),
        ("G<x,y> := PermutationGroup< 4 | [2,3,4,1], (1,3) >; /* a\nsquare */", D8),
        ("S := Sym(4);\nH := sub< S | S!(1,2,3), (1,2)(3,4)\n>;", A4),
        ("PermutationGroup([[(1,2),(3,4)], [(1,2,3)]])", A4),
        ("sage: G = PermutationGroup(['(1,2,3,4)', '(1,3)'])\nsage: G.order()\n8", D8),
        (
            "from sympy.combinatorics import *\na = Permutation(0, 1)(2, 3)\nb = Permutation([[0, 1, 2]], size=4)\nG = PermutationGroup(a, b)",
            A4,
        ),
        ("PermutationGroup([\n    (12)(0 1),\n    (12)])", (2, 1)),
        ("PermutationGroup[{Cycles[{{1, 2, 3}}], Cycles[{{1, 2}, {3, 4}}]}]", A4),
        ("12 1 4 2\n2\n3\n4\n1\n3\n2\n1\n4\n", D8),
        ("permutation degree=3\n2 3 1\npermutation degree=3\n2 1 3\n", S3),
        (r#"{"generators": [[1,2,0], "(0,1)"]}"#, S3),
    ]);
    assert_eq!(generator_names(&group("PermutationGroup(Permutation([1, 2, 0]))")), ["(0,1,2)"]);
}

const MATRIX_GROUPS: [(&str, (u64, u64)); 12] = [
    ("Group([[Z(3)^0,Z(3)^0],[0*Z(3),Z(3)^0]], [[1,0],[1,1]]*Z(3)^0)", (24, 3)),
    ("Group([[[Z(5^2)^6,0*Z(5)],[0*Z(5),Z(25)^18]], [[0,1],[-1,0]]*One(GF(5))])", Q8),
    ("Group([[Z(4)]], [[Z(8)]])", (21, 2)),
    ("Group([[Z(9)^2-Z(9)]], [[Z(9)+1]]*[[Z(9)^2]])", (2, 1)),
    ("Group([[0,-1],[1,0]], -[[-1,0],[0,1]])", D8),
    ("Group([[ZmodnZObj(3,8)]], [[5]]*One(Integers mod 8))", (4, 2)),
    ("Group([[ZmodpZObj(65536,65537)]])", (2, 1)),
    ("F<w> := GF(4);\nG := MatrixGroup< 2, F | [w,0,0,w^2], [0,1,1,0] >;", S3),
    ("sub< GL(2,Integers(4)) | [1,1,0,1], [-1,0,0,1] >", D8),
    ("M := Matrix(GF(7),2,2,[2,0,0,4]);\nsub<GL(2,7) | M, GL(2,7)![0,1,1,0]>", S3),
    ("F = GF(5)\nG = MatrixGroup([matrix(F,2,[2,0,0,3]), matrix(F,[[0,1],[4,0]])])", Q8),
    ("1 4 2 2\n20\n03\nmatrix field=4 rows=2 cols=2\n01\n10\n", S3),
];

#[test]
fn matrices_over_each_ring() {
    assert_numbers(&MATRIX_GROUPS);
    assert_eq!(generator_names(&group(MATRIX_GROUPS[1].0))[0], "[[Z(5),0*Z(5)],[0*Z(5),Z(5)^3]]");
    assert_eq!(generator_names(&group(MATRIX_GROUPS[7].0))[0], "[w,0,0,w^2]");
}

const PRESENTATIONS: [(&str, (u64, u64)); 19] = [
    ("< r, s | r^4 = s^2 = 1, s r s = r^-1 >", D8),
    ("⟨ i, j ∣ i⁴ = e, i² = j², j⁻¹ij = i⁻¹ ⟩", Q8),
    ("<x,y : x4=1, x2=y2, yxy−1=x−1>", Q8),
    (r"$\langle a_{1}, a_{2} \mid a_{1}^{3}, a_{2}^{2}, (a_{1} \cdot a_{2})^{3} \rangle$", A4),
    ("<a,b | a^{2^3}, b^2, a^b = a^(2^2-1)>", (16, 8)),
    ("<a,b | a^4, b^2, abAB>", (8, 2)),
    ("<a,b | a^4, b^4, [a,b,a], [a,b,b], (a,b)^2>", (32, 2)),
    ("<a,b | a, b^5>", (5, 1)),
    ("< | >", (1, 1)),
    ("Group< a, b | a^2, b^3,\n (a*b)^4 = Id($) >", S4),
    ("F<a,b> := FreeGroup(2);\nG := quo< F | a^3, F.2^2, (a*b)^2 >;", S3),
    ("F := FreeGroup(2);; a := F.1;; b := F.2;;\nrels := [a^2, b^3,\n Comm(a,b)];;\nG := F/rels;", (6, 2)),
    ("F := FreeGroup(\"a\",\"b\");\nAssignGeneratorVariables(F);\nG := F / [a^4, [a^2, b^2], a^b*a];", Q8),
    ("F := FreeGroup(\"a\",\"b\"); G := F/ParseRelators(F, \"a2=b3=(ab)3=1\");", A4),
    ("F.<a,b> = FreeGroup()\nG = F / [a^4, b^2, (a*b)^2]", D8),
    ("F, a, b = free_group(\"a, b\")\nG = FpGroup(F, [a**3, b**2, (a*b)**2])", S3),
    ("PolycyclicGroup< x, y | x^2, y^3, y^x = y^-1 >", S3),
    ("PolycyclicGroup< x, y | x^4, y^5, y^x = y^2 >", (20, 3)),
    ("PolycyclicGroup< a, b, c | a^2 = b^2 = c, c^2 = 1, (b,a) = c >", Q8),
];

#[test]
fn presentations_in_each_notation() {
    assert_numbers(&PRESENTATIONS);
    assert_eq!(generator_names(&group("<a,b,c | a, b^5, b = c>")), ["a", "b", "c"]);
}

#[test]
fn a_cycle_of_large_degree() {
    let points: Vec<String> = (1..=200_000).map(|point| point.to_string()).collect();
    assert_eq!(group(&format!("Group(({}))", points.join(","))).order(), 200_000u32.into());
}

#[test]
fn coset_enumeration_outgrows_its_first_table() {
    let orders = [
        ("<a | a^100000>", 100_000u32),
        ("<a,b | a^5000, b^2, (ab)^2>", 10_000),
        ("<a,b | a^8, b^7, (ab)^2, (a^-1 b)^3>", 10_752),
        ("<a,b | a^120, b^90, [a,b]>", 10_800),
        ("<a,b,c | b^a = b^2, c^b = c^2, a^c = a^2>", 1),
    ];
    orders.into_iter().for_each(|(text, order)| assert_eq!(group(text).order(), order.into(), "{text}"));
}

#[test]
fn every_element_is_read_back_from_its_spelling() {
    for (text, _) in MATRIX_GROUPS.iter().chain(&PRESENTATIONS) {
        let group = group(text);
        let listing = Listing::new(&group, &Context::new()).unwrap();
        for x in listing.listed().elements() {
            assert_eq!(group.parse_element(&listing.spell(x)), Ok(listing.element(x)), "{text}");
        }
    }
    let quaternions = group(PRESENTATIONS[1].0);
    assert!(quaternions.is_identity(&quaternions.parse_element("(ij)^4").unwrap()));
    assert!(group(MATRIX_GROUPS[4].0).parse_element("[[1,1],[0,1]]").is_err());
}

#[test]
fn polycyclic_presentations_as_gap_and_magma_print_them() {
    let printed = "Q:=function()\nlocal g1,g2,g3,r,f,g,rws,x;\nf:=FreeGroup(IsSyllableWordsFamily,3);\n\
        rws:=SingleCollector(f,[ 2, 2, 2 ]);\nr:=[\n[1,g3],\n[2,g3],\n];\nfor x in r do SetPower(rws,x[1],x[2]);od;\n\
        r:=[\n[2,1,g3],\n];\nfor x in r do SetCommutator(rws,x[1],x[2],x[3]);od;\nreturn GroupByRwsNC(rws);\nend;\nQ:=Q();\n\
        Print(\"#I It is called Q\\n\");\n";
    assert_numbers(&[(printed, Q8), ("PcGroupCode(0,1)", (1, 1)), ("PcGroupCode( 2\\\n5, 2*3 );", S3)]);
    assert_numbers(&[
        ("PCGroup([2,-2,-3,17]);", S3),
        ("PCGroup([0])", (1, 1)),
        ("PCGroup([4,-2,-3,-2,2,33,146,114,99,55])", S4),
    ]);
}

#[test]
fn named_groups() {
    assert_numbers(&[
        ("S_4", S4),
        ("S₃", S3),
        ("Sym(3)", S3),
        ("A(4)", A4),
        ("A3", (3, 1)),
        ("S1", (1, 1)),
        ("D8", D8),
        ("D4", (4, 2)),
        ("D2", (2, 1)),
        ("Q16", (16, 9)),
        ("SD16", (16, 8)),
        ("Dic3", (12, 1)),
        ("V4", (4, 2)),
        ("U(15)", (8, 2)),
        ("C2^3 x D8", (64, 261)),
        ("C2³×C4", (32, 45)),
        ("C2xC2xS3", (24, 14)),
        ("(Z/3Z)^2 ⊕ Z_2", (18, 5)),
        ("Q8 x A4", (96, 199)),
        ("C7 ⋊ C3", (21, 1)),
        ("C3 : C8", (24, 1)),
        ("C2 wr C3", (24, 13)),
        ("C3 wr C3", (81, 7)),
        ("He3", (27, 3)),
        ("3^(1+2)-", (27, 4)),
        ("2^{1+4}_+", (32, 49)),
        ("2^(1+4)-", (32, 50)),
        ("ExtraspecialGroup(125,25)", (125, 4)),
        ("SL(2,3)", (24, 3)),
        ("SL2(5)", (120, 5)),
        ("GL(2,4)", (180, 19)),
        ("GL(1,9)", (8, 1)),
        ("PGL(2,5)", (120, 34)),
        ("L3(2)", (168, 42)),
        ("AGL(1,8)", (56, 11)),
        ("GL(2,Integers mod 4)", (96, 195)),
        ("M9", (72, 41)),
        ("GL(2,Z/4Z)", (96, 195)),
        ("AbelianGroup([4,6])", (24, 9)),
        ("ElementaryAbelianGroup(27)", (27, 5)),
        ("DihedralGroup(IsPermGroup,12)", (12, 4)),
        ("CyclicGroup(IsPermGroup,12)", (12, 2)),
        ("SymmetricGroup([2..5])", S4),
        ("DihedralGroup[4]", D8),
        ("WreathProduct(CyclicGroup(2),SymmetricGroup(3))", (48, 48)),
        ("SmallGroup([32,7])", (32, 7)),
        ("Group(\"A4\")", A4),
        ("A := CyclicGroup(3);\nG := DirectProduct(A,\nSymmetricGroup(3));", (18, 3)),
    ]);
    let orders = [
        ("M11", 7920u64),
        ("M12", 95_040),
        ("M22", 443_520),
        ("M24", 244_823_040),
        ("PSL(3,4)", 20_160),
        ("A8", 20_160),
        ("Sp(4,3)", 51_840),
        ("PSp(6,2)", 1_451_520),
        ("Sp(4,4)", 979_200),
        ("SL(2,9)", 720),
        ("ASL(3,2)", 1344),
        ("D20000000000", 20_000_000_000),
        ("C1000000007 x S4", 24_000_000_168),
    ];
    orders.into_iter().for_each(|(text, order)| assert_eq!(group(text).order(), order.into(), "{text}"));
    assert_eq!(
        group("CyclicGroup(12198421^2 * 10000019 * 22697)").factored_order().expanded(),
        "22697·10000019·12198421²"
    );
}

#[test]
fn the_dihedral_convention_follows_the_system_and_is_noted() {
    let gap = read_as(InputFormat::Auto, "DihedralGroup(8)").unwrap();
    assert_eq!(gap.group.order(), 8u8.into());
    assert!(gap.notes[0].contains("--format magma"));
    assert_eq!(read_as(InputFormat::Magma, "DihedralGroup(8)").unwrap().group.order(), 16u8.into());
    assert_eq!(group("sage: G = DihedralGroup(8)").order(), 16u8.into());
    let by_name = read_text("d.m", "G := DihedralGroup(8);", &ReadOptions::default()).unwrap();
    assert_eq!(by_name.entries()[0].load(&Context::new()).unwrap().order(), 16u8.into());
}
