//! `groupiso bridge`: functions that let another system call groupiso.

use anyhow::Result;

use super::{Status, output};

/// In the order in which they are printed. Each uses only those before it.
const GAP_PARTS: [&str; 4] =
    [include_str!("header.g"), include_str!("process.g"), include_str!("groups.g"), include_str!("functions.g")];

#[derive(clap::Args)]
pub(super) struct Args {
    /// The system that will read them
    system: System,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum System {
    /// GAP, and Sage and Oscar through their own GAP
    Gap,
}

pub(super) fn run(args: &Args) -> Result<Status> {
    let System::Gap = args.system;
    let program = std::env::current_exe().unwrap_or_default();
    output::finish(&GAP_PARTS.join("\n").replace("@PROGRAM@", &escaped(program.as_os_str().as_encoded_bytes())))
}

/// The inside of a GAP string with these bytes.
fn escaped(bytes: &[u8]) -> String {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !b"\"\\".contains(&byte);
    bytes.iter().map(|&byte| if is_plain(byte) { char::from(byte).into() } else { format!("\\{byte:03o}") }).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_path_can_end_the_string_that_holds_it() {
        assert_eq!(super::escaped("/a b\"\\\né".as_bytes()), r"/a b\042\134\012\303\251");
    }
}
