//! A file of nothing but permutations, which generate one group.

use super::error::{Fault, Parsed};
use super::script::Scope;
use super::statements::lines::{joined, plain_signs};
use super::{InputFormat, Session};
use crate::group::Group;

/// A line this long that is followed by an indented one was wrapped by the program that printed it.
const WRAPPED_WIDTH: usize = 60;

/// Puts commas between the generators, and reads the result as an expression.
pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let text = joined(text.into());
    let lines: Vec<String> = text.lines().map(code).collect();
    let mut expression = String::with_capacity(text.len() + lines.len());
    let (mut previous, mut lists, mut breaks) = (None::<&str>, false, None);
    for (number, line) in lines.iter().enumerate() {
        let start = line.trim_start();
        if let Some(previous) = previous.filter(|previous| previous.ends_with(')') && start.starts_with('(')) {
            let indent = |line: &str| line.len() - line.trim_start().len();
            let is_wrapped = previous.len() >= WRAPPED_WIDTH && indent(line) > indent(lines[0].as_str()).max(1);
            if !is_wrapped {
                expression.insert(expression.trim_end().len(), ',');
                breaks.get_or_insert(number);
            }
        }
        if line.contains(")\t") && session.format != InputFormat::Cycles {
            let cause =
                "a tab may part two generators or two cycles of one; `--format cycles` takes it to part generators";
            return Err(Fault::new(cause).on_line(number));
        }
        lists |= line.split(')').skip(1).any(|gap| gap.trim_start().starts_with(',') && gap.contains('('));
        expression.extend([&line.replace(")\t", "),"), "\n"]);
        previous = if start.is_empty() { previous } else { Some(line) };
    }
    match breaks {
        Some(line) if lists && session.format != InputFormat::Cycles => {
            let cause = "these lines may be one group (`--format cycles`) or one group each (`--format gap`)";
            Err(Fault::new(cause).on_line(line))
        }
        _ => Scope::new(session).read(&expression),
    }
}

/// A line without its comment, the quotes of a CSV file and any empty cells after it.
fn code(line: &str) -> String {
    let line = plain_signs(line.split(['#', '%']).next().unwrap_or_default()).replace('"', " ").replace(';', ",");
    let code = line.split("//").next().unwrap_or_default().trim_end_matches(|c: char| c.is_whitespace() || c == ',');
    let has_comma = line[code.len()..].trim_start().starts_with(',') && !code.is_empty();
    if code.starts_with("```") { String::new() } else { format!("{code}{}", if has_comma { "," } else { "" }) }
}
