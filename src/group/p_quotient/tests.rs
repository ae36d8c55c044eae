use super::*;
use crate::group::{GroupOps, Refusal, Word};

const A: usize = 0;
const B: usize = 1;

fn word(syllables: &[(usize, i64)]) -> Word {
    syllables.iter().copied().collect()
}

/// The number of generators of the quotient, which is checked to be consistent and to satisfy the relators.
fn length(presentation: &Presentation, options: PQuotientOptions) -> usize {
    let ctx = Context::new();
    let PQuotient { group, definitions, images } = p_quotient(presentation, &options, &ctx).unwrap();
    assert!(
        (0..group.length()).rev().all(|i| group
            .rebased()
            .collector()
            .extends_consistently(i, &Context::new())
            .unwrap())
    );
    assert!(
        presentation
            .defects(&group, &images, &ctx)
            .unwrap()
            .iter()
            .all(|x| crate::group::GroupOps::is_identity(&group, x))
    );
    for (number, &definition) in definitions.iter().enumerate() {
        let value = match definition {
            Definition::Letter(letter) => images[letter].clone(),
            Definition::Power(j) => group.pow(&group.generator(j), options.prime),
            Definition::Commutator(j, i) => group.comm(&group.generator(j), &group.generator(i)),
        };
        assert_eq!(value, group.generator(number));
    }
    group.length()
}

#[test]
fn the_layers_of_a_free_group_follow_witts_formula() {
    let free = Presentation::new(2, Vec::new());
    for prime in [2, 3, 1_000_003] {
        let lengths = [0, 1, 2, 3, 4, 5].map(|class| length(&free, PQuotientOptions::new(prime).with_class(class)));
        assert_eq!(lengths, [0, 2, 5, 10, 18, 32]);
    }
}

#[test]
fn burnside_groups_have_their_known_orders() {
    let burnside = |rank, prime, exponent| {
        length(&Presentation::new(rank, Vec::new()), PQuotientOptions::new(prime).with_exponent(exponent))
    };
    assert_eq!([burnside(5, 2, 2), burnside(4, 3, 3), burnside(2, 2, 4), burnside(3, 2, 4)], [5, 14, 12, 69]);
    assert_eq!([burnside(2, 2, 12), burnside(2, 2, 3)], [12, 0]);
    let options = PQuotientOptions::new(5).with_class(7).with_exponent(5);
    assert_eq!(length(&Presentation::new(2, Vec::new()), options), 18);
}

#[test]
fn a_finite_p_group_is_its_own_largest_quotient() {
    let turn = word(&[(B, -1), (A, 1), (B, 1), (A, 1)]);
    // The third letter is not needed.
    let relators = vec![word(&[(A, 3 << 20)]), word(&[(B, 2)]), turn, word(&[(2, -1), (A, 6), (B, 1)])];
    let dihedral = Presentation::new(3, relators);
    assert_eq!([2, 3].map(|prime| length(&dihedral, PQuotientOptions::new(prime))), [21, 0]);
}

#[test]
fn what_is_out_of_reach_is_refused() {
    let refusal = |rank, options| match p_quotient(&Presentation::new(rank, Vec::new()), &options, &Context::new()) {
        Err(Refusal::Invalid(cause)) => cause,
        other => panic!("{other:?}"),
    };
    assert!(refusal(2, PQuotientOptions::new(6)).contains("6 is not one"));
    assert!(refusal(2, PQuotientOptions::new(3)).contains("a class is needed"));
    assert!(refusal(40, PQuotientOptions::new(3).with_class(2)).contains("order 3^860, past the limit"));
    assert!(refusal(500, PQuotientOptions::new(3).with_class(2)).contains("unknowns"));
}
