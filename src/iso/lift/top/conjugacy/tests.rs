use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::group::Orbit;
use crate::group::perm::tests::{named, random_generators};
use crate::run::Random;

fn elements(group: &PermGroup) -> Orbit<Perm> {
    Orbit::new([group.identity()], group.generators(), Perm::then, &Context::new()).unwrap()
}

/// For each kind, its outer automorphism group and the number of its slots.
fn frame_of(kinds: &[(&str, usize)]) -> Frame {
    let mut frame = Frame::default();
    for (kind, &(name, count)) in kinds.iter().enumerate() {
        let all = elements(&named(name));
        let row = |x: &Perm| all.points().map(|y| all.place(&x.then(y)).unwrap()).collect();
        let products: Vec<Vec<usize>> = all.points().map(row).collect();
        (0..count).for_each(|_| frame.add_slot(kind, &products));
    }
    frame
}

fn random_member(frame: &Frame, is_permuting: bool, rng: &mut Random) -> Perm {
    let mut slots: Vec<usize> = (0..frame.slots().len()).collect();
    let kind = |slot: usize| frame.kinds[frame.slot(slot).start as usize];
    if is_permuting {
        slots.chunk_by_mut(|&a, &b| kind(a) == kind(b)).for_each(|alike| alike.shuffle(rng));
    }
    let mut images = vec![0; frame.degree()];
    for (from, &to) in slots.iter().enumerate() {
        frame.send(&mut images, from, to, rng.random_range(0..frame.slot(to).len()));
    }
    Perm::from_images(images).unwrap()
}

fn conjugates(left: &PermGroup, by: &Perm, right: &PermGroup) -> bool {
    left.generators().iter().all(|x| right.contains(&x.conjugated_by(by)))
}

fn conjugate(group: &PermGroup, by: &Perm) -> PermGroup {
    let generators = group.generators().iter().map(|x| x.conjugated_by(by)).collect();
    PermGroup::new(group.degree(), generators, &Context::new()).unwrap()
}

#[test]
fn the_search_agrees_with_trying_every_element() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    let frames: [&[(&str, usize)]; 6] = [
        &[("S1", 6)],
        &[("S2", 5)],
        &[("A3", 4)],
        &[("S3", 3)],
        &[("S4", 1), ("S2", 2)],
        &[("S2", 2), ("S2", 2), ("Group((1,2),(3,4))", 2)],
    ];
    let mut verdicts = [0, 0];
    for frame in frames.map(frame_of) {
        let generators = (0..12).map(|_| random_member(&frame, true, &mut rng)).collect();
        let whole = PermGroup::new(frame.degree(), generators, &ctx).unwrap();
        let (all, mut earlier) = (elements(&whole), Vec::<PermGroup>::new());
        for _ in 0..20 {
            let group = whole.subgroup(random_generators(&whole, &mut rng), &ctx).unwrap();
            let order = Factored::of(all.points().filter(|by| conjugates(&group, by, &group)).count() as u64);
            let found = normaliser(&frame, &group, &ctx).unwrap();
            let few = [group.generators(), &found.few_generators(&ctx).unwrap()].concat();
            assert!(few.iter().all(|by| conjugates(&group, by, &group)));
            assert_eq!([&found.order, &whole.subgroup(few, &ctx).unwrap().order()], [&order; 2]);
            let thorough = Search { frame: &frame, is_thorough: true, dead_ends: Cell::new(0), ctx: &ctx };
            assert_eq!(thorough.normaliser(thorough.root(&group).unwrap()).unwrap().order, order);

            earlier.push(conjugate(&group, &whole.random_element(&mut rng)));
            for other in earlier.iter().filter(|other| other.order() == group.order()) {
                let found = conjugator(&frame, &group, other, &ctx).unwrap();
                assert_eq!(found.is_some(), all.points().any(|by| conjugates(&group, by, other)));
                assert!(found.iter().all(|by| whole.contains(by) && conjugates(&group, by, other)));
                verdicts[usize::from(found.is_some())] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn codes_of_high_and_low_rate_are_matched() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    for (outer, length, dimension) in [("S2", 30, 15), ("S2", 36, 28), ("A3", 18, 9)] {
        let frame = frame_of(&[(outer, length)]);
        let words = (0..dimension).map(|_| random_member(&frame, false, &mut rng)).collect();
        let code = PermGroup::new(frame.degree(), words, &ctx).unwrap();
        let other = conjugate(&code, &random_member(&frame, true, &mut rng));
        assert!(conjugates(&code, &conjugator(&frame, &code, &other, &ctx).unwrap().unwrap(), &other));
    }
}
