//! What an automorphism does to the top and to the layers, and stabiliser chains for groups of those.
//!
//! Shadows multiply far faster than automorphisms. The order of their group is always known beforehand, so a chain that
//! is filled with random elements proves that some shadows generate it.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::acting::bounded_orbit;
use super::sift::{Defect, Sifter};
use crate::group::{GroupOps, Orbit, Perm, ProductReplacement};
use crate::math::{Factored, Field, Matrix, Module, pow_mod};
use crate::run::{Context, Random, Run};

/// A chain that this many random elements in a row pass through is taken to be full for now.
const QUIET_SIFTS: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shadow {
    pub perm: Perm,
    pub matrices: Vec<Matrix>,
}

impl Shadow {
    pub(super) fn of_matrix(matrix: &Matrix) -> Self {
        Self { perm: Perm::identity(0), matrices: vec![matrix.clone()] }
    }

    /// The identity of the same shape.
    pub(super) fn blank(&self) -> Self {
        let matrices = self.matrices.iter().map(|matrix| Matrix::identity(matrix.field(), matrix.height())).collect();
        Self { perm: Perm::identity(self.perm.degree()), matrices }
    }

    /// Lets it act on further points.
    pub(super) fn push_points(&mut self, on_points: &Perm) {
        let shifted = on_points.shifted(self.perm.degree());
        self.perm = self.perm.clone().padded(shifted.degree()).then(&shifted);
    }
}

/// All the shadows of one shape, by their identity.
pub(super) struct Shadows(pub Shadow);

impl GroupOps for Shadows {
    type Element = Shadow;

    fn identity(&self) -> Shadow {
        self.0.clone()
    }

    fn mul(&self, x: &Shadow, y: &Shadow) -> Shadow {
        Shadow {
            perm: x.perm.then(&y.perm),
            matrices: x.matrices.iter().zip(&y.matrices).map(|(a, b)| a * b).collect(),
        }
    }

    fn inv(&self, x: &Shadow) -> Shadow {
        Shadow {
            perm: x.perm.inverse(),
            matrices: x.matrices.iter().map(|a| a.inverse().expect("it is invertible")).collect(),
        }
    }
}

/// A base point. They are fixed in this order, and what fixes them all is unipotent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Probe {
    Point(u32),
    /// A basis vector of a composition factor, up to the roots of unity at this place in [`Layout::root_orders`].
    Vector {
        matrix: usize,
        row: usize,
        roots: usize,
    },
}

/// A probe's image: a vector that starts with 1, and its scalar raised to the order of the roots. Or a point.
type Image = (Matrix, u64);

struct Level {
    /// With their inverses.
    generators: Vec<[Shadow; 2]>,
    orbit: Orbit<Image>,
}

/// One matrix of a shadow, in a basis that runs through a composition series.
struct Layout {
    change: [Matrix; 2],
    /// The rows of each row's composition factor.
    factors: Vec<std::ops::Range<usize>>,
    /// From p − 1 down to 1, by one prime at a time, so that no orbit on scalars is longer than a prime.
    root_orders: Vec<u64>,
}

pub(super) struct ShadowChain {
    group: Shadows,
    layouts: Vec<Layout>,
    levels: BTreeMap<Probe, Level>,
    unipotent: Sifter<(usize, usize), Shadow>,
    random: Option<ProductReplacement<Shadow>>,
    rng: Random,
    order: BigUint,
    is_complete: bool,
}

impl ShadowChain {
    /// An empty chain for a subgroup of this order in the group that `parent` generates.
    pub(super) fn new(parent: &[Shadow], order: BigUint, ctx: &Context) -> Run<Self> {
        let blank = parent[0].blank();
        let layout = |(at, identity): (usize, &Matrix)| {
            let actions = parent.iter().map(|shadow| shadow.matrices[at].clone()).collect();
            let (basis, sizes) = Module::new(identity.field(), identity.height(), actions).composition_basis(ctx)?;
            let mut factors = Vec::new();
            sizes
                .iter()
                .for_each(|&size| factors.extend(std::iter::repeat_n(factors.len()..factors.len() + size, size)));
            let mut root_orders = vec![identity.field().prime() - 1];
            Factored::of(root_orders[0])
                .repeated_primes()
                .iter()
                .for_each(|prime| root_orders.push(root_orders[root_orders.len() - 1] / prime));
            let inverse = basis.inverse().expect("a basis");
            Ok(Layout { change: [basis, inverse], factors, root_orders })
        };
        let layouts = blank.matrices.iter().enumerate().map(layout).collect::<Run<_>>()?;
        let (group, is_complete) = (Shadows(blank), order == BigUint::from(1u8));
        Ok(Self {
            group,
            layouts,
            levels: BTreeMap::new(),
            unipotent: Sifter::new(),
            random: None,
            rng: ctx.rng(4),
            order,
            is_complete,
        })
    }

    /// Whether the shadows offered so far are proven to generate the group.
    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// A bound on the orbits of vectors.
    pub(super) fn longest_orbit(&self) -> f64 {
        let points = |layout: &Layout| {
            let widest = layout.factors.iter().map(ExactSizeIterator::len).max().unwrap_or(1);
            (layout.change[0].field().prime() as f64).powi(widest as i32 - 1)
        };
        self.layouts.iter().map(points).fold(1.0, f64::max)
    }

    /// Takes a member of the group as a generator, unless the chain holds it already. Says whether it did.
    pub(super) fn offer(&mut self, shadow: &Shadow, ctx: &Context) -> Run<bool> {
        let adapted = |(matrix, layout): (&Matrix, &Layout)| &(&layout.change[0] * matrix) * &layout.change[1];
        let shadow = Shadow {
            perm: shadow.perm.clone(),
            matrices: shadow.matrices.iter().zip(&self.layouts).map(adapted).collect(),
        };
        if self.is_complete || !self.absorb(shadow.clone(), ctx)? {
            return Ok(false);
        }
        match &mut self.random {
            Some(random) => random.add_by(shadow, |x, y| self.group.mul(x, y), &mut self.rng),
            None => self.random = Some(ProductReplacement::new(&self.group, &[shadow])),
        }
        self.fill(ctx)?;
        Ok(true)
    }

    /// Sifts random products of the generators until they stop adding anything.
    pub(super) fn fill(&mut self, ctx: &Context) -> Run<()> {
        let mut quiet = 0;
        while let Some(random) = self.random.as_mut().filter(|_| quiet < QUIET_SIFTS && !self.is_complete) {
            let next = random.next(&self.group, &mut self.rng);
            quiet = if self.absorb(next, ctx)? { 0 } else { quiet + 1 };
        }
        Ok(())
    }

    /// Says whether the chain grew.
    fn absorb(&mut self, mut x: Shadow, ctx: &Context) -> Run<bool> {
        while let Some(probe) = self.first_moved(&x) {
            ctx.checkpoint()?;
            let base = self.base(probe);
            let image = self.act(probe, &base, &self.view(probe, &x));
            if let Some((level, place)) =
                self.levels.get(&probe).and_then(|level| Some((level, level.orbit.place(&image)?)))
            {
                for run in level.orbit.path(place).chunk_by(usize::eq).rev() {
                    x = self.group.mul(&x, &self.group.pow(&level.generators[run[0]][1], run.len() as u64));
                }
                continue;
            }
            let mut generators = self.levels.remove(&probe).map(|level| level.generators).unwrap_or_default();
            generators.push([x.clone(), self.group.inv(&x)]);
            let views: Vec<View> = generators.iter().map(|[generator, _]| self.view(probe, generator)).collect();
            let orbit = bounded_orbit(base, &views, |point, view| self.act(probe, point, view), ctx)?;
            self.levels.insert(probe, Level { generators, orbit });
            return Ok(self.note_growth());
        }
        Ok(self.unipotent.add(&self.group, x, |x| Ok(unipotent_defect(x)))?.is_err() && self.note_growth())
    }

    fn note_growth(&mut self) -> bool {
        let reached =
            self.levels.values().fold(self.unipotent.index().value(), |order, level| order * level.orbit.len());
        assert!(reached <= self.order, "the shadows lie in a group of the stated order");
        self.is_complete = reached == self.order;
        true
    }

    fn first_moved(&self, x: &Shadow) -> Option<Probe> {
        let in_matrix = |(matrix, layout): (usize, &Layout)| {
            let entries = &x.matrices[matrix];
            layout.factors.iter().enumerate().find_map(|(row, factor)| {
                if factor.clone().any(|column| column != row && entries.get(row, column) != 0) {
                    return Some(Probe::Vector { matrix, row, roots: 0 });
                }
                let scalar = Some(entries.get(row, row)).filter(|&scalar| scalar != 1)?;
                let roots = layout
                    .root_orders
                    .iter()
                    .position(|&order| pow_mod(scalar, order, entries.field().prime()) != 1)?;
                Some(Probe::Vector { matrix, row, roots })
            })
        };
        x.perm.first_moved().map(Probe::Point).or_else(|| self.layouts.iter().enumerate().find_map(in_matrix))
    }

    fn base(&self, probe: Probe) -> Image {
        match probe {
            Probe::Point(point) => (Matrix::zero(Field::new(2), 0, 0), point.into()),
            Probe::Vector { matrix, row, .. } => {
                let (field, factor) = (self.layouts[matrix].change[0].field(), &self.layouts[matrix].factors[row]);
                (Matrix::from_fn(field, 1, factor.len(), |_, j| u64::from(factor.start + j == row)), 1)
            }
        }
    }

    fn view<'a>(&self, probe: Probe, x: &'a Shadow) -> View<'a> {
        let Probe::Vector { matrix, row, .. } = probe else { return View::Points(&x.perm) };
        let factor = &self.layouts[matrix].factors[row];
        View::Factor(x.matrices[matrix].block(factor.clone(), factor.clone()))
    }

    fn act(&self, probe: Probe, (vector, scalar): &Image, view: &View) -> Image {
        match (probe, view) {
            (Probe::Vector { matrix, roots, .. }, View::Factor(block)) => {
                let (field, image) = (block.field(), vector * block);
                let leading = image.get(0, image.leading(0).expect("the matrix is invertible"));
                let multiplier = if roots == 0 {
                    1
                } else {
                    pow_mod(leading, self.layouts[matrix].root_orders[roots], field.prime())
                };
                (image.scaled(field.inv(leading)), field.mul(*scalar, multiplier))
            }
            (_, View::Points(perm)) => (vector.clone(), perm.image(*scalar as u32).into()),
            (Probe::Point(_), View::Factor(_)) => unreachable!("a view is made for its probe"),
        }
    }
}

/// The part of a shadow that a probe sees.
enum View<'a> {
    Points(&'a Perm),
    Factor(Matrix),
}

/// The first row of a lower unitriangular matrix that is not the identity's.
fn unipotent_defect(x: &Shadow) -> Defect<(usize, usize)> {
    x.matrices.iter().enumerate().find_map(|(at, matrix)| {
        let row = (0..matrix.height()).find(|&row| matrix.leading(row) != Some(row))?;
        Some(((at, row), matrix.block(row..row + 1, 0..row)))
    })
}
