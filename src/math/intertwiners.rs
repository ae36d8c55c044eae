//! Spaces of linear maps that respect some structure: solving for them by spinning, and finding an invertible one.

use super::{Field, Matrix, Solver, Subspace};
use crate::run::{Context, Run};

/// A basis of the tuples of linear maps, on growing subspaces, that meet every requirement so far.
pub(crate) struct PartialMaps {
    field: Field,
    /// The dimension of the space of solutions.
    count: usize,
    spaces: Vec<Space>,
}

/// The source of one of the maps.
///
/// The known vectors stay as they were found. A vector that depends on them mostly does so on a few, and then only those
/// few have their images added.
struct Space {
    dimension: usize,
    target_dimension: usize,
    known: Vec<KnownVector>,
}

struct KnownVector {
    vector: Matrix,
    /// One row for each solution.
    images: Matrix,
    /// The vector, reduced by those before it and scaled to 1 at `pivot`.
    reduced: Matrix,
    pivot: usize,
    /// `reduced` as a combination of the known vectors.
    origin: Matrix,
}

impl PartialMaps {
    /// Takes the dimensions of the source and the target of each map.
    pub(crate) fn new(field: Field, shapes: &[(usize, usize)]) -> Self {
        let space = |&(dimension, target_dimension)| Space { dimension, target_dimension, known: Vec::new() };
        Self { field, count: 0, spaces: shapes.iter().map(space).collect() }
    }

    pub(crate) fn known_count(&self, space: usize) -> usize {
        self.spaces[space].known.len()
    }

    /// A vector in the span reached so far, and its image under each solution.
    pub(crate) fn known(&self, space: usize, number: usize) -> (&Matrix, &Matrix) {
        let known = &self.spaces[space].known[number];
        (&known.vector, &known.images)
    }

    /// The image under each solution of a vector in the span reached so far.
    pub(crate) fn images(&self, space: usize, vector: &Matrix) -> Matrix {
        let (space, negative) = (&self.spaces[space], vector.scaled(self.field.neg(1)));
        let mut images = Matrix::zero(self.field, self.count, space.target_dimension);
        space.add_images(&mut images, &space.reduce(negative).1);
        images
    }

    /// A unit vector outside the span reached so far.
    pub(crate) fn unknown_vector(&self, space: usize) -> Option<Matrix> {
        let Space { dimension, known, .. } = &self.spaces[space];
        let position = (0..*dimension).find(|&position| known.iter().all(|known| known.pivot != position))?;
        Some(Matrix::from_fn(self.field, 1, *dimension, |_, j| u64::from(j == position)))
    }

    /// If `vector` is new, lets each solution send it to its row of `images` plus anything in the span of `freedom`.
    pub(crate) fn seed(&mut self, space: usize, vector: Matrix, images: Option<Matrix>, freedom: &Matrix) {
        let width = self.spaces[space].target_dimension;
        let mut images = images.unwrap_or_else(|| Matrix::zero(self.field, self.count, width));
        if self.spaces[space].reduce(vector.clone()).0.is_zero() {
            return;
        }
        images.append(freedom);
        self.count += freedom.height();
        for space in self.spaces.iter_mut().filter(|_| freedom.height() > 0) {
            let unmoved = Matrix::zero(self.field, freedom.height(), space.target_dimension);
            space.known.iter_mut().for_each(|known| known.images.append(&unmoved));
        }
        self.require(space, vector, images);
    }

    /// Keeps the solutions that send `vector` to their row of `images`.
    pub(crate) fn require(&mut self, space: usize, vector: Matrix, mut images: Matrix) {
        let space = &mut self.spaces[space];
        let (rest, mut added) = space.reduce(vector.clone());
        if let Some(pivot) = rest.leading(0) {
            let inverse = self.field.inv(rest.get(0, pivot));
            added.set(0, space.known.len(), 1);
            let (reduced, origin) = (rest.scaled(inverse), added.scaled(inverse));
            return space.known.push(KnownVector { vector, images, reduced, pivot, origin });
        }
        space.add_images(&mut images, &added);
        if !images.is_zero() {
            let solver = Solver::new(&images);
            self.count = solver.kernel().height();
            for known in self.spaces.iter_mut().flat_map(|space| &mut space.known) {
                known.images = solver.kernel() * &known.images;
            }
        }
    }

    /// One of the maps of each solution, once it is known on all of its source.
    pub(crate) fn matrices(&self, space: usize, ctx: &Context) -> Run<Vec<Matrix>> {
        let Space { dimension, target_dimension, known } = &self.spaces[space];
        if self.count == 0 {
            return Ok(Vec::new());
        }
        let basis = Matrix::stacked(self.field, *dimension, known.iter().map(|known| &known.vector));
        let change = basis.inverse().expect("the spun vectors are a basis");
        let map = |solution: usize| {
            ctx.checkpoint()?;
            let mut images = Matrix::zero(self.field, *dimension, *target_dimension);
            known.iter().enumerate().for_each(|(i, known)| images.add_row(i, 1, &known.images, solution));
            Ok(&change * &images)
        };
        (0..self.count).map(map).collect()
    }
}

impl Space {
    /// What is left of `vector` at no pivot, and the combination of known vectors that was added to get it.
    fn reduce(&self, mut vector: Matrix) -> (Matrix, Matrix) {
        let mut added = Matrix::zero(vector.field(), 1, self.dimension);
        for known in &self.known {
            let scalar = vector.field().neg(vector.get(0, known.pivot));
            vector.add_multiple(scalar, &known.reduced);
            added.add_multiple(scalar, &known.origin);
        }
        (vector, added)
    }

    fn add_images(&self, images: &mut Matrix, combination: &Matrix) {
        for (number, known) in self.known.iter().enumerate() {
            images.add_multiple(combination.get(0, number), &known.images);
        }
    }
}

/// An isomorphism between two modules of one dimension, from a basis of the homomorphisms each way. `None` proves that
/// there is none. Random choices affect the time only.
///
/// After Brooksbank and Luks, *Testing isomorphism of modules*. If f·g is not nilpotent, Fitting's lemma gives a common
/// direct summand, which cancels. Such f and g exist whenever the images of the maps span what is left of both modules.
pub(crate) fn invertible_combination(
    forward: &[Matrix],
    backward: impl FnOnce() -> Run<Vec<Matrix>>,
    ctx: &Context,
) -> Run<Option<Matrix>> {
    /// A random homomorphism is usually invertible if any is.
    const DIRECT_TRIES: usize = 3;
    let Some(first) = forward.first() else { return Ok(None) };
    let (field, size, mut rng) = (first.field(), first.height(), ctx.rng(forward.len() as u64));
    let mut random =
        |maps: &[Matrix]| Matrix::combination(maps, &Matrix::random(field, 1, maps.len(), &mut rng).row(0));
    if let [only] = forward {
        return Ok(only.is_invertible().then(|| only.clone()));
    }
    if let Some(map) = (0..DIRECT_TRIES).map(|_| random(forward)).find(Matrix::is_invertible) {
        return Ok(Some(map));
    }
    let backward = backward()?;
    // The projections onto what is left of each module.
    let (mut here, mut there) = (Matrix::identity(field, size), Matrix::identity(field, size));
    let mut isomorphism = Matrix::zero(field, size, size);
    while !here.is_zero() {
        let spans = |from: &Matrix, maps: &[Matrix], to: &Matrix| {
            let (mut span, rank) = (Subspace::zero(field, size), to.rank());
            maps.iter().any(|map| span.insert_rows(&(&(from * map) * to)) && span.dimension() == rank)
        };
        if !spans(&here, forward, &there) || !spans(&there, &backward, &here) {
            return Ok(None);
        }
        ctx.checkpoint()?;
        let (f, g) = (&(&here * &random(forward)) * &there, &(&there * &random(&backward)) * &here);
        let summand = (&f * &g).fitting_projection();
        isomorphism.add_multiple(1, &(&summand * &f));
        (here, there) = (&here - &summand, &there - &(&g * &f).fitting_projection());
    }
    Ok(Some(isomorphism))
}

impl Matrix {
    /// The projection onto the part where this matrix is invertible, along the part where it is nilpotent.
    pub(crate) fn fitting_projection(&self) -> Self {
        let (field, size) = (self.field(), self.height());
        let stable = self.pow(size.next_power_of_two() as u64);
        let (image, kernel) = (stable.row_space(), stable.kernel());
        let basis = Self::stacked(field, size, [image.matrix(), kernel.matrix()]);
        let coordinates = basis.inverse().expect("Fitting's lemma");
        &coordinates.block(0..size, 0..image.dimension()) * image.matrix()
    }
}
