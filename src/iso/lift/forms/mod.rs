//! The first layer of a p-group: which maps of V = G/Φ(G) respect commutators and p-th powers in the next layer W.
//!
//! Each linear function on W gives a form on V. A map of V is wanted that carries one space of forms to the other.
//!
//! 1. [`colours`] colours the forms, which are the points of a projective space, by invariants.
//! 2. [`frames`] searches the projective maps by individualisation and refinement. Nothing loops over V.
//! 3. With the map of the forms fixed, the rest is linear ([`adjoint`]): for odd p exactly so ([`odd`]), and for p = 2
//!    up to a short search ([`binary`]).
//!
//! Where there are more forms than relations among them, the relations take their place, as forms on the dual of V.

mod adjoint;
mod binary;
mod classical;
mod colours;
mod frames;
mod odd;
mod points;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::BigUint;

pub(super) use frames::FormSearch;

use crate::math::{Field, Matrix, Module, Solver, Subspace};

/// Past this many projective points, their colours do not fit in memory.
const MOST_POINTS: f64 = (1 << 25) as f64;

/// A bilinear form on V, with the p-th powers that go with it.
#[derive(Clone, Debug)]
struct Form {
    /// Alternating; or symmetric, for the relations of a 2-group.
    gram: Matrix,
    /// One column: the value on each basis vector of a linear function, or for p = 2 of a quadratic form.
    power: Matrix,
}

/// A space of forms with independent Gram matrices, and the subspaces that every map must keep.
#[derive(Clone, Debug)]
pub(super) struct Forms {
    field: Field,
    dimension: usize,
    grams: Vec<Matrix>,
    powers: Vec<Matrix>,
    /// Where the powers count. Outside it a p-th power is no commutator, and can be anything.
    domain: Subspace,
    /// Subspaces of V.
    flags: Vec<Subspace>,
    /// Subspaces of W, each as the columns of a basis. A form is a row that acts on them.
    marks: Vec<Matrix>,
    /// How the generators of the group above act on V, unless that is by scalars.
    actions: Vec<Matrix>,
    /// Whether V stands for the dual of the group's layer.
    is_dual: bool,
    /// Kept, since one group may be compared with many.
    colours: Arc<colours::KeptColours>,
}

/// The maps of V that keep a space of forms.
#[derive(Clone, Debug)]
pub(super) struct Symmetries {
    pub generators: Vec<Matrix>,
    pub order: BigUint,
}

impl Forms {
    /// `brackets[i]` has [e_i, e_j] as row j, and `powers` has the p-th power of e_i as row i. `None` if every map that
    /// keeps the flags will do, or if there are too many forms to colour.
    pub(super) fn new(brackets: &[Matrix], powers: &Matrix, flags: &[Subspace], marks: &[Subspace]) -> Option<Self> {
        let (field, dimension, width) = (powers.field(), powers.height(), powers.width());
        let pairs: Vec<(usize, usize)> = (0..dimension).flat_map(|i| (0..i).map(move |j| (i, j))).collect();
        let entry = |k: usize, column: usize| match pairs.get(column) {
            Some(&(i, j)) => brackets[i].get(j, k),
            None => powers.get(column - pairs.len(), k),
        };
        let all = Matrix::from_fn(field, width, pairs.len() + dimension, entry);
        let space = all.row_space();
        let count = space.pivots().partition_point(|&pivot| pivot < pairs.len());
        let relation_count = match field.prime() {
            2 => pairs.len() + dimension - width,
            _ => pairs.len() - (width - powers.rank()),
        };
        let is_dual = relation_count < count;
        let points = (field.prime() as f64).powi(count.min(relation_count) as i32) / (field.prime() - 1) as f64;
        if count.min(relation_count) == 0 || points > MOST_POINTS {
            return None;
        }
        if is_dual {
            let flags = flags.iter().map(Subspace::annihilator).collect();
            return Some(Self::from_rows(&space.annihilator(), &pairs, flags, true));
        }
        let mut forms = Self::from_rows(&space, &pairs, flags.to_vec(), false);
        // The functions on W behind the rows: first the forms, then those that vanish on the commutators.
        let functions = Solver::new(&all).solve(space.matrix()).expect("the rows span it").transpose();
        let commutators = functions.block(0..width, count..width).kernel();
        let on_forms = functions.block(0..width, 0..count);
        forms.marks =
            marks.iter().map(|mark| mark.intersection(&commutators).image(&on_forms).matrix().transpose()).collect();
        Some(forms)
    }

    /// Each row holds a Gram matrix's entries at `pairs`, and then a power for each basis vector.
    fn from_rows(space: &Subspace, pairs: &[(usize, usize)], mut flags: Vec<Subspace>, is_dual: bool) -> Self {
        let (rows, field) = (space.matrix(), space.matrix().field());
        let dimension = rows.width() - pairs.len();
        let is_symmetric = is_dual && field.prime() == 2;
        let count = space.pivots().partition_point(|&pivot| is_symmetric || pivot < pairs.len());
        let (mut grams, mut powers) = (Vec::new(), Vec::new());
        for k in 0..count {
            let mut gram = Matrix::zero(field, dimension, dimension);
            for (column, &(i, j)) in pairs.iter().enumerate() {
                gram.set(i, j, rows.get(k, column));
                gram.set(j, i, field.neg(rows.get(k, column)));
            }
            let power = rows.block(k..k + 1, pairs.len()..rows.width()).transpose();
            if is_symmetric {
                (0..dimension).for_each(|i| gram.set(i, i, power.get(i, 0)));
            }
            grams.push(gram);
            powers.push(power);
        }
        let mut domain = rows.block(count..rows.height(), pairs.len()..rows.width()).row_space().annihilator();
        if is_symmetric {
            domain = Subspace::zero(field, dimension);
        }
        flags.push(domain.clone());
        flags.retain(|flag| flag.dimension() > 0 && !flag.is_everything());
        Self {
            field,
            dimension,
            grams,
            powers,
            domain,
            flags,
            marks: Vec::new(),
            actions: Vec::new(),
            is_dual,
            colours: Arc::default(),
        }
    }

    /// The same forms, for maps that must also respect this action on the layer.
    pub(super) fn under(&self, module: &Module) -> Self {
        let actions =
            module.actions().iter().filter(|_| !module.is_scalar()).map(|action| self.on_layer(action.clone()));
        Self { actions: actions.collect(), ..self.clone() }
    }

    /// How each action moves the forms.
    fn actions_on_forms(&self) -> Vec<Matrix> {
        let rows = |grams: Vec<Matrix>| Matrix::stacked(self.field, self.dimension * self.dimension, &grams);
        let on_forms = |action: &Matrix| {
            let moved = self.grams.iter().map(|gram| (&(action * gram) * &action.transpose()).flattened());
            let solver = Solver::new(&rows(self.grams.iter().map(Matrix::flattened).collect()));
            solver.solve(&rows(moved.collect())).expect("the group keeps its own forms")
        };
        self.actions.iter().map(on_forms).collect()
    }

    /// The dimension of the space of forms.
    fn count(&self) -> usize {
        self.grams.len()
    }

    /// Isomorphic groups have the same shape.
    fn shape(&self) -> impl PartialEq + use<> {
        let flags: Vec<usize> = self.flags.iter().map(Subspace::dimension).collect();
        let marks: Vec<usize> = self.marks.iter().map(Matrix::width).collect();
        (self.dimension, self.count(), self.domain.dimension(), self.is_dual, self.actions.len(), flags, marks)
    }

    fn form(&self, point: &[u64]) -> Form {
        Form { gram: Matrix::combination(&self.grams, point), power: Matrix::combination(&self.powers, point) }
    }

    /// The same space on the basis that the rows of `change` give.
    fn on_basis(&self, change: &Matrix) -> Self {
        let (grams, powers) = change.rows().map(|row| self.form(&row)).map(|form| (form.gram, form.power)).unzip();
        let marks = self.marks.iter().map(|mark| change * mark).collect();
        Self {
            grams,
            powers,
            marks,
            domain: self.domain.clone(),
            flags: self.flags.clone(),
            actions: self.actions.clone(),
            colours: Arc::default(),
            ..*self
        }
    }

    /// A map between the spaces V as a map between the groups' layers, or the other way round.
    fn on_layer(&self, map: Matrix) -> Matrix {
        if self.is_dual { map.inverse().expect("an isometry is invertible").transpose() } else { map }
    }
}

impl Form {
    /// The power of each row, as one column.
    fn powers_of(&self, vectors: &Matrix) -> Matrix {
        let linear = vectors * &self.power;
        if linear.field().prime() != 2 {
            return linear;
        }
        let value = |row: usize, _| {
            let support: Vec<usize> = (0..vectors.width()).filter(|&i| vectors.get(row, i) == 1).collect();
            let pairs = support.iter().enumerate().flat_map(|(at, &i)| support[..at].iter().map(move |&j| (i, j)));
            pairs.fold(linear.get(row, 0), |sum, (i, j)| sum ^ self.gram.get(i, j))
        };
        Matrix::from_fn(linear.field(), vectors.height(), 1, value)
    }
}
