//! Groups from data, without text.

use crate::format::built;
use crate::group::pc::PcRelation;
use crate::group::{Group, Perm, PermGroup, Refusal, limits, refuse, table};
use crate::math::Ring;
use crate::run::Context;

/// The group that some permutations generate. Each is the list of the images of 0, 1, 2 and so on, and fixes the points
/// past its end. They print in cycles with points from 1, so `[1, 2, 0]` is `(1,2,3)`.
///
/// Costs one stabiliser chain, which is polynomial in the degree.
///
/// # Errors
/// If a list is not a permutation, or the degree is past 1,000,000.
pub fn permutation_group(generators: &[impl AsRef<[u32]>], ctx: &Context) -> Result<Group, Refusal> {
    let generators = generators.iter().map(|images| permutation(images.as_ref())).collect::<Result<_, _>>()?;
    Ok(Group::from_permutations(PermGroup::new(1, generators, ctx)?))
}

pub(super) fn permutation(images: &[u32]) -> Result<Perm, Refusal> {
    limits::check("the degree", images.len(), limits::DEGREE)?;
    let refusal = || format!("a permutation of {0} points needs each image from 0 to {0} less one, once", images.len());
    Ok(Perm::from_images(images.to_vec()).ok_or_else(refusal)?)
}

/// The group in which x·y is `rows[x][y]`, for elements numbered from 0. They print from 1. Any may be the identity.
///
/// Whether the table is a group's is decided exactly, in O(n² log n).
///
/// # Errors
/// Shows where the table fails to be a group's. The order may be at most 16,384.
pub fn table_group(rows: &[impl AsRef<[u32]>], ctx: &Context) -> Result<Group, Refusal> {
    let order = rows.len();
    limits::check("the order of a table", order, built::TABLE_ORDER)?;
    if order == 0 {
        refuse!("a table needs at least one row");
    }
    let mut entries = Vec::new();
    for (x, row) in rows.iter().map(AsRef::as_ref).enumerate() {
        ctx.checkpoint()?;
        if row.len() != order || row.iter().any(|&entry| entry as usize >= order) {
            refuse!("row {x} needs {order} entries, each below {order}");
        }
        entries.extend(row.iter().map(|&entry| entry as u16));
    }
    let table = table::validate(order, entries, ctx)?.map_err(|fault| fault.describe(|x| x.to_string()))?;
    Ok(Group::from_table(table, (1..=order).map(|label| label.to_string()).collect()))
}

/// Where the entries of matrices lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scalars {
    /// The integers.
    Integers,
    /// The integers modulo a number from 2 to 2³¹ − 1.
    Modulo(u64),
    /// The field with this many elements. Unless that is a prime, it may be at most 65,536, and the entry
    /// c₀ + c₁p + c₂p² + … stands for c₀ + c₁z + c₂z² + …, where z is the root of the Conway polynomial, GAP's `Z(q)`.
    Field(u64),
}

/// The group that some square matrices generate. Each is a list of rows, and acts on row vectors from the right.
///
/// The group is held as permutations of the orbits of the standard basis, so the cost is that of
/// [`permutation_group`] at their total length.
///
/// # Errors
/// If a matrix is singular or misshapen, if the group is infinite, or if the orbits are past the limit on degree.
pub fn matrix_group<Row: AsRef<[i64]>>(
    scalars: Scalars,
    generators: &[impl AsRef<[Row]>],
    ctx: &Context,
) -> Result<Group, Refusal> {
    let ring = match scalars {
        Scalars::Integers => Ring::Integers,
        Scalars::Modulo(size @ ..=1) | Scalars::Field(size @ ..=1) => refuse!("a ring cannot have {size} elements"),
        Scalars::Modulo(modulus) => Ring::residues(modulus)?,
        Scalars::Field(size) => Ring::field(size)?,
    };
    let matrices = generators.iter().map(|rows| matrix(&ring, rows.as_ref())).collect::<Result<Vec<_>, _>>()?;
    built::matrix_group(&ring, &matrices, ctx)
}

pub(super) fn matrix(ring: &Ring, rows: &[impl AsRef<[i64]>]) -> Result<Vec<Vec<i64>>, Refusal> {
    if rows.is_empty() || rows.iter().any(|row| row.as_ref().len() != rows.len()) {
        refuse!("a matrix must be square, and not empty");
    }
    let entry = |&x: &i64| match ring.degree() {
        1 => Ok(ring.integer(x)),
        _ if (0..ring.size() as i64).contains(&x) => Ok(x),
        _ => Err(Refusal::Invalid(format!("the entry {x} is not from 0 to {}", ring.size() - 1))),
    };
    rows.iter().map(|row| row.as_ref().iter().map(entry).collect()).collect()
}

/// A polycyclic relation. Generators are numbered from 0, and a word is a list of generators with their exponents.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// `Power(i, word)`: fᵢ raised to its relative order.
    Power(usize, Vec<(usize, i64)>),
    /// `Conjugate(j, i, word)`: fᵢ⁻¹ fⱼ fᵢ, for i < j.
    Conjugate(usize, usize, Vec<(usize, i64)>),
    /// `Commutator(j, i, word)`: fⱼ⁻¹ fᵢ⁻¹ fⱼ fᵢ, for i < j.
    Commutator(usize, usize, Vec<(usize, i64)>),
}

/// The group with a polycyclic presentation. A relation's word may only use generators after fᵢ. Powers that are left
/// out are trivial, and pairs that are left out commute. The generators print as `f1`, `f2` and so on.
///
/// With l prime relative orders, checking consistency takes O(l³) collections, whatever the order of the group. Other
/// relative orders take a coset enumeration, which goes up to order 2²².
///
/// # Errors
/// If a relation is malformed or repeated, or the presentation is not consistent.
pub fn pc_group(relative_orders: &[u64], relations: &[Relation], ctx: &Context) -> Result<Group, Refusal> {
    if let Some(order) = relative_orders.iter().find(|&&order| !(2..1 << 63).contains(&order)) {
        refuse!("the relative order {order} is not from 2 to 2⁶³ − 1");
    }
    let (mut given, mut checked) = (rustc_hash::FxHashSet::default(), Vec::new());
    for relation in relations {
        let (i, j, word, own) = match relation.clone() {
            Relation::Power(i, word) => (i, None, word.clone(), PcRelation::Power { i, word }),
            Relation::Conjugate(j, i, word) => (i, Some(j), word.clone(), PcRelation::Conjugate { j, i, word }),
            Relation::Commutator(j, i, word) => (i, Some(j), word.clone(), PcRelation::Commutator { j, i, word }),
        };
        let length = relative_orders.len();
        if i >= length || !word.iter().map(|&(k, _)| k).chain(j).all(|k| i < k && k < length) {
            refuse!("{relation:?} may only use generators after {i} and before {length}");
        }
        if !given.insert((i, j)) {
            refuse!("{relation:?} has the same left side as an earlier relation");
        }
        checked.push(own);
    }
    built::pc_group(relative_orders.to_vec(), &checked, ctx)
}

/// The group with this number in the small groups library of Besche, Eick and O'Brien, on generators of our own. Every
/// order up to 2,000 is there, except 512, 768, 1024, 1152, 1280, 1536, 1792 and 1920. Costs under a millisecond.
///
/// # Errors
/// Names the orders or the numbers that there are.
pub fn small_group(order: u64, number: u64, ctx: &Context) -> Result<Group, Refusal> {
    built::small_group(order, number, ctx)
}

/// The group with this number in the transitive groups library, for a degree up to 23. It is the same subgroup of the
/// symmetric group as in GAP, on other generators. Costs about a millisecond.
///
/// # Errors
/// Names the degrees or the numbers that there are.
pub fn transitive_group(degree: u64, number: u64, ctx: &Context) -> Result<Group, Refusal> {
    built::transitive_group(degree, number, ctx)
}
