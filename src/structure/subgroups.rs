//! One subgroup that is asked for by name.

use super::listed::{self, Profile};
use super::{Known, analyse, large};
use crate::group::perm::Conjugacy;
use crate::group::{Element, Group, GroupOps, Listing, PermGroup, Representation, Subgroup};
use crate::run::{Context, Run, Stop};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted<'a> {
    Centre,
    Derived,
    Frattini,
    Fitting,
    Socle,
    Sylow(u64),
    NormalClosure(&'a [Element]),
    Centraliser(&'a [Element]),
    /// Of the subgroup that these generate.
    Normaliser(&'a [Element]),
    /// Of a point, from 0, in a permutation group.
    Stabiliser(u32),
}

/// Generators of the subgroup. They do not depend on the seed, since they may be part of a group as it was read.
pub(crate) fn subgroup(group: &Group, wanted: Wanted, ctx: &Context) -> Run<Vec<Element>> {
    let ctx = &ctx.quiet().with_seed(0);
    let generators = group.generators();
    let commutators =
        || (0..generators.len()).flat_map(|i| (0..i).map(move |j| group.comm(&generators[i], &generators[j])));
    match (wanted, group.representation()) {
        (Wanted::Derived, _) => subgroup(group, Wanted::NormalClosure(&commutators().collect::<Vec<_>>()), ctx),
        (Wanted::Stabiliser(point), Representation::Permutation(whole)) => stabiliser(whole, point, ctx),
        (Wanted::NormalClosure(elements), Representation::Permutation(whole)) => {
            let elements = elements.iter().map(|x| x.perm().clone()).collect();
            let closure = whole.normal_closure(&PermGroup::trivial(whole.degree()), elements, ctx)?;
            Ok(closure.generators().iter().cloned().map(Element::Perm).collect())
        }
        (Wanted::NormalClosure(elements), Representation::Polycyclic(_)) => {
            let form = crate::group::solvable::SolvableForm::new(group, ctx)?.expect("polycyclic groups are solvable");
            let closure = form.group().normal_closure(elements.iter().map(|x| form.exponents(x)), ctx)?;
            Ok(closure.generators().iter().map(|x| form.element(x)).collect())
        }
        (Wanted::Sylow(prime), _) if group.factored_order().exponent(prime) == 0 => Ok(Vec::new()),
        (Wanted::Sylow(prime), Representation::Permutation(whole)) if large::suits(group) => {
            Ok(large::sylow_generators(whole, prime, ctx)?.into_iter().map(Element::Perm).collect())
        }
        (Wanted::Centraliser([x]), Representation::Permutation(whole))
            if group.listed_order().is_none() && whole.contains(x.perm()) && !group.is_identity(x) =>
        {
            let centraliser = Conjugacy::new(whole, x.perm(), ctx)?.centraliser(ctx)?;
            Ok(centraliser.generators().iter().cloned().map(Element::Perm).collect())
        }
        (Wanted::Frattini | Wanted::Fitting | Wanted::Socle, _) => from_report(group, wanted, ctx),
        (Wanted::Centre | Wanted::Sylow(_), _) if large::suits(group) => match from_report(group, wanted, ctx) {
            Err(Stop::TooLarge(_)) if group.listed_order().is_some() => by_listing(group, wanted, ctx),
            found => found,
        },
        _ => by_listing(group, wanted, ctx),
    }
}

fn from_report(group: &Group, wanted: Wanted, ctx: &Context) -> Run<Vec<Element>> {
    let report = analyse(group, ctx)?;
    let found: Known<Option<super::Part>> = match wanted {
        Wanted::Centre => report.centre.map(Some),
        Wanted::Fitting => report.fitting.map(Some),
        Wanted::Frattini => report.frattini.map(|frattini| Some(frattini.subgroup)),
        Wanted::Sylow(prime) => report
            .sylow_subgroups
            .map(|all| all.into_iter().find(|sylow| sylow.prime == prime).map(|sylow| sylow.subgroup)),
        _ => report.socle_tower.map(|tower| tower.into_iter().next().map(|layer| layer.subgroup)),
    };
    let found = found.map_err(|reason| Stop::TooLarge(format!("this subgroup cannot be found here: {reason}")))?;
    Ok(found.map(|part| part.generators).unwrap_or_default())
}

fn by_listing(group: &Group, wanted: Wanted, ctx: &Context) -> Run<Vec<Element>> {
    let listing = Listing::new(group, ctx)?;
    let whole = listing.listed();
    let numbers = |elements: &[Element]| elements.iter().map(|x| listing.index_of(x)).collect::<Vec<u32>>();
    let found = match wanted {
        Wanted::Sylow(prime) => {
            listed::sylow_subgroup(&Profile::new(whole, ctx)?, &Subgroup::whole(whole, ctx)?, prime, ctx)?
        }
        Wanted::NormalClosure(elements) => Subgroup::normal_closure(whole, numbers(elements), ctx)?,
        Wanted::Centraliser(elements) => Subgroup::centraliser(whole, &numbers(elements), ctx)?,
        Wanted::Normaliser(elements) => {
            listed::normaliser(whole, &Subgroup::generated(whole, numbers(elements), ctx)?, ctx)?
        }
        Wanted::Centre => Subgroup::centre(whole, ctx)?,
        _ => unreachable!("the other subgroups are not found by listing"),
    };
    Ok(found.generators().iter().map(|&x| listing.element(x)).collect())
}

fn stabiliser(group: &PermGroup, point: u32, ctx: &Context) -> Run<Vec<Element>> {
    let points: &[u32] = if (point as usize) < group.degree() { &[point] } else { &[] };
    Ok(group.pointwise_stabiliser(points, ctx)?.generators().iter().cloned().map(Element::Perm).collect())
}
