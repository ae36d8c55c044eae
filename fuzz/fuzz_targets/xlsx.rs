//! The input is a sheet's XML, packed into a sound archive: mutated archives would only ever fail their checksums.

#![no_main]

use std::io::{Cursor, Write};

const WORKBOOK: &str = r#"<workbook xmlns:r="r"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>"#;
const STRINGS: &str = "<sst><si><t>e</t></si><si><t>a</t></si></sst>";

fn link(kind: &str, target: &str) -> String {
    let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
    format!(r#"<Relationships><Relationship Id="a" Type="{kind}" Target="{target}"/></Relationships>"#)
}

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let (to_workbook, to_sheet) = (link("officeDocument", "xl/workbook.xml"), link("worksheet", "worksheets/s.xml"));
    let parts = [
        ("_rels/.rels", to_workbook.as_bytes()),
        ("xl/workbook.xml", WORKBOOK.as_bytes()),
        ("xl/_rels/workbook.xml.rels", to_sheet.as_bytes()),
        ("xl/sharedStrings.xml", STRINGS.as_bytes()),
        ("xl/worksheets/s.xml", sheet),
    ];
    for (name, bytes) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    groupiso_fuzz::read(archive.finish().unwrap().get_ref(), groupiso::InputFormat::Auto);
});
