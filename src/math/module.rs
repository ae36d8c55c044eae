//! Modules over F_p: submodules by the Meataxe, homomorphisms by spinning, and what follows from the two.
//!
//! Source: Holt and Rees, "Testing modules for irreducibility". Random choices affect the time, never the answer.

use rand::RngExt;

use super::{Field, Matrix, PartialMaps, Polynomial, Subspace, invertible_combination};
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

    /// The submodule that the rows of `seeds` generate.
    pub(crate) fn spin(&self, seeds: &Matrix) -> Subspace {
        let mut span = Subspace::zero(self.field, self.dimension);
        let mut pending: Vec<Matrix> = (0..seeds.height()).map(|i| seeds.select_rows([i])).collect();
        pending.retain(|seed| span.insert_rows(seed));
        while let Some(next) = pending.pop() {
            for action in &self.actions {
                if span.is_everything() {
                    return span;
                }
                pending.extend(Some(&next * action).filter(|image| span.insert_rows(image)));
            }
        }
        span
    }

    /// The action on an invariant subspace, in its basis.
    pub(crate) fn submodule(&self, space: &Subspace) -> Self {
        self.derive(space.dimension(), |action| (space.matrix() * action).select_columns(space.pivots()))
    }

    /// The action modulo an invariant subspace, on its free positions.
    pub(crate) fn quotient(&self, space: &Subspace) -> Self {
        self.derive(self.dimension - space.dimension(), |action| {
            space.project(&action.select_rows(space.free_positions()))
        })
    }

    /// The module for some of the generators.
    pub(crate) fn restricted(&self, generators: &[usize]) -> Self {
        Self::new(self.field, self.dimension, generators.iter().map(|&i| self.actions[i].clone()).collect())
    }

    /// The transposed actions. Their submodules are the annihilators of those here.
    pub(crate) fn transposed(&self) -> Self {
        self.derive(self.dimension, Matrix::transpose)
    }

    /// Whether every subspace is a submodule.
    pub(crate) fn is_scalar(&self) -> bool {
        self.actions.iter().all(Matrix::is_scalar)
    }

    /// A basis that runs through a composition series from the bottom up, and the dimension of each factor.
    pub(crate) fn composition_basis(&self, ctx: &Context) -> Run<(Matrix, Vec<usize>)> {
        let identity = Matrix::identity(self.field, self.dimension);
        if self.is_scalar() {
            return Ok((identity, vec![1; self.dimension]));
        }
        let Some(space) = self.proper_submodule(ctx)? else { return Ok((identity, vec![self.dimension])) };
        let (lower, lower_sizes) = self.submodule(&space).composition_basis(ctx)?;
        let (upper, upper_sizes) = self.quotient(&space).composition_basis(ctx)?;
        let mut basis = &lower * space.matrix();
        basis.append(&(&upper * &identity.select_rows(space.free_positions())));
        Ok((basis, [lower_sizes, upper_sizes].concat()))
    }

    /// The least submodule with a completely reducible quotient.
    pub(crate) fn radical(&self, ctx: &Context) -> Run<Subspace> {
        let socle = self.transposed().socle(ctx)?;
        let copies = socle.iter().flat_map(|component| &component.copies);
        Ok(Matrix::stacked(self.field, self.dimension, copies).row_space().annihilator())
    }

    /// One irreducible module for each isomorphism type of composition factor.
    pub(crate) fn constituents(&self, ctx: &Context) -> Run<Vec<Self>> {
        let (mut pending, mut types) = (vec![self.clone()], Vec::<Self>::new());
        'pieces: while let Some(mut piece) = pending.pop().filter(|piece| piece.dimension > 0) {
            if piece.is_scalar() {
                piece = piece.derive(1, |action| action.block(0..1, 0..1));
            }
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
        copies.retain(|copy| span.insert_rows(copy));
        Ok(copies)
    }

    /// An invertible X with A·X = X·B for each pair of actions A and B. `None` proves that there is none.
    pub(crate) fn isomorphism(&self, other: &Self, ctx: &Context) -> Run<Option<Matrix>> {
        if self.dimension != other.dimension {
            return Ok(None);
        }
        if self == other {
            return Ok(Some(Matrix::identity(self.field, self.dimension)));
        }
        invertible_combination(&self.homomorphisms(other, ctx)?, || other.homomorphisms(self, ctx), ctx)
    }

    /// A basis of the matrices X with A·X = X·B, for each action A here and its partner B in `target`.
    pub(crate) fn homomorphisms(&self, target: &Self, ctx: &Context) -> Run<Vec<Matrix>> {
        // A pair of equal scalars asks nothing.
        let is_idle = |here: &Matrix, there: &Matrix| {
            here.is_scalar()
                && there.is_scalar()
                && (here.height() * there.height() == 0 || here.get(0, 0) == there.get(0, 0))
        };
        let pairs: Vec<_> = self.actions.iter().zip(&target.actions).filter(|(a, b)| !is_idle(a, b)).collect();
        let mut maps = PartialMaps::new(self.field, &[(self.dimension, target.dimension)]);
        let (mut next, anywhere) = (0, Matrix::identity(self.field, target.dimension));
        while let Some(seed) = maps.unknown_vector(0) {
            maps.seed(0, seed, None, &anywhere);
            while next < maps.known_count(0) {
                for &(here, there) in &pairs {
                    ctx.checkpoint()?;
                    let (vector, images) = maps.known(0, next);
                    maps.require(0, vector * here, images * there);
                }
                next += 1;
            }
        }
        maps.matrices(0, ctx)
    }

    /// A submodule that is neither zero nor everything; `None` proves the module irreducible, by Norton's test.
    pub(crate) fn proper_submodule(&self, ctx: &Context) -> Run<Option<Subspace>> {
        if self.dimension <= 1 {
            return Ok(None);
        }
        let (field, mut rng) = (self.field, ctx.rng(self.dimension as u64));
        let span = self.spin(&Matrix::from_fn(field, 1, self.dimension, |_, j| u64::from(j + 1 == self.dimension)));
        if !span.is_everything() {
            return Ok(Some(span));
        }
        let transposed = self.transposed();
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
                let span = self.spin(&kernel.matrix().select_rows([rng.random_range(0..kernel.dimension())]));
                if !span.is_everything() {
                    return Ok(Some(span));
                }
                let span = transposed.spin(&singular.transpose().kernel().matrix().select_rows([0]));
                if !span.is_everything() {
                    return Ok(Some(span.annihilator()));
                }
                if kernel.dimension() == factor.degree() {
                    return Ok(None);
                }
            }
        }
    }

    fn derive(&self, dimension: usize, action: impl Fn(&Matrix) -> Matrix) -> Self {
        Self::new(self.field, dimension, self.actions.iter().map(action).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn permutation_module(prime: u64, permutations: &[&[usize]]) -> Module {
        let (field, degree) = (Field::new(prime), permutations[0].len());
        let identity = Matrix::identity(field, degree);
        let matrix = |images: &&[usize]| identity.select_rows(images.iter().copied());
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

    #[test]
    fn modules_that_are_not_completely_reducible_are_told_apart() {
        let (ctx, field) = (Context::new(), Field::new(2));
        let mut rng = ctx.rng(0);
        // Jordan blocks of one unipotent matrix, in a random basis.
        let mut blocks = |sizes: &[usize]| {
            let size = sizes.iter().sum();
            let ends: Vec<usize> = (1..=sizes.len()).map(|count| sizes[..count].iter().sum()).collect();
            let jordan =
                Matrix::from_fn(field, size, size, |i, j| u64::from(i == j || i + 1 == j && !ends.contains(&j)));
            let mut bases = std::iter::repeat_with(|| Matrix::random(field, size, size, &mut rng));
            let change = bases.find(Matrix::is_invertible).unwrap();
            Module::new(field, size, vec![&(&change.inverse().unwrap() * &jordan) * &change])
        };
        let shapes: [&[usize]; 4] =
            [&[1, 2, 3, 4, 5, 6], &[1, 2, 3, 5, 5, 5], &[2, 2, 2, 4, 5, 6], &[1, 1, 4, 4, 5, 6]];
        for (a, b) in shapes.iter().flat_map(|a| shapes.iter().map(move |b| (a, b))) {
            let (left, right) = (blocks(a), blocks(b));
            let map = left.isomorphism(&right, &ctx).unwrap();
            assert_eq!(map.is_some(), a == b);
            assert!(map.is_none_or(|map| map.is_invertible() && &left.actions[0] * &map == &map * &right.actions[0]));
            assert_eq!(left.radical(&ctx).unwrap().dimension(), 21 - 6);
        }
    }
}
