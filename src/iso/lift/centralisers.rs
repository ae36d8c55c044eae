//! The Fitting subgroup and the centre of each quotient, carried down the series. They say which of the automorphisms
//! with no shadow are inner, and those need no lifting.

use super::layered::padded;
use super::map::{Matrices, Quotient};
use super::sift::{Both, Sifter, stabilise};
use crate::group::pc::{depth_of, prime_part};
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Matrix};
use crate::run::{Context, Run};

/// A polycyclic sequence of a nilpotent subgroup of the radical's quotient, from the bottom up.
#[derive(Clone, Default)]
pub(super) struct Nilpotent(pub Vec<Exponents>);

impl Nilpotent {
    /// Keeps what centralises the next layer, and gives the members that complete that to the old sequence.
    pub(super) fn centralise(&mut self, quotient: &Quotient, ctx: &Context) -> Run<Vec<Exponents>> {
        let (group, layer) = (&**quotient.collector(), &quotient.group.layers[quotient.depth]);
        let matrices = Matrices { field: layer.field(), size: layer.range.len() };
        let action =
            |x: &Exponents| matrices.evaluate(&layer.module.actions()[quotient.group.top_generators().len()..], x);
        if layer.is_central() || self.0.iter().all(|x| action(x).is_identity()) {
            return Ok(Vec::new());
        }
        // One Sylow subgroup at a time, so that orbits do not multiply.
        let prime_of = |x: &Exponents| depth_of(x).map_or(1, |depth| group.relative_orders()[depth]);
        let (members, mut acting) = (std::mem::take(&mut self.0), Vec::new());
        for prime in Factored::from_primes(members.iter().map(prime_of)).primes() {
            let part = |x: &Exponents| prime_part(group, x, prime, &group.order_primes(x));
            let mut sylow: Vec<_> =
                members.iter().filter(|x| prime_of(x) == prime).map(part).map(|x| (action(&x), x)).collect();
            for vector in (0..matrices.size).map(|row| matrices.identity().select_rows([row])) {
                let moved =
                    stabilise(&Both(&matrices, group), &mut sylow, vector, |vector, (action, _)| vector * action, ctx)?;
                acting.splice(0..0, moved.into_iter().map(|((_, x), _)| x));
            }
            self.0.extend(sylow.into_iter().map(|(_, x)| x));
        }
        self.0.sort_by_key(|x| std::cmp::Reverse(depth_of(x)));
        Ok(acting)
    }

    /// Passes to the preimage in the quotient at the next depth.
    pub(super) fn descend(&mut self, quotient: &Quotient) {
        let (group, range) =
            (quotient.group.quotient(quotient.depth + 1), quotient.group.layers[quotient.depth].range.clone());
        self.0 = range.rev().map(|j| group.generator(j)).chain(self.0.iter().map(|x| padded(x, group.len()))).collect();
    }

    /// For the preimage of the centre, keeps the new centre. Gives the derivations that the others make, each as its
    /// values on the generating actors.
    pub(super) fn keep_central(&mut self, quotient: &Quotient, ctx: &Context) -> Run<Vec<Matrix>> {
        let (layer, depth) = (&quotient.group.layers[quotient.depth], quotient.depth + 1);
        let defect = |x: &Exponents| {
            ctx.checkpoint()?;
            let conjugates: Vec<Exponents> =
                quotient.generating().iter().map(|&actor| quotient.group.conjugated(depth, x, actor)).collect();
            let field = layer.field();
            let entry = |i: usize, j: usize| field.sub(conjugates[i][layer.range.start + j], x[layer.range.start + j]);
            let values = Matrix::from_fn(field, conjugates.len(), layer.range.len(), entry);
            Ok((!values.is_zero()).then(|| ((), values.flattened())))
        };
        let mut sifter = Sifter::new();
        self.0 = sifter.add_all(&**quotient.group.quotient(depth), self.0.drain(..), defect)?.0;
        Ok(sifter.vectors().cloned().collect())
    }
}
