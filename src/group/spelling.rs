//! Elements in the names that their own file uses.

use std::fmt::Debug;

use rustc_hash::FxHashMap;

use super::matrix::MatrixAction;
use super::{Element, Perm, Representation};

/// Writes and reads the elements of one group. `parse` undoes `spell`.
pub(crate) trait Spelling: Debug + Send + Sync {
    fn spell(&self, group: &Representation, element: &Element) -> String;

    /// The group's generator `number`, which is `element`. A presentation's letters may be equal and still differ in name.
    fn spell_generator(&self, group: &Representation, _number: usize, element: &Element) -> String {
        self.spell(group, element)
    }

    /// The caller checks that the result is a member.
    fn parse(&self, group: &Representation, text: &str) -> Result<Element, String>;

    /// For a table, every element in the order of its file. A mapping then lists them all.
    fn file_order(&self) -> Option<&[u32]> {
        None
    }

    /// Whether the elements are the user's own permutations.
    fn is_cycles(&self) -> bool {
        false
    }

    /// For a matrix group, what its permutations stand for.
    fn matrices(&self) -> Option<&MatrixAction> {
        None
    }
}

/// A table's labels.
#[derive(Debug)]
pub(crate) struct Labels {
    labels: Vec<String>,
    numbers: FxHashMap<String, u32>,
    file_order: Vec<u32>,
}

impl Labels {
    /// From distinct labels in file order, where the one at `identity` is the identity's.
    pub(crate) fn new(mut labels: Vec<String>, identity: usize) -> Self {
        let mut file_order: Vec<u32> = (0..labels.len() as u32).collect();
        labels.swap(0, identity);
        file_order.swap(0, identity);
        Self { numbers: labels.iter().cloned().zip(0..).collect(), labels, file_order }
    }
}

impl Spelling for Labels {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        self.labels[element.index() as usize].clone()
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let number = self.numbers.get(text).or_else(|| self.numbers.get(text.trim()));
        number.map(|&number| Element::Index(number)).ok_or_else(|| format!("{text} is not a label of the table"))
    }

    fn file_order(&self) -> Option<&[u32]> {
        Some(&self.file_order)
    }
}

/// Cycles whose points are counted from `first_point`.
#[derive(Debug)]
pub(crate) struct Cycles {
    pub first_point: u32,
}

impl Spelling for Cycles {
    fn is_cycles(&self) -> bool {
        true
    }

    fn spell(&self, _: &Representation, element: &Element) -> String {
        element.perm().spell(self.first_point)
    }

    fn parse(&self, group: &Representation, text: &str) -> Result<Element, String> {
        let degree = if let Representation::Permutation(group) = group { group.degree() } else { 0 };
        let point = |word: &str| {
            let point = word.parse::<u32>().ok().and_then(|point| point.checked_sub(self.first_point));
            point
                .filter(|&point| (point as usize) < degree)
                .ok_or_else(|| format!("{word} is not a point of the group"))
        };
        let malformed = || format!("{text} is not written in cycles, as in (1,2,3)(4,5)");
        let cycle = |part: &str| -> Result<Vec<u32>, String> {
            let inside = part.trim().strip_prefix('(').ok_or_else(malformed)?;
            inside.split([',', ' ']).filter(|word| !word.is_empty()).map(point).collect()
        };
        let cycles = text.trim().strip_suffix(')').ok_or_else(malformed)?.split(')').map(cycle);
        Perm::from_cycles(degree, &cycles.collect::<Result<Vec<_>, _>>()?)
            .map(Element::Perm)
            .map_err(|repeat| format!("the point {} appears twice in one cycle", repeat + self.first_point))
    }
}

/// Collected words such as `f1*f3^2`, and `1` for the identity.
#[derive(Debug)]
pub(crate) struct CollectedWords {
    pub names: Vec<String>,
}

impl CollectedWords {
    pub(crate) fn numbered(length: usize) -> Self {
        Self { names: (1..=length).map(|i| format!("f{i}")).collect() }
    }
}

impl Spelling for CollectedWords {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let syllables = self.names.iter().zip(element.exponents()).filter(|(_, e)| **e != 0);
        let word: Vec<_> =
            syllables.map(|(name, &e)| if e == 1 { name.clone() } else { format!("{name}^{e}") }).collect();
        if word.is_empty() { "1".into() } else { word.join("*") }
    }

    fn parse(&self, group: &Representation, text: &str) -> Result<Element, String> {
        let Representation::Polycyclic(group) = group else {
            return Err("the group has no polycyclic generators".into());
        };
        let syllable = |part: &str| {
            let (name, exponent) = part.split_once('^').unwrap_or((part, "1"));
            let generator = self.names.iter().position(|known| known == name.trim());
            generator.zip(exponent.trim().parse().ok()).ok_or_else(|| format!("{part} is not a power of a generator"))
        };
        let word: Result<Vec<_>, _> = text.split('*').filter(|part| part.trim() != "1").map(syllable).collect();
        Ok(Element::Exponents(group.collect(&word?)))
    }
}
