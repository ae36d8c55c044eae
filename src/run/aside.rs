//! Work that cannot always stop at once, on a thread that its caller need not wait for.

use std::panic::resume_unwind;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use super::{Context, Run, Stop};

/// Between the caller's checkpoints.
const GLANCE: Duration = Duration::from_millis(10);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

impl Context {
    /// Returns as soon as the computation is stopped, and leaves `work` to reach its next checkpoint and free its memory.
    pub(crate) fn aside<T: Send + 'static>(&self, work: impl FnOnce(&Self) -> Run<T> + Send + 'static) -> Run<T> {
        // A thread of the pool must not sleep on work that may need the pool.
        if rayon::current_thread_index().is_some() {
            return work(self);
        }
        let ((sender, result), own) = (channel(), self.clone());
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || _ = sender.send(work(&own)));
        let worker = worker.map_err(|error| Stop::TooLarge(format!("no thread could be started: {error}")))?;
        loop {
            match result.recv_timeout(GLANCE) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => self.checkpoint()?,
                Err(RecvTimeoutError::Disconnected) => {
                    resume_unwind(worker.join().expect_err("only a panic sends nothing"))
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stop_does_not_wait_for_work_that_is_between_checkpoints() {
        let (ctx, (release, held)) = (Context::new(), channel::<()>());
        assert_eq!(ctx.aside(|_| Ok(7)), Ok(7));
        let stuck = move |ctx: &Context| {
            ctx.cancel();
            Ok(held.recv().is_ok())
        };
        assert_eq!(ctx.aside(stuck), Err(Stop::Cancelled));
        release.send(()).unwrap();
    }
}
