//! Direct and wreath products.

use super::fixed_base::on_fixed_base;
use super::polycyclic;
use crate::group::{Built, Element, Group, PcGroup, Perm, PermGroup, Representation, convert, limits};
use crate::run::{Context, Run};

/// Polycyclic if the factors are, or are small and solvable beside one that is too large to permute.
pub(crate) fn direct(factors: &[Group], ctx: &Context) -> Built<Group> {
    let is_polycyclic = |group: &Group| matches!(group.representation(), Representation::Polycyclic(_));
    let is_large = |group: &Group| is_polycyclic(group) && group.listed_order().is_none_or(|order| order > 1 << 12);
    if factors.iter().all(is_polycyclic) || factors.iter().any(is_large) {
        let converted: Run<Option<Vec<PcGroup>>> =
            factors.iter().map(|factor| as_polycyclic_factor(factor, ctx)).collect();
        if let Some(factors) = converted? {
            return polycyclic_product(&factors, ctx);
        }
    }
    let (mut degree, mut blocks) = (0, Vec::new());
    for factor in factors {
        let factor = convert::permutations(factor, ctx)?;
        limits::check("the degree of the product", degree + factor.degree(), limits::DEGREE)?;
        blocks.extend(factor.generators().iter().map(|generator| generator.shifted(degree)));
        degree += factor.degree();
    }
    Ok(Group::from_permutations(PermGroup::new(degree, blocks, ctx)?))
}

/// The direct product of two groups as permutations, with an element of each.
pub(crate) fn direct_with(factors: &[Group; 2], elements: [Element; 2], ctx: &Context) -> Built<(Group, [Element; 2])> {
    let (mut degree, mut generators, mut images) = (0, Vec::new(), Vec::new());
    for (factor, element) in factors.iter().zip(elements) {
        let all = convert::as_permutations(factor, &[factor.generators(), &[element]].concat(), ctx)?;
        generators.extend(all.iter().map(|x| x.shifted(degree)));
        images.extend(generators.pop());
        degree += all[0].degree();
        limits::check("the degree of the product", degree, limits::DEGREE)?;
    }
    let order = factors[0].factored_order().times(factors[1].factored_order());
    let product = Group::from_permutations(PermGroup::with_order(degree, generators, &order, ctx)?);
    Ok((product, [0, 1].map(|i| Element::Perm(images[i].clone().padded(degree)))))
}

/// `None` if the group is not solvable.
fn as_polycyclic_factor(group: &Group, ctx: &Context) -> Run<Option<PcGroup>> {
    match convert::polycyclic(group, ctx)? {
        Some(_) if matches!(group.representation(), Representation::Permutation(_)) => {
            let rebased = on_fixed_base(&convert::permutations(group, ctx)?, ctx)?;
            convert::polycyclic(&Group::from_permutations(rebased), ctx)
        }
        other => Ok(other),
    }
}

fn polycyclic_product(factors: &[PcGroup], ctx: &Context) -> Built<Group> {
    let (mut orders, mut relations) = (Vec::new(), Vec::new());
    for factor in factors {
        polycyclic::check_length(orders.len() + factor.length())?;
        relations.extend(polycyclic::relations_of(factor, orders.len()));
        orders.extend(factor.relative_orders());
    }
    polycyclic::checked(orders, &relations, ctx).map(Group::from_polycyclic)
}

/// One copy of `base` for each point of `top`. A top group that was not given by permutations acts on itself.
pub(crate) fn wreath(base: &Group, top: &Group, ctx: &Context) -> Built<Group> {
    let base = convert::permutations(base, ctx)?;
    let top = match top.representation() {
        Representation::Permutation(_) => convert::as_permutations(top, top.generators(), ctx)?,
        _ => convert::regular_generators(top, ctx)?,
    };
    let (size, copies) = (base.degree(), top.first().map_or(1, Perm::degree));
    limits::check("the degree of the product", size.saturating_mul(copies), limits::DEGREE)?;
    let on_blocks = |perm: &Perm| {
        let images = perm.images().iter().flat_map(|&block| block * size as u32..(block + 1) * size as u32);
        Perm::from_images(images.collect()).expect("blocks are permuted")
    };
    let mut generators: Vec<Perm> = top.iter().map(on_blocks).collect();
    let mut needed = PermGroup::trivial(size);
    base.generators().iter().try_for_each(|x| needed.add(x, ctx).map(drop))?;
    for orbit in crate::group::perm::orbits(copies, &top) {
        generators.extend(needed.generators().iter().map(|x| x.shifted(orbit[0] as usize * size)));
    }
    let order = (0..copies).fold(PermGroup::new(copies, top, ctx)?.order(), |order, _| order.times(&base.order()));
    Ok(Group::from_permutations(PermGroup::with_order(size * copies, generators, &order, ctx)?))
}
