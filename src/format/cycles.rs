//! A file of nothing but permutations, which generate one group.

use super::error::{Fault, Parsed};
use super::options::InputFormat;
use super::script::Scope;
use super::session::Session;
use super::stated;
use super::syntax::dialect::{Dialect, System};
use super::syntax::lines::{joined, plain_signs};
use super::syntax::shape::starts_cycle;
use super::text::is_digits;
use crate::group::Group;

/// A line this long that is followed by a more indented one was wrapped by the program that printed it.
const WRAPPED_WIDTH: usize = 60;

const SAGE_OPENING: &str = "Permutation Group with generators";

/// Whether `text` is cycles under at most a few lines of title.
pub(super) fn is_listing(text: &str, is_statement: impl Fn(&str) -> bool) -> bool {
    let lines: Vec<String> = text.lines().map(code).filter(|line| !line.is_empty()).take(32).collect();
    let titles = lines.iter().take_while(|line| is_title(line)).count();
    lines.iter().all(|line| is_call(line))
        || titles < 4
            && lines.get(titles).is_some_and(|line| starts_cycle(line))
            && !lines.iter().any(|line| is_statement(line) && stated::in_title(line).is_none())
}

fn is_call(line: &str) -> bool {
    ["Permutation(", "PermList(", "Cycles["].iter().any(|call| line.trim_start().starts_with(call))
}

/// A line of nothing but numbers, as a list of images.
fn as_images(line: &str) -> Option<String> {
    let images: Vec<&str> = line.split([' ', '\t', ',']).filter(|image| !image.is_empty()).collect();
    (images.len() > 1 && images.iter().all(|image| is_digits(image))).then(|| format!("[{}]", images.join(",")))
}

fn is_title(line: &str) -> bool {
    !is_call(line)
        && !line.trim_start().starts_with(['(', '['])
        && !line.match_indices('(').any(|(at, _)| starts_cycle(&line[at..]))
}

pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let mut lines: Vec<String> = joined(text.replacen(SAGE_OPENING, "", 1)).lines().map(code).collect();
    if !text.contains(['(', '[']) {
        lines.iter_mut().for_each(|line| *line = as_images(line).unwrap_or_else(|| line.clone()));
    }
    for (number, line) in lines.iter_mut().enumerate().take_while(|(_, line)| is_title(line)) {
        let has_list = line.split('[').skip(1).any(|list| list.trim_start().starts_with(|c: char| c.is_ascii_digit()));
        if as_images(line).is_some() || has_list {
            return Err(Fault::new("this may be a title or a permutation; start it with `#`, or write it in cycles")
                .on_line(number));
        }
        line.clear();
    }
    lines.iter_mut().filter(|line| stated::in_title(line).is_some()).for_each(String::clear);
    let list = with_commas(&lines, session.options.format == InputFormat::Cycles)?;
    let group = Scope::new(session, Dialect::of(System::Typed)).read_permutations(&list)?;
    for (line, order) in text
        .lines()
        .enumerate()
        .filter(|(_, line)| !starts_cycle(line))
        .filter_map(|(number, line)| Some((number, stated::in_title(line)?)))
    {
        if order != group.order() {
            let cause = format!("the permutations generate a group of order {}, not {order}", group.order());
            return Err(Fault::new(cause).on_line(line));
        }
    }
    Ok(group)
}

/// The lines as one expression. Unless `is_stated` that they are one group, doubtful layouts are refused.
fn with_commas(lines: &[String], is_stated: bool) -> Parsed<String> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let margin = lines.iter().find(|line| !line.is_empty()).map_or(0, |line| indent(line));
    let (mut expression, mut previous, mut has_list, mut first_break) = (String::new(), "", false, None);
    for (number, line) in lines.iter().enumerate() {
        let is_wrapped = previous.len() >= WRAPPED_WIDTH && indent(line) > margin + 1;
        if previous.ends_with([')', ']']) && (line.trim_start().starts_with(['(', '[']) || is_call(line)) && !is_wrapped
        {
            expression.insert(expression.trim_end().len(), ',');
            first_break.get_or_insert(number);
        }
        if line.contains(")\t") && !is_stated {
            let cause =
                "a tab may part two generators or two cycles of one; `--format cycles` takes it to part generators";
            return Err(Fault::new(cause).on_line(number));
        }
        has_list |= line.split(')').skip(1).any(|gap| gap.trim_start().starts_with(',') && gap.contains('('));
        expression.extend([&line.replace(")\t", "),"), "\n"]);
        previous = if line.is_empty() { previous } else { line };
    }
    match first_break {
        Some(line) if has_list && !is_stated => {
            Err(Fault::new("these lines may be one group (`--format cycles`) or one group each (`--format gap`)")
                .on_line(line))
        }
        _ => Ok(expression),
    }
}

/// A line without its comment, the quotes of a CSV file and any empty cells after it.
fn code(line: &str) -> String {
    let line = plain_signs(line.split(['#', '%']).next().unwrap_or_default()).replace('"', " ").replace(';', ",");
    let code = line.split("//").next().unwrap_or_default().trim_end_matches(|c: char| c.is_whitespace() || c == ',');
    let has_comma = line[code.len()..].trim_start().starts_with(',') && !code.is_empty();
    if code.starts_with("```") { String::new() } else { format!("{code}{}", if has_comma { "," } else { "" }) }
}
