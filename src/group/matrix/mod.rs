//! Matrix groups, as permutation groups. Matrices act on rows from the right.
//!
//! The orbits of the standard basis are always faithful. Where they are long and the ring is a field, [`short`] looks
//! for shorter ones.

mod integral;
mod linear;
mod short;

use super::{Built, Group, Orbit, Perm, PermGroup, Refusal, limits, refuse};
use crate::math::Ring;
use crate::run::{Context, Run};
use linear::Linear;
use short::ShortAction;

/// Entries of all the vectors that a group acts on.
const STORED_ENTRIES: usize = 1 << 25;
/// Orbits of the basis up to this length are kept without a search for shorter ones.
const SHORT_ENOUGH: usize = 1 << 10;
/// Past orbits of this length, the next try goes straight to the limit.
const LONGEST_SEARCH: usize = 1 << 16;

type Vectors = Orbit<Vec<i64>>;

/// Square, by rows.
pub(crate) type Matrix = Vec<Vec<i64>>;

/// Takes the elements of a matrix group to their permutations, and back.
#[derive(Debug)]
pub(crate) struct MatrixAction {
    pub ring: Ring,
    pub dimension: usize,
    points: Points,
}

#[derive(Debug)]
enum Points {
    /// The orbits of the basis, which comes first.
    Basis(Vectors),
    Short(Box<ShortAction>),
}

impl MatrixAction {
    /// The matrix of a member.
    pub(crate) fn matrix(&self, element: &Perm) -> Matrix {
        match &self.points {
            Points::Basis(vectors) => {
                element.images().iter().take(self.dimension).map(|&row| vectors.point(row as usize).clone()).collect()
            }
            Points::Short(action) => action.matrix(element),
        }
    }

    /// `None` if the matrix does not permute the points. The caller checks that the result is a member.
    pub(crate) fn permutation(&self, matrix: &Matrix) -> Option<Perm> {
        match &self.points {
            Points::Basis(vectors) => {
                let image = |vector: &Vec<i64>| Some(vectors.place(&apply(&self.ring, vector, matrix)?)? as u32);
                Perm::from_images(vectors.points().map(image).collect::<Option<_>>()?)
            }
            Points::Short(action) => action.permutation(matrix),
        }
    }

    /// Some members on the orbits of the basis, if the group has other points and those orbits are within the limit.
    /// Products and written permutations use these, since saved mappings name their points.
    pub(crate) fn on_basis(&self, members: &[Perm], ctx: &Context) -> Run<Option<Vec<Perm>>> {
        let Points::Short(action) = &self.points else { return Ok(None) };
        let matrices: Vec<Matrix> = action.group.generators().iter().map(|x| action.matrix(x)).collect();
        let Some(vectors) = basis_orbits(&self.ring, &matrices, vector_limit(&matrices), ctx)? else { return Ok(None) };
        let standard = Self { ring: self.ring.clone(), dimension: self.dimension, points: Points::Basis(vectors) };
        members.iter().map(|x| ctx.checkpoint().map(|()| standard.permutation(&action.matrix(x)))).collect()
    }
}

/// The group that `matrices` generate, with one permutation for each of them.
pub(crate) fn group(ring: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<(PermGroup, MatrixAction)> {
    let dimension = matrices.first().map_or(1, Vec::len);
    limits::check("the dimension", dimension, limits::DIMENSION)?;
    if matrices.iter().any(|matrix| matrix.len() != dimension || matrix.iter().any(|row| row.len() != dimension)) {
        refuse!("the matrices are not all square and of one size");
    }
    integral::check_invertible(ring, matrices, ctx)?;
    let (limit, action) = (vector_limit(matrices), |points| MatrixAction { ring: ring.clone(), dimension, points });
    // The limit grows by steps, so that the search costs little more than the orbits that it ends with.
    let mut cap = limit.min(SHORT_ENOUGH);
    loop {
        if let Some(vectors) = basis_orbits(ring, matrices, cap, ctx)? {
            let base = (0..dimension as u32).collect();
            let group = PermGroup::with_known_base(vectors.len(), permutations(&vectors, matrices.len())?, base, ctx)?;
            return Ok((group, action(Points::Basis(vectors))));
        }
        if let Ring::Field(_) = ring {
            let space = Linear { field: ring.clone(), dimension };
            if let Some(place) = matrices.iter().position(|matrix| space.determinant(matrix) == 0) {
                return Err(singular(place + 1));
            }
            if let Some(short) = ShortAction::new(&space, matrices, cap, ctx)? {
                return Ok((short.group.clone(), action(Points::Short(Box::new(short)))));
            }
        }
        if cap == limit {
            refuse!(
                "the matrices move the basis through more than the limit of {limit} vectors, or entries pass 63 bits"
            );
        }
        if matches!(ring, Ring::Integers)
            && cap == SHORT_ENOUGH
            && let Some(proof) = integral::infinite_order(matrices, ctx)?
        {
            refuse!("the group is infinite: {proof}");
        }
        cap = if matches!(ring, Ring::Field(_)) && cap < LONGEST_SEARCH { limit.min(4 * cap) } else { limit };
    }
}

fn vector_limit(matrices: &[Matrix]) -> usize {
    limits::DEGREE.min(STORED_ENTRIES / matrices.first().map_or(1, Vec::len).max(matrices.len()).max(1))
}

/// `None` past `limit` vectors, or on overflow.
fn basis_orbits(ring: &Ring, matrices: &[Matrix], limit: usize, ctx: &Context) -> Run<Option<Vectors>> {
    let basis = identity(ring, matrices.first().map_or(1, Vec::len));
    Orbit::within(limit, basis, matrices, |vector, matrix| apply(ring, vector, matrix), ctx)
}

/// The action of invertible matrices over a field on the lines through the origin.
pub(crate) fn projective_group(field: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<Group> {
    let space = Linear { field: field.clone(), dimension: matrices.first().map_or(1, Vec::len) };
    let line = |vector: &Vec<i64>, matrix: &Matrix| {
        let mut image = Some(space.image(vector, matrix)).filter(|image| image.iter().any(|&entry| entry != 0))?;
        space.normalise(&mut image);
        Some(image)
    };
    let Some(lines) = Orbit::within(limits::DEGREE, identity(field, space.dimension), matrices, line, ctx)? else {
        refuse!("the projective space has more than the limit of {} points", limits::DEGREE);
    };
    let (generators, frame) = (permutations(&lines, matrices.len())?, space.frame(lines.points().map(Vec::as_slice)));
    Ok(Group::from_permutations(PermGroup::with_known_base(lines.len(), generators, frame, ctx)?))
}

/// A matrix that permutes a spanning set is invertible, and an invertible one permutes any set that it keeps.
fn permutations(vectors: &Vectors, count: usize) -> Built<Vec<Perm>> {
    (0..count).map(|number| vectors.permutation(number).ok_or_else(|| singular(number + 1))).collect()
}

fn singular(number: usize) -> Refusal {
    Refusal::Invalid(format!("matrix {number} is singular: it is not invertible over its ring"))
}

pub(crate) fn identity(ring: &Ring, dimension: usize) -> Matrix {
    (0..dimension).map(|row| (0..dimension).map(|column| ring.integer((row == column).into())).collect()).collect()
}

/// `None` on overflow.
pub(crate) fn apply(ring: &Ring, vector: &[i64], matrix: &Matrix) -> Option<Vec<i64>> {
    let mut image = vec![0; vector.len()];
    for (&factor, row) in vector.iter().zip(matrix).filter(|(factor, _)| **factor != 0) {
        for (sum, &entry) in image.iter_mut().zip(row).filter(|(_, entry)| **entry != 0) {
            *sum = ring.add(*sum, ring.mul(factor, entry)?)?;
        }
    }
    Some(image)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::parse_group;
    use crate::group::perm::tests::named;
    use crate::group::{Element, GroupOps};
    use crate::math::general_linear_order;

    #[test]
    fn linear_groups_act_on_few_points_and_keep_their_matrices() {
        let ctx = Context::new();
        for (text, most_points, order) in [
            ("GL(2,47)", 48 * 2 + 23 + 2, general_linear_order(&47u8.into(), 2)),
            ("SL(3,11)", 133, general_linear_order(&11u8.into(), 3) / 10u32),
            ("GL(3,16)", 273 * 3 + 5 + 3, general_linear_order(&16u8.into(), 3)),
            ("AGL(2,37)", 2 * 37 * 37, general_linear_order(&37u8.into(), 2) * 1369u32),
        ] {
            let (group, permutations) = (parse_group(text).unwrap(), named(text));
            assert!(permutations.degree() <= most_points, "{text} acts on {} points", permutations.degree());
            assert_eq!(group.order(), order);
            let (action, mut rng) = (group.spelling().matrices().unwrap(), ctx.rng(0));
            let [x, y] = [(); 2].map(|()| permutations.random_element(&mut rng));
            let space = Linear { field: action.ring.clone(), dimension: action.dimension };
            assert_eq!(action.matrix(&x.then(&y)), space.mul(&action.matrix(&x), &action.matrix(&y)));
            assert_eq!(group.parse_element(&group.spell(&Element::Perm(x.clone()))), Ok(Element::Perm(x)));
        }
    }

    #[test]
    fn a_scalar_multiple_of_a_member_is_not_taken_for_it() {
        let group = parse_group("SL(3,11)").unwrap();
        let scalar = [vec![2, 0, 0], vec![0, 2, 0], vec![0, 0, 2]].into();
        assert_eq!(group.spelling().matrices().unwrap().permutation(&scalar), None);
    }

    #[test]
    fn products_keep_the_points_of_the_basis() {
        assert_eq!(named("SL(2,37) x S3").degree(), 37 * 37 - 1 + 3);
    }
}
