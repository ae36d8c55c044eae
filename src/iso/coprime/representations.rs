//! Finds an isomorphism of complements under which their representations on the layers are equivalent.
//!
//! Representations of coprime order are equivalent just when every element has the same characteristic polynomial in
//! both (Brauer and Nesbitt). So those polynomials mark the elements, and the isomorphism must keep the marks.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{ListedComplement, Marked, Split, matching_labels};
use crate::group::Element;
use crate::iso::Reason;
use crate::math::{Matrix, Module, Polynomial, superscript};
use crate::run::{Context, Run};
use crate::structure::listed::Profile;

/// The characteristic polynomial on each layer, one after another, each from its constant term up to but without its
/// leading 1.
type Polynomials = Vec<u64>;

/// The images in B of the generators of A's complement, or why there are none. The normal parts are isomorphic.
pub(in crate::iso) fn match_complements(
    (a, listed_a): (&Split, &ListedComplement),
    (b, listed_b): (&Split, &ListedComplement),
    ctx: &Context,
) -> Run<Result<Vec<Element>, Reason>> {
    let profiles = [Profile::new(&listed_a.group, ctx)?, Profile::new(&listed_b.group, ctx)?];
    let (layers, mut known) = (a.layers(ctx)?, FxHashMap::default());
    let marks_a = mark(listed_a, &profiles[0], &layers, &mut known, ctx)?;
    let marks_b = mark(listed_b, &profiles[1], &b.layers(ctx)?, &mut known, ctx)?;

    let by_order = surplus(&profiles, |side, x| profiles[side].order_of(x), ctx)?;
    if let Some((order, [in_a, in_b])) = by_order {
        return Ok(Err(Reason::differs(format!("number of elements of order {order} in a complement"), in_a, in_b)));
    }
    let by_action =
        surplus(&profiles, |side, x| (profiles[side].order_of(x), [&marks_a, &marks_b][side][x as usize]), ctx)?;
    if let Some(((order, mark), [in_a, in_b])) = by_action {
        let action = known.iter().find(|&(_, &other)| other == mark).map(|(action, _)| describe(a, &layers, action));
        let property =
            format!("number of elements of order {order} in a complement that act {}", action.unwrap_or_default());
        return Ok(Err(Reason::differs(property, in_a, in_b)));
    }

    let mut tree_a = Marked::new(&profiles[0], &marks_a, Vec::new(), ctx)?;
    let mut tree_b = Marked::new(&profiles[1], &marks_b, Vec::new(), ctx)?;
    Ok(match matching_labels(&mut tree_a, &mut tree_b, ctx)? {
        Some(map) => Ok(listed_a.generators.iter().map(|&h| listed_b.element(b, map[h as usize])).collect()),
        None => Err(no_matching_complements(a)),
    })
}

pub(in crate::iso) fn no_matching_complements(split: &Split) -> Reason {
    Reason::new(format!(
        "an exhaustive search found no isomorphism of the complements that respects their actions on {}",
        split.normal.name()
    ))
}

/// Numbers each element's polynomials, with the same numbers for every call that shares `known`.
fn mark(
    complement: &ListedComplement,
    profile: &Profile,
    layers: &[Module],
    known: &mut FxHashMap<Polynomials, u32>,
    ctx: &Context,
) -> Run<Vec<u32>> {
    let classes = &profile.classes;
    let mut class_marks = vec![None; classes.len()];
    let identities: Vec<Matrix> =
        layers.iter().map(|layer| Matrix::identity(layer.field(), layer.dimension())).collect();
    let (mut pending, mut unmarked) = (vec![(0, identities)], classes.len());
    while let Some((place, matrices)) = pending.pop().filter(|_| unmarked > 0) {
        ctx.checkpoint()?;
        class_marks[classes.of[*complement.tree.point(place) as usize] as usize].get_or_insert_with(|| {
            unmarked -= 1;
            let fresh = known.len() as u32;
            *known.entry(matrices.iter().flat_map(characteristic_polynomial).collect()).or_insert(fresh)
        });
        for letter in 0..complement.generators.len() {
            let y = complement.tree.image(place, letter);
            if complement.tree.parent(y) == Some((place, letter)) {
                pending.push((y, matrices.iter().zip(layers).map(|(m, layer)| m * &layer.actions()[letter]).collect()));
            }
        }
    }
    Ok(classes.of.iter().map(|&class| class_marks[class as usize].expect("the tree spans the group")).collect())
}

/// The least kind of element of which the two sides have different numbers, with those numbers.
fn surplus<K: Ord>(
    profiles: &[Profile; 2],
    kind: impl Fn(usize, u32) -> K,
    ctx: &Context,
) -> Run<Option<(K, [usize; 2])>> {
    let mut counts: BTreeMap<K, [usize; 2]> = BTreeMap::new();
    for (side, profile) in profiles.iter().enumerate() {
        for (x, size) in profile.sized_classes() {
            ctx.checkpoint()?;
            counts.entry(kind(side, x)).or_default()[side] += size;
        }
    }
    Ok(counts.into_iter().find(|(_, [in_a, in_b])| in_a != in_b))
}

fn describe(split: &Split, layers: &[Module], mut polynomials: &[u64]) -> String {
    let mut clauses = Vec::new();
    for (layer, name) in layers.iter().zip(split.normal.layer_names()) {
        let (own, rest) = polynomials.split_at(layer.dimension());
        polynomials = rest;
        let prime = layer.field().prime();
        clauses.push(match own {
            &[constant] => format!("on {name} as multiplication by {} modulo {prime}", prime - constant),
            _ => format!("on {name} with characteristic polynomial {} modulo {prime}", spell_monic(own)),
        });
    }
    clauses.join(" and ")
}

fn spell_monic(lower_terms: &[u64]) -> String {
    let term = |(degree, &coefficient): (usize, &u64)| {
        let scalar = if coefficient == 1 && degree > 0 { String::new() } else { coefficient.to_string() };
        match degree {
            0 => scalar,
            1 => format!("{scalar}x"),
            _ => format!("{scalar}x{}", superscript(degree as u64)),
        }
    };
    let terms =
        lower_terms.iter().enumerate().chain([(lower_terms.len(), &1)]).filter(|&(_, &coefficient)| coefficient != 0);
    terms.rev().map(term).collect::<Vec<_>>().join(" + ")
}

/// Without its leading coefficient.
fn characteristic_polynomial(matrix: &Matrix) -> Polynomials {
    Polynomial::characteristic(matrix).coefficients()[..matrix.width()].to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Field;

    #[test]
    fn a_matrix_satisfies_its_characteristic_polynomial() {
        let mut rng = Context::new().rng(0);
        for field in [2, 3, 101].map(Field::new) {
            for size in (1..7).cycle().take(60) {
                let mut row = || (0..size).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
                let matrix = Matrix::from_rows(field, size, (0..size).map(|_| row()));
                let lower_terms = characteristic_polynomial(&matrix);
                assert_eq!(lower_terms, characteristic_polynomial(&matrix.transpose()));
                assert!(Polynomial::new(field, [lower_terms, vec![1]].concat()).at(&matrix).is_zero());
            }
        }
        assert_eq!(spell_monic(&[1, 2, 0]), "x³ + 2x + 1");
    }
}
