//! The isomorphism that is on show, how many there are, and finding the next.

use std::sync::Arc;

use crate::group::Element;
use crate::iso::{self, Automorphisms, Mapping};
use crate::tui::explore::another;
use crate::tui::jobs::{Jobs, Memo, Task};
use crate::tui::library::Item;
use crate::tui::paint::figures::{compact, grouped};
use crate::tui::paint::{Line, muted};

/// A longer count is rounded, to leave the verdict its room.
const MOST_DIGITS: usize = 15;

pub(super) struct Mappings {
    pub present: Arc<Mapping>,
    /// The generators' images under each that has been shown, in order.
    seen: Vec<Vec<Element>>,
    automorphisms: Arc<Memo<Automorphisms>>,
    searches: u64,
    next: Option<Task<Mapping>>,
}

impl Mappings {
    pub fn new(first: Mapping) -> Self {
        let seen = vec![first.images().to_vec()];
        Self { present: Arc::new(first), seen, automorphisms: Arc::default(), searches: 0, next: None }
    }

    pub fn look_for_another(&mut self, jobs: &Jobs) {
        if self.next.is_some() {
            return;
        }
        self.searches += 1;
        let (present, seen, known) = (Arc::clone(&self.present), self.seen.clone(), Arc::clone(&self.automorphisms));
        let stream = self.searches;
        self.next = Some(jobs.start(move |ctx| {
            let automorphisms = known.compute(ctx, || Ok(iso::automorphisms(present.source(), ctx)?))?;
            another(&present, automorphisms, &seen, stream, ctx)
        }));
    }

    pub fn is_looking(&self) -> bool {
        self.next.is_some()
    }

    pub fn stop_looking(&mut self) {
        self.next = None;
    }

    /// Takes up the next mapping once the search for it has ended, or says why there is none.
    pub fn poll(&mut self) -> Option<Result<(), String>> {
        let found = self.next.take_if(|task| !task.is_running())?.result()?.clone();
        Some(found.map(|mapping| {
            if !self.seen.iter().any(|images| images == mapping.images()) {
                self.seen.push(mapping.images().to_vec());
            }
            self.present = Arc::new(mapping);
        }))
    }

    /// As in `isomorphism 2 of 24`. There are as many as `source` has automorphisms.
    pub fn standing(&self, source: &Item) -> Line {
        let number = 1 + self.seen.iter().position(|images| images == self.present.images()).unwrap_or(0);
        let count = self.automorphisms.value().map(|all| &all.order).or(source.automorphisms.value());
        let of = match count.map(ToString::to_string) {
            _ if self.is_looking() => return muted("looking for another…"),
            None if source.automorphisms.result().is_some() => "; too slow to count all".into(),
            None => " of …".into(),
            Some(count) if count == "1" => return muted("the only isomorphism"),
            Some(count) if count.len() <= MOST_DIGITS => format!(" of {}", grouped(count)),
            Some(count) => format!(" of about {}", compact(count, MOST_DIGITS)),
        };
        muted(format!("isomorphism {number}{of}"))
    }
}
