//! Aut(T) for a simple group T, as permutations, with the multiplication table of Out(T).
//!
//! An automorphism turns an action of T into another, which may or may not be the same up to renumbering. Aut(T) acts
//! on the *sheets*: one copy of each action that arises so from a primitive one. There are seldom more than two.
//! Random automorphisms are added until their classes are as many as the known order of Out(T).

use super::matching::Matcher;
use super::renumbering::{renumbered, renumbering};
use crate::group::perm::side_by_side;
use crate::group::{GroupOps, Homomorphism, Orbit, Perm, PermGroup};
use crate::run::{Context, Run};

/// With more generators than this, it pays to find fewer.
const FEW_GENERATORS: usize = 3;

pub(super) struct SimpleAutomorphisms {
    /// T, primitive. An automorphism is given by the images of these generators.
    pub simple: PermGroup,
    /// The automorphism that makes each sheet but the first.
    twists: Vec<Homomorphism<PermGroup>>,
    /// T on all the sheets.
    inner: PermGroup,
    /// The outer classes, each as the least member of its coset. The inner one comes first.
    pub classes: Orbit<Perm>,
}

impl SimpleAutomorphisms {
    pub(super) fn new(primitive: &PermGroup, outer_order: usize, ctx: &Context) -> Run<Self> {
        let is_short = primitive.generators().len() <= FEW_GENERATORS;
        let simple = if is_short { primitive.clone() } else { primitive.with_few_generators(ctx)? };
        let classes = Orbit::new([], &[], |x: &Perm, _: &Perm| x.clone(), ctx)?;
        let mut known = Self { simple: simple.clone(), twists: Vec::new(), inner: simple.clone(), classes };

        // An alternating group's elements have too many orders to match, and need only this.
        let transposition = Perm::from_cycles(simple.degree(), &[vec![0, 1]]).expect("the points differ");
        let mut found = Vec::from_iter(renumbered(&simple, &transposition, &simple));
        known.list_classes(&found, ctx)?;
        let mut matcher = Matcher::new(&[&simple], ctx);
        while known.classes.len() < outer_order {
            let images = matcher.next(ctx)?;
            if known.permutation(&images).is_none_or(|automorphism| known.class_of(automorphism).is_none()) {
                found.push(images);
                known.add_sheets(&found, ctx)?;
                known.list_classes(&found, ctx)?;
            }
        }
        assert_eq!(known.classes.len(), outer_order);
        Ok(known)
    }

    /// The number of points of all the sheets.
    pub(super) fn degree(&self) -> usize {
        self.inner.degree()
    }

    /// The images of T's generators under an isomorphism onto another primitive group, which must exist.
    pub(super) fn isomorphism_onto(&self, other: &PermGroup, ctx: &Context) -> Run<Vec<Perm>> {
        // This covers the alternating groups, which come in their natural action.
        match renumbered(&self.simple, &self.simple.identity(), other) {
            Some(same) => Ok(same),
            None => Matcher::new(&[&self.simple, other], ctx).next(ctx),
        }
    }

    /// The multiplication table of Out(T).
    pub(super) fn products(&self) -> Vec<Vec<usize>> {
        let classes = &self.classes;
        let product = |left, right| classes.path(right).into_iter().fold(left, |x, step| classes.image(x, step));
        (0..classes.len()).map(|left| (0..classes.len()).map(|right| product(left, right)).collect()).collect()
    }

    /// An automorphism as a permutation of the sheets' points, and its outer class.
    pub(super) fn locate(&self, images: &[Perm]) -> (Perm, usize) {
        let automorphism = self.permutation(images).expect("every action is a sheet");
        let class = self.class_of(automorphism.clone()).expect("every class is listed");
        (automorphism, class)
    }

    /// `None` if the automorphism needs a sheet that is still missing.
    fn permutation(&self, images: &[Perm]) -> Option<Perm> {
        let (degree, sheets) = (self.simple.degree(), self.on_sheets(self.simple.generators()));
        let mut points = vec![0; degree * sheets.len()];
        for (to, twisted) in self.on_sheets(images).iter().enumerate() {
            let (from, renumbering) = find_sheet(&sheets, twisted)?;
            let places = points[from * degree..].iter_mut().zip(renumbering.images());
            places.for_each(|(place, &image)| *place = (to * degree) as u32 + image);
        }
        Perm::from_images(points)
    }

    fn class_of(&self, automorphism: Perm) -> Option<usize> {
        self.classes.place(&self.inner.least_in_coset(automorphism))
    }

    /// What some members of T do on each sheet.
    fn on_sheets(&self, members: &[Perm]) -> Vec<Vec<Perm>> {
        let twisted = self.twists.iter().map(|twist| members.iter().map(|x| twist.apply(x)).collect());
        [members.to_vec()].into_iter().chain(twisted).collect()
    }

    fn add_sheets(&mut self, automorphisms: &[Vec<Perm>], ctx: &Context) -> Run<()> {
        loop {
            ctx.checkpoint()?;
            let sheets = self.on_sheets(self.simple.generators());
            let mut actions = automorphisms.iter().flat_map(|images| self.on_sheets(images));
            if let Some(missing) = actions.find(|action| find_sheet(&sheets, action).is_none()) {
                self.twists.push(Homomorphism::new(&self.simple, &self.simple, missing, ctx)?);
                continue;
            }
            if self.degree() < sheets.len() * self.simple.degree() {
                let generators = side_by_side(sheets[0].len(), sheets.iter().map(Vec::as_slice));
                self.inner = PermGroup::with_order(0, generators, &self.simple.order(), ctx)?;
            }
            return Ok(());
        }
    }

    /// Lists the subgroup of Out(T) that some automorphisms generate.
    fn list_classes(&mut self, automorphisms: &[Vec<Perm>], ctx: &Context) -> Run<()> {
        let as_permutation = |images: &Vec<Perm>| self.permutation(images).expect("their sheets were added");
        let generators: Vec<Perm> = automorphisms.iter().map(as_permutation).collect();
        let least = |x: Perm| self.inner.least_in_coset(x);
        self.classes = Orbit::new([least(self.inner.identity())], &generators, |x, y| least(x.then(y)), ctx)?;
        Ok(())
    }
}

/// The sheet that is this action on renumbered points, and the renumbering.
fn find_sheet(sheets: &[Vec<Perm>], action: &[Perm]) -> Option<(usize, Perm)> {
    sheets.iter().enumerate().find_map(|(number, sheet)| Some((number, renumbering(sheet, action)?)))
}
