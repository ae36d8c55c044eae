//! Cyclic, abelian, metacyclic and extraspecial groups.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::polycyclic;
use crate::group::pc::{PcRelation, PcWord};
use crate::group::{Built, Group, refuse};
use crate::math::{Factored, pow_mod};
use crate::run::Context;

/// The relative orders and the power relations of a cyclic group whose generators are numbered from `first`.
struct Cycle {
    first: usize,
    primes: Vec<u64>,
}

impl Cycle {
    fn new(order: &BigUint, first: usize, ctx: &Context) -> Built<Self> {
        let factors = polycyclic::factor(order, ctx)?;
        let primes: Vec<u64> =
            factors.factors().iter().flat_map(|&(p, e)| std::iter::repeat_n(p, e as usize)).collect();
        polycyclic::check_length(first + primes.len())?;
        Ok(Self { first, primes })
    }

    fn end(&self) -> usize {
        self.first + self.primes.len()
    }

    fn powers(&self) -> impl Iterator<Item = PcRelation> {
        (self.first + 1..self.end()).map(|next| PcRelation::Power { i: next - 1, word: vec![(next, 1)] })
    }

    /// Each generator's number, and which power of the first generator it is.
    fn generators(&self) -> impl Iterator<Item = (usize, BigUint)> {
        (self.first..)
            .zip(self.primes.iter().scan(BigUint::one(), |power, p| Some(std::mem::replace(power, &*power * p))))
    }

    /// The first generator to the power `exponent`.
    fn word(&self, mut exponent: BigUint) -> PcWord {
        let digits = self.primes.iter().map(|&p| polycyclic::take_digit(&mut exponent, p) as i64);
        (self.first..).zip(digits).filter(|&(_, digit)| digit != 0).collect()
    }
}

pub(crate) fn abelian(orders: &[BigUint], ctx: &Context) -> Built<Group> {
    let (mut primes, mut relations) = (Vec::new(), Vec::new());
    for order in orders {
        if *order == BigUint::ZERO {
            refuse!("the group is infinite: a cyclic factor of order 0 is the integers");
        }
        let cycle = Cycle::new(order, primes.len(), ctx)?;
        relations.extend(cycle.powers());
        primes.extend(cycle.primes);
    }
    polycyclic::checked(primes, &relations, ctx).map(Group::from_polycyclic)
}

/// The orders of the cyclic factors of the elementary abelian group of this order.
pub(crate) fn elementary_invariants(order: &BigUint, ctx: &Context) -> Built<Vec<BigUint>> {
    match polycyclic::factor(order, ctx)?.factors() {
        [] => Ok(Vec::new()),
        &[(p, rank)] => Ok(vec![p.into(); rank as usize]),
        _ => refuse!("an elementary abelian group has prime power order, and {order} is not one"),
    }
}

/// ⟨a, b | aⁿ = 1, bᵐ = aᵗ, b⁻¹ab = aʳ⟩.
fn metacyclic([n, m, t, r]: [BigUint; 4], ctx: &Context) -> Built<Group> {
    let top = Cycle::new(&m, 0, ctx)?;
    let base = Cycle::new(&n, top.end(), ctx)?;
    let mut relations: Vec<PcRelation> = top.powers().chain(base.powers()).collect();
    relations.extend(top.end().checked_sub(1).map(|i| PcRelation::Power { i, word: base.word(t) }));
    for (i, b_power) in top.generators() {
        let factor = r.modpow(&b_power, &n);
        relations.extend(base.generators().map(|(j, a_power)| PcRelation::Conjugate {
            j,
            i,
            word: base.word(a_power * &factor),
        }));
    }
    polycyclic::checked([top.primes, base.primes].concat(), &relations, ctx).map(Group::from_polycyclic)
}

/// The families with a cyclic subgroup of index 2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halved {
    Dihedral,
    Dicyclic,
    Semidihedral,
    Modular,
}

pub(crate) fn halved(family: Halved, order: &BigUint, ctx: &Context) -> Built<Group> {
    let (name, multiple) = match family {
        Halved::Dihedral => ("dihedral", 2u8),
        Halved::Dicyclic => ("quaternion or dicyclic", 4),
        Halved::Semidihedral => ("semidihedral", 8),
        Halved::Modular => ("modular", 8),
    };
    if *order == BigUint::ZERO || !order.is_multiple_of(&multiple.into()) {
        refuse!(
            "there is no {name} group of order {order}: these groups are named by their order, as in GAP, a multiple of {multiple}"
        );
    }
    if multiple == 8 && (order.count_ones() > 1 || order.bits() < 5) {
        refuse!("the order of a {name} group is a power of 2, from 16 up");
    }
    let n: BigUint = order >> 1;
    let square = if family == Halved::Dicyclic { &n >> 1 } else { BigUint::ZERO };
    let action = match family {
        Halved::Semidihedral => (&n >> 1) - 1u8,
        Halved::Modular => (&n >> 1) + 1u8,
        _ => &n - 1u8,
    };
    metacyclic([n, 2u8.into(), square, action], ctx)
}

/// Cn ⋊ Cm, where the orders alone settle the action: they do if only one kernel is possible and n is an odd prime
/// power or 4, since Aut(Cn) is then cyclic.
pub(crate) fn cyclic_extension(n: &BigUint, m: &BigUint, ctx: &Context) -> Built<Group> {
    let units = match *polycyclic::factor(n, ctx)?.factors() {
        [(p, e)] if p > 2 || e == 2 => Some(n / p * (p - 1)),
        _ => None,
    };
    match units.and_then(|units| units.gcd(m).to_u64().map(|image| (units, image))) {
        Some((units, image)) if crate::math::is_prime(image) => {
            let root = |x: u64| BigUint::from(x).modpow(&(&units / image), n);
            let action = (2..).map(root).find(|r| !r.is_one() && r.gcd(n).is_one()).expect("the units are cyclic");
            metacyclic([n.clone(), m.clone(), BigUint::ZERO, action], ctx)
        }
        _ => refuse!(
            "C{n} ⋊ C{m} does not name exactly one non-abelian group; give the action, as in <a, b | a^{n}, b^{m}, a^b = a^r>"
        ),
    }
}

/// Cp ⋊ Ck with a faithful action, for k dividing p − 1.
pub(crate) fn frobenius(p: u64, k: u64, ctx: &Context) -> Built<Group> {
    let primes: Vec<u64> = Factored::of(k).primes().collect();
    let is_faithful = |&root: &u64| primes.iter().all(|q| pow_mod(root, k / q, p) != 1);
    let action = (2..p).map(|x| pow_mod(x, (p - 1) / k, p)).find(is_faithful).expect("the units are cyclic");
    metacyclic([p, k, 0, action].map(BigUint::from), ctx)
}

/// The group of order p^(1+2·pairs). The plus type has exponent p, or for p = 2 is a central product of dihedral groups.
pub(crate) fn extraspecial(p: u64, pairs: u64, is_plus: bool, ctx: &Context) -> Built<Group> {
    if pairs == 0 || !crate::math::is_prime(p) {
        refuse!("an extraspecial group has order p³, p⁵, p⁷ and so on, for a prime p");
    }
    let centre = pairs.min(1 << 20) as usize * 2;
    polycyclic::check_length(centre + 1)?;
    let word = || vec![(centre, 1)];
    let commutators = (0..centre).step_by(2).map(|i| PcRelation::Commutator { j: i + 1, i, word: word() });
    let of_larger_order = if is_plus { 0 } else { 1 + usize::from(p == 2) };
    let relations: Vec<_> =
        commutators.chain((0..of_larger_order).map(|i| PcRelation::Power { i, word: word() })).collect();
    polycyclic::checked(vec![p; centre + 1], &relations, ctx).map(Group::from_polycyclic)
}

/// The units modulo n, from their invariants.
pub(crate) fn units(n: u64, ctx: &Context) -> Built<Group> {
    let cycles = |&(p, e): &(u64, u32)| if p == 2 && e > 2 { [2, 1 << (e - 2)] } else { [p - 1, p.pow(e - 1)] };
    abelian(&Factored::of(n).factors().iter().flat_map(cycles).map(BigUint::from).collect::<Vec<_>>(), ctx)
}
