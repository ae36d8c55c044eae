//! What the keys do.

use std::fs;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::Bench;
use crate::run::Context;
use crate::tui::app::Request;
use crate::tui::overlay::TEMPLATES;
use crate::tui::samples;

const THREE_GROUPS: (&str, &str) = ("three.g", "Group((1,2,3),(1,2))\nGroup((1,2,3,4,5,6))\nGroup((4,5,6),(5,6))\n");

impl Bench {
    fn titles(&self) -> Vec<&str> {
        self.app.library.shown().iter().map(|row| row.item.title.as_str()).collect()
    }
}

#[test]
fn every_sample_file_is_built_in_and_is_a_group() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap().count();
    assert_eq!(samples::all().count(), files);
    for row in Bench::new(&[]).app.library.shown() {
        assert!(row.item.note.ends_with('.'), "{} has no note", row.item.title);
        row.item.read(&Context::new()).unwrap();
    }
}

#[test]
fn every_template_is_a_group_and_can_be_dropped_without_a_question() {
    let mut bench = Bench::new(&[]);
    bench.press("n");
    for _ in TEMPLATES {
        bench.press("ctrl-t").shows("✓ a group of order");
    }
    assert!(bench.press("esc").app.overlays.is_empty());
}

#[test]
fn a_key_release_does_nothing() {
    let mut bench = Bench::new(&[]);
    for kind in [KeyEventKind::Press, KeyEventKind::Release] {
        bench.app.handle(Event::Key(KeyEvent::new_with_kind(KeyCode::Down, KeyModifiers::NONE, kind)));
    }
    assert_eq!(bench.app.library.cursor.index, 1);
}

#[test]
fn the_list_is_filtered_and_sorted_into_classes() {
    let mut bench = Bench::new(&[THREE_GROUPS, ("other.g", "Group((1,2))")]);
    assert_eq!(bench.press("/").write("=2").titles(), ["other.g"]);
    bench.press("esc").shows("other.g · order 2").press("C").shows("4 groups in 3 isomorphism classes");
    assert_eq!(bench.titles(), ["three.g:1", "three.g:3", "three.g:2", "other.g"]);
    assert_eq!(bench.press("C").titles(), ["three.g:1", "three.g:2", "three.g:3", "other.g"]);
}

#[test]
fn reloading_keeps_the_place_and_the_marks_and_shows_a_bad_line() {
    let mut bench = Bench::new(&[THREE_GROUPS]);
    fs::write(bench.folder.path().join("three.g"), "Group((1,2))\nGroup((1,2,1))\n").unwrap();
    bench.press("j R").shows("could not be read as a group");
    let shown: Vec<_> = bench.app.library.shown().iter().map(|row| row.item.clone()).collect();
    assert!(shown == bench.app.library.pair().unwrap());
}

#[test]
fn editing_one_group_of_a_file_keeps_the_others() {
    let mut bench = Bench::new(&[THREE_GROUPS]);
    bench.press("j e").write("# ").press("ctrl-s enter y");
    let saved = fs::read_to_string(bench.folder.path().join("three.g")).unwrap();
    assert_eq!(saved, THREE_GROUPS.1.replacen('\n', "\n# ", 1));
    assert_eq!(bench.titles().len(), 2);
}

#[test]
fn ctrl_c_asks_once_before_dropping_text() {
    let mut bench = Bench::new(&[]);
    assert_eq!(bench.press("n").write("S5").press("ctrl-c").shows("not saved").app.request, None);
    assert_eq!(bench.press("ctrl-c").app.request, Some(Request::Quit));
}

#[test]
fn quitting_asks_before_dropping_a_typed_group() {
    let mut bench = Bench::new(&[]);
    assert_eq!(bench.press("n").write("S5").press("ctrl-g").press("q").shows("not saved. Quit").app.request, None);
    assert_eq!(bench.press("y").app.request, Some(Request::Quit));
}

#[test]
fn subgroups_and_quotients_open_as_groups() {
    let mut bench = Bench::new(&[]);
    bench.press("tab j j enter f").shows("· order 6 = 2·3");
    bench.select("S4").press("tab j enter s").shows("A4 in S4 · order 12");
}

#[test]
fn a_preimage_is_not_given_the_name_of_its_image() {
    Bench::new(&[]).press("z j j j j enter").shows("12  index 2").press("t").shows("2 cosets of preimage of C3");
}

#[test]
fn a_disguised_copy_is_found_isomorphic_and_a_new_mark_forgets_the_answer() {
    let mut bench = Bench::new(&[]);
    bench.select("Q8").press("d c enter").shows("✓ Isomorphic").press("1").select("D8").press("b 2").shows("Algorithm");
}

#[test]
fn control_codes_in_labels_and_file_names_never_reach_the_frame() {
    let name = if cfg!(unix) { "\x1b[31m.csv" } else { "plain.csv" };
    let mut bench = Bench::new(&[(name, "*,e,\x1b\u{9b}\ne,e,\x1b\u{9b}\n\x1b\u{9b},\x1b\u{9b},e\n")]);
    for keys in ["", "t", "e", "esc o", "esc d c enter", "tab", "tab", "tab", "tab", "tab"] {
        assert!(bench.press(keys).screen().chars().all(|symbol| symbol == '\n' || !symbol.is_control()));
    }
}

#[test]
fn ascii_mode_has_a_spelling_for_all_that_the_workbench_says() {
    let mut bench = Bench::new(&[]);
    (bench.app.look.ascii, bench.size) = (true, (140, 40));
    let structure = ["", "tab w", "esc tab w", "esc tab w", "esc tab w", "esc esc v", "L", "tab j w", "esc esc t", "c"];
    for keys in structure.into_iter().chain(["j"; 9]).chain(["enter"]).chain(["tab"; 8]).chain(["r"]) {
        let screen = bench.press(keys).screen().replace("? help", "").replace("this?", "");
        assert!(screen.is_ascii() && !screen.contains('?'), "{screen}");
    }
}

#[test]
fn verdicts_that_disagree_raise_an_alarm() {
    let mut bench = Bench::new(&[]);
    assert!(!bench.press("r").screen().contains("DISAGREE"));
    bench.app.timings.falsify_a_verdict();
    bench.shows("THE VERDICTS DISAGREE");
}

#[test]
fn alpha_is_offered_for_hall_series_and_decides_the_graph() {
    let mut bench = Bench::new(&[]);
    bench.press("c");
    for _ in crate::iso::algorithms().iter().take_while(|algorithm| !algorithm.takes_alpha()) {
        bench.press("j");
    }
    bench.shows("A α the paper's").press("A 1 enter").shows("✗ A whole number, 2 or more");
    bench.press("esc A 5 enter").shows("A α 5").press("enter").shows("α = 5");
    bench.press("esc A p a p e r enter").shows("A α the paper's");
}

#[test]
fn automorphism_groups_open_as_groups() {
    let mut bench = Bench::new(&[]);
    bench.select("Q8").press("A").shows("Aut(Q8) · order 24").shows("S4");
    bench.select("Q8").press("O").shows("Out(Q8) · order 6").press("O").shows("Out(Out(Q8)) · order 1");
    bench.select("Cube group").press("O").shows("Out(Cube group) · order 16");
}

#[test]
fn every_isomorphism_comes_up_once_and_is_saved_as_shown() {
    let mut bench = Bench::new(&[THREE_GROUPS]);
    bench.mark("three.g:1", "three.g:3").press("c enter");
    let mut saved = std::collections::HashSet::new();
    for number in 1..=6 {
        bench.shows(&format!("isomorphism {number} of 6")).press("S").write(&number.to_string()).press("enter n");
        saved.insert(fs::read_to_string(bench.folder.path().join(number.to_string())).unwrap());
    }
    assert_eq!(saved.len(), 6);
    assert!(!bench.screen().contains("isomorphism 7"));
    Bench::new(&[("two.g", "C2\nS2\n")]).press("c enter").shows("the only isomorphism").press("n").shows("no other");
}

#[test]
fn the_lattice_is_walked_and_its_subgroups_open() {
    let mut bench = Bench::new(&[]);
    bench.select("SL(2,3)").press("L tab j").shows("order 8, index 3").shows("Fitting subgroup");
    bench.press("j").shows("centre · Frattini subgroup").press("enter f").shows("· order 12");
}

#[test]
fn each_picture_is_saved_in_the_language_of_its_name() {
    let mut bench = Bench::new(&[]);
    bench.select("SL(2,3)");
    let structure = ["", "tab tab", "tab", "tab", "i", "tab", "L", "t", "v"];
    let answer = ["tab tab", "tab", "tab", "tab tab tab", "tab", "r"];
    for (number, keys) in structure.into_iter().chain(["c j j j j j j j j j enter"]).chain(answer).enumerate() {
        bench.press(keys);
        for (ending, start) in [("svg", "<svg"), ("tex", "% Needs")] {
            let name = format!("{number}.{ending}");
            bench.press("P").write(&name).press("enter").shows("Saved");
            assert!(fs::read_to_string(bench.folder.path().join(name)).unwrap().starts_with(start));
        }
    }
    bench.press("P").write("race.png").press("enter").shows("ends in .svg, .tex or .tikz");
    assert!(!bench.folder.path().join("race.png").exists());
}
