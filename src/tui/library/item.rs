//! One group of the list, and what workers have found out about it so far.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::Result;
use num_bigint::BigUint;

use crate::drawing::lattice::Diagram;
use crate::format::{self, Entry, ReadOptions};
use crate::group::Group;
use crate::run::Context;
use crate::structure::{self, Structure};
use crate::tui::jobs::Memo;
use crate::tui::samples::Sample;

/// How long the extras in the header may keep a core busy.
const EXTRA_TIME: Duration = Duration::from_secs(10);

/// The steps before the last in which a structure is filled in.
const MOST_DRAFTS: usize = 8;

pub(in crate::tui) enum Content {
    Sample(Sample),
    /// With its file, unless it was typed.
    Entry(Entry, Option<Arc<Path>>),
    Made(Group),
}

pub(in crate::tui) struct Item {
    /// Counts up as items are made.
    serial: u64,
    pub title: String,
    /// Why the group is interesting, or where it came from.
    pub note: String,
    pub content: Content,
    /// Choices that the reader made, such as which order `DihedralGroup(8)` has.
    pub remarks: OnceLock<Vec<String>>,
    /// Kept apart from the group, so that scrolling past a row does not keep its group in memory.
    pub order: Memo<BigUint>,
    pub group: Memo<Group>,
    pub structure: Memo<Box<Structure>>,
    /// The structure after each step of its analysis. None is ever replaced, so a screen can borrow it.
    drafts: [OnceLock<Box<Structure>>; MOST_DRAFTS],
    pub diagram: Memo<Box<Diagram>>,
    pub library_number: Memo<Option<String>>,
    pub automorphisms: Memo<BigUint>,
}

#[derive(Clone)]
pub(in crate::tui) struct Row {
    pub item: Arc<Item>,
    /// Counted from 1, once the list is sorted into isomorphism classes.
    pub class: Option<usize>,
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl Item {
    pub fn new(title: impl ToString, note: impl ToString, content: Content) -> Arc<Self> {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Arc::new(Self {
            serial: MADE.fetch_add(1, Ordering::Relaxed),
            title: title.to_string(),
            note: note.to_string(),
            content,
            remarks: OnceLock::new(),
            order: Memo::default(),
            group: Memo::default(),
            structure: Memo::default(),
            drafts: Default::default(),
            diagram: Memo::default(),
            library_number: Memo::default(),
            automorphisms: Memo::default(),
        })
    }

    pub fn serial(&self) -> u64 {
        self.serial
    }

    /// Whether its text is in no file.
    pub fn is_typed(&self) -> bool {
        matches!(self.content, Content::Entry(_, None))
    }

    pub fn file(&self) -> Option<&Arc<Path>> {
        match &self.content {
            Content::Entry(_, file) => file.as_ref(),
            Content::Sample(_) | Content::Made(_) => None,
        }
    }

    /// The group, without keeping it. Like all that takes a context, this is for workers.
    pub fn read(&self, ctx: &Context) -> Result<Group> {
        let ctx = &ctx.quiet();
        let reading = match (self.group.value(), &self.content) {
            (Some(group), _) | (None, Content::Made(group)) => return Ok(group.clone()),
            (None, Content::Entry(entry, _)) => entry.read(ctx)?,
            (None, Content::Sample(sample)) => {
                format::read_text(sample.file, sample.text, &ReadOptions::default())?.single(ctx)?.read(ctx)?
            }
        };
        let _ = self.remarks.set(reading.notes);
        Ok(reading.group)
    }

    pub fn find_order(&self, ctx: &Context) -> Result<&BigUint> {
        self.order.compute(ctx, || Ok(self.read(ctx)?.order()))
    }

    pub fn load(&self, ctx: &Context) -> Result<&Group> {
        let group = self.group.compute(ctx, || self.read(ctx));
        let _ = self.find_order(ctx);
        group
    }

    pub fn analyse(&self, ctx: &Context) -> Result<&Structure> {
        self.analyse_in_steps(|| {}, ctx)
    }

    /// Calls `wake` whenever [`Self::structure_so_far`] has grown.
    pub fn analyse_in_steps(&self, wake: impl Fn(), ctx: &Context) -> Result<&Structure> {
        let mut drafts = self.drafts.iter();
        let mut keep = |draft: &Structure| {
            if let Some(place) = drafts.next() {
                place.get_or_init(|| Box::new(draft.clone()));
                wake();
            }
        };
        Ok(self
            .structure
            .compute(ctx, || Ok(Box::new(structure::analyse_watched(self.load(ctx)?, &mut keep, ctx)?)))?)
    }

    /// With the facts that are still to come marked as pending; `None` at first, and if the analysis failed.
    pub fn structure_so_far(&self) -> Option<&Structure> {
        match self.structure.result() {
            Some(result) => result.as_deref().ok(),
            None => self.drafts.iter().rev().find_map(OnceLock::get).map(Box::as_ref),
        }
    }

    pub fn find_lattice(&self, ctx: &Context) -> Result<&Diagram> {
        Ok(self.diagram.compute(ctx, || Ok(Box::new(Diagram::new(self.load(ctx)?, self.analyse(ctx)?, ctx)?)))?)
    }

    pub fn identify(&self, ctx: &Context) -> Result<&Option<String>> {
        self.library_number.compute(ctx, || {
            let number = format::catalogue::identify(self.load(ctx)?, &ctx.within(EXTRA_TIME))?;
            Ok(number.map(|number| number.to_string()))
        })
    }

    pub fn count_automorphisms(&self, ctx: &Context) -> Result<&BigUint> {
        self.automorphisms
            .compute(ctx, || Ok(crate::iso::automorphism_count(self.load(ctx)?, &ctx.within(EXTRA_TIME))?))
    }
}
