//! Sylow subgroups of any permutation group with their number, and Hall subgroups for primes that divide the order of
//! no non-abelian composition factor.
//!
//! Both are found a quotient at a time, from the top: the action on the factors of the socle of G/R, the solvable
//! piece above that socle, the socle, and R. The numbers of conjugates in those pieces multiply. In the socle, the
//! group lies in a wreath product A ≀ K for an almost simple A, and its Sylow subgroup in S ≀ K for one S of A. So only
//! almost simple groups need a search, which passes to the stabiliser of a point or to the centraliser of an element
//! (Cannon, Cox and Holt, "Computing Sylow subgroups in permutation groups").

use std::time::Duration;

use num_bigint::BigUint;

use super::hall::{Primes, part};
use super::solvable::sylow_count;
use crate::group::perm::{BlockSystem, Conjugacy, RadicalQuotient, moved_points, orbits, restricted};
use crate::group::{GroupOps, Orbit, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::names::Name;

/// How long one test of fusion in a centre may delay a subgroup that is known already.
const COUNTING_TIME: Duration = Duration::from_secs(2);

pub(super) struct Hall {
    pub generators: Vec<Perm>,
    /// For a Sylow subgroup, unless that took too long.
    pub conjugates: Option<BigUint>,
}

impl Hall {
    fn only(generators: Vec<Perm>) -> Self {
        Self { generators, conjugates: Some(1u32.into()) }
    }

    fn times(self, factor: Option<BigUint>) -> Self {
        Self { conjugates: self.conjugates.zip(factor).map(|(a, b)| a * b), ..self }
    }
}

pub(in crate::structure) fn sylow_generators(group: &PermGroup, prime: u64, ctx: &Context) -> Run<Vec<Perm>> {
    let natural = natural_sylow(group, prime).map(|(sylow, _)| sylow);
    Ok(natural.map_or_else(|| hall_subgroup(group, &Primes::from([prime]), ctx), Ok)?.generators)
}

fn hall_subgroup(group: &PermGroup, primes: &Primes, ctx: &Context) -> Run<Hall> {
    match part(&group.order(), primes) {
        order if order.is_one() => Ok(Hall::only(Vec::new())),
        order if order == group.order() => Ok(Hall::only(group.generators().to_vec())),
        _ => hall_over_radical(&RadicalQuotient::new(group, ctx)?, primes, ctx),
    }
}

pub(super) fn hall_over_radical(quotient: &RadicalQuotient, primes: &Primes, ctx: &Context) -> Run<Hall> {
    let Hall { generators, conjugates } = in_top(quotient, primes, ctx)?;
    let mut generators: Vec<Perm> = generators.iter().map(|x| quotient.map.preimage(x, ctx)).collect::<Run<_>>()?;
    generators.extend_from_slice(quotient.radical.generators());
    if quotient.radical.order().primes().all(|prime| primes.contains(&prime)) {
        return Ok(Hall { generators, conjugates });
    }
    let group = quotient.map.source();
    Ok(in_section(group, &generators, &PermGroup::trivial(group.degree()), primes, ctx)?.times(conjugates))
}

/// In the solvable group that some members generate over `floor`.
fn in_section(group: &PermGroup, generators: &[Perm], floor: &PermGroup, primes: &Primes, ctx: &Context) -> Run<Hall> {
    let section = group.solvable_section(generators, floor, ctx)?.expect("the section is solvable");
    let generators =
        section.group().hall(|prime| primes.contains(&prime)).members().map(|x| section.element(x)).collect();
    Ok(Hall { generators, conjugates: only_prime(primes).map(|p| sylow_count(section.group(), p, ctx)).transpose()? })
}

fn only_prime(primes: &Primes) -> Option<u64> {
    primes.first().copied().filter(|_| primes.len() == 1)
}

fn in_top(quotient: &RadicalQuotient, primes: &Primes, ctx: &Context) -> Run<Hall> {
    let (top, on_factors) = (quotient.top(), &quotient.on_factors);
    if part(&top.order(), primes).is_one() {
        return Ok(Hall::only(Vec::new()));
    }
    let socle = quotient.socle(ctx)?;
    let mut above = Hall::only(Vec::new());
    if !part(&top.order().over(&socle.order()), primes).is_one() {
        let Hall { generators, conjugates } = hall_subgroup(on_factors.target(), primes, ctx)?;
        let mut generators: Vec<Perm> = generators.iter().map(|x| on_factors.preimage(x, ctx)).collect::<Run<_>>()?;
        generators.extend_from_slice(on_factors.kernel(ctx)?.generators());
        above = in_section(top, &generators, &socle, primes, ctx)?.times(conjugates);
    }
    let moves: Vec<Perm> = above.generators.iter().map(|x| on_factors.apply(x)).collect();
    let mut images: Vec<Vec<u32>> = above.generators.iter().map(|x| x.images().to_vec()).collect();
    let (mut inner, mut conjugates) = (Vec::new(), above.conjugates);
    for orbit in orbits(quotient.factors.len(), &moves) {
        let simple: Vec<&PermGroup> = orbit.iter().map(|&number| &quotient.factors[number as usize].group).collect();
        let local = within_wreath(&simple, &above.generators, &mut images, primes, ctx)?;
        inner.extend(local.generators);
        conjugates = conjugates.zip(local.conjugates).map(|(a, b)| a * b);
    }
    let outer = images.into_iter().map(|images| Perm::from_images(images).expect("blocks are permuted"));
    Ok(Hall { generators: outer.chain(inner).collect(), conjugates })
}

/// `outer` permutes some simple factors transitively, and generates a group for the primes over the socle. Moves it
/// by members of those factors into S ≀ K, by changing `images`, and gives S ∩ T for the first factor T.
fn within_wreath(
    simple: &[&PermGroup],
    outer: &[Perm],
    images: &mut [Vec<u32>],
    primes: &Primes,
    ctx: &Context,
) -> Run<Hall> {
    let degree = simple[0].degree();
    let supports: Vec<Vec<u32>> = simple.iter().map(|factor| moved_points(degree, factor.generators())).collect();
    let mut points = supports.concat();
    points.sort_unstable();
    let places = |support: &Vec<u32>| support.iter().map(|p| points.partition_point(|q| q < p) as u32).collect();
    let blocks = BlockSystem::new(supports.iter().map(places).collect());
    let local = blocks.local_action(&restricted(&[outer, simple[0].generators()].concat(), &points), ctx)?;
    let (size, order) = (supports[0].len(), simple[0].order());
    let socle = PermGroup::with_order(size, restricted(simple[0].generators(), &supports[0]), &order, ctx)?;
    // A/T is small, so its cosets are listed: first for the order of A, and then each with a member of S.
    let cosets_of = |generators: &[Perm]| {
        let act = |coset: &Perm, x: &Perm| socle.least_in_coset(coset.then(x));
        Orbit::new([socle.least_in_coset(socle.identity())], generators, act, ctx)
    };
    let almost_simple = match cosets_of(&local.generators())?.len() as u64 {
        1 => socle.clone(),
        index => PermGroup::with_order(size, local.generators(), &order.times(&Factored::of(index)), ctx)?,
    };
    let Hall { generators, conjugates } = in_almost_simple(&almost_simple, &socle, primes, ctx)?;
    let cosets = cosets_of(&generators)?;
    let point = |block: u32, place: u32| points[local.carried[block as usize][place as usize] as usize];
    for ((x, parts), images) in restricted(outer, &points).iter().zip(&local.parts).zip(images) {
        for ((block, part), &target) in (0..).zip(parts).zip(blocks.induced(x).images()) {
            ctx.checkpoint()?;
            let coset = cosets.place(&socle.least_in_coset(part.clone())).expect("S covers A/T");
            let member = cosets.transversal(&socle, &generators, coset);
            (0..).zip(member.images()).for_each(|(from, &to)| images[point(block, from) as usize] = point(target, to));
        }
    }
    let mut inner: Vec<Perm> = cosets.schreier_generators(&socle, &generators).filter(|x| !x.is_identity()).collect();
    inner.sort_unstable();
    inner.dedup();
    let others = simple[0].order().over(&part(&simple[0].order(), primes)).value().pow(simple.len() as u32 - 1);
    Ok(Hall { generators: inner.iter().map(|x| x.on_points(&supports[0], degree)).collect(), conjugates }
        .times(Some(others)))
}

/// Where the index of the socle has only these primes.
fn in_almost_simple(group: &PermGroup, socle: &PermGroup, primes: &Primes, ctx: &Context) -> Run<Hall> {
    let (order, mut rng) = (part(&group.order(), primes), ctx.rng(0));
    if order.is_one() {
        return Ok(Hall::only(Vec::new()));
    }
    let mut random_part = || {
        ctx.checkpoint()?;
        let x = group.random_element(&mut rng);
        Ok(x.power(&x.order().part(|prime| !primes.contains(&prime)).value()))
    };
    let Some(prime) = only_prime(primes) else {
        // Automorphisms of coprime order are field automorphisms, which form a cyclic group.
        let generator = std::iter::repeat_with(random_part).find(|x| x.as_ref().map_or(true, |x| x.order() == order));
        return Ok(Hall { generators: vec![generator.expect("the search has no end")?], conjugates: None });
    };
    assert!(group.order().over(&socle.order()).primes().all(|p| p == prime));
    if let Some(natural) = natural_sylow(group, prime) {
        return Ok(natural.0);
    }
    let coprime = |orbit: &Vec<u32>| orbit.len() > 1 && !(orbit.len() as u64).is_multiple_of(prime);
    if let Some(orbit) = group.orbits().into_iter().find(coprime) {
        let sylow = hall_subgroup(&group.pointwise_stabiliser(&orbit[..1], ctx)?, primes, ctx)?;
        // The normaliser is transitive on the points that the Sylow subgroup fixes.
        let fixed = orbit.iter().filter(|&&point| sylow.generators.iter().all(|x| x.image(point) == point)).count();
        return Ok(Hall { conjugates: sylow.conjugates.map(|count| count * orbit.len() / fixed), ..sylow });
    }
    loop {
        let x = random_part()?;
        if x.is_identity() {
            continue;
        }
        let central = x.power(&(x.order().value() / prime));
        let conjugacy = Conjugacy::new(group, &central, ctx)?;
        let centraliser = conjugacy.centraliser(ctx)?;
        if part(&centraliser.order(), primes) == order {
            let sylow = hall_subgroup(&centraliser, primes, ctx)?;
            let subgroup = centraliser.subgroup_with_order(sylow.generators.clone(), &order, ctx)?;
            // By Burnside's lemma, the normaliser is transitive on the conjugates of the element in the centre.
            let fused = ctx.attempt(COUNTING_TIME, |ctx| conjugates_in_centre(&subgroup, &conjugacy, prime, ctx))?;
            let class = group.order().over(&centraliser.order()).value();
            return Ok(Hall { conjugates: sylow.conjugates.zip(fused).map(|(count, n)| count * class / n), ..sylow });
        }
    }
}

fn conjugates_in_centre(sylow: &PermGroup, conjugacy: &Conjugacy, prime: u64, ctx: &Context) -> Run<usize> {
    let form =
        sylow.solvable_section(sylow.generators(), &PermGroup::trivial(sylow.degree()), ctx)?.expect("a p-group");
    let socle =
        super::nilpotent::central_socle(form.group(), prime, &form.group().whole(), &form.group().trivial(), ctx)?;
    let basis: Vec<Perm> = socle.members().map(|x| form.element(x)).collect();
    let (mut count, mut exponents) = (0, vec![0; basis.len()]);
    while let Some(place) = exponents.iter().position(|&exponent| exponent + 1 < prime) {
        ctx.checkpoint()?;
        exponents[..place].fill(0);
        exponents[place] += 1;
        count += usize::from(conjugacy.reaches(&sylow.evaluate(&basis, &exponents), ctx)?);
    }
    Ok(count)
}

/// For a symmetric or alternating group on the points that it moves. In Sn, a digit d at place k of n in base p gives
/// d factors Cp ≀ … ≀ Cp of height k, and d!·(p − 1)^(dk) to the normaliser.
pub(super) fn natural_sylow(group: &PermGroup, prime: u64) -> Option<(Hall, Name)> {
    let (points, is_alternating) = group.natural()?;
    let (p, cyclic) = (prime as usize, Name::abelian([(prime, 1)]));
    let (mut generators, mut name, mut normaliser) = (Vec::new(), Name::default(), BigUint::from(1u32));
    let (mut rest, mut factor) = (&points[..], Name::default());
    for height in 0..=points.len().ilog(p) {
        let size = p.pow(height);
        for copy in 1..=points.len() / size % p {
            for step in (0..height).map(|level| p.pow(level)) {
                let shift = (0..step * p).map(|place| ((place + step) % (step * p)) as u32).collect();
                generators.push(Perm::from_images(shift)?.on_points(&rest[..step * p], group.degree()));
            }
            (rest, name) = (&rest[size..], name.times(factor.clone()));
            normaliser *= BigUint::from(p - 1).pow(height) * copy;
        }
        factor = Name::wreath(&factor, &cyclic);
    }
    let symmetric = group.order().times(&Factored::of(1 + u64::from(is_alternating)));
    let mut conjugates = symmetric.part(|q| q != prime).value() / normaliser;
    if is_alternating && prime == 2 {
        let signs = Orbit::new([false], &generators, |&sign, x| sign ^ x.is_odd(), &Context::new()).ok()?;
        generators = signs.schreier_generators(group, &generators).filter(|x| !x.is_identity()).collect();
        name = Name::even_half(&name);
        // Only in A5 is the normaliser larger than the subgroup.
        conjugates /= if points.len() == 5 { 3u32 } else { 1 };
    }
    Some((Hall { generators, conjugates: Some(conjugates) }, name))
}
