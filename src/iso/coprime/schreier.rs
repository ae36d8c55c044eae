//! A complement from a presentation and linear equations.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Propositions 3.1 to 3.4.
//! The cycles of the Schreier coset graph of N present G/N. Each generator is multiplied by an unknown member of N,
//! and every relation then becomes a linear equation on each factor p^k·N / p^(k+1)·N.

use std::sync::Arc;

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rustc_hash::FxHashMap;

use super::locate::{block, residue};
use super::{Complement, ListedComplement, NormalPart};
use crate::group::solvable::{PermChain, Relation, cocycle_equations, lift_relations};
use crate::group::{Element, GroupOps, ListedGroup, PermGroup, Representation, Subgroup};
use crate::iso::abelian::PrimaryBasis;
use crate::math::{Matrix, Module, Subspace};
use crate::run::{Context, Run};

pub(super) fn complement(normal: &NormalPart, ctx: &Context) -> Run<(Complement, ListedComplement)> {
    let graph = SchreierGraph::new(normal, ctx)?;
    let quotient = ListedGroup::from_cayley(graph.order, &graph.columns, ctx)?;
    let listed = ListedComplement::new(quotient, graph.columns.iter().map(|column| column[0]).collect(), ctx)?;
    let (mut generators, cycles) = (graph.generators, cycles(&listed, ctx)?);
    for sylow in normal.sylows.iter().filter(|_| !cycles.is_empty()) {
        for level in 0..sylow.exponents[0] {
            solve_on_factor(normal, sylow, level, &mut generators, (&listed, &cycles), ctx)?;
        }
    }
    let projections = graph.cosets_of_given.iter().map(|&coset| listed.words.word(coset)).collect();
    Ok((Complement { generators, projections }, listed))
}

struct SchreierGraph {
    order: usize,
    /// Enough of the group's own generators to reach every coset.
    generators: Vec<Element>,
    columns: Vec<Vec<u32>>,
    /// The coset of each of the group's own generators.
    cosets_of_given: Vec<u32>,
}

impl SchreierGraph {
    fn new(normal: &NormalPart, ctx: &Context) -> Run<Self> {
        let (group, key) = (normal.group, coset_key(normal, ctx)?);
        let mut graph = Self { order: 1, generators: Vec::new(), columns: Vec::new(), cosets_of_given: Vec::new() };
        let mut transversal = vec![group.identity()];
        let mut numbers = FxHashMap::from_iter([(key(&transversal[0]), 0)]);
        for given in group.generators() {
            if !numbers.contains_key(&key(given)) {
                graph.generators.push(given.clone());
                graph.columns.push(Vec::new());
            }
            while let Some(at) = graph.columns.iter().position(|column| column.len() < transversal.len()) {
                ctx.checkpoint()?;
                let product = group.mul(&transversal[graph.columns[at].len()], &graph.generators[at]);
                let number = *numbers.entry(key(&product)).or_insert(transversal.len() as u32);
                if number as usize == transversal.len() {
                    transversal.push(product);
                }
                graph.columns[at].push(number);
            }
            graph.cosets_of_given.push(numbers[&key(given)]);
        }
        graph.order = transversal.len();
        Ok(graph)
    }
}

type CosetKey<'a> = Box<dyn Fn(&Element) -> Vec<u64> + 'a>;

/// A function that is equal on two elements just when they lie in one coset of N.
fn coset_key<'a>(normal: &'a NormalPart, ctx: &Context) -> Run<CosetKey<'a>> {
    let members = normal.sylows.iter().flat_map(|sylow| &sylow.elements).map(|x| normal.form.element(x));
    Ok(match normal.group.representation() {
        Representation::Table(table) => {
            let cosets = Subgroup::generated(table, members.map(|x| x.index()), ctx)?.cosets(table, ctx)?;
            Box::new(move |x| vec![cosets.of[x.index() as usize].into()])
        }
        Representation::Permutation(group) => {
            let floor = PermGroup::new(group.degree(), members.map(|x| x.perm().clone()).collect(), ctx)?;
            let chain = PermChain::new(group, Arc::new(floor));
            Box::new(move |x| chain.coset_key(x.perm()).into_iter().map(u64::from).collect())
        }
        Representation::Polycyclic(_) => Box::new(|x| normal.outer_exponents(x)),
    })
}

/// The edges outside the spanning tree, as a coset and a generator. Shuffled, since neighbours tend to say the same.
fn cycles(quotient: &ListedComplement, ctx: &Context) -> Run<Vec<(u32, u32)>> {
    let mut edges = Vec::new();
    for (letter, &s) in quotient.generators.iter().enumerate() {
        ctx.checkpoint()?;
        let ends = (0..).zip(quotient.group.column(s));
        edges.extend(ends.filter(|&(_, y)| !quotient.words.ends_with(y, letter)).map(|(x, _)| (x, letter as u32)));
    }
    edges.shuffle(&mut ctx.rng(0));
    Ok(edges)
}

/// Corrects `generators` until every relation holds on the factor p^level·P / p^(level+1)·P of a Sylow subgroup P.
fn solve_on_factor(
    normal: &NormalPart,
    sylow: &PrimaryBasis,
    level: u32,
    generators: &mut [Element],
    (quotient, cycles): (&ListedComplement, &[(u32, u32)]),
    ctx: &Context,
) -> Run<()> {
    let (size, power) = (sylow.exponents.partition_point(|&e| e > level), BigUint::from(sylow.prime).pow(level));
    let module = block(sylow.prime, &normal.actions(sylow, generators, ctx)?, 0..size);
    let relations = independent_relations(&module, quotient, cycles, ctx)?;
    let basis: Vec<_> =
        sylow.elements[..size].iter().map(|x| normal.group.pow_big(&normal.form.element(x), &power)).collect();
    let coordinates = |x: &Element| {
        sylow.coordinates(&normal.form.exponents(x))[..size]
            .iter()
            .map(|c| residue(&(c / &power), sylow.prime))
            .collect()
    };
    let is_solved = lift_relations(normal.group, generators, &relations, (module.field(), &basis), coordinates, ctx)?;
    assert!(is_solved, "a normal Hall subgroup has a complement");
    Ok(())
}

/// Relations whose equations imply all the others. Complements are conjugate, which tells the rank in advance.
fn independent_relations(
    module: &Module,
    quotient: &ListedComplement,
    cycles: &[(u32, u32)],
    ctx: &Context,
) -> Run<Vec<Relation>> {
    let (field, size) = (module.field(), module.dimension());
    let moves: Vec<Matrix> =
        module.actions().iter().map(|a| (a - &Matrix::identity(field, size)).transpose()).collect();
    let unknowns = moves.len() * size;
    let rank = unknowns - Subspace::spanned_by(field, size, moves.iter().flat_map(Matrix::rows)).dimension();
    let (mut equations, mut relations) = (Subspace::zero(field, unknowns), Vec::new());
    for &(x, letter) in cycles {
        if equations.dimension() == rank {
            break;
        }
        let mut left = quotient.words.word(x);
        left.push((letter as usize, 1));
        let right = quotient.words.word(quotient.group.mul(x, quotient.generators[letter as usize]));
        let relation = [Relation { left, right }];
        let more = cocycle_equations(module, &relation, &[Matrix::zero(field, 0, size)], ctx)?;
        if more.basis().iter().filter(|equation| equations.insert(equation)).count() > 0 {
            relations.extend(relation);
        }
    }
    ctx.count("relations", relations.len() as u64);
    Ok(relations)
}
