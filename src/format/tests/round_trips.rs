//! Writing and then reading loses nothing, and a disguise changes no answer.

use rand::seq::IndexedRandom;

use super::*;
use crate::format::mapping::{self, MappingFormat};
use crate::group::{GroupOps, Representation};
use crate::iso::verify_pairs;

const GROUPS: [&str; 10] = [
    "C1",
    "Group(())",
    "0",
    "Q16",
    "C7:C3 x C2",
    "S4",
    "SL(2,3)",
    "(0 1 2 3 4)\n(0 1 2)",
    "<a,b,c | a^9, b^3, a^b = a^4, c>",
    "*,-1,=1\n-1,=1,-1\n=1,-1,=1",
];

#[test]
fn every_writer_is_read_back_as_the_same_group() {
    let ctx = Context::new();
    for original in GROUPS.map(group) {
        for (seed, &format) in (0..).zip(OutputFormat::ALL) {
            for shown in [original.clone(), disguise(&original, seed, &ctx).unwrap()] {
                match write(&shown, format, &ctx) {
                    Ok(text) => assert_eq!(number(&group(&text)), number(&original), "{text}"),
                    Err(error) => assert_eq!((error, number(&original)), (WriteError::NotSolvable, (60, 5))),
                }
            }
        }
    }
}

#[test]
fn a_groups_own_kind_keeps_its_generators_and_names() {
    let ctx = Context::new();
    let cases = [
        ("(0 1 2)\n(0 1)", OutputFormat::Cycles),
        ("Group((),(5,9))", OutputFormat::Gap),
        ("PcGroupCode(5786193556,24)", OutputFormat::PcGroupCode),
        ("PolycyclicGroup<s,r | s^2, r^3, r^s = r^2>", OutputFormat::Json),
    ];
    for (text, format) in cases {
        let written = write(&group(text), format, &ctx).unwrap();
        assert_eq!(generator_names(&group(&written)), generator_names(&group(text)));
        assert_eq!(write(&group(&written), format, &ctx).unwrap(), written);
    }
    assert_eq!(write(&group(cases[2].0), OutputFormat::Gap, &ctx).unwrap().trim_end(), cases[2].0);
}

#[test]
fn any_labels_survive_and_none_is_a_formula_or_a_control_code() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    let pieces = [
        "a", "B", "1", "-", "=", "@", "+", ",", ";", "\"", "'", "(", ")", "|", "#", "é", "[", "x y", "\\", "&", "<",
        "%",
    ];
    for _ in 0..300 {
        let mut labels = std::collections::BTreeSet::new();
        while labels.len() < 3 {
            labels.insert(pieces.sample(&mut rng, 1 + labels.len()).copied().collect::<String>());
        }
        let labels: Vec<String> = labels.into_iter().collect();
        let original =
            group(&serde_json::json!({ "elements": labels, "table": [[2, 0, 1], [0, 1, 2], [1, 2, 0]] }).to_string());
        for format in [OutputFormat::Csv, OutputFormat::Table, OutputFormat::Json] {
            let text = write(&original, format, &ctx).unwrap();
            let read = group(&text);
            let element = |at: usize| read.parse_element(&labels[at]).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(read.mul(&element(0), &element(0)), element(2), "{text}");
        }
        let csv = write(&original, OutputFormat::Csv, &ctx).unwrap();
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
        let is_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@']) && cell.parse::<i32>().is_err();
        assert!(reader.records().all(|row| !row.unwrap().iter().any(is_formula)), "{csv}");
    }
    let hostile = group(r#"{"elements": ["\u001b[2J", "\u009b\u202e"], "table": [[0,1],[1,0]]}"#);
    for &format in OutputFormat::ALL {
        assert!(write(&hostile, format, &ctx).unwrap().lines().all(|line| printable(line) == line));
    }
}

#[test]
fn a_disguise_keeps_the_kind_follows_the_seed_and_changes_the_text() {
    let ctx = Context::new();
    for original in ["GL(2,3)", "Q16 x C3^2", "<a,b | a^2, b^3, (ab)^5>"].map(group) {
        let shown = |seed| disguise(&original, seed, &ctx).unwrap();
        let text = |seed| write(&shown(seed), OutputFormat::Json, &ctx).unwrap();
        assert_eq!(
            std::mem::discriminant(shown(1).representation()),
            std::mem::discriminant(original.representation())
        );
        assert_eq!(text(1), text(1));
        assert_ne!(text(1), text(2));
    }
}

#[test]
fn conversion_to_permutations_finds_a_small_degree() {
    let permutations = crate::group::convert::permutations(&group("C2^10 x C9"), &Context::new()).unwrap();
    assert!(permutations.degree() < 64 && permutations.order().to_u64() == Some(9216), "{}", permutations.degree());
    assert!(matches!(group("C2^10 x S3").representation(), Representation::Permutation(_)));
}

#[test]
fn a_saved_mapping_is_verified_again() {
    let ctx = Context::new();
    let copies = [
        "Q8",
        "<i,j,k | i^2 = j^2 = k^2 = ijk, i^4>",
        "Group([[2,0],[0,3]]*Z(5)^0, [[0,1],[4,0]])",
        "(1 2 3 4)(5 6 7 8)\n(1 5 3 7)(2 8 4 6)",
    ]
    .map(group);
    for (a, b) in copies.iter().flat_map(|a| copies.iter().map(move |b| (a, b))) {
        let saved = mapping::write(&mapping(a, b), MappingFormat::Json, &ctx).unwrap();
        let parse = |(x, y): &(String, String)| (a.parse_element(x).unwrap(), b.parse_element(y).unwrap());
        let pairs: Vec<_> = mapping::parse(&saved).unwrap().iter().map(parse).collect();
        assert!(verify_pairs(a, b, &pairs, &ctx).unwrap().is_ok(), "{saved}");
    }
}

#[test]
fn mappings_for_gap_and_magma() {
    let saved =
        |format| mapping::write(&mapping(&group("C2"), &group("Group((2,3))")), format, &Context::new()).unwrap();
    let gap = "A := PcGroupCode(0,2);;\nB := Group((2,3));;\niso := GroupHomomorphismByImages(A, B,\n  [A.1],\n  [(2,3)]);;\n";
    assert!(saved(MappingFormat::Gap).ends_with(gap));
    assert!(
        saved(MappingFormat::Magma)
            .ends_with("B := PermutationGroup< 3 | (2,3) >;\niso := hom< A -> B |\n    A.1 -> B!(2,3) >;\n")
    );
}
