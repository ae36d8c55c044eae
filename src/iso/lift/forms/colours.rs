//! Invariants of one form and of two. A colour is a hash: a collision costs time, and changes no answer.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::points::Points;
use super::{Form, Forms};
use crate::math::{Matrix, Polynomial, Subspace, pow_mod};
use crate::run::{Context, Run, cached};

pub(super) type Colour = u32;

pub(super) fn colour(value: impl Hash) -> Colour {
    // The last steps of SplitMix, so that sums of colours keep no linear relation.
    let hash = FxBuildHasher.hash_one(value);
    let hash = (hash ^ hash >> 31).wrapping_mul(0x94d0_49bb_1331_11eb);
    ((hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as Colour
}

#[derive(Debug, Default)]
pub(super) struct KeptColours {
    by_rank: OnceLock<RankColours>,
    root: OnceLock<Arc<Vec<Colour>>>,
}

/// The colours that every form gets.
#[derive(Debug)]
pub(super) struct RankColours {
    colours: Vec<Colour>,
    /// How many points have each rank.
    pub ranks: BTreeMap<usize, u64>,
}

/// What one form singles out, to tell the other forms apart.
pub(super) struct Viewpoint {
    /// The vectors that are orthogonal to everything.
    radical: Matrix,
    inverse: Option<Matrix>,
    /// Subspaces of W, each as the columns of a basis.
    pub subspaces: Vec<Matrix>,
}

impl Forms {
    pub(super) fn rank_colours(&self, points: &Points, ctx: &Context) -> Run<&RankColours> {
        cached(&self.colours.by_rank, || self.colour_by_rank(points, ctx))
    }

    /// By rank, and in the smallest cells by deeper invariants.
    pub(super) fn root_colours(&self, points: &Points, ctx: &Context) -> Run<&Arc<Vec<Colour>>> {
        cached(&self.colours.root, || {
            let mut colours = self.rank_colours(points, ctx)?.colours.clone();
            let cells = smallest_cells(&rank_points(&colours, ctx)?);
            sharpen(points, &mut colours, &cells, |vector| self.deep_colour(vector), ctx)?;
            Ok(Arc::new(colours))
        })
    }

    fn colour_by_rank(&self, points: &Points, ctx: &Context) -> Run<RankColours> {
        ctx.count("forms_coloured", points.len() as u64);
        let (mut colours, mut ranks) = (Vec::with_capacity(points.len()), vec![0; self.dimension + 1]);
        let visit = |gram: &Matrix| {
            let rank = gram.rank();
            ranks[rank] += 1;
            colours.push(colour(rank));
            if colours.len().is_multiple_of(1 << 14) {
                ctx.progress(colours.len() as u64, Some(points.len() as f64));
            }
        };
        let zero = || Matrix::zero(self.field, self.dimension, self.dimension);
        points.for_each_value(zero, |gram, k| gram.add_multiple(1, &self.grams[k]), visit, ctx)?;
        for mark in &self.marks {
            mark_annihilator(points, mark, &mut colours, ctx)?;
        }
        Ok(RankColours { colours, ranks: ranks.into_iter().enumerate().filter(|&(_, count)| count > 0).collect() })
    }

    pub(super) fn viewpoint(&self, point: &[u64]) -> Viewpoint {
        let form = self.form(point);
        let radical = form.gram.kernel();
        let mut starts = vec![radical.clone()];
        if self.field.prime() != 2 && self.domain.is_everything() && !form.power.is_zero() {
            // The vectors that pair with the others as a multiple of the power map does.
            starts.push(form.power.transpose().row_space().reduce_rows(&form.gram).kernel());
        }
        let mut subspaces = Vec::new();
        for start in starts.iter().filter(|start| start.dimension() > 0) {
            let products: Vec<Matrix> = self.grams.iter().map(|gram| start.matrix() * gram).collect();
            let centraliser = Matrix::stacked(self.field, self.dimension, &products).row_space().annihilator();
            subspaces.push(self.span_of(products.iter().map(Matrix::flattened)));
            for space in [start, &centraliser] {
                let commutators = self.commutators(space.matrix(), space.matrix());
                let inside = space.intersection(&self.domain);
                let powers = self.span_of(self.basis_forms().map(|form| form.powers_of(inside.matrix()).transpose()));
                subspaces.extend([commutators.sum(&powers), commutators]);
            }
        }
        let inverse = (radical.dimension() == 0).then(|| form.gram.inverse()).flatten();
        let subspaces = subspaces.iter().map(|space| space.matrix().transpose()).collect();
        Viewpoint { radical: radical.matrix().clone(), inverse, subspaces }
    }

    /// A colour that takes longer than the rank.
    fn deep_colour(&self, point: &[u64]) -> Colour {
        let (form, viewpoint) = (self.form(point), self.viewpoint(point));
        let row = Matrix::vector(self.field, point);
        let subspaces = viewpoint.subspaces.iter().map(|space| (space.width(), (&row * space).is_zero()));
        let on_flags = self.flags.iter().map(|flag| {
            let products = flag.matrix() * &form.gram;
            (products.rank(), (&products * &flag.matrix().transpose()).rank())
        });
        let diagonal = (0..self.dimension).any(|i| form.gram.get(i, i) != 0);
        colour((subspaces.collect::<Vec<_>>(), on_flags.collect::<Vec<_>>(), diagonal, self.power_type(&form)))
    }

    /// An invariant of the pair of points.
    pub(super) fn pair_colour(&self, from: &Viewpoint, point: &[u64]) -> Colour {
        let gram = Matrix::combination(&self.grams, point);
        let Some(inverse) = &from.inverse else {
            let products = &from.radical * &gram;
            let between_radicals = self.commutators(&from.radical, gram.kernel().matrix()).dimension();
            return colour((products.rank(), (&products * &from.radical.transpose()).rank(), between_radicals));
        };
        // Scaling either form by c scales the coefficient of weight i by cⁱ, which these ratios undo.
        let (field, characteristic) = (self.field, Polynomial::characteristic(&(&gram * inverse)));
        let weighted = || (0..).zip(characteristic.coefficients().iter().rev()).skip(1);
        let Some((first, &value)) = weighted().find(|&(_, &value)| value != 0) else { return 0 };
        let (p, unit) = (field.prime(), field.inv(value));
        let ratios = weighted().map(|(weight, &c)| field.mul(pow_mod(c, first, p), pow_mod(unit, weight, p)));
        colour(ratios.collect::<Vec<_>>())
    }

    pub(super) fn basis_forms(&self) -> impl Iterator<Item = Form> + '_ {
        self.grams.iter().zip(&self.powers).map(|(gram, power)| Form { gram: gram.clone(), power: power.clone() })
    }

    /// For odd p, whether the power map is zero on the domain and on its radical. For p = 2, the same and Arf's
    /// invariant.
    fn power_type(&self, form: &Form) -> (bool, bool, u64) {
        let basis = self.domain.matrix();
        let radical = (&(basis * &form.gram) * &basis.transpose()).kernel();
        let is_zero_on_radical = form.powers_of(&(radical.matrix() * basis)).is_zero();
        if self.field.prime() != 2 {
            return (form.powers_of(basis).is_zero(), is_zero_on_radical, 0);
        }
        let (mut rest, mut arf) = (basis.clone(), 0);
        while is_zero_on_radical && rest.height() > 0 {
            let products = &(&rest * &form.gram) * &rest.transpose();
            let Some((i, j)) = (0..rest.height()).find_map(|i| Some((i, products.leading(i)?))) else { break };
            let values = form.powers_of(&rest.select_rows([i, j]));
            arf ^= values.get(0, 0) & values.get(1, 0);
            rest = products.select_columns(&[i, j]).kernel().matrix() * &rest;
        }
        (false, is_zero_on_radical, arf)
    }

    /// The span in W of the commutators of the rows of `left` with those of `right`.
    fn commutators(&self, left: &Matrix, right: &Matrix) -> Subspace {
        let right = right.transpose();
        self.span_of(self.grams.iter().map(|gram| (&(left * gram) * &right).flattened()))
    }

    /// The span in W of some vectors, from a row for each basis form with its values at them.
    fn span_of(&self, values: impl Iterator<Item = Matrix>) -> Subspace {
        let values: Vec<Matrix> = values.collect();
        Matrix::stacked(self.field, values[0].width(), &values).transpose().row_space()
    }
}

/// Recolours the forms that vanish on the columns of `subspace`.
pub(super) fn mark_annihilator(points: &Points, subspace: &Matrix, colours: &mut [Colour], ctx: &Context) -> Run<()> {
    if subspace.width() == 0 || subspace.width() == points.dimension() {
        return Ok(());
    }
    let mut each = colours.iter_mut();
    let visit = |values: &Matrix| each.next().into_iter().for_each(|old| *old = colour((*old, values.is_zero())));
    let zero = || Matrix::zero(subspace.field(), 1, subspace.width());
    points.for_each_value(zero, |values, k| values.add_row(0, 1, subspace, k), visit, ctx)
}

/// Recolours each point by its first few images under a projective map.
pub(super) fn follow_action(points: &Points, action: &Matrix, colours: &mut [Colour], ctx: &Context) -> Run<()> {
    const STEPS: usize = 6;
    let mut images = Vec::with_capacity(points.len());
    let zero = || Matrix::zero(action.field(), 1, action.width());
    points.for_each_value(
        zero,
        |image, k| image.add_row(0, 1, action, k),
        |image| images.push(points.number(&image.row(0))),
        ctx,
    )?;
    for _ in 0..STEPS {
        ctx.checkpoint()?;
        let old = colours.to_vec();
        colours.iter_mut().zip(&images).for_each(|(own, &image)| *own = colour((*own, old[image as usize])));
    }
    Ok(())
}

/// Each point with the size of its cell and its colour, the smallest cells first.
pub(super) fn rank_points(colours: &[Colour], ctx: &Context) -> Run<Vec<(u32, Colour, u32)>> {
    /// Of a very large cell only so many points are kept, spread over it. Some of them lie outside any proper subspace.
    const SAMPLE: u32 = 1 << 16;
    let mut sizes: FxHashMap<Colour, u32> = FxHashMap::default();
    for (turn, &colour) in colours.iter().enumerate() {
        ctx.tick(turn)?;
        *sizes.entry(colour).or_default() += 1;
    }
    let mut cells: Vec<(u32, Colour)> = sizes.into_iter().map(|(colour, size)| (size, colour)).collect();
    cells.sort_unstable();
    // Each cell's size, and the places in the ranking that it has yet to fill.
    let (mut places, mut length) = (FxHashMap::default(), 0);
    for (turn, (size, colour)) in cells.into_iter().enumerate() {
        ctx.tick(turn)?;
        let start = length;
        length += size.min(2 * SAMPLE);
        places.insert(colour, (size, start..length));
    }
    let mut ranked = vec![(0, 0, 0); length as usize];
    for (point, own) in (0..).zip(colours) {
        ctx.tick(point as usize)?;
        let (size, free) = places.get_mut(own).expect("each colour was counted");
        if (*size <= SAMPLE || colour(point) % *size < SAMPLE)
            && let Some(place) = free.next()
        {
            ranked[place as usize] = (*size, *own, point);
        }
    }
    ranked.retain(|&(size, ..)| size > 0);
    Ok(ranked)
}

/// The whole cells among the first of some ranked points. Slow colours are worth more the larger the smallest cell is.
pub(super) fn smallest_cells(ranked: &[(u32, Colour, u32)]) -> FxHashSet<Colour> {
    const FEWEST: usize = 32;
    const MOST: usize = 4096;
    let room = ranked.first().map_or(0, |&(size, ..)| 4 * size as usize).clamp(FEWEST, MOST);
    let cut = ranked.get(room).map(|&(_, colour, _)| colour);
    ranked.iter().take(room).map(|&(_, colour, _)| colour).filter(|&cell| Some(cell) != cut).collect()
}

/// Recolours the points of some cells by an invariant of their vectors.
pub(super) fn sharpen(
    points: &Points,
    colours: &mut [Colour],
    cells: &FxHashSet<Colour>,
    invariant: impl Fn(&[u64]) -> Colour,
    ctx: &Context,
) -> Run<()> {
    for (point, old) in (0..).zip(colours) {
        ctx.tick(point as usize)?;
        if cells.contains(old) {
            ctx.checkpoint()?;
            *old = colour((*old, invariant(&points.vector(point))));
        }
    }
    Ok(())
}
