//! Elements that a person picks: typed words, random elements and the first few of a subgroup.

use rand::RngExt;
use rustc_hash::FxHashSet;

use crate::group::{Element, Group, GroupOps};
use crate::run::{Context, Run};

const MAX_NESTING: usize = 64;

/// Reads an element as the group's file spells it, or a word such as `g1^-2 * (g1 g2)^3 * [g1, g2]`, in which
/// `gk` is the k-th generator and any other name is the file's.
pub(in crate::tui) fn evaluate_word(group: &Group, text: &str) -> Result<Element, String> {
    group.parse_element(text.trim()).or_else(|as_element| {
        let mut reader = WordReader { group, rest: text, depth: 0, saw_generator: false };
        let word = reader.product().and_then(|word| reader.expect("").map(|()| word));
        word.map_err(|as_word| if reader.saw_generator { as_word } else { as_element })
    })
}

/// A product of random powers of the generators, which depends on the context's seed and on `stream` alone.
pub(in crate::tui) fn scattered_element(group: &Group, stream: u64, ctx: &Context) -> Run<Element> {
    const ROUNDS: usize = 3;
    let mut random = ctx.rng(stream);
    let mut generators = group.generators().iter().cycle().take(ROUNDS * group.generators().len());
    generators.try_fold(group.identity(), |product, generator| {
        ctx.checkpoint()?;
        Ok(group.mul(&product, &group.pow(generator, random.random_range(0..1 << 24))))
    })
}

/// At most `limit` elements of the subgroup that `generators` generate, shortest words first.
pub(in crate::tui) fn first_elements(
    group: &Group,
    generators: &[Element],
    limit: usize,
    ctx: &Context,
) -> Run<Vec<Element>> {
    let mut found = vec![group.identity()];
    let mut seen: FxHashSet<Element> = found.iter().cloned().collect();
    let mut next = 0;
    while next < found.len() && found.len() < limit {
        ctx.checkpoint()?;
        let products: Vec<Element> = generators.iter().map(|generator| group.mul(&found[next], generator)).collect();
        found.extend(products.into_iter().filter(|product| seen.insert(product.clone())));
        next += 1;
    }
    found.truncate(limit);
    Ok(found)
}

struct WordReader<'a> {
    group: &'a Group,
    rest: &'a str,
    depth: usize,
    saw_generator: bool,
}

impl<'a> WordReader<'a> {
    fn skip(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    /// The empty symbol is the end of the text.
    fn expect(&mut self, symbol: &str) -> Result<(), String> {
        match (self.skip(symbol), symbol) {
            (_, "") if !self.rest.is_empty() => Err(format!("`{}` is left over", self.rest)),
            (false, _) => Err(format!("a `{symbol}` is missing")),
            _ => Ok(()),
        }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) = text.split_at(text.find(|symbol| !wanted(symbol)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn product(&mut self) -> Result<Element, String> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(format!("brackets are nested more than {MAX_NESTING} deep"));
        }
        let mut product = self.power()?;
        while self.skip("*") || !(self.rest.is_empty() || self.rest.starts_with([')', ']', ','])) {
            product = self.group.mul(&product, &self.power()?);
        }
        self.depth -= 1;
        Ok(product)
    }

    fn power(&mut self) -> Result<Element, String> {
        let base = self.atom()?;
        if !self.skip("^") {
            return Ok(base);
        }
        let base = if self.skip("-") { self.group.inv(&base) } else { base };
        let digits = self.take_while(|symbol| symbol.is_ascii_digit());
        Ok(self.group.pow_big(&base, &digits.parse().map_err(|_| "`^` needs a whole number after it")?))
    }

    fn atom(&mut self) -> Result<Element, String> {
        if self.skip("(") {
            let inner = self.product()?;
            return self.expect(")").map(|()| inner);
        }
        if self.skip("[") {
            let left = self.product()?;
            self.expect(",")?;
            let right = self.product()?;
            return self.expect("]").map(|()| self.group.comm(&left, &right));
        }
        let name = self.take_while(|symbol| !symbol.is_whitespace() && !"*^()[],".contains(symbol));
        if name.is_empty() {
            return Err("an element is missing".into());
        }
        let number = name.strip_prefix('g').and_then(|digits| digits.parse::<usize>().ok());
        self.saw_generator |= number.is_some();
        let generators = self.group.generators();
        self.group.parse_element(name).or_else(|fault| {
            let generator = generators.get(number.ok_or(fault)?.wrapping_sub(1));
            generator.cloned().ok_or(format!("there is no {name}: the generators end at g{}", generators.len()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn s4() -> Group {
        crate::format::parse_group("Group((1,2,3,4),(1,2))").unwrap()
    }

    #[test]
    fn words_multiply_from_the_left() {
        let group = s4();
        let value = |word| group.spell(&evaluate_word(&group, word).unwrap());
        assert_eq!(["g1*g2", "g1^-1", "(g1 g2)^3", " (3,4)"].map(value), ["(2,3,4)", "(1,4,3,2)", "()", "(3,4)"]);
        assert_eq!(value("[g1, g2]"), value("g1^-1 g2^-1 g1 g2"));
        assert_eq!(value("g1^100000000000000000000001"), "(1,2,3,4)");
    }

    #[test]
    fn faulty_words_say_why() {
        for (word, cause) in [("g3", "end at g2"), ("(g1", "`)`"), ("g1^", "whole number"), ("g1)", "left over")] {
            let fault = evaluate_word(&s4(), word).unwrap_err();
            assert!(fault.contains(cause), "{word}: {fault}");
        }
        assert!(evaluate_word(&s4(), &"(".repeat(100_000)).is_err());
    }

    #[test]
    fn first_elements_stop_at_the_subgroup_or_the_limit() {
        let group = s4();
        let count = |generators, limit| first_elements(&group, generators, limit, &Context::new()).unwrap().len();
        assert_eq!([count(&group.generators()[..1], 99), count(group.generators(), 99)], [4, 24]);
        assert_eq!(count(group.generators(), 5), 5);
    }
}
