//! The non-abelian finite simple groups, by order.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Factored, Factorisation};

/// A non-abelian simple group. Each occurs once, under its best-known name: A5, not PSL(2,4).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SimpleGroup {
    pub name: String,
    pub order: BigUint,
    /// The order of its outer automorphism group.
    pub outer: u64,
    pub family: SimpleFamily,
}

/// What algorithms need to know beyond the name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SimpleFamily {
    /// On this many points.
    Alternating(usize),
    /// PSL(dimension, prime^degree).
    Linear {
        dimension: u32,
        prime: u64,
        degree: u32,
    },
    /// PSp(2·rank, prime^degree).
    Symplectic {
        rank: u32,
        prime: u64,
        degree: u32,
    },
    Other,
}

/// Every non-abelian simple group whose order divides `n`, by ascending order.
pub(super) fn simple_groups_dividing(n: &Factorisation) -> Vec<SimpleGroup> {
    dividing(n, |_, _| true)
}

/// Leaves out the groups of Lie type unless `may_define` the prime, given with its exponent in `n`.
fn dividing(n: &Factorisation, may_define: impl Fn(&BigUint, u32) -> bool) -> Vec<SimpleGroup> {
    let value = n.value();
    if value.trailing_zeros() < Some(2) || n.factors().count() < 3 {
        return Vec::new();
    }
    let mut groups = alternating_dividing(&value);
    groups.extend(SPORADIC.iter().map(|&(name, exponents, large)| sporadic(name, exponents, large)));
    for (p, exponent) in n.factors().filter(|&(p, exponent)| may_define(p, exponent)) {
        for degree in 1..=exponent {
            groups.extend(lie_type(p, degree, exponent / degree, value.bits()));
        }
    }
    groups.retain(|group| (&value % &group.order).is_zero() && !REPEATED_OR_NOT_SIMPLE.contains(&group.name.as_str()));
    groups.sort_by(|a, b| (&a.order, &a.name).cmp(&(&b.order, &b.name)));
    groups
}

/// The simple groups of order exactly `n`: there are at most two.
pub(crate) fn simple_groups_of_order(n: &Factored) -> Vec<SimpleGroup> {
    let value = n.value();
    // A Sylow subgroup for the defining prime is larger than the cube root of the order.
    dividing(&n.into(), |p, exponent| p.pow(3 * exponent) > value)
        .into_iter()
        .filter(|group| group.order == value)
        .collect()
}

#[rustfmt::skip]
const REPEATED_OR_NOT_SIMPLE: [&str; 14] = [
    "PSL(2,2)", "PSL(2,3)", "PSL(2,4)", "PSL(2,5)", "PSL(2,9)", "PSL(3,2)", "PSL(4,2)",
    "PSU(3,2)", "PSp(4,2)", "PSp(4,3)", "G2(2)", "Sz(2)", "²G2(3)", "²F4(2)",
];

/// The name, the exponents of 2, 3, 5, 7, 11 and 13 in the order, and its larger primes.
const SPORADIC: [(&str, [u32; 6], &[u64]); 27] = [
    ("M11", [4, 2, 1, 0, 1, 0], &[]),
    ("M12", [6, 3, 1, 0, 1, 0], &[]),
    ("M22", [7, 2, 1, 1, 1, 0], &[]),
    ("M23", [7, 2, 1, 1, 1, 0], &[23]),
    ("M24", [10, 3, 1, 1, 1, 0], &[23]),
    ("J1", [3, 1, 1, 1, 1, 0], &[19]),
    ("J2", [7, 3, 2, 1, 0, 0], &[]),
    ("J3", [7, 5, 1, 0, 0, 0], &[17, 19]),
    ("J4", [21, 3, 1, 1, 3, 0], &[23, 29, 31, 37, 43]),
    ("Co3", [10, 7, 3, 1, 1, 0], &[23]),
    ("Co2", [18, 6, 3, 1, 1, 0], &[23]),
    ("Co1", [21, 9, 4, 2, 1, 1], &[23]),
    ("Fi22", [17, 9, 2, 1, 1, 1], &[]),
    ("Fi23", [18, 13, 2, 1, 1, 1], &[17, 23]),
    ("Fi24'", [21, 16, 2, 3, 1, 1], &[17, 23, 29]),
    ("HS", [9, 2, 3, 1, 1, 0], &[]),
    ("McL", [7, 6, 3, 1, 1, 0], &[]),
    ("He", [10, 3, 2, 3, 0, 0], &[17]),
    ("Ru", [14, 3, 3, 1, 0, 1], &[29]),
    ("Suz", [13, 7, 2, 1, 1, 1], &[]),
    ("O'N", [9, 4, 1, 3, 1, 0], &[19, 31]),
    ("HN", [14, 6, 6, 1, 1, 0], &[19]),
    ("Ly", [8, 7, 6, 1, 1, 0], &[31, 37, 67]),
    ("Th", [15, 10, 3, 2, 0, 1], &[19, 31]),
    ("B", [41, 13, 6, 2, 1, 1], &[17, 19, 23, 31, 47]),
    ("M", [46, 20, 9, 6, 2, 3], &[17, 19, 23, 29, 31, 41, 47, 59, 71]),
    ("²F4(2)'", [11, 3, 2, 0, 0, 1], &[]),
];

/// Their outer automorphism groups have order 2, and the others' are trivial.
const SPORADIC_WITH_OUTER: [&str; 13] =
    ["M12", "M22", "J2", "J3", "Fi22", "Fi24'", "HS", "McL", "He", "Suz", "O'N", "HN", "²F4(2)'"];

fn sporadic(name: &str, exponents: [u32; 6], large: &[u64]) -> SimpleGroup {
    let small = [2u32, 3, 5, 7, 11, 13].into_iter().zip(exponents).map(|(p, e)| BigUint::from(p).pow(e));
    let order = small.chain(large.iter().map(|&p| p.into())).product();
    let outer = 1 + u64::from(SPORADIC_WITH_OUTER.contains(&name));
    SimpleGroup { name: name.into(), order, outer, family: SimpleFamily::Other }
}

fn alternating_dividing(n: &BigUint) -> Vec<SimpleGroup> {
    let orders = std::iter::successors(Some((5u32, BigUint::from(60u32))), |(m, order)| Some((m + 1, order * (m + 1))));
    let dividing = orders.take_while(|(_, order)| (n % order).is_zero());
    dividing
        .map(|(m, order)| SimpleGroup {
            name: format!("A{m}"),
            order,
            outer: if m == 6 { 4 } else { 2 },
            family: SimpleFamily::Alternating(m as usize),
        })
        .collect()
}

/// The groups over q = p^`degree` whose order has at most `most` factors q, skipping most with over `bits` bits.
fn lie_type(prime: &BigUint, degree: u32, most: u32, bits: u64) -> Vec<SimpleGroup> {
    // No group that can be read has a prime past 64 bits, so there `p` only has to be neither 2 nor 3.
    let (q, p) = (prime.pow(degree), prime.to_u64().unwrap_or(u64::MAX));
    // A negative d stands for the factor q^|d| + 1, a positive one for q^d − 1.
    let term = |d: i32| if d < 0 { q.pow(d.unsigned_abs()) + 1u32 } else { q.pow(d.unsigned_abs()) - 1u32 };
    let centre = |size: i32, d: i32| term(d).gcd(&size.unsigned_abs().into());
    let fits =
        |roots: i32| roots.unsigned_abs() <= most && 2 * u64::from(roots.unsigned_abs()) * (q.bits() - 1) <= bits;
    let mut groups = Vec::new();
    // Outer automorphisms are diagonal, as many as the centre that is divided out, field and `graph` automorphisms.
    let mut add = |name: String, roots: i32, terms: &[i32], divisor: BigUint, graph: u64| {
        if fits(roots) {
            let product: BigUint = terms.iter().map(|&d| term(d)).product();
            let diagonal =
                if name.starts_with('³') { 1 } else { divisor.to_u64().expect("it divides the rank, or 4") };
            let family = match name.get(..3) {
                Some("PSL") => SimpleFamily::Linear { dimension: terms.len() as u32 + 1, prime: p, degree },
                Some("PSp") => SimpleFamily::Symplectic { rank: terms.len() as u32, prime: p, degree },
                _ => SimpleFamily::Other,
            };
            let (order, outer) =
                (q.pow(roots.unsigned_abs()) * product / divisor, diagonal * u64::from(degree) * graph);
            groups.push(SimpleGroup { name, order, outer, family });
        }
    };
    let evens = |count: i32| (1..=count).map(|i| 2 * i).collect::<Vec<_>>();
    let two_if = |holds: bool| 1 + u64::from(holds);
    for n in (2..).take_while(|n| fits(n * (n - 1) / 2)) {
        add(format!("PSL({n},{q})"), n * (n - 1) / 2, &(2..=n).collect::<Vec<_>>(), centre(n, 1), two_if(n > 2));
        add(format!("PSp({},{q})", 2 * n), n * n, &evens(n), centre(2, 1), two_if(n == 2 && p == 2));
        if n >= 3 {
            let terms: Vec<i32> = (2..=n).map(|d| if d % 2 == 0 { d } else { -d }).collect();
            add(format!("PSU({n},{q})"), n * (n - 1) / 2, &terms, centre(n, -1), 2);
        }
        if n >= 3 && p != 2 {
            add(format!("Ω({},{q})", 2 * n + 1), n * n, &evens(n), centre(2, 1), 1);
        }
        for (sign, d) in [('⁺', n), ('⁻', -n)].into_iter().filter(|_| n >= 4) {
            let (terms, graph) = ([evens(n - 1), vec![d]].concat(), if d == 4 { 6 } else { 2 });
            add(format!("PΩ{sign}({},{q})", 2 * n), n * (n - 1), &terms, centre(4, d), graph);
        }
    }
    add(format!("G2({q})"), 6, &[2, 6], BigUint::one(), two_if(p == 3));
    add(format!("F4({q})"), 24, &[2, 6, 8, 12], BigUint::one(), two_if(p == 2));
    add(format!("E6({q})"), 36, &[2, 5, 6, 8, 9, 12], centre(3, 1), 2);
    add(format!("²E6({q})"), 36, &[2, -5, 6, 8, -9, 12], centre(3, -1), 2);
    add(format!("E7({q})"), 63, &[2, 6, 8, 10, 12, 14, 18], centre(2, 1), 1);
    add(format!("E8({q})"), 120, &[2, 8, 12, 14, 18, 20, 24, 30], BigUint::one(), 1);
    add(format!("³D4({q})"), 12, &[2, 6, 12], term(4), 3);
    if degree % 2 == 1 && p == 2 {
        add(format!("Sz({q})"), 2, &[1, -2], BigUint::one(), 1);
        add(format!("²F4({q})"), 12, &[1, -3, 4, -6], BigUint::one(), 1);
    }
    if degree % 2 == 1 && p == 3 {
        add(format!("²G2({q})"), 3, &[1, -3], BigUint::one(), 1);
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(order: u64) -> Vec<String> {
        simple_groups_of_order(&Factored::of(order)).into_iter().map(|group| group.name).collect()
    }

    #[test]
    fn there_are_56_simple_groups_of_order_below_a_million() {
        assert_eq!((1..250_000).filter(|k| k % 3 == 0 || k % 5 == 0).map(|k| names(4 * k).len()).sum::<usize>(), 56);
    }

    #[test]
    fn outer_automorphism_groups_have_their_known_orders() {
        let outer = |order| simple_groups_of_order(&Factored::of(order)).iter().map(|g| g.outer).collect::<Vec<_>>();
        // A6, PSL(2,8), A8 and PSL(3,4), PSp(4,4), PSU(4,3), G2(3), M24, PΩ⁺(8,2), ³D4(2)
        let orders = [360, 504, 20_160, 979_200, 3_265_920, 4_245_696, 244_823_040, 174_182_400, 211_341_312];
        assert_eq!(orders.into_iter().flat_map(outer).collect::<Vec<_>>(), [4, 3, 2, 12, 4, 8, 2, 1, 6, 3]);
    }

    #[test]
    fn orders_give_the_usual_names() {
        assert_eq!(names(168), ["PSL(2,7)"]);
        assert_eq!(names(20_160), ["A8", "PSL(3,4)"]);
        assert_eq!(names(29_120), ["Sz(8)"]);
        assert_eq!(names(4_245_696), ["G2(3)"]);
        assert_eq!(names(174_182_400), ["PΩ⁺(8,2)"]);
        assert_eq!(names(211_341_312), ["³D4(2)"]);
        assert_eq!(names(4_585_351_680), ["PSp(6,3)", "Ω(7,3)"]);
    }
}
