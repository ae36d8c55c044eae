//! A basis of an abelian Sylow subgroup, by the Smith normal form of its power relations.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::group::solvable::Solvable;
use crate::group::{Exponents, GroupOps};
use crate::run::{Context, Run};
use crate::structure::names::Name;

/// An abelian Sylow subgroup of a [`Solvable`], as a direct product of cyclic groups.
pub(in crate::iso) struct PrimaryBasis {
    pub prime: u64,
    /// Basis element i has order p^`exponents[i]`. They descend.
    pub exponents: Vec<u32>,
    pub elements: Vec<Exponents>,
    /// The polycyclic generators that belong to the prime.
    depths: Vec<usize>,
    /// For each basis element, its coordinate in each of those generators.
    functionals: Vec<Vec<BigUint>>,
}

impl PrimaryBasis {
    pub(in crate::iso) fn new(group: &Solvable, prime: u64, ctx: &Context) -> Run<Self> {
        let depths: Vec<usize> = (0..group.len()).filter(|&i| group.relative_orders()[i] == prime).collect();
        let mut smith = Smith::of_power_relations(group, prime, &depths);
        let mut cyclic = Vec::new();
        while let Some((row, column, exponent)) = smith.pivot() {
            smith.eliminate(group, row, column, exponent, ctx)?;
            cyclic.extend((exponent > 0).then_some((exponent, column)));
        }
        cyclic.reverse();
        Ok(Self {
            prime,
            exponents: cyclic.iter().map(|&(exponent, _)| exponent).collect(),
            elements: cyclic.iter().map(|&(_, column)| smith.generators[column].clone()).collect(),
            functionals: cyclic.iter().map(|&(_, column)| smith.functionals[column].clone()).collect(),
            depths,
        })
    }

    /// The exponent of the subgroup.
    pub(in crate::iso) fn modulus(&self) -> BigUint {
        BigUint::from(self.prime).pow(self.exponents[0])
    }

    /// The coordinates of the p-part of `x`, a member of an abelian Hall subgroup.
    pub(in crate::iso) fn coordinates(&self, x: &[u64]) -> Vec<BigUint> {
        let coordinate = |(functional, &exponent): (&Vec<BigUint>, &u32)| {
            let terms = functional.iter().zip(&self.depths).filter(|&(_, &depth)| x[depth] != 0);
            terms.map(|(value, &depth)| value * x[depth]).sum::<BigUint>() % BigUint::from(self.prime).pow(exponent)
        };
        self.functionals.iter().zip(&self.exponents).map(coordinate).collect()
    }

    pub(in crate::iso) fn element(&self, group: &Solvable, coordinates: &[BigUint]) -> Exponents {
        let powers = self.elements.iter().zip(coordinates).filter(|(_, exponent)| !exponent.is_zero());
        powers.fold(group.identity(), |product, (x, exponent)| group.mul(&product, &group.pow_big(x, exponent)))
    }
}

/// The isomorphism type of the product. This name does identify.
pub(in crate::iso) fn invariants(bases: &[PrimaryBasis]) -> Name {
    Name::abelian(bases.iter().flat_map(|basis| basis.exponents.iter().map(|&exponent| (basis.prime, exponent))))
}

/// The relations that are left, modulo a power of p above the order, on the generators as changed so far.
struct Smith {
    prime: BigUint,
    modulus: BigUint,
    relations: Vec<Vec<BigUint>>,
    generators: Vec<Exponents>,
    functionals: Vec<Vec<BigUint>>,
    /// No entry that is left has fewer factors p.
    valuation: u32,
}

impl Smith {
    fn of_power_relations(group: &Solvable, prime: u64, depths: &[usize]) -> Self {
        let modulus = BigUint::from(prime).pow(depths.len() as u32 + 1);
        let relation = |&depth: &usize| {
            let power = group.pow(&group.generator(depth), prime);
            depths.iter().map(|&other| if other == depth { &modulus - prime } else { power[other].into() }).collect()
        };
        let unit = |&depth: &usize| depths.iter().map(|&other| u8::from(other == depth).into()).collect();
        Self {
            prime: prime.into(),
            relations: depths.iter().map(relation).collect(),
            generators: depths.iter().map(|&depth| group.generator(depth)).collect(),
            functionals: depths.iter().map(unit).collect(),
            valuation: 0,
            modulus,
        }
    }

    /// The row and column of an entry with the fewest factors p, and their number.
    fn pivot(&mut self) -> Option<(usize, usize, u32)> {
        while !self.relations.is_empty() {
            let next_power = self.prime.pow(self.valuation + 1);
            let column = |row: &[BigUint]| row.iter().position(|x| !x.is_zero() && !(x % &next_power).is_zero());
            if let Some((row, column)) = self.relations.iter().enumerate().find_map(|(i, row)| Some((i, column(row)?)))
            {
                return Some((row, column, self.valuation));
            }
            self.valuation += 1;
        }
        None
    }

    /// Changes the generator at `column` so that the relation at `row` gives its order, and drops both.
    fn eliminate(&mut self, group: &Solvable, row: usize, column: usize, exponent: u32, ctx: &Context) -> Run<()> {
        let (power, modulus) = (self.prime.pow(exponent), &self.modulus);
        let relation = self.relations.swap_remove(row);
        let inverse = (&relation[column] / &power).modinv(modulus).expect("the pivot is a unit times the power");
        for (other, entry) in relation.iter().enumerate().filter(|&(other, entry)| other != column && !entry.is_zero())
        {
            ctx.checkpoint()?;
            let multiple = entry / &power * &inverse % modulus;
            self.generators[column] =
                group.mul(&self.generators[column], &group.pow_big(&self.generators[other], &multiple));
            let minus = modulus - multiple;
            for relation in &mut self.relations {
                relation[other] = (&relation[other] + &minus * &relation[column]) % modulus;
            }
            for at in 0..self.functionals.len() {
                self.functionals[other][at] =
                    (&self.functionals[other][at] + &minus * &self.functionals[column][at]) % modulus;
            }
        }
        self.relations.iter_mut().for_each(|relation| relation[column].set_zero());
        Ok(())
    }
}
