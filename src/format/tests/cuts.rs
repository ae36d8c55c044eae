//! A table that has lost rows, columns or cells is never read as a smaller group.

use super::*;
use crate::group::Listing;

type Rows = Vec<Vec<String>>;

/// The elements stand so that each of a chain of subgroups comes first, which is when a cut is easiest to miss.
fn table(name: &str, label: impl Fn(usize) -> String, is_headed: bool) -> Rows {
    let ctx = Context::new();
    let listing = Listing::new(&group(name), &ctx).unwrap();
    let listed = listing.listed();
    let mut chain = crate::group::Subgroup::trivial(listed);
    listed.elements().for_each(|x| _ = chain.add(listed, x, &ctx).unwrap());
    let elements = chain.elements();
    let name = |x: u32| label(elements.iter().position(|&own| own == x).unwrap());
    let products = |&x: &u32| {
        is_headed.then(|| name(x)).into_iter().chain(elements.iter().map(|&y| name(listed.mul(x, y)))).collect()
    };
    let top = is_headed.then(|| std::iter::once("*".to_string()).chain(elements.iter().map(|&x| name(x))).collect());
    top.into_iter().chain(elements.iter().map(products)).collect()
}

/// What is left may be read only if it is a whole table itself, with nothing beside it.
fn assert_not_smaller(rows: &[Vec<String>], separator: &str) {
    let text: String = rows.iter().map(|row| row.join(separator) + "\n").collect();
    let Ok(read) = parse_group(&text) else { return };
    let (order, cells) = (usize::try_from(read.order()).unwrap(), rows.iter().map(Vec::len).sum::<usize>());
    // Bare, with one line of headings, with both, or with both and a corner. `1` above `0` is a size line and a table.
    let is_whole = [0, order, 2 * order, 2 * order + 1].contains(&(cells - order * order));
    assert!(is_whole, "read with order {order}:\n{text}");
}

#[test]
fn no_cut_table_is_read_as_a_smaller_group() {
    let labels: [fn(usize) -> String; 4] = [
        |x| x.to_string(),
        |x| (x + 1).to_string(),
        |x| char::from(b'e' + x as u8).into(),
        |x| format!("g{}", "r".repeat(x % 3)) + &"s".repeat(x / 3),
    ];
    for (name, label, is_headed) in ["C4", "V4", "S3", "Q8", "C3^2"]
        .into_iter()
        .flat_map(|name| labels.iter().flat_map(move |label| [false, true].map(|is_headed| (name, label, is_headed))))
    {
        let rows = table(name, label, is_headed);
        let size = rows.len();
        for (height, width) in (2..=size).flat_map(|height| (2..=size).map(move |width| (height, width))) {
            let separator = [",", " ", "\t"][(height + width) % 3];
            let block = |top: usize, left: usize| {
                rows[top..top + height].iter().map(|row| row[left..left + width].to_vec()).collect::<Rows>()
            };
            for (top, left) in [(size - height, 0), (0, size - width), (size - height, size - width)] {
                assert_not_smaller(&block(top, left), separator);
            }
            let mut cut = block(0, 0);
            while !cut[height - 1].is_empty() {
                assert_not_smaller(&cut, separator);
                cut[height - 1].pop();
            }
        }
    }
}

#[test]
fn a_sheet_of_notes_is_passed_over_and_a_damaged_table_is_not() {
    let entries = |second: [[&str; 3]; 3]| {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_row_matrix(0, 0, [[0, 1], [1, 0]]).unwrap();
        book.add_worksheet().set_name("More").unwrap().write_row_matrix(0, 0, second).unwrap();
        read_bytes("book.xlsx", &book.save_to_buffer().unwrap(), &ReadOptions::default()).unwrap().into_entries()
    };
    let [only] = &entries([["Notes", "", ""], ["order", "2", ""], ["checked by", "a script", "twice"]])[..] else {
        panic!()
    };
    assert!(only.read(&Context::new()).unwrap().notes[0].contains("More"));
    let damaged = entries([["one", "two", "six"], ["two", "six", "one"], ["six", "one", "one"]]);
    assert!(damaged[1].load(&Context::new()).is_err());
}
