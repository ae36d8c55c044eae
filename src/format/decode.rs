//! From bytes to text with `\n` line ends. Every reader starts here.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Parsed, refuse};

/// UTF-8 is taken over without a copy, which matters for a large table.
pub(super) fn decode(bytes: Vec<u8>) -> Parsed<String> {
    // Zero bytes at the very end are only padding.
    check_text(&bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)])?;
    let text = match wide_encoding(&bytes) {
        Some(encoding) => match encoding.decode_with_bom_removal(&bytes) {
            (text, false) => text.into_owned(),
            _ => refuse!("the file is damaged: it is not valid {}", encoding.name()),
        },
        None => String::from_utf8(bytes).unwrap_or_else(|error| mixed(error.as_bytes())),
    };
    Ok(tidy(text))
}

pub(super) fn check_text(bytes: &[u8]) -> Parsed<()> {
    match foreign_kind(bytes) {
        Some(kind) => refuse!("this is {kind}"),
        None if wide_encoding(bytes).is_none() && bytes.contains(&0) => {
            refuse!("this is a binary file, not text in UTF-8, UTF-16 or Windows-1252")
        }
        None => Ok(()),
    }
}

/// Each line as UTF-8 if it is that, and as Windows-1252 if not: two editors may have had a hand in one file.
pub(super) fn mixed(bytes: &[u8]) -> String {
    let line =
        |line| str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Into::into);
    bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect()
}

/// UTF-16, by its mark or by where the zero bytes fall.
pub(super) fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 6 > start.len() && even * 4 < odd => Some(UTF_16LE),
        (even, odd) if even * 6 > start.len() && odd * 4 < even => Some(UTF_16BE),
        _ => None,
    }
}

fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    const KINDS: [(&[u8], &str); 6] = [
        (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
        (b"\x1f\x8b", "a gzip file; unpack it first"),
        (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file; save it as xlsx or CSV"),
        (b"%PDF-", "a PDF file; copy the group out of it as text"),
        (b"{\\rtf", "a rich text file; save it as plain text"),
    ];
    KINDS.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|&(_, kind)| kind)
}

/// Evens out line ends, and drops byte-order marks and the end-of-file marks of old editors.
pub(super) fn tidy(mut text: String) -> String {
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    if text.as_bytes().contains(&b'\r') {
        text = unix_line_ends(text);
    }
    if !text.is_ascii() {
        text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}'));
        if text.contains(['\u{85}', '\u{2028}', '\u{2029}']) {
            text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
        }
    }
    text
}

fn unix_line_ends(text: String) -> String {
    let mut bytes = text.into_bytes();
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let ends_pair = after_return && *byte == b'\n';
        after_return = *byte == b'\r';
        if after_return {
            *byte = b'\n';
        }
        !ends_pair
    });
    String::from_utf8(bytes).expect("only ASCII bytes changed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let wide = |mark: &str, order: fn(u16) -> [u8; 2]| {
            format!("{mark}e,r²\r\nr²,e\r").encode_utf16().flat_map(order).collect()
        };
        let files: [Vec<u8>; 6] = [
            "\u{feff}e,r²\nr²,e\n".into(),
            b"e,r\xb2\r\nr\xb2,e\r\n\x1a".into(),
            b"e,r\xb2\nr\xc2\xb2,e\n".into(),
            wide("\u{feff}", u16::to_le_bytes),
            wide("\u{feff}", u16::to_be_bytes),
            wide("", u16::to_le_bytes),
        ];
        files.into_iter().for_each(|bytes| assert_eq!(decode(bytes).unwrap(), "e,r²\nr²,e\n"));
    }

    #[test]
    fn other_files_are_named() {
        assert!(decode(b"%PDF-1.4".into()).unwrap_err().cause.contains("PDF"));
        assert!(decode(b"\x7fELF\0\0\0\0\x01".into()).unwrap_err().cause.contains("binary"));
    }
}
