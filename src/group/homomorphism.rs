//! A homomorphism between any two groups, given by the images of the generators.
//!
//! An element is written as a short word in the letters of a [`Span`], whose images are worked out once. Preimages come
//! the same way from the span of the images, and x·(a preimage of its image)⁻¹ is a uniform member of the kernel.

use std::sync::{Arc, OnceLock};

use super::GroupOps;
use super::span::{FiniteGroup, Span};
use crate::run::{Context, Random, Run};

/// Nothing checks that the images define one: that is for [`crate::iso::verify`]. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct Homomorphism<S: FiniteGroup, T: FiniteGroup = S>(Arc<Parts<S, T>>);

#[derive(Debug)]
struct Parts<S: FiniteGroup, T: FiniteGroup> {
    source: S,
    target: T,
    images: Vec<T::Element>,
    forward: OnceLock<Dictionary<S::Span, T::Element>>,
    backward: OnceLock<Dictionary<T::Span, S::Element>>,
}

/// A span, and what each of its letters stands for in the other group.
#[derive(Debug)]
struct Dictionary<W, E> {
    span: W,
    letters: Vec<E>,
}

impl<W: Span, E> Dictionary<W, E> {
    fn new<G: GroupOps<Element = E>>(span: W, other: &G, generators: &[E], ctx: &Context) -> Run<Self> {
        Ok(Self { letters: span.letter_values(other, generators, ctx)?, span })
    }

    fn translate<G: GroupOps<Element = E>>(&self, x: &W::Member, other: &G) -> E {
        self.span.value(x, other, &self.letters)
    }
}

impl<S: FiniteGroup, T: FiniteGroup> Homomorphism<S, T> {
    /// `images` are members of `target`, one for each generator of `source`.
    pub(crate) fn new(source: &S, target: &T, images: Vec<T::Element>, ctx: &Context) -> Run<Self> {
        let forward = Dictionary::new(source.whole(ctx)?, target, &images, ctx)?;
        Ok(Self::with_forward(source, target, images, forward.into()))
    }

    /// Does no work until it is first applied, and that work cannot be cancelled.
    pub(crate) fn deferred(source: &S, target: &T, images: Vec<T::Element>) -> Self {
        Self::with_forward(source, target, images, OnceLock::new())
    }

    fn with_forward(
        source: &S,
        target: &T,
        images: Vec<T::Element>,
        forward: OnceLock<Dictionary<S::Span, T::Element>>,
    ) -> Self {
        let (source, target) = (source.clone(), target.clone());
        Self(Arc::new(Parts { source, target, images, forward, backward: OnceLock::new() }))
    }

    fn forward(&self) -> &Dictionary<S::Span, T::Element> {
        let (Parts { source, target, images, forward, .. }, ctx) = (&*self.0, Context::new);
        let make = || source.whole(&ctx()).and_then(|span| Dictionary::new(span, target, images, &ctx()));
        forward.get_or_init(|| make().expect("nothing stops a new context"))
    }

    /// The map that sends each generator of `source` to the generator of `target` with the same number.
    pub(crate) fn onto(source: &S, target: &T, ctx: &Context) -> Run<Self> {
        Self::new(source, target, target.generators().to_vec(), ctx)
    }

    pub(crate) fn source(&self) -> &S {
        &self.0.source
    }

    pub(crate) fn target(&self) -> &T {
        &self.0.target
    }

    /// The images of the source's generators.
    pub(crate) fn images(&self) -> &[T::Element] {
        &self.0.images
    }

    /// The source, as it writes its elements in letters.
    pub(crate) fn source_span(&self) -> &S::Span {
        &self.forward().span
    }

    /// The image of each letter of the source's span.
    pub(crate) fn letter_images(&self) -> &[T::Element] {
        &self.forward().letters
    }

    /// The image of a member of the source.
    pub(crate) fn apply(&self, x: &S::Element) -> T::Element {
        self.forward().translate(x, self.target())
    }

    /// This map first, then `next`.
    pub(crate) fn then<U: FiniteGroup>(&self, next: &Homomorphism<T, U>, ctx: &Context) -> Run<Homomorphism<S, U>> {
        Homomorphism::new(self.source(), next.target(), self.images().iter().map(|x| next.apply(x)).collect(), ctx)
    }

    /// The image, with [`Self::images`] as its generators. It is worked out once.
    pub(crate) fn image(&self, ctx: &Context) -> Run<&T::Span> {
        Ok(&self.backward(ctx)?.span)
    }

    /// One element with this image, which must lie in [`Self::image`].
    pub(crate) fn preimage(&self, y: &T::Element, ctx: &Context) -> Run<S::Element> {
        Ok(self.backward(ctx)?.translate(y, self.source()))
    }

    pub(crate) fn kernel(&self, ctx: &Context) -> Run<S::Span> {
        let (source, order) = (self.source(), self.source().size().over(&self.image(ctx)?.size()));
        source.span_of_order(&order, |rng| self.random_in_kernel(rng, ctx), ctx)
    }

    /// `None` unless the map is one to one and onto.
    pub(crate) fn inverse(&self, ctx: &Context) -> Run<Option<Homomorphism<T, S>>> {
        let order = self.image(ctx)?.size();
        if order != self.source().size() || order != self.target().size() {
            return Ok(None);
        }
        let preimages = self.target().generators().iter().map(|y| self.preimage(y, ctx)).collect::<Run<_>>()?;
        Homomorphism::new(self.target(), self.source(), preimages, ctx).map(Some)
    }

    fn random_in_kernel(&self, rng: &mut Random, ctx: &Context) -> Run<S::Element> {
        let x = self.forward().span.random_member(rng);
        Ok(self.source().mul(&x, &self.source().inv(&self.preimage(&self.apply(&x), ctx)?)))
    }

    fn backward(&self, ctx: &Context) -> Run<&Dictionary<T::Span, S::Element>> {
        let Parts { source, target, images, backward, .. } = &*self.0;
        if let Some(known) = backward.get() {
            return Ok(known);
        }
        let span = if images == target.generators() { target.whole(ctx)? } else { target.span(images, ctx)? };
        let dictionary = Dictionary::new(span, source, source.generators(), ctx)?;
        Ok(backward.get_or_init(|| dictionary))
    }
}
