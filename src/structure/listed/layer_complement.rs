//! A complement to an elementary abelian normal subgroup N of a listed group, by linear equations.
//!
//! Each generator is to be corrected by an element of N so that the relations of G/N hold. The relations are the
//! cycles of the Cayley graph of G/N, far too many to write down, so only those that a trial violates are imposed.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::group::{Cosets, ListedGroup, Subgroup};
use crate::run::{Context, Run};

/// A complement to `layer`, which must be elementary abelian, normal and not trivial; `None` if there is none.
pub(crate) fn layer_complement(group: &ListedGroup, layer: &Subgroup, ctx: &Context) -> Run<Option<Subgroup>> {
    let cosets = layer.cosets(group, ctx)?;
    let mut span = layer.clone();
    let mut lifts = Vec::new();
    for &s in group.generators() {
        if span.add(group, s, ctx)? {
            lifts.push(s);
        }
    }
    let mut solutions = Solutions::new(group, layer, lifts);
    while let Some(relation) = violated_relation(group, &cosets, &solutions.lifts, ctx)? {
        if !solutions.impose(&relation, ctx)? {
            return Ok(None);
        }
    }
    Subgroup::generated(group, solutions.lifts, ctx).map(Some)
}

/// Two words in the generators that are equal in G/N.
struct Relation([Vec<usize>; 2]);

impl Relation {
    /// The element of N by which the two sides differ.
    fn defect(&self, group: &ListedGroup, lifts: &[u32]) -> u32 {
        let [left, right] = self.0.each_ref().map(|word| word.iter().fold(0, |x, &letter| group.mul(x, lifts[letter])));
        group.mul(group.inv(left), right)
    }
}

fn violated_relation(group: &ListedGroup, cosets: &Cosets, lifts: &[u32], ctx: &Context) -> Run<Option<Relation>> {
    struct Node {
        element: u32,
        parent: usize,
        letter: usize,
    }
    let mut nodes = vec![Node { element: 0, parent: 0, letter: 0 }];
    let mut node_of = vec![u32::MAX; cosets.representatives.len()];
    node_of[0] = 0;
    let mut parent = 0;
    while parent < nodes.len() {
        ctx.tick(parent)?;
        for (letter, &lift) in lifts.iter().enumerate() {
            let element = group.mul(nodes[parent].element, lift);
            let known = &mut node_of[cosets.of[element as usize] as usize];
            if *known == u32::MAX {
                *known = nodes.len() as u32;
                nodes.push(Node { element, parent, letter });
            } else if nodes[*known as usize].element != element {
                nodes.push(Node { element, parent, letter });
                let word = |end: usize| {
                    let path = std::iter::successors(Some(end), |&at| Some(nodes[at].parent)).take_while(|&at| at != 0);
                    path.map(|at| nodes[at].letter).collect::<Vec<_>>().into_iter().rev().collect()
                };
                return Ok(Some(Relation([word(*known as usize), word(nodes.len() - 1)])));
            }
        }
        parent += 1;
    }
    Ok(None)
}

/// The affine space of lifts that satisfy the relations imposed so far.
struct Solutions<'a> {
    group: &'a ListedGroup,
    prime: i64,
    dimension: u32,
    /// The coordinates of each element of N, as the digits of one number.
    coordinates: FxHashMap<u32, i64>,
    lifts: Vec<u32>,
    /// A basis of the corrections that keep the relations true.
    directions: Vec<Vec<u32>>,
}

impl<'a> Solutions<'a> {
    fn new(group: &'a ListedGroup, layer: &Subgroup, lifts: Vec<u32>) -> Self {
        let basis = layer.generators();
        let prime = (layer.order() as f64).powf(1.0 / basis.len() as f64).round() as usize;
        let mut listed = vec![0];
        for &b in basis {
            let size = listed.len();
            (0..size * (prime - 1)).for_each(|at| listed.push(group.mul(listed[at], b)));
        }
        let unit = |at: usize, b: u32| (0..lifts.len()).map(|i| if i == at { b } else { 0 }).collect();
        let directions = (0..lifts.len()).flat_map(|at| basis.iter().map(move |&b| unit(at, b))).collect();
        let coordinates = listed.into_iter().zip(0..).collect();
        Self { group, prime: prime as i64, dimension: basis.len() as u32, coordinates, lifts, directions }
    }

    /// One round of Gaussian elimination; false if no solution is left.
    fn impose(&mut self, relation: &Relation, ctx: &Context) -> Run<bool> {
        let group = self.group;
        // For this round, each row ends with its effect on the relation.
        let defect = relation.defect(group, &self.lifts);
        for direction in &mut self.directions {
            ctx.checkpoint()?;
            let moved: Vec<u32> = self.lifts.iter().zip(&*direction).map(|(&x, &n)| group.mul(x, n)).collect();
            direction.push(group.mul(group.inv(defect), relation.defect(group, &moved)));
        }
        self.lifts.push(defect);
        for place in (0..self.dimension).map(|i| self.prime.pow(i)) {
            let entry = |row: &[u32]| self.coordinates[&row[row.len() - 1]] / place % self.prime;
            let Some(at) = self.directions.iter().position(|row| entry(row) != 0) else { continue };
            let pivot = self.directions.swap_remove(at);
            let inverse = entry(&pivot).extended_gcd(&self.prime).x;
            for row in self.directions.iter_mut().chain([&mut self.lifts]) {
                let multiple = (-entry(row) * inverse).rem_euclid(self.prime) as u64;
                row.iter_mut().zip(&pivot).for_each(|(x, &n)| *x = group.mul(*x, group.pow(n, multiple)));
            }
        }
        self.directions.iter_mut().for_each(|row| row.truncate(row.len() - 1));
        Ok(self.lifts.pop() == Some(0))
    }
}
