//! One kind of group as another.

use rand::{RngExt, SeedableRng};

use super::limits;
use crate::group::solvable::SolvableForm;
use crate::group::{Element, Group, ListedGroup, Listing, PcGroup, Perm, PermGroup, Representation, Subgroup};
use crate::run::{Context, Random, Run, Stop};

/// A faithful action. A group that is not given by permutations gets a small degree, though not always the least.
pub(crate) fn permutations(group: &Group, ctx: &Context) -> Run<PermGroup> {
    if let Representation::Permutation(own) = group.representation() {
        return match on_basis(group, own.generators(), ctx)? {
            Some(generators) => PermGroup::with_order(1, generators, &own.order(), ctx),
            None => Ok(own.clone()),
        };
    }
    PermGroup::new(1, as_permutations(group, group.generators(), ctx)?, ctx)
}

fn on_basis(group: &Group, members: &[Perm], ctx: &Context) -> Run<Option<Vec<Perm>>> {
    group.spelling().matrices().map_or(Ok(None), |action| action.on_basis(members, ctx))
}

/// `elements` in the action that [`permutations`] gives.
pub(crate) fn as_permutations(group: &Group, elements: &[Element], ctx: &Context) -> Run<Vec<Perm>> {
    if let Representation::Permutation(_) = group.representation() {
        let own: Vec<Perm> = elements.iter().map(|element| element.perm().clone()).collect();
        return Ok(on_basis(group, &own, ctx)?.unwrap_or(own));
    }
    let listing = Listing::new(group, ctx)?;
    let generators: Vec<u32> = elements.iter().map(|element| listing.index_of(element)).collect();
    let listed = listing.listed();
    let mut images = vec![Vec::new(); generators.len()];
    let mut kernel: Vec<u32> = listed.elements().skip(1).collect();
    // The result is part of the group as it is written, so the user's seed has no say in it.
    let mut rng = Random::seed_from_u64(0);
    while !kernel.is_empty() {
        let subgroup = large_subgroup_without(listed, kernel[rng.random_range(0..kernel.len())], &mut rng, ctx)?;
        let cosets = subgroup.cosets(listed, ctx)?;
        let image = |representative: u32, x: u32| cosets.of[listed.mul(representative, x) as usize];
        for (images, &generator) in images.iter_mut().zip(&generators) {
            let offset = images.len() as u32;
            images
                .extend(cosets.representatives.iter().map(|&representative| offset + image(representative, generator)));
        }
        check_degree(images.first().map_or(0, Vec::len))?;
        kernel.retain(|&x| subgroup.contains(x));
        for (coset, &representative) in (0..).zip(&cosets.representatives) {
            ctx.checkpoint()?;
            kernel.retain(|&x| image(representative, x) == coset);
        }
    }
    Ok(images.into_iter().map(|images| Perm::from_images(images).expect("cosets are permuted").padded(1)).collect())
}

fn check_degree(degree: usize) -> Run<()> {
    let refusal =
        || Stop::TooLarge(format!("as permutations the group needs more than the limit of {} points", limits::DEGREE));
    (degree <= limits::DEGREE).then_some(()).ok_or_else(refusal)
}

/// Grows a subgroup by random elements and their powers, for as long as it can leave out `x`.
fn large_subgroup_without(group: &ListedGroup, x: u32, rng: &mut Random, ctx: &Context) -> Run<Subgroup> {
    const PATIENCE: usize = 24;
    let primes: Vec<u64> = group.factored_order().primes().collect();
    let (mut subgroup, mut failures) = (Subgroup::trivial(group), 0);
    while failures < PATIENCE {
        let mut candidate = rng.random_range(0..group.order() as u32);
        while rng.random_bool(0.6) {
            candidate = group.pow(candidate, primes[rng.random_range(0..primes.len())]);
        }
        let mut larger = subgroup.clone();
        if larger.add(group, candidate, ctx)? && !larger.contains(x) {
            (subgroup, failures) = (larger, 0);
        } else {
            failures += 1;
        }
    }
    Ok(subgroup)
}

/// How the generators permute the group's own elements.
pub(crate) fn regular_generators(group: &Group, ctx: &Context) -> Run<Vec<Perm>> {
    check_degree(group.listed_order().unwrap_or(usize::MAX))?;
    let listing = Listing::new(group, ctx)?;
    let column = |generator| Perm::from_images(listing.listed().column(listing.index_of(generator)));
    Ok(group.generators().iter().filter_map(column).collect())
}

/// `None` if the group is not solvable.
pub(crate) fn polycyclic(group: &Group, ctx: &Context) -> Run<Option<PcGroup>> {
    if let Representation::Polycyclic(group) = group.representation() {
        return Ok(Some(group.clone()));
    }
    let Some(form) = SolvableForm::new(group, ctx)? else { return Ok(None) };
    polycyclic(&form.group().to_group(), ctx)
}
