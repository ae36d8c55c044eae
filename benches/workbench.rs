//! How promptly the workbench answers, measured on the real binary through a pseudo-terminal.
//!
//! Run it with `cargo bench --bench workbench`. Times include the terminal and this program's own emulator.

#[path = "../tests/workbench/session.rs"]
mod session;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, thread};

use groupiso::{Algorithm, Context, Group, Options};
use portable_pty::PtySize;
use session::{Session, groupiso};

const REPEATS: usize = 21;
const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples");

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn report(what: &str, target: &str, mut measure: impl FnMut() -> Duration) {
    print_row(what, target, (0..REPEATS).map(|_| measure()).collect());
}

fn print_row(what: &str, target: &str, mut times: Vec<Duration>) {
    times.sort_unstable();
    let milliseconds = |time: Option<&Duration>| time.map_or(f64::NAN, |time| time.as_secs_f64() * 1e3);
    let (median, slowest) = (milliseconds(times.get(times.len() / 2)), milliseconds(times.last()));
    println!("{what:<46}{median:>8.1} ms{slowest:>8.1} ms{target:>9}");
}

fn start(folder: &Path, files: &[&str]) -> Session {
    Session::start(groupiso(files), folder, 140, 40)
}

/// From starting the process until every one of `texts` is on the screen.
fn launch(folder: &Path, files: &[&str], texts: &[&str]) -> Duration {
    let begun = Instant::now();
    let mut session = start(folder, files);
    for text in texts {
        session.wait_for(text);
    }
    begun.elapsed()
}

/// Starts `gen-enum` on a pair that it cannot settle in any time that matters.
fn searching(folder: &Path) -> Session {
    let (a, b) = (format!("{SAMPLES}/extraspecial-2187.g"), format!("{SAMPLES}/look-alike-2187.g"));
    let mut session = start(folder, &[&a, &b]);
    let place = groupiso::algorithms().iter().position(|algorithm| algorithm.name == "gen-enum").unwrap();
    session.wait_for("order 2187").send("c").send(&"j".repeat(place)).send("\r").wait_for("candidates");
    session
}

fn during_a_search(folder: &Path) {
    let mut session = searching(folder);
    report("key to frame while a search runs", "16 ms", || {
        let time = timed(|| {
            session.send("?").wait_for("esc close");
        });
        session.send("?").wait_for("esc cancel");
        time
    });
    report("cancelling that search", "100 ms", || {
        let time = timed(|| {
            session.send("\x1b").wait_for("Undecided");
        });
        session.send("c\r").wait_while("Undecided").wait_for("candidates");
        time
    });
}

fn with_a_long_list(folder: &Path) {
    let lines: String = (0..100_000).map(|line| format!("Group((1,2,3),(1,{}))\n", line % 6 + 2)).collect();
    fs::write(folder.join("many.g"), lines).unwrap();
    report("opening 100,000 groups", "", || launch(folder, &["many.g"], &["Read 100,000"]));
    let mut session = start(folder, &["many.g"]);
    session.wait_for("Read 100,000");
    let mut row = 1;
    report("key to frame in that list", "16 ms", || {
        row += 1;
        timed(|| {
            session.send("j").wait_for(&format!(" {row}/100,000"));
        })
    });
    report("filtering that list", "", || {
        let time = timed(|| {
            session.send("/:99999").wait_for(" 1/1 ");
        });
        session.send("\x1b").wait_for("/100,000");
        time
    });
}

/// Keys that lead to another frame of the large samples, each with what shows once that has come.
fn with_the_large_samples(folder: &Path) {
    let mut session = start(folder, &[]);
    let there_and_back = |session: &mut Session, what, [there, back]: [[&str; 2]; 2]| {
        report(what, "16 ms", || {
            let time = timed(|| {
                session.send(there[0]).wait_for(there[1]);
            });
            session.send(back[0]).wait_for(back[1]);
            time
        });
    };
    session.wait_for("Groups").send("/Cube g\r").wait_for(" 1/1 ").wait_for("|Aut| 346").send("\x1b").wait_for("M24");
    there_and_back(
        &mut session,
        "key to frame among the large samples",
        [["k", "M24 · order"], ["j", "Cube group · order"]],
    );
    session.send("L\t").wait_for("index 1");
    there_and_back(&mut session, "key to frame in the cube group's lattice", [["j", "index 2"], ["k", "index 1"]]);
    session
        .send("\x1b")
        .wait_for("a/b mark")
        .send("pjajbc\r")
        .wait_for("isomorphism 1 of 185")
        .wait_for("known characteristic");
    there_and_back(
        &mut session,
        "key to frame in the answer for W(B9)",
        [["\x1b[Z", "verify the mapping"], ["\t", "Generators"]],
    );
}

fn resizing(folder: &Path) {
    let mut session = start(folder, &[]);
    session.wait_for("Element orders").wait_for("|Aut| 24").wait_for("SmallGroup").wait_for("q quit");
    thread::sleep(Duration::from_secs(1));
    let mut rows = 40;
    report("resize to frame", "", || {
        rows = 64 - rows;
        session.emulator.set_size(rows, 140);
        timed(|| {
            session.terminal.resize(PtySize { rows, cols: 140, ..PtySize::default() }).unwrap();
            session
                .wait_until("the hints", |screen| screen.contents_between(rows - 1, 0, rows - 1, 140).contains("quit"));
        })
    });
}

/// Processor time of all threads, from Linux's scheduler statistics.
fn processor_time(process: u32) -> Option<Duration> {
    let nanoseconds = |task: fs::DirEntry| -> Option<u64> {
        fs::read_to_string(task.path().join("schedstat")).ok()?.split(' ').next()?.parse().ok()
    };
    let tasks = fs::read_dir(format!("/proc/{process}/task")).ok()?;
    Some(Duration::from_nanos(tasks.flatten().map(nanoseconds).sum::<Option<u64>>()?))
}

fn when_idle(folder: &Path) {
    const WATCHED: Duration = Duration::from_secs(3);
    let mut session = start(folder, &[]);
    let process = session.wait_for("|Aut| 24").child.process_id().unwrap();
    thread::sleep(Duration::from_secs(1));
    let before = processor_time(process);
    thread::sleep(WATCHED);
    match before.zip(processor_time(process)) {
        Some((before, after)) => {
            println!("processor time in {WATCHED:?} of idling: {:?}", after.saturating_sub(before))
        }
        None => println!("idling is not measured: this system has no scheduler statistics"),
    }
}

/// Groups on which each algorithm that applies is still at work when it is cancelled.
fn heavy_groups() -> Vec<Group> {
    let sample = |name| fs::read_to_string(format!("{SAMPLES}/{name}.g")).unwrap();
    let written =
        ["C2^20", "2^(1+8)+", "C4^12", "C2 wr C16", "S9", "S4 x S4 x S4 x S4", "C7 wr C6", "C1000003 x S4 x S4 x S4"]
            .map(String::from);
    let texts = written.into_iter().chain(["extraspecial-2187", "cube-free-3a", "cube-free-4a"].map(sample));
    texts.map(|text| groupiso::parse_group(&text).unwrap()).collect()
}

/// How long the algorithm went on after being cancelled, unless it had already finished.
fn lag(algorithm: &'static Algorithm, [a, b]: &[Group; 2], after: Duration) -> Option<Duration> {
    let ctx = Context::new();
    thread::scope(|scope| {
        let run = scope.spawn(|| groupiso::compare(a, b, &Options::new(algorithm), &ctx));
        thread::sleep(after);
        (!run.is_finished()).then(|| {
            timed(|| {
                ctx.cancel();
                run.join().unwrap();
            })
        })
    })
}

fn cancelling_each_algorithm() {
    let disguised = |group: Group| [1, 2].map(|seed| groupiso::disguise(&group, seed, &Context::new()).unwrap());
    let pairs: Vec<[Group; 2]> = heavy_groups().into_iter().map(disguised).collect();
    for &algorithm in groupiso::algorithms() {
        let moments = [1, 10, 100, 600].map(Duration::from_millis);
        let lags = pairs.iter().flat_map(|pair| moments.iter().map_while(move |&after| lag(algorithm, pair, after)));
        let lags: Vec<Duration> = lags.collect();
        print_row(&format!("cancelling {} ({} runs)", algorithm.name, lags.len()), "100 ms", lags);
    }
}

/// Later moments find `refine` holding more memory: over a gigabyte for the first of these groups.
fn cancelling_at_the_limit_of_listing() {
    let refine = Algorithm::named("refine").unwrap();
    let lags = ["C2^22", "D4194304"].into_iter().flat_map(|name| {
        let pair = [name; 2].map(|name| groupiso::parse_group(name).unwrap());
        [1, 2, 4, 8].into_iter().map_while(move |seconds| lag(refine, &pair, Duration::from_secs(seconds)))
    });
    let lags: Vec<Duration> = lags.collect();
    print_row(&format!("cancelling refine at 2²² ({} runs)", lags.len()), "100 ms", lags);
}

fn main() {
    // `cargo test --all-targets` also runs this, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    println!("{:<46}{:>11}{:>11}{:>9}", format!("140×40, {REPEATS} runs each"), "median", "slowest", "target");
    report("first frame", "16 ms", || launch(folder, &[], &["Groups", "q quit"]));
    let order_2000 = format!("{SAMPLES}/order-2000.g");
    report("launch to four panels at order 2,000", "100 ms", || launch(folder, &[&order_2000], &["socle", "⋊ H"]));
    with_the_large_samples(folder);
    during_a_search(folder);
    with_a_long_list(folder);
    resizing(folder);
    when_idle(folder);
    cancelling_each_algorithm();
    cancelling_at_the_limit_of_listing();
}
