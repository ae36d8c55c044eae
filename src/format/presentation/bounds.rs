//! Words within the limit on length.

use crate::format::error::{Fault, Parsed};
use crate::format::limits;
use crate::group::Word;

/// Refuses a word that is past the limit on length.
pub(in crate::format) fn bounded(word: Word) -> Parsed<Word> {
    limits::check("the length of a word", word.syllables().len(), limits::WORD_LENGTH).map(|()| word)
}

pub(in crate::format) fn power(word: &Word, exponent: i64) -> Parsed<Word> {
    word.power(exponent, limits::WORD_LENGTH).ok_or_else(|| {
        Fault::new(format!("this power is past the limit of {} letters, or of 63 bits", limits::WORD_LENGTH))
    })
}
