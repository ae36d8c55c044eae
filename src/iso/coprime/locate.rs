//! The largest abelian or cyclic normal Hall subgroup of a group, with coordinates on it.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::group::solvable::SolvableForm;
use crate::group::{Element, Group, GroupOps, ListedGroup, Perm, PermGroup, Representation};
use crate::iso::abelian::{PrimaryBasis, invariants};
use crate::math::{Factored, Field, Matrix, Module};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, is_abelian, normal_hall_orders, normal_hall_subgroup};
use crate::structure::names::Name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::iso) enum Shape {
    Abelian,
    Cyclic,
}

/// N, the product of all the normal Sylow subgroups of one [`Shape`]. It is characteristic.
pub(in crate::iso) struct NormalPart<'a> {
    pub group: &'a Group,
    /// The whole group if that is solvable, and otherwise an abelian subgroup that holds N.
    pub(super) form: SolvableForm,
    pub sylows: Vec<PrimaryBasis>,
}

impl<'a> NormalPart<'a> {
    pub(in crate::iso) fn locate(group: &'a Group, shape: Shape, ctx: &Context) -> Run<Self> {
        let form = match SolvableForm::new(group, ctx)? {
            Some(form) => form,
            None => SolvableForm::of_subgroup(group, &abelian_normal_sylows(group, ctx)?, ctx)?.expect("it is abelian"),
        };
        let (solvable, mut sylows) = (form.group(), Vec::new());
        for prime in solvable.order().primes() {
            let sylow = solvable.sylow(prime);
            if sylow.is_abelian() && solvable.is_normal(&sylow, ctx)? {
                sylows.push(PrimaryBasis::new(solvable, prime, ctx)?);
            }
        }
        sylows.retain(|sylow| shape == Shape::Abelian || sylow.exponents.len() == 1);
        Ok(Self { group, form, sylows })
    }

    pub(in crate::iso) fn order(&self) -> Factored {
        self.group.factored_order().part(|prime| self.has_prime(prime))
    }

    /// The order of a complement.
    pub(in crate::iso) fn index(&self) -> Factored {
        self.group.factored_order().part(|prime| !self.has_prime(prime))
    }

    pub(in crate::iso) fn name(&self) -> Name {
        invariants(&self.sylows)
    }

    pub(in crate::iso) fn is_in_solvable_group(&self) -> bool {
        self.form.group().order() == *self.group.factored_order()
    }

    /// Whether the group has a normal Hall subgroup other than 1 and itself; `None` unless it is solvable.
    pub(in crate::iso) fn has_proper_normal_hall(&self, ctx: &Context) -> Run<Option<bool>> {
        let solvable = self.form.group();
        if !self.is_in_solvable_group() {
            return Ok(None);
        }
        for first in solvable.order().primes() {
            // The least normal Hall subgroup that holds this prime.
            let (mut primes, mut closure) = (Vec::new(), solvable.sylow(first).order());
            while closure.factors().len() > primes.len() {
                primes = closure.primes().collect();
                closure = solvable.normal_closure(solvable.hall(|p| primes.contains(&p)).generators(), ctx)?.order();
            }
            if closure != solvable.order() {
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }

    pub(super) fn has_prime(&self, prime: u64) -> bool {
        self.sylows.iter().any(|sylow| sylow.prime == prime)
    }

    /// The member of N with these coordinates in each Sylow subgroup.
    pub(super) fn element(&self, coordinates: &[Vec<BigUint>]) -> Element {
        let group = self.form.group();
        let parts = self.sylows.iter().zip(coordinates).map(|(sylow, vector)| sylow.element(group, vector));
        self.form.element(&parts.fold(group.identity(), |product, part| group.mul(&product, &part)))
    }

    /// Conjugation by each of `actors` on one Sylow subgroup, modulo its prime.
    pub(super) fn actions(&self, sylow: &PrimaryBasis, actors: &[Element], ctx: &Context) -> Run<Vec<Matrix>> {
        let basis: Vec<Element> = sylow.elements.iter().map(|x| self.form.element(x)).collect();
        let row = |x, y| -> Run<Vec<u64>> {
            ctx.checkpoint()?;
            let coordinates = sylow.coordinates(&self.form.exponents(&self.group.conj(x, y)));
            Ok(coordinates.iter().map(|entry| residue(entry, sylow.prime)).collect())
        };
        let matrix = |y| {
            let rows: Vec<_> = basis.iter().map(|x| row(x, y)).collect::<Run<_>>()?;
            Ok(Matrix::from_rows(Field::new(sylow.prime), basis.len(), rows))
        };
        actors.iter().map(matrix).collect()
    }

    /// Le Gall's layers as modules for `actors`: for each Sylow subgroup and each order of a cyclic factor, the
    /// diagonal block of the action modulo p.
    pub(in crate::iso) fn layers(&self, actors: &[Element], ctx: &Context) -> Run<Vec<Module>> {
        let mut layers = Vec::new();
        for sylow in &self.sylows {
            let (actions, mut start) = (self.actions(sylow, actors, ctx)?, 0);
            for same_order in sylow.exponents.chunk_by(|a, b| a == b) {
                layers.push(block(sylow.prime, &actions, start..start + same_order.len()));
                start += same_order.len();
            }
        }
        Ok(layers)
    }

    /// The names of the direct factors that [`Self::layers`] stand for.
    pub(in crate::iso) fn layer_names(&self) -> Vec<Name> {
        let names = |sylow: &PrimaryBasis| -> Vec<Name> {
            let name = |same: &[u32]| Name::abelian(same.iter().map(|&exponent| (sylow.prime, exponent)));
            sylow.exponents.chunk_by(|a, b| a == b).map(name).collect()
        };
        self.sylows.iter().flat_map(names).collect()
    }
}

/// The module modulo `prime` that a diagonal block of `actions` gives.
pub(super) fn block(prime: u64, actions: &[Matrix], range: Range<usize>) -> Module {
    let blocks = actions.iter().map(|action| action.block(range.clone(), range.clone()));
    Module::new(Field::new(prime), range.len(), blocks.collect())
}

pub(super) fn residue(n: &BigUint, prime: u64) -> u64 {
    (n % prime).to_u64().expect("a residue is below the prime")
}

/// Generators of the abelian normal Sylow subgroups of a group that is not solvable.
fn abelian_normal_sylows(group: &Group, ctx: &Context) -> Run<Vec<Element>> {
    let mut generators = Vec::new();
    match group.representation() {
        Representation::Table(table) => generators.extend(in_table(table, ctx)?.into_iter().map(Element::Index)),
        Representation::Permutation(permutations) => {
            for prime in group.factored_order().primes() {
                generators.extend(in_permutations(permutations, prime, ctx)?.into_iter().map(Element::Perm));
            }
        }
        Representation::Polycyclic(_) => {}
    }
    Ok(generators)
}

fn in_table(group: &ListedGroup, ctx: &Context) -> Run<Vec<u32>> {
    let (profile, mut generators) = (Profile::new(group, ctx)?, Vec::new());
    for order in normal_hall_orders(&profile).into_iter().filter(|&m| Factored::of(m as u64).factors().len() == 1) {
        let sylow = normal_hall_subgroup(&profile, order, ctx)?;
        generators.extend(sylow.generators().iter().filter(|_| is_abelian(group, &sylow)));
    }
    Ok(generators)
}

/// Gathers the conjugates of random p-elements, until they fill a Sylow subgroup or two of them fail to commute.
/// Chance decides how long that takes, and never the outcome.
fn in_permutations(group: &PermGroup, prime: u64, ctx: &Context) -> Run<Vec<Perm>> {
    let (goal, mut rng) = (group.order().part(|p| p == prime), ctx.rng(prime));
    let mut sylow = PermGroup::new(group.degree(), Vec::new(), ctx)?;
    while sylow.order() != goal {
        let x = group.random_element(&mut rng);
        let mut pending = vec![group.pow_big(&x, &x.order().part(|p| p != prime).value())];
        while let Some(y) = pending.pop() {
            ctx.checkpoint()?;
            if !sylow.generators().iter().all(|z| group.commute(&y, z)) {
                return Ok(Vec::new());
            }
            if sylow.add(&y, ctx)? {
                pending.extend(group.generators().iter().map(|s| group.conj(&y, s)));
            }
        }
    }
    Ok(sylow.generators().to_vec())
}
