//! The Frattini subgroup, prime by prime.
//!
//! Its p-part lies between Φ(O) and O = O_p(G). A maximal subgroup that misses O meets it in the kernel of a
//! homomorphism from V = O/Φ(O) onto an irreducible module, and such a kernel arises just when the quotient by it
//! splits. That condition is linear in the homomorphism.

use super::nilpotent::{Automorphism, Cores, coprime_product};
use crate::group::Presentation;
use crate::group::solvable::{Induced, Layer, Solvable, cocycle_equations};
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Matrix, Module, Subspace};
use crate::run::{Context, Run};

/// G as an extension of a solvable normal subgroup O.
pub(super) struct Extension {
    /// Of G/O.
    pub presentation: Presentation,
    /// How each of its generators acts.
    pub actors: Vec<Automorphism>,
    /// The member of O by which they miss each relation.
    pub defects: Vec<Exponents>,
}

pub(crate) fn frattini_subgroup(group: &Solvable, cores: &Cores, ctx: &Context) -> Run<Induced> {
    let extension = |core: &Induced| {
        let (generators, presentation) = group.presentation(|_| true, core);
        let defects = presentation.defects(group, &generators, ctx)?;
        Ok(Extension { presentation, actors: generators.into_iter().map(Automorphism::Conjugation).collect(), defects })
    };
    frattini_within(group, cores, &group.order(), extension, ctx)
}

/// Φ(G), for a group G of this order whose solvable radical is `radical`.
pub(super) fn frattini_within(
    radical: &Solvable,
    cores: &Cores,
    order: &Factored,
    mut extension: impl FnMut(&Induced) -> Run<Extension>,
    ctx: &Context,
) -> Run<Induced> {
    let mut parts = Vec::new();
    for (prime, core) in &cores.0 {
        let mut part = radical.derived_subgroup(core, ctx)?;
        part.extend(core.members().map(|x| radical.pow(x, *prime)), ctx)?;
        // A normal Sylow subgroup is completely reducible and complemented.
        if core.len() < order.exponent(*prime) as usize {
            let layer = Layer::new(*prime, core, &part);
            let vectors = never_split_off(radical, &layer, &extension(core)?, ctx)?;
            part.extend(vectors.basis().iter().map(|vector| layer.element(vector)), ctx)?;
        }
        parts.push(part);
    }
    Ok(coprime_product(radical, &parts))
}

/// The vectors that lie in every maximal submodule whose quotient is complemented.
fn never_split_off(group: &Solvable, layer: &Layer, extension: &Extension, ctx: &Context) -> Run<Subspace> {
    let (field, size) = (layer.field(), layer.dimension());
    let actions = extension.actors.iter().map(|actor| layer.matrix(|x| actor.apply(group, x)));
    let module = Module::new(field, size, actions.collect());
    let defects: Vec<_> = extension.defects.iter().map(|defect| layer.coordinates(defect)).collect();
    let mut functionals = Subspace::zero(field, size);
    for irreducible in module.constituents(ctx)? {
        let maps = module.homomorphisms(&irreducible, ctx)?;
        if maps.is_empty() {
            continue;
        }
        let width = irreducible.dimension();
        let change = |defect: &Vec<u64>| Matrix::from_rows(field, width, maps.iter().map(|map| map.apply(defect)));
        let changes: Vec<_> = defects.iter().map(change).collect();
        let equations = cocycle_equations(&irreducible, &extension.presentation, &changes, ctx)?;
        let unknowns = extension.actors.len() * width;
        let on_maps = equations.matrix().rows().zip(equations.pivots()).filter(|(_, pivot)| **pivot >= unknowns);
        for splitting in Subspace::spanned_by(field, maps.len(), on_maps.map(|(row, _)| row[unknowns..].to_vec()))
            .annihilator()
            .basis()
        {
            let mut sum = Matrix::zero(field, size, width);
            splitting.iter().zip(&maps).for_each(|(&scalar, map)| sum.add_multiple(scalar, map));
            functionals.insert_rows(&sum.transpose());
        }
    }
    Ok(functionals.annihilator())
}
