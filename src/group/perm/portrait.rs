//! A central series for any p-group of permutations, that is read from an element's images alone.
//!
//! The points of an orbit are the leaves of a tree in which each node has p children, and the group turns those. An
//! element that fixes the nodes of one level is a function from them to F_p, which is a polynomial in their digits.
//! Conjugation keeps its leading term (Kaloujnine, "La structure des p-groupes de Sylow des groupes symétriques
//! finis"). So the leading terms, level by level, give a central series with factors of order p.

use super::Perm;
use super::blocks::BlockSystem;
use super::points::{orbits, restricted};
use crate::run::{Context, Run};

/// The factor of the series that an element lies in, counted from the top, and its value there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lead {
    pub position: usize,
    pub value: u32,
}

/// The nodes at one height of one orbit's tree.
#[derive(Debug)]
struct Level {
    first_leaf: usize,
    nodes: usize,
    /// The leaves under each child of a node.
    stride: u32,
    first_position: usize,
}

/// Numbers the moved points as the leaves of the trees, from left to right.
#[derive(Debug)]
pub(super) struct Forest {
    pub prime: u32,
    /// The point that each leaf is.
    pub points: Vec<u32>,
    levels: Vec<Level>,
}

impl Forest {
    /// For generators of a p-group.
    pub(super) fn new(prime: u32, degree: usize, generators: &[Perm], ctx: &Context) -> Run<Self> {
        let mut forest = Self { prime, points: Vec::new(), levels: Vec::new() };
        let mut orbits: Vec<Vec<u32>> = orbits(degree, generators).into_iter().filter(|o| o.len() > 1).collect();
        orbits.sort_by_key(Vec::len);
        for orbit in orbits {
            for nodes in (0..orbit.len().ilog(prime as usize)).map(|height| (prime as usize).pow(height)) {
                let (first_leaf, stride) = (forest.points.len(), (orbit.len() / nodes) as u32 / prime);
                forest.levels.push(Level { first_leaf, nodes, stride, first_position: forest.positions() });
            }
            let leaves = leaves(&restricted(generators, &orbit), ctx)?;
            forest.points.extend(leaves.into_iter().map(|place| orbit[place as usize]));
        }
        Ok(forest)
    }

    /// The length of the series.
    pub(super) fn positions(&self) -> usize {
        self.levels.last().map_or(0, |level| level.first_position + level.nodes)
    }

    /// A member of the group as it permutes the leaves.
    pub(super) fn on_leaves(&self, x: &Perm) -> Perm {
        let mut leaf_of = vec![0; x.degree()];
        (0..).zip(&self.points).for_each(|(leaf, &point)| leaf_of[point as usize] = leaf);
        Perm::from_valid_images(self.points.iter().map(|&point| leaf_of[x.image(point) as usize]).collect())
    }

    /// For a permutation of the leaves whose position is known to be `from` or later; `None` for the identity.
    pub(super) fn lead(&self, x: &Perm, from: usize, values: &mut Vec<u32>) -> Option<Lead> {
        let first = self.levels.partition_point(|level| level.first_position + level.nodes <= from);
        self.levels[first..].iter().find_map(|&Level { first_leaf, nodes, stride, first_position }| {
            let width = stride * self.prime;
            let turn = |node: u32| {
                let leaf = first_leaf as u32 + node * width;
                let shift = x.image(leaf) - leaf;
                if self.prime == 2 { u32::from(shift >= stride) } else { shift / stride }
            };
            values.clear();
            values.extend((0..nodes as u32).map(turn));
            values.iter().any(|&value| value != 0).then(|| {
                let height = self.leading_term(values);
                Lead { position: first_position + nodes - 1 - height, value: values[0] }
            })
        })
    }

    /// Takes differences in each digit, the last first, until the function is a constant, which ends up in front.
    /// Gives the degrees as the digits of a number.
    fn leading_term(&self, mut values: &mut [u32]) -> usize {
        let (p, mut height) = (self.prime as usize, 0);
        while values.len() > 1 {
            let count = values.len() / p;
            height *= p;
            if p == 2 {
                let is_linear = values.chunks_exact(2).any(|pair| pair[0] != pair[1]);
                height += usize::from(is_linear);
                (0..count).for_each(|i| values[i] = values[2 * i] ^ (values[2 * i + 1] & u32::from(is_linear)));
            } else {
                while values.chunks_exact(p).any(|children| children.iter().any(|&value| value != children[0])) {
                    height += 1;
                    for children in values.chunks_exact_mut(p) {
                        let first = children[0];
                        for i in 0..p {
                            let next = children.get(i + 1).copied().unwrap_or(first);
                            children[i] = (next + self.prime - children[i]) % self.prime;
                        }
                    }
                }
                (0..count).for_each(|i| values[i] = values[p * i]);
            }
            values = &mut values[..count];
        }
        height
    }
}

/// The points of a transitive p-group, in an order in which it only ever turns the children of a node.
fn leaves(generators: &[Perm], ctx: &Context) -> Run<Vec<u32>> {
    let degree = generators[0].degree();
    if degree == 1 {
        return Ok(vec![0]);
    }
    let minimal = BlockSystem::minimal(degree, generators, ctx)?.next().transpose()?;
    let system = minimal.unwrap_or_else(|| BlockSystem::new(vec![(0..degree as u32).collect()]));
    let local = system.local_action(generators, ctx)?;
    let turn = local.generators()[0].cycles().remove(0);
    let above = leaves(&generators.iter().map(|x| system.induced(x)).collect::<Vec<_>>(), ctx)?;
    let children =
        |&block: &u32| turn.iter().map(|&place| local.carried[block as usize][place as usize]).collect::<Vec<_>>();
    Ok(above.iter().flat_map(children).collect())
}
