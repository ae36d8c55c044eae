//! One table that is not abelian, in every layout. Each must give the very same products under the same labels.

use super::*;
use crate::group::GroupOps;

const LABELS: [&str; 6] = ["r", "e", "R", "1", "-s", "é²"];

/// S3, with its identity labelled `1` in the fourth place.
fn product(x: usize, y: usize) -> usize {
    let (x, y) = ((x + 3) % 6, (y + 3) % 6);
    ((x / 3 + y / 3) % 2 * 3 + (if y < 3 { x } else { 6 - x } + y) % 3 + 3) % 6
}

fn assert_is_the_table(group: &Group, labels: &[&str], text: &str) {
    let element = |x: usize| group.parse_element(labels[x]).unwrap_or_else(|error| panic!("{error}, in:\n{text}"));
    assert_eq!(group.order(), 6u8.into());
    for (x, y) in (0..36).map(|at| (at / 6, at % 6)) {
        assert_eq!(group.mul(&element(x), &element(y)), element(product(x, y)), "{text}");
    }
}

fn bare(labels: &[&str]) -> Vec<Vec<String>> {
    (0..6).map(|x| (0..6).map(|y| labels[product(x, y)].to_string()).collect()).collect()
}

/// With the rows in another order than the columns.
fn headed(corner: &str, labels: &[&str]) -> Vec<Vec<String>> {
    let top = std::iter::once(&corner).chain(labels).map(|label| label.to_string()).collect();
    let rows = bare(labels).into_iter().zip(labels).rev().map(|(row, label)| [vec![label.to_string()], row].concat());
    std::iter::once(top).chain(rows).collect()
}

fn laid_out(rows: &[Vec<String>], before: &str, between: &str, after: &str) -> String {
    rows.iter().map(|row| format!("{before}{}{after}", row.join(between))).collect()
}

#[test]
fn headed_tables_with_any_separator_and_surroundings() {
    let rows = [
        ("", ",", "\n"),
        (",", ",", ",,\r\n"),
        ("\"", "\";\"", "\"\r"),
        ("", "\t", "\n\n"),
        ("  ", "   ", " \n"),
        ("| ", " | ", " |\n"),
        ("", ", ", "\n"),
    ];
    let surroundings = [
        ("", ""),
        ("# The group e, r and R\n# of a triangle\n", ""),
        ("S3\n\n", "\nChecked twice.\n"),
        ("G = <r, s | r^3>\n", ""),
        ("6\n", ""),
    ];
    for corner in ["*", "", "x\\y", "#"] {
        for (before, between, after) in rows {
            for (title, note) in surroundings {
                let text = format!("{title}{}{note}", laid_out(&headed(corner, &LABELS), before, between, after));
                assert_is_the_table(&group(&text), &LABELS, &text);
            }
        }
    }
}

#[test]
fn labels_may_be_cycles_classes_or_names_of_groups() {
    let label_sets = [
        ["(1,2)", "(1,3)", "(2,3)", "()", "(1,2,3)", "(1,3,2)"],
        ["(1 2)", "(1 3)", "(2 3)", "(1)", "(1 2 3)", "(1 3 2)"],
        ["[0]", "[1]", "[2]", "[3]", "[4]", "[5]"],
        ["S1", "S2", "S3", "E", "C3", "C3^2"],
    ];
    for labels in label_sets {
        for (corner, between) in [("", ","), ("", " "), ("o", "\t"), ("", " | ")] {
            let text = laid_out(&headed(corner, &labels), "", between, "\n");
            assert_is_the_table(&group(&text), &labels, &text);
        }
    }
}

#[test]
fn numbered_tables_as_programs_print_them() {
    let (from_zero, from_one) = (["0", "1", "2", "3", "4", "5"], ["1", "2", "3", "4", "5", "6"]);
    for labels in [from_zero, from_one] {
        let rows = bare(&labels);
        let list = |open: &str, between: &str, close: &str| laid_out(&rows, open, between, close);
        let texts = [
            list("", " ", "\n"),
            list("[", ", ", "]\n"),
            list("", "E+00;", "E+00\n"),
            format!("gap> MultiplicationTable(G);\n[ {} ]", list("[ ", ", ", " ],\n")),
            format!("6\n{}", list("", ".0,", ".0\n")),
            format!("T := [ {} ];", list("[ ", ",\n ", " ],\n")),
            format!("T := [{}];;\nG := GroupByMultiplicationTable(T);", list("[", ",", "],")),
            format!("{{{}}}", list("{", ", ", "}, ")),
            format!("array([{}])", list("[", " ", "]\n")),
            format!("{{\"table\": {rows:?}}}"),
            format!("\\begin{{pmatrix}}{}\\end{{pmatrix}}", list("", "&", "\\\\")),
            format!(
                "interpretation( 6, [], [\n function(e, [3]),\n function(*(_,_), [{}])]).",
                rows.concat().join(",")
            ),
            format!("[[6, [], [[\"function\", \"*\", 2, {}]]]]", format!("{rows:?}").replace('"', "")),
            format!("<group><multtable>{}</multtable></group>", list("<row>", " ", "</row>")),
        ];
        texts.iter().for_each(|text| assert_is_the_table(&group(text), &labels, text));
    }
}

#[test]
fn labelled_tables_in_markup_and_json() {
    let (rows, numbers) = (headed("", &LABELS), bare(&["0", "1", "2", "3", "4", "5"]));
    let mirrored: Vec<Vec<String>> = rows.iter().map(|row| row.iter().rev().cloned().collect()).collect();
    let elements: String = LABELS.iter().map(|label| format!("<element text=\"{label}\"/>")).collect();
    let texts = [
        format!(
            "\\begin{{tabular}}{{c|*{{6}}{{c}}}} % S3\n{}\\end{{tabular}}",
            laid_out(&rows, "\\textbf{$", "$} & {$", "$} \\\\[2pt] \\hline\n")
        ),
        laid_out(&rows, "| **", "** | **", "** |\n|:-:|--|\n").replace("****", ""),
        laid_out(&mirrored, "", ",", "\n"),
        laid_out(&rows, "", ",", ",checked\n").replacen("checked", "Remarks", 1),
        laid_out(&rows, "│ ", " │ ", " │\n├───┼───┤\n"),
        format!("{{\"Elements\": {LABELS:?}, \"table\": {:?}}}", bare(&LABELS)).replace('é', "\\u00e9"),
        format!("{{\"table\": {}, \"elements\": {LABELS:?}}}", format!("{numbers:?}").replace('"', "")),
        format!(
            "<?xml version=\"1.0\"?><group><multtable>{}</multtable><representation>{elements}</representation></group>",
            laid_out(&numbers, "<row>", " ", "</row>")
        ),
    ];
    texts.iter().for_each(|text| assert_is_the_table(&group(text), &LABELS, text));
}

#[test]
fn each_sheet_of_a_spreadsheet_is_a_group() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet().set_name("Triangle").unwrap();
    sheet.write(0, 0, "A title").unwrap();
    sheet.write_row_matrix(3, 2, headed("", &LABELS)).unwrap();
    book.add_worksheet();
    book.add_worksheet().write_row_matrix(0, 0, [[0, 1], [1, 0]]).unwrap();
    let document = read_bytes("book.xlsx", &book.save_to_buffer().unwrap(), &ReadOptions::default()).unwrap();
    let [triangle, pair] = document.entries() else { panic!("{document:?}") };
    assert_eq!(triangle.title(), Some("Triangle"));
    assert_is_the_table(&triangle.load(&Context::new()).unwrap(), &LABELS, "xlsx");
    assert_eq!(pair.load(&Context::new()).unwrap().order(), 2u8.into());
}

#[test]
fn a_spreadsheet_that_points_outside_itself_is_refused() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "e").unwrap();
    let mut sound = zip::ZipArchive::new(std::io::Cursor::new(book.save_to_buffer().unwrap())).unwrap();
    let names: Vec<String> = sound.file_names().map(|name| name.unwrap().into_owned()).collect();
    for (right, wrong, is_read) in
        [("", "", true), ("<v>0</v>", "<v>99</v>", false), ("r=\"A1\"", "r=\"ZZZZZZZZ99999999999\"", false)]
    {
        let mut damaged = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for name in &names {
            let part = std::io::read_to_string(sound.by_name(name).unwrap()).unwrap().replace(right, wrong);
            damaged.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
            std::io::Write::write_all(&mut damaged, part.as_bytes()).unwrap();
        }
        assert_eq!(
            read_bytes("book.xlsx", damaged.finish().unwrap().get_ref(), &ReadOptions::default()).is_ok(),
            is_read,
            "{wrong}"
        );
    }
}

#[test]
fn the_smallest_tables() {
    for text in ["0", "1\n1", "# trivial\n*,e\ne,e", "  e\ne e", "[[1]]"] {
        assert_eq!(number(&group(text)), (1, 1), "{text}");
    }
    for text in
        ["0 1\n1 0", "2\n1,2\n2,1", "e a\na e", "*,+,-\n+,+,-\n-,-,+", "e a\ne a\na e", "e,e,a\na,a,e", "1 -1\n-1 1"]
    {
        assert_eq!(number(&group(text)), (2, 1), "{text}");
    }
    assert_eq!(number(&group("12 1 8 5\n1 12 5 8\n8 5 1 12\n5 8 12 1")), (4, 1));
}

#[test]
fn two_readings_name_the_flag_that_settles_them() {
    for (text, format) in [
        ("0 1 2\n1 1 2\n2 2 1", InputFormat::HeadedTable),
        ("0 2 1\n2 1 0\n1 0 2", InputFormat::IdentityFirst),
        ("2 3 1\n2 1 3", InputFormat::Cycles),
    ] {
        assert!(parse_group(text).unwrap_err().cause.contains(&format!("--format {format}")), "{text}");
        assert!(read_as(format, text).is_ok());
    }
}

#[test]
fn no_table_with_a_cell_changed_or_a_row_lost_is_read() {
    for rows in [headed("*", &LABELS), bare(&["1", "2", "3", "4", "5", "6"])] {
        for (x, y) in (0..rows.len()).flat_map(|x| (0..rows.len()).map(move |y| (x, y))).skip(1) {
            for entry in ["", "stray", &rows[1][1 + usize::from(rows[1][1] == rows[x][y])]] {
                let mut changed = rows.clone();
                changed[x][y] = entry.into();
                let text = laid_out(&changed, "", ",", "\n");
                assert!(parse_group(&text).is_err(), "{text}");
            }
        }
        assert!(parse_group(&laid_out(&rows[..rows.len() - 1], "", ",", "\n")).is_err());
    }
}
