//! The list of groups: its rows, filter, cursor and the two marks.

mod item;
mod work;

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::action::Action;
use super::field::Field;
use super::jobs::{Derived, Jobs};
use super::paint::Cursor;
use super::place::Motion;
use super::place::Side;
use super::samples;
pub(super) use item::{Content, Item, Row};
pub(super) use work::{Draft, Opened, automorphism_group, classify, disguise, draft, read};

/// Orders are found for this many rows on each side of the cursor.
const NEARBY_ROWS: usize = 100;
const FRAME: Duration = Duration::from_millis(16);

pub(super) type Pair = [Arc<Item>; 2];

#[derive(Default)]
pub(super) struct Library {
    rows: Arc<Vec<Row>>,
    pub cursor: Cursor,
    marks: [Option<Arc<Item>>; 2],
    pub query: Field,
    typing: bool,
    matches: Derived<String, Vec<Row>>,
    orders: Derived<Vec<Arc<Item>>, ()>,
}

impl Library {
    pub fn of_samples() -> Self {
        let mut library = Self::default();
        library
            .add(samples::all().map(|sample| Item::new(sample.title, sample.note, Content::Sample(sample))).collect());
        library
    }

    pub fn all(&self) -> &Arc<Vec<Row>> {
        &self.rows
    }

    /// The rows that pass the filter.
    pub fn shown(&self) -> &[Row] {
        self.matches.value().unwrap_or(&self.rows)
    }

    pub fn selected(&self) -> Option<&Arc<Item>> {
        self.shown().get(self.cursor.index).map(|row| &row.item)
    }

    /// Puts the cursor on a group, clearing the filter if that hides it.
    pub fn select(&mut self, item: &Arc<Item>) {
        let place = |library: &Self| library.shown().iter().position(|row| row.item == *item);
        if place(self).is_none() {
            self.clear_filter();
        }
        self.cursor.index = place(self).unwrap_or(self.cursor.index);
    }

    pub fn marked(&self, side: Side) -> Option<&Arc<Item>> {
        self.marks[side as usize].as_ref()
    }

    pub fn mark(&mut self, side: Side, item: Arc<Item>) {
        self.marks[side as usize] = Some(item);
    }

    pub fn pair(&self) -> Option<Pair> {
        Some([self.marks[0].clone()?, self.marks[1].clone()?])
    }

    pub fn is_filtering(&self) -> bool {
        self.typing
    }

    pub fn is_classified(&self) -> bool {
        self.rows.first().is_some_and(|row| row.class.is_some())
    }

    pub fn shift(&mut self, motion: Motion) {
        self.cursor.shift(motion, self.shown().len());
    }

    pub fn start_filter(&mut self) {
        self.typing = true;
    }

    /// Handles an action while the filter is being typed.
    pub fn type_filter(&mut self, action: Action) {
        match action {
            Action::Type(key) if self.query.press(key) => self.cursor.index = 0,
            Action::Move(motion) => self.shift(motion),
            Action::Back => self.clear_filter(),
            Action::Type(_) => {}
            _ => self.typing = false,
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.query.paste(text);
    }

    pub fn clear_filter(&mut self) {
        self.rearrange(|_| {});
    }

    /// Changes the rows, with the filter cleared and the cursor still on its group if that is left.
    fn rearrange(&mut self, change: impl FnOnce(&mut Vec<Row>)) {
        let selected = self.selected().cloned();
        (self.query, self.typing, self.matches) = Default::default();
        change(Arc::make_mut(&mut self.rows));
        let place = self.rows.iter().position(|row| Some(&row.item) == selected.as_ref());
        self.cursor.index = place.unwrap_or(self.cursor.index.min(self.rows.len().saturating_sub(1)));
    }

    /// Appends groups and selects the first. Marks that are free go to them.
    pub fn add(&mut self, items: Vec<Arc<Item>>) {
        for (mark, item) in self.marks.iter_mut().filter(|mark| mark.is_none()).zip(&items) {
            *mark = Some(Arc::clone(item));
        }
        let first = self.rows.len();
        self.rearrange(|rows| rows.extend(items.into_iter().map(|item| Row { item, class: None })));
        self.cursor.index = first.min(self.rows.len().saturating_sub(1));
    }

    /// Adds groups from files. Where a file is already listed, its k-th group takes the place and marks of the old one.
    pub fn replace_files(&mut self, items: &[Arc<Item>]) {
        let mut by_file: HashMap<_, Vec<&Arc<Item>>> = HashMap::new();
        items.iter().rev().for_each(|item| by_file.entry(item.file().cloned()).or_default().push(item));
        let is_reread = |row: &Row| by_file.contains_key(&row.item.file().cloned());
        if self.rows.iter().any(is_reread) {
            self.forget_classes();
        }
        // The cursor moves to the file, unless it is already in it.
        let is_inside = self.shown().get(self.cursor.index).is_some_and(is_reread);
        let first_reread = self.rows.iter().position(is_reread).filter(|_| !is_inside);
        self.clear_filter();
        let mut marks = std::mem::take(&mut self.marks);
        self.rearrange(|rows| {
            rows.retain_mut(|row| {
                let Some(successors) = by_file.get_mut(&row.item.file().cloned()) else { return true };
                let successor = successors.pop().cloned();
                let on_row = marks.iter_mut().filter(|mark| mark.as_ref() == Some(&row.item));
                on_row.for_each(|mark| mark.clone_from(&successor));
                successor.map(|successor| row.item = successor).is_some()
            });
        });
        self.marks = marks;
        let mut new: Vec<Arc<Item>> = by_file.into_values().flatten().cloned().collect();
        new.sort_by_key(|item| item.serial());
        if !new.is_empty() {
            self.add(new);
        } else if let Some(index) = first_reread {
            self.cursor.index = index.min(self.rows.len() - 1);
        }
    }

    pub fn remove(&mut self, item: &Arc<Item>) {
        self.marks.iter_mut().for_each(|mark| drop(mark.take_if(|marked| marked == item)));
        self.rearrange(|rows| rows.retain(|row| row.item != *item));
    }

    /// Groups that were added meanwhile have no class, and go last.
    pub fn sort_into(&mut self, classified: &[Row]) {
        let classes: HashMap<u64, Option<usize>> =
            classified.iter().map(|row| (row.item.serial(), row.class)).collect();
        self.rearrange(|rows| {
            rows.iter_mut().for_each(|row| row.class = classes.get(&row.item.serial()).copied().flatten());
            rows.sort_by_key(|row| row.class.unwrap_or(usize::MAX));
        });
    }

    pub fn forget_classes(&mut self) {
        if self.is_classified() {
            self.rearrange(|rows| {
                rows.iter_mut().for_each(|row| row.class = None);
                rows.sort_by_cached_key(|row| row.item.serial());
            });
        }
    }

    /// Keeps the filter up to date, and finds the orders of the rows near the cursor while the list is on show.
    pub fn refresh(&mut self, jobs: &Jobs, on_show: bool) {
        if self.query.text().is_empty() {
            self.matches = Derived::default();
        } else {
            let rows = Arc::clone(&self.rows);
            self.matches.follow(jobs, self.query.text().to_owned(), move |query, ctx| work::filter(&rows, &query, ctx));
        }
        self.cursor.index = self.cursor.index.min(self.shown().len().saturating_sub(1));

        let index = self.cursor.index;
        let mut nearby: Vec<usize> = (index.saturating_sub(NEARBY_ROWS)..index + NEARBY_ROWS).collect();
        nearby.sort_by_key(|row| row.abs_diff(index));
        // The selected group is being read anyway.
        let rows = nearby.iter().skip(1).filter(|_| on_show).filter_map(|&row| self.shown().get(row));
        let (items, waker) = (rows.map(|row| Arc::clone(&row.item)).collect(), jobs.clone());
        self.orders.follow(jobs, items, move |items, ctx| {
            let mut shown = Instant::now();
            for item in items {
                let _ = item.find_order(ctx);
                ctx.checkpoint()?;
                if shown.elapsed() > FRAME {
                    waker.wake();
                    shown = Instant::now();
                }
            }
            Ok(())
        });
    }
}
