//! Multiplication tables as text.

use rustc_hash::FxHashSet;

use crate::format::limits;
use crate::format::table::plain_label;
use crate::format::text::{csv_safe, printable};
use crate::group::{Group, Listing};
use crate::run::{Context, Run, Stop};

/// Names that were not a table's own labels give way to numbers if one is longer than this.
const LONGEST_NAME: usize = 32;

/// A group's elements with their names, in the order of its own file if that was a table.
pub(super) struct Labelled {
    listing: Listing,
    elements: Vec<u32>,
    /// By position in `elements`.
    pub labels: Vec<String>,
}

impl Labelled {
    pub(super) fn new(group: &Group, ctx: &Context) -> Run<Self> {
        let (order, limit) = (group.order(), limits::TABLE_ORDER);
        if order > limit.into() {
            return Err(Stop::TooLarge(format!("a table of order {order} is past the limit of {limit}")));
        }
        let listing = Listing::new(group, ctx)?;
        let own = group.spelling().file_order();
        let elements: Vec<u32> = own.map_or_else(|| listing.listed().elements().collect(), <[u32]>::to_vec);
        let label = |&x: &u32| Some(listing.spell(x)).filter(|label| own.is_some() || label.len() <= LONGEST_NAME);
        let labels = elements.iter().map(label).collect::<Option<_>>().unwrap_or_else(|| numbers(elements.len()));
        Ok(Self { listing, elements, labels })
    }

    /// Calls `write` with each row's position and its products' positions.
    pub(super) fn for_each_row(&self, ctx: &Context, mut write: impl FnMut(usize, &[usize])) -> Run<()> {
        let group = self.listing.listed();
        let mut position = vec![0; self.elements.len()];
        self.elements.iter().enumerate().for_each(|(at, &x)| position[x as usize] = at);
        // Columns are the fast way through a group, and x·y is the inverse of y⁻¹·x⁻¹.
        let inverses: Vec<u32> = self.elements.iter().map(|&y| group.inv(y)).collect();
        for (at, &inverse) in inverses.iter().enumerate() {
            ctx.checkpoint()?;
            let mut products = inverses.clone();
            group.mul_all(&mut products, inverse);
            write(at, &products.iter().map(|&product| position[group.inv(product) as usize]).collect::<Vec<_>>());
        }
        Ok(())
    }

    /// The labels as cells. They are numbers if the labels would not be read back as different elements.
    fn cells(&self, needs_quotes: impl Fn(&str) -> bool) -> Vec<String> {
        let labels: Vec<_> = self.labels.iter().map(|label| printable(label)).collect();
        let distinct: FxHashSet<String> =
            labels.iter().map(|label| plain_label(&label.replace(char::is_whitespace, " "))).collect();
        if distinct.len() < labels.len() || distinct.contains("") {
            return numbers(labels.len());
        }
        let cell = |label: &str| {
            if needs_quotes(label) { format!("\"{}\"", label.replace('"', "\"\"")) } else { label.into() }
        };
        labels.iter().map(|label| cell(&csv_safe(label))).collect()
    }

    pub(super) fn csv(&self, ctx: &Context) -> Run<String> {
        let cells = self.cells(|label| !is_word(label));
        let mut text = format!("*,{}\n", cells.join(","));
        self.for_each_row(ctx, |row, products| {
            text += &cells[row];
            products.iter().for_each(|&product| text.extend([",", &cells[product]]));
            text.push('\n');
        })?;
        Ok(text)
    }

    pub(super) fn aligned(&self, ctx: &Context) -> Run<String> {
        let is_cycles = |label: &str| {
            label.starts_with('(')
                && label.ends_with(')')
                && label.chars().all(|c| c.is_ascii_digit() || "(),".contains(c))
                && !label.contains("((")
        };
        let cells = self.cells(|label| !is_word(label) && !is_cycles(label));
        let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(1);
        let cells: Vec<String> = cells.iter().map(|cell| format!(" {cell:>width$}")).collect();
        let rule = |cells: usize| "-".repeat(cells * (width + 1));
        let mut text = format!("{:>width$} |{}\n{}+{}\n", "*", cells.concat(), rule(1), rule(cells.len()));
        self.for_each_row(ctx, |row, products| {
            text.extend([&cells[row][1..], " |"]);
            text.extend(products.iter().map(|&product| cells[product].as_str()));
            text.push('\n');
        })?;
        Ok(text)
    }
}

fn numbers(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

/// Whether no reader could take any part of `label` for layout.
fn is_word(label: &str) -> bool {
    label.contains(char::is_alphanumeric) && label.chars().all(|c| c.is_alphanumeric() || "^*-_.'⁻".contains(c))
}
