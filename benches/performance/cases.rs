//! The pairs to time. Every group is disguised, and the seeds are fixed.

use groupiso::{BigUint, Context, Group, OutputFormat, disguise, parse_group, write};
use rand::{RngExt, SeedableRng};

pub struct Pair {
    pub name: String,
    pub order: BigUint,
    /// As GAP reads them.
    pub texts: [String; 2],
    pub isomorphic: bool,
}

/// Two expressions, and whether their groups are isomorphic.
const NAMED: &[(&str, &str, bool)] = &[
    ("SmallGroup(64,241)", "SmallGroup(64,242)", false),
    ("SmallGroup(128,576)", "SmallGroup(128,576)", true),
    ("SmallGroup(243,19)", "SmallGroup(243,20)", false),
    ("SmallGroup(192,76)", "SmallGroup(192,76)", true),
    ("SmallGroup(96,153) x D16", "SmallGroup(96,153) x D16", true),
    ("SmallGroup(243,19) x C9 x C3", "SmallGroup(243,20) x C9 x C3", false),
    ("D8 x D8 x Q8 x Q8", "D8 x D8 x Q8 x Q8", true),
    ("S5", "SL(2,5)", false),
    ("A6", "PSL(2,9)", true),
    ("A5 x A5", "A5 x A5", true),
    ("A8", "PSL(4,2)", true),
    ("A8", "PSL(3,4)", false),
    ("M24", "M24", true),
    ("S8", "A8 x C2", false),
    ("C2^20", "C2^20", true),
    ("D131072", "D131072", true),
    ("S4 x S4 x S4 x S4", "S4 x S4 x S4 x S4", true),
    ("S12", "A12 x C2", false),
    ("A30", "A30", true),
    ("S4 wr S4", "S4 wr S4", true),
    ("S5 wr S5", "S5 wr S5", true),
    ("C2 wr S15", "C2 wr S15", true),
    ("C2 wr M24", "C2 wr M24", true),
    ("GL(4,5)", "GL(4,5)", true),
    ("(C3 wr C3) wr C3", "(C3 wr C3) wr C3", true),
    ("(((C2 wr C2) wr C2) wr C2) wr C2", "(((C2 wr C2) wr C2) wr C2) wr C2", true),
    ("(D8 wr C2) wr D8", "(D8 wr C2) wr D8", true),
];

/// Groups whose automorphisms are timed.
pub const WITH_AUTOMORPHISMS: &[&str] = &[
    "M24",
    "GL(3,5)",
    "A6 wr S3",
    "S4 wr S4",
    "C2 wr S10",
    "(((C2 wr C2) wr C2) wr C2) wr C2",
    "(C3 wr C3) x C9^4",
    "S3^12",
];

/// The prime, and the ranks of G/Φ and Φ.
const CLASS_TWO: &[(u64, usize, usize)] = &[
    (2, 5, 3),
    (2, 6, 3),
    (2, 7, 5),
    (2, 8, 4),
    (3, 5, 3),
    (3, 6, 3),
    (5, 4, 2),
    (2, 12, 12),
    (3, 10, 6),
    (5, 20, 2),
    (31, 6, 3),
];

macro_rules! table_one {
    ($row:literal, $isomorphic:literal) => {
        (
            concat!("Dietrich and Wilson, Table 1, row ", $row),
            [
                include_str!(concat!("../../samples/cube-free-", $row, "a.g")),
                include_str!(concat!("../../samples/cube-free-", $row, "b.g")),
            ],
            $isomorphic,
        )
    };
}

pub fn pairs() -> Vec<Pair> {
    let read = |text| parse_group(text).unwrap();
    let pair = |name: String, groups: [Group; 2], isomorphic| Pair {
        name,
        order: groups[0].order(),
        texts: groups.each_ref().map(as_gap),
        isomorphic,
    };
    let hidden =
        |[a, b]: [Group; 2]| [(a, 1), (b, 2)].map(|(group, seed)| disguise(&group, seed, &Context::new()).unwrap());
    let mut pairs = Vec::new();
    for &(a, b, isomorphic) in NAMED {
        pairs.push(pair(if a == b { a.into() } else { format!("{a}, {b}") }, hidden([a, b].map(read)), isomorphic));
    }
    for &(p, generators, central) in CLASS_TWO {
        let group = class_two(p, generators, central, 0);
        pairs.push(pair(format!("random class 2, {p}^({generators}+{central})"), hidden([group.clone(), group]), true));
    }
    for (name, texts, isomorphic) in [table_one!(3, true), table_one!(4, true), table_one!(5, false)] {
        pairs.push(pair(name.into(), texts.map(read), isomorphic));
    }
    pairs
}

pub fn as_gap(group: &Group) -> String {
    write(group, OutputFormat::Gap, &Context::new()).unwrap().trim().into()
}

/// A central extension of one elementary abelian group by another, with random powers and commutators.
pub fn class_two(p: u64, generators: usize, central: usize, seed: u64) -> Group {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut word = || (0..central).map(|k| format!("z{k}^{}", rng.random_range(0..p))).collect::<Vec<_>>().join("*");
    let mut relations: Vec<String> = (0..central).map(|k| format!("z{k}^{p}")).collect();
    for j in 0..generators {
        relations.push(format!("x{j}^{p} = {}", word()));
        relations.extend((0..j).map(|i| format!("x{j}^x{i} = x{j}*{}", word())));
    }
    let names = (0..generators).map(|j| format!("x{j}")).chain((0..central).map(|k| format!("z{k}")));
    parse_group(&format!("PolycyclicGroup< {} | {} >", names.collect::<Vec<_>>().join(", "), relations.join(", ")))
        .unwrap()
}
