//! Looking into a verified mapping: on every element, on one product, and on towers and lattices of subgroups.

use crate::drawing::ArrangedTable;
use crate::group::{Element, GroupOps, Listing};
use crate::iso::Mapping;
use crate::run::{Context, Run};
use crate::structure::lattice::{Lattice, Node};
use crate::structure::{Part, Structure};

/// A mapping on every element of a group that is small enough to list.
#[derive(Clone, Debug)]
pub(in crate::tui) struct ElementMap {
    pub a: Listing,
    pub b: Listing,
    images: Vec<u32>,
}

impl ElementMap {
    pub fn new(mapping: &Mapping, ctx: &Context) -> Run<Self> {
        let (a, b) = (Listing::new(mapping.source(), ctx)?, Listing::new(mapping.target(), ctx)?);
        let generators = mapping.source().generators().iter().zip(mapping.images());
        let edges: Vec<(u32, u32)> = generators.map(|(x, image)| (a.index_of(x), b.index_of(image))).collect();
        let mut images = vec![u32::MAX; a.listed().order()];
        images[0] = 0;
        let (mut frontier, mut turn) = (vec![0], 0);
        while let Some(x) = frontier.pop() {
            turn += 1;
            ctx.tick(turn)?;
            for &(generator, image) in &edges {
                let y = a.listed().mul(x, generator);
                if images[y as usize] == u32::MAX {
                    images[y as usize] = b.listed().mul(images[x as usize], image);
                    frontier.push(y);
                }
            }
        }
        Ok(Self { a, b, images })
    }

    pub fn order(&self) -> usize {
        self.images.len()
    }

    pub fn image(&self, x: u32) -> u32 {
        self.images[x as usize]
    }

    /// B's table with each element where its preimage stands in `table`, which is one of A.
    pub fn carry(&self, table: &ArrangedTable) -> ArrangedTable {
        let images = (0..table.order()).map(|place| self.image(table.element_at(place)));
        ArrangedTable::new(self.b.clone(), images.collect(), table.block())
    }
}

/// Both ways round the square φ(xy) = φ(x)φ(y), spelled as the files spell them.
#[derive(Clone, Debug)]
pub(in crate::tui) struct Square {
    /// x, y and xy.
    pub in_a: [String; 3],
    /// φ(x), φ(y) and φ(xy).
    pub images: [String; 3],
    /// φ(x)φ(y), multiplied in B.
    pub product_of_images: String,
    pub commutes: bool,
}

impl Square {
    pub fn new(mapping: &Mapping, x: Element, y: Element) -> Self {
        let (a, b) = (mapping.source(), mapping.target());
        let product = a.mul(&x, &y);
        let in_a = [x, y, product];
        let images = in_a.each_ref().map(|element| mapping.apply(element));
        let product_of_images = b.mul(&images[0], &images[1]);
        Self {
            commutes: product_of_images == images[2],
            in_a: in_a.map(|element| a.spell(&element)),
            images: images.map(|element| b.spell(&element)),
            product_of_images: b.spell(&product_of_images),
        }
    }
}

/// The same level of a characteristic series, found in A and in B independently.
#[derive(Clone, Debug)]
pub(in crate::tui) struct JoinedLevel {
    pub in_a: Part,
    pub in_b: Part,
    /// The images of the generators of `in_a`.
    pub images: Vec<Element>,
    /// Whether those generate `in_b`, as they must.
    pub matches: bool,
}

/// The name of the series, and its levels from the top: the socle towers if they are known, else the derived series.
pub(in crate::tui) fn join_towers(
    mapping: &Mapping,
    structures: [&Structure; 2],
    ctx: &Context,
) -> Run<(&'static str, Vec<JoinedLevel>)> {
    let (series, [in_a, in_b]): (_, [Vec<&Part>; 2]) = match structures.map(|s| s.socle_tower.as_ref()) {
        [Ok(a), Ok(b)] => {
            ("socle tower", [a, b].map(|tower| tower.iter().rev().map(|layer| &layer.subgroup).collect()))
        }
        _ => ("derived series", structures.map(|s| s.derived_series.iter().filter(|p| !p.order.is_one()).collect())),
    };
    let order_of = |elements: &[Element]| mapping.target().representation().generated_order(elements, ctx);
    let join = |(in_a, in_b): (&Part, &Part)| {
        let images: Vec<Element> = in_a.generators.iter().map(|x| mapping.apply(x)).collect();
        let matches = in_a.order == in_b.order && order_of(&[&images[..], &in_b.generators].concat())? == in_b.order;
        Ok(JoinedLevel { in_a: in_a.clone(), in_b: in_b.clone(), images, matches })
    };
    Ok((series, in_a.into_iter().zip(in_b).map(join).collect::<Run<_>>()?))
}

/// For each node of A's lattice, the node of B's that it is carried onto.
pub(in crate::tui) fn join_lattices(
    mapping: &Mapping,
    [a, b]: [&Lattice; 2],
    ctx: &Context,
) -> Run<Vec<Option<usize>>> {
    let image = |Node { part, .. }: &Node| {
        let images = part.generators.iter().map(|x| ctx.checkpoint().map(|()| mapping.apply(x)));
        Ok(b.find(&part.order, &images.collect::<Run<Vec<_>>>()?))
    };
    a.nodes.iter().map(image).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::parse_group;
    use crate::iso::{Options, Verdict, compare};
    use crate::structure::analyse;

    #[test]
    fn a_mapping_carries_tables_and_towers() {
        let ctx = Context::new();
        let [a, b] = ["Group((1,2,3,4),(1,2))", "PcGroupCode(240881028,24)"].map(|text| parse_group(text).unwrap());
        let Verdict::Isomorphic(mapping, _) = compare(&a, &b, &Options::default(), &ctx).verdict else { panic!() };
        let map = ElementMap::new(&mapping, &ctx).unwrap();
        assert!((0..24).all(|x| map.b.element(map.image(x)) == mapping.apply(&map.a.element(x))));

        let table = ArrangedTable::by_cosets(map.a.clone(), &[], &ctx).unwrap();
        let carried = map.carry(&table);
        assert!((0..24).all(|x| (0..24).all(|y| table.product(x, y) == carried.product(x, y))));

        let structures = [&a, &b].map(|group| analyse(group, &ctx).unwrap());
        let (_, levels) = join_towers(&mapping, structures.each_ref(), &ctx).unwrap();
        assert_eq!(levels.iter().map(|level| level.matches).collect::<Vec<_>>(), [true; 3]);
    }
}
