//! Rows over F_p as bytes: a bit for each entry of F₂, a byte below 256, and eight bytes beyond.
//!
//! A row is padded with zeros to whole chunks, so that each loop here compiles to vector instructions.

use super::Field;

/// The bytes in a vector register that every 64-bit processor has.
const CHUNK: usize = 16;

type Chunk = [u8; CHUNK];

/// ⌊2¹⁶ / p⌋, for Barrett's reduction.
const RECIPROCALS: [u16; 256] = {
    let (mut table, mut p) = ([0; 256], 2);
    while p < 256 {
        table[p] = (65_536 / p) as u16;
        p += 1;
    }
    table
};

/// How many products modulo p can be added to a residue within 16 bits.
const BATCHES: [u16; 256] = {
    let (mut table, mut p) = ([0; 256], 2);
    while p < 256 {
        table[p] = ((65_535 - p) / ((p - 1) * (p - 1))) as u16;
        p += 1;
    }
    table
};

#[derive(Clone, Copy)]
pub(super) enum Packing {
    Bits,
    Bytes(u8),
    Words(Field),
}

impl Packing {
    #[inline]
    pub(super) fn of(field: Field) -> Self {
        match field.prime() {
            2 => Self::Bits,
            p @ ..256 => Self::Bytes(p as u8),
            _ => Self::Words(field),
        }
    }

    /// The bytes in a row of this many entries.
    #[inline]
    pub(super) fn stride(self, width: usize) -> usize {
        let bytes = match self {
            Self::Bits => width.div_ceil(8),
            Self::Bytes(_) => width,
            Self::Words(_) => 8 * width,
        };
        bytes.next_multiple_of(CHUNK)
    }

    /// The start of the chunk that holds this entry.
    #[inline]
    pub(super) fn chunk_start(self, position: usize) -> usize {
        self.stride(position + 1) - CHUNK
    }

    #[inline]
    pub(super) fn get(self, row: &[u8], position: usize) -> u64 {
        match self {
            Self::Bits => u64::from(row[position / 8] >> (position % 8) & 1),
            Self::Bytes(_) => u64::from(row[position]),
            Self::Words(_) => u64::from_le_bytes(row.as_chunks().0[position]),
        }
    }

    #[inline]
    pub(super) fn set(self, row: &mut [u8], position: usize, value: u64) {
        match self {
            Self::Bits => {
                let byte = &mut row[position / 8];
                *byte = *byte & !(1 << (position % 8)) | (value as u8) << (position % 8);
            }
            Self::Bytes(_) => row[position] = value as u8,
            Self::Words(_) => row.as_chunks_mut().0[position] = value.to_le_bytes(),
        }
    }

    /// Copies `count` entries of `source`, from position `from`, to those of `target` from position `to`.
    #[inline]
    pub(super) fn copy(self, target: &mut [u8], to: usize, source: &[u8], from: usize, count: usize) {
        let size = match self {
            Self::Bits => return copy_bits(target, to, source, from, count),
            Self::Bytes(_) => 1,
            Self::Words(_) => 8,
        };
        target[size * to..][..size * count].copy_from_slice(&source[size * from..][..size * count]);
    }

    /// The position of the first entry that is not zero.
    #[inline]
    pub(super) fn leading(self, row: &[u8]) -> Option<usize> {
        let (at, chunk) = chunks(row).iter().enumerate().find(|(_, chunk)| **chunk != [0; CHUNK])?;
        let bit = 8 * CHUNK * at + u128::from_le_bytes(*chunk).trailing_zeros() as usize;
        Some(match self {
            Self::Bits => bit,
            Self::Bytes(_) => bit / 8,
            Self::Words(_) => bit / 64,
        })
    }

    /// `target += scalar · source`.
    #[inline(always)]
    pub(super) fn add_multiple(self, target: &mut [u8], scalar: u64, source: &[u8]) {
        if scalar == 0 {
            return;
        }
        match self {
            Self::Bits => {
                for (t, s) in chunks_mut(target).iter_mut().zip(chunks(source)) {
                    *t = (u128::from_ne_bytes(*t) ^ u128::from_ne_bytes(*s)).to_ne_bytes();
                }
            }
            Self::Bytes(p) => {
                for (t, s) in chunks_mut(target).iter_mut().zip(chunks(source)) {
                    let (mut sum, added) = (*t, *s);
                    for i in 0..CHUNK {
                        let product = (scalar as u16).wrapping_mul(added[i].into());
                        sum[i] = reduce(product.wrapping_add(sum[i].into()), p) as u8;
                    }
                    *t = sum;
                }
            }
            Self::Words(field) => {
                for (t, s) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
                    if *s != [0; 8] {
                        *t = field.add(u64::from_le_bytes(*t), field.mul(scalar, u64::from_le_bytes(*s))).to_le_bytes();
                    }
                }
            }
        }
    }

    pub(super) fn scale(self, row: &mut [u8], scalar: u64) {
        match self {
            _ if scalar == 1 => {}
            Self::Bits => row.fill(0),
            Self::Bytes(p) => {
                for chunk in chunks_mut(row) {
                    for entry in chunk {
                        *entry = reduce((scalar as u16).wrapping_mul((*entry).into()), p) as u8;
                    }
                }
            }
            Self::Words(field) => {
                for entry in row.as_chunks_mut().0 {
                    *entry = field.mul(u64::from_le_bytes(*entry), scalar).to_le_bytes();
                }
            }
        }
    }

    /// `target += coefficients · rows`, where `rows` holds `count` rows as long as `target`.
    #[inline]
    pub(super) fn add_combination(self, target: &mut [u8], coefficients: &[u8], rows: &[u8], count: usize) {
        let stride = target.len();
        match self {
            Self::Bits => {
                for (at, word) in coefficients.as_chunks().0.iter().enumerate() {
                    let mut bits = u64::from_le_bytes(*word);
                    while bits != 0 {
                        let row = 64 * at + bits.trailing_zeros() as usize;
                        self.add_multiple(target, 1, &rows[row * stride..][..stride]);
                        bits &= bits - 1;
                    }
                }
            }
            // A few rows of a large matrix are added sooner one by one.
            Self::Bytes(p)
                if count <= 2 * CHUNK || coefficients.iter().filter(|&&scalar| scalar != 0).count() > count / 4 =>
            {
                // As many products as 16 bits can take are summed before one reduction.
                let (rows, step, batch) = (chunks(rows), stride / CHUNK, usize::from(BATCHES[usize::from(p)]));
                for (at, chunk) in chunks_mut(target).iter_mut().enumerate() {
                    let mut start = 0;
                    while start < count {
                        let (mut sums, end) = ([0u16; CHUNK], count.min(start + batch));
                        for row in start..end {
                            let (added, scalar) = (rows[row * step + at], u16::from(coefficients[row]));
                            for i in 0..CHUNK {
                                sums[i] = sums[i].wrapping_add(scalar.wrapping_mul(added[i].into()));
                            }
                        }
                        for i in 0..CHUNK {
                            chunk[i] = reduce(sums[i].wrapping_add(chunk[i].into()), p) as u8;
                        }
                        start = end;
                    }
                }
            }
            Self::Bytes(_) | Self::Words(_) => {
                for row in 0..count {
                    self.add_multiple(target, self.get(coefficients, row), &rows[row * stride..][..stride]);
                }
            }
        }
    }
}

/// In runs that stay within one word of each row.
fn copy_bits(target: &mut [u8], mut to: usize, source: &[u8], mut from: usize, count: usize) {
    let (target, source, end) = (target.as_chunks_mut().0, source.as_chunks().0, to + count);
    while to < end {
        let run = (end - to).min(64 - to % 64).min(64 - from % 64);
        let mask = u64::MAX >> (64 - run);
        let bits = u64::from_le_bytes(source[from / 64]) >> (from % 64) & mask;
        let word = &mut target[to / 64];
        *word = (u64::from_le_bytes(*word) & !(mask << (to % 64)) | bits << (to % 64)).to_le_bytes();
        (to, from) = (to + run, from + run);
    }
}

#[inline]
fn reduce(value: u16, p: u8) -> u16 {
    let quotient = ((u32::from(value) * u32::from(RECIPROCALS[usize::from(p)])) >> 16) as u16;
    let rest = value.wrapping_sub(quotient.wrapping_mul(p.into()));
    rest.min(rest.wrapping_sub(p.into()))
}

#[inline]
fn chunks(row: &[u8]) -> &[Chunk] {
    row.as_chunks().0
}

#[inline]
fn chunks_mut(row: &mut [u8]) -> &mut [Chunk] {
    row.as_chunks_mut().0
}
