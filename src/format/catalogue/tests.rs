use super::*;
use crate::format::{OutputFormat, disguise, parse_group, pc, write};
use crate::group::convert;

fn number(text: &str) -> Option<String> {
    identify(&parse_group(text).unwrap(), &Context::new()).unwrap().map(|place| place.to_string())
}

#[test]
fn well_known_groups_have_the_numbers_that_gap_gives() {
    let known = [
        ("C1", 1, 1),
        ("Q8", 8, 4),
        ("S4", 24, 12),
        ("GL(2,3)", 48, 29),
        ("A5", 60, 5),
        ("C2^7", 128, 2328),
        ("PSL(2,7)", 168, 42),
    ];
    for (name, order, place) in known {
        assert_eq!(number(name), Some(format!("SmallGroup({order},{place})")), "{name}");
    }
    assert_eq!(number("C256"), None);
}

#[test]
fn every_group_is_there_and_a_sample_is_found_again_in_disguise() {
    let ctx = Context::new();
    let all: Vec<Record> = (1..=LARGEST_ORDER).flat_map(records).collect();
    assert_eq!(all.len(), 7012);
    for (seed, record) in (0..).zip(&all) {
        let group = record.group(&ctx).unwrap();
        assert_eq!(group.order(), record.place.order.into());
        if seed % 97 == 0 {
            assert_eq!(identify(&disguise(&group, seed, &ctx).unwrap(), &ctx), Ok(Some(record.place)));
        }
    }
}

#[test]
fn numbers_outside_the_catalogue_are_refused() {
    assert!(parse_group("SmallGroup(8,6)").unwrap_err().cause.contains("1 to 5"));
    assert!(parse_group("SmallGroup(256,1)").unwrap_err().cause.contains("1 to 255"));
}

/// The presentation depends on the canonical form alone, and so owes nothing to the library's generators.
fn own_record(text: &str, ctx: &Context) -> String {
    let listing = Listing::new(&parse_group(text).unwrap(), ctx).unwrap();
    let listed = listing.listed();
    let canonical =
        refine::ALGORITHM.canon.unwrap()(listing.source(), &crate::Options::default(), ctx).unwrap().unwrap();
    let presentation = match convert::polycyclic(&canonical, ctx).unwrap() {
        Some(group) => pc::code::encode(&group, ctx).unwrap().to_string(),
        None => write(&canonical, OutputFormat::Cycles, ctx).unwrap().trim_end().replace('\n', ","),
    };
    format!("{} {presentation}", signature(listed))
}

#[test]
#[ignore = "rewrites groups.txt from GAP's listing; scripts/catalogue.sh runs it"]
fn remake_the_catalogue() {
    let listing = std::fs::read_to_string(std::env::var("GROUPISO_LIBRARY").unwrap()).unwrap();
    let mut text = String::from(
        "# Made by scripts/catalogue.sh: order, number, signature, presentation.\n\
         # The numbers are those of the small groups library of Besche, Eick and O'Brien.\n",
    );
    for line in listing.lines() {
        let [order, number, group] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        text += &format!("{order} {number} {}\n", own_record(group, &Context::new()));
    }
    assert_eq!(listing.lines().count(), 7012);
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/format/catalogue/groups.txt"), text).unwrap();
}
