//! The p-quotient of a finite presentation, with its elements spelled in the user's letters.

use std::sync::Arc;

use crate::format::error::Parsed;
use crate::format::session::Session;
use crate::group::p_quotient::{self, Definition, PQuotient, PQuotientOptions};
use crate::group::{
    Element, Exponents, Group, GroupOps, PcGroup, Presentation, Representation, Spelling, Word, limits,
};
use crate::run::Context;

/// A finite presentation that the user wrote: its group, or the quotient that the options ask for.
pub(in crate::format) fn read(letters: &[String], relators: &[Word], session: &Session) -> Parsed<Group> {
    let Some(options) = &session.options.p_quotient else {
        return super::enumerated::group(letters, relators, session.ctx).map_err(|mut fault| {
            if fault.cause.contains("infinite") || fault.cause.contains("limit of") {
                fault.cause.push_str("; --prime P --class C reads its largest p-quotient of that class");
            }
            fault
        });
    };
    let group = p_quotient(letters, relators, options, session.ctx)?;
    let class = options.class.map(|class| format!(" of class at most {class}")).unwrap_or_default();
    let law = options.exponent.map(|exponent| format!(" in which x^{exponent} = 1")).unwrap_or_default();
    let (prime, order) = (options.prime, group.factored_order().expanded());
    session.note(format!("the presentation is read as its largest {prime}-quotient{class}{law}, of order {order}"));
    Ok(group)
}

/// Also for the constructors of GAP and Magma.
pub(in crate::format) fn p_quotient(
    letters: &[String],
    relators: &[Word],
    options: &PQuotientOptions,
    ctx: &Context,
) -> Parsed<Group> {
    let presentation = Presentation::new(letters.len(), relators.to_vec());
    let PQuotient { group, definitions, images } = p_quotient::p_quotient(&presentation, options, ctx)?;
    let mut names: Vec<String> = Vec::new();
    for &definition in &definitions {
        let name = match definition {
            Definition::Letter(letter) => letters[letter].clone(),
            Definition::Power(j) => raised(&names[j], options.prime),
            Definition::Commutator(j, i) => match definitions[j] {
                Definition::Commutator(..) => format!("{},{}]", &names[j][..names[j].len() - 1], names[i]),
                _ => format!("[{},{}]", names[j], names[i]),
            },
        };
        names.push(name);
    }
    let spelling = Commutators { letters: letters.to_vec(), images, names };
    Ok(Group::new(Representation::Polycyclic(group), Arc::new(spelling)))
}

/// `a` gives `a^2` and `a^2` gives `a^4`, for as long as the exponent has 63 bits.
fn raised(name: &str, exponent: u64) -> String {
    let Some((base, own)) = name.rsplit_once('^').and_then(|(base, own)| Some((base, own.parse::<i64>().ok()?))) else {
        return format!("{name}^{exponent}");
    };
    match i64::try_from(exponent).ok().and_then(|exponent| own.checked_mul(exponent)) {
        Some(product) => format!("{base}^{product}"),
        None => format!("({name})^{exponent}"),
    }
}

/// Collected words in which each generator is written as its definition, as in `a*b^2*[b,a,a]^3`. So a saved mapping
/// means the same whichever generators the algorithm chooses.
#[derive(Debug)]
struct Commutators {
    letters: Vec<String>,
    images: Vec<Exponents>,
    /// Of the polycyclic generators.
    names: Vec<String>,
}

impl Spelling for Commutators {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let syllables = self.names.iter().zip(element.exponents()).filter(|(_, e)| **e != 0);
        let word: Vec<String> =
            syllables.map(|(name, &e)| if e == 1 { name.clone() } else { raised(name, e) }).collect();
        if word.is_empty() { "1".into() } else { word.join("*") }
    }

    fn parse(&self, group: &Representation, text: &str) -> Result<Element, String> {
        let Representation::Polycyclic(group) = group else { return Err("the group is no p-quotient".into()) };
        let mut reader = Reader { spelling: self, group, rest: text };
        let value = reader.product(0).filter(|_| reader.rest.trim().is_empty());
        value.map(Element::Exponents).ok_or_else(|| format!("{text} is not a word in the letters, as in a*b^2*[b,a,a]"))
    }
}

/// Multiplies as it reads, since a commutator of weight w has 2ʷ letters when it is written out.
struct Reader<'a> {
    spelling: &'a Commutators,
    group: &'a PcGroup,
    rest: &'a str,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn product(&mut self, depth: usize) -> Option<Exponents> {
        let mut product = self.power(depth)?;
        while self.eat("*") {
            product = self.group.mul(&product, &self.power(depth)?);
        }
        Some(product)
    }

    fn power(&mut self, depth: usize) -> Option<Exponents> {
        let base = self.atom(depth)?;
        if !self.eat("^") {
            return Some(base);
        }
        let base = if self.eat("-") { self.group.inv(&base) } else { base };
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        Some(self.group.pow(&base, text[..text.len() - self.rest.len()].parse().ok()?))
    }

    fn atom(&mut self, depth: usize) -> Option<Exponents> {
        // No definition is deeper than the class.
        if depth > limits::PC_GENERATORS {
            return None;
        }
        if self.eat("(") {
            return self.product(depth + 1).filter(|_| self.eat(")"));
        }
        if self.eat("[") {
            let mut value = self.product(depth + 1).filter(|_| self.rest.trim_start().starts_with(','))?;
            while self.eat(",") {
                value = self.group.comm(&value, &self.product(depth + 1)?);
            }
            return self.eat("]").then_some(value);
        }
        let Commutators { letters, images, .. } = self.spelling;
        let text = self.rest.trim_start();
        match letters.iter().zip(images).filter(|(name, _)| text.starts_with(*name)).max_by_key(|(name, _)| name.len())
        {
            Some((name, image)) => self.eat(name).then(|| image.clone()),
            None => self.eat("1").then(|| self.group.identity()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{ReadOptions, read_text};
    use crate::group::ProductReplacement;

    fn quotient(text: &str, options: PQuotientOptions) -> Group {
        let (options, ctx) = (ReadOptions { p_quotient: Some(options), ..ReadOptions::default() }, Context::new());
        read_text("test", text, &options).unwrap().single(&ctx).unwrap().load(&ctx).unwrap()
    }

    #[test]
    fn elements_are_spelled_in_the_letters_and_read_back() {
        let group = quotient("< a, b, c | c = a*b, b^9 >", PQuotientOptions::new(3).with_class(4));
        assert_eq!([2, 3, 5].map(|number| group.spell_generator(number)), ["[b,a]", "a^3", "[b,a,a]"]);
        assert_eq!(group.parse_element("c * (b^-1 * [a, 1])"), group.parse_element("a"));
        for text in ["", "d", "a*", "[a]", "[a,b", "a^b", &"(".repeat(100_000)] {
            assert!(group.parse_element(text).is_err());
        }
        // The orders of this one's elements pass 64 bits.
        let long = quotient("< a, b | [a,b] >", PQuotientOptions::new(1_000_003).with_class(6));
        for group in [group, long] {
            let (mut mixer, mut rng) = (ProductReplacement::new(&group, group.generators()), Context::new().rng(0));
            for _ in 0..10 {
                let x = mixer.next(&group, &mut rng);
                assert_eq!(group.parse_element(&group.spell(&x)), Ok(x));
            }
        }
    }

    #[test]
    fn a_refused_presentation_names_the_flags() {
        assert!(crate::parse_group("< a, b | a^2, b^2 >").unwrap_err().cause.contains("--prime P --class C"));
    }
}
