//! A complement from a presentation and linear equations.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Propositions 3.1 to 3.4.
//! The cycles of the Schreier coset graph of N present G/N. Each generator is multiplied by an unknown member of N,
//! and every relation then becomes a linear equation on each factor p^k·N / p^(k+1)·N.

use num_bigint::BigUint;
use rand::seq::SliceRandom;

use super::locate::{block, residue};
use super::{Complement, ListedComplement, NormalPart};
use crate::group::solvable::{cocycle_equations, lift_relations};
use crate::group::{Element, GroupOps, ListedGroup, Orbit, Presentation, Representation, Subgroup, Word};
use crate::iso::abelian::PrimaryBasis;
use crate::math::{Matrix, Module, Subspace};
use crate::run::{Context, Run};

pub(super) fn complement(normal: &NormalPart, ctx: &Context) -> Run<(Complement, ListedComplement)> {
    let (group, representative) = (normal.group, coset_representative(normal, ctx)?);
    // Enough of the group's own generators to reach every coset, and the Schreier graph on them.
    let graph_on = |generators: &[Element]| {
        Orbit::new([representative(group.identity())], generators, |x, s| representative(group.mul(x, s)), ctx)
    };
    let (mut generators, mut graph, mut cosets) = (Vec::new(), graph_on(&[])?, Vec::new());
    for given in group.generators() {
        ctx.checkpoint()?;
        let coset = representative(given.clone());
        if graph.place(&coset).is_none() {
            generators.push(given.clone());
            graph = graph_on(&generators)?;
        }
        cosets.push(coset);
    }
    let columns: Vec<Vec<u32>> = graph.permutations().iter().map(|x| x.images().to_vec()).collect();
    let quotient = ListedGroup::from_cayley(graph.len(), &columns, ctx)?;
    let listed = ListedComplement::new(quotient, columns.iter().map(|column| column[0]).collect(), ctx)?;
    let cycles = cycles(&listed, ctx)?;
    for sylow in normal.sylows.iter().filter(|_| !cycles.is_empty()) {
        for level in 0..sylow.exponents[0] {
            solve_on_factor(normal, sylow, level, &mut generators, (&listed, &cycles), ctx)?;
        }
    }
    let word = |coset| listed.word(graph.place(coset).expect("the graph holds every coset") as u32);
    let projections = cosets.iter().map(word).collect();
    Ok((Complement { generators, projections }, listed))
}

type Representative<'a> = Box<dyn Fn(Element) -> Element + 'a>;

/// Picks one member of each coset of N.
fn coset_representative<'a>(normal: &'a NormalPart, ctx: &Context) -> Run<Representative<'a>> {
    let members = normal.sylows.iter().flat_map(|sylow| &sylow.elements).map(|x| normal.form.element(x));
    Ok(match normal.group.representation() {
        Representation::Table(table) => {
            let cosets = Subgroup::generated(table, members.map(|x| x.index()), ctx)?.cosets(table, ctx)?;
            Box::new(move |x| Element::Index(cosets.representatives[cosets.of[x.index() as usize] as usize]))
        }
        Representation::Permutation(group) => {
            let floor = group.subgroup_with_order(members.map(|x| x.perm().clone()).collect(), &normal.order(), ctx)?;
            Box::new(move |x| Element::Perm(floor.least_in_coset(x.perm().clone())))
        }
        Representation::Polycyclic(_) => {
            let floor = normal.form.group().hall(|prime| normal.has_prime(prime));
            Box::new(move |x| normal.form.element(&floor.reduce(normal.form.exponents(&x))))
        }
    })
}

/// The edges outside the spanning tree, as a coset and a generator. Shuffled, since neighbours tend to say the same.
fn cycles(quotient: &ListedComplement, ctx: &Context) -> Run<Vec<(u32, u32)>> {
    let (tree, mut edges) = (&quotient.tree, Vec::new());
    for letter in 0..quotient.generators.len() {
        ctx.checkpoint()?;
        let outside = (0..tree.len()).filter(|&place| tree.parent(tree.image(place, letter)) != Some((place, letter)));
        edges.extend(outside.map(|place| (*tree.point(place), letter as u32)));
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
) -> Run<Presentation> {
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
        let end = quotient.word(quotient.group.mul(x, quotient.generators[letter as usize]));
        let relator = end.inverse().times(&quotient.word(x)).times(&Word::letter(letter as usize));
        let relation = Presentation::new(moves.len(), vec![relator]);
        let more = cocycle_equations(module, &relation, &[Matrix::zero(field, 0, size)], ctx)?;
        if more.basis().iter().filter(|equation| equations.insert(equation)).count() > 0 {
            relations.extend(relation.relators);
        }
    }
    ctx.count("relations", relations.len() as u64);
    Ok(Presentation::new(moves.len(), relations))
}
