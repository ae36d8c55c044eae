//! The verifier, canonical forms, classes and library numbers.

use super::Element;
use crate::format::catalogue::{self, LibraryNumber};
use crate::group::{self, Group, Listing, Refusal, Subgroup};
use crate::iso::{self, Mapping, classify, refine};
use crate::run::{Context, Run, Stop};

/// Checks that sending each of `a.gens()` to its image is an isomorphism onto `b`. It uses no search code.
///
/// The cost is one [`Group::sub`] of `b`, and products in `b` for each relation of `a`: the edges of its Cayley graph, its
/// polycyclic relations, or the relators of its stabiliser chain.
///
/// # Errors
/// Says why the map is not an isomorphism.
pub fn verify(a: &Group, b: &Group, images: &[Element], ctx: &Context) -> Result<Mapping, Refusal> {
    Ok(iso::verify(a, b, b.values_of(images)?, ctx)??)
}

/// An isomorphism onto the canonical form, which is the mapping's codomain. That is a table group, and two groups are
/// isomorphic exactly when their canonical forms have the same rows. Costs one [`crate::fingerprint`].
///
/// # Errors
/// As [`crate::fingerprint`].
pub fn canonical_form(group: &Group, ctx: &Context) -> Run<Mapping> {
    let listing = Listing::new(group, ctx)?;
    let listed = listing.listed();
    let relabelled = Subgroup::generated(listed, refine::canonical_generators(listed, ctx)?.1, ctx)?;
    let mut labels = vec![0; listed.order()];
    (0..).zip(relabelled.elements()).for_each(|(label, &x)| labels[x as usize] = label);
    let images = group.generators().iter().map(|x| group::Element::Index(labels[listing.index_of(x) as usize]));
    let form = Group::from_listed(relabelled.as_group(listed, ctx)?);
    Ok(iso::verify(group, &form, images.collect(), ctx)?.expect("a relabelling is an isomorphism"))
}

/// The group's number in the small groups library, or `None` at an order that [`crate::small_group`] does not have.
/// Costs one [`crate::fingerprint`], and rarely two or three.
///
/// # Errors
/// As the context demands.
pub fn library_number(group: &Group, ctx: &Context) -> Run<Option<LibraryNumber>> {
    catalogue::identify(group, ctx)
}

/// How many groups have this order, if [`crate::small_group`] has them.
pub fn small_group_count(order: u64) -> Option<u64> {
    catalogue::count(order)
}

/// Sorts groups into isomorphism classes, one at a time.
///
/// ```
/// use groupiso::{Classifier, Context, parse_group};
///
/// let (mut classifier, ctx) = (Classifier::new(), Context::new());
/// for (name, class) in [("S3", 1), ("C6", 2), ("GL(2,2)", 1)] {
///     assert_eq!(classifier.class_of(&parse_group(name)?, &ctx)?, class);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Classifier(classify::Classifier);

impl Classifier {
    /// With no classes yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The group's class. Classes are numbered from 1 as they first appear, and one is never a guess.
    ///
    /// Costs one [`crate::fingerprint`]. A group too large for that is kept, and later ones with the same invariants are
    /// compared with it.
    ///
    /// # Errors
    /// [`Stop::TooLarge`] if a comparison stays undecided, or as the context demands. The classifier is then unchanged.
    pub fn class_of(&mut self, group: &Group, ctx: &Context) -> Run<usize> {
        let class = self.0.class_of(&classify::Key::of(group, ctx)?, ctx)?;
        class.map_err(|why| Stop::TooLarge(format!("the class is undecided, since {why}")))
    }

    /// How many classes there are so far.
    pub fn class_count(&self) -> usize {
        self.0.classes()
    }
}
