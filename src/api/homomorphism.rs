//! Homomorphisms, each of which has passed the verifier or is made from ones that have.

use std::fmt;

use super::{Element, Subgroup};
use crate::group::checked::Homomorphism;
use crate::group::span::Span;
use crate::group::{self, Group, Refusal, refuse};
use crate::iso;
use crate::run::{Context, Run};

/// The homomorphism that sends each of `source.gens()` to its image.
///
/// The images are checked against a presentation of `source`, in as many products as [`crate::verify`] takes.
///
/// ```
/// use groupiso::{Context, hom, parse_group};
///
/// let (s4, c2, ctx) = (parse_group("Group((1,2,3),(1,2,3,4))")?, parse_group("C2")?, Context::new());
/// let sign = hom(&s4, &c2, &[c2.one(), c2.gens()[0].clone()], &ctx)?;
/// assert!(sign.apply(&s4.element("(1,2)(3,4)")?)?.is_one());
/// assert_eq!(sign.kernel(&ctx)?.order(), 12u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the images are not elements of `target`, or break a relation.
pub fn hom(source: &Group, target: &Group, images: &[Element], ctx: &Context) -> Result<Homomorphism, Refusal> {
    Ok(iso::verify_homomorphism(source, target, target.values_of(images)?, ctx)??)
}

impl Homomorphism {
    /// The group that it maps from.
    pub fn domain(&self) -> &Group {
        self.0.source()
    }

    /// The group that it maps into.
    pub fn codomain(&self) -> &Group {
        self.0.target()
    }

    /// The image of each of the domain's [`Group::gens`].
    pub fn generator_images(&self) -> Vec<Element> {
        self.codomain().all_typed(self.0.images())
    }

    /// The image of an element. Costs a product for each letter of a word for it: polynomial in log |G| for permutation
    /// and polycyclic groups, and at most the diameter of the Cayley graph for a table or a presentation.
    ///
    /// # Errors
    /// If the element is not in the domain.
    pub fn apply(&self, x: &Element) -> Result<Element, Refusal> {
        Ok(self.codomain().typed(self.0.apply(&self.domain().value_of(x)?)))
    }

    /// One element with this image, or `None` if there is none. The first call costs as [`Self::image`] does, and
    /// later ones as [`Self::apply`].
    ///
    /// # Errors
    /// If the element is not in the codomain.
    pub fn preimage(&self, y: &Element, ctx: &Context) -> Result<Option<Element>, Refusal> {
        let y = self.codomain().value_of(y)?;
        let preimage = self.0.image(ctx)?.has(&y).then(|| self.0.preimage(&y, ctx)).transpose()?;
        Ok(preimage.map(|x| self.domain().typed(x)))
    }

    /// This map first, then `next`. Costs one [`Self::apply`] for each generator, and O(log² |G|) products or so.
    ///
    /// # Errors
    /// If this map's images are not in the domain of `next`.
    pub fn compose(&self, next: &Self, ctx: &Context) -> Result<Self, Refusal> {
        let images = next.domain().values_of(&self.generator_images())?.iter().map(|y| next.0.apply(y)).collect();
        Ok(Self(group::Homomorphism::new(self.domain(), next.codomain(), images, ctx)?))
    }

    /// The inverse map. Costs one [`Self::preimage`] for each generator of the codomain.
    ///
    /// # Errors
    /// Unless the map is one to one and onto.
    pub fn inv(&self, ctx: &Context) -> Result<Self, Refusal> {
        let Some(inverse) = self.0.inverse(ctx)? else { refuse!("the map is not both one to one and onto") };
        Ok(Self(inverse))
    }

    /// Whether only the identity goes to the identity. Costs as [`Self::image`] does.
    ///
    /// # Errors
    /// As the context demands.
    pub fn is_injective(&self, ctx: &Context) -> Run<bool> {
        Ok(self.0.image(ctx)?.size() == *self.domain().factored_order())
    }

    /// Whether the image is the whole codomain. Costs as [`Self::image`] does.
    ///
    /// # Errors
    /// As the context demands.
    pub fn is_surjective(&self, ctx: &Context) -> Run<bool> {
        Ok(self.0.image(ctx)?.size() == *self.codomain().factored_order())
    }

    /// The image, as a subgroup of the codomain. Costs as [`Group::sub`] does.
    ///
    /// # Errors
    /// As the context demands.
    pub fn image(&self, ctx: &Context) -> Run<Subgroup> {
        Subgroup::generated(self.codomain(), self.0.images(), ctx)
    }

    /// The kernel, as a subgroup of the domain. Its order is known from the image, so random members are drawn until
    /// they generate it: a few more than it needs generators, at one [`Self::preimage`] each.
    ///
    /// # Errors
    /// As the context demands.
    pub fn kernel(&self, ctx: &Context) -> Run<Subgroup> {
        Ok(Subgroup::spanned(self.domain(), self.0.kernel(ctx)?))
    }
}

/// Two maps are equal if they have the same domain and codomain, and agree on the generators.
impl PartialEq for Homomorphism {
    fn eq(&self, other: &Self) -> bool {
        self.domain().is_same(other.domain())
            && self.codomain().is_same(other.codomain())
            && self.0.images() == other.0.images()
    }
}

impl Eq for Homomorphism {}

impl fmt::Debug for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.domain().gens().into_iter().zip(self.generator_images())).finish()
    }
}
