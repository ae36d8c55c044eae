//! Uniform sampling without replacement from a set too large to list.

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::run::Random;

/// The numbers below `size` in random order: a Fisher–Yates shuffle that stores only the entries it has moved.
pub(super) fn shuffled(size: u64, mut rng: Random) -> impl Iterator<Item = u64> {
    let mut moved = FxHashMap::default();
    (0..size).map(move |front| {
        let drawn = rng.random_range(front..size);
        let displaced = moved.remove(&front).unwrap_or(front);
        if drawn == front { displaced } else { moved.insert(drawn, displaced).unwrap_or(drawn) }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Context;

    #[test]
    fn every_order_is_about_as_likely() {
        let mut counts: FxHashMap<Vec<u64>, u32> = FxHashMap::default();
        for stream in 0..4800 {
            *counts.entry(shuffled(4, Context::new().rng(stream)).collect()).or_default() += 1;
        }
        assert_eq!(counts.len(), 24);
        assert!(counts.values().all(|count| (140..260).contains(count)), "{counts:?}");
    }
}
