//! The generators of a graph's automorphism group, as dreadnaut and bliss print them.
//!
//! Both print the group's order too. It must agree, which shows that no line that was passed over mattered.

use num_bigint::BigUint;

use super::error::{Fault, Parsed, refuse};
use super::script::Scope;
use super::session::Session;
use super::stated;
use super::syntax::dialect::{Dialect, System};
use super::syntax::shape::starts_cycle;
use super::text::{is_digits, offset_in};
use crate::group::Group;

const ORDER_MARKS: [&str; 2] = ["grpsize=", "|Aut|:"];

pub(super) fn is_output(head: &str) -> bool {
    let is_level = |line: &str| line.starts_with("level ") && line.contains(" fixed; index ");
    head.lines().any(|line| {
        !line.starts_with('#') && stated_order(line).is_some() || is_level(line) || line.starts_with("Generator: (")
    })
}

fn stated_order(line: &str) -> Option<&str> {
    let (_, rest) = ORDER_MARKS.iter().find_map(|mark| line.split_once(mark))?;
    rest.trim_start().split([';', ' ']).next()
}

/// The output of each run, which ends with the order.
pub(super) fn runs(text: &str) -> Vec<&str> {
    let ends = text.lines().filter(|line| stated_order(line).is_some()).map(|line| offset_in(text, line) + line.len());
    let mut runs: Vec<&str> = ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end])).collect();
    let rest = &text[runs.iter().map(|run| run.len()).sum()..];
    if runs.is_empty() || rest.lines().any(|line| generator(line).is_some()) {
        runs.push(rest);
    }
    runs.into_iter().map(|run| run.trim_start_matches('\n')).collect()
}

fn generator(line: &str) -> Option<&str> {
    let line = line.trim_start_matches("> ");
    let line = if line.starts_with("Gen") { line.split_once(':')?.1.trim_start() } else { line };
    Some(line).filter(|line| line.starts_with('(') && starts_cycle(line))
}

pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let has_cycles = text.lines().any(|line| generator(line).is_some());
    let (mut generators, mut is_open) = (Vec::<String>::new(), false);
    for line in text.lines() {
        let is_images = !has_cycles && line.starts_with(' ') && line.split_whitespace().all(is_digits);
        match (generator(line), generators.last_mut()) {
            (Some(cycles), _) => generators.push(cycles.into()),
            // dreadnaut indents the rest of a long generator by three spaces.
            (None, Some(last)) if is_open && line.starts_with("   ") => last.push_str(line),
            _ if is_images => generators.push(line.into()),
            _ => {
                is_open = false;
                continue;
            }
        }
        is_open = true;
    }
    let as_images = |images: &String| format!("[{}]", images.split_whitespace().collect::<Vec<_>>().join(","));
    let list =
        if has_cycles { generators.join(",") } else { generators.iter().map(as_images).collect::<Vec<_>>().join(",") };
    let group = Scope::new(session, Dialect::of(System::Gap))
        .read_permutations(&format!("[{list}]"))
        .map_err(Fault::unplaced)?;
    let Some(order) = text.lines().find_map(stated_order) else {
        refuse!("this output of a graph program stops before the group's order; is it cut short?");
    };
    check_order(&group, order).map_err(|fault| fault.at(offset_in(text, order))).map(|()| group)
}

/// Large orders are printed rounded, as in `1.234567e15`.
fn check_order(group: &Group, stated: &str) -> Parsed<()> {
    /// bliss prints six digits.
    const TOLERANCE: f64 = 1e-5;
    if let Some(order) = stated::whole_number(stated) {
        return stated::check_order(group, &order);
    }
    let logarithm = |order: BigUint| {
        let digits = order.to_string();
        format!("0.{}", &digits[..digits.len().min(15)]).parse::<f64>().unwrap_or(1.0).log10() + digits.len() as f64
    };
    let rounded = stated
        .split_once(['e', 'E'])
        .and_then(|(mantissa, exponent)| Some(mantissa.parse::<f64>().ok()?.log10() + exponent.parse::<f64>().ok()?));
    if !rounded.is_some_and(|rounded| (rounded - logarithm(group.order())).abs() < TOLERANCE) {
        refuse!("the group as written has order {}, but the file states {stated}", group.order());
    }
    Ok(())
}
