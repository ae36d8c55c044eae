//! A subgroup of a polycyclic group as an induced sequence, whose members know how they are made from the generators.

use rand::RngExt;

use super::Span;
use crate::group::pc::depth_of;
use crate::group::trace::{Line, Trace};
use crate::group::{Exponents, GroupOps, PcGroup};
use crate::math::{Factored, Field};
use crate::run::{Context, Random, Run};

/// The letters are the members of the sequence, by depth.
#[derive(Debug)]
pub(crate) struct PcSpan {
    group: PcGroup,
    generators: Vec<Exponents>,
    trace: Trace,
    /// The member whose first exponent is a 1 at each depth.
    members: Vec<Option<(Exponents, Line)>>,
    /// Whether the members are the group's own generators, so that an element's exponents are its word.
    is_standard: bool,
}

impl PcSpan {
    pub(super) fn whole(group: &PcGroup) -> Self {
        let generators: Vec<Exponents> = (0..group.length()).map(|i| group.generator(i)).collect();
        let mut trace = Trace::default();
        let members = generators.iter().enumerate().map(|(i, x)| Some((x.clone(), trace.generator(i)))).collect();
        Self { group: group.clone(), generators, trace, members, is_standard: true }
    }

    pub(super) fn new(group: &PcGroup, generators: Vec<Exponents>, ctx: &Context) -> Run<Self> {
        let mut trace = Trace::default();
        let mut pending: std::collections::VecDeque<(Exponents, Line)> =
            generators.iter().enumerate().map(|(i, x)| (x.clone(), trace.generator(i))).collect();
        let members = vec![None; group.length()];
        let mut span = Self { group: group.clone(), generators, trace, members, is_standard: false };
        while let Some((x, line)) = pending.pop_front().filter(|_| span.members.contains(&None)) {
            ctx.checkpoint()?;
            let (rest, word) = span.sift(x);
            let Some(depth) = depth_of(&rest) else { continue };
            let (trace, prime) = (&mut span.trace, group.relative_orders()[depth]);
            let undo =
                |&(at, e): &(usize, u64)| trace.power(span.members[at].as_ref().expect("it was used").1, e.into());
            let factors: Vec<Line> = word.iter().rev().map(undo).map(Line::inverse).chain([line]).collect();
            let (line, exponent) = (trace.product(factors), Field::new(prime).inv(rest[depth]));
            let (member, made) = (group.pow(&rest, exponent), trace.power(line, exponent.into()));
            // A power of an element of mixed order may generate less than the element does.
            pending.extend([(rest, line), (group.pow(&member, prime), trace.power(made, prime.into()))]);
            for (other, by) in span.members.iter().flatten() {
                ctx.checkpoint()?;
                pending
                    .push_back((group.comm(&member, other), trace.product([made.inverse(), by.inverse(), made, *by])));
            }
            span.members[depth] = Some((member, made));
        }
        Ok(span)
    }

    /// Divides by powers of members from the left. Gives what is left, and the depth and exponent of each power.
    fn sift(&self, mut x: Exponents) -> (Exponents, Vec<(usize, u64)>) {
        let mut word = Vec::new();
        while let Some((depth, (member, _))) = depth_of(&x).and_then(|at| Some((at, self.members[at].as_ref()?))) {
            word.push((depth, x[depth]));
            x = self.group.mul(&self.group.inv(&self.group.pow(member, x[depth])), &x);
        }
        (x, word)
    }

    fn depths(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.members.len()).filter(|&depth| self.members[depth].is_some())
    }
}

impl Span for PcSpan {
    type Member = Exponents;

    fn size(&self) -> Factored {
        Factored::from_primes(self.depths().map(|depth| self.group.relative_orders()[depth]))
    }

    fn spanning_set(&self) -> Vec<Exponents> {
        self.generators.clone()
    }

    fn has(&self, x: &Exponents) -> bool {
        depth_of(&self.sift(x.clone()).0).is_none()
    }

    fn random_member(&self, rng: &mut Random) -> Exponents {
        let members: Vec<Exponents> = self.members.iter().flatten().map(|(x, _)| x.clone()).collect();
        let exponents: Vec<u64> =
            self.depths().map(|at| rng.random_range(0..self.group.relative_orders()[at])).collect();
        self.group.evaluate(&members, &exponents)
    }

    fn letter_values<G: GroupOps>(&self, other: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        let lines: Vec<Line> = self.members.iter().flatten().map(|&(_, line)| line).collect();
        self.trace.evaluate(&lines, other, generators, ctx)
    }

    fn value<G: GroupOps>(&self, x: &Exponents, other: &G, letters: &[G::Element]) -> G::Element {
        if self.is_standard {
            return other.evaluate(letters, x);
        }
        let mut exponents = vec![0; x.len()];
        self.sift(x.clone()).1.into_iter().for_each(|(depth, exponent)| exponents[depth] = exponent);
        other.evaluate(letters, &self.depths().map(|depth| exponents[depth]).collect::<Vec<_>>())
    }
}
