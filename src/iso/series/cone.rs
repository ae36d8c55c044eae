//! The cone graph X(S) of Definitions 3.5 and 10.4.
//!
//! A copy of the coset tree hangs from each leaf x of the coset tree, so that there is a leaf y⁽ˣ⁾ for each pair of
//! elements. Each of those has three children, and a path through three of them records one product xy = z.

use super::tree::{Colour, CosetTree};
use crate::group::ListedGroup;
use crate::run::{Context, Run};
use crate::search::graph::Graph;

const GADGET: [Colour; 3] = [Colour::Left, Colour::Right, Colour::Equal];

/// The vertices are the top tree's nodes, then the copies without their roots, then the gadgets.
pub(super) struct Cone {
    pub graph: Graph,
    tree: CosetTree,
    /// Each element's leaf in the top tree.
    leaf_of: Vec<u32>,
}

impl Cone {
    pub(super) fn new(group: &ListedGroup, tree: CosetTree, ctx: &Context) -> Run<Self> {
        let (order, size) = (group.order() as u32, tree.nodes.len() as u32);
        let mut leaf_of = vec![0; group.order()];
        tree.leaves().zip(tree.first_leaf as u32..).for_each(|(x, leaf)| leaf_of[x as usize] = leaf);
        let in_copy =
            |x: u32, node: u32| if node == 0 { leaf_of[x as usize] } else { size + x * (size - 1) + node - 1 };
        let first_gadget = size + order * (size - 1);
        let children = |x: u32, y: u32| [0, 1, 2].map(|child| first_gadget + 3 * (x * order + y) + child);

        let vertices = (first_gadget + 3 * order * order) as usize;
        let (mut colours, mut edges) = (Vec::with_capacity(vertices), Vec::with_capacity(vertices * 3 / 2));
        let below_root = || (1..).zip(&tree.nodes[1..]);
        colours.extend(tree.nodes.iter().map(|node| node.colour.number()));
        edges.extend(below_root().map(|(at, node)| [node.parent, at]));
        for x in group.elements() {
            ctx.checkpoint()?;
            colours.extend(below_root().map(|(_, node)| node.colour.number()));
            edges.extend(below_root().map(|(at, node)| [in_copy(x, node.parent), in_copy(x, at)]));
        }
        for x in group.elements() {
            ctx.checkpoint()?;
            for y in group.elements() {
                colours.extend(GADGET.map(Colour::number));
                edges.extend(children(x, y).map(|child| [in_copy(x, leaf_of[y as usize]), child]));
                let ([left, ..], [_, right, _]) = (children(x, y), children(y, x));
                let [.., equal] = children(group.mul(x, y), y);
                edges.extend([[left, right], [right, equal]]);
            }
        }
        Ok(Self { graph: Graph::new(colours, &edges, ctx)?, tree, leaf_of })
    }

    /// The element that a leaf of the top tree stands for.
    pub(super) fn element_at(&self, vertex: u32) -> Option<u32> {
        let leaf = (vertex as usize).checked_sub(self.tree.first_leaf)?;
        self.tree.nodes[self.tree.first_leaf..].get(leaf)?.representative
    }

    /// Theorems 3.6 and 10.5: an isomorphism of the graphs is one of the groups on the leaves of the top trees.
    pub(super) fn group_map(&self, other: &Self, images: &[u32]) -> Vec<u32> {
        let image = |&leaf: &u32| other.element_at(images[leaf as usize]).expect("depth from the root is kept");
        self.leaf_of.iter().map(image).collect()
    }

    /// A vertex in words: "x" for an element, "x…" for its coset, "y ^ x" for y⁽ˣ⁾, and "y ^ x ←" for a child of that.
    pub(super) fn label(&self, vertex: u32, spell: impl Fn(u32) -> String) -> String {
        let (order, size) = (self.leaf_of.len() as u32, self.tree.nodes.len() as u32);
        let node = |at: u32| match self.tree.nodes[at as usize].representative {
            Some(x) if at as usize >= self.tree.first_leaf => spell(x),
            Some(x) => format!("{}…", spell(x)),
            None => "·".into(),
        };
        let Some(at) = vertex.checked_sub(size) else { return node(vertex) };
        match at.checked_sub(order * (size - 1)) {
            None => format!("{} ^ {}", node(at % (size - 1) + 1), spell(at / (size - 1))),
            Some(at) => {
                format!("{} ^ {} {}", spell(at / 3 % order), spell(at / 3 / order), ["←", "→", "="][at as usize % 3])
            }
        }
    }
}
