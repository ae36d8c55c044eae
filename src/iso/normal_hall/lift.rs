//! From equivalent layers to an isomorphism of the abelian groups that commutes with the actions.
//!
//! Intertwiners of the layers, as diagonal blocks, give an isomorphism T that commutes with the actions on the layers
//! only. The sum of h⁻¹·T·φ(h) over the complement commutes with them everywhere. On the layers it is |H|·T, and |H| is
//! a unit, so it is still an isomorphism.

use crate::group::{Element, GroupOps, Orbit, Subgroup};
use crate::iso::coprime::{ListedComplement, NormalMap, Split};
use crate::run::{Context, Run};

/// How to sum over the complement.
pub(super) enum Averaging<'a> {
    /// Over each cyclic factor of this prime order, by doubling.
    ElementaryAbelian(u64),
    /// Over the cosets in a chain of subgroups.
    Listed(&'a ListedComplement),
}

/// ψ, given that `phi` makes the layers equivalent.
pub(super) fn intertwiner<'a>(
    a: &'a Split<'a>,
    b: &Split,
    phi: &[Element],
    averaging: &Averaging,
    ctx: &Context,
) -> Run<NormalMap<'a>> {
    let mut blocks = Vec::new();
    for (here, there) in a.layers(ctx)?.iter().zip(b.normal.layers(phi, ctx)?) {
        blocks.push(here.isomorphism(&there, ctx)?.expect("the layers are equivalent"));
    }
    let mut map = NormalMap::from_blocks(&a.normal, &b.normal, &blocks, ctx)?;
    if a.normal.sylows.iter().all(|sylow| sylow.exponents[0] == 1) {
        return Ok(map);
    }
    // One generator at a time, from the last: the map already commutes with the subgroup that the later ones generate.
    for newest in (0..phi.len()).rev() {
        let (own, images) = (&a.complement.generators[newest..], &phi[newest..]);
        map = match *averaging {
            Averaging::ElementaryAbelian(prime) => {
                sum_over_powers(&map, |e| (a.group().pow(&own[0], e), b.group().pow(&images[0], e)), prime, ctx)?
            }
            Averaging::Listed(ListedComplement { group, generators, .. }) => {
                let cosets =
                    Subgroup::generated(group, generators[newest + 1..].iter().copied(), ctx)?.cosets(group, ctx)?;
                let act =
                    |&coset: &u32, &s: &u32| cosets.of[group.mul(cosets.representatives[coset as usize], s) as usize];
                let orbit = Orbit::new([0], &generators[newest..], act, ctx)?;
                let mut pairs = vec![(a.group().identity(), b.group().identity())];
                for (parent, letter) in (1..orbit.len()).filter_map(|place| orbit.parent(place)) {
                    ctx.checkpoint()?;
                    let (h, k) = &pairs[parent];
                    pairs.push((a.group().mul(h, &own[letter]), b.group().mul(k, &images[letter])));
                }
                map.plus_conjugates(&map, &pairs[1..], ctx)?
            }
        };
    }
    Ok(map)
}

/// The sum of h⁻ⁱ·map·φ(h)ⁱ for i below `count`, by Horner's rule on its bits. `powers` gives hⁱ and φ(h)ⁱ.
fn sum_over_powers<'a>(
    map: &NormalMap<'a>,
    powers: impl Fn(u64) -> (Element, Element),
    count: u64,
    ctx: &Context,
) -> Run<NormalMap<'a>> {
    let mut sum = map.clone();
    for bit in (0..count.ilog2()).rev() {
        let terms = count >> (bit + 1);
        sum = sum.plus_conjugates(&sum, &[powers(terms)], ctx)?;
        if count >> bit & 1 == 1 {
            sum = sum.plus_conjugates(map, &[powers(2 * terms)], ctx)?;
        }
    }
    Ok(sum)
}
