//! Permutation groups whose quotient by the solvable radical is too large to list.

use super::parts::Parts;
use super::uncounted;
use crate::group::{MAX_LISTED, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{Frattini, Known, Part, SocleLayer, Structure, SylowTower};

/// `Sn` or `An`, for the symmetric or alternating group on the five or more points that the group moves.
pub(super) fn natural_name(group: &PermGroup) -> Option<Name> {
    let is_moved = |&point: &u32| group.generators().iter().any(|x| x.image(point) != point);
    let points = (0..group.degree() as u32).filter(is_moved).count();
    if points < 5 || points > group.chain().base().count() + 2 {
        return None;
    }
    let alternating = (3..=points as u64).fold(Factored::one(), |order, k| order.times(&Factored::of(k)));
    let letter =
        [('A', 1), ('S', 2)].into_iter().find(|&(_, index)| alternating.times(&Factored::of(index)) == group.order());
    letter.map(|(letter, _)| Name::word(format!("{letter}{points}")))
}

/// The derived series; and for a symmetric or alternating group, what follows from the simplicity of An.
pub(super) fn analyse(group: &PermGroup, ctx: &Context) -> Run<Structure> {
    ctx.phase("derived series")?;
    let (mut parts, trivial) = (Parts::new(group, None, ctx), PermGroup::trivial(group.degree()));
    let derived_series: Vec<Part> =
        group.derived_series(&trivial, ctx)?.iter().map(|term| parts.of(term)).collect::<Run<_>>()?;
    let (name, trivial, is_natural) =
        (derived_series[0].name.clone(), parts.of(&trivial)?, natural_name(group).is_some());
    Ok(Structure {
        order: group.order(),
        abelian: false,
        nilpotent: false,
        solvable: false,
        centre: known_if(is_natural, trivial.clone()),
        fitting: known_if(is_natural, trivial.clone()),
        frattini: known_if(is_natural, Frattini { subgroup: trivial, quotient_name: name.clone() }),
        socle_tower: known_if(is_natural, natural_socle_tower(&derived_series)),
        sylow_subgroups: known_if(false, Vec::new()),
        sylow_tower: Ok(SylowTower::Missing("Only a solvable group has one.".into())),
        hall_decompositions: known_if(is_natural, Vec::new()),
        classes: uncounted(),
        element_orders: uncounted(),
        derived_series,
        name,
    })
}

fn known_if<T>(is_known: bool, fact: T) -> Known<T> {
    let why = || format!("the quotient by the solvable radical has more than {MAX_LISTED} elements");
    is_known.then_some(fact).ok_or_else(why)
}

/// An, and above it C2 in the symmetric group.
fn natural_socle_tower(derived_series: &[Part]) -> Vec<SocleLayer> {
    let layer = |(height, part): (usize, &Part)| {
        let name = if height == 0 { part.name.clone() } else { "C2".into() };
        SocleLayer {
            subgroup: part.clone(),
            simple_factors: vec![(name.clone(), 1)],
            minimal_normal: vec![Part { name, ..part.clone() }],
            minimal_normal_count: Ok(1u32.into()),
        }
    };
    derived_series.iter().rev().enumerate().map(layer).collect()
}
