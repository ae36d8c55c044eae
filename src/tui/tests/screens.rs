//! Snapshots of every screen at 80×24 and 140×40. Each is also drawn at a range of tiny sizes.
//!
//! After a change that is meant, `INSTA_UPDATE=always cargo test --lib tui::tests::screens` takes them anew.

use crossterm::event::Event;

use super::Bench;
use crate::iso::algorithms;
use crate::tui::keys;

impl Bench {
    fn snapshot(&mut self, name: &str) -> &mut Self {
        self.app.compare.fix_times();
        for width in [1, 2, 3, 5, 9, 14, 22, 35, 60] {
            for height in [1, 2, 3, 5, 7, 9, 12, 16] {
                self.size = (width, height);
                self.frame();
            }
        }
        for size in [(140, 40), (80, 24)] {
            self.size = size;
            let screen = self.screen();
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(format!("{name}-{}x{}", size.0, size.1), screen);
            });
        }
        self
    }

    pub(super) fn pick(&mut self, name: &str) -> &mut Self {
        let place = algorithms().iter().position(|algorithm| algorithm.name == name).unwrap();
        self.press("c g").press(&"j ".repeat(place))
    }

    pub(super) fn mark(&mut self, a: &str, b: &str) -> &mut Self {
        self.press("1").select(a).press("a").select(b).press("b")
    }

    /// Takes steps of a paused run until it has come to rest at one that shows `text`.
    fn step_until(&mut self, text: &str) -> &mut Self {
        while !self.screen().contains(text) {
            self.app.handle(Event::Key(keys::named(".")));
            self.refresh_until(|bench| bench.app.compare.is_at_rest());
            self.shows("Paused");
        }
        self
    }
}

#[test]
fn structure() {
    let mut bench = Bench::new(&[]);
    bench.snapshot("panels").press("?").snapshot("help").press("esc");
    bench.select("SL(2,3)").press("b i").snapshot("properties").press("v").snapshot("versus").press("p");
    bench
        .press("z")
        .snapshot("zoomed")
        .press("w")
        .snapshot("explanation")
        .press("esc esc tab tab tab enter")
        .snapshot("details");
    bench.press("esc esc").select("Q8").press("t tab j j l l l l").snapshot("table");
    bench.app.look.depth = crate::tui::paint::ColourDepth::None;
    bench.press("esc").select("GL(2,3)").snapshot("table-overview-without-colour");
    bench.app.look.ascii = true;
    bench.press("p").select("C5³ ⋊ C4²").snapshot("panels-in-ascii");
}

#[test]
fn files() {
    let mut bench = Bench::new(&[]);
    std::fs::create_dir(bench.folder.path().join("lectures")).unwrap();
    std::fs::write(bench.folder.path().join("mine.g"), "S4").unwrap();
    bench.press("o").snapshot("browser").press("esc n").write("Group((1,2,3), (1,2,1))").snapshot("editor");
    bench.press("ctrl-s").snapshot("save-as").press("esc esc").snapshot("question");
}

#[test]
fn compare() {
    let mut bench = Bench::new(&[]);
    // Generator enumeration always finds the same mapping.
    bench.pick("gen-enum").snapshot("picker");
    bench.app.handle(Event::Key(keys::named(".")));
    bench.refresh_until(|bench| bench.screen().contains('▸')).snapshot("progress");
    bench.press("enter").snapshot("overview").press("tab").snapshot("elements").press("tab").snapshot("towers");
    bench.press("tab j").snapshot("lattices").press("tab m").snapshot("tables").press("tab").snapshot("probe");
    bench.press("tab enter").write("[g1,g2]*g1").snapshot("word").press("enter tab").snapshot("work");
    bench.press("1").select("D8").press("a").select("Q8").press("b c g enter").snapshot("witness");
}

#[test]
fn lattices_and_long_names() {
    let mut bench = Bench::new(&[]);
    bench.select("D12").press("L tab j j").snapshot("lattice").press("esc");
    bench.select("Cube group").snapshot("lattice-of-a-large-group").press("p").snapshot("panels-of-a-large-group");
    bench.select("Table 1: 3a").snapshot("panels-with-long-names").press("P").snapshot("save-picture");
}

#[test]
fn lifting() {
    let mut bench = Bench::new(&[]);
    bench.select("Cube group").press("d").pick("lift").step_until("layer 2 of").snapshot("ladder-live");
    bench.press("enter shift-tab shift-tab").snapshot("ladder");
    bench.mark("W(B9)", "W(D9) × C2").pick("lift").press("enter").snapshot("overview-of-a-large-group");
    bench.mark("5^(10+3) a", "5^(10+3) b").pick("p-lift").press("enter").snapshot("ladder-broken");
}

#[test]
fn timings() {
    let mut bench = Bench::new(&[]);
    bench.press("r");
    bench.app.timings.fix_times(&bench.app.jobs);
    bench.settle().snapshot("race").press("tab").snapshot("scaling");
}
