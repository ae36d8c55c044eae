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

    /// Generator enumeration always finds the same mapping.
    fn pick_gen_enum(&mut self) -> &mut Self {
        let place = algorithms().iter().position(|algorithm| algorithm.name == "gen-enum").unwrap();
        self.press("c g").press(&"j ".repeat(place))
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
    bench.pick_gen_enum().snapshot("picker");
    bench.app.handle(Event::Key(keys::named(".")));
    bench.refresh_until(|bench| bench.screen().contains('▸')).snapshot("progress");
    bench.press("enter").snapshot("generators").press("tab").snapshot("elements").press("tab").snapshot("towers");
    bench.press("tab m").snapshot("tables").press("tab").snapshot("probe");
    bench.press("tab enter").write("[g1,g2]*g1").snapshot("word").press("enter tab").snapshot("work");
    bench.press("1").select("D8").press("a").select("Q8").press("b c g enter").snapshot("witness");
}

#[test]
fn timings() {
    let mut bench = Bench::new(&[]);
    bench.press("r");
    bench.app.timings.fix_times(&bench.app.jobs);
    bench.settle().snapshot("race").press("tab").snapshot("scaling");
}
