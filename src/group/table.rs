//! Whether a multiplication table is a group's, decided exactly.
//!
//! The method is that of Theorem 1.2 in Dietrich and Wilson, *Group isomorphism is nearly-linear time for most
//! orders*. A Latin square with an identity is a group exactly when its rows, read as permutations λ_x, form a regular
//! group. At most log n rows generate a transitive group; it is regular, and holds every row, exactly when
//! λ_s λ_x = λ_(sx) for each generating row s and every x. That costs O(n² log n).

use super::ListedGroup;
use crate::run::{Context, Run};

/// Why a table is not a group's. Numbers are those of the table as given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableFault {
    RepeatInRow {
        row: usize,
        entry: usize,
    },
    RepeatInColumn {
        column: usize,
        entry: usize,
    },
    NoIdentity,
    /// (ab)c is `left` and a(bc) is `right`.
    NotAssociative {
        a: usize,
        b: usize,
        c: usize,
        left: usize,
        right: usize,
    },
}

impl TableFault {
    /// The witness, in the table's own labels.
    pub(crate) fn describe(self, label: impl Fn(usize) -> String) -> String {
        match self {
            Self::RepeatInRow { row, entry } => {
                format!("not a group: {} appears twice in the row of {}", label(entry), label(row))
            }
            Self::RepeatInColumn { column, entry } => {
                format!("not a group: {} appears twice in the column of {}", label(entry), label(column))
            }
            Self::NoIdentity => "not a group: there is no identity, whose row and column repeat the headings".into(),
            Self::NotAssociative { a, b, c, left, right } => {
                let [a, b, c, left, right] = [a, b, c, left, right].map(label);
                format!("not a group: not associative, since ({a}·{b})·{c} = {left} but {a}·({b}·{c}) = {right}")
            }
        }
    }
}

/// A table that passed. The group's identity is 0, so the table's elements 0 and `identity` have changed places.
#[derive(Debug)]
pub(crate) struct ValidTable {
    pub group: ListedGroup,
    pub identity: usize,
}

/// Checks the n×n table with x·y at x·n + y. Its entries must be below n, and n at least 1.
pub(crate) fn validate(n: usize, mut table: Vec<u16>, ctx: &Context) -> Run<Result<ValidTable, TableFault>> {
    if let Some(fault) = first_repeat(n, &table, ctx)? {
        return Ok(Err(fault));
    }
    let is_identity =
        |e: usize| (0..n).all(|x| usize::from(table[e * n + x]) == x && usize::from(table[x * n + e]) == x);
    let Some(identity) = (0..n).find(|&e| is_identity(e)) else {
        return Ok(Err(TableFault::NoIdentity));
    };
    let generators = match generating_rows(n, &table, identity, ctx)? {
        Ok(generators) => generators,
        Err(fault) => return Ok(Err(fault)),
    };
    let renumber = |x: usize| {
        if x == identity {
            0
        } else if x == 0 {
            identity
        } else {
            x
        }
    };
    if identity != 0 {
        (0..n).for_each(|y| table.swap(y, identity * n + y));
        for row in table.chunks_mut(n) {
            ctx.checkpoint()?;
            row.swap(0, identity);
            row.iter_mut().for_each(|entry| *entry = renumber((*entry).into()) as u16);
        }
    }
    transpose(n, &mut table, ctx)?;
    let generators = generators.into_iter().map(|s| renumber(s) as u32).collect();
    Ok(Ok(ValidTable { group: ListedGroup::from_flat(n, table, generators), identity }))
}

fn first_repeat(n: usize, table: &[u16], ctx: &Context) -> Run<Option<TableFault>> {
    let mut last_row = vec![usize::MAX; n];
    for (row, entries) in table.chunks(n).enumerate() {
        ctx.checkpoint()?;
        for entry in entries.iter().map(|&entry| usize::from(entry)) {
            if std::mem::replace(&mut last_row[entry], row) == row {
                return Ok(Some(TableFault::RepeatInRow { row, entry }));
            }
        }
    }
    // Thirty-two columns at a time, which is one cache line of each row.
    for first in (0..n).step_by(32) {
        ctx.checkpoint()?;
        let mut seen_in = vec![0u32; n];
        for entries in table.chunks(n) {
            for (offset, &entry) in entries[first..].iter().take(32).enumerate() {
                let seen = &mut seen_in[usize::from(entry)];
                if *seen >> offset & 1 == 1 {
                    return Ok(Some(TableFault::RepeatInColumn { column: first + offset, entry: entry.into() }));
                }
                *seen |= 1 << offset;
            }
        }
    }
    Ok(None)
}

/// Rows that generate a transitive group. Each is checked before it is used, so the orbit of the identity is always a
/// subgroup and at least doubles.
fn generating_rows(n: usize, table: &[u16], identity: usize, ctx: &Context) -> Run<Result<Vec<usize>, TableFault>> {
    let row = |x: usize| &table[x * n..][..n];
    let mut reached = vec![false; n];
    reached[identity] = true;
    let (mut orbit, mut generators) = (vec![identity], Vec::new());
    while let Some(a) = reached.iter().position(|&reached| !reached) {
        let row_a = row(a);
        for b in 0..n {
            ctx.checkpoint()?;
            let (row_b, row_ab) = (row(b), row(row_a[b].into()));
            if let Some(c) = row_b.iter().zip(row_ab).position(|(&bc, &left)| row_a[usize::from(bc)] != left) {
                let (left, right) = (row_ab[c].into(), row_a[usize::from(row_b[c])].into());
                return Ok(Err(TableFault::NotAssociative { a, b, c, left, right }));
            }
        }
        generators.push(a);
        let mut next = 0;
        while let Some(&x) = orbit.get(next) {
            let images = generators.iter().map(|&s| usize::from(row(s)[x]));
            orbit.extend(images.filter(|&y| !std::mem::replace(&mut reached[y], true)));
            next += 1;
        }
    }
    Ok(Ok(generators))
}

fn transpose(n: usize, table: &mut [u16], ctx: &Context) -> Run<()> {
    const BLOCK: usize = 16;
    for top in (0..n).step_by(BLOCK) {
        ctx.checkpoint()?;
        for left in (top..n).step_by(BLOCK) {
            for x in top..n.min(top + BLOCK) {
                (left.max(x + 1)..n.min(left + BLOCK)).for_each(|y| table.swap(x * n + y, y * n + x));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(n: usize, product: impl Fn(usize, usize) -> usize) -> Result<ValidTable, TableFault> {
        validate(n, (0..n * n).map(|at| product(at / n, at % n) as u16).collect(), &Context::new()).unwrap()
    }

    #[test]
    fn the_identity_may_be_anywhere_and_products_keep_their_order() {
        let dihedral = |x: usize, y: usize| (x / 20 + y / 20) % 2 * 20 + (if y < 20 { x } else { 40 - x } + y) % 20;
        let shifted = |x: usize, y: usize| (dihedral((x + 33) % 40, (y + 33) % 40) + 7) % 40;
        let valid = check(40, shifted).unwrap();
        assert_eq!(valid.identity, 7);
        let swap = |x: usize| [7, x, 0][usize::from(x != 0) + usize::from(x == 7)];
        for (x, y) in (0..1600).map(|at| (at / 40, at % 40)) {
            assert_eq!(valid.group.mul(swap(x) as u32, swap(y) as u32) as usize, swap(shifted(x, y)));
        }
    }

    #[test]
    fn each_fault_has_a_witness() {
        assert_eq!(check(3, |x, _| x).unwrap_err(), TableFault::RepeatInRow { row: 0, entry: 0 });
        assert_eq!(check(3, |_, y| y).unwrap_err(), TableFault::RepeatInColumn { column: 0, entry: 0 });
        assert_eq!(check(3, |x, y| (3 + x - y) % 3).unwrap_err(), TableFault::NoIdentity);
    }

    #[test]
    fn one_flipped_subsquare_is_always_caught() {
        for (x, y) in (2..32).step_by(2).flat_map(|x| (2..32).step_by(2).map(move |y| (x, y))) {
            let product = |a: usize, b: usize| a ^ b ^ usize::from(a & !1 == x && b & !1 == y);
            let Err(TableFault::NotAssociative { a, b, c, .. }) = check(32, product) else { panic!("{x}, {y} passed") };
            assert_ne!(product(product(a, b), c), product(a, product(b, c)));
        }
    }
}
