//! Indexes the irreducible representations of Z_q^ℓ over F_p by vectors (Section 5.1).
//!
//! Fix an irreducible matrix M of order q for each p. Every irreducible representation is u ↦ M^(v·u) for some v, and
//! v, pv, p²v, … index the same one (Claim 1). The paper tries every indexing tuple in turn. Taking all the indices of
//! each component as columns of one code tries them at once.

use std::collections::BTreeMap;

use super::codes::Code;
use crate::iso::Reason;
use crate::math::{Factored, Field, Matrix, Module, Multiplication, Polynomial};
use crate::run::{Context, Run};
use crate::structure::names::Name;

/// An irreducible component other than the trivial one.
pub(super) struct Component {
    layer: usize,
    multiplicity: usize,
    /// Every vector that indexes it. There are as many as its dimension.
    indices: Vec<Vec<u64>>,
}

/// Indexes the components of two groups in one way.
pub(super) struct Indexer {
    field: Field,
    rank: usize,
    /// M, for each prime p.
    references: BTreeMap<u64, Matrix>,
    /// A number for each way in which a vector occurs: the layers, with its multiplicity in each.
    colours: BTreeMap<Vec<(usize, usize)>, u32>,
}

impl Indexer {
    pub(super) fn new(prime: u64, rank: usize) -> Self {
        Self { field: Field::new(prime), rank, references: BTreeMap::new(), colours: BTreeMap::new() }
    }

    pub(super) fn index(&mut self, layers: &[Module], ctx: &Context) -> Run<Vec<Component>> {
        let (field, mut components) = (self.field, Vec::new());
        for (layer, module) in layers.iter().enumerate() {
            for component in module.socle(ctx)? {
                ctx.step()?;
                ctx.count("irreducible_components", 1);
                let Some(first) = self.vector(&component.irreducible, ctx)? else { continue };
                let frobenius = module.field().prime() % field.prime();
                let next = |v: &Vec<u64>| Some(v.iter().map(|&entry| field.mul(entry, frobenius)).collect());
                let indices =
                    std::iter::successors(Some(first), next).take(component.irreducible.dimension()).collect();
                components.push(Component { layer, multiplicity: component.copies.len(), indices });
            }
        }
        Ok(components)
    }

    /// The code whose columns are the distinct indices.
    pub(super) fn code(&mut self, components: &[Component]) -> Code {
        let mut columns: BTreeMap<&[u64], Vec<(usize, usize)>> = BTreeMap::new();
        for component in components {
            for index in &component.indices {
                columns.entry(index).or_default().push((component.layer, component.multiplicity));
            }
        }
        let generator = Matrix::from_rows(self.field, self.rank, columns.keys()).transpose();
        let colour = |occurrences| {
            let fresh = self.colours.len() as u32;
            *self.colours.entry(occurrences).or_insert(fresh)
        };
        Code { generator, colours: columns.into_values().map(colour).collect() }
    }

    /// An index of an irreducible module; `None` for the trivial one.
    fn vector(&mut self, module: &Module, ctx: &Context) -> Run<Option<Vec<u64>>> {
        let Some(own) = module.actions().iter().find(|action| !action.is_identity()) else { return Ok(None) };
        let (field, q) = (self.field, self.field.prime());
        let reference = self.references.entry(module.field().prime()).or_insert_with(|| own.clone());
        let scale = conjugate_power(reference, own, q, ctx)?;
        module
            .actions()
            .iter()
            .map(|action| Ok(field.mul(scale, logarithm(own, action, q, ctx)?)))
            .collect::<Run<_>>()
            .map(Some)
    }
}

/// Line 14 of Algorithm 3: each layer must have as many components of each multiplicity on both sides.
pub(super) fn different_multiplicities(a: &[Component], b: &[Component], layers: &[Name]) -> Option<Reason> {
    let mut counts: BTreeMap<(usize, usize), [usize; 2]> = BTreeMap::new();
    for (side, components) in [a, b].into_iter().enumerate() {
        components
            .iter()
            .for_each(|component| counts.entry((component.layer, component.multiplicity)).or_default()[side] += 1);
    }
    let ((layer, multiplicity), [in_a, in_b]) = counts.into_iter().find(|(_, [in_a, in_b])| in_a != in_b)?;
    let property =
        format!("number of non-trivial irreducible components of multiplicity {multiplicity} in {}", layers[layer]);
    Some(Reason::differs(property, in_a, in_b))
}

fn logarithm(base: &Matrix, power: &Matrix, q: u64, ctx: &Context) -> Run<u64> {
    let matrices =
        Multiplication { one: Matrix::identity(base.field(), base.width()), mul: |x: &Matrix, y: &Matrix| x * y };
    Ok(matrices
        .logarithm(base, &Factored::of(q), power, ctx)?
        .expect("an abelian group is cyclic on an irreducible module"))
}

/// An s for which `reference`^s is conjugate to `other`. Both are irreducible of order q.
fn conjugate_power(reference: &Matrix, other: &Matrix, q: u64, ctx: &Context) -> Run<u64> {
    let (field, size) = (reference.field(), reference.width());
    let identity = Matrix::identity(field, size);
    if q <= (size as u64).saturating_pow(4) {
        let (wanted, mut power) = (Polynomial::annihilating(&identity.row(0), other), reference.clone());
        for s in 1..q {
            ctx.checkpoint()?;
            if Polynomial::annihilating(&identity.row(0), &power) == wanted {
                return Ok(s);
            }
            power = &power * reference;
        }
    }
    // Too many powers to try. On an irreducible piece of the tensor product, both matrices lie in one field.
    let mut piece = Module::new(field, size * size, vec![tensor(reference, &identity), tensor(&identity, other)]);
    while let Some(smaller) = piece.proper_submodule(ctx)? {
        piece = piece.submodule(&smaller);
    }
    logarithm(&piece.actions()[0], &piece.actions()[1], q, ctx)
}

fn tensor(a: &Matrix, b: &Matrix) -> Matrix {
    let field = a.field();
    let row =
        |x: &[u64], y: &[u64]| x.iter().flat_map(|&s| y.iter().map(move |&t| field.mul(s, t))).collect::<Vec<_>>();
    Matrix::from_rows(field, a.width() * b.width(), a.rows().flat_map(|x| b.rows().map(move |y| row(&x, &y))))
}
