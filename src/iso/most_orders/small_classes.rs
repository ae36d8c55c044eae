//! The small conjugacy classes of elements of prime-power order, in a permutation group whose Sylow subgroups are small.
//!
//! Every such class meets a Sylow subgroup, so the list is complete although the group is never listed.

use rustc_hash::FxHashSet;

use crate::group::{GroupOps, Orbit, Perm, PermGroup};
use crate::run::{Context, Run, Stop};

/// The most images of points that the classes of one group may hold, which is 1 GiB.
const MOST_ENTRIES: usize = 1 << 28;

/// Orbits are first tried up to this length, and then to more and more, so that short ones are found cheaply.
pub(super) const FIRST_LIMIT: usize = 64;

pub(super) struct SmallClasses {
    pub group: PermGroup,
    /// The members of one Sylow subgroup for each prime whose classes are not known yet.
    pending: Vec<Perm>,
    pub classes: Vec<Orbit<Perm>>,
}

impl SmallClasses {
    /// With no classes yet.
    pub(super) fn new(group: PermGroup, ctx: &Context) -> Run<Self> {
        let mut pending = Vec::new();
        for prime in group.order().primes() {
            pending.extend(sylow_elements(&group, prime, ctx)?.points().skip(1).cloned());
        }
        Ok(Self { group, pending, classes: Vec::new() })
    }

    /// Adds every class of at most `limit` elements.
    pub(super) fn extend_to(&mut self, limit: usize, ctx: &Context) -> Run<()> {
        let group = &self.group;
        let (mut met, mut larger) = (FxHashSet::default(), Vec::new());
        let all: FxHashSet<Perm> = self.pending.iter().cloned().collect();
        for x in std::mem::take(&mut self.pending) {
            if met.contains(&x) {
                larger.extend((!self.classes.iter().any(|class| class.place(&x).is_some())).then_some(x));
                continue;
            }
            check_room(group, limit + self.classes.iter().map(Orbit::len).sum::<usize>())?;
            let conjugate = |y: &Perm, s: &Perm| {
                let z = group.conj(y, s);
                met.extend(all.get(&z).cloned());
                Some(z)
            };
            match Orbit::within(limit, [x.clone()], group.generators(), conjugate, ctx)? {
                Some(class) => self.classes.push(class),
                None => larger.push(x),
            }
        }
        self.pending = larger;
        Ok(())
    }
}

fn check_room(group: &PermGroup, elements: usize) -> Run<()> {
    if elements * group.degree() <= MOST_ENTRIES {
        return Ok(());
    }
    Err(Stop::TooLarge("the conjugacy classes that generate the complement would take over 1 GiB of memory".into()))
}

/// Grows a normal p-subgroup Z of a subgroup K that holds a Sylow subgroup. If the class of a coset zZ has a length
/// prime to p, its centraliser in K still holds one. The centre of P/Z always offers such a coset.
fn sylow_elements(group: &PermGroup, prime: u64, ctx: &Context) -> Run<Orbit<Perm>> {
    let (goal, mut rng) = (group.order().part(|p| p == prime), ctx.rng(prime));
    let (mut holder, mut normal, mut limit) = (group.clone(), PermGroup::trivial(group.degree()), FIRST_LIMIT);
    while normal.order() != goal {
        ctx.checkpoint()?;
        let x = holder.random_element(&mut rng);
        let x = group.pow_big(&x, &x.order().part(|p| p != prime).value());
        let powers = std::iter::successors(Some(x), |x| Some(group.pow(x, prime)));
        let Some(z) = powers.take_while(|x| !normal.contains(x)).last() else { continue };
        let larger = group.closure(&normal, [z.clone()], ctx)?;
        if larger.order() != goal {
            check_room(group, limit)?;
            let act = |coset: &Perm, s: &Perm| normal.least_in_coset(group.conj(coset, s));
            let seed = [normal.least_in_coset(z)];
            let Some(class) = Orbit::within(limit, seed, holder.generators(), |x, s| Some(act(x, s)), ctx)? else {
                limit += limit / 4;
                continue;
            };
            if (class.len() as u64).is_multiple_of(prime) {
                continue;
            }
            holder = holder.stabiliser_in(&class, act, ctx)?;
        }
        normal = larger;
    }
    Orbit::new([group.identity()], normal.generators(), Perm::then, ctx)
}
