//! Sorting any number of groups into isomorphism classes.
//!
//! A small group's class is its canonical form. Large groups are sorted into buckets by invariants, and each is then
//! compared with one member of every class in its bucket. That member keeps its ladder, so a comparison only lifts a map.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::lift::Prepared;
use super::refine::{Fingerprint, fingerprint};
use super::{Options, Verdict, auto, compare, verify};
use crate::group::Group;
use crate::math::Factored;
use crate::run::{Context, Run, lock};

/// How long lifting may take over one comparison before `auto` is asked, and how long that may take.
const LIFTING_LIMIT: Duration = Duration::from_secs(2);
const COMPARISON_LIMIT: Duration = Duration::from_secs(60);

/// With fewer classes in a bucket, trying them on all threads costs more than it saves.
const PARALLEL_FROM: usize = 8;

/// All that classifying needs of a group. Keys can be made on many threads.
#[derive(Clone, Debug)]
pub(crate) enum Key {
    Canonical(Fingerprint),
    Large(Arc<Large>),
}

pub(crate) struct Large {
    group: Group,
    invariant: u64,
    /// Empty while it is in use, and after a stop.
    prepared: Mutex<Option<Prepared>>,
}

impl std::fmt::Debug for Large {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.group.fmt(f)
    }
}

impl Key {
    /// With a fingerprint wherever there is one.
    pub(crate) fn of(group: &Group, ctx: &Context) -> Run<Self> {
        Self::new(group, usize::MAX, ctx)
    }

    /// Whatever is quickest. One classifier must get all its keys the same way.
    pub(crate) fn quickest(group: &Group, ctx: &Context) -> Run<Self> {
        Self::new(group, auto::QUICK_TO_LIST, ctx)
    }

    fn new(group: &Group, largest_listed: usize, ctx: &Context) -> Run<Self> {
        let ctx = &ctx.quiet();
        if group.listed_order().is_some_and(|order| order <= largest_listed) {
            return fingerprint(group, ctx).map(Self::Canonical);
        }
        let prepared = Prepared::new(group, ctx)?;
        Ok(Self::Large(Arc::new(Large {
            group: group.clone(),
            invariant: prepared.invariant(ctx)?,
            prepared: Mutex::new(Some(prepared)),
        })))
    }

    pub(crate) fn fingerprint(&self) -> Option<Fingerprint> {
        if let Self::Canonical(fingerprint) = self { Some(*fingerprint) } else { None }
    }
}

/// A class, or why it could not be decided. A class is never a guess.
pub(crate) type Class = Result<usize, String>;

/// Numbers the classes from 1 as they first appear. It keeps one key for each class.
#[derive(Debug, Default)]
pub(crate) struct Classifier {
    canonical: FxHashMap<Fingerprint, usize>,
    buckets: FxHashMap<(Factored, u64), Bucket>,
    classes: usize,
}

#[derive(Debug, Default)]
struct Bucket {
    members: Vec<Arc<Large>>,
    /// The number of each member's class, once it has one.
    classes: Vec<usize>,
}

/// Keys for one bucket, each with its place in the batch.
type Arrivals<'a> = Vec<(usize, &'a Arc<Large>)>;

impl Classifier {
    pub(crate) fn classes(&self) -> usize {
        self.classes
    }

    pub(crate) fn class_of(&mut self, key: &Key, ctx: &Context) -> Run<Class> {
        self.classes_of(&[key], || ctx.clone()).swap_remove(0)
    }

    /// The class of each key in turn. The buckets are worked through in parallel, with a new context for each key.
    pub(crate) fn classes_of(&mut self, keys: &[&Key], context: impl Fn() -> Context + Sync) -> Vec<Run<Class>> {
        let name = |large: &Large| (large.group.factored_order().clone(), large.invariant);
        let mut work: FxHashMap<_, (Bucket, Arrivals)> = FxHashMap::default();
        for (at, key) in keys.iter().enumerate() {
            if let Key::Large(large) = key {
                let taken = || (self.buckets.remove(&name(large)).unwrap_or_default(), Vec::new());
                work.entry(name(large)).or_insert_with(taken).1.push((at, large));
            }
        }
        let fill = |(_, (bucket, arrivals)): (_, &mut (Bucket, Arrivals))| {
            arrivals.iter().map(|&(at, large)| (at, bucket.place(large, &context().quiet()))).collect::<Vec<_>>()
        };
        let mut places: FxHashMap<usize, _> = match work.len() {
            ..=1 => work.iter_mut().flat_map(fill).collect(),
            _ => work.iter_mut().par_bridge().flat_map_iter(fill).collect(),
        };
        self.buckets.extend(work.into_iter().map(|(name, (bucket, _))| (name, bucket)));

        let class = |(at, key): (usize, &&Key)| {
            let mut new = || {
                self.classes += 1;
                self.classes
            };
            let large = match key {
                Key::Canonical(fingerprint) => return Ok(Ok(*self.canonical.entry(*fingerprint).or_insert_with(new))),
                Key::Large(large) => large,
            };
            let classes = &mut self.buckets.get_mut(&name(large)).expect("it was put back").classes;
            Ok(match places.remove(&at).expect("each large key was placed")? {
                Ok(member) => {
                    classes.extend((member == classes.len()).then(&mut new));
                    Ok(classes[member])
                }
                Err((member, why)) => Err(format!("it may be in class {}: {why}", classes[member])),
            })
        };
        keys.iter().enumerate().map(class).collect()
    }
}

impl Bucket {
    /// The member that the group is isomorphic to, which is itself if it is new. Or one that it might be, and why.
    fn place(&mut self, large: &Arc<Large>, ctx: &Context) -> Run<Result<usize, (usize, String)>> {
        let (prepared, doubt) = (large.take(ctx)?, Mutex::new(None));
        let try_member = |(at, member): (usize, &Arc<Large>)| match member.is_isomorphic(large, &prepared, ctx) {
            Ok(Ok(is_isomorphic)) => is_isomorphic.then_some(Ok(at)),
            Ok(Err(why)) => {
                *lock(&doubt) = Some((at, why));
                None
            }
            Err(stop) => Some(Err(stop)),
        };
        // Copies of a group often come together, so the newest member goes first.
        let found = match self.members.len() {
            ..PARALLEL_FROM => self.members.iter().enumerate().rev().find_map(try_member),
            _ => self.members.par_iter().enumerate().rev().find_map_any(try_member),
        };
        if let Some(found) = found {
            return found.map(Ok);
        }
        *lock(&large.prepared) = Some(prepared);
        let doubt = lock(&doubt).take();
        self.members.extend(doubt.is_none().then(|| Arc::clone(large)));
        Ok(doubt.map_or(Ok(self.members.len() - 1), Err))
    }
}

impl Large {
    fn is_isomorphic(&self, other: &Self, prepared: &Prepared, ctx: &Context) -> Run<Result<bool, String>> {
        let by_lifting = |ctx: &Context| {
            let mut own = self.take(ctx)?;
            let found = own.isomorphism(prepared, ctx)?;
            *lock(&self.prepared) = Some(own);
            Ok(match found {
                Ok(images) => verify(&self.group, &other.group, images, ctx)?.is_ok().then_some(true),
                Err(_) => Some(false),
            })
        };
        if let Some(answer) = ctx.attempt(LIFTING_LIMIT, by_lifting)?.flatten() {
            return Ok(Ok(answer));
        }
        let verdict: Verdict =
            compare(&self.group, &other.group, &Options::default(), &ctx.within(COMPARISON_LIMIT)).verdict;
        ctx.checkpoint()?;
        Ok(verdict.decided().ok_or_else(|| verdict.reason().to_owned()))
    }

    fn take(&self, ctx: &Context) -> Run<Prepared> {
        let kept = lock(&self.prepared).take();
        kept.map_or_else(|| Prepared::new(&self.group, ctx), Ok)
    }
}
