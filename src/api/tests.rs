//! One suite, run on every kind of group.

use std::collections::HashSet;

use crate::*;

fn group(text: &str) -> Group {
    parse_group(text).unwrap()
}

/// S4 from each builder, and from text.
fn copies_of_s4() -> Vec<Group> {
    let ctx = &Context::new();
    let permutations = permutation_group(&[vec![1, 2, 3, 0], vec![1, 0]], ctx).unwrap();
    let mut all: Vec<Element> = permutations.elements(ctx).unwrap().collect();
    all.rotate_left(5);
    let place = |x: Element| all.iter().position(|y| *y == x).unwrap() as u32;
    let rows: Vec<Vec<u32>> = all.iter().map(|x| all.iter().map(|y| place(x * y)).collect()).collect();
    let rotations = [[[0, -1, 0], [1, 0, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]];
    let relations = [
        Relation::Conjugate(1, 0, vec![(1, -1)]),
        Relation::Conjugate(2, 0, vec![(3, 1)]),
        Relation::Conjugate(3, 0, vec![(2, 1)]),
        Relation::Conjugate(2, 1, vec![(3, 1)]),
        Relation::Commutator(3, 1, vec![(2, 1)]),
    ];
    vec![
        table_group(&rows, ctx).unwrap(),
        matrix_group(Scalars::Integers, &rotations, ctx).unwrap(),
        matrix_group(Scalars::Modulo(9), &rotations, ctx).unwrap(),
        matrix_group(Scalars::Field(5), &rotations, ctx).unwrap(),
        pc_group(&[2, 3, 2, 2], &relations, ctx).unwrap(),
        transitive_group(6, 7, ctx).unwrap(),
        small_group(24, 12, ctx).unwrap(),
        group("< a, b | a^2, b^3, (ab)^4 >"),
        permutations,
    ]
}

/// With groups that are too large to list.
fn samples() -> Vec<Group> {
    let large = ["S4 x S4 x S4 x S4 x S4 x C7", "SmallGroup(96,64) x SmallGroup(1176,20) x C3^9", "C1", "SL(2,5) x C7"];
    copies_of_s4().into_iter().chain(large.map(group)).collect()
}

fn mapping(a: &Group, b: &Group) -> Mapping {
    match compare(a, b, &Options::default(), &Context::new()).verdict {
        Verdict::Isomorphic(mapping, _) => mapping,
        other => panic!("{other:?}"),
    }
}

fn cause<T: std::fmt::Debug>(result: Result<T, Refusal>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn every_builder_gives_the_group_that_was_meant() {
    let ctx = &Context::new();
    let number = |group: Result<Group, Refusal>| library_number(&group.unwrap(), ctx).unwrap().unwrap().to_string();
    copies_of_s4().into_iter().for_each(|s4| assert_eq!(number(Ok(s4)), "SmallGroup(24,12)"));
    assert_eq!(number(matrix_group(Scalars::Field(4), &[[[2, 0], [0, 3]], [[1, 1], [1, 0]]], ctx)), "SmallGroup(60,5)");
    assert_eq!(number(pc_group(&[2, 4], &[Relation::Conjugate(1, 0, vec![(1, 3)])], ctx)), "SmallGroup(8,3)");
    assert_eq!(number(permutation_group(&[[0; 0]; 0], ctx)), "SmallGroup(1,1)");
    assert_eq!(number(pc_group(&[], &[], ctx)), "SmallGroup(1,1)");
    assert_eq!([256, 512].map(small_group_count), [Some(56_092), None]);
}

#[test]
fn data_that_is_no_group_is_refused_with_the_cause() {
    let ctx = &Context::new();
    let power = |word| [Relation::Power(0, word)];
    let refusals = [
        (permutation_group(&[[1, 1]], ctx), "once"),
        (permutation_group(&[[0, 7]], ctx), "once"),
        (table_group(&[[0; 0]; 0], ctx), "one row"),
        (table_group(&[[0, 1], [1, 2]], ctx), "row 1"),
        (table_group(&[[0, 1], [1, 1]], ctx), "twice"),
        (matrix_group(Scalars::Field(6), &[[[1]]], ctx), "no field"),
        (matrix_group(Scalars::Modulo(0), &[[[1]]], ctx), "0 elements"),
        (matrix_group(Scalars::Field(4), &[[[4]]], ctx), "0 to 3"),
        (matrix_group(Scalars::Modulo(4), &[[[2]]], ctx), "singular"),
        (matrix_group(Scalars::Field(3), &[[[1, 0]]], ctx), "square"),
        (matrix_group(Scalars::Integers, &[[[1, 1], [0, 1]]], ctx), "infinite"),
        (pc_group(&[1], &[], ctx), "relative order"),
        (pc_group(&[4, 2], &power(vec![(2, 1)]), ctx), "only use"),
        (pc_group(&[2, 2], &[power(vec![]), power(vec![(1, 1)])].concat(), ctx), "same left side"),
        (pc_group(&[3, 3], &[Relation::Conjugate(1, 0, vec![(1, 2)])], ctx), "not consistent"),
        (small_group(8, 6, ctx), "1 to 5"),
    ];
    for (refusal, expected) in refusals {
        let cause = cause(refusal.map(|group| group.order()));
        assert!(cause.contains(expected), "{cause}");
    }
    ctx.cancel();
    assert_eq!(table_group(&[[0]], ctx).err(), Some(Refusal::Stopped(Stop::Cancelled)));
}

#[test]
fn elements_obey_the_laws_and_come_back_from_their_data() {
    for g in samples() {
        let random: Vec<Element> = g.random_elements(&Context::new()).take(12).collect();
        for [x, y, z] in random.as_chunks().0 {
            assert_eq!((x * y) * z, x * (y * z));
            assert_eq!([x * x.inv(), x.pow(3) * x.pow(-3)], [g.one(), g.one()]);
            assert_eq!(x.comm(y), Ok(x.inv() * y.inv() * x * y));
            let order = i64::try_from(x.order()).unwrap();
            assert_eq!((1..).find(|&e| x.pow(e).is_one()), Some(order));
            let word = |exponents: &[u64]| g.word(&exponents.iter().map(|&e| e as i64).enumerate().collect::<Vec<_>>());
            let again = [
                Some(g.element(&x.to_string())),
                x.as_permutation().map(|images| g.permutation(images)),
                x.as_matrix().map(|rows| g.matrix(&rows)),
                x.as_exponents().map(word),
                x.as_row().map(|row| g.row(row)),
            ];
            again.into_iter().flatten().for_each(|again| assert_eq!(again.as_ref(), Ok(x)));
        }
    }
    for s4 in copies_of_s4() {
        assert_eq!(s4.random_elements(&Context::new()).take(400).collect::<HashSet<_>>().len(), 24);
    }
}

#[test]
fn permutations_and_matrices_move_between_groups_and_other_elements_do_not() {
    let (s5, a4) = (group("S5"), group("Group((1,2,3),(2,3,4))"));
    let (odd, even) = (s5.element("(1,2)").unwrap(), s5.element("(1,2)(3,4)").unwrap());
    assert_eq!([a4.contains(&odd), a4.contains(&even), s5.contains(&a4.gens()[0])], [false, true, true]);
    assert_eq!((&a4.gens()[0] * &odd), s5.element("(2,3)").unwrap());
    assert!(a4.permutation(&[1, 0, 3, 2, 4, 5]).is_ok() && a4.permutation(&[1, 0, 3, 2, 5, 4]).is_err());
    let (general, special) = (group("GL(2,3)"), group("SL(2,3)"));
    assert_eq!(general.elements(&Context::new()).unwrap().filter(|x| special.contains(x)).count(), 24);
    assert!(!group("GL(2,5)").contains(&general.one()) && !group("GL(3,3)").contains(&general.one()));
    let [a, b] = [group("SmallGroup(8,3)"), group("SmallGroup(8,4)")];
    assert!(cause(a.one().try_mul(&b.one())).contains("another group"));
    assert_ne!(a.one(), b.one());
}

#[test]
fn mappings_compose_and_invert_between_all_kinds() {
    let (ctx, copies) = (&Context::new(), copies_of_s4());
    for (a, b) in copies.iter().zip(copies.iter().cycle().skip(2)) {
        let map: Homomorphism = mapping(a, b).into();
        assert_eq!(map.compose(&map.inv(ctx).unwrap(), ctx), hom(a, a, &a.gens(), ctx));
        let image = |x: &Element| map.apply(x).unwrap();
        let random: Vec<Element> = a.random_elements(ctx).take(10).collect();
        random.windows(2).for_each(|pair| assert_eq!(image(&(&pair[0] * &pair[1])), image(&pair[0]) * image(&pair[1])));
        assert_eq!(*verify(a, b, &map.generator_images(), ctx).unwrap(), map);
        assert!(cause(verify(a, b, &vec![b.one(); a.gens().len()], ctx)).contains("not onto"));
        assert!(cause(hom(a, b, &[], ctx)).contains("one image"));
    }
}

#[test]
fn the_maps_from_s4_to_s3_have_the_right_kernels_and_images() {
    let (ctx, s3) = (&Context::new(), group("S3"));
    let targets: Vec<Element> = s3.elements(ctx).unwrap().collect();
    for s4 in copies_of_s4() {
        let length = s4.gens().len() as u32;
        let images = |code: usize| (0..length).map(|at| targets[code / 6usize.pow(at) % 6].clone()).collect::<Vec<_>>();
        let mut kernels = Vec::new();
        for map in (0..6usize.pow(length)).filter_map(|code| hom(&s4, &s3, &images(code), ctx).ok()) {
            let (kernel, image) = (map.kernel(ctx).unwrap(), map.image(ctx).unwrap());
            assert!(s4.elements(ctx).unwrap().all(|x| kernel.contains(&x) == map.apply(&x).unwrap().is_one()));
            for y in &targets {
                let back = map.preimage(y, ctx).unwrap().map(|x| map.apply(&x).unwrap());
                assert_eq!(back.as_ref(), image.contains(y).then_some(y));
            }
            assert_eq!(map.is_surjective(ctx), Ok(image.order() == s3.order()));
            assert!(kernel.is_normal() && !map.is_injective(ctx).unwrap() && map.inv(ctx).is_err());
            kernels.push(u8::try_from(kernel.order()).unwrap());
        }
        kernels.sort_unstable();
        assert_eq!(kernels, [4, 4, 4, 4, 4, 4, 12, 12, 12, 24]);
    }
}

#[test]
fn the_towers_are_subgroups_that_embed() {
    let ctx = &Context::new();
    for g in samples() {
        let towers = Towers::of(&g, ctx).unwrap();
        let mut normal = [towers.derived_series(ctx).unwrap(), towers.socle_tower(ctx).unwrap()].concat();
        normal.extend([Towers::centre, Towers::fitting, Towers::frattini].map(|part| part(&towers, ctx).unwrap()));
        normal.extend(towers.sylow_tower(ctx).unwrap().into_iter().flatten().map(|(_, step)| step));
        let mut others: Vec<Subgroup> = towers.sylow_subgroups(ctx).unwrap().into_iter().map(|(_, it)| it).collect();
        assert_eq!(others.iter().map(Subgroup::order).product::<BigUint>(), g.order());
        for hall in towers.hall_decompositions(ctx).unwrap() {
            assert_eq!(hall.normal.order() * hall.complement.order(), g.order());
            normal.push(hall.normal);
            others.push(hall.complement);
        }
        assert!(normal.iter().all(Subgroup::is_normal));
        for subgroup in normal.iter().chain(&others) {
            let embedding = subgroup.embedding(ctx).unwrap();
            assert_eq!(hom(embedding.domain(), &g, &embedding.generator_images(), ctx).as_ref(), Ok(&embedding));
            assert_eq!((embedding.domain().order(), &embedding.image(ctx).unwrap()), (subgroup.order(), subgroup));
        }
    }
    let towers = Towers::of(&group("S4"), ctx).unwrap();
    assert!(towers.socle_tower(ctx).unwrap().iter().map(Subgroup::order).eq([4u8, 12, 24].map(BigUint::from)));
    assert!(!towers.sylow_subgroups(ctx).unwrap()[0].1.is_normal());
}

#[test]
fn the_generators_of_aut_reach_every_automorphism() {
    let ctx = &Context::new();
    for (g, order, inner) in copies_of_s4().into_iter().map(|s4| (s4, 24, 24)).chain([(group("Q8 x C3"), 48, 4)]) {
        let aut = automorphism_group(&g, ctx).unwrap();
        let count = |generators: &[Mapping]| {
            let (mut all, mut next) = (vec![hom(&g, &g, &g.gens(), ctx).unwrap()], 0);
            while let Some(map) = all.get(next).cloned() {
                for product in generators.iter().map(|generator| map.compose(generator, ctx).unwrap()) {
                    all.extend((!all.contains(&product)).then_some(product));
                }
                next += 1;
            }
            all.len()
        };
        assert_eq!([count(aut.gens()), count(aut.inner_gens())], [order, inner]);
        assert_eq!(
            [aut.order(), aut.as_group(ctx).unwrap().order(), aut.inner_order()],
            [order, order, inner].map(Into::into)
        );
    }
}

#[test]
fn copies_have_one_canonical_form_and_one_class() {
    let (ctx, mut classifier) = (&Context::new(), Classifier::new());
    let table = |g: &Group| write(canonical_form(g, ctx).unwrap().codomain(), OutputFormat::Table, ctx).unwrap();
    let tables: HashSet<String> = copies_of_s4().iter().map(table).collect();
    assert!(tables.len() == 1 && !tables.contains(&table(&group("SL(2,3)"))));
    copies_of_s4().iter().for_each(|s4| assert_eq!(classifier.class_of(s4, ctx), Ok(1)));
    let classes = ["C2^30", "C4 x C2^28", "C2^15 x C2^15"].map(|name| classifier.class_of(&group(name), ctx).unwrap());
    assert_eq!((classes, classifier.class_count()), ([2, 3, 2], 3));
}

#[test]
fn the_public_types_can_cross_threads() {
    fn shared<T: Send + Sync>(_: &T) {}
    let (s3, ctx) = (group("S3"), Context::new());
    let towers = Towers::of(&s3, &ctx).unwrap();
    shared(&(s3.one(), mapping(&s3, &s3), towers.centre(&ctx), Classifier::new()));
    assert_eq!(std::thread::spawn(move || towers.structure().order()).join().unwrap(), s3.order());
}
