//! Groups from the permutations or matrices that generate them.

use std::sync::Arc;

use super::Scope;
use super::operators::entry;
use super::value::{Value, Written, spread};
use crate::format::cursor::Cursor;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::matrix::{self, Entries, Style};
use crate::group::matrix::Matrix;
use crate::group::spelling::Cycles;
use crate::group::{Group, Perm, PermGroup, Representation};
use crate::math::Ring;

impl Scope<'_> {
    /// GAP's `Group(…)`: generators one by one or in a list, which the identity may follow.
    pub(super) fn generated(&mut self, arguments: &[Value]) -> Parsed<Group> {
        let generators = match arguments {
            [list @ Value::List(items)] if list.list_depth() != 2 => items,
            [list @ Value::List(items), one] if items.is_empty() || list.list_depth() == one.list_depth() + 1 => items,
            _ => arguments,
        };
        match generators.first() {
            Some(Value::List(_)) => self.matrix_group(generators, Ring::Integers, None, Style::default()),
            Some(Value::Unknown(..) | Value::Word(..)) => refuse!(
                "these generators are only names, with no relations; in GAP, print a polycyclic group with \
                 CodePcGroup or GapInputPcGroup, and a presented one with RelatorsOfFpGroup"
            ),
            _ => match generators.iter().find(|generator| !matches!(generator, Value::Permutation(_))) {
                Some(other) => Err(other.is_not("a permutation or a matrix")),
                None => self.permutation_group(generators),
            },
        }
    }

    pub(super) fn permutation_group(&mut self, generators: &[Value]) -> Parsed<Group> {
        let written: Vec<Written> =
            generators.iter().map(|generator| self.permutation(generator)).collect::<Parsed<_>>()?;
        let first_point = u32::from(!written.iter().any(|written| written.has_zero));
        let degree = written.iter().map(|written| written.perm.degree()).max().unwrap_or(1);
        limits::check("the number of generators times the degree", degree * written.len(), limits::VALUE_WEIGHT)?;
        let from_first = |written: &Written| {
            let images = written.perm.images()[first_point as usize..].iter().map(|image| image - first_point);
            Perm::from_images(images.collect()).expect("the point 0 is fixed where it is dropped")
        };
        let group = PermGroup::new(1, written.iter().map(from_first).collect(), self.ctx())?;
        Ok(Group::new(Representation::Permutation(group), Arc::new(Cycles { first_point })))
    }

    /// Cycles, a string of cycles, a list of cycles, or a list of images.
    pub(super) fn permutation(&mut self, value: &Value) -> Parsed<Written> {
        match value {
            Value::Permutation(written) => Ok(written.clone()),
            Value::Text(text) => {
                let mut cursor = Cursor::new(text);
                let cycles = self.cycles(&mut cursor).and_then(|cycles| cursor.expect_end().map(|()| cycles));
                self.permutation(&cycles.map_err(Fault::unplaced)?)
            }
            Value::List(items) if matches!(items.first(), Some(Value::Integer(_))) => {
                Written::from_images(value.points()?)
            }
            Value::List(items) => {
                let cycles = |item: &Value| match item {
                    Value::Permutation(written) => Ok(written.perm.cycles()),
                    _ => Ok(vec![item.points()?]),
                };
                let written = Written::from_cycles(&items.iter().map(cycles).collect::<Parsed<Vec<_>>>()?.concat())?;
                self.counted(Value::Permutation(written.clone())).map(|_| written)
            }
            _ => Err(value.is_not("a permutation")),
        }
    }

    pub(super) fn matrix_group(
        &mut self,
        generators: &[Value],
        ring: Ring,
        dimension: Option<usize>,
        style: Style,
    ) -> Parsed<Group> {
        let (ring, matrices) = self.matrices(generators, ring, dimension)?;
        matrix::group(&ring, &matrices, style, self.ctx())
    }

    /// How Magma and Sage write the matrices `generators`.
    pub(super) fn plain_style(&self, generators: &[Value]) -> Style {
        let is_flat = generators.first().is_some_and(|first| first.list_depth() == 1);
        Style { is_flat, entries: Entries::Plain(self.root_name.clone()) }
    }

    /// The matrices, over the smallest ring that holds `ring` and their entries.
    pub(super) fn matrices(
        &mut self,
        values: &[Value],
        ring: Ring,
        dimension: Option<usize>,
    ) -> Parsed<(Ring, Vec<Matrix>)> {
        let matrices: Vec<Vec<&[Value]>> = values.iter().map(|value| rows(value, dimension)).collect::<Parsed<_>>()?;
        let ring = self.common_ring(matrices.iter().flatten().copied().flatten(), ring)?;
        let row = |row: &&[Value]| row.iter().map(|value| entry(&ring, value)).collect();
        let matrices = matrices.iter().map(|rows| rows.iter().map(row).collect()).collect::<Parsed<_>>()?;
        Ok((ring, matrices))
    }

    /// `Matrix(ring, n, n, entries)`, where the ring and the sizes may be left out.
    pub(super) fn matrix_value(&mut self, arguments: &[Value]) -> Parsed<Value> {
        let Some((entries, options)) = arguments.split_last() else { refuse!("the matrix has no entries") };
        let mut sizes = options.iter().filter(|option| !matches!(option, Value::Ring(_)));
        let dimension = sizes.next().map(|size| size.at_most("the dimension", limits::DIMENSION)).transpose()?;
        let matrix = Value::List(rows(entries, dimension)?.into_iter().map(|row| Value::List(row.to_vec())).collect());
        match options.first() {
            Some(ring @ Value::Ring(_)) => self.coerce(ring, matrix),
            _ => Ok(matrix),
        }
    }

    /// `Subgroup(parent, generators)` or `sub<parent | generators>`.
    pub(super) fn subgroup(&mut self, parent: &Value, generators: &[Value]) -> Parsed<Group> {
        let is_one_list = |depth: usize| matches!(generators, [only] if only.list_depth() > depth);
        match parent {
            Value::Classical(classical) => {
                let is_rows = |list: &Value| {
                    list.list().is_ok_and(|rows| {
                        rows.len() == classical.dimension
                            && rows.iter().all(|row| row.list().is_ok_and(|row| row.len() == rows.len()))
                    })
                };
                let generators = if is_one_list(2) || is_one_list(1) && !is_rows(&generators[0]) {
                    spread(generators)
                } else {
                    generators
                };
                if classical.space != crate::group::construct::linear::Space::Vectors {
                    refuse!("subgroups are only read inside Sym(n), GL(n,q) or a permutation group");
                }
                self.matrix_group(
                    generators,
                    classical.ring.clone(),
                    Some(classical.dimension),
                    self.plain_style(generators),
                )
            }
            _ => {
                let are_images = matches!(spread(generators).first(), Some(Value::Integer(_)));
                let generators = if are_images { generators } else { spread(generators) };
                let group = self.permutation_group(generators)?;
                self.check_within(parent, &group).map(|()| group)
            }
        }
    }

    fn check_within(&self, parent: &Value, group: &Group) -> Parsed<()> {
        let fits = |generator: &crate::group::Element| match parent {
            Value::Symmetric { degree, .. } => {
                Ok(generator.perm().cycles().iter().flatten().all(|&point| (point as usize) < *degree))
            }
            Value::Group(parent) => Ok(parent.parse_element(&group.spell(generator)).is_ok()),
            _ => Err(parent.is_not("a permutation group or GL(n,q)")),
        };
        for (number, generator) in (1..).zip(group.generators()) {
            if !fits(generator)? {
                refuse!("generator {number} is not in the parent group, or moves a point past the stated degree");
            }
        }
        Ok(())
    }
}

/// The rows of a square matrix, which is a list of rows or one list of all its entries.
pub(super) fn rows(matrix: &Value, dimension: Option<usize>) -> Parsed<Vec<&[Value]>> {
    let items = matrix.list()?;
    let rows: Vec<&[Value]> = match matrix.list_depth() {
        1 => items.chunks(dimension.unwrap_or(items.len().isqrt()).max(1)).collect(),
        _ => items.iter().map(Value::list).collect::<Parsed<_>>()?,
    };
    let dimension = dimension.unwrap_or(rows.len());
    limits::check("the dimension", dimension, limits::DIMENSION)?;
    if rows.len() != dimension || dimension == 0 || rows.iter().any(|row| row.len() != dimension) {
        refuse!("a matrix here must be square, with {dimension} rows of {dimension} entries");
    }
    Ok(rows)
}
