//! Homomorphisms ψ from the normal part of one group into another group, and their sums.

use std::rc::Rc;

use num_bigint::BigUint;

use super::NormalPart;
use crate::group::solvable::{Embedding, InducedChain};
use crate::group::{Element, Group, GroupOps, Homomorphism};
use crate::math::Matrix;
use crate::run::{Context, Run};

/// N as a group of its own.
struct Domain<'a> {
    normal: &'a NormalPart<'a>,
    embedding: Embedding<InducedChain>,
    /// Its generators, in the group that it lies in.
    generators: Vec<Element>,
}

#[derive(Clone)]
pub(in crate::iso) struct NormalMap<'a> {
    domain: Rc<Domain<'a>>,
    map: Homomorphism<Group>,
}

impl<'a> NormalMap<'a> {
    /// The isomorphism between two normal parts of one type that has an invertible block for each layer.
    pub(in crate::iso) fn from_blocks(
        from: &'a NormalPart<'a>,
        to: &NormalPart,
        blocks: &[Matrix],
        ctx: &Context,
    ) -> Run<Self> {
        let solvable = from.form.group();
        let embedding = solvable.embed(&solvable.hall(|prime| from.has_prime(prime)), ctx)?;
        let (mut generators, mut images) = (Vec::new(), Vec::new());
        for x in embedding.group().generators() {
            ctx.checkpoint()?;
            let (x, mut blocks) = (embedding.element(&x), blocks.iter());
            let moved = from.sylows.iter().map(|sylow| times_blocks(&sylow.coordinates(&x), &mut blocks));
            images.push(to.element(&moved.collect::<Vec<_>>()));
            generators.push(from.form.element(&x));
        }
        let map = Homomorphism::new(&embedding.group().to_group(), to.group, images, ctx)?;
        Ok(Self { domain: Rc::new(Domain { normal: from, embedding, generators }), map })
    }

    /// The image of a member of N.
    pub(in crate::iso) fn apply(&self, n: &Element) -> Element {
        let exponents = self.domain.embedding.try_exponents(&self.domain.normal.form.exponents(n));
        self.map.apply(&Element::Exponents(exponents.expect("the element lies in N")))
    }

    /// Adds h⁻¹·`term`·k, which sends n to term(hnh⁻¹)^k, for each of the pairs (h, k).
    pub(in crate::iso) fn plus_conjugates(
        &self,
        term: &Self,
        pairs: &[(Element, Element)],
        ctx: &Context,
    ) -> Run<Self> {
        let (a, b, mut images) = (self.domain.normal.group, self.map.target(), self.map.images().to_vec());
        for (h, k) in pairs {
            let inverse = a.inv(h);
            for (n, image) in self.domain.generators.iter().zip(&mut images) {
                ctx.checkpoint()?;
                *image = b.mul(image, &b.conj(&term.apply(&a.conj(n, &inverse)), k));
            }
        }
        Ok(Self { domain: Rc::clone(&self.domain), map: Homomorphism::new(self.map.source(), b, images, ctx)? })
    }
}

/// Over the integers, with as many diagonal blocks as the vector needs.
fn times_blocks<'m>(vector: &[BigUint], blocks: &mut impl Iterator<Item = &'m Matrix>) -> Vec<BigUint> {
    let mut image = Vec::new();
    while image.len() < vector.len() {
        let (block, part) = (blocks.next().expect("each layer has a block"), &vector[image.len()..]);
        let terms: Vec<_> = (0..block.height()).zip(part).filter(|(_, scalar)| scalar.bits() > 0).collect();
        let entry = |column| terms.iter().map(|&(row, scalar)| scalar * block.get(row, column)).sum::<BigUint>();
        image.extend((0..block.width()).map(entry));
    }
    image
}
