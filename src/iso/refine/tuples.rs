//! The search tree whose nodes are tuples of elements and whose leaves are generating tuples.

use super::colour::{Census, Colour, digest, exchange, mix, pull, pull_and_push, tally};
use super::facts::Facts;
use super::layers::Layers;
use crate::group::Subgroup;
use crate::run::{Context, Run};
use crate::search::Orbits;
use crate::search::tree::{Leaf, Tree};

const MAX_ROUNDS: usize = 8;

/// The state after choosing some elements. Its buffers are used again by the next node at the same depth.
struct Node {
    /// What the chosen elements generate, in the order that they alone decide.
    subgroup: Subgroup,
    colours: Vec<Colour>,
    /// For each coset xZ of the centre and the last chosen g: the coset xgZ, and the element [x, g].
    shifts: Vec<u32>,
    commutators: Vec<u32>,
    /// The first layer that the subgroup does not cover, and which of its cosets it meets.
    layer: usize,
    covered: Vec<bool>,
    certificate_length: usize,
}

pub(super) struct Tuples<'a> {
    facts: &'a Facts<'a>,
    layers: Layers,
    nodes: Vec<Node>,
    depth: usize,
    /// Each element's place in the current subgroup. Stale outside it.
    labels: Vec<u32>,
    certificate: Vec<u32>,
    census: Census,
    coset_colours: Vec<Colour>,
    relations: [Vec<u32>; 2],
    map: Vec<u32>,
    spare: Vec<Colour>,
}

impl<'a> Tuples<'a> {
    pub(super) fn new(facts: &'a Facts<'a>, colours: Vec<Colour>, ctx: &Context) -> Run<Self> {
        let (certificate, census, coset_colours, relations, map, spare) = Default::default();
        let (layers, labels) = (Layers::new(facts, ctx)?, vec![0; facts.group.order()]);
        let nodes = vec![Node::new(Subgroup::trivial(facts.group), colours)];
        let mut tuples =
            Self { facts, layers, nodes, depth: 0, labels, certificate, census, coset_colours, relations, map, spare };
        if !tuples.is_leaf() {
            tuples.find_layer(ctx)?;
        }
        Ok(tuples)
    }

    fn is_leaf(&self) -> bool {
        self.nodes[self.depth].subgroup.order() == self.facts.group.order()
    }

    /// Labels the new elements, and records how each new coset's representative multiplies with each generator.
    /// By induction these few products fix all the others.
    fn extend_certificate(&mut self) -> u64 {
        let (old, new) = (&self.nodes[self.depth - 1], &self.nodes[self.depth].subgroup);
        let size = old.subgroup.order();
        (size as u32..).zip(&new.elements()[size..]).for_each(|(label, &x)| self.labels[x as usize] = label);
        self.certificate.truncate(old.certificate_length);
        self.certificate.push(new.order() as u32);
        for &representative in new.elements().iter().step_by(size).skip(1) {
            let products = new.generators().iter().map(|&s| self.facts.group.mul(representative, s));
            self.certificate.extend(products.map(|product| self.labels[product as usize]));
        }
        let trace = self.certificate[old.certificate_length..].iter().fold(0, |trace, &label| mix(trace, label));
        self.nodes[self.depth].certificate_length = self.certificate.len();
        trace.into()
    }

    fn find_layer(&mut self, ctx: &Context) -> Run<()> {
        let node = &mut self.nodes[self.depth];
        loop {
            let layer = self.layers.reach(node.layer, self.facts, ctx)?;
            node.covered.clear();
            node.covered.resize(layer.index, false);
            node.subgroup.elements().iter().for_each(|&x| node.covered[layer.coset_of[x as usize] as usize] = true);
            if node.covered.contains(&false) {
                return Ok(());
            }
            node.layer += 1;
        }
    }

    /// Gives each new element of the subgroup a colour of its own, and tells every x the colours of all x·gᵉ.
    fn colour_by_products(&mut self, g: u32, ctx: &Context) -> Run<()> {
        let group = self.facts.group;
        let [.., old, new] = &mut self.nodes[..=self.depth] else { unreachable!("an element was chosen") };
        new.colours.clone_from(&old.colours);
        for &x in &new.subgroup.elements()[old.subgroup.order()..] {
            new.colours[x as usize] = mix(new.colours[x as usize], self.labels[x as usize]);
        }
        let (mut power, mut exponent) = (g, 1);
        while exponent < self.facts.orders[g as usize] && !old.subgroup.contains(power) {
            self.map.clear();
            self.map.extend(group.elements());
            group.mul_all_checked(&mut self.map, power, ctx)?;
            pull(&mut new.colours, &self.map, &mut self.spare);
            (power, exponent) = (group.mul(power, power), 2 * exponent);
        }
        Ok(())
    }

    fn tabulate_commutators(&mut self, g: u32, ctx: &Context) -> Run<()> {
        let Facts { group, central_cosets: cosets, .. } = self.facts;
        let Node { shifts, commutators, .. } = &mut self.nodes[self.depth];
        shifts.clone_from(&cosets.representatives);
        group.mul_all_checked(shifts, g, ctx)?;
        commutators.clear();
        commutators.extend(cosets.representatives.iter().map(|&x| group.inv(x)));
        group.mul_all_checked(commutators, group.inv(g), ctx)?;
        for (turn, (commutator, shift)) in (1..).zip(commutators.iter_mut().zip(shifts)) {
            ctx.tick(turn)?;
            *commutator = group.mul(*commutator, *shift);
            *shift = cosets.of[*shift as usize];
        }
        Ok(())
    }

    /// Maps that show linear relations, which colours of the two sides alone would miss: x ↦ xᵖ[x, g] for the layer's
    /// prime, and x ↦ [x, f][x, g] for the last two chosen elements.
    fn tabulate_relations(&mut self, ctx: &Context) -> Run<()> {
        let Facts { group, central_cosets: cosets, power_maps, .. } = self.facts;
        let Node { commutators, layer, .. } = &self.nodes[self.depth];
        let [with_powers, with_commutators] = &mut self.relations;
        with_powers.clear();
        with_commutators.clear();
        let Some(prime) = self.layers.get(*layer).prime.filter(|_| commutators.iter().any(|&w| w != 0)) else {
            return Ok(());
        };
        for (_, powers) in power_maps.iter().filter(|(p, _)| *p == prime) {
            for (turn, (&power, &coset)) in (1..).zip(powers.iter().zip(&cosets.of)) {
                ctx.tick(turn)?;
                with_powers.push(group.mul(power, commutators[coset as usize]));
            }
        }
        for (turn, (&earlier, &last)) in (1..).zip(self.nodes[self.depth - 1].commutators.iter().zip(commutators)) {
            ctx.tick(turn)?;
            with_commutators.push(group.mul(earlier, last));
        }
        Ok(())
    }

    /// Passes colours along powers, and along products and commutators with the chosen elements, until the cosets of
    /// the centre split no further.
    fn refine(&mut self, ctx: &Context) -> Run<()> {
        let coset_of = &self.facts.central_cosets.of;
        let index = self.facts.central_cosets.representatives.len();
        let mut colours = std::mem::take(&mut self.nodes[self.depth].colours);
        let (cosets, mut cells) = (&mut self.coset_colours, 0);
        for _ in 0..MAX_ROUNDS {
            let [with_powers, with_commutators] = &self.relations;
            for map in
                self.facts.power_maps.iter().map(|(_, map)| map).chain([with_powers]).filter(|map| !map.is_empty())
            {
                ctx.checkpoint()?;
                pull_and_push(&mut colours, map, &mut self.spare);
            }
            cosets.clear();
            cosets.resize(index, 0);
            coset_of.iter().zip(&colours).for_each(|(&coset, &colour)| tally(&mut cosets[coset as usize], colour));
            for node in self.nodes[1..=self.depth].iter().rev() {
                ctx.checkpoint()?;
                pull(cosets, &node.shifts, &mut self.spare);
                exchange(cosets, &node.commutators, &mut colours);
            }
            exchange(cosets, with_commutators, &mut colours);
            colours.iter_mut().zip(coset_of).for_each(|(own, &coset)| *own = mix(*own, cosets[coset as usize]));
            ctx.checkpoint()?;
            let before = std::mem::replace(&mut cells, self.census.count(index, cosets.iter().copied()).distinct());
            if cells == before || cells == index {
                break;
            }
        }
        self.nodes[self.depth].colours = colours;
        Ok(())
    }

    /// Generators of the centraliser of the chosen elements, modulo the centre.
    fn centralising_elements(&self, ctx: &Context) -> Run<Vec<u32>> {
        let Facts { group, centre, central_cosets: cosets, .. } = self.facts;
        let commutes = |&(coset, _): &(u32, &u32)| commutes_with_all(&self.nodes[1..=self.depth], coset);
        let mut centraliser = centre.clone();
        centraliser.extend(group, (0..).zip(&cosets.representatives).filter(commutes).map(|(_, &x)| x), ctx)?;
        Ok(centraliser.generators()[centre.generators().len()..].to_vec())
    }
}

impl Node {
    fn new(subgroup: Subgroup, colours: Vec<Colour>) -> Self {
        let (shifts, commutators, covered) = Default::default();
        Self { subgroup, colours, shifts, commutators, layer: 0, covered, certificate_length: 0 }
    }
}

fn commutes_with_all(chosen: &[Node], central_coset: u32) -> bool {
    chosen.iter().all(|node| node.commutators[central_coset as usize] == 0)
}

impl Tree for Tuples<'_> {
    /// A cell of elements that add something on the first open layer.
    fn target_cell(&mut self) -> Vec<u32> {
        if self.is_leaf() {
            return Vec::new();
        }
        let Facts { group, orders, central_cosets, .. } = self.facts;
        let Node { colours, layer, covered, .. } = &self.nodes[self.depth];
        let layer = self.layers.get(*layer);
        let open = || group.elements().filter(|&x| !covered[layer.coset_of[x as usize] as usize]);
        let colour_of = |x: u32| colours[x as usize];
        let census = &mut self.census;
        let (colour, size) = if layer.prime.is_none() {
            // In a perfect group the commonest elements generate soonest.
            let highest = open().map(|x| orders[x as usize]).max();
            census
                .count(group.order(), open().filter(|&x| Some(orders[x as usize]) == highest).map(colour_of))
                .largest()
        } else {
            // Elements that commute with those chosen reveal little, so they only go first if they fill a single coset.
            let smallest = census.count(group.order(), open().map(colour_of)).smallest();
            let reveals = |&x: &u32| !commutes_with_all(&self.nodes[1..=self.depth], central_cosets.of[x as usize]);
            let is_single = smallest.is_some_and(|(_, size)| size as usize <= group.order() / layer.index);
            if is_single {
                smallest
            } else {
                census.count(group.order(), open().filter(reveals).map(colour_of)).smallest().or(smallest)
            }
        }
        .expect("the layer is open");
        let mut cell = Vec::with_capacity(size as usize);
        cell.extend(open().filter(|&x| colour_of(x) == colour));
        cell
    }

    fn descend(&mut self, g: u32, ctx: &Context) -> Run<u64> {
        if self.nodes.len() == self.depth + 1 {
            self.nodes.push(Node::new(Subgroup::trivial(self.facts.group), Vec::new()));
        }
        let [Node { subgroup, layer, .. }, child, ..] = &mut self.nodes[self.depth..] else {
            unreachable!("it has a child")
        };
        child.subgroup.copy_from(subgroup);
        child.subgroup.add(self.facts.group, g, ctx)?;
        child.layer = *layer;
        self.depth += 1;
        let trace = self.extend_certificate();
        if self.is_leaf() {
            return Ok(trace);
        }
        self.find_layer(ctx)?;
        self.colour_by_products(g, ctx)?;
        self.tabulate_commutators(g, ctx)?;
        self.tabulate_relations(ctx)?;
        self.refine(ctx)?;
        Ok(trace << 32 ^ digest(&self.nodes[self.depth].colours))
    }

    fn ascend(&mut self) {
        self.depth -= 1;
    }

    fn leaf(&mut self, _: &Context) -> Run<Leaf> {
        let node = &self.nodes[self.depth];
        let certificate = self.certificate[..node.certificate_length].to_vec();
        Ok(Leaf { labelling: node.subgroup.elements().to_vec(), certificate })
    }

    /// Central and inner automorphisms. If x and xz both lie outside H·G′Gᵖ, for a central z of order p, then some
    /// f: G → Z/p that kills H has f(x) = 1 and f(xz) ≠ 0, and y ↦ y·z^f(y) is an automorphism.
    fn join_known(&mut self, cell: &[u32], orbits: &mut Orbits, ctx: &Context) -> Run<()> {
        let group = self.facts.group;
        self.map.resize(group.order(), 0);
        (0..).zip(cell).for_each(|(position, &x)| self.map[x as usize] = position);
        let positions = &self.map;
        let join = |orbits: &mut Orbits, images: &[u32]| {
            for (position, &image) in (0..).zip(images) {
                let other = positions[image as usize];
                if cell.get(other as usize) == Some(&image) {
                    orbits.join(position, other);
                }
            }
            ctx.checkpoint()
        };
        let mut images = cell.to_vec();
        for &z in &self.layers.get(self.nodes[self.depth].layer).central_shifts {
            images.copy_from_slice(cell);
            group.mul_all(&mut images, z);
            join(orbits, &images)?;
        }
        if orbits.size_of(0) < cell.len() {
            for y in self.centralising_elements(ctx)? {
                images.iter_mut().zip(cell).for_each(|(image, &x)| *image = group.conj(x, y));
                join(orbits, &images)?;
            }
        }
        Ok(())
    }
}
