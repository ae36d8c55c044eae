//! The largest p-group of a given class that a finitely presented group maps onto.
//!
//! After Havas and Newman, "Application of computers to questions like those of Burnside", and Newman and O'Brien,
//! "Application of computers to questions like those of Burnside, II". The class counts the steps of the series
//! P₁ = G, Pᵢ₊₁ = [Pᵢ, G]·Pᵢᵖ. To go one step down, each relation of the quotient so far gets a *tail*, a new central
//! generator of order p. Associativity, the relators and the exponent law are linear equations in the tails, and the
//! tails that they leave free are the next layer. With n generators so far, d of them of weight one, a step has at most
//! n²/2 tails and collects at most d·n² words.

mod equations;
#[cfg(test)]
mod tests;
mod weighted;

use std::sync::Arc;

use equations::Equations;
pub(crate) use weighted::Definition;
use weighted::Weighted;

use super::{Built, Exponents, PcGroup, Presentation, limits, refuse};
use crate::run::Context;

/// Which p-quotient of a finite presentation to take.
///
/// ```
/// use groupiso::{Context, PQuotientOptions, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.p_quotient = Some(PQuotientOptions::new(5).with_class(7).with_exponent(5));
/// let (document, context) = (groupiso::read_text("free", "<a, b | >", &options)?, Context::new());
/// assert_eq!(document.single(&context)?.load(&context)?.order(), 5u64.pow(18).into());
/// # Ok::<(), groupiso::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PQuotientOptions {
    /// The quotient's order is a power of this.
    pub prime: u64,
    /// The most steps that its lower exponent-p central series may have. With none, the largest p-quotient of all.
    pub class: Option<u32>,
    /// Each element to this power is the identity.
    pub exponent: Option<u64>,
}

impl PQuotientOptions {
    /// The largest quotient whose order is a power of `prime`.
    pub fn new(prime: u64) -> Self {
        Self { prime, class: None, exponent: None }
    }

    /// Bounds the class.
    #[must_use]
    pub fn with_class(self, class: u32) -> Self {
        Self { class: Some(class), ..self }
    }

    /// Adds the law x^`exponent` = 1.
    #[must_use]
    pub fn with_exponent(self, exponent: u64) -> Self {
        Self { exponent: Some(exponent), ..self }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PQuotient {
    /// Its generators ascend by weight, and those of weight i and more generate Pᵢ.
    pub group: PcGroup,
    /// What each of those generators is.
    pub definitions: Vec<Definition>,
    /// The image of each generator of the presentation.
    pub images: Vec<Exponents>,
}

pub(crate) fn p_quotient(presentation: &Presentation, options: &PQuotientOptions, ctx: &Context) -> Built<PQuotient> {
    let &PQuotientOptions { prime, class, exponent } = options;
    if !crate::math::is_prime(prime) {
        refuse!("a p-quotient needs a prime, and {prime} is not one");
    }
    limits::check("the prime of a p-quotient", prime, limits::QUOTIENT_PRIME)?;
    limits::check("the number of generators", presentation.generators(), limits::LETTERS)?;
    if class.is_none() && exponent.is_none() && presentation.generators() > presentation.relators.len() {
        refuse!("with more generators than relations there is no largest {prime}-quotient, so a class is needed");
    }
    let mut quotient = Weighted::trivial(prime, presentation.generators());
    for weight in 1..=class.unwrap_or(u32::MAX) {
        ctx.phase(format!("class {weight} of the {prime}-quotient"))?;
        let known = quotient.len();
        let so_far = format!("at class {} the {prime}-quotient has order {prime}^{known}", weight - 1);
        let Some(cover) = quotient.with_tails(weight, limits::TAILS) else {
            refuse!("{so_far}, and the next class is past the limit of {} unknowns", limits::TAILS);
        };

        let mut equations = Equations::new(&cover, known, ctx)?;
        equations.associate()?;
        equations.satisfy(presentation)?;
        quotient = cover.factor_out(&equations.into_span());

        // The law has far more words to try, so it works on the few tails that are left. Zero is no law.
        if let Some(exponent) = exponent.filter(|&exponent| exponent > 0) {
            let mut equations = Equations::new(&quotient, known, ctx)?;
            equations.have_exponent(exponent)?;
            quotient = quotient.factor_out(&equations.into_span());
        }
        if quotient.len() == known {
            break;
        }
        if quotient.len() > limits::PC_GENERATORS {
            let (next, limit) = (quotient.len(), limits::PC_GENERATORS);
            refuse!("{so_far}, and at class {weight} it has order {prime}^{next}, past the limit of {prime}^{limit}");
        }
    }
    let group = PcGroup::from_collector(Arc::new(quotient.collector(ctx)?));
    Ok(PQuotient { group, images: quotient.images(), definitions: quotient.into_definitions() })
}
