use std::fs;

use super::*;

/// Runs of four share their first 24 bits.
fn print(number: u64) -> Fingerprint {
    format!("v1:{:016x}{number:016x}", (number / 4).wrapping_mul(0x9e37_79b9_7f4a_7c15)).parse().unwrap()
}

fn text_row(number: u64) -> String {
    format!("{}\t{number}\tlist.g:{number}\n", print(number))
}

fn class(catalogue: &mut CatalogueFile, number: u64) -> Option<u64> {
    catalogue.find(print(number)).unwrap().map(|entry| entry.class)
}

fn open_bytes(bytes: impl AsRef<[u8]>) -> Result<CatalogueFile, ReadError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    CatalogueFile::open(file.path(), None, &Context::new())
}

#[test]
fn text_and_json_are_read_however_they_were_saved_and_the_first_entry_wins() {
    let json = format!(r#"{{"source":"a \"b\".g:2","class":2,"fingerprint":"{}","small_group":null}}"#, print(2));
    let text = format!("# mine\n{}{json}\n\n-\t3\tlarge.g:1\n{}\t9\tagain.g:1\tSmallGroup(1,1)", text_row(1), print(1));
    let wide = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let quoted = text.replace("\t1\tlist.g:1", " \t\"1\"\t\"list.g:1\"").into();
    for bytes in [quoted, text.clone().into_bytes(), format!("\u{feff}{}", text.replace('\n', "\r\n")).into(), wide] {
        let mut catalogue = open_bytes(bytes).unwrap();
        assert_eq!(catalogue.find(print(1)), Ok(Some(CatalogueEntry { source: "list.g:1".into(), class: 1 })));
        assert_eq!(catalogue.find(print(2)), Ok(Some(CatalogueEntry { source: "a \"b\".g:2".into(), class: 2 })));
        assert_eq!(catalogue.find(print(3)), Ok(None));
    }
}

#[test]
fn other_files_are_refused_with_their_line() {
    let refusal = |last: &str| open_bytes(text_row(1) + last).err().map(|error| (error.line, error.cause)).unwrap();
    for (last, cause) in [
        ("Group((1,2))", "not a line that classify writes"),
        (r#"{"source":"x","class":1}"#, "not a line that classify writes"),
        ("v2:00\t1\tx", "v1:"),
        ("v1:00ff\t1\tx", "32 hexadecimal digits"),
    ] {
        assert!(matches!(refusal(last), (Some(2), found) if found.contains(cause)), "{last}");
    }
    assert!(open_bytes("-\t1\tx\n").err().unwrap().cause.contains("no fingerprints"));
}

#[test]
fn a_saved_index_is_used_until_the_catalogue_changes_or_the_index_is_damaged() {
    const ROWS: u64 = 25_000;
    let folder = tempfile::tempdir().unwrap();
    let (path, cache) = (folder.path().join("list.tsv"), folder.path().join("cache"));
    let open = |is_indexed_anew: bool| {
        let ctx = Context::new();
        let catalogue = CatalogueFile::open(&path, Some(&cache), &ctx).unwrap();
        assert_eq!((ctx.snapshot().phases.len() == 1, catalogue.unsaved.is_some()), (is_indexed_anew, false));
        catalogue
    };
    fs::write(&path, (0..ROWS).map(text_row).collect::<String>()).unwrap();
    for mut catalogue in [open(true), open(false)] {
        (0..ROWS + 50).step_by(7).for_each(|n| assert_eq!(class(&mut catalogue, n), (n < ROWS).then_some(n)));
    }

    fs::write(&path, (1..=ROWS).map(text_row).collect::<String>()).unwrap();
    let mut catalogue = open(true);
    assert_eq!([0, ROWS].map(|n| class(&mut catalogue, n)), [None, Some(ROWS)]);
    let [index] = &fs::read_dir(&cache).unwrap().flatten().collect::<Vec<_>>()[..] else { panic!("one index") };
    File::options().write(true).open(index.path()).unwrap().set_len(4000).unwrap();
    assert_eq!(class(&mut open(true), 77), Some(77));

    let mut unsaved = CatalogueFile::open(&path, Some(&path), &Context::new()).unwrap();
    assert!(unsaved.unsaved.is_some() && class(&mut unsaved, 77) == Some(77));
}
