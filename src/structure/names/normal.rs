//! The normal subgroups that a name may be built on.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::group::Subgroup;
use crate::run::{Context, Run};
use crate::structure::listed::{self, Profile, is_abelian};

/// A proper normal subgroup that is not trivial.
pub(super) struct Normal {
    pub subgroup: Subgroup,
    pub is_abelian: bool,
    has_abelian_quotient: bool,
}

impl Normal {
    pub(super) fn non_abelian_parts(&self) -> usize {
        usize::from(!self.is_abelian) + usize::from(!self.has_abelian_quotient)
    }
}

/// All of them in a small group and a selection in a large one, with those that promise a plain name first.
/// There are none just when the group is simple.
pub(super) fn normal_subgroups(profile: &Profile, derived: &Subgroup, ctx: &Context) -> Run<Vec<Normal>> {
    let group = profile.group;
    let mut pool = Pool { profile, found: Vec::new(), seen: FxHashSet::default(), effort: 0 };
    pool.add_landmarks(derived, ctx)?;
    let closures = pool.add_class_closures(ctx)?;
    pool.add_joins(&closures, ctx)?;
    let describe = |subgroup: Subgroup| Normal {
        is_abelian: is_abelian(group, &subgroup),
        has_abelian_quotient: derived.is_within(&subgroup),
        subgroup,
    };
    let mut normals: Vec<Normal> = pool.found.into_iter().map(describe).collect();
    // Ties are broken by invariants, so that relabelling a small group does not rename it.
    normals.sort_by_cached_key(|normal| {
        let mut kinds: BTreeMap<(u32, usize), usize> = BTreeMap::new();
        let classes = profile.sized_classes().filter(|&(x, _)| normal.subgroup.contains(x));
        classes.for_each(|(x, size)| *kinds.entry((profile.order_of(x), size)).or_default() += 1);
        (normal.non_abelian_parts(), !normal.is_abelian, Reverse(normal.subgroup.order()), kinds)
    });
    Ok(normals)
}

struct Pool<'a> {
    profile: &'a Profile<'a>,
    found: Vec<Subgroup>,
    seen: FxHashSet<FixedBitSet>,
    /// Elements listed in the current stage.
    effort: usize,
}

impl Pool<'_> {
    fn add(&mut self, subgroup: Subgroup) {
        let n = self.profile.group.order();
        self.effort += subgroup.order() + n / 64 + 32;
        if !subgroup.is_trivial() && subgroup.order() < n && self.seen.insert(subgroup.members().clone()) {
            self.found.push(subgroup);
        }
    }

    fn is_spent(&self) -> bool {
        self.effort > 100_000 + 4 * self.profile.group.order()
    }

    fn add_landmarks(&mut self, derived: &Subgroup, ctx: &Context) -> Run<()> {
        let (profile, group) = (self.profile, self.profile.group);
        for term in listed::derived_series(group, derived.clone(), ctx)? {
            self.add(Subgroup::centraliser(group, term.generators(), ctx)?);
            if is_abelian(group, &term) {
                self.add(self.abelian_above(term.clone(), ctx)?);
            }
            self.add(term);
        }
        self.add(Subgroup::centre(group, ctx)?);
        self.add(self.likely_direct_factor(ctx)?);
        for order in listed::normal_hall_orders(profile) {
            self.add(listed::normal_hall_subgroup(profile, order, ctx)?);
        }
        let minimal = listed::minimal_normal_subgroups(profile, |_| true, ctx)?;
        let (socle, factors) = listed::socle(group, &minimal, ctx)?;
        self.add(socle);
        for factor in factors {
            self.add(factor.subgroup(group, ctx)?);
        }
        Ok(())
    }

    /// Starts from a smallest class outside the centre, and adds classes that do not commute with what it has, until
    /// that and its centraliser generate the group. In a direct product, small classes lie in one factor.
    fn likely_direct_factor(&self, ctx: &Context) -> Run<Subgroup> {
        let (profile, group) = (self.profile, self.profile.group);
        let mut classes: Vec<(u32, usize)> = profile.sized_classes().filter(|&(_, size)| size > 1).collect();
        classes.sort_by_key(|&(x, size)| (size, profile.order_of(x)));
        let mut factor = Subgroup::trivial(group);
        let mut next = classes.first().map(|&(x, _)| x);
        while let Some(x) = next {
            factor.add(group, x, ctx)?;
            factor.close_under(group, group.generators(), ctx)?;
            let centraliser = Subgroup::centraliser(group, factor.generators(), ctx)?;
            let mut product = factor.clone();
            product.extend(group, centraliser.generators().iter().copied(), ctx)?;
            next = classes.iter().map(|&(x, _)| x).find(|&x| !product.contains(x));
        }
        Ok(factor)
    }

    /// A large abelian normal subgroup that holds `abelian`.
    fn abelian_above(&self, mut abelian: Subgroup, ctx: &Context) -> Run<Subgroup> {
        let (group, mut refusals) = (self.profile.group, 0);
        for &x in &self.profile.classes.representatives {
            ctx.checkpoint()?;
            if refusals < 8 && !abelian.contains(x) && abelian.generators().iter().all(|&y| group.commute(x, y)) {
                let mut larger = abelian.clone();
                larger.add(group, x, ctx)?;
                larger.close_under(group, group.generators(), ctx)?;
                if is_abelian(group, &larger) {
                    abelian = larger;
                } else {
                    refusals += 1;
                }
            }
        }
        Ok(abelian)
    }

    /// Adds the normal closures of single elements, small classes first, and returns those elements.
    fn add_class_closures(&mut self, ctx: &Context) -> Run<Vec<u32>> {
        let (profile, group) = (self.profile, self.profile.group);
        let mut elements = profile.classes.representatives[1..].to_vec();
        elements.sort_by_key(|&x| {
            (profile.classes.size_of(x) == 1, profile.classes.size_of(x), Reverse(profile.order_of(x)))
        });
        let mut covered = vec![false; profile.classes.len()];
        let mut kept = Vec::new();
        self.effort = 0;
        for x in elements {
            if self.is_spent() {
                break;
            }
            if !covered[profile.classes.of[x as usize] as usize] {
                let powers = Subgroup::generated(group, [x], ctx)?;
                let generators = powers.elements().iter().filter(|&&y| profile.order_of(y) == profile.order_of(x));
                generators.for_each(|&y| covered[profile.classes.of[y as usize] as usize] = true);
                self.add(Subgroup::normal_closure(group, [x], ctx)?);
                kept.push(x);
            }
        }
        Ok(kept)
    }

    fn add_joins(&mut self, elements: &[u32], ctx: &Context) -> Run<()> {
        let group = self.profile.group;
        self.effort = 0;
        let mut next = 0;
        while let Some(base) = self.found.get(next).cloned() {
            let mut tried: Vec<u32> = Vec::new();
            for &x in elements.iter().filter(|&&x| !base.contains(x)) {
                if self.is_spent() {
                    return Ok(());
                }
                if tried.iter().all(|&y| !base.contains(group.mul(x, y))) {
                    let mut join = base.clone();
                    join.add(group, x, ctx)?;
                    join.close_under(group, group.generators(), ctx)?;
                    self.add(join);
                    tried.push(group.inv(x));
                }
            }
            next += 1;
        }
        Ok(())
    }
}
