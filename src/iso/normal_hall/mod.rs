//! `normal-hall`: split over a normal Hall subgroup, and compare the two actions as representations.
//!
//! Source: Qiao, Sarma and Tang, "On isomorphism testing of groups with normal Hall subgroups".
//!
//! By Taunt's criterion (Theorem 7), N ⋊ H is determined by the action of H on N, up to isomorphisms of both. For an
//! abelian N, Le Gall's technique (Lemma 2) reduces that action to representations over prime fields. What is left is
//! to find an isomorphism φ of the complements that makes them equivalent: by generalised code equivalence if H is
//! elementary abelian (Algorithm 3, O(n⁶)), and by running through the isomorphisms if H has b generators (Section 4.2,
//! O(n^(b+5))). The bounds are the paper's, for tables. This code keeps the first, and takes |H|^(log |H| + O(1))
//! steps at worst for the second. Only H is ever listed, and only in the second case.

mod characters;
mod codes;
mod lift;
mod taunt;

use super::coprime::{NormalPart, Shape, Split, match_complements};
use super::{Algorithm, Finding, Options, Reason};
use crate::group::{Element, Group, GroupOps, MAX_LISTED};
use crate::run::{Context, Run};
use lift::Averaging;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "normal-hall",
    scope: "groups with a normal Hall subgroup",
    bound: "O(n⁶) if it is abelian with an elementary abelian complement; O(n^(b+5)) for a complement on b generators",
    proved: "O(n⁶) expected time for an elementary abelian complement; for any other complement H, n^(log |H| + O(1))",
    source: "Qiao, Sarma and Tang, On isomorphism testing of groups with normal Hall subgroups",
    takes_search: false,
    applies: |group, ctx| Ok(method(&NormalPart::locate(group, Shape::Abelian, ctx)?, ctx)?.map(drop)),
    run,
    canon: None,
};

/// How the isomorphism of the complements is found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    /// The complement is elementary abelian for this prime.
    Codes(u64),
    ListedComplement,
    /// No normal Hall subgroup is abelian, and the whole group can be listed.
    ListedGroup,
}

fn method(normal: &NormalPart, ctx: &Context) -> Run<Result<Method, String>> {
    let index = normal.index();
    Ok(if normal.sylows.is_empty() && !index.is_one() {
        taunt::scope(normal, ctx)?.map(|()| Method::ListedGroup)
    } else if let Some(prime) = normal.elementary_abelian_quotient() {
        Ok(Method::Codes(prime))
    } else if index.value() <= MAX_LISTED.into() {
        Ok(Method::ListedComplement)
    } else {
        Err(format!("its complement, of order {index}, is neither elementary abelian nor small enough to list"))
    })
}

fn run(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("find the abelian normal Hall subgroup")?;
    let (normal_a, normal_b) =
        (NormalPart::locate(a, Shape::Abelian, ctx)?, NormalPart::locate(b, Shape::Abelian, ctx)?);
    let methods = (method(&normal_a, ctx)?, method(&normal_b, ctx)?);
    if let (Err(why), Err(_)) = methods {
        return Ok(Finding::NotApplicable(why));
    }
    let (name_a, name_b) = (normal_a.name(), normal_b.name());
    if name_a != name_b {
        return Ok(Finding::Different(Reason::differs("largest abelian normal Hall subgroup", name_a, name_b)));
    }
    match methods {
        (Ok(Method::Codes(prime)), Ok(Method::Codes(_))) => by_codes(normal_a, normal_b, prime, options, ctx),
        (Ok(Method::Codes(_)), _) => Ok(one_is_elementary("yes", "no")),
        (_, Ok(Method::Codes(_))) => Ok(one_is_elementary("no", "yes")),
        (Ok(Method::ListedComplement), _) => by_listing_complements(normal_a, normal_b, ctx),
        _ => taunt::compare(a, b, ctx),
    }
}

fn one_is_elementary(in_a: &str, in_b: &str) -> Finding {
    let text = format!("only in {} is the complement elementary abelian", if in_a == "yes" { "A" } else { "B" });
    Finding::Different(Reason::differs("elementary abelian complement", in_a, in_b).worded(text))
}

/// Algorithm 3.
fn by_codes(a: NormalPart, b: NormalPart, prime: u64, options: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("split off the complement (Schur–Zassenhaus)")?;
    let (a, b) = (a.split_by_sylow_basis(), b.split_by_sylow_basis());

    ctx.phase("reduce to the layers (Le Gall)")?;
    let (layers_a, layers_b) = (a.layers(ctx)?, b.layers(ctx)?);

    ctx.phase("index the irreducible components")?;
    let mut indexer = characters::Indexer::new(prime, a.complement.generators.len());
    let (tuple_a, tuple_b) = (indexer.index(&layers_a, ctx)?, indexer.index(&layers_b, ctx)?);
    if let Some(reason) = characters::different_multiplicities(&tuple_a, &tuple_b, &a.normal.layer_names()) {
        return Ok(Finding::Different(reason));
    }

    ctx.phase("generalised code equivalence")?;
    let (code_a, code_b) = (indexer.code(&tuple_a), indexer.code(&tuple_b));
    let (change, route) = match codes::equivalence(&code_a, &code_b, options.quick_nodes, ctx)? {
        Ok(found) => found,
        Err(reason) => return Ok(Finding::Different(reason)),
    };
    let phi: Vec<Element> = change.rows().map(|row| b.group().evaluate(&b.complement.generators, &row)).collect();
    join(
        &a,
        &b,
        &phi,
        &Averaging::ElementaryAbelian(prime),
        &format!("give equivalent codes, by {}", route.name()),
        ctx,
    )
}

/// Section 4.2.
fn by_listing_complements(a: NormalPart, b: NormalPart, ctx: &Context) -> Run<Finding> {
    ctx.phase("split off the complement (Schur–Zassenhaus)")?;
    let ((a, listed_a), (b, listed_b)) = (a.split_and_list(true, ctx)?, b.split_and_list(true, ctx)?);
    ctx.set_counter("complement_order", listed_a.group.order() as u64);

    ctx.phase("run through isomorphisms of the complements, comparing representations")?;
    match match_complements((&a, &listed_a), (&b, &listed_b), ctx)? {
        Ok(phi) => join(&a, &b, &phi, &Averaging::Listed(&listed_a), "are equivalent representations", ctx),
        Err(reason) => Ok(Finding::Different(reason)),
    }
}

/// Completes an isomorphism `phi` of the complements that makes the representations equivalent.
fn join(a: &Split, b: &Split, phi: &[Element], averaging: &Averaging, verdict: &str, ctx: &Context) -> Run<Finding> {
    ctx.phase("intertwine the layers and lift")?;
    let psi = lift::intertwiner(a, b, phi, averaging, ctx)?;

    ctx.phase("join the two isomorphisms (Taunt)")?;
    let (normal, index) = (a.normal.name(), a.normal.index());
    let reason = if index.is_one() {
        format!("both groups are {normal}, with a trivial complement")
    } else {
        format!("the actions of complements of order {index} on {normal} {verdict}")
    };
    Ok(Finding::Images { images: a.combine(b, phi, &psi, ctx)?, reason })
}
