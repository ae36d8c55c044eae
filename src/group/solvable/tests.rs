//! Groups for tests of the generated size, and the properties of [`SolvableForm`].

use rand::RngExt;

use super::*;
use crate::group::pc::PcRelation;
use crate::group::{Element, Listing, Perm, PermGroup};
use crate::math::{Field, Matrix};
use crate::run::Random;

/// From cycles on points counted from 1.
pub(crate) fn permutation_group(generators: &[&[&[u32]]]) -> Group {
    let cycles = |x: &[&[u32]]| x.iter().map(|cycle| cycle.iter().map(|point| point - 1).collect()).collect::<Vec<_>>();
    let generators = generators.iter().map(|x| Perm::from_cycles(0, &cycles(x)).unwrap()).collect();
    Group::from_permutations(PermGroup::new(0, generators, &Context::new()).unwrap())
}

pub(crate) fn random_exponents(orders: &[u64], rng: &mut Random) -> Exponents {
    orders.iter().map(|&p| rng.random_range(0..p)).collect()
}

/// The same group on a random polycyclic sequence of a random composition series.
pub(crate) fn disguised(group: &Solvable, rng: &mut Random) -> Group {
    crate::format::disguise(&group.to_group(), rng.random(), &Context::new()).unwrap()
}

/// An abelian group of square-free exponent acting on vector spaces: each space has one matrix for each order in `top`.
pub(crate) fn affine(top: &[u64], spaces: &[Vec<Matrix>]) -> Group {
    let (mut orders, mut relations) = (top.to_vec(), Vec::new());
    for matrices in spaces {
        let first = orders.len();
        orders.extend(std::iter::repeat_n(matrices[0].field().prime(), matrices[0].width()));
        for (i, matrix) in matrices.iter().enumerate() {
            let word = |row: &[u64]| (first..).zip(row.iter().map(|&e| e as i64)).collect();
            relations.extend((first..).zip(matrix.rows()).map(|(j, row)| PcRelation::Conjugate {
                j,
                i,
                word: word(&row),
            }));
        }
    }
    Group::from_polycyclic(PcGroup::new(orders, &relations, &Context::new()).unwrap().unwrap())
}

/// A diagonal matrix, with the powers `exponents` of an element of order `order` in F_p.
pub(crate) fn diagonal(prime: u64, order: u64, exponents: &[u64]) -> Matrix {
    let root = |x| crate::math::pow_mod(x, (prime - 1) / order, prime);
    let root = (2..prime).map(root).find(|&root| root != 1).unwrap_or(1);
    let mut matrix = Matrix::identity(Field::new(prime), exponents.len());
    exponents.iter().enumerate().for_each(|(i, &e)| matrix.set(i, i, crate::math::pow_mod(root, e, prime)));
    matrix
}

pub(crate) fn form(group: &Group) -> SolvableForm {
    SolvableForm::new(group, &Context::new()).unwrap().unwrap()
}

/// (S4 wr C2) × (C7 ⋊ C3), glued along the factors of order 3.
fn tangled() -> Group {
    permutation_group(&[
        &[&[1, 2, 3, 4]],
        &[&[1, 2, 3], &[10, 11, 13], &[12, 15, 14]],
        &[&[1, 5], &[2, 6], &[3, 7], &[4, 8]],
        &[&[9, 10, 11, 12, 13, 14, 15]],
    ])
}

pub(crate) fn large_primes() -> Group {
    let (p, q) = (12_198_421, 22_697);
    let on_plane = vec![diagonal(p, 2, &[0, 1]), diagonal(p, 401, &[1, 7]), diagonal(p, 1, &[0, 0])];
    affine(&[2, 401, 2837], &[on_plane, vec![diagonal(q, 2, &[1]), diagonal(q, 1, &[0]), diagonal(q, 2837, &[5])]])
}

#[test]
fn forms_are_isomorphisms_that_show_a_normal_series_and_a_sylow_basis() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    let listing = Listing::new(&tangled(), &ctx).unwrap();
    let table = Group::from_listed(listing.listed().clone());
    let hidden = [tangled(), large_primes()].map(|group| disguised(form(&group).group(), &mut rng));
    for source in [tangled(), table, large_primes(), permutation_group(&[])].into_iter().chain(hidden) {
        let form = form(&source);
        let group = form.group();
        assert_eq!(group.order(), *source.factored_order());
        for _ in 0..20 {
            let [x, y] = [(); 2].map(|()| random_exponents(group.relative_orders(), &mut rng));
            assert_eq!(form.exponents(&source.mul(&form.element(&x), &form.element(&y))), group.mul(&x, &y));
        }
        for left_out in group.order().primes() {
            let hall = group.subgroup(group.hall(|p| p != left_out).generators(), &ctx).unwrap();
            assert_eq!(hall.order(), group.order().part(|p| p != left_out));
        }
        for layer in group.layers.iter() {
            let tail = group.normal_closure(group.generators().split_off(layer.start), &ctx).unwrap();
            assert_eq!(tail.len(), group.len() - layer.start);
        }
    }
}

#[test]
fn only_solvable_subgroups_have_a_form() {
    let ctx = Context::new();
    let s5 = permutation_group(&[&[&[1, 2, 3, 4, 5]], &[&[2, 3, 5, 4]], &[&[1, 2]]]);
    assert!(SolvableForm::new(&s5, &ctx).unwrap().is_none());
    let frobenius = SolvableForm::of_subgroup(&s5, &s5.generators()[..2], &ctx).unwrap().unwrap();
    assert_eq!(frobenius.group().order(), Factored::of(20));
    assert_eq!(frobenius.try_exponents(&s5.generators()[2]), None);
}

#[test]
fn complements_exist_exactly_when_the_extension_splits() {
    let ctx = Context::new();
    let complement_order = |source: &Group, normal: &Element| {
        let form = form(source);
        let normal = form.group().normal_closure([form.exponents(normal)], &ctx).unwrap();
        let generators = form.group().complement(&normal, &ctx).unwrap()?;
        Some(form.group().subgroup(generators, &ctx).unwrap().order().to_string())
    };
    let s4 = permutation_group(&[&[&[1, 2], &[3, 4]], &[&[1, 2, 3, 4]], &[&[1, 2, 3]]]);
    assert_eq!(complement_order(&s4, &s4.generators()[0]).as_deref(), Some("6"));
    let d8 = permutation_group(&[&[&[1, 3], &[2, 4]], &[&[1, 2, 3, 4]], &[&[1, 3]]]);
    assert_eq!(complement_order(&d8, &d8.generators()[0]), None);
}

#[test]
fn quotient_maps_are_homomorphisms() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    let group = form(&tangled()).group().clone();
    let kernel = group.derived_subgroup(&group.derived_subgroup(&group.whole(), &ctx).unwrap(), &ctx).unwrap();
    let quotient = group.quotient(&kernel, &ctx).unwrap();
    assert_eq!(quotient.group().order().times(&kernel.order()), group.order());
    for _ in 0..20 {
        let [x, y] = [(); 2].map(|()| random_exponents(group.relative_orders(), &mut rng));
        assert_eq!(quotient.image(&group.mul(&x, &y)), quotient.group().mul(&quotient.image(&x), &quotient.image(&y)));
    }
}
