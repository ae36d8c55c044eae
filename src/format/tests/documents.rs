//! Files of many groups.

use super::*;

/// Each entry's line with its order, or with `None` if it is refused.
fn orders(entries: impl IntoIterator<Item = Entry>) -> Vec<(usize, Option<String>)> {
    let order = |entry: Entry| (entry.line, entry.load(&Context::new()).ok().map(|group| group.order().to_string()));
    entries.into_iter().map(order).collect()
}

fn entries(text: &str) -> Vec<Entry> {
    read_text("file", text, &ReadOptions::default()).unwrap().into_entries()
}

#[test]
fn a_bad_line_takes_no_other_with_it() {
    let bad_lines = [
        "Group((1,2)",
        "PcGroupCode(25,",
        "Group((1,2)))",
        "what is this",
        "<a, b | a^2,",
        "Group(\"",
        "S4 x",
        "Group((1,2,1))",
        "12",
    ];
    for (bad, good) in bad_lines
        .into_iter()
        .flat_map(|bad| ["PcGroupCode(25,6)", "Group((1,2),(1,3))", "<a | a^6>"].map(|good| (bad, good)))
    {
        let six = || Some("6".to_string());
        assert_eq!(
            orders(entries(&format!("{good}\n\n{bad}\n{good}\nC6"))),
            [(1, six()), (3, None), (4, six()), (5, six())],
            "{bad}"
        );
    }
}

#[test]
fn comments_and_variables_are_titles() {
    let found = entries("# Two groups\n# of order 4\nC4\nklein := C2^2;  G := C3; # not a title\n\n# Last\nS3\n");
    assert_eq!(
        found.iter().map(Entry::title).collect::<Vec<_>>(),
        [Some("Two groups"), Some("klein"), None, Some("Last")]
    );
    assert_eq!(found[2].source(), "file:4");
    assert_eq!(entries("# A pair\n0 1\n1 0")[0].title(), Some("A pair"));
}

#[test]
fn an_entry_carries_the_definitions_that_it_needs() {
    let found = entries(
        "a := (1,2,3);; b := (1,2);; unused := [1];;\nG := Group(a);\na := (3,4);\nH := Group(a, b);\nSize(H);",
    );
    assert_eq!(orders(found.clone()), [(2, Some("3".into())), (4, Some("4".into()))]);
    assert_eq!(found[1].text(), "b := (1,2);\na := (3,4);\nH := Group(a, b);\n");
    assert_eq!(
        parse_group("a := ();  b := (1,1);\nGroup(b)").unwrap_err().to_string(),
        "expression:1:16: the point 1 appears twice in one cycle"
    );
}

#[test]
fn models_objects_and_latex_tables_come_many_to_a_file() {
    let texts = [
        "===== MODEL\ninterpretation(1,[],[function(*(_,_),[0])]).\ninterpretation(2,[],[function(*(_,_),[0,1,1,0])]).\n===== end",
        "\n{\"table\": [[0]]}\n{\"table\": [[0,1],[1,0]]}\n",
        "[\n{\"table\": [[0]]},\n{\"table\": [[0,1],[1,0]]}]",
        "Text.\n\\begin{matrix}0\\end{matrix}\n\\begin{matrix}0&1\\\\1&0\\end{matrix}",
        "\n[[1]]\n[[1,2],[2,1]]",
    ];
    texts
        .into_iter()
        .for_each(|text| assert_eq!(orders(entries(text)), [(2, Some("1".into())), (3, Some("2".into()))], "{text}"));
}

#[test]
fn a_stream_gives_the_same_entries_and_does_not_read_far_ahead() {
    let text: String = (0..20_000).map(|i| format!("PcGroupCode(0,{})\r\n", if i == 9_999 { 0 } else { 2 })).collect();
    let streamed = stream_entries("file", text.as_bytes(), &ReadOptions::default()).map(Result::unwrap);
    assert_eq!(orders(streamed), orders(entries(&text)));
    let mut unread = text.as_bytes();
    assert!(stream_entries("file", &mut unread, &ReadOptions::default()).next().is_some());
    assert!(unread.len() > text.len() / 2);
}
