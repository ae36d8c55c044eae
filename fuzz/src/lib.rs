//! What every target checks: no panic, printable messages, and that a group once read survives being written.

use std::time::Duration;

use groupiso::{Context, InputFormat, OutputFormat, ReadOptions, parse_group, read_bytes, write};

/// A valid group may take any time, so each reading is stopped early. libFuzzer's timeout finds what does not stop.
const PATIENCE: Duration = Duration::from_millis(50);

pub fn read(bytes: &[u8], format: InputFormat) {
    let entries = match read_bytes("fuzz", bytes, &ReadOptions::new(format)) {
        Ok(document) => document.into_entries(),
        Err(error) => return assert_printable(&error.to_string()),
    };
    for entry in entries.iter().take(4) {
        match entry.load(&Context::new().with_timeout(PATIENCE)) {
            Err(error) => assert_printable(&error.to_string()),
            Ok(group) if group.order() <= 24u8.into() => {
                let output = OutputFormat::ALL[bytes.len() % OutputFormat::ALL.len()];
                let text = write(&group, output, &Context::new()).expect("so small a group is solvable");
                text.lines().for_each(assert_printable);
                assert_eq!(parse_group(&text).map(|read| read.order()), Ok(group.order()), "{text}");
            }
            Ok(_) => {}
        }
    }
}

fn assert_printable(text: &str) {
    assert!(!text.contains(char::is_control), "{text:?}");
}
