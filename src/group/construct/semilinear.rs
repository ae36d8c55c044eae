//! Groups that use an automorphism of their field: PΓL and its relatives, and Suzuki's.

use crate::group::matrix::{self, Matrix};
use crate::group::orbit::Orbit;
use crate::group::{Built, Group, PermGroup, limits, refuse};
use crate::math::Ring;
use crate::run::Context;

type Point = Vec<i64>;

/// The permutations of the orbit of `start`, under maps that are numbered below `count`.
fn on_orbit(start: Point, count: usize, act: impl Fn(usize, &Point) -> Point, ctx: &Context) -> Built<Group> {
    let maps: Vec<usize> = (0..count).collect();
    let orbit = Orbit::new([start], &maps, |point, &map| act(map, point), ctx)?;
    Ok(Group::from_permutations(PermGroup::new(orbit.len(), orbit.permutations(), ctx)?))
}

/// `matrices` with the field's automorphisms, on the orbit of the last basis vector or of its line.
pub(super) fn extended(field: &Ring, matrices: &[Matrix], is_projective: bool, ctx: &Context) -> Built<Group> {
    let act = |map: usize, point: &Point| {
        let image: Point = match matrices.get(map) {
            Some(matrix) => matrix::apply(field, point, matrix)?,
            None => point.iter().map(|&x| field.pow(x, field.characteristic())).collect::<Option<_>>()?,
        };
        let scale = if is_projective { field.pow(*image.iter().find(|&&x| x != 0)?, -1)? } else { 1 };
        image.into_iter().map(|x| field.mul(x, scale)).collect::<Option<Point>>()
    };
    let start = matrix::identity(field, matrices[0].len()).pop().expect("the dimension is not 0");
    on_orbit(start, matrices.len() + 1, |map, point| act(map, point).expect("finite fields do not overflow"), ctx)
}

/// Sz(q) on Tits's ovoid: the pairs (x, y), and a point at infinity. σ is the automorphism whose square is squaring.
pub(crate) fn suzuki(field: &Ring, ctx: &Context) -> Built<Group> {
    if field.characteristic() != 2 || field.degree().is_multiple_of(2) {
        refuse!("Sz(q) needs q to be an odd power of 2");
    }
    limits::check("the degree of the Suzuki group", field.size().pow(2) + 1, limits::DEGREE as u64)?;
    let (sigma, root) =
        (1 << field.degree().div_ceil(2), field.primitive_root().expect("a field has a primitive root"));
    let times = |x: i64, y: i64| field.mul(x, y).expect("finite fields do not overflow");
    let power = |x: i64, exponent: i64| field.pow(x, exponent).expect("only units are inverted");
    let act = |map: usize, point: &Point| match (map, &point[..]) {
        (0, &[x, y]) => vec![x ^ 1, y ^ x],
        (1, &[x, y]) => vec![times(root, x), times(power(root, sigma + 1), y)],
        (2, []) => vec![0, 0],
        (2, &[x, y]) if (x, y) != (0, 0) => {
            let scale = power(times(x, y) ^ power(x, sigma + 2) ^ power(y, sigma), -1);
            vec![times(y, scale), times(x, scale)]
        }
        _ => Vec::new(),
    };
    on_orbit(Vec::new(), 3, act, ctx)
}
