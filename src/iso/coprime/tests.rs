//! `abelian`, `most-orders` and `normal-hall` against `refine`, and on groups that cannot be listed.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::group::solvable::tests::{affine, diagonal, disguised, form};
use crate::group::{Group, Listing, PcGroup, pc::PcRelation};
use crate::iso::{Algorithm, Options, Verdict, compare};
use crate::math::{Field, Matrix};
use crate::run::{Context, Random};
use crate::structure::listed::tests::{
    direct_product, linear_group, random_groups, regenerated, special_linear, symmetric,
};

const NAMES: [&str; 3] = ["abelian", "most-orders", "normal-hall"];

fn verdict(name: &str, a: &Group, b: &Group) -> Verdict {
    compare(a, b, &Options::new(Algorithm::named(name).unwrap()), &Context::new()).verdict
}

#[track_caller]
fn assert_decides(name: &str, a: &Group, b: &Group, expected: bool) {
    let verdict = verdict(name, a, b);
    assert_eq!(verdict.decided(), Some(expected), "{name} at order {}: {}", a.order(), verdict.reason());
}

fn hidden(group: &Group, rng: &mut Random) -> Group {
    disguised(form(group).group(), rng)
}

fn as_table(group: &Group) -> Group {
    Group::from_listed(Listing::new(group, &Context::new()).unwrap().listed().clone())
}

/// Z_p^n ⋊ Z_q^k, where the rows of a generating matrix give the characters.
fn code_group(p: u64, q: u64, rows: &[Vec<u64>]) -> Group {
    affine(&vec![q; rows.len()], &[rows.iter().map(|row| diagonal(p, q, row)).collect()])
}

fn block_diagonal(blocks: &[Matrix]) -> Matrix {
    let size = blocks[0].width();
    let mut matrix = Matrix::zero(blocks[0].field(), size * blocks.len(), size * blocks.len());
    for (at, block) in blocks.iter().enumerate() {
        matrix.set_block(at * size, at * size, block);
    }
    matrix
}

/// The same with an irreducible matrix of order q in place of a root of unity.
fn block_code_group(root: &Matrix, q: u64, rows: &[Vec<u64>]) -> Group {
    let matrix = |row: &Vec<u64>| block_diagonal(&row.iter().map(|&e| root.pow(e)).collect::<Vec<_>>());
    affine(&vec![q; rows.len()], &[rows.iter().map(matrix).collect()])
}

#[test]
fn they_agree_with_refine_wherever_they_apply() {
    let (ctx, mut answered) = (Context::new(), [0; 3]);
    let mut rng = ctx.rng(1);
    let mut groups = random_groups(150, 1500, &mut rng);
    groups.sort_by_key(Group::order);
    for (a, next) in groups.iter().zip(&groups[1..]) {
        for b in [as_table(&regenerated(a, &mut rng)), next.clone()].iter().filter(|b| b.order() == a.order()) {
            let expected = verdict("refine", a, b).decided().unwrap();
            for (name, count) in NAMES.into_iter().zip(&mut answered) {
                if Algorithm::named(name).unwrap().applies_to_pair(a, b, &ctx).unwrap().is_ok() {
                    assert_decides(name, a, b, expected);
                    assert_decides(name, b, a, expected);
                    *count += 1;
                } else {
                    assert!(matches!(verdict(name, a, b), Verdict::NotApplicable(_)));
                }
            }
        }
    }
    assert!(answered.iter().all(|&count| count > 50), "{answered:?}");
}

#[test]
fn random_codes_agree_with_refine() {
    let mut rng = Context::new().rng(2);
    let of_order_seven = Matrix::from_rows(Field::new(2), 3, [[0, 1, 0], [0, 0, 1], [1, 1, 0]]);
    let mut outcomes = [0; 2];
    for round in 0..60 {
        let mut rows = |q, k, n| (0..k).map(|_| (0..n).map(|_| rng.random_range(0..q)).collect()).collect::<Vec<_>>();
        let [a, b] = [(); 2].map(|()| match round % 3 {
            0 => code_group(3, 2, &rows(2, 2, 4)),
            1 => code_group(7, 3, &rows(3, 2, 2)),
            _ => block_code_group(&of_order_seven, 7, &rows(7, 1, 3)),
        });
        let expected = verdict("refine", &a, &b).decided().unwrap();
        assert_decides("normal-hall", &a, &hidden(&b, &mut rng), expected);
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn the_two_doubly_even_codes_of_length_16_are_told_apart() {
    // The doubly even code d_n⁺, placed at `start`.
    let d_plus = |n: usize, start: usize| -> Vec<Vec<u64>> {
        let word = |ones: Vec<usize>| (0..16).map(|i| u64::from(ones.iter().any(|one| one + start == i))).collect();
        (0..n / 2 - 1).map(|i| word((2 * i..2 * i + 4).collect())).chain([word((0..n).step_by(2).collect())]).collect()
    };
    let (d16, e8e8) = (code_group(3, 2, &d_plus(16, 0)), code_group(3, 2, &[d_plus(8, 0), d_plus(8, 8)].concat()));
    assert_decides("normal-hall", &d16, &e8e8, false);
    assert_decides("normal-hall", &e8e8, &hidden(&e8e8, &mut Context::new().rng(3)), true);
}

#[test]
fn long_codes_and_large_fields_take_few_choices() {
    let mut rng = Context::new().rng(8);
    for (p, q, k, n) in [(3, 2, 12, 26), (11, 5, 7, 14), (2027, 1013, 7, 14)] {
        let columns: Vec<Vec<u64>> = (0..n).map(|_| (0..k).map(|_| rng.random_range(0..q)).collect()).collect();
        let mut shuffled = columns.clone();
        shuffled.shuffle(&mut rng);
        let rows =
            |columns: &[Vec<u64>]| (0..k).map(|i| columns.iter().map(|column| column[i]).collect()).collect::<Vec<_>>();
        let (a, b) = (code_group(p, q, &rows(&columns)), code_group(p, q, &rows(&shuffled)));
        let outcome = compare(&a, &b, &Options::new(Algorithm::named("normal-hall").unwrap()), &Context::new());
        assert_eq!(outcome.verdict.decided(), Some(true));
        assert!(outcome.counters().iter().all(|&(name, count)| name != "nodes" || count < 100));
    }
}

#[test]
fn large_primes_are_never_looped_over() {
    let mut rng = Context::new().rng(4);
    let (p, q) = (2_000_303, 1_000_151);
    let line = |exponents: &[u64]| code_group(p, q, &[exponents.to_vec()]);
    assert_decides("normal-hall", &line(&[1, 2, 5]), &line(&[35, 7, 14]), true);
    assert_decides("normal-hall", &line(&[1, 2, 5]), &line(&[1, 2, 6]), false);

    // Here 101 divides p + 1, so the irreducible components are planes.
    let field = Field::new(1009);
    let companion = |trace| Matrix::from_rows(field, 2, [[0, 1], [field.neg(1), trace]]);
    let root = (3..1000).map(companion).find(|matrix| matrix.pow(101).is_identity()).unwrap();
    let planes = |exponents: &[u64]| block_code_group(&root, 101, &[exponents.to_vec()]);
    assert_decides("normal-hall", &planes(&[1, 2]), &hidden(&planes(&[101 - 6, 3]), &mut rng), true);
    assert_decides("normal-hall", &planes(&[1, 2]), &planes(&[1, 3]), false);

    let dihedral = affine(&[2, 3], &[vec![diagonal(p, 2, &[1]), diagonal(p, 2, &[0])]]);
    assert_decides("most-orders", &hidden(&dihedral, &mut rng), &hidden(&dihedral, &mut rng), true);
}

#[test]
fn intertwiners_lift_to_groups_that_are_not_elementary() {
    let mut rng = Context::new().rng(5);
    let rotation = |m| linear_group(m, &[[[0, 1], [m - 1, m - 1]]], true);
    let quaternion = linear_group(27, &[[[0, 1], [26, 0]], [[1, 5], [5, 26]]], true);
    for group in [rotation(8), direct_product(&rotation(4), &rotation(2)), quaternion] {
        assert_decides("normal-hall", &hidden(&group, &mut rng), &regenerated(&group, &mut rng), true);
    }
}

#[test]
fn complements_need_not_be_solvable() {
    let mut rng = Context::new().rng(6);
    let plane = linear_group(11, &[[[0, 1], [10, 0]], [[0, 2], [5, 1]]], true);
    let with_cyclic = |group: &Group| direct_product(group, &linear_group(49 * 13, &[[[48]]], true));
    let (a, b) = (with_cyclic(&special_linear(5)), with_cyclic(&symmetric(5)));
    for name in ["most-orders", "normal-hall"] {
        assert_decides(name, &a, &regenerated(&a, &mut rng), true);
        assert_decides(name, &a, &b, false);
    }
    assert_eq!(plane.order(), (121u32 * 120).into());
    assert_decides("normal-hall", &as_table(&plane), &regenerated(&plane, &mut rng), true);
}

#[test]
fn abelian_groups_may_outgrow_machine_words() {
    let mut rng = Context::new().rng(7);
    let mut abelian = |exponents: &[usize]| {
        let mut factors: Vec<usize> = exponents.iter().enumerate().flat_map(|(i, &e)| vec![i; e]).collect();
        factors.shuffle(&mut rng);
        let next = |i: usize| (i + 1..factors.len()).find(|&j| factors[j] == factors[i]);
        let powers: Vec<_> =
            (0..factors.len()).filter_map(|i| Some(PcRelation::Power { i, word: vec![(next(i)?, 2)] })).collect();
        Group::from_polycyclic(PcGroup::new(vec![1009; factors.len()], &powers, &Context::new()).unwrap().unwrap())
    };
    assert_decides("abelian", &abelian(&[9, 3, 3, 1]), &abelian(&[3, 1, 9, 3]), true);
    assert_decides("abelian", &abelian(&[9, 3, 3, 1]), &abelian(&[9, 4, 2, 1]), false);
}
