//! Aut(G) on the cosets of a point stabiliser and of its images. That is faithful on whatever the orbit shows of G, and
//! takes about the square of the orbit's length where classes of elements can be far longer.

use indexmap::IndexSet;

use crate::group::perm::{orbits, restricted};
use crate::group::span::{FiniteGroup, Span};
use crate::group::{Group, Orbit, Perm, PermGroup};
use crate::iso::Mapping;
use crate::run::{Context, Run};

/// How the automorphisms act on each of their orbits of cosets, for the stabiliser of `point` in a permutation group.
/// `None` if the stabiliser has more than `limit` images, or more than half as many cosets.
pub(super) fn actions(
    group: &Group,
    point: u32,
    automorphisms: &[Mapping],
    limit: usize,
    ctx: &Context,
) -> Run<Option<Vec<Vec<Perm>>>> {
    // Numbered as they are reached from the subgroup itself, its cosets give a table that no other subgroup has.
    let reached = |from: u32, generators: &[Perm]| Orbit::new([from], generators, |&point, x| x.image(point), ctx);
    let generators: Vec<Perm> = group.generators().iter().map(|x| x.perm().clone()).collect();
    let first = reached(point, &generators)?;
    if 2 * first.len() > limit {
        return Ok(None);
    }
    let (index, mut tables) = (first.len(), IndexSet::from([first.permutations()]));
    let (whole, symmetric) = (group.whole(ctx)?, PermGroup::trivial(index));
    let (mut preimages, mut next) = (vec![Vec::new(); automorphisms.len()], 0);
    while let Some(table) = tables.get_index(next) {
        if tables.len() > limit {
            return Ok(None);
        }
        let letters = whole.letter_values(&symmetric, table, ctx)?;
        for (map, preimages) in automorphisms.iter().zip(&mut preimages) {
            let twisted = map.images().iter().map(|x| {
                ctx.checkpoint()?;
                Ok(whole.value(x, &symmetric, &letters))
            });
            let cosets = reached(0, &twisted.collect::<Run<Vec<_>>>()?)?;
            let start = tables.insert_full(cosets.permutations()).0 * index;
            let place = |coset: u32| cosets.place(&coset).expect("the action is transitive");
            preimages.extend((0..index as u32).map(|coset| (start + place(coset)) as u32));
        }
        next += 1;
    }
    let action = |preimages| Perm::from_images(preimages).expect("an automorphism permutes the cosets").inverse();
    let action: Vec<Perm> = preimages.into_iter().map(action).collect();
    let orbits = orbits(tables.len() * index, &action);
    orbits.iter().map(|orbit| ctx.checkpoint().map(|()| restricted(&action, orbit))).collect::<Run<_>>().map(Some)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::parse_group;
    use crate::group::perm::side_by_side;
    use crate::iso::automorphisms;

    #[test]
    fn cosets_are_moved_faithfully_and_in_step_with_elements() {
        let ctx = &Context::new();
        for text in ["S6", "C2 wr S4", "S3 wr C3", "Group((1,2,3,4)(5,6,7,8),(1,5,3,7)(2,8,4,6))"] {
            let group = parse_group(text).unwrap();
            let aut = automorphisms(&group, ctx).unwrap();
            let mut parts = actions(&group, 0, &aut.generators, usize::MAX, ctx).unwrap().unwrap();
            let order = |parts: &[Vec<Perm>]| {
                let generators = side_by_side(aut.generators.len(), parts.iter().map(Vec::as_slice));
                PermGroup::new(1, generators, ctx).unwrap().order().value()
            };
            assert_eq!(order(&parts), aut.order, "{text}");
            let on_elements = Orbit::new(group.generators().to_vec(), &aut.generators, |x, map| map.apply(x), ctx);
            parts.push(on_elements.unwrap().permutations());
            assert_eq!(order(&parts), aut.order, "{text}");
            assert!(actions(&group, 0, &aut.generators, 5, ctx).unwrap().is_none());
        }
    }

    #[test]
    fn long_classes_do_not_make_a_long_action() {
        let ctx = &Context::new();
        let aut = automorphisms(&parse_group(include_str!("../../../samples/cube.g")).unwrap(), ctx).unwrap();
        let (group, _) = aut.as_group(ctx).unwrap();
        assert_eq!(group.order(), aut.order);
        assert!(group.generators()[0].perm().degree() < 2500);
    }
}
