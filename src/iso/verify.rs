//! The independent verifier. It uses the groups as they were read, and no code of any search.
//!
//! Images of A's generators define a homomorphism when they satisfy a presentation of A: its Cayley graph, its
//! polycyclic relations, or the relators of its stabiliser chain. That is an isomorphism when the orders are
//! equal and the images generate B.

use std::ops::{ControlFlow, Deref};

use crate::group::perm::{Letter, moved_points};
use crate::group::span::AnySpan;
use crate::group::{Element, Group, GroupOps, Homomorphism, Orbit, PcGroup, Perm, PermGroup, Representation, checked};
use crate::run::{Context, Run};

/// An isomorphism from A to B. Only the verifier makes one. It has all the methods of a [`crate::Homomorphism`].
#[derive(Clone, Debug)]
pub struct Mapping(checked::Homomorphism);

impl Deref for Mapping {
    type Target = checked::Homomorphism;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl From<Mapping> for checked::Homomorphism {
    fn from(mapping: Mapping) -> Self {
        mapping.0
    }
}

impl Mapping {
    /// Each generator that A's file gave (for a table, each element) with its image, spelled as the files spell them.
    pub fn pairs(&self) -> Vec<(String, String)> {
        let (a, b) = (self.source(), self.target());
        match a.spelling().file_order() {
            Some(all) => {
                all.iter().map(|&x| Element::Index(x)).map(|x| (a.spell(&x), b.spell(&self.apply(&x)))).collect()
            }
            None => self.images().iter().enumerate().map(|(i, y)| (a.spell_generator(i), b.spell(y))).collect(),
        }
    }

    /// The image of any element of A, both spelled as their files spell them.
    ///
    /// # Errors
    /// Says why `element` is not an element of A.
    pub fn image_of(&self, element: &str) -> Result<String, String> {
        Ok(self.target().spell(&self.apply(&self.source().parse_element(element)?)))
    }

    pub(crate) fn source(&self) -> &Group {
        self.0.0.source()
    }

    pub(crate) fn target(&self) -> &Group {
        self.0.0.target()
    }

    /// The images of `source().generators()`.
    pub(crate) fn images(&self) -> &[Element] {
        self.0.0.images()
    }

    pub(crate) fn apply(&self, x: &Element) -> Element {
        self.0.0.apply(x)
    }
}

/// The mapping, or why it is not an isomorphism.
type Checked<T> = Run<Result<T, String>>;

/// Checks the map that sends each of `a.generators()` to its image.
pub(crate) fn verify(a: &Group, b: &Group, images: Vec<Element>, ctx: &Context) -> Checked<Mapping> {
    if a.factored_order() != b.factored_order() {
        return Ok(Err(format!("A has order {} and B has order {}", a.order(), b.order())));
    }
    Ok(check(a, b, images, true, ctx)?.map(Mapping))
}

/// As [`verify`], for a map that need be neither one to one nor onto.
pub(crate) fn verify_homomorphism(
    a: &Group,
    b: &Group,
    images: Vec<Element>,
    ctx: &Context,
) -> Checked<checked::Homomorphism> {
    check(a, b, images, false, ctx)
}

fn check(
    a: &Group,
    b: &Group,
    images: Vec<Element>,
    must_be_onto: bool,
    ctx: &Context,
) -> Checked<checked::Homomorphism> {
    if images.len() != a.generators().len() || !images.iter().all(|image| b.representation().contains(image)) {
        return Ok(Err("each generator of A needs one image in B".into()));
    }
    if let Some((copy, in_copy)) = b.collecting_copy(&images) {
        let passed = check(a, &copy, in_copy, must_be_onto, ctx)?;
        return Ok(passed.map(|_| checked::Homomorphism(Homomorphism::deferred(a, b, images))));
    }
    let map = Homomorphism::new(a, b, images, ctx)?;
    let checked = match (map.source_span(), a.representation()) {
        (AnySpan::Table(span), _) => check_cayley_graph(&map, &span.tree, ctx)?,
        (AnySpan::Permutation(group), _) => check_chain(&map, group, ctx)?,
        (_, Representation::Polycyclic(group)) => check_pc_relations(a, group, b, map.images(), ctx)?,
        _ => unreachable!("a span is of its group's kind"),
    };
    if let Err(fault) = checked {
        return Ok(Err(format!("not a homomorphism: {fault}")));
    }
    if must_be_onto {
        let generated = b.representation().generated_order(map.images(), ctx)?;
        if generated != *b.factored_order() {
            return Ok(Err(format!("not onto: the images generate {generated} of the {} elements of B", b.order())));
        }
    }
    Ok(Ok(checked::Homomorphism(map)))
}

/// Checks a saved list of elements and images. It must hold A's generators, and every other pair must agree.
pub(crate) fn verify_pairs(a: &Group, b: &Group, pairs: &[(Element, Element)], ctx: &Context) -> Checked<Mapping> {
    let given: rustc_hash::FxHashMap<&Element, &Element> = pairs.iter().map(|(x, image)| (x, image)).collect();
    let image_of = |x: &Element| match given.get(x) {
        Some(&image) => Ok(image.clone()),
        None if a.is_identity(x) => Ok(b.identity()),
        None => Err(format!("{} has no image", a.spell(x))),
    };
    let mapping = match a.generators().iter().map(image_of).collect() {
        Ok(images) => verify(a, b, images, ctx)?,
        Err(fault) => Err(fault),
    };
    let Ok(mapping) = mapping else { return Ok(mapping) };
    for (x, image) in pairs {
        ctx.checkpoint()?;
        let forced = mapping.apply(x);
        if forced != *image {
            let (x, image, forced) = (a.spell(x), b.spell(image), b.spell(&forced));
            return Ok(Err(format!("not a homomorphism: {x} goes to {image}, but the other images force {forced}")));
        }
    }
    Ok(Ok(mapping))
}

/// Right multiplication in B on a short stand-in for each element: a permutation is known by its images of a base.
#[derive(Clone, PartialEq)]
enum Tracker {
    Points(Vec<u32>),
    Whole(Element),
}

impl Tracker {
    /// A product of whole elements takes about as long as this many look-ups.
    const WHOLE_WIDTH: usize = 1000;

    fn identity(b: &Group) -> Self {
        match b.representation() {
            Representation::Permutation(group) => Self::Points(group.chain().base().collect()),
            _ => Self::Whole(b.identity()),
        }
    }

    fn times(mut self, b: &Group, y: &Element) -> Self {
        match &mut self {
            Self::Points(points) => y.perm().apply_to(points),
            Self::Whole(x) => b.mul_assign(x, y),
        }
        self
    }

    fn width(&self) -> usize {
        if let Self::Points(points) = self { points.len() } else { Self::WHOLE_WIDTH }
    }
}

fn check_cayley_graph(map: &Homomorphism<Group>, graph: &Orbit<u32>, ctx: &Context) -> Checked<()> {
    let (a, b) = (map.source(), map.target());
    let mut values = vec![Tracker::identity(b)];
    for place in 0..graph.len() {
        ctx.checkpoint()?;
        for (number, image) in map.images().iter().enumerate() {
            let value = values[place].clone().times(b, image);
            match values.get(graph.image(place, number)) {
                Some(known) if *known == value => {}
                Some(_) => {
                    let [x, s] = [&Element::Index(*graph.point(place)), &a.generators()[number]].map(|z| a.spell(z));
                    return Ok(Err(format!("the image of {x}·{s} is not the product of their images")));
                }
                // The places are numbered as this loop first meets them.
                None => values.push(value),
            }
        }
    }
    Ok(Ok(()))
}

fn check_chain(map: &Homomorphism<Group>, group: &PermGroup, ctx: &Context) -> Checked<()> {
    let (a, b, values) = (map.source(), map.target(), map.letter_images());
    if group.natural().is_some() && renames_points(map, group, ctx)? {
        return Ok(Ok(()));
    }
    let identity = Tracker::identity(b);
    let track = |word: &[Letter]| word.iter().fold(identity.clone(), |x, letter| x.times(b, &values[letter.index()]));
    // The letters are made from the generators, which must in turn be the words in them that they are in A.
    for (x, image) in a.generators().iter().zip(map.images()) {
        ctx.checkpoint()?;
        if track(&group.chain().word_of(x.perm())) != identity.clone().times(b, image) {
            return Ok(Err("the images break a relation among the generators of A".into()));
        }
    }
    let test =
        |word: &[Letter]| if track(word) == identity { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    Ok(match group.chain().visit_relators(identity.width(), test, ctx)? {
        Some(()) => Err("the images break a relation among the generators of A".into()),
        None => Ok(()),
    })
}

/// Whether the images are the generators of a giant on other names for its points. That spares the relators, whose
/// cost grows with the cube of the degree.
fn renames_points(map: &Homomorphism<Group>, giant: &PermGroup, ctx: &Context) -> Run<bool> {
    let Representation::Permutation(target) = map.target().representation() else { return Ok(false) };
    let images: Vec<Perm> = map.images().iter().map(|image| image.perm().clone()).collect();
    let (points, moved) = (giant.chain().orbit(0), moved_points(target.degree(), &images));
    let pairs: Vec<(&Perm, &Perm)> = giant.generators().iter().zip(&images).collect();
    for &name in moved.iter().filter(|_| moved.len() == points.len()) {
        let act = |&(p, q): &(u32, u32), (x, y): &(&Perm, &Perm)| Some((x.image(p), y.image(q)));
        // An orbit no longer than the degree gives each point one name.
        if let Some(graph) = Orbit::within(points.len(), [(points[0], name)], &pairs, act, ctx)? {
            return Ok(graph.points().map(|pair| pair.1).collect::<rustc_hash::FxHashSet<u32>>().len() == moved.len());
        }
    }
    Ok(false)
}

fn check_pc_relations(a: &Group, group: &PcGroup, b: &Group, images: &[Element], ctx: &Context) -> Checked<()> {
    let name = |i: usize| a.spell(&a.generators()[i]);
    // The words are those that were read, which need not be collected.
    let times_word = |mut x: Element, word: &[(usize, i64)]| {
        for &(k, exponent) in word {
            match exponent {
                1 => b.mul_assign(&mut x, &images[k]),
                ..=0 => b.mul_assign(&mut x, &b.pow(&b.inv(&images[k]), exponent.unsigned_abs())),
                _ => b.mul_assign(&mut x, &b.pow(&images[k], exponent.unsigned_abs())),
            }
        }
        x
    };
    for (i, &p) in group.relative_orders().iter().enumerate() {
        if b.pow(&images[i], p) != times_word(b.identity(), group.power_word(i)) {
            return Ok(Err(format!("the images break the relation for {}^{p}", name(i))));
        }
        for j in i + 1..group.length() {
            ctx.checkpoint()?;
            let conjugate = times_word(b.identity(), group.conjugate_word(j, i).map_or(&[(j, 1)], |word| word));
            if b.mul(&images[j], &images[i]) != b.mul(&images[i], &conjugate) {
                return Ok(Err(format!("the images break the relation for {}^{}", name(j), name(i))));
            }
        }
    }
    Ok(Ok(()))
}
