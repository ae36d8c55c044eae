//! The searches on their worst case: sets in which each choice has exactly one partner, or none.

use super::*;

/// Choice i has the form i + `offset`, modulo `modulus`.
struct Numbers {
    radices: Radices,
    offset: u64,
    modulus: u64,
}

impl Numbers {
    fn pair(size: u32, overlapping: bool) -> [Self; 2] {
        let (offset, modulus) = if overlapping { (size / 3, size) } else { (size, 2 * size) };
        let radices: Radices = [size].into_iter().collect();
        [0, offset].map(|offset| Self { radices: radices.clone(), offset: offset.into(), modulus: modulus.into() })
    }
}

impl Choices for Numbers {
    const NAME: &'static str = "numbers";
    const COUNTER: &'static str = "candidates";

    fn radices(&self) -> &Radices {
        &self.radices
    }

    fn cost(&self) -> Cost {
        Cost { steps: 1.0, bytes: 1.0 }
    }

    fn canonise(&self, index: u64, _: &Context) -> Run<Option<Form>> {
        let mut digest = Digest::default();
        digest[..8].copy_from_slice(&((index + self.offset) % self.modulus).to_le_bytes());
        Ok(Some(Form { digest, elements: vec![0] }))
    }

    fn describe(&self, index: u64) -> String {
        index.to_string()
    }
}

type SearchFn = fn(&Numbers, &Numbers, &Context) -> Run<Ending>;

/// The exponent e for which a counter's mean grows as N^e between two sizes.
fn growth(search: SearchFn, counter: &str, sizes: [u32; 2]) -> f64 {
    let [small, large] = sizes.map(|size| {
        let [a, b] = Numbers::pair(size, true);
        let count = |seed| {
            let ctx = Context::new().with_seed(seed);
            assert!(matches!(search(&a, &b, &ctx), Ok(Ending::Found(..))));
            ctx.snapshot().counters.iter().find(|(name, _)| *name == counter).unwrap().1 as f64
        };
        (0..60).map(count).sum::<f64>()
    });
    (large / small).log(f64::from(sizes[1]) / f64::from(sizes[0]))
}

#[test]
fn samples_grow_as_the_square_root() {
    let exponent = growth(collision_search, "samples", [100, 100_000]);
    assert!((exponent - 0.5).abs() < 0.05, "{exponent}");
}

#[test]
fn simulated_queries_grow_as_the_cube_root() {
    let exponent = growth(simulate_claw_finding, "simulated_queries", [27, 13_824]);
    assert!((exponent - 1.0 / 3.0).abs() < 0.06, "{exponent}");
}

#[test]
fn finding_nothing_is_undecided_unless_the_samples_were_exhaustive() {
    let ending = |search: SearchFn, size| {
        let [a, b] = Numbers::pair(size, false);
        search(&a, &b, &Context::new()).unwrap()
    };
    assert!(matches!(ending(collision_search, 14), Ending::Different(_)));
    // 118 is the least k with exp(−k²/1000) ≤ 10⁻⁶.
    assert!(matches!(ending(collision_search, 1000), Ending::Missed(why) if why.contains("236 samples")));
    assert!(matches!(ending(simulate_claw_finding, 14), Ending::Missed(why) if why.contains("1e-6")));
}

#[test]
fn sets_too_large_are_refused_with_the_estimate() {
    let huge = Numbers { radices: [1 << 30; 3].into_iter().collect(), offset: 0, modulus: 1 };
    let ctx = Context::new();
    assert!(matches!(collision_search(&huge, &huge, &ctx), Ok(Ending::Refused(why)) if why.contains("GiB")));
    assert!(matches!(simulate_claw_finding(&huge, &huge, &ctx), Ok(Ending::Refused(why)) if why.contains("1048576")));
}
