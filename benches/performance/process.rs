//! Running the binary, for its wall time and peak memory.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

const REPEATS: usize = 5;

pub struct Scratch(tempfile::TempDir);

pub struct Measured {
    pub time: Duration,
    peak_kilobytes: Option<u64>,
}

impl Measured {
    pub fn megabytes(&self) -> String {
        self.peak_kilobytes.map_or("unknown".into(), |kilobytes| (kilobytes / 1000).to_string())
    }
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn file(&self, name: &str, text: &str) -> String {
        std::fs::write(self.0.path().join(name), text).unwrap();
        name.into()
    }

    /// The median wall time of a command that must end with `status`.
    pub fn median(&self, words: &[&str], status: i32) -> Duration {
        let mut times: [Duration; REPEATS] = std::array::from_fn(|_| {
            let start = Instant::now();
            assert_eq!(self.spawn(words).wait().unwrap().code(), Some(status), "{words:?}");
            start.elapsed()
        });
        times.sort_unstable();
        times[REPEATS / 2]
    }

    /// One run, with the peak memory where Linux reports it.
    pub fn measure(&self, words: &[&str], status: i32) -> Measured {
        let (start, mut child, mut peak_kilobytes) = (Instant::now(), self.spawn(words), None);
        while child.try_wait().unwrap().is_none() {
            let report = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
            let peak = report.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse().ok());
            peak_kilobytes = peak_kilobytes.max(peak);
            std::thread::sleep(Duration::from_millis(1));
        }
        assert_eq!(child.wait().unwrap().code(), Some(status), "{words:?}");
        Measured { time: start.elapsed(), peak_kilobytes }
    }

    fn spawn(&self, words: &[&str]) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_groupiso"));
        command.env("XDG_CACHE_HOME", self.0.path());
        command.args(words).current_dir(self.0.path()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }
}
