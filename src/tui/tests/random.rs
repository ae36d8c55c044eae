//! Seeded random keys, clicks and resizes, with workers finishing when they will.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Bench;
use crate::run::{Context, Random};
use crate::tui::keys::{self, SECTIONS, Scope};
use crate::tui::overlay::Overlay;
use crate::tui::paint::ColourDepth;

const FILES: [(&str, &str); 4] = [
    ("s4.g", "Group((1,2,3,4),(1,2))\nPcGroupCode(240881028,24)\n"),
    ("small.g", "Group(())\nC7:C3\nQ8\nA5\nGroup((1,2\n"),
    ("群.csv", "*,é,群\né,é,群\n群,群,é\n"),
    ("large.g", "C1000003 x S3\n"),
];

fn random_input(bench: &Bench, random: &mut Random) -> Event {
    let (column, row) = (random.random_range(0..bench.size.0), random.random_range(0..bench.size.1));
    let mouse = |kind| Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE });
    // Keys that mean something just now lead deeper than keys at large.
    let section = match random.random_range(0..20) {
        0 | 1 => return mouse(MouseEventKind::Down(MouseButton::Left)),
        2 => return mouse(MouseEventKind::ScrollDown),
        3 if random.random_ratio(1, 3) => return Event::Paste("g1*群\x1b\t(1,2)\n".into()),
        3 => return Event::Key(KeyCode::Backspace.into()),
        4..=6 => SECTIONS.choose(random).unwrap(),
        7..=13 => keys::section(bench.app.scopes()[0]),
        _ => keys::section(*bench.app.scopes().choose(random).unwrap()),
    };
    let names: Vec<&str> = section.bindings.choose(random).unwrap().keys.split(' ').collect();
    Event::Key(keys::named(names.choose(random).unwrap()))
}

/// Random paths must not lead out of the test's folder: prompts get no separator, and the browser opens nothing.
fn is_confined(bench: &Bench, input: &Event) -> bool {
    let code = if let Event::Key(key) = input { Some(key.code) } else { None };
    match bench.app.overlays.front() {
        Some(Overlay::Prompt(_)) => code != Some(KeyCode::Char('/')),
        Some(Overlay::Browser(_)) => {
            code.is_some_and(|code| !matches!(code, KeyCode::Enter | KeyCode::Tab | KeyCode::Char('/' | 'o')))
        }
        _ => true,
    }
}

#[test]
fn no_input_at_any_size_panics_or_garbles_the_frame() {
    let mut reached = Vec::new();
    for seed in 0..14 {
        let mut random = Context::new().with_seed(seed).rng(0);
        let mut bench = Bench::new(&FILES);
        bench.app.look.ascii = seed % 3 == 1;
        bench.app.look.depth = if seed % 4 == 2 { ColourDepth::None } else { ColourDepth::Indexed };
        let (lattices, tables) = ("c enter tab tab tab", "c enter tab tab tab tab");
        bench.press(["", "c enter", "t tab", "L tab", lattices, tables, ""][seed as usize % 7]);
        if seed % 7 == 6 {
            bench.pick("lift").press("enter shift-tab shift-tab").shows("Lifting down");
        }
        for _ in 0..400 {
            if random.random_ratio(1, 4) {
                let (widest, tallest) = *[(1, 1), (8, 6), (40, 14), (150, 45)].choose(&mut random).unwrap();
                bench.size = (random.random_range(1..=widest), random.random_range(1..=tallest));
            }
            let input = random_input(&bench, &mut random);
            if is_confined(&bench, &input) {
                bench.app.handle(input);
            }
            bench.app.refresh();
            reached.extend(bench.app.scopes());
            let screen = bench.screen();
            assert!(screen.chars().all(|symbol| symbol == '\n' || !symbol.is_control()), "seed {seed}");
            assert!(screen.is_ascii() || !bench.app.look.ascii, "seed {seed}");
            assert!(!screen.contains("internal error"), "seed {seed}:\n{screen}");
        }
    }
    for scope in
        [Scope::Panel, Scope::Table, Scope::Picker, Scope::Mapping, Scope::Lattices, Scope::Races, Scope::Editor]
    {
        assert!(reached.contains(&scope), "{scope:?} was never reached");
    }
}
