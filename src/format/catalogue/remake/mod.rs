//! Makes the catalogue's files from GAP's listings. `scripts/catalogue.sh` runs these two ignored tests.
//!
//! A presentation that is written out stays as it is. A packed one comes out the same each time.

mod pack;
mod sequence;

use std::fmt::Write;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::shelf::Shelf;
use super::{LARGEST_ORDER, transitive, written};
use crate::format::parse_group;
use crate::group::{Group, Listing, PermGroup, Representation, Subgroup, convert};
use crate::iso::refine::{self, Fingerprint};
use crate::run::Context;
use sequence::Presentation;

/// The first number, the second number and the rest of each line.
fn rows(text: &str) -> impl Iterator<Item = (u64, u64, &str)> {
    text.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let [first, second, rest] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        (first.parse().unwrap(), second.parse().unwrap(), rest)
    })
}

fn listing(variable: &str) -> String {
    std::fs::read_to_string(std::env::var(variable).expect("scripts/catalogue.sh names the listing")).unwrap()
}

fn save(name: &str, bytes: impl AsRef<[u8]>) {
    std::fs::write(format!("{}/src/format/catalogue/{name}", env!("CARGO_MANIFEST_DIR")), bytes).unwrap();
}

/// The fingerprint, with a presentation to pack or else permutations to write out.
fn own_form(group: &Group, ctx: &Context) -> (Fingerprint, Result<Presentation, String>) {
    let listing = Listing::new(group, ctx).unwrap();
    let listed = listing.listed();
    let (fingerprint, canonical) = refine::canonical_generators(listed, ctx).unwrap();
    let presentation = sequence::presentation(listed, &canonical, ctx).unwrap().ok_or_else(|| {
        let copy = Subgroup::generated(listed, canonical, ctx).unwrap().as_group(listed, ctx).unwrap();
        let permutations = convert::permutations(&Group::from_listed(copy), ctx).unwrap();
        permutations.generators().iter().map(|x| x.spell(1)).collect::<Vec<_>>().join(",")
    });
    (fingerprint, presentation)
}

#[test]
#[ignore = "rewrites packed.bin from GAP's listing; scripts/catalogue.sh runs it"]
fn remake_the_small_groups() {
    let (ctx, listing) = (&Context::new().quiet(), listing("GROUPISO_SMALL_GROUPS"));
    let first_listed = rows(&listing).next().unwrap().0;
    let released = rows(written::GROUPS).take_while(|row| row.0 < first_listed);
    let all: Vec<_> = released.chain(rows(&listing)).collect();
    let (mut shelves, mut text) = (vec![Vec::new(); LARGEST_ORDER as usize + 1], written::GROUPS.to_owned());
    let mut fingerprints = Vec::new();
    for of_one_order in all.chunk_by(|x, y| x.0 == y.0) {
        let order = of_one_order[0].0;
        assert!(of_one_order.iter().map(|row| row.1).eq(1..=of_one_order.len() as u64), "order {order}");
        let read = |text| {
            if order < first_listed { written::from_text(text, order, ctx).ok() } else { parse_group(text).ok() }
        };
        let forms: Vec<_> = of_one_order.par_iter().map(|row| own_form(&read(row.2).unwrap(), ctx)).collect();
        let mut groups = Vec::new();
        for (number, (fingerprint, form)) in (1..).zip(forms) {
            let kept = (order < first_listed || form.is_err()).then(|| written::line(written::GROUPS, order, number));
            if let Err(permutations) = &form {
                let line = kept.flatten().unwrap_or(permutations);
                assert_eq!(refine::fingerprint(&written::from_text(line, order, ctx).unwrap(), ctx), Ok(fingerprint));
                if kept == Some(None) {
                    writeln!(text, "{order} {number} {line}").unwrap();
                }
            }
            fingerprints.push((order, number, fingerprint, kept.is_none()));
            groups.push((fingerprint, form.ok().filter(|_| kept.is_none())));
        }
        shelves[order as usize] = pack::shelf(&groups);
    }
    assert_eq!(
        fingerprints.iter().map(|row| row.2).collect::<FxHashSet<_>>().len(),
        all.len(),
        "two types are confused"
    );

    let packed: &'static [u8] = pack::file(&shelves).leak();
    // The relations hold in the library's group, so a consistent presentation that was packed rightly is that group's.
    const COMPARED_ONE_IN: u64 = 16;
    for of_one_order in fingerprints.chunk_by(|x, y| x.0 == y.0) {
        let shelf = Shelf::unpack(packed, of_one_order[0].0).unwrap();
        of_one_order.par_iter().filter(|(.., is_packed)| *is_packed).for_each(|&(order, number, fingerprint, _)| {
            let group = shelf.group(number, ctx).unwrap();
            assert!(shelf.candidates(fingerprint).any(|candidate| candidate == number));
            if (order + number).is_multiple_of(COMPARED_ONE_IN) {
                assert_eq!(refine::fingerprint(&group, ctx), Ok(fingerprint), "SmallGroup({order},{number})");
            }
        });
    }
    save("packed.bin", packed);
    save("groups.txt", text);
}

/// The shortest of several lists of random elements that generate the group.
fn own_generators(group: &PermGroup, ctx: &Context) -> String {
    const TRIES: u64 = 12;
    let random_list = |stream| {
        let (mut rng, mut subgroup) = (ctx.rng(stream), PermGroup::new(group.degree(), Vec::new(), ctx).unwrap());
        while subgroup.order() != group.order() {
            subgroup.add(&group.random_element(&mut rng), ctx).unwrap();
        }
        subgroup.generators().to_vec()
    };
    let shortest = (0..TRIES).map(random_list).min_by_key(Vec::len).unwrap();
    let letters = |images: &[u32]| images.iter().map(|&image| char::from(b'a' + image as u8)).collect::<String>();
    shortest.iter().map(|x| letters(x.images())).collect::<Vec<_>>().join(" ")
}

#[test]
#[ignore = "adds to transitive.txt from GAP's listing; scripts/catalogue.sh runs it"]
fn remake_the_transitive_groups() {
    let (ctx, mut text) = (&Context::new(), transitive::GROUPS.to_owned());
    for (degree, number, expression) in rows(&listing("GROUPISO_TRANSITIVE_GROUPS")) {
        let group = parse_group(expression).unwrap();
        let Representation::Permutation(group) = group.representation() else { panic!("{expression}") };
        let line = written::line(transitive::GROUPS, degree, number).map(str::to_owned).unwrap_or_else(|| {
            let line = own_generators(group, ctx);
            writeln!(text, "{degree} {number} {line}").unwrap();
            line
        });
        let ours = PermGroup::new(1, line.split(' ').map(transitive::permutation).collect(), ctx).unwrap();
        assert!(
            ours.order() == group.order() && ours.generators().iter().all(|x| group.contains(x)),
            "{degree}T{number}"
        );
    }
    save("transitive.txt", text);
}
