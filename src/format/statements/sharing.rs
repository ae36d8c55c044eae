//! Which names may share a list. In GAP, Python and Julia, `b := a` makes a second name for the same list, and a change
//! through either shows through both.

use rustc_hash::FxHashSet;

use crate::format::limits;

/// One value that can be changed in place.
pub(super) type Cell = usize;

#[derive(Default)]
pub(super) struct Sharing(Vec<Links>);

struct Links {
    name: String,
    /// Values that this one may hold, be, or be part of.
    lenders: Vec<Cell>,
    borrowers: Vec<Cell>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    /// It may be another name's list.
    Borrowed,
    /// It is a new list, but its items may be shared, even with each other.
    New,
    /// It and all the lists in it are new and different.
    Tree,
}

impl Sharing {
    pub(super) fn add(&mut self, name: &str, origin: Origin, lenders: &[Cell]) -> Cell {
        self.0.push(Links { name: name.into(), lenders: Vec::new(), borrowers: Vec::new(), origin });
        self.borrow(self.0.len() - 1, lenders, origin);
        self.0.len() - 1
    }

    /// Records that `cell` has taken in items from `lenders`, which came from an expression of this `origin`.
    pub(super) fn borrow(&mut self, cell: Cell, lenders: &[Cell], origin: Origin) {
        lenders.iter().for_each(|&lender| self.0[lender].borrowers.push(cell));
        let links = &mut self.0[cell];
        links.lenders.extend(lenders);
        if !lenders.is_empty() || origin != Origin::Tree {
            links.origin = links.origin.min(Origin::New);
        }
    }

    pub(super) fn origin(&self, cell: Cell) -> Origin {
        self.0[cell].origin
    }

    /// The other values that a change to `cell` may show in, with their names; `None` if they are past the limit.
    pub(super) fn affected(&self, cell: Cell, is_within: bool) -> Option<Vec<(Cell, String)>> {
        let goes_both_ways = is_within || self.origin(cell) == Origin::Borrowed;
        let (mut found, mut seen, mut next, mut steps) = (vec![cell], FxHashSet::from_iter([cell]), 0, 0);
        while let Some(links) = found.get(next).map(|&cell| &self.0[cell]) {
            let lenders = if goes_both_ways { &links.lenders[..] } else { &[] };
            steps += links.borrowers.len() + lenders.len();
            (steps <= 4 * limits::DEFINITIONS).then_some(())?;
            found.extend(links.borrowers.iter().chain(lenders).filter(|&&other| seen.insert(other)));
            next += 1;
        }
        Some(found[1..].iter().map(|&cell| (cell, self.0[cell].name.clone())).collect())
    }
}
