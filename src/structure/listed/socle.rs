//! Minimal normal subgroups and the socle of a listed group.

use super::Profile;
use crate::group::{ListedGroup, Subgroup};
use crate::run::{Context, Run};

/// A minimal normal subgroup in brief, since a group may have millions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MinimalNormal {
    /// The subgroup is the normal closure of this element.
    pub generator: u32,
    pub order: usize,
}

impl MinimalNormal {
    pub(crate) fn subgroup(&self, group: &ListedGroup, ctx: &Context) -> Run<Subgroup> {
        Subgroup::normal_closure(group, [self.generator], ctx)
    }
}

/// The minimal normal subgroups inside the normal subgroup whose elements satisfy `within`, smallest first.
///
/// Each is the normal closure of the first of its classes of prime order. So a closure is dropped as soon as it meets
/// an earlier class, which keeps the work near linear, and is struck out if a later closure meets it.
pub(crate) fn minimal_normal_subgroups(
    profile: &Profile,
    within: impl Fn(u32) -> bool,
    ctx: &Context,
) -> Run<Vec<MinimalNormal>> {
    let primes: Vec<u64> = profile.group.factored_order().primes().collect();
    let mut walk = ClosureWalk::new(profile);
    let mut owner = vec![u32::MAX; profile.group.order()];
    let mut found: Vec<Option<MinimalNormal>> = Vec::new();
    for &x in &profile.classes.representatives {
        ctx.checkpoint()?;
        if !within(x) || !primes.contains(&profile.order_of(x).into()) || !walk.avoids_earlier_classes(x, ctx)? {
            continue;
        }
        for &y in &walk.elements[1..] {
            let previous = std::mem::replace(&mut owner[y as usize], found.len() as u32);
            if let Some(larger) = found.get_mut(previous as usize) {
                *larger = None;
            }
        }
        found.push(Some(MinimalNormal { generator: x, order: walk.elements.len() }));
    }
    let mut minimal: Vec<MinimalNormal> = found.into_iter().flatten().collect();
    minimal.sort_by_key(|subgroup| subgroup.order);
    Ok(minimal)
}

/// A smallest minimal normal subgroup inside `within`, which must be normal; `None` if that is trivial.
pub(crate) fn minimal_normal_within(profile: &Profile, within: &Subgroup, ctx: &Context) -> Run<Option<Subgroup>> {
    let all = minimal_normal_subgroups(profile, |x| within.contains(x), ctx)?;
    all.first().map(|minimal| minimal.subgroup(profile.group, ctx)).transpose()
}

/// The product of `minimal`, and some of them whose direct product it is.
pub(crate) fn socle(
    group: &ListedGroup,
    minimal: &[MinimalNormal],
    ctx: &Context,
) -> Run<(Subgroup, Vec<MinimalNormal>)> {
    let (mut socle, mut factors) = (Subgroup::trivial(group), Vec::new());
    for factor in minimal {
        if socle.add(group, factor.generator, ctx)? {
            socle.close_under(group, group.generators(), ctx)?;
            factors.push(*factor);
        }
    }
    Ok((socle, factors))
}

/// Lists normal closures one after another, in time that depends on their sizes alone.
struct ClosureWalk<'a> {
    profile: &'a Profile<'a>,
    conjugators: Vec<u32>,
    walked: Vec<bool>,
    /// The element whose closure last reached each element.
    reached_by: Vec<u32>,
    elements: Vec<u32>,
}

impl<'a> ClosureWalk<'a> {
    fn new(profile: &'a Profile<'a>) -> Self {
        let conjugators =
            profile.group.generators().iter().copied().filter(|&s| profile.classes.size_of(s) > 1).collect();
        let (walked, reached_by) = (vec![false; profile.classes.len()], vec![0; profile.group.order()]);
        Self { profile, conjugators, walked, reached_by, elements: Vec::new() }
    }

    /// Lists the normal closure of `x`, unless it holds a class that was walked before.
    fn avoids_earlier_classes(&mut self, x: u32, ctx: &Context) -> Run<bool> {
        let (group, class) = (self.profile.group, &self.profile.classes.of);
        self.elements.clear();
        self.elements.push(0);
        self.reached_by[0] = x;
        let (mut next, mut avoids) = (0, true);
        while let Some(&y) = self.elements.get(next).filter(|_| avoids) {
            next += 1;
            ctx.tick(next)?;
            let conjugators = if self.profile.classes.size_of(y) > 1 { &self.conjugators[..] } else { &[] };
            for z in conjugators.iter().map(|&s| group.conj(y, s)).chain([group.mul(y, x)]) {
                if std::mem::replace(&mut self.reached_by[z as usize], x) != x {
                    avoids &= !self.walked[class[z as usize] as usize];
                    self.elements.push(z);
                }
            }
        }
        self.walked[class[x as usize] as usize] = true;
        Ok(avoids)
    }
}
