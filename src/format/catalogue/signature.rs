//! A short isomorphism invariant that belongs to the catalogue alone, so that tuning the fingerprints cannot stale it.

use crate::group::ListedGroup;

/// Six hexadecimal digits, from colouring each element by its order and then, twice over, by how its colour and those
/// of all other elements combine into the colours of their products and commutators. It costs O(n²).
pub(super) fn signature(group: &ListedGroup) -> String {
    let order_of = |x: u32| std::iter::successors(Some(x), |&power| (power != 0).then(|| group.mul(power, x))).count();
    let mut colours: Vec<u64> = group.elements().map(|x| order_of(x) as u64).collect();
    for _ in 0..2 {
        let colour = |x: u32| colours[x as usize];
        let meeting = |x: u32, y: u32| {
            let square = group.mul(y, y);
            let ties = u64::from(square == x)
                + 2 * u64::from(square == group.mul(x, x))
                + 4 * u64::from(square == group.comm(x, y));
            mix([colour(x), colour(y), colour(group.mul(x, y)), colour(group.comm(x, y)), colour(square), ties])
        };
        colours =
            group.elements().map(|x| group.elements().map(|y| meeting(x, y)).fold(0, u64::wrapping_add)).collect();
    }
    format!("{:06x}", mix([colours.into_iter().fold(0, u64::wrapping_add)]) >> 40)
}

fn mix<const N: usize>(values: [u64; N]) -> u64 {
    values.into_iter().fold(1, |hash: u64, value| {
        let product = (hash ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ product >> 29
    })
}
