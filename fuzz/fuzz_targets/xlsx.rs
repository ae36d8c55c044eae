//! The input is a sheet's XML, packed into a sound archive: mutated archives would only ever fail their checksums.

#![no_main]

use std::io::{Cursor, Write};

const WORKBOOK: &str = r#"<workbook xmlns:r="r"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>"#;
const LINKS: &str = r#"<Relationships><Relationship Id="a" Target="worksheets/s.xml"/></Relationships>"#;
const STRINGS: &str = "<sst><si><t>e</t></si><si><t>a</t></si></sst>";

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let parts = [
        ("xl/workbook.xml", WORKBOOK.as_bytes()),
        ("xl/_rels/workbook.xml.rels", LINKS.as_bytes()),
        ("xl/sharedStrings.xml", STRINGS.as_bytes()),
        ("xl/worksheets/s.xml", sheet),
    ];
    for (name, bytes) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    groupiso_fuzz::read(archive.finish().unwrap().get_ref(), groupiso::InputFormat::Auto);
});
