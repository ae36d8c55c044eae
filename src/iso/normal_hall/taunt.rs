//! Taunt's criterion (Theorem 7) for a normal Hall subgroup that is not abelian, in a group that can be listed.
//!
//! The search maps generators of H into H̃, which runs through the isomorphisms φ, and then generators of N into Ñ,
//! which runs through the isomorphisms ψ that agree with φ. The paper gives no polynomial bound for this case.

use crate::group::{Group, Listing, Subgroup};
use crate::iso::coprime::{Marked, NormalPart, matching_labels};
use crate::iso::{Applicability, Finding, Reason};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, hall_complement, normal_hall_orders, normal_hall_subgroup};

/// For a group with no abelian normal Hall subgroup.
pub(super) fn scope(trivial: &NormalPart, ctx: &Context) -> Run<Applicability> {
    let group = trivial.group;
    let has_one = match trivial.has_proper_normal_hall(ctx)? {
        Some(false) => false,
        _ if group.listed_order().is_none() => {
            return Ok(Err("it has no abelian normal Hall subgroup, and is too large to list".into()));
        }
        Some(true) => true,
        None => normal_hall_orders(&Profile::new(Listing::new(group, ctx)?.listed(), ctx)?).len() > 2,
    };
    Ok(if has_one { Ok(()) } else { Err("it has no normal Hall subgroup but 1 and itself, and is not abelian".into()) })
}

pub(super) fn compare(a: &Group, b: &Group, ctx: &Context) -> Run<Finding> {
    ctx.phase("list the normal Hall subgroups (Proposition 3)")?;
    let (a, b) = (Listing::new(a, ctx)?, Listing::new(b, ctx)?);
    let profiles = [Profile::new(a.listed(), ctx)?, Profile::new(b.listed(), ctx)?];
    let [orders, others] = profiles.each_ref().map(normal_hall_orders);
    if orders != others {
        let list = |orders: &[usize]| orders.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        return Ok(Finding::Different(Reason::differs(
            "list of orders of normal Hall subgroups",
            list(&orders),
            list(&others),
        )));
    }

    ctx.phase("split off the complement (Algorithm 2)")?;
    let order = orders[1];
    let (parts_a, parts_b) = (Parts::new(&profiles[0], order, ctx)?, Parts::new(&profiles[1], order, ctx)?);

    ctx.phase("map the complement, then the normal subgroup (Taunt)")?;
    let found = matching_labels(&mut parts_a.tree(&profiles[0], ctx)?, &mut parts_b.tree(&profiles[1], ctx)?, ctx)?;
    let parts = format!("the normal Hall subgroups of order {order} and their complements");
    let caveat = "the paper's bounds need an abelian one";
    Ok(match found {
        Some(map) => Finding::Images {
            images: a.generator_images(&b, |x| map[x as usize]),
            reason: format!("{parts} meet Taunt's criterion; {caveat}"),
        },
        None => Finding::Different(Reason::new(format!(
            "an exhaustive search shows that {parts} fail Taunt's criterion; {caveat}"
        ))),
    })
}

struct Parts {
    normal: Subgroup,
    complement: Subgroup,
    /// Which of the two hold each element.
    marks: Vec<u32>,
}

impl Parts {
    fn new(profile: &Profile, order: usize, ctx: &Context) -> Run<Self> {
        let normal = normal_hall_subgroup(profile, order, ctx)?;
        let complement = hall_complement(profile.group, &normal, ctx)?;
        let mark = |x| u32::from(normal.contains(x)) + 2 * u32::from(complement.contains(x));
        Ok(Self { marks: profile.group.elements().map(mark).collect(), normal, complement })
    }

    fn tree<'a>(&'a self, profile: &'a Profile, ctx: &Context) -> Run<Marked<'a>> {
        Marked::new(profile, &self.marks, vec![&self.complement, &self.normal], ctx)
    }
}
