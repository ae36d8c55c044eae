//! Groups of class 2, against `refine` where they can be listed and against formulas where they cannot.

use num_bigint::BigUint;
use rand::RngExt;

use crate::group::pc::PcRelation;
use crate::group::{Group, PcGroup};
use crate::iso::{Options, automorphisms, compare, lift, refine};
use crate::math::{Field, Matrix, general_linear_order};
use crate::run::{Context, Random};

/// The commutator forms, and the p-th power of each generator as a row.
#[derive(Clone)]
struct ClassTwo {
    grams: Vec<Matrix>,
    powers: Matrix,
}

impl ClassTwo {
    /// Each entry is set with probability `density`. Sparse groups have many automorphisms.
    fn random(prime: u64, generators: usize, centre: usize, density: f64, has_powers: bool, rng: &mut Random) -> Self {
        let field = Field::new(prime);
        let mut entry = |is_free: bool| if is_free && rng.random_bool(density) { field.random(rng) } else { 0 };
        let lower: Vec<Matrix> =
            (0..centre).map(|_| Matrix::from_fn(field, generators, generators, |j, i| entry(i < j))).collect();
        let powers = Matrix::from_fn(field, generators, centre, |_, _| entry(has_powers));
        Self { grams: lower.iter().map(|lower| lower - &lower.transpose()).collect(), powers }
    }

    /// One form, with `planes` hyperbolic planes.
    fn extraspecial(prime: u64, planes: usize) -> Self {
        let field = Field::new(prime);
        let lower = Matrix::from_fn(field, 2 * planes, 2 * planes, |j, i| u64::from(j == i + 1 && i % 2 == 0));
        Self { grams: vec![&lower - &lower.transpose()], powers: Matrix::zero(field, 2 * planes, 1) }
    }

    fn group(&self) -> Group {
        let (generators, field) = (self.powers.height(), self.powers.field());
        let word = |entries: Vec<u64>| {
            (generators..).zip(entries).filter(|&(_, e)| e != 0).map(|(k, e)| (k, e as i64)).collect()
        };
        let mut relations = Vec::new();
        for j in 0..generators {
            relations.push(PcRelation::Power { i: j, word: word(self.powers.row(j)) });
            relations.extend((0..j).map(|i| PcRelation::Commutator {
                j,
                i,
                word: word(self.grams.iter().map(|gram| gram.get(j, i)).collect()),
            }));
        }
        let orders = vec![field.prime(); generators + self.grams.len()];
        Group::from_polycyclic(PcGroup::new(orders, &relations, &Context::new()).unwrap().unwrap())
    }

    /// The same group on random bases.
    fn disguised(&self, rng: &mut Random) -> Self {
        let field = self.powers.field();
        let mut basis = |size| {
            std::iter::repeat_with(|| Matrix::random(field, size, size, rng)).find(Matrix::is_invertible).unwrap()
        };
        let (top, centre) = (basis(self.powers.height()), basis(self.grams.len()));
        let forms = self
            .grams
            .iter()
            .enumerate()
            .map(|(k, gram)| super::Form { gram: gram.clone(), power: self.powers.select_columns(&[k]) });
        let powers = forms.map(|form| form.powers_of(&top)).reduce(|left, right| left.beside(&right)).unwrap();
        let grams =
            centre.rows().map(|row| &(&top * &Matrix::combination(&self.grams, &row)) * &top.transpose()).collect();
        Self { grams, powers: &powers * &centre.transpose() }
    }
}

fn decide(a: &ClassTwo, b: &ClassTwo, algorithm: &'static crate::iso::Algorithm) -> Option<bool> {
    compare(&a.group(), &b.group(), &Options::new(algorithm), &Context::new()).verdict.decided()
}

#[test]
fn small_groups_agree_with_refine() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    for (prime, generators, centre) in
        [(2, 5, 2), (2, 6, 3), (2, 4, 6), (3, 4, 2), (3, 5, 2), (3, 3, 3), (3, 4, 3), (5, 3, 2)]
    {
        let mut last: Option<ClassTwo> = None;
        for round in 0..8 {
            let forms = ClassTwo::random(prime, generators, centre, [0.4, 1.0][round % 2], round >= 4, &mut rng);
            let found = automorphisms(&forms.group(), &ctx).unwrap();
            assert_eq!(found.order, refine::automorphism_count(&forms.group(), &ctx).unwrap());
            assert_eq!(decide(&forms, &forms.disguised(&mut rng), &lift::P_ALGORITHM), Some(true));
            if let Some(last) = last.replace(forms.clone()) {
                assert_eq!(decide(&last, &forms, &lift::P_ALGORITHM), decide(&last, &forms, &refine::ALGORITHM));
            }
        }
    }
}

#[test]
fn large_groups_match_their_disguises_and_keep_their_automorphisms() {
    let ctx = Context::new();
    let mut rng = ctx.rng(1);
    for (prime, generators, centre, has_powers) in
        [(2, 11, 7, true), (3, 13, 2, false), (5, 12, 2, true), (7, 5, 8, false), (31, 6, 3, false), (101, 6, 2, false)]
    {
        let forms = ClassTwo::random(prime, generators, centre, 1.0, has_powers, &mut rng);
        let copy = forms.disguised(&mut rng);
        assert_eq!(decide(&forms, &copy, &lift::P_ALGORITHM), Some(true));
        let [own, of_copy] = [forms, copy].map(|forms| crate::iso::automorphism_count(&forms.group(), &ctx).unwrap());
        assert_eq!(own, of_copy);
    }
}

#[test]
fn extraspecial_groups_have_their_classical_groups() {
    let ctx = Context::new();
    let count = |forms: &ClassTwo| crate::iso::automorphism_count(&forms.group(), &ctx).unwrap();
    let even_powers = |q: u32, n: u32| (1..=n).map(|i| BigUint::from(q).pow(2 * i) - 1u8).product::<BigUint>();
    let power = |q: u32, exponent: u32| BigUint::from(q).pow(exponent);
    assert_eq!(count(&ClassTwo::extraspecial(7, 6)), power(7, 12) * 6u8 * power(7, 36) * even_powers(7, 6));

    let (plus, mut minus) = (ClassTwo::extraspecial(2, 5), ClassTwo::extraspecial(2, 5));
    (0..2).for_each(|i| minus.powers.set(i, 0, 1));
    assert_eq!(count(&plus), power(2, 10) * 2u8 * power(2, 20) * 31u8 * even_powers(2, 4));
    assert_eq!(count(&minus), power(2, 10) * 2u8 * power(2, 20) * 33u8 * even_powers(2, 4));
    assert_eq!(decide(&plus, &minus, &lift::P_ALGORITHM), Some(false));

    // Two generators with one relation: the general linear group acts on the first layer.
    assert_eq!(
        count(&ClassTwo::extraspecial(10_007, 1)),
        power(10_007, 2) * general_linear_order(&10_007u32.into(), 2)
    );
}
