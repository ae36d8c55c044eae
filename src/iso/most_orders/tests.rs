//! The searches that list no complement, against the one that does, and on orders in Υ past the limit of a listing.

use rand::RngExt;

use super::*;
use crate::format::{disguise, parse_group};
use crate::group::{Perm, PermGroup};
use crate::iso::{compare, verify};
use crate::math::{Factored, pow_mod};
use crate::run::Random;
use crate::structure::listed::tests::{direct_product, random_groups, regenerated};

/// The verdict of one method. A mapping is verified.
fn decide(a: &Group, b: &Group, method: Method) -> bool {
    let ctx = Context::new();
    let [in_a, in_b] = [a, b].map(|group| NormalPart::locate(group, Shape::Cyclic, &ctx).unwrap());
    if in_a.order() != in_b.order() {
        return false;
    }
    let (from, to, alpha) = split_and_match(in_a, in_b, method, &ctx).unwrap();
    let Ok(alpha) = alpha else { return false };
    let ones: Vec<_> = from.normal.sylows.iter().map(|sylow| Matrix::identity(Field::new(sylow.prime), 1)).collect();
    let beta = NormalMap::from_blocks(&from.normal, &to.normal, &ones, &ctx).unwrap();
    assert!(verify(a, b, from.combine(&to, &alpha, &beta, &ctx).unwrap(), &ctx).unwrap().is_ok());
    true
}

/// Each generator of `top` also multiplies C_prime by its scalar. The scalars need not define a homomorphism.
fn acting_on_line(top: &Group, prime: u32, scalars: &[u64]) -> Group {
    let degree = top.generators()[0].perm().degree() as u32;
    let joined = |own: &[u32], map: &dyn Fn(u32) -> u32| {
        Perm::from_images(own.iter().copied().chain((0..prime).map(|x| degree + map(x) % prime)).collect()).unwrap()
    };
    let scaling = |(x, &scalar): (&Element, &u64)| joined(x.perm().images(), &|y| y * scalar as u32);
    let shift = joined(Perm::identity(degree as usize).images(), &|y| y + 1);
    let generators = top.generators().iter().zip(scalars).map(scaling).chain([shift]).collect();
    Group::from_permutations(PermGroup::new(0, generators, &Context::new()).unwrap())
}

/// On C61, by random sixth roots of unity.
fn acting_at_random(top: &Group, rng: &mut Random) -> Group {
    let scalars: Vec<u64> = top.generators().iter().map(|_| pow_mod(14, rng.random_range(0..6), 61)).collect();
    acting_on_line(top, 61, &scalars)
}

#[test]
fn the_three_methods_agree() {
    let ctx = Context::new();
    let (mut rng, mut outcomes) = (ctx.rng(0), [0; 2]);
    let mut groups = Vec::new();
    for top in random_groups(60, 200, &mut rng).iter().filter(|top| !top.is_abelian()) {
        groups.extend([(); 3].map(|()| acting_at_random(top, &mut rng)));
    }
    groups.sort_by_key(Group::order);
    let is_solvable = |group| NormalPart::locate(group, Shape::Cyclic, &ctx).unwrap().is_in_solvable_group();
    for pair in groups.windows(2).filter(|pair| pair[0].order() == pair[1].order()) {
        let (a, b) = (regenerated(&pair[0], &mut rng), regenerated(&pair[1], &mut rng));
        let expected = decide(&a, &b, Method::Listing);
        assert_eq!(decide(&a, &b, Method::SmallClasses), expected);
        if is_solvable(&pair[0]) && is_solvable(&pair[1]) {
            assert_eq!(decide(&a, &b, Method::SylowBasis), expected);
        }
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 8), "{outcomes:?}");
}

#[test]
fn groups_that_only_a_search_tells_apart() {
    let ctx = Context::new();
    // The groups of each pair have the same numbers of elements of each order.
    for (order, numbers) in [(32, [13, 14]), (64, [173, 179]), (81, [4, 2]), (72, [40, 40])] {
        let [a, b] = numbers.map(|number| parse_group(&format!("SmallGroup({order},{number}) x C5")).unwrap());
        assert_eq!(decide(&a, &b, Method::SylowBasis), numbers[0] == numbers[1]);
        assert!(decide(&b, &disguise(&b, 1, &ctx).unwrap(), Method::SylowBasis));
    }
}

/// Multiplies by cyclic groups of prime order above `from`, until the order has over 128 bits and lies in Υ.
fn padding(order: &Factored, from: u64) -> Vec<u64> {
    let (mut order, mut primes) = (order.clone(), Vec::new());
    for prime in (from..).filter(|&p| crate::math::is_prime(p)) {
        let larger = order.times(&Factored::of(prime));
        let isolated = upsilon::isolated_primes(&(&larger).into());
        if larger.primes().all(|p| p <= 7 || isolated.contains(&p.into())) {
            order = larger;
            primes.push(prime);
        }
        if order.value().bits() > 129 {
            break;
        }
    }
    assert_eq!(upsilon::exclusion(&(&order).into()), None);
    primes
}

#[track_caller]
fn assert_decides_unlisted(a: &Group, b: &Group, expected: bool) {
    let outcome = compare(a, b, &Options::new(&ALGORITHM), &Context::new());
    assert_eq!(outcome.verdict.decided(), Some(expected), "{}", outcome.verdict.reason());
    assert!(outcome.verdict.reason().ends_with("the order is in Υ"));
    assert!(outcome.counters().iter().any(|&(name, count)| name == "complement_order" && count > MAX_LISTED as u64));
}

#[test]
fn a_solvable_complement_may_be_too_large_to_list() {
    let top = |two_group: &str| format!("{two_group} x SmallGroup(18,4) x SmallGroup(75,2) x C5 x SmallGroup(147,5)");
    let primes = padding(parse_group(&top("C64")).unwrap().factored_order(), 1 << 40);
    let line: String = primes.iter().map(|prime| format!(" x C{prime}")).collect();
    let [a, b] = ["SmallGroup(64,173)", "SmallGroup(64,179)"].map(|name| parse_group(&(top(name) + &line)).unwrap());
    assert_decides_unlisted(&a, &disguise(&a, 1, &Context::new()).unwrap(), true);
    assert_decides_unlisted(&a, &b, false);
}

#[test]
fn factors_that_only_another_prime_tells_apart_cost_no_backtracking() {
    // The Sylow 2-subgroup has many automorphisms that mix the four-group of S4 with the centre.
    let top = parse_group("S4 x SmallGroup(16,3) x SmallGroup(75,2) x C5 x SmallGroup(147,5) x C3 x C11").unwrap();
    for seed in 0..3 {
        let ctx = Context::new();
        let outcome = compare(&top, &disguise(&top, seed, &ctx).unwrap(), &Options::new(&ALGORITHM), &ctx);
        assert_eq!(outcome.verdict.decided(), Some(true));
        assert!(outcome.counters().iter().any(|&(name, count)| name == "nodes" && count < 200), "{outcome:?}");
    }
}

#[test]
fn a_complement_may_be_neither_solvable_nor_small_enough_to_list() {
    let group = |text: &str| parse_group(text).unwrap();
    let cycle = |length: u64| {
        let generator = Perm::from_cycles(0, &[(0..length as u32).collect()]).unwrap();
        Group::from_permutations(PermGroup::new(0, vec![generator], &Context::new()).unwrap())
    };
    // In S5 × A7 × S3 × C7, the sign of S5 or that of S3 acts on C211.
    let (s5, a7) = (group("Group((1,2),(1,2,3),(1,2,3,4,5))"), group("Group((1,2,3),(1,2,3,4,5,6,7))"));
    let top = direct_product(&direct_product(&s5, &a7), &group("Group((1,2),(1,2,3),(4,5,6,7,8,9,10))"));
    let acting = |mover: usize| {
        let scalars: Vec<u64> = (0..top.generators().len()).map(|at| if at == mover { 210 } else { 1 }).collect();
        acting_on_line(&top, 211, &scalars)
    };
    let primes = padding(acting(0).factored_order(), 300);
    let [a, b] = [0, 5].map(|mover| primes.iter().fold(acting(mover), |all, &p| direct_product(&all, &cycle(p))));
    assert_decides_unlisted(&a, &regenerated(&a, &mut Context::new().rng(1)), true);
    assert_decides_unlisted(&a, &b, false);
}
