//! Work done off the drawing thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use anyhow::{Result, anyhow};

use super::event::Event;
use crate::run::Context;

/// As much as a main thread has, so that whatever runs on the command line runs here.
const STACK_BYTES: usize = 8 << 20;

/// Starts workers, each of which wakes the event loop when it is done.
#[derive(Clone)]
pub(super) struct Jobs {
    events: Sender<Event>,
    /// Every worker holds a clone of this count of all that were ever started.
    started: Arc<AtomicUsize>,
}

/// A value that a worker is computing. Dropping the task cancels the work, so a stale result can never be shown.
pub(super) struct Task<T> {
    result: Arc<OnceLock<Result<T, String>>>,
    context: Context,
}

impl Jobs {
    pub fn new(events: Sender<Event>) -> Self {
        Self { events, started: Arc::default() }
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        Arc::strong_count(&self.started) == 1
    }

    #[cfg(test)]
    pub fn started(&self) -> usize {
        self.started.load(Ordering::Relaxed)
    }

    /// Redraws the screen, for a worker that has part of its result to show.
    pub fn wake(&self) {
        let _ = self.events.send(Event::Worked);
    }

    pub fn start<T: Send + Sync + 'static>(
        &self,
        work: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    ) -> Task<T> {
        self.start_in(Context::new(), work)
    }

    pub fn start_in<T: Send + Sync + 'static>(
        &self,
        context: Context,
        work: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    ) -> Task<T> {
        let task = Task { result: Arc::default(), context: context.clone() };
        let (result, jobs) = (Arc::clone(&task.result), self.clone());
        let name = format!("worker {}", self.started.fetch_add(1, Ordering::Relaxed));
        let started = thread::Builder::new().name(name).stack_size(STACK_BYTES).spawn(move || {
            let _ = result.set(guarded(|| work(&context)));
            jobs.wake();
        });
        if let Err(error) = started {
            let _ = task.result.set(Err(format!("no worker could be started: {error}")));
        }
        task
    }
}

/// Turns both a failure and a panic into a message, so that one fault does not end the whole workbench.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T, String> {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(anyhow!("internal error: {}", message.unwrap_or("a worker panicked")))
    });
    result.map_err(|error| format!("{error:#}"))
}

impl<T> Task<T> {
    pub fn result(&self) -> Option<&Result<T, String>> {
        self.result.get()
    }

    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }

    pub fn is_running(&self) -> bool {
        self.result().is_none()
    }

    pub fn context(&self) -> &Context {
        &self.context
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.context.cancel();
    }
}

/// A value that follows a key, such as the matches of a query. The last value stays on show until the next is ready.
///
/// A result is only taken in by [`Self::follow`] or [`Self::poll`], so it cannot change halfway through a frame.
pub(super) struct Derived<K, T> {
    current: Option<(K, Task<T>)>,
    previous: Option<(K, Task<T>)>,
    /// Whether the current task's result has been taken in.
    arrived: bool,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self { current: None, previous: None, arrived: false }
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + Sync + 'static> Derived<K, T> {
    /// Starts `work` unless the value for `key` is already there or on its way.
    pub fn follow(&mut self, jobs: &Jobs, key: K, work: impl FnOnce(K, &Context) -> Result<T> + Send + 'static) {
        self.poll();
        if self.is_for(&key) {
            return;
        }
        if let Some(finished) = self.current.take().filter(|_| self.arrived) {
            self.previous = Some(finished);
        }
        self.current = Some((key.clone(), jobs.start(move |ctx| work(key, ctx))));
        self.arrived = false;
    }

    pub fn poll(&mut self) {
        self.arrived = self.current.as_ref().is_some_and(|(_, task)| !task.is_running());
    }

    pub fn is_for(&self, key: &K) -> bool {
        self.current.as_ref().is_some_and(|(current, _)| current == key)
    }

    /// The newest result, with the key it belongs to.
    pub fn latest(&self) -> Option<(&K, &Result<T, String>)> {
        self.current
            .iter()
            .filter(|_| self.arrived)
            .chain(&self.previous)
            .find_map(|(key, task)| Some((key, task.result()?)))
    }

    pub fn value(&self) -> Option<&T> {
        self.latest()?.1.as_ref().ok()
    }

    /// The result for the present key, and no older one.
    pub fn fresh(&self) -> Option<&Result<T, String>> {
        self.current.as_ref().filter(|_| self.arrived)?.1.result()
    }
}

/// A value that workers compute once and share. Work that was cancelled leaves nothing behind.
pub(super) struct Memo<T> {
    result: OnceLock<Result<T, String>>,
    turn: Mutex<()>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { result: OnceLock::new(), turn: Mutex::new(()) }
    }
}

impl<T> Memo<T> {
    pub fn result(&self) -> Option<&Result<T, String>> {
        self.result.get()
    }

    pub fn value(&self) -> Option<&T> {
        self.result()?.as_ref().ok()
    }

    /// For workers only: this waits if another is computing the value.
    pub fn compute(&self, ctx: &Context, work: impl FnOnce() -> Result<T>) -> Result<&T> {
        let _turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let result = match self.result.get() {
            Some(result) => result,
            None => {
                ctx.checkpoint()?;
                let result = guarded(work);
                if result.is_err() {
                    ctx.checkpoint()?;
                }
                self.result.get_or_init(|| result)
            }
        };
        result.as_ref().map_err(|fault| anyhow!("{fault}"))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::channel;

    use super::*;

    #[test]
    fn a_derived_value_does_not_change_between_polls() {
        let (sender, events) = channel();
        let (jobs, mut derived) = (Jobs::new(sender), Derived::default());
        for (key, before) in [(1, None), (2, Some(&10))] {
            derived.follow(&jobs, key, |key, _| Ok(10 * key));
            events.recv().unwrap();
            assert_eq!((derived.value(), derived.fresh()), (before, None));
            derived.poll();
            assert_eq!(derived.value(), Some(&(10 * key)));
        }
    }

    #[test]
    fn a_panic_becomes_the_result_and_dropping_a_task_stops_it() {
        let (sender, events) = channel();
        let jobs = Jobs::new(sender);
        let failed = jobs.start::<()>(|_| panic!("out of {}", "cheese"));
        events.recv().unwrap();
        assert_eq!(failed.result(), Some(&Err("internal error: out of cheese".into())));
        drop(jobs.start::<()>(|ctx| {
            loop {
                ctx.checkpoint()?;
            }
        }));
        events.recv().unwrap();
    }
}
