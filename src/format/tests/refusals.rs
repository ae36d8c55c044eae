//! Bad input, with the place and the cause that it is refused for.

use super::*;

fn assert_refused(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let error = parse_group(text).err().map(|error| error.to_string()).unwrap_or_default();
        assert!(error.contains(expected), "{text}\ngave `{error}`, not `{expected}`");
    }
}

#[test]
fn tables() {
    assert_refused(&[
        ("", "empty"),
        ("# only this\n", "empty"),
        ("*,e,a,b\ne,e,a,b\na,a,b\nb,b,e,a", ":3: this row has 3 cells"),
        ("*,e,a\ne,e,a\na,a,E", ":3: `E` is not an element; labels are case-sensitive"),
        ("*,e,a,b\ne,e,a,b\na,a,b,e\na,b,e,a", ":4: the row heading `a` appears twice"),
        ("4\n0 1 2\n1 2 0\n2 0 1", ":1: the size line says 4"),
        ("0 0 0\n0 1 2\n0 2 1", "twice"),
        ("0 1 2 3 4\n1 0 3 4 2\n2 4 0 1 3\n3 2 4 0 1\n4 3 1 2 0", "not associative"),
        ("[[1,2],\n[2,1]", ":2:6: the list of rows is not closed"),
        ("{\"elements\": [\"a\",\"a\"], \"table\": [[0,1],[1,0]]}", "twice"),
        ("{\"table\": [[0]],\n\"table\": [[1]]}", ":2:10: the key `table` appears twice"),
        ("{\"table\": [[0]]\n\"x\": 1}", ":2:1: this is not valid JSON"),
        ("{\"format\": \"groupiso-group\", \"version\": 2}", "version 2"),
        ("<!DOCTYPE g [<!ENTITY a \"b\">]><group/>", "entity"),
        ("interpretation(1,[],[function(+(_,_),[0]),function(*(_,_),[0])]).", "several binary operations"),
        ("*,e,\x1b[2J\ne,e,\x1b[2J\n\x1b[2J,\x1b[2J,\x1b[2J", "\\u{1b}[2J appears twice"),
    ]);
}

#[test]
fn generators_and_relations() {
    assert_refused(&[
        ("Group((1,2),\n  (3,4,3))", ":2:3: the point 3 appears twice"),
        ("(1,2)(2,3)", "put `,` between generators"),
        ("(1,2),(3,4)\n(1,2),(1,3)", "--format cycles"),
        ("PermutationGroup<3 | (1,4)>", "stated degree"),
        ("Order = 8 = 2^3\n(1, 2, 3, 4)", ":1: the permutations generate a group of order 4"),
        ("PermList([1,1])", "repeats a point"),
        ("Group([ f1, f2 ])", "no relations"),
        ("<pc group of size 8 with 3 generators>", "summary"),
        ("Exec(\"ls\")", "nothing in a file is ever run"),
        ("G := S4;\nH := Holomorph(G);", ":2:6: `Holomorph` is not read"),
        ("Group([[1,2],[2,4]]*Z(7))", "singular"),
        ("Group([[Z(4),Z(4)],[Z(4),Z(4)]])", "singular"),
        ("Group([[2]]*One(Integers mod 4))", "singular"),
        ("Group([[Z(2)]],[[Z(3)]])", "mixed"),
        ("Group([[Z(6)]])", "no field with 6"),
        ("<a,b | a^2, c>", ":1:13: expected one of the generators"),
        ("<a,b | a^2\n b^2, abab>", "end that with `,` or `*`"),
        ("<table><tr>", "expected `|` and the relations"),
        ("<a | a^2^3>", "needs brackets"),
        ("<x1,x2 | x13>", "`^` before"),
        ("PolycyclicGroup<a,b | a^3, b^5, b^a = b^2>", "not consistent at a"),
        ("PolycyclicGroup<a,b | a^4, b^7, b^a = b^2>", "not consistent"),
        ("PolycyclicGroup<a,b | a^2, b^3, b*a = a*b^2>", "not consistent"),
        ("PcGroupCode(4,4)", "too long"),
        ("C5 : C4", "exactly one"),
        ("DihedralGroup(5)", "--format magma"),
        ("SD24", "power of 2"),
        ("S3 * S3", "free product"),
    ]);
}

#[test]
fn infinite_is_only_said_with_a_proof() {
    let proven = [
        "<a,b | [a,b]>",
        "FreeGroup(1)",
        "<a,b | a^2, b^2>",
        "<a,b | a^2, b^3>",
        "<a,b | a^3, b^3, (ab)^3>",
        "<a,b | a^2, b^3, (ab)^7>",
        "Group([[1,1],[0,1]])",
        "Group([[2]])",
        "Group([[0,1],[1,0]], [[-1,1],[0,1]], [[-1,2],[0,1]])",
        "SL(2,Integers)",
    ];
    assert_refused(&proven.map(|text| (text, "the group is infinite")));
    // Finite, of order 3000², and past the limit.
    let error = parse_group(&format!("<a,b,{} | a^3000, b^3000, [a,b], {0}>", pc::numbered_names("x", 126).join(",")))
        .unwrap_err();
    assert!(error.cause.contains("reached its limit") && !error.cause.contains("infinite"), "{error}");
}

#[test]
fn input_past_a_limit_is_refused_without_the_work() {
    let doubling: String = (0..60).map(|i| format!("a{} := [a{i},a{i}];\n", i + 1)).collect();
    let chain: String = (0..1100).map(|i| format!("a{} := a{i};\n", i + 1)).collect();
    let nesting: String =
        (0..990).map(|i| format!("a{} := {}a{i}{};\n", i + 1, "[".repeat(60), "]".repeat(60))).collect();
    let texts = [
        format!("a0 := 1;\n{nesting}Group(a990)"),
        "Group((1,4000000000))".to_string(),
        "Group((1,99999999999999999999999))".into(),
        format!("Group({}", "[".repeat(100_000)),
        format!("<a | {}", "(".repeat(100_000)),
        format!("<group>{}", "<a>".repeat(100_000)),
        format!("PcGroupCode({},2)", "9".repeat(300_000)),
        "PcGroupCode(0,2^600)".into(),
        "CyclicGroup(9^(9^9))".into(),
        "<a,b | ((ab)^99999)^99999>".into(),
        "<a | a^999999999999>".into(),
        "S100000".into(),
        "C2^100000".into(),
        "GL(30,5)".into(),
        "Group([[Z(2^30)]])".into(),
        "12 1 99999999999 99999999999\n1".into(),
        "0,".repeat(20_000) + "\n0,1\n",
        format!("a0 := [1..1000000];\n{doubling}Group(a60)"),
        format!("a0 := (1,2);\n{chain}Group(a1100)"),
    ];
    for text in texts {
        let error = parse_group(&text).unwrap_err();
        assert!(error.cause.contains("limit"), "{}: {error}", &text[..text.len().min(40)]);
    }
    assert_refused(&[("CyclicGroup(2^89-1)", "factored promptly")]);
}

#[test]
fn a_cancelled_reading_is_not_a_fault_of_the_file() {
    let ctx = Context::new();
    ctx.cancel();
    let document = read_text("file", "<a | a^100000>", &ReadOptions::default()).unwrap();
    assert_eq!(document.entries()[0].load(&ctx).unwrap_err().stop, Some(crate::run::Stop::Cancelled));
}
