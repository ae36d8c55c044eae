//! The independent verifier. It uses the groups as they were read, and no code of any search.
//!
//! Images of A's generators define a homomorphism when they satisfy a presentation of A: its Cayley graph, its
//! polycyclic relations, or the Schreier relators of its stabiliser chain. That is an isomorphism when the orders are
//! equal and the images generate B.

use crate::group::perm::{Letter, evaluate_word};
use crate::group::{Element, Group, GroupOps, ListedGroup, PcGroup, PermGroup, Representation};
use crate::run::{Context, Run};

/// An isomorphism from A to B. Only the verifier makes one.
#[derive(Clone, Debug)]
pub struct Mapping {
    a: Group,
    b: Group,
    images: Vec<Element>,
    extension: Extension,
}

/// What it takes to map any element.
#[derive(Clone, Debug)]
enum Extension {
    /// For each element of a table, the element before it in a spanning tree and the generator between them.
    Tree(Vec<(u32, u32)>),
    /// The image of each letter of the stabiliser chain.
    Letters(Vec<Element>),
    Collected,
}

impl Mapping {
    /// Each generator that A's file gave (for a table, each element) with its image, spelled as the files spell them.
    pub fn pairs(&self) -> Vec<(String, String)> {
        let spell = |x: &Element, image: &Element| (self.a.spell(x), self.b.spell(image));
        match self.a.spelling().file_order() {
            Some(all) => all.iter().map(|&x| Element::Index(x)).map(|x| spell(&x, &self.apply(&x))).collect(),
            None => self.images.iter().enumerate().map(|(i, y)| (self.a.spell_generator(i), self.b.spell(y))).collect(),
        }
    }

    /// The image of any element of A, both spelled as their files spell them.
    ///
    /// # Errors
    /// Says why `element` is not an element of A.
    pub fn image_of(&self, element: &str) -> Result<String, String> {
        Ok(self.b.spell(&self.apply(&self.a.parse_element(element)?)))
    }

    pub(crate) fn source(&self) -> &Group {
        &self.a
    }

    pub(crate) fn target(&self) -> &Group {
        &self.b
    }

    /// The images of `source().generators()`.
    pub(crate) fn images(&self) -> &[Element] {
        &self.images
    }

    pub(crate) fn apply(&self, x: &Element) -> Element {
        let b = &self.b;
        match (&self.extension, self.a.representation()) {
            (Extension::Tree(tree), _) => {
                let path =
                    std::iter::successors(Some(x.index()), |&y| Some(tree[y as usize].0)).take_while(|&y| y != 0);
                let generators: Vec<u32> = path.map(|y| tree[y as usize].1).collect();
                // A cyclic group's tree is one long path, which powers make short.
                let power = |run: &[u32]| b.pow(&self.images[run[0] as usize], run.len() as u64);
                generators.chunk_by(|s, t| s == t).fold(b.identity(), |image, run| b.mul(&power(run), &image))
            }
            (Extension::Letters(values), Representation::Permutation(a)) => {
                evaluate_word(b, values, &a.chain().word_of(x.perm()))
            }
            _ => b.evaluate(&self.images, x.exponents()),
        }
    }
}

/// The mapping, or why it is not an isomorphism.
type Checked<T> = Run<Result<T, String>>;

/// Checks the map that sends each of `a.generators()` to its image.
pub(crate) fn verify(a: &Group, b: &Group, images: Vec<Element>, ctx: &Context) -> Checked<Mapping> {
    if a.factored_order() != b.factored_order() {
        return Ok(Err(format!("A has order {} and B has order {}", a.order(), b.order())));
    }
    if images.len() != a.generators().len() || !images.iter().all(|image| b.representation().contains(image)) {
        return Ok(Err("each generator of A needs one image in B".into()));
    }
    let extension = match a.representation() {
        Representation::Table(table) => check_cayley_graph(a, table, b, &images, ctx)?,
        Representation::Permutation(group) => check_chain(a, group, b, &images, ctx)?,
        Representation::Polycyclic(group) => check_pc_relations(a, group, b, &images, ctx)?,
    };
    let extension = match extension {
        Ok(extension) => extension,
        Err(fault) => return Ok(Err(format!("not a homomorphism: {fault}"))),
    };
    let generated = b.representation().generated_order(&images, ctx)?;
    if generated != *b.factored_order() {
        return Ok(Err(format!("not onto: the images generate {generated} of the {} elements of B", b.order())));
    }
    Ok(Ok(Mapping { a: a.clone(), b: b.clone(), images, extension }))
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
enum Tracker<'a> {
    Points(Vec<u32>),
    Whole(&'a Group, Element),
}

impl<'a> Tracker<'a> {
    fn identity(b: &'a Group) -> Self {
        match b.representation() {
            Representation::Permutation(group) => Self::Points(group.chain().base().collect()),
            _ => Self::Whole(b, b.identity()),
        }
    }

    fn times(&self, y: &Element) -> Self {
        match self {
            Self::Points(points) => Self::Points(points.iter().map(|&point| y.perm().image(point)).collect()),
            Self::Whole(b, x) => Self::Whole(b, b.mul(x, y)),
        }
    }

    fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Points(x), Self::Points(y)) => x == y,
            (Self::Whole(_, x), Self::Whole(_, y)) => x == y,
            _ => false,
        }
    }
}

fn check_cayley_graph(
    a: &Group,
    table: &ListedGroup,
    b: &Group,
    images: &[Element],
    ctx: &Context,
) -> Checked<Extension> {
    let mut values: Vec<Option<Tracker>> = table.elements().map(|x| (x == 0).then(|| Tracker::identity(b))).collect();
    let mut tree = vec![(0, 0); table.order()];
    let mut queue = std::collections::VecDeque::from([0]);
    while let Some(x) = queue.pop_front() {
        ctx.checkpoint()?;
        for (number, (&s, image)) in (0..).zip(table.generators().iter().zip(images)) {
            let y = table.mul(x, s);
            let value = values[x as usize].as_ref().expect("queued elements have values").times(image);
            match &values[y as usize] {
                Some(known) if known.is(&value) => {}
                Some(_) => {
                    let [x, s] = [x, s].map(|z| a.spell(&Element::Index(z)));
                    return Ok(Err(format!("the image of {x}·{s} is not the product of their images")));
                }
                None => {
                    (values[y as usize], tree[y as usize]) = (Some(value), (x, number));
                    queue.push_back(y);
                }
            }
        }
    }
    Ok(Ok(Extension::Tree(tree)))
}

fn check_chain(a: &Group, group: &PermGroup, b: &Group, images: &[Element], ctx: &Context) -> Checked<Extension> {
    let values = group.chain().letter_values(b, images, ctx)?;
    let identity = Tracker::identity(b);
    let track = |word: &[Letter]| word.iter().fold(Tracker::identity(b), |x, letter| x.times(&values[letter.index()]));
    for relator in group.chain().relators() {
        ctx.checkpoint()?;
        if !track(&relator).is(&identity) {
            return Ok(Err("the images break a relation among the generators of A".into()));
        }
    }
    // The chain leaves out generators that the others give.
    for (x, image) in a.generators().iter().zip(images) {
        ctx.checkpoint()?;
        if !track(&group.chain().word_of(x.perm())).is(&identity.times(image)) {
            return Ok(Err(format!("the image of {} disagrees with those of the other generators", a.spell(x))));
        }
    }
    Ok(Ok(Extension::Letters(values)))
}

fn check_pc_relations(a: &Group, group: &PcGroup, b: &Group, images: &[Element], ctx: &Context) -> Checked<Extension> {
    let name = |i: usize| a.spell(&a.generators()[i]);
    for (i, &p) in group.relative_orders().iter().enumerate() {
        if b.pow(&images[i], p) != b.evaluate(images, group.power(i)) {
            return Ok(Err(format!("the images break the relation for {}^{p}", name(i))));
        }
        for j in i + 1..group.length() {
            ctx.checkpoint()?;
            if b.mul(&images[j], &images[i]) != b.mul(&images[i], &b.evaluate(images, &group.conjugate(j, i))) {
                return Ok(Err(format!("the images break the relation for {}^{}", name(j), name(i))));
            }
        }
    }
    Ok(Ok(Extension::Collected))
}
