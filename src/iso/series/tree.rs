//! The tree of cosets: T(S) of Definition 3.4, and T(S, g(α)) of Definition 10.3.

use crate::group::ListedGroup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Colour {
    Internal,
    Root,
    Left,
    Right,
    Equal,
    NotIdentity,
    /// A leaf of the binary tree, by its place in the order that the fixed generators give.
    Place(u32),
}

impl Colour {
    pub(super) const LEGEND: &str =
        "0 internal, 1 root, 2 left, 3 right, 4 equal, 5 not identity, 6 + k leaf k of the binary tree";

    pub(super) fn number(self) -> u32 {
        match self {
            Self::Internal => 0,
            Self::Root => 1,
            Self::Left => 2,
            Self::Right => 3,
            Self::Equal => 4,
            Self::NotIdentity => 5,
            Self::Place(place) => 6 + place,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TreeNode {
    /// The root is its own parent.
    pub parent: u32,
    pub colour: Colour,
    /// For the node of x₁⋯xᵢPᵢⱼ, a member that is the identity whenever it can be. Inner nodes of the binary tree are
    /// no cosets, and have none.
    pub representative: Option<u32>,
}

/// What takes one term K of a series to the next.
#[derive(Clone, Debug)]
pub(super) struct Step {
    /// Of the simple factor, modulo K.
    pub generators: Vec<u32>,
    /// One member of each coset of K in the next term, the identity first.
    pub transversal: Vec<u32>,
}

impl Step {
    pub(super) fn cyclic(group: &ListedGroup, generator: u32, prime: u32) -> Self {
        let powers = std::iter::successors(Some(0), |&power| Some(group.mul(power, generator)));
        Self { generators: vec![generator], transversal: powers.take(prime as usize).collect() }
    }

    /// The elements that the step adds to `term`.
    pub(super) fn outside(&self, group: &ListedGroup, term: &[u32]) -> impl Iterator<Item = u32> {
        self.transversal[1..].iter().flat_map(move |&t| term.iter().map(move |&x| group.mul(x, t)))
    }
}

/// Nodes level by level, so that the root is first and the leaves are last.
pub(super) struct CosetTree {
    pub nodes: Vec<TreeNode>,
    pub first_leaf: usize,
}

impl CosetTree {
    /// The sizes of the levels of a binary tree whose leaves are all equally deep, from the leaves up.
    pub(super) fn binary_levels(leaves: usize) -> Vec<usize> {
        std::iter::successors(Some(leaves), |&size| (size > 1).then(|| size.div_ceil(2))).collect()
    }

    /// B(u) of Definition 10.2, whose shape depends on the number of leaves alone. With one leaf it is a bare root.
    pub(super) fn binary(leaves: &[u32]) -> Self {
        let root = TreeNode { parent: 0, colour: Colour::Root, representative: None };
        let mut tree = Self { nodes: vec![root], first_leaf: 0 };
        for &size in Self::binary_levels(leaves.len()).iter().rev().skip(1) {
            let above = std::mem::replace(&mut tree.first_leaf, tree.nodes.len());
            let node = |at| TreeNode { parent: (above + at / 2) as u32, colour: Colour::Internal, ..root };
            tree.nodes.extend((0..size).map(node));
        }
        for ((place, &x), leaf) in (0..).zip(leaves).zip(&mut tree.nodes[tree.first_leaf..]) {
            (leaf.colour, leaf.representative) = (Colour::Place(place), Some(x));
        }
        tree.nodes[0].colour = Colour::Root;
        tree
    }

    /// Goes one term down a series, to K: each coset x·T·K gets the cosets x·t·K as its children, for t in the
    /// transversal T.
    pub(super) fn split_leaves(&mut self, group: &ListedGroup, step: &Step) {
        let above = std::mem::replace(&mut self.first_leaf, self.nodes.len());
        for parent in above..self.first_leaf {
            let member = self.nodes[parent].representative;
            let child = |&t: &u32| TreeNode {
                parent: parent as u32,
                colour: Colour::Internal,
                representative: member.map(|x| group.mul(x, t)),
            };
            self.nodes.extend(step.transversal.iter().map(child));
        }
    }

    /// Colours the nodes at which exactly one of x₁, …, xᵢ₋₁, xᵢPᵢⱼ is not trivial. An element has one factorisation
    /// x₁⋯xₗ, so those are the nodes whose representative lies in the Sylow basis and is not the identity.
    pub(super) fn mark_not_identity(&mut self, is_in_basis: impl Fn(u32) -> bool) {
        for node in self.nodes.iter_mut().filter(|node| node.colour == Colour::Internal) {
            if node.representative.is_some_and(|x| x != 0 && is_in_basis(x)) {
                node.colour = Colour::NotIdentity;
            }
        }
    }

    /// The elements, in the order of their leaves.
    pub(super) fn leaves(&self) -> impl Iterator<Item = u32> {
        self.nodes[self.first_leaf..].iter().filter_map(|leaf| leaf.representative)
    }
}
