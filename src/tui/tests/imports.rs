//! The modules of the workbench import each other one way.

use std::fs;
use std::path::Path;

/// Each may use only those before it.
const LAYERS: [&str; 21] = [
    "theme", "place", "action", "keys", "paint", "field", "event", "terminal", "jobs", "samples", "library", "explore",
    "topic", "subject", "settings", "command", "errand", "screen", "overlay", "app", "tests",
];

fn check(path: &Path, layer: usize, is_top: bool) {
    if path.is_dir() {
        for file in fs::read_dir(path).unwrap().map(|entry| entry.unwrap()) {
            check(&file.path(), layer, is_top && file.file_name() == "mod.rs");
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let text = fs::read_to_string(path).unwrap();
        for later in &LAYERS[layer + 1..] {
            let is_used =
                text.contains(&format!("tui::{later}")) || is_top && text.contains(&format!("super::{later}"));
            assert!(!is_used, "{} uses {later}", path.display());
        }
    }
}

#[test]
fn no_module_uses_one_above_it() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/tui")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap();
        match LAYERS.iter().position(|&layer| name == layer) {
            Some(layer) => check(&path, layer, true),
            None => assert_eq!(name, "mod", "a new module needs a place among the layers"),
        }
    }
}
