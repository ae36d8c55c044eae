//! Matrix groups. One is read as the permutations of the orbits of the standard basis, which act faithfully, and its
//! elements are spelled as matrices again. Matrices act on rows from the right.

mod conway;
mod integral;
mod ring;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(super) use ring::Ring;

use super::error::{Fault, Parsed, refuse};
use super::{limits, script};
use crate::group::{Element, Group, Perm, PermGroup, Representation, Spelling};
use crate::run::{Context, Run};

/// Entries of all the vectors that a group acts on.
const STORED_ENTRIES: usize = 1 << 25;

/// Square, by rows.
pub(super) type Matrix = Vec<Vec<i64>>;

/// How a file writes its matrices.
#[derive(Clone, Debug, Default)]
pub(super) struct Style {
    /// One list of entries, as in Magma, and not a list of rows.
    pub is_flat: bool,
    pub entries: Entries,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Entries {
    /// `Z(9)^3` or `ZmodnZObj(3,4)`.
    #[default]
    Gap,
    /// Integers, and powers of the field's generator if it has a name.
    Plain(Option<String>),
}

pub(super) fn group(ring: &Ring, matrices: &[Matrix], style: Style, ctx: &Context) -> Parsed<Group> {
    let dimension = matrices.first().map_or(1, Vec::len);
    limits::check("the dimension", dimension, limits::DIMENSION)?;
    if matrices.iter().any(|matrix| matrix.len() != dimension || matrix.iter().any(|row| row.len() != dimension)) {
        refuse!("the matrices are not all square and of one size");
    }
    integral::check_invertible(ring, matrices, ctx)?;
    let limit = limits::DEGREE.min(STORED_ENTRIES / dimension.max(matrices.len()).max(1));
    let seeds = || identity(ring, dimension);
    let orbits = |limit| Orbits::new(seeds(), matrices, limit, |vector, matrix| apply(ring, vector, matrix), ctx);
    let mut action = orbits(limit.min(1 << 12))?;
    if action.is_none() {
        if matches!(ring, Ring::Integers)
            && let Some(proof) = integral::infinite_order(matrices, ctx)?
        {
            refuse!("the group is infinite: {proof}");
        }
        action = orbits(limit)?;
    }
    let Some((orbits, images)) = action else {
        refuse!("the matrices move the basis through more than the limit of {limit} vectors, or entries pass 63 bits");
    };
    let group = PermGroup::new(orbits.vectors.len(), permutations(images)?, ctx)?;
    let spelling = Matrices { ring: ring.clone(), dimension, style, orbits };
    Ok(Group::new(Representation::Permutation(group), Arc::new(spelling)))
}

/// The action of invertible matrices over a field on the lines through the origin.
pub(super) fn projective_group(field: &Ring, matrices: &[Matrix], ctx: &Context) -> Parsed<Group> {
    let line = |vector: &[i64], matrix: &Matrix| {
        let image = apply(field, vector, matrix)?;
        let scale = field.pow(*image.iter().find(|&&entry| entry != 0)?, -1)?;
        image.into_iter().map(|entry| field.mul(entry, scale)).collect()
    };
    let seeds = identity(field, matrices.first().map_or(1, Vec::len));
    let Some((orbits, images)) = Orbits::new(seeds, matrices, limits::DEGREE, line, ctx)? else {
        refuse!("the projective space has more than the limit of {} points", limits::DEGREE);
    };
    Ok(Group::from_permutations(PermGroup::new(orbits.vectors.len(), permutations(images)?, ctx)?))
}

/// A matrix that permutes a spanning set is invertible, and an invertible one permutes any set that it keeps.
fn permutations(images: Vec<Vec<u32>>) -> Parsed<Vec<Perm>> {
    (1..).zip(images).map(|(number, images)| Perm::from_images(images).ok_or_else(|| singular(number))).collect()
}

fn singular(number: usize) -> Fault {
    Fault::new(format!("matrix {number} is singular: it is not invertible over its ring"))
}

pub(super) fn identity(ring: &Ring, dimension: usize) -> Matrix {
    (0..dimension).map(|row| (0..dimension).map(|column| ring.integer((row == column).into())).collect()).collect()
}

/// `None` on overflow.
pub(super) fn apply(ring: &Ring, vector: &[i64], matrix: &Matrix) -> Option<Vec<i64>> {
    let mut image = vec![0; vector.len()];
    for (&factor, row) in vector.iter().zip(matrix).filter(|(factor, _)| **factor != 0) {
        for (sum, &entry) in image.iter_mut().zip(row).filter(|(_, entry)| **entry != 0) {
            *sum = ring.add(*sum, ring.mul(factor, entry)?)?;
        }
    }
    Some(image)
}

#[derive(Debug, Default)]
struct Orbits {
    vectors: Vec<Arc<[i64]>>,
    numbers: FxHashMap<Arc<[i64]>, u32>,
}

impl Orbits {
    /// The orbits, with the seeds first, and each matrix's images; `None` past `limit` vectors or if `act` fails.
    fn new(
        seeds: Matrix,
        matrices: &[Matrix],
        limit: usize,
        act: impl Fn(&[i64], &Matrix) -> Option<Vec<i64>>,
        ctx: &Context,
    ) -> Run<Option<(Self, Vec<Vec<u32>>)>> {
        let mut orbits = Self::default();
        seeds.into_iter().for_each(|seed| _ = orbits.number(seed));
        let mut images = vec![Vec::new(); matrices.len()];
        let mut next = 0;
        while let Some(vector) = orbits.vectors.get(next).cloned() {
            for (matrix, images) in matrices.iter().zip(&mut images) {
                ctx.checkpoint()?;
                let Some(image) = act(&vector, matrix).filter(|_| orbits.vectors.len() <= limit) else {
                    return Ok(None);
                };
                images.push(orbits.number(image));
            }
            next += 1;
        }
        Ok(Some((orbits, images)))
    }

    fn number(&mut self, vector: Vec<i64>) -> u32 {
        self.numbers.get(&vector[..]).copied().unwrap_or_else(|| {
            let (vector, number) = (Arc::<[i64]>::from(vector), self.vectors.len() as u32);
            self.vectors.push(Arc::clone(&vector));
            self.numbers.insert(vector, number);
            number
        })
    }
}

/// The rows of an element's matrix are its images of the first points.
#[derive(Debug)]
struct Matrices {
    ring: Ring,
    dimension: usize,
    style: Style,
    orbits: Orbits,
}

impl Matrices {
    fn spell_entry(&self, x: i64) -> String {
        let (ring, p) = (&self.ring, self.ring.characteristic());
        let power = |root: &str, log: u32| if log == 1 { root.into() } else { format!("{root}^{log}") };
        match (&self.style.entries, ring, ring.log(x)) {
            (_, Ring::Integers, _) => x.to_string(),
            (Entries::Plain(_), ..) if x < p => x.to_string(),
            (Entries::Plain(Some(root)), _, Some(log)) => power(root, log),
            (_, Ring::Residues(_), _) => format!("ZmodnZObj({x},{p})"),
            (_, _, None) if x == 0 => format!("0*Z({p})"),
            (_, _, None) => format!("ZmodpZObj({x},{p})"),
            (_, _, Some(log)) => {
                // GAP names an element in the smallest field that holds it.
                let index = |degree: u32| ((ring.size() - 1) / (p.pow(degree) as u64 - 1)) as u32;
                let mut subfields = (1..=ring.degree()).filter(|degree| ring.degree() % degree == 0);
                let degree = subfields.find(|&degree| log % index(degree) == 0).unwrap_or(1);
                power(&if degree == 1 { format!("Z({p})") } else { format!("Z({p}^{degree})") }, log / index(degree))
            }
        }
    }
}

impl Spelling for Matrices {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let row = |&point: &u32| {
            self.orbits.vectors[point as usize].iter().map(|&x| self.spell_entry(x)).collect::<Vec<_>>().join(",")
        };
        let rows: Vec<String> = element.perm().images().iter().take(self.dimension).map(row).collect();
        if self.style.is_flat { format!("[{}]", rows.join(",")) } else { format!("[[{}]]", rows.join("],[")) }
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let root = if let Entries::Plain(root) = &self.style.entries { root.as_deref() } else { None };
        let matrix = script::read_matrix(text, &self.ring, self.dimension, root).map_err(|fault| fault.cause)?;
        let image = |vector: &Arc<[i64]>| self.orbits.numbers.get(&apply(&self.ring, vector, &matrix)?[..]).copied();
        let images: Option<Vec<u32>> = self.orbits.vectors.iter().map(image).collect();
        images.and_then(Perm::from_images).map(Element::Perm).ok_or_else(|| format!("{text} is not in the group"))
    }
}
