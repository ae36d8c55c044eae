//! Lemma 2.1 for a solvable complement that is too large to list.
//!
//! All Sylow bases are conjugate, and conjugation keeps the action on a cyclic group. So if any isomorphism α will do,
//! one will that carries a given basis to a given basis. The search runs through the images of generators, as the paper
//! does, but each generator only ranges over one Sylow subgroup, which for n in Υ has at most log n elements.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sylow_tables::{Point, Sylow, SylowTables};
use crate::group::solvable::Solvable;
use crate::group::{Element, GroupOps, Orbit};
use crate::iso::Reason;
use crate::iso::coprime::{Split, hash, matching_labels, no_matching_complements};
use crate::math::{Module, pow_mod};
use crate::run::{Context, Run};
use crate::search::tree::{Leaf, Tree};

/// The images in B of the generators of A's complement, or why there are none. Each [`Solvable`] is the complement on
/// those generators.
pub(super) fn match_complements(sides: [(&Split, &Solvable); 2], ctx: &Context) -> Run<Result<Vec<Element>, Reason>> {
    let [(a, in_a), (b, in_b)] = sides;
    let (tables_a, tables_b) = (SylowTables::new(in_a, ctx)?, SylowTables::new(in_b, ctx)?);
    ctx.set_counter("sylow_elements", tables_a.elements.len() as u64);
    let mut known = FxHashMap::default();
    let mut tree_a = Tuples::new(&tables_a, marks(&tables_a, &a.layers(ctx)?, &mut known), ctx)?;
    let mut tree_b = Tuples::new(&tables_b, marks(&tables_b, &b.layers(ctx)?, &mut known), ctx)?;
    if total(&tree_a.node().colours) != total(&tree_b.node().colours) {
        return Ok(Err(Reason::new(format!(
            "the members of the complements' Sylow bases differ in how they multiply or act on {}",
            a.normal.name()
        ))));
    }
    let Some(map) = matching_labels(&mut tree_a, &mut tree_b, ctx)? else { return Ok(Err(no_matching_complements(a))) };
    let image = |x: Point| b.group().evaluate(&b.complement.generators, &tables_b.elements[map[x as usize] as usize]);
    Ok(Ok(tables_a.generators().into_iter().map(image).collect()))
}

/// Numbers θ of each point, with the same numbers for every call that shares `known`.
fn marks(tables: &SylowTables, lines: &[Module], known: &mut FxHashMap<Vec<u64>, u32>) -> Vec<u32> {
    let scalar = |line: &Module, x: &[u64]| {
        let powers =
            line.actions().iter().zip(x).map(|(action, &e)| pow_mod(action.get(0, 0), e, line.field().prime()));
        powers.fold(1, |product, power| line.field().mul(product, power))
    };
    let mut mark = |x: &[u64]| {
        let fresh = known.len() as u32;
        *known.entry(lines.iter().map(|line| scalar(line, x)).collect()).or_insert(fresh)
    };
    tables.elements.iter().map(|x| mark(x)).collect()
}

fn total(colours: &[u64]) -> u64 {
    colours.iter().fold(0, |sum, &colour| sum.wrapping_add(hash(colour)))
}

/// The tree of tuples that generate each subgroup of the basis.
struct Tuples<'a> {
    tables: &'a SylowTables,
    marks: Vec<u32>,
    /// The pth power of each point.
    powers: Vec<Point>,
    /// For each subgroup, its own points and those of the others that do not commute with it.
    partners: Vec<Vec<Range<usize>>>,
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    chosen: Vec<Point>,
    /// What they generate in each subgroup, in an order that they alone decide.
    generated: Vec<Vec<Point>>,
    colours: Vec<u64>,
}

impl<'a> Tuples<'a> {
    fn new(tables: &'a SylowTables, marks: Vec<u32>, ctx: &Context) -> Run<Self> {
        let points = || tables.sylows.iter().flat_map(|sylow| sylow.points.clone().map(move |x| (sylow, x)));
        let powers = points().map(|(sylow, x)| (1..sylow.prime).fold(x, |power, _| tables.mul(power, x))).collect();
        let colours = points().map(|(sylow, x)| hash((sylow.prime, x == sylow.points.start, marks[x as usize])));
        let generated = tables.sylows.iter().map(|sylow| vec![sylow.points.start]).collect();
        let root = Node { chosen: Vec::new(), generated, colours: colours.collect() };
        let generators = tables.generators();
        let partners = |left: &Sylow| {
            let is_partner = |right: &&Sylow| {
                let mut own = generators.iter().filter(|x| left.points.contains(x));
                left.prime == right.prime
                    || own.any(|&x| {
                        right.points.clone().any(|y| tables.entry(x, y) != [right.points.start, left.points.start])
                    })
            };
            tables
                .sylows
                .iter()
                .filter(is_partner)
                .map(|right| right.points.start as usize..right.points.end as usize)
                .collect()
        };
        let partners = tables.sylows.iter().map(partners).collect();
        let mut tree = Self { tables, marks, powers, partners, nodes: Vec::new() };
        tree.push_refined(root, ctx)?;
        Ok(tree)
    }

    fn node(&self) -> &Node {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The subgroup that the next point comes from. They take turns, so that a wrong choice in one fails before the
    /// free choices in another have multiplied the branches.
    fn open_subgroup(&self, node: &Node) -> Option<usize> {
        self.tables.sylows.iter().zip(&node.generated).position(|(sylow, known)| known.len() < sylow.points.len())
    }

    /// Rounds along the chosen points are cheap. Rounds over whole rows are dear, so below the root only the open
    /// subgroup gets them.
    fn push_refined(&mut self, mut node: Node, ctx: &Context) -> Run<u64> {
        let sylows = &self.tables.sylows;
        let rows = match self.open_subgroup(&node) {
            _ if node.chosen.is_empty() => 0..sylows.len(),
            open => open.map_or(0..0, |at| at..at + 1),
        };
        let mut cells = self.spread(&mut node, ctx)?;
        loop {
            let old = node.colours.clone();
            for at in rows.clone() {
                self.hear_rows(at, &old, &mut node.colours, ctx)?;
            }
            let finer = self.spread(&mut node, ctx)?;
            if std::mem::replace(&mut cells, finer) >= finer {
                break;
            }
        }
        let trace = total(&node.colours);
        self.nodes.push(node);
        Ok(trace)
    }

    /// Passes colours among x, y and their entry, for each x of one subgroup that is not told apart already.
    fn hear_rows(&self, at: usize, old: &[u64], colours: &mut [u64], ctx: &Context) -> Run<()> {
        let (points, mut sizes) = (&self.tables.sylows[at].points, FxHashMap::<u64, u32>::default());
        points.clone().for_each(|x| *sizes.entry(old[x as usize]).or_default() += 1);
        for x in points.clone().filter(|&x| sizes[&old[x as usize]] > 1) {
            ctx.checkpoint()?;
            let (row, own, mut sum) = (self.tables.row(x), hash(old[x as usize]), 0u64);
            for y in self.partners[at].iter().cloned().flatten() {
                let [u, v] = [usize::from(row[y][0]), usize::from(row[y][1])];
                // Colours are hashes already, so one product mixes them enough. This is the inner loop.
                let mixed = (old[y] ^ old[u].rotate_left(21)).wrapping_mul((own ^ old[v].rotate_left(43)) | 1);
                let mixed = mixed ^ mixed >> 32;
                sum = sum.wrapping_add(mixed);
                colours[y] = colours[y].wrapping_add(mixed.rotate_left(11));
                colours[u] = colours[u].wrapping_add(mixed.rotate_left(23));
                colours[v] = colours[v].wrapping_add(mixed.rotate_left(37));
            }
            colours[x as usize] = colours[x as usize].wrapping_add(sum);
        }
        Ok(())
    }

    /// Passes colours both ways along the power map and the rows of the chosen points, and counts the cells.
    fn spread(&self, Node { chosen, colours, .. }: &mut Node, ctx: &Context) -> Run<usize> {
        let mut cells = 0;
        loop {
            ctx.checkpoint()?;
            let mut next: Vec<u64> = colours.iter().map(hash).collect();
            for (y, &power) in (0..).zip(&self.powers) {
                let ends = chosen.iter().flat_map(|&g| self.tables.entry(g, y)).chain([power]);
                for (way, end) in ends.enumerate() {
                    let link = hash((way, colours[y as usize], colours[end as usize]));
                    next[y as usize] = next[y as usize].wrapping_add(link);
                    next[end as usize] = next[end as usize].wrapping_add(hash(link));
                }
            }
            *colours = next;
            let distinct = colours.iter().collect::<FxHashSet<_>>().len();
            if std::mem::replace(&mut cells, distinct) >= distinct {
                return Ok(distinct);
            }
        }
    }
}

impl Tree for Tuples<'_> {
    fn target_cell(&mut self) -> Vec<u32> {
        let Node { generated, colours, .. } = self.node();
        let Some(open) = self.open_subgroup(self.node()) else { return Vec::new() };
        let closed: FxHashSet<Point> = generated[open].iter().copied().collect();
        let mut cells: FxHashMap<u64, Vec<Point>> = FxHashMap::default();
        for x in self.tables.sylows[open].points.clone().filter(|x| !closed.contains(x)) {
            cells.entry(colours[x as usize]).or_default().push(x);
        }
        cells.into_iter().min_by_key(|(colour, cell)| (cell.len(), *colour)).map(|(_, cell)| cell).unwrap_or_default()
    }

    fn descend(&mut self, g: Point, ctx: &Context) -> Run<u64> {
        let mut node = self.node().clone();
        node.chosen.push(g);
        let holds_g = |(sylow, _): &(&Sylow, _)| sylow.points.contains(&g);
        for (sylow, generated) in self.tables.sylows.iter().zip(&mut node.generated).filter(holds_g) {
            let own: Vec<Point> = node.chosen.iter().copied().filter(|x| sylow.points.contains(x)).collect();
            let subgroup = Orbit::new([sylow.points.start], &own, |&x, &s| self.tables.mul(x, s), ctx)?;
            *generated = subgroup.points().copied().collect();
            for (label, &x) in generated.iter().enumerate() {
                node.colours[x as usize] = hash((node.colours[x as usize], label));
            }
        }
        self.push_refined(node, ctx)
    }

    fn ascend(&mut self) {
        self.nodes.pop();
    }

    /// The rows of a generating tuple determine all the tables.
    fn leaf(&mut self, _: &Context) -> Run<Leaf> {
        let labelling = self.node().generated.concat();
        let mut labels = vec![0; labelling.len()];
        (0..).zip(&labelling).for_each(|(label, &x)| labels[x as usize] = label);
        let mut certificate: Vec<u32> = labelling.iter().map(|&x| self.marks[x as usize]).collect();
        for &g in &self.node().chosen {
            let row = labelling.iter().flat_map(|&y| self.tables.entry(g, y));
            certificate.extend([g].into_iter().chain(row).map(|x| labels[x as usize]));
        }
        Ok(Leaf { labelling, certificate })
    }
}
