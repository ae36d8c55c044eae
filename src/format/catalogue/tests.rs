use super::*;
use crate::format::{OutputFormat, disguise, parse_group, write};
use crate::group::Representation;

fn number(text: &str) -> Option<(u64, u64)> {
    identify(&parse_group(text).unwrap(), &Context::new()).unwrap().map(|place| (place.order, place.number))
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
        ("C256", 256, 1),
        ("C2^8", 256, 56092),
        ("C2 wr S4", 384, 5602),
        ("S4 x S4", 576, 8653),
        ("S6", 720, 763),
        ("PSL(2,13)", 1092, 25),
        ("C1999", 1999, 1),
    ];
    for (name, order, place) in known {
        assert_eq!(number(name), Some((order, place)), "{name}");
    }
    assert_eq!([number("C512"), number("C2001")], [None; 2]);
}

#[test]
fn every_order_is_there_and_a_sample_is_found_again_in_disguise() {
    let (ctx, mut groups) = (Context::new(), 0);
    for order in 0..=LARGEST_ORDER + 1 {
        assert_eq!(count(order).is_some(), (1..=LARGEST_ORDER).contains(&order) && !ORDERS_LEFT_OUT.contains(&order));
        for number in 1..=count(order).unwrap_or(0) {
            groups += 1;
            if groups % if order < 256 { 97 } else { 997 } == 0 {
                let copy = disguise(&small_group(order, number, &ctx).unwrap(), groups, &ctx).unwrap();
                assert_eq!(identify(&copy, &ctx), Ok(Some(LibraryNumber { order, number })));
            }
        }
    }
    assert_eq!(groups, 339_657);
}

#[test]
fn groups_that_share_a_tag_are_told_apart() {
    let (ctx, shelf) = (Context::new(), Shelf::of(256).unwrap());
    let rivals = |number| shelf.candidates(fingerprint(&shelf.group(number, &ctx).unwrap(), &ctx).unwrap()).collect();
    let sharing: Vec<u64> = (1..).map(rivals).find(|rivals: &Vec<u64>| rivals.len() > 1).unwrap();
    for number in sharing {
        assert_eq!(identify(&shelf.group(number, &ctx).unwrap(), &ctx), Ok(Some(LibraryNumber { order: 256, number })));
    }
}

/// Saved mappings name these generators. A release may add to the data, but what is there must read as it does now.
#[test]
fn the_presentations_never_change() {
    let (ctx, mut hasher) = (Context::new(), blake3::Hasher::new());
    for order in 1..=LARGEST_ORDER {
        for number in (1..=count(order).unwrap_or(0)).rev().step_by(199) {
            let group = small_group(order, number, &ctx).unwrap();
            let is_polycyclic = matches!(group.representation(), Representation::Polycyclic(_));
            let format = if is_polycyclic { OutputFormat::PcGroupCode } else { OutputFormat::Cycles };
            hasher.update(write(&group, format, &ctx).unwrap().as_bytes());
        }
    }
    transitive::GROUPS
        .lines()
        .filter(|line| !line.starts_with('#'))
        .for_each(|line| _ = hasher.update(line.as_bytes()));
    assert_eq!(&hasher.finalize().to_hex()[..16], "3ba9d27bc942e964");
}

#[test]
fn transitive_groups_are_the_subgroups_that_gap_gives() {
    let ctx = &Context::new();
    assert_eq!((1..=transitive::LARGEST_DEGREE).map(transitive::count).sum::<usize>(), 4953);
    for (degree, index, order, number) in [(1, 1, 1, 1), (5, 3, 20, 3), (7, 5, 168, 42), (8, 5, 8, 4)] {
        let group = transitive_group(degree, index, ctx).unwrap();
        assert_eq!(identify(&group, ctx), Ok(Some(LibraryNumber { order, number })));
    }
    assert_eq!(transitive_group(23, 5, ctx).unwrap().order(), 10_200_960u32.into());
    assert!(transitive_group(20, 500, ctx).unwrap().parse_element("(1,4)(2,3)(11,14)(12,13)").is_ok());
    assert!(transitive_group(8, 51, ctx).unwrap_err().cause.contains("1 to 50"));
    assert!(transitive_group(24, 1, ctx).unwrap_err().cause.contains("1 to 23"));
}

#[test]
fn numbers_outside_the_catalogue_are_refused() {
    let refusals = [
        ("SmallGroup(8,6)", "1 to 5"),
        ("SmallGroup(8,0)", "1 to 5"),
        ("SmallGroup(512,1)", "except 512"),
        ("SmallGroup(2001,1)", "1 to 2000"),
    ];
    for (text, cause) in refusals {
        assert!(parse_group(text).unwrap_err().cause.contains(cause), "{text}");
    }
}
