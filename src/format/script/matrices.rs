//! Matrices, and the groups that they generate.

use std::sync::Arc;

use super::rings::entry;
use super::scope::Scope;
use super::spelling::{self, Entries, Style};
use super::value::{Held, Home, Value};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::group::construct::exact_matrices::{self, ExactMatrix};
use crate::group::matrix::Matrix;
use crate::math::square::{self, Arithmetic, Exactly};
use crate::math::{Cyclotomic, Ring};

/// Matrices over one ring.
pub(super) enum Matrices {
    /// Over a finite ring or the integers.
    Plain(Ring, Vec<Matrix>),
    Exact(Vec<ExactMatrix>),
}

impl Scope<'_> {
    /// The matrices, over the smallest ring that holds `ring` and their entries.
    pub(super) fn matrices(&mut self, values: &[Value], ring: &Ring, dimension: Option<usize>) -> Parsed<Matrices> {
        let matrices: Vec<Vec<&[Value]>> = values.iter().map(|value| rows(value, dimension)).collect::<Parsed<_>>()?;
        if matrices.iter().any(|matrix| matrix.len() != matrices[0].len()) {
            refuse!("the matrices are not all square and of one size");
        }
        let entries = || matrices.iter().flatten().copied().flatten();
        let own = self.common_ring(entries())?;
        let ring = self.join(ring, &own)?;
        if ring.characteristic() == 0 && entries().any(|entry| matches!(entry, Value::Number(_))) {
            return converted(&matrices, Value::exact).map(Matrices::Exact);
        }
        let matrices = converted(&matrices, |value| entry(&ring, value))?;
        Ok(Matrices::Plain(ring, matrices))
    }

    pub(super) fn matrix_group(
        &mut self,
        generators: &[Value],
        ring: &Ring,
        dimension: Option<usize>,
        style: Style,
    ) -> Parsed<Held> {
        let (group, home, values) = match self.matrices(generators, ring, dimension)? {
            Matrices::Plain(ring, matrices) => {
                let (group, action) = spelling::matrix_group(&ring, &matrices, style, self.ctx())?;
                (group, Home::Matrices(action), matrices.iter().map(|matrix| plain_value(&ring, matrix)).collect())
            }
            Matrices::Exact(matrices) => {
                let (permutations, action) = exact_matrices::group(&matrices, self.ctx())?;
                let action = Arc::new(action);
                let group = spelling::exact_group(permutations, Arc::clone(&action), style.is_flat);
                (group, Home::ExactMatrices(action), matrices.iter().map(exact_value).collect())
            }
        };
        let generators = self.as_numbered(&group, values, false);
        Ok(Held { group, home, generators, degree: None, chosen_in: None })
    }

    /// How Magma and Sage write the matrices `generators`.
    pub(super) fn plain_style(&self, generators: &[Value]) -> Style {
        let is_flat = generators.first().is_some_and(|first| first.list_depth() == 1);
        Style { is_flat, entries: Entries::Plain(self.root_name.clone()) }
    }

    /// `entries` as a matrix over `ring`. One number stands for that multiple of the identity.
    pub(super) fn matrix_over(&mut self, ring: &Value, dimension: Option<usize>, entries: &Value) -> Parsed<Value> {
        let rows = match (entries.items(), dimension) {
            (None, Some(dimension)) => self.diagonal(&vec![entries.clone(); dimension])?,
            _ => rows(entries, dimension)?.into_iter().map(|row| Value::List(row.to_vec())).collect(),
        };
        self.coerce(ring, Value::Matrix(rows))
    }

    fn diagonal(&mut self, entries: &[Value]) -> Parsed<Vec<Value>> {
        limits::check("the dimension", entries.len(), limits::DIMENSION)?;
        let ring = Value::Ring(self.common_ring(entries)?);
        let zero = self.coerce(&ring, Value::Integer(0.into()))?;
        let row = |(i, entry): (usize, &Value)| {
            Value::List((0..entries.len()).map(|j| if i == j { entry.clone() } else { zero.clone() }).collect())
        };
        Ok(entries.iter().enumerate().map(row).collect())
    }

    /// The functions that make matrices; `None` for any other call.
    pub(super) fn matrix_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let is_ring = |value: &&Value| matches!(value, Value::Ring(_) | Value::Numbers(_));
        let ring = arguments.iter().find(is_ring).cloned().unwrap_or(Value::Numbers(None));
        let others: Vec<&Value> = arguments.iter().filter(|argument| !is_ring(argument)).collect();
        let size = |size: &Value| size.at_most("the dimension", limits::DIMENSION);
        let (dimension, entries) = match (name, &others[..]) {
            ("Matrix", [entries]) => (None, (*entries).clone()),
            ("Matrix", [rows, entries]) if entries.items().is_some() => (Some(size(rows)?), (*entries).clone()),
            ("Matrix", [rows, columns, entries]) if size(rows)? == size(columns)? => {
                (Some(size(rows)?), (*entries).clone())
            }
            ("Matrix", _) => refuse!("a matrix here must be square; give its rows, or its size and then its entries"),
            ("IdentityMat" | "IdentityMatrix", [rows]) => (Some(size(rows)?), Value::Integer(1.into())),
            ("DiagonalMat" | "DiagonalMatrix", [entries]) => (None, Value::List(self.diagonal(entries.list()?)?)),
            ("PermutationMat", [Value::Permutation(written), degree]) => {
                let perm =
                    written.to_perm(1, size(degree)?).ok_or_else(|| Fault::new("a point is past the dimension"))?;
                let row =
                    |&image: &u32| (0..perm.degree() as u32).map(move |j| Value::Integer(u8::from(j == image).into()));
                (None, Value::List(perm.images().iter().map(|image| Value::List(row(image).collect())).collect()))
            }
            ("Transpose" | "TransposedMat", [matrix]) if matrix.list_depth() == 2 => {
                let rows = rows(matrix, None)?;
                let column = |j: usize| Value::List(rows.iter().map(|row| row[j].clone()).collect());
                (None, Value::List((0..rows.len()).map(column).collect()))
            }
            _ => return Ok(None),
        };
        let matrix = self.matrix_over(&ring, dimension, &entries)?;
        // GAP's matrices are plain lists, whose rows can be changed.
        Ok(Some(if self.system().is_gap() { Value::List(matrix.list()?.to_vec()) } else { matrix }))
    }

    pub(super) fn matrix_product(&mut self, left: &Value, right: &Value) -> Parsed<Value> {
        let is_plain_list = |value: &Value| !matches!(value, Value::Matrix(_));
        let is_refused = self.system().is_python() && (is_plain_list(left) || is_plain_list(right));
        if is_refused || left.list_depth() != 2 || right.list_depth() != 2 {
            refuse!("only two square matrices are multiplied, and not other lists");
        }
        let ctx = self.ctx();
        Ok(match self.widened(&[left.clone(), right.clone()])? {
            Matrices::Plain(ring, pair) => plain_value(&ring, &square::product(&ring, &pair[0], &pair[1], ctx)?),
            Matrices::Exact(pair) => exact_value(&square::product(&Exactly, &pair[0], &pair[1], ctx)?),
        })
    }

    pub(super) fn matrix_power(&mut self, matrix: &Value, exponent: i64) -> Parsed<Value> {
        fn power<A: Arithmetic>(
            scope: &Scope,
            ring: &A,
            matrix: &square::Square<A>,
            exponent: i64,
        ) -> Parsed<square::Square<A>> {
            let singular = || Fault::new("the matrix is singular: it is not invertible over its ring");
            square::power(ring, matrix, exponent, scope.ctx())?.ok_or_else(singular)
        }
        if matrix.list_depth() != 2 {
            return Err(matrix.is_not("something that has powers"));
        }
        Ok(match self.widened(std::slice::from_ref(matrix))? {
            Matrices::Plain(ring, one) => plain_value(&ring, &power(self, &ring, &one[0], exponent)?),
            Matrices::Exact(one) => exact_value(&power(self, &Exactly, &one[0], exponent)?),
        })
    }

    /// As [`Self::matrices`], with integers as exact numbers, since an inverse may need fractions.
    pub(super) fn widened(&mut self, values: &[Value]) -> Parsed<Matrices> {
        Ok(match self.matrices(values, &Ring::Integers, None)? {
            Matrices::Plain(Ring::Integers, matrices) => Matrices::Exact(matrices.iter().map(exactly).collect()),
            matrices => matrices,
        })
    }
}

pub(super) fn exactly(matrix: &Matrix) -> ExactMatrix {
    matrix.iter().map(|row| row.iter().map(|&entry| Cyclotomic::integer(entry.into())).collect()).collect()
}

fn converted<T>(matrices: &[Vec<&[Value]>], convert: impl Fn(&Value) -> Parsed<T>) -> Parsed<Vec<Vec<Vec<T>>>> {
    matrices.iter().map(|rows| rows.iter().map(|row| row.iter().map(&convert).collect()).collect()).collect()
}

pub(super) fn plain_value(ring: &Ring, matrix: &Matrix) -> Value {
    let entry =
        |&x: &i64| if ring.characteristic() == 0 { Value::Integer(x.into()) } else { Value::Scalar(ring.clone(), x) };
    Value::Matrix(matrix.iter().map(|row| Value::List(row.iter().map(entry).collect())).collect())
}

pub(super) fn exact_value(matrix: &ExactMatrix) -> Value {
    Value::Matrix(matrix.iter().map(|row| Value::List(row.iter().cloned().map(Value::from).collect())).collect())
}

/// The rows of a square matrix, which is a list of rows or one list of all its entries.
pub(super) fn rows(matrix: &Value, dimension: Option<usize>) -> Parsed<Vec<&[Value]>> {
    let items = matrix.items().ok_or_else(|| matrix.is_not("a matrix"))?;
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
