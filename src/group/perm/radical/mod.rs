//! The solvable radical R of any permutation group, a small faithful action of G/R, and the simple factors of its
//! socle. Nothing is listed, and chance changes only the time and the generators.
//!
//! 1. [`reduce`] passes to actions with solvable kernels until no abelian normal subgroup is left.
//! 2. [`subnormal`] finds a simple factor T of the socle, and a maximal subgroup U of T.
//! 3. The group acts on the conjugates of U, and the kernel is the centraliser of the conjugates of T. The other
//!    factors lie in that kernel, so step 2 goes on there. These actions together are faithful.

mod recognise;
mod reduce;
mod subnormal;
#[cfg(test)]
mod tests;

use super::points::{moved_points, orbits, restricted, side_by_side};
use super::{Perm, PermGroup};
use crate::group::{Homomorphism, Orbit};
use crate::math::{Factored, SimpleGroup};
use crate::run::{Context, Run};
use subnormal::{Subnormal, minimal_subnormal};

/// G over its solvable radical.
#[derive(Clone, Debug)]
pub(crate) struct RadicalQuotient {
    pub radical: PermGroup,
    /// Onto G/R, whose generators are the images of those of G. Each of its orbits belongs to one minimal normal
    /// subgroup, and the simple factors move disjoint sets of points.
    pub map: Homomorphism<PermGroup>,
    /// The simple factors of the socle of G/R. Conjugate ones are next to each other.
    pub factors: Vec<SimpleFactor>,
    /// From G/R onto its action on `factors`.
    pub on_factors: Homomorphism<PermGroup>,
}

/// A simple normal subgroup of the socle of G/R.
#[derive(Clone, Debug)]
pub(crate) struct SimpleFactor {
    /// The generators of conjugate factors are conjugate, by one element.
    pub group: PermGroup,
    pub kind: SimpleGroup,
    /// Onto a primitive action, which for an alternating group is the natural one. Conjugate factors share its target.
    pub action: Homomorphism<PermGroup>,
}

/// A minimal normal subgroup, in the action on the conjugates of a maximal subgroup of its first factor.
struct Minimal {
    /// Of the whole group's generators.
    images: Vec<Perm>,
    /// Of the first factor's.
    factor_images: Vec<Perm>,
    primitive: PermGroup,
    kind: SimpleGroup,
}

impl RadicalQuotient {
    pub(crate) fn new(group: &PermGroup, ctx: &Context) -> Run<Self> {
        Self::onto(group, &reduce::without_radical(group, ctx)?, ctx)
    }

    /// The same for G/`normal`. Its `radical` is a preimage in G.
    ///
    /// That is the intersection of the centralisers of the non-abelian chief factors that `normal` centralises. Each
    /// such factor is minimal normal in G/R, or is a chief factor of the action on the simple factors.
    pub(crate) fn modulo(&self, normal: &PermGroup, ctx: &Context) -> Run<Self> {
        let group = self.map.source();
        let mut killed: Vec<Perm> = normal.generators().iter().map(|x| self.map.apply(x)).collect();
        if killed.iter().all(Perm::is_identity) {
            return Ok(self.clone());
        }
        let (mut level, mut actions) = (self.clone(), Vec::new());
        while !level.top().is_trivial() {
            let is_kept = |orbit: &Vec<u32>| killed.iter().all(|x| orbit.iter().all(|&point| x.image(point) == point));
            let orbits = level.top().orbits().into_iter().filter(is_kept);
            actions.extend(orbits.map(|orbit| restricted(level.top().generators(), &orbit)));
            let next = Self::new(level.on_factors.target(), ctx)?;
            let up = level.on_factors.then(&next.map, ctx)?;
            killed = killed.iter().map(|x| up.apply(x)).collect();
            level = next;
        }
        let images = side_by_side(group.generators().len(), actions.iter().map(Vec::as_slice));
        Self::onto(group, &PermGroup::with_order_at_most(1, images, &self.top().order(), ctx)?, ctx)
    }

    /// From an image of the group, generator by generator, that has no abelian normal subgroup.
    fn onto(group: &PermGroup, quotient: &PermGroup, ctx: &Context) -> Run<Self> {
        let mut minimals = minimal_normal_subgroups(quotient, ctx)?;
        minimals.sort_by(|a, b| (&a.kind.order, &a.kind.name).cmp(&(&b.kind.order, &b.kind.name)));
        let images = side_by_side(group.generators().len(), minimals.iter().map(|minimal| &minimal.images[..]));
        let top = PermGroup::with_order(1, images, &quotient.order(), ctx)?;
        let map = Homomorphism::onto(group, &top, ctx)?;
        let radical = if top.is_trivial() { group.clone() } else { map.kernel(ctx)? };

        let (mut factors, mut permuted, mut offset) = (Vec::new(), Vec::new(), 0);
        for Minimal { images, factor_images, primitive, kind } in minimals {
            let first: Vec<Perm> = factor_images.iter().map(|x| x.shifted(offset).padded(top.degree())).collect();
            let conjugates =
                Orbit::new([moved_points(top.degree(), &first)], top.generators(), |set, x| x.set_image(set), ctx)?;
            for place in 0..conjugates.len() {
                let by = conjugates.transversal(&top, top.generators(), place);
                let generators = first.iter().map(|x| x.conjugated_by(&by)).collect();
                let group = top.subgroup_with_order(generators, &primitive.order(), ctx)?;
                factors.push(SimpleFactor {
                    action: Homomorphism::onto(&group, &primitive, ctx)?,
                    group,
                    kind: kind.clone(),
                });
            }
            permuted.push(conjugates.permutations());
            offset += images[0].degree();
        }
        let images = side_by_side(top.generators().len(), permuted.iter().map(Vec::as_slice));
        let on_factors = Homomorphism::onto(&top, &PermGroup::new(1, images, ctx)?, ctx)?;
        Ok(Self { radical, map, factors, on_factors })
    }

    /// G/R.
    pub(crate) fn top(&self) -> &PermGroup {
        self.map.target()
    }

    /// The socle of G/R.
    pub(crate) fn socle(&self, ctx: &Context) -> Run<PermGroup> {
        let order = self.factors.iter().fold(Factored::one(), |order, factor| order.times(&factor.group.order()));
        match &self.factors[..] {
            _ if order == self.top().order() => Ok(self.top().clone()),
            [only] => Ok(only.group.clone()),
            factors => {
                let generators = factors.iter().flat_map(|factor| factor.group.generators()).cloned().collect();
                self.top().subgroup_with_order(generators, &order, ctx)
            }
        }
    }

    /// The non-abelian composition factors of G, with their orders. Outer automorphism groups have none.
    pub(crate) fn non_abelian_factors(&self, ctx: &Context) -> Run<Vec<(SimpleGroup, Factored)>> {
        let mut factors: Vec<_> =
            self.factors.iter().map(|factor| (factor.kind.clone(), factor.group.order())).collect();
        if factors.len() > 1 {
            factors.extend(Self::new(self.on_factors.target(), ctx)?.non_abelian_factors(ctx)?);
        }
        Ok(factors)
    }

    /// The factors of each minimal normal subgroup of G/R.
    pub(crate) fn minimal_normal(&self) -> impl Iterator<Item = &[SimpleFactor]> {
        let orbits = self.on_factors.target().orbits().into_iter().filter(|_| !self.factors.is_empty());
        orbits.map(|orbit| &self.factors[orbit[0] as usize..][..orbit.len()])
    }
}

/// For a group with no abelian normal subgroup.
fn minimal_normal_subgroups(group: &PermGroup, ctx: &Context) -> Run<Vec<Minimal>> {
    let (mut rest, mut minimals) = (group.clone(), Vec::new());
    while !rest.is_trivial() {
        let Subnormal::Simple { group: simple, primitive } = minimal_subnormal(&rest, ctx)? else {
            unreachable!("an abelian subnormal subgroup lies in the radical")
        };
        let kind = recognise::kind_of(&primitive, ctx)?;
        let natural = recognise::natural_action(&primitive, &kind, ctx)?;
        let mut mark = None;
        for action in natural.iter().chain([&primitive]) {
            if mark.is_none() {
                let (back, stabiliser) = (Homomorphism::onto(action, &simple, ctx)?, action.chain_stabiliser(1, ctx)?);
                mark = Mark::of(&simple, &stabiliser.generators().iter().map(|x| back.apply(x)).collect::<Vec<_>>());
            }
        }
        let mark = mark.expect("the stabiliser of a block has it as an orbit");
        let marks = Orbit::new([mark], group.generators(), Mark::image, ctx)?;
        let induced = |x: &Perm| {
            ctx.checkpoint()?;
            let place = |mark: &Mark| marks.place(&mark.image(x)).expect("the orbit is closed") as u32;
            Ok(Perm::from_valid_images(marks.points().map(place).collect()))
        };
        let all_induced = |group: &PermGroup| group.generators().iter().map(induced).collect::<Run<Vec<Perm>>>();
        let factor_images = all_induced(&simple)?;
        let image = PermGroup::with_order_at_most(marks.len(), all_induced(&rest)?, &rest.order(), ctx)?;
        rest = rest.kernel_onto(&image, ctx)?;
        minimals.push(Minimal {
            images: marks.permutations(),
            factor_images,
            primitive: natural.unwrap_or(primitive),
            kind,
        });
    }
    Ok(minimals)
}

/// Stands for a maximal subgroup U of a simple group T: what centralises T keeps it, and T does not.
#[derive(PartialEq, Eq, Hash)]
enum Mark {
    /// The points in the shortest orbits of U that T moves.
    Set(Vec<u32>),
    /// The least point of each point's orbit under U.
    Partition(Vec<u32>),
}

impl Mark {
    /// `None` if U is transitive wherever T is.
    fn of(simple: &PermGroup, maximal: &[Perm]) -> Option<Self> {
        let is_moved = |point: u32| simple.generators().iter().any(|x| x.image(point) != point);
        let orbits = orbits(simple.degree(), maximal);
        let moved = || orbits.iter().filter(|orbit| is_moved(orbit[0]));
        let shortest = moved().map(Vec::len).min()?;
        let mut set: Vec<u32> = moved().filter(|orbit| orbit.len() == shortest).flatten().copied().collect();
        set.sort_unstable();
        let mut least = vec![0; simple.degree()];
        orbits.iter().for_each(|orbit| orbit.iter().for_each(|&point| least[point as usize] = orbit[0]));
        [Self::Set(set), Self::Partition(least)]
            .into_iter()
            .find(|mark| simple.generators().iter().any(|x| mark.image(x) != *mark))
    }

    fn image(&self, x: &Perm) -> Self {
        match self {
            Self::Set(set) => Self::Set(x.set_image(set)),
            Self::Partition(least) => {
                let (mut smallest, mut image) = (vec![u32::MAX; least.len()], vec![0; least.len()]);
                let moved = || least.iter().zip(x.images()).map(|(&class, &point)| (class as usize, point));
                moved().for_each(|(class, point)| smallest[class] = smallest[class].min(point));
                moved().for_each(|(class, point)| image[point as usize] = smallest[class]);
                Self::Partition(image)
            }
        }
    }
}
