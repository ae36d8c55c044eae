//! The record of how a computation made its elements from the generators, so that it can be repeated in another group.
//!
//! Most of its steps turn out not to be needed. The others make a [`Program`].

use num_bigint::BigUint;

use super::{GroupOps, Program, Word};
use crate::run::{Context, Run};

/// The result of one step of a [`Trace`], or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Line(u32);

impl Line {
    pub(crate) fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    fn step(self) -> usize {
        self.0 as usize / 2
    }

    fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Debug)]
enum Step {
    Generator(usize),
    Product(Box<[Line]>),
    Power(Line, BigUint),
}

impl Step {
    fn operands(&self) -> &[Line] {
        match self {
            Self::Generator(_) => &[],
            Self::Product(factors) => factors,
            Self::Power(base, _) => std::slice::from_ref(base),
        }
    }
}

/// Each step is a generator, or is made of earlier steps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace(Vec<Step>);

impl Trace {
    pub(crate) fn generator(&mut self, number: usize) -> Line {
        self.push(Step::Generator(number))
    }

    pub(crate) fn product(&mut self, factors: impl IntoIterator<Item = Line>) -> Line {
        let factors: Box<[Line]> = factors.into_iter().collect();
        if let [only] = *factors { only } else { self.push(Step::Product(factors)) }
    }

    pub(crate) fn power(&mut self, base: Line, exponent: BigUint) -> Line {
        self.push(Step::Power(base, exponent))
    }

    /// The values of `outputs` in any group. Only the steps that they need are run, and each value is dropped after
    /// its last use.
    pub(crate) fn evaluate<G: GroupOps>(
        &self,
        outputs: &[Line],
        group: &G,
        generators: &[G::Element],
        ctx: &Context,
    ) -> Run<Vec<G::Element>> {
        let last_use = self.last_uses(outputs);
        let mut values = Values { group, known: vec![[None, None]; self.0.len()] };
        for (at, step) in self.0.iter().enumerate().filter(|&(at, _)| last_use[at].is_some()) {
            ctx.checkpoint()?;
            values.known[at][0] = Some(match step {
                Step::Generator(number) => generators[*number].clone(),
                Step::Power(base, exponent) => group.pow_big(values.of(*base), exponent),
                Step::Product(factors) => {
                    let mut product = factors.first().map_or_else(|| group.identity(), |&x| values.of(x).clone());
                    factors.iter().skip(1).for_each(|&factor| group.mul_assign(&mut product, values.of(factor)));
                    product
                }
            });
            for line in step.operands().iter().filter(|line| last_use[line.step()] == Some(at)) {
                values.known[line.step()] = [None, None];
            }
        }
        Ok(outputs.iter().map(|&line| values.of(line).clone()).collect())
    }

    /// The steps that `outputs` need as a program in this many generators, and the letter of each output there.
    /// An inverse has a line of its own, so that it is worked out once.
    pub(crate) fn program(&self, generators: usize, outputs: &[Line]) -> (Program, Vec<usize>) {
        const LIMB: i64 = 1 << 32;
        let (mut program, mut letters) = (Program::new(generators), vec![[None, None]; self.0.len()]);
        let letter = |line: Line, letters: &mut Vec<[Option<usize>; 2]>, program: &mut Program| {
            let [value, inverse] = &mut letters[line.step()];
            let value = value.expect("a step comes before its uses");
            if line.is_inverted() {
                *inverse.get_or_insert_with(|| program.define(Word::letter(value).inverse()))
            } else {
                value
            }
        };
        for (at, _) in self.last_uses(outputs).iter().enumerate().filter(|(_, last)| last.is_some()) {
            letters[at][0] = Some(match &self.0[at] {
                Step::Generator(number) => *number,
                Step::Product(factors) => {
                    let word = factors.iter().map(|&line| (letter(line, &mut letters, &mut program), 1)).collect();
                    program.define(word)
                }
                Step::Power(base, exponent) => {
                    let (base, one) = (letter(*base, &mut letters, &mut program), program.define(Word::default()));
                    let step =
                        |power, limb: u32| program.define([(power, LIMB), (base, limb.into())].into_iter().collect());
                    exponent.iter_u32_digits().rev().fold(one, step)
                }
            });
        }
        let outputs = outputs.iter().map(|&line| letter(line, &mut letters, &mut program)).collect();
        (program, outputs)
    }

    /// For each step, the last one that needs it on the way to `outputs`.
    fn last_uses(&self, outputs: &[Line]) -> Vec<Option<usize>> {
        let mut last_use = vec![None; self.0.len()];
        outputs.iter().for_each(|line| last_use[line.step()] = Some(usize::MAX));
        for (at, step) in self.0.iter().enumerate().rev() {
            if last_use[at].is_some() {
                step.operands().iter().for_each(|line| _ = last_use[line.step()].get_or_insert(at));
            }
        }
        last_use
    }

    fn push(&mut self, step: Step) -> Line {
        self.0.push(step);
        Line(2 * (self.0.len() as u32 - 1))
    }
}

/// Each step's value, and its inverse once that is asked for.
struct Values<'a, G: GroupOps> {
    group: &'a G,
    known: Vec<[Option<G::Element>; 2]>,
}

impl<G: GroupOps> Values<'_, G> {
    fn of(&mut self, line: Line) -> &G::Element {
        let [value, inverse] = &mut self.known[line.step()];
        let value = value.as_ref().expect("a step is run before it is used");
        if line.is_inverted() { inverse.get_or_insert_with(|| self.group.inv(value)) } else { value }
    }
}
