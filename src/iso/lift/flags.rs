//! Characteristic subspaces in the layers of a p-group, from commutators with the first layer and from p-th powers.
//!
//! Images and kernels of known subspaces give new ones (Wilson, *More characteristic subgroups, Lie rings, and
//! isomorphism tests for p-groups*). They cut the general linear group on the first layer down before any search.

use std::ops::Range;

use crate::group::GroupOps;
use crate::group::pc::Collector;
use crate::math::{Field, Matrix, Subspace};
use crate::run::{Context, Run};

/// A descending chain of subspaces, from everything to zero.
#[derive(Clone, Debug)]
pub(super) struct Flag(pub Vec<Subspace>);

impl Flag {
    pub(super) fn trivial(field: Field, dimension: usize) -> Self {
        Self(vec![Subspace::everything(field, dimension), Subspace::zero(field, dimension)])
    }

    pub(super) fn widest_factor(&self) -> usize {
        self.0.windows(2).map(|pair| pair[0].dimension() - pair[1].dimension()).max().unwrap_or(0)
    }

    /// The terms that are neither everything nor zero.
    pub(super) fn proper(&self) -> &[Subspace] {
        &self.0[1..self.0.len() - 1]
    }

    /// Cuts each factor where `space` meets it, and says whether any was cut.
    fn refine(&mut self, space: &Subspace) -> bool {
        let before = self.0.len();
        for at in (1..before).rev() {
            let (upper, lower) = (&self.0[at - 1], &self.0[at]);
            if upper.dimension() - lower.dimension() > 1 {
                let between = lower.sum(&space.intersection(upper));
                if between != *upper && between != *lower {
                    self.0.insert(at, between);
                }
            }
        }
        self.0.len() > before
    }
}

/// The maps from one layer to the next.
pub(super) struct Descent {
    /// The commutator with each basis vector of the first layer.
    pub brackets: Vec<Matrix>,
    pub powers: Matrix,
}

impl Descent {
    pub(super) fn new(
        group: &Collector,
        first: &Range<usize>,
        from: &Range<usize>,
        to: &Range<usize>,
        ctx: &Context,
    ) -> Run<Self> {
        let field = Field::new(group.relative_orders()[first.start]);
        let bracket = |i: usize| {
            ctx.checkpoint()?;
            let mut matrix = Matrix::zero(field, from.len(), to.len());
            for (row, j) in from.clone().enumerate() {
                let commutator = group.moved_by(i.max(j), i.min(j)).map_or(&[][..], |conjugate| &conjugate[1..]);
                for &(k, e) in commutator.iter().filter(|(k, _)| to.contains(k)) {
                    matrix.set(row, k - to.start, if i < j { field.neg(e) } else { e });
                }
            }
            Ok(matrix)
        };
        let power = |j: usize| group.pow(&group.generator(j), field.prime())[to.clone()].to_vec();
        Ok(Self {
            brackets: first.clone().map(bracket).collect::<Run<_>>()?,
            powers: Matrix::from_rows(field, to.len(), from.clone().map(power)),
        })
    }

    /// The commutator with each basis vector of a subspace of the first layer.
    fn brackets_with(&self, space: &Subspace) -> Vec<Matrix> {
        space.matrix().rows().map(|vector| Matrix::combination(&self.brackets, &vector)).collect()
    }
}

/// A flag in each layer, closed under the maps. It depends on the isomorphism type alone.
pub(super) fn characteristic_flags(descents: &[Descent], ctx: &Context) -> Run<Vec<Flag>> {
    let field = descents[0].powers.field();
    let dimensions =
        [descents[0].powers.height()].into_iter().chain(descents.iter().map(|descent| descent.powers.width()));
    let mut flags: Vec<Flag> = dimensions.map(|dimension| Flag::trivial(field, dimension)).collect();
    loop {
        let mut changed = false;
        for (layer, descent) in descents.iter().enumerate() {
            for (at, space) in consequences(descent, layer, &flags, ctx)? {
                changed |= flags[at].refine(&space);
            }
        }
        if !changed {
            return Ok(flags);
        }
    }
}

/// Subspaces that the flags single out through one descent, each with its layer.
fn consequences(descent: &Descent, layer: usize, flags: &[Flag], ctx: &Context) -> Run<Vec<(usize, Subspace)>> {
    let (field, width) = (descent.powers.field(), descent.powers.width());
    let is_open = |layer: usize| flags[layer].widest_factor() > 1;
    let non_zero = |layer: usize| &flags[layer].0[..flags[layer].0.len() - 1];
    let mut found = Vec::new();
    if !(is_open(0) || is_open(layer) || is_open(layer + 1)) {
        return Ok(found);
    }
    // The common kernel of some maps into the next layer, modulo each term of its flag.
    let kernels = |maps: &[Matrix]| -> Vec<Subspace> {
        let functions = |floor: &Subspace| maps.iter().map(|map| floor.project(map).transpose()).collect::<Vec<_>>();
        let kernel = |floor| Matrix::stacked(field, maps[0].height(), &functions(floor)).row_space().annihilator();
        flags[layer + 1].0[1..].iter().map(kernel).collect()
    };
    for actors in non_zero(0) {
        ctx.checkpoint()?;
        let brackets = descent.brackets_with(actors);
        if is_open(layer) {
            found.extend(kernels(&brackets).into_iter().map(|kernel| (layer, kernel)));
        }
        for space in non_zero(layer).iter().filter(|_| is_open(layer + 1)) {
            let images: Vec<Matrix> = brackets.iter().map(|bracket| space.matrix() * bracket).collect();
            found.push((layer + 1, Matrix::stacked(field, width, &images).row_space()));
        }
    }
    for space in non_zero(layer) {
        ctx.checkpoint()?;
        let images: Vec<Matrix> = descent.brackets.iter().map(|bracket| space.matrix() * bracket).collect();
        if layer > 0 && is_open(0) {
            let by_vector = |row: usize| {
                Matrix::stacked(field, width, &images.iter().map(|image| image.select_rows([row])).collect::<Vec<_>>())
            };
            found.extend(
                kernels(&(0..space.dimension()).map(by_vector).collect::<Vec<_>>())
                    .into_iter()
                    .map(|kernel| (0, kernel)),
            );
        }
        let (powers, commutators) = powers_on(descent, layer, space);
        found.push((layer + 1, commutators.sum(&powers.row_space())));
        for floor in flags[layer + 1].0[1..].iter().filter(|_| is_open(layer)) {
            found.push((layer, floor.sum(&commutators).reduce_rows(&powers).kernel().image(space.matrix())));
        }
    }
    Ok(found)
}

/// The p-th powers of the basis of `space`, and the subspace modulo which they are linear. That is zero except for the
/// squares in the first layer.
fn powers_on(descent: &Descent, layer: usize, space: &Subspace) -> (Matrix, Subspace) {
    let (field, width) = (descent.powers.field(), descent.powers.width());
    let mut powers = space.matrix() * &descent.powers;
    if layer > 0 || field.prime() != 2 {
        return (powers, Subspace::zero(field, width));
    }
    for (row, vector) in space.matrix().rows().enumerate() {
        let support: Vec<usize> = (0..vector.len()).filter(|&i| vector[i] == 1).collect();
        for (at, &i) in support.iter().enumerate() {
            support[..at].iter().for_each(|&j| powers.add_row(row, 1, &descent.brackets[i], j));
        }
    }
    let commutators: Vec<Matrix> =
        descent.brackets_with(space).iter().map(|bracket| space.matrix() * bracket).collect();
    (powers, Matrix::stacked(field, width, &commutators).row_space())
}
