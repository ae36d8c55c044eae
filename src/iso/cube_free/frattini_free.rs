//! Solvable groups without Frattini subgroup, which are K ⋉ socle with K acting faithfully (Section 5).

use super::Matched;
use super::conjugacy::{self, LinearGroup};
use crate::group::solvable::{Induced, Layer, Solvable, SolvableQuotient};
use crate::group::{Exponents, GroupOps};
use crate::iso::Reason;
use crate::run::{Context, Run};
use crate::structure::large::Cores;

/// The images in `b` of the generators of `a`, by equation (5.1).
pub(super) fn isomorphism(a: &Solvable, b: &Solvable, ctx: &Context) -> Matched<Vec<Exponents>> {
    ctx.phase("socle and complement")?;
    let (left, right) = (Decomposition::new(a, ctx)?, Decomposition::new(b, ctx)?);
    if left.socle.order() != right.socle.order() {
        return Ok(Err(Reason::differs(
            "order of the socle of the Frattini quotient",
            left.socle.order(),
            right.socle.order(),
        )));
    }

    ctx.phase("conjugacy of the complements")?;
    let conjugation = match conjugacy::find(&left.linear_group(ctx)?, &right.linear_group(ctx)?, ctx)? {
        Ok(conjugation) => conjugation,
        Err(reason) => return Ok(Err(reason)),
    };

    // K goes to its conjugate, and each vector of the socle to its image under the conjugating matrices.
    let mut images = Vec::new();
    for x in a.generators() {
        ctx.checkpoint()?;
        let (in_complement, in_socle) = left.split(a, &x);
        let mut image = b.evaluate(&right.section, &right.top.group().evaluate(&conjugation.images, &in_complement));
        for ((vector, matrix), sylow) in in_socle.iter().zip(&conjugation.matrices).zip(&right.sylows) {
            image = b.mul(&image, &sylow.element(&matrix.apply(vector)));
        }
        images.push(image);
    }
    Ok(Ok(images))
}

/// Proposition 5.1.
struct Decomposition {
    socle: Induced,
    /// The Sylow subgroups of the socle, by ascending prime. Each has dimension 1 or 2.
    sylows: Vec<Layer>,
    /// K, as the quotient by the socle.
    top: SolvableQuotient,
    /// Its generators in a complement to the socle.
    section: Vec<Exponents>,
}

impl Decomposition {
    fn new(group: &Solvable, ctx: &Context) -> Run<Self> {
        // Without a Frattini subgroup, the socle is the Fitting subgroup and has a complement (Gaschütz).
        let cores = Cores::new(group, ctx)?;
        let socle = cores.fitting(group);
        let section = group.complement(&socle, ctx)?.expect("the socle is complemented");
        let sylows = cores.0.iter().map(|(prime, core)| Layer::new(*prime, core, &group.trivial())).collect();
        Ok(Self { top: group.quotient(&socle, ctx)?, socle, sylows, section })
    }

    fn linear_group(&self, ctx: &Context) -> Run<LinearGroup<'_>> {
        let modules = self.sylows.iter().map(|sylow| sylow.module(&self.section, ctx));
        Ok(LinearGroup { group: self.top.group(), modules: modules.collect::<Run<_>>()? })
    }

    /// Writes `x` as a member of K times one vector for each Sylow subgroup of the socle.
    fn split(&self, group: &Solvable, x: &Exponents) -> (Exponents, Vec<Vec<u64>>) {
        let in_top = self.top.image(x);
        let rest = group.mul(&group.inv(&group.evaluate(&self.section, &in_top)), x);
        // The socle is abelian and its members come from its Sylow subgroups, so its exponents are the coordinates.
        let exponents = self.socle.exponents(&rest).expect("x and its part in K agree modulo the socle");
        let vector = |sylow: &Layer| {
            let members = self.socle.members().zip(&exponents);
            members.filter(|(member, _)| sylow.basis().contains(member)).map(|(_, &e)| e).collect()
        };
        (in_top, self.sylows.iter().map(vector).collect())
    }
}
