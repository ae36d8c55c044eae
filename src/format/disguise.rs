//! The same group with its labelling hidden.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use crate::group::pc::{PcRelation, PcWord};
use crate::group::solvable::{Layer, Solvable, SolvableForm};
use crate::group::table::ValidTable;
use crate::group::{Exponents, Group, GroupOps, ListedGroup, PcGroup, Perm, PermGroup, Representation, Subgroup};
use crate::run::{Context, Random, Run};

/// An isomorphic group of the same kind that shows nothing of how `group` was written: a table with its elements
/// numbered at random, random generators on shuffled points, or a random polycyclic sequence of a random composition
/// series. The same seed gives the same result. It costs about as much as reading the group.
///
/// # Errors
/// If `ctx` stops the work.
pub fn disguise(group: &Group, seed: u64, ctx: &Context) -> Run<Group> {
    let mut rng = Random::seed_from_u64(seed);
    match group.representation() {
        Representation::Table(table) => relabelled(table, &mut rng, ctx),
        Representation::Permutation(group) => on_shuffled_points(group, &mut rng, ctx),
        Representation::Polycyclic(_) => {
            let form = SolvableForm::new(group, ctx)?.expect("a polycyclic group is solvable");
            on_random_sequence(form.group(), &mut rng, ctx)
        }
    }
}

fn relabelled(group: &ListedGroup, rng: &mut Random, ctx: &Context) -> Run<Group> {
    let order = group.order();
    let mut numbers: Vec<u32> = group.elements().collect();
    numbers[1..].shuffle(rng);
    let mut generated = Subgroup::trivial(group);
    while generated.order() < order {
        generated.add(group, rng.random_range(0..order as u32), ctx)?;
    }
    let column = |&generator: &u32| {
        let mut column = vec![0; order];
        numbers
            .iter()
            .zip(group.column(generator))
            .for_each(|(&x, product)| column[x as usize] = numbers[product as usize]);
        column
    };
    let group = ListedGroup::from_cayley(order, &generated.generators().iter().map(column).collect::<Vec<_>>(), ctx)?;
    let labels = (1..=order).map(|label| label.to_string()).collect();
    Ok(Group::from_table(ValidTable { group, identity: rng.random_range(0..order) }, labels))
}

fn on_shuffled_points(group: &PermGroup, rng: &mut Random, ctx: &Context) -> Run<Group> {
    let mut points: Vec<u32> = (0..group.degree() as u32).collect();
    points.shuffle(rng);
    let shuffle = Perm::from_images(points).expect("the points are shuffled");
    let mut disguised = PermGroup::new(group.degree(), Vec::new(), ctx)?;
    while disguised.order() != group.order() {
        disguised.add(&group.conj(&group.random_element(rng), &shuffle), ctx)?;
    }
    Ok(Group::from_permutations(disguised))
}

/// A generator, and the factor of prime order that it generates.
type Step = (Exponents, Layer);

fn on_random_sequence(group: &Solvable, rng: &mut Random, ctx: &Context) -> Run<Group> {
    let steps = random_series(group, rng, ctx)?;
    let mut relations = Vec::new();
    for (i, (x, layer)) in steps.iter().enumerate() {
        relations.push(PcRelation::Power { i, word: sifted(group, &steps, group.pow(x, layer.field().prime())) });
        for (j, (y, _)) in steps.iter().enumerate().skip(i + 1) {
            ctx.checkpoint()?;
            relations.push(PcRelation::Conjugate { j, i, word: sifted(group, &steps, group.conj(y, x)) });
        }
    }
    let orders = steps.iter().map(|(_, layer)| layer.field().prime()).collect();
    Ok(Group::from_polycyclic(PcGroup::new(orders, &relations, ctx)?.expect("the relations are those of a group")))
}

/// Each term is a random normal subgroup of prime index in the one before.
fn random_series(group: &Solvable, rng: &mut Random, ctx: &Context) -> Run<Vec<Step>> {
    let (mut upper, mut steps) = (group.whole(), Vec::new());
    loop {
        let mut lower = group.derived_subgroup(&upper, ctx)?;
        let primes: Vec<u64> = upper.order().over(&lower.order()).primes().collect();
        let Some(&prime) = primes.choose(rng) else { return Ok(steps) };
        lower.extend(upper.members().map(|x| group.pow(x, prime)), ctx)?;
        let mut random_element = || {
            let exponents: Exponents =
                upper.depths().map(|depth| rng.random_range(0..group.relative_orders()[depth])).collect();
            group.evaluate(&upper.generators(), &exponents)
        };
        while lower.len() + 1 < upper.len() {
            lower.extend([random_element()], ctx)?;
        }
        let generator =
            std::iter::repeat_with(random_element).find(|x| !lower.contains(x)).expect("the search has no end");
        steps.push((generator, Layer::new(prime, &upper, &lower)));
        upper = lower;
    }
}

/// `x` as a collected word in the steps' generators.
fn sifted(group: &Solvable, steps: &[Step], mut x: Exponents) -> PcWord {
    let syllable = |(i, (generator, layer)): (usize, &Step)| {
        let field = layer.field();
        let exponent = field.mul(layer.coordinates(&x)[0], field.inv(layer.coordinates(generator)[0]));
        x = group.mul(&group.inv(&group.pow(generator, exponent)), &x);
        (i, exponent as i64)
    };
    steps.iter().enumerate().map(syllable).filter(|&(_, exponent)| exponent != 0).collect()
}
