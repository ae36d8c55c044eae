//! Modules over F_p: submodules by the Meataxe, homomorphisms by spinning, and what follows from the two.
//!
//! Source: Holt and Rees, "Testing modules for irreducibility". Random choices affect the time, never the answer.

use rand::RngExt;

use super::{Field, Matrix, Polynomial, Subspace};
use crate::run::{Context, Run};

/// F_p^d with one matrix for each generator of a group. Two modules are compared generator by generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Module {
    field: Field,
    dimension: usize,
    actions: Vec<Matrix>,
}

/// The sum of all the submodules isomorphic to one irreducible module.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub irreducible: Module,
    /// Injective homomorphisms from `irreducible`, whose images form a direct sum.
    pub copies: Vec<Matrix>,
}

impl Module {
    pub(crate) fn new(field: Field, dimension: usize, actions: Vec<Matrix>) -> Self {
        Self { field, dimension, actions }
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn actions(&self) -> &[Matrix] {
        &self.actions
    }

    /// The submodule that `vector` generates.
    pub(crate) fn spin(&self, vector: &[u64]) -> Subspace {
        let mut span = Subspace::zero(self.field, self.dimension);
        let mut pending = vec![vector.to_vec()];
        while let Some(next) = pending.pop().filter(|_| !span.is_everything()) {
            if span.insert(&next) {
                pending.extend(self.actions.iter().map(|action| action.apply(&next)));
            }
        }
        span
    }

    /// The action on an invariant subspace, in its basis.
    pub(crate) fn submodule(&self, space: &Subspace) -> Self {
        self.derive(space.dimension(), |action| {
            space.basis().iter().map(|vector| space.coordinates(&action.apply(vector))).collect()
        })
    }

    /// The action modulo an invariant subspace, on its free positions.
    pub(crate) fn quotient(&self, space: &Subspace) -> Self {
        let free: Vec<_> = space.free_positions().collect();
        let project = |reduced: Vec<u64>| free.iter().map(|&i| reduced[i]).collect();
        self.derive(free.len(), |action| free.iter().map(|&i| project(space.reduce(&action[i]))).collect())
    }

    /// One irreducible module for each isomorphism type of composition factor.
    pub(crate) fn constituents(&self, ctx: &Context) -> Run<Vec<Self>> {
        let (mut pending, mut types) = (vec![self.clone()], Vec::<Self>::new());
        'pieces: while let Some(piece) = pending.pop().filter(|piece| piece.dimension > 0) {
            if let Some(space) = piece.proper_submodule(ctx)? {
                pending.extend([piece.quotient(&space), piece.submodule(&space)]);
                continue;
            }
            for known in types.iter().filter(|known| known.dimension == piece.dimension) {
                if !known.homomorphisms(&piece, ctx)?.is_empty() {
                    continue 'pieces;
                }
            }
            types.push(piece);
        }
        Ok(types)
    }

    /// The socle as a direct sum of irreducible modules. It is the whole module if that is completely reducible.
    pub(crate) fn socle(&self, ctx: &Context) -> Run<Vec<Component>> {
        let mut components = Vec::new();
        for irreducible in self.constituents(ctx)? {
            let copies = self.copies_of(&irreducible, ctx)?;
            components.extend((!copies.is_empty()).then_some(Component { irreducible, copies }));
        }
        Ok(components)
    }

    /// Embeddings of an irreducible module, as many as can have independent images.
    pub(crate) fn copies_of(&self, irreducible: &Self, ctx: &Context) -> Run<Vec<Matrix>> {
        let mut span = Subspace::zero(self.field, self.dimension);
        let mut copies = irreducible.homomorphisms(self, ctx)?;
        copies.retain(|copy| copy.rows().filter(|row| span.insert(row)).count() > 0);
        Ok(copies)
    }

    /// For completely reducible modules, an invertible X with A·X = X·B for each pair of actions A and B.
    pub(crate) fn isomorphism(&self, other: &Self, ctx: &Context) -> Run<Option<Matrix>> {
        if self.dimension != other.dimension {
            return Ok(None);
        }
        let (mut here, mut there) = (Vec::new(), Vec::new());
        for Component { irreducible, copies } in self.socle(ctx)? {
            let partners = other.copies_of(&irreducible, ctx)?;
            if partners.len() != copies.len() {
                return Ok(None);
            }
            here.extend(copies);
            there.extend(partners);
        }
        let stack = |maps: &[Matrix]| Matrix::from_rows(self.field, self.dimension, maps.iter().flat_map(Matrix::rows));
        Ok(Some(&stack(&here).inverse().expect("the module is completely reducible") * &stack(&there)))
    }

    /// A basis of the matrices X with A·X = X·B, for each action A here and its partner B in `target`.
    pub(crate) fn homomorphisms(&self, target: &Self, ctx: &Context) -> Run<Vec<Matrix>> {
        let mut maps = PartialMaps { field: self.field, width: target.dimension, count: 0, known: Vec::new() };
        for seed in Matrix::identity(self.field, self.dimension).rows() {
            let mut next = maps.known.len();
            maps.seed(seed);
            while next < maps.known.len() {
                for (here, there) in self.actions.iter().zip(&target.actions) {
                    ctx.checkpoint()?;
                    let known = &maps.known[next];
                    maps.require(here.apply(&known.vector), &known.images * there);
                }
                next += 1;
            }
        }
        let basis = Matrix::from_rows(self.field, self.dimension, maps.known.iter().map(|known| &known.vector));
        let change = basis.inverse().expect("the spun vectors are a basis");
        let images = |k| Matrix::from_rows(self.field, target.dimension, maps.known.iter().map(|v| &v.images[k]));
        Ok((0..maps.count).map(|k| &change * &images(k)).collect())
    }

    /// A submodule that is neither zero nor everything; `None` proves the module irreducible, by Norton's test.
    pub(crate) fn proper_submodule(&self, ctx: &Context) -> Run<Option<Subspace>> {
        if self.dimension <= 1 {
            return Ok(None);
        }
        let (field, mut rng) = (self.field, ctx.rng(self.dimension as u64));
        let mut words: Vec<_> = self.actions.iter().filter(|action| !action.is_scalar()).cloned().collect();
        words.push(Matrix::identity(field, self.dimension));
        loop {
            let mut pick = || &words[rng.random_range(0..words.len())];
            words.push(pick() * pick());
            let mut element = Matrix::zero(field, self.dimension, self.dimension);
            words.iter().for_each(|word| element.add_multiple(field.random(&mut rng), word));
            let start: Vec<_> = (0..self.dimension).map(|_| field.random(&mut rng)).collect();
            for factor in Polynomial::annihilating(&start, &element).irreducible_factors(ctx)? {
                ctx.checkpoint()?;
                let singular = factor.at(&element);
                let kernel = singular.kernel();
                let span = self.spin(&kernel.basis()[rng.random_range(0..kernel.dimension())]);
                if !span.is_everything() {
                    return Ok(Some(span));
                }
                let transposed = Self::new(field, self.dimension, self.actions.iter().map(Matrix::transpose).collect());
                let span = transposed.spin(&singular.transpose().kernel().basis()[0]);
                if !span.is_everything() {
                    return Ok(Some(span.annihilator()));
                }
                if kernel.dimension() == factor.degree() {
                    return Ok(None);
                }
            }
        }
    }

    fn derive(&self, dimension: usize, rows: impl Fn(&Matrix) -> Vec<Vec<u64>>) -> Self {
        let actions = self.actions.iter().map(|action| Matrix::from_rows(self.field, dimension, rows(action)));
        Self::new(self.field, dimension, actions.collect())
    }
}

/// A basis of the linear maps, on a growing subspace, that meet every requirement so far.
struct PartialMaps {
    field: Field,
    width: usize,
    count: usize,
    known: Vec<KnownVector>,
}

struct KnownVector {
    pivot: usize,
    vector: Vec<u64>,
    /// One row for each map.
    images: Matrix,
}

impl PartialMaps {
    /// If `vector` is new, lets it go anywhere.
    fn seed(&mut self, vector: &[u64]) {
        let blank = Matrix::zero(self.field, self.count, self.width);
        let (vector, mut images) = self.reduce(vector.to_vec(), blank);
        if vector.iter().all(|&entry| entry == 0) {
            return;
        }
        for unit in Matrix::identity(self.field, self.width).rows() {
            self.known.iter_mut().for_each(|known| known.images.push_row(&vec![0; self.width]));
            images.push_row(unit);
        }
        self.count += self.width;
        self.require(vector, images);
    }

    /// Keeps the maps that send `vector` to their row of `images`.
    fn require(&mut self, vector: Vec<u64>, images: Matrix) {
        let (mut vector, images) = self.reduce(vector, images);
        if let Some(pivot) = vector.iter().position(|&entry| entry != 0) {
            let inverse = self.field.inv(vector[pivot]);
            self.field.scale(&mut vector, inverse);
            self.known.push(KnownVector { pivot, vector, images: images.scaled(inverse) });
        } else if !images.is_zero() {
            let survivors = images.kernel().to_matrix();
            self.count = survivors.height();
            self.known.iter_mut().for_each(|known| known.images = &survivors * &known.images);
        }
    }

    fn reduce(&self, mut vector: Vec<u64>, mut images: Matrix) -> (Vec<u64>, Matrix) {
        for known in &self.known {
            let scalar = self.field.neg(vector[known.pivot]);
            self.field.add_multiple(&mut vector, scalar, &known.vector);
            images.add_multiple(scalar, &known.images);
        }
        (vector, images)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn permutation_module(prime: u64, permutations: &[&[usize]]) -> Module {
        let (field, degree) = (Field::new(prime), permutations[0].len());
        let identity = Matrix::identity(field, degree);
        let matrix = |images: &&[usize]| Matrix::from_rows(field, degree, images.iter().map(|&i| &identity[i]));
        Module::new(field, degree, permutations.iter().map(matrix).collect())
    }

    fn socle_shape(module: &Module) -> Vec<(usize, usize)> {
        let socle = module.socle(&Context::new()).unwrap();
        let mut shape: Vec<_> = socle.iter().map(|part| (part.irreducible.dimension(), part.copies.len())).collect();
        shape.sort_unstable();
        shape
    }

    const REGULAR_S3: [&[usize]; 2] = [&[1, 2, 0, 4, 5, 3], &[3, 5, 4, 0, 2, 1]];

    #[test]
    fn regular_modules_have_the_known_socles() {
        assert_eq!(socle_shape(&permutation_module(4_294_967_311, &REGULAR_S3)), [(1, 1), (1, 1), (2, 2)]);
        assert_eq!(socle_shape(&permutation_module(2, &REGULAR_S3)), [(1, 1), (2, 2)]);
        assert_eq!(socle_shape(&permutation_module(3, &REGULAR_S3)), [(1, 1), (1, 1)]);
        assert_eq!(socle_shape(&permutation_module(2, &[&[1, 2, 3, 4, 5, 6, 0]])), [(1, 1), (3, 1), (3, 1)]);
        let regular = permutation_module(3, &REGULAR_S3);
        assert_eq!(regular.homomorphisms(&regular, &Context::new()).unwrap().len(), 6);
    }

    #[test]
    fn isomorphisms_intertwine() {
        let ctx = Context::new();
        let left = permutation_module(5, &[&[1, 2, 0, 4, 5, 3], &[1, 0, 2, 4, 3, 5]]);
        let right = permutation_module(5, &[&[2, 3, 4, 5, 0, 1], &[0, 3, 4, 1, 2, 5]]);
        let map = left.isomorphism(&right, &ctx).unwrap().unwrap();
        assert!(map.inverse().is_some());
        assert!(left.actions().iter().zip(right.actions()).all(|(a, b)| a * &map == &map * b));
        assert_eq!(left.isomorphism(&permutation_module(5, &REGULAR_S3), &ctx), Ok(None));
    }
}
