//! Large solvable groups that no other algorithm takes, compared one direct factor at a time.
//!
//! By the Krull–Remak–Schmidt theorem, two groups are isomorphic just when their indecomposable factors match.

use super::{Algorithm, Finding, Options, Reason, Verdict, compare};
use crate::group::solvable::{Embedding, InducedChain, Solvable, SolvableForm};
use crate::group::{Exponents, Group, GroupOps};
use crate::math::Field;
use crate::run::{Context, Run};
use crate::structure::large::DirectProduct;

/// Compares the factors with `by`. Not applicable unless both groups are solvable and one of them splits.
pub(super) fn run(a: &Group, b: &Group, by: &'static Algorithm, ctx: &Context) -> Run<Finding> {
    ctx.phase("direct factors")?;
    let (Some(form_a), Some(form_b)) = (SolvableForm::new(a, ctx)?, SolvableForm::new(b, ctx)?) else {
        return Ok(Finding::NotApplicable("direct factors are only sought in solvable groups".into()));
    };
    let ((left, left_is_complete), (mut right, right_is_complete)) =
        (factors(form_a.group(), ctx)?, factors(form_b.group(), ctx)?);
    if left.len() < 2 && right.len() < 2 {
        return Ok(Finding::NotApplicable("neither group was found to be a direct product".into()));
    }

    ctx.phase("match the factors")?;
    let (mut pairs, mut obstacle) = (Vec::new(), None);
    for (done, factor) in (0..).zip(&left) {
        ctx.progress(done, Some(left.len() as f64));
        let order = factor.group().order();
        ctx.detail(|| format!("a factor of order {order}"));
        match take_partner(factor, &mut right, by, ctx)? {
            Partner::Found(images) => pairs.extend(images),
            Partner::Absent if left_is_complete && right_is_complete => {
                let reason =
                    format!("an indecomposable direct factor of order {order} occurs more often in A than in B");
                return Ok(Finding::Different(Reason::new(reason)));
            }
            Partner::Absent => obstacle = Some("some direct factors did not match, but they may split further".into()),
            Partner::Undecided(why) => {
                obstacle = Some(format!("two direct factors of order {order} could not be compared: {why}"))
            }
        }
    }
    if let Some(why) = obstacle {
        return Ok(Finding::Undecided(why));
    }
    let map = Graph::new(form_a.group(), form_b.group(), pairs);
    let images = a.generators().iter().map(|x| form_b.element(&map.image(&form_a.exponents(x)))).collect();
    Ok(Finding::Images { images, reason: format!("their {} direct factors match", left.len()) })
}

type Factor = Embedding<InducedChain>;

/// Smallest first, and whether all are proven indecomposable.
fn factors(group: &Solvable, ctx: &Context) -> Run<(Vec<Factor>, bool)> {
    let mut product = DirectProduct::new(group, ctx)?;
    product.factors.sort_by_cached_key(|factor| factor.order().value());
    Ok((product.factors.iter().map(|factor| group.embed(factor, ctx)).collect::<Run<_>>()?, product.is_complete))
}

enum Partner {
    /// The factor's generators, last first, with their images in the whole of B.
    Found(Vec<[Exponents; 2]>),
    Absent,
    Undecided(String),
}

fn take_partner(factor: &Factor, others: &mut Vec<Factor>, by: &'static Algorithm, ctx: &Context) -> Run<Partner> {
    let mut result = Partner::Absent;
    for (position, other) in
        others.iter().enumerate().filter(|(_, other)| other.group().order() == factor.group().order())
    {
        ctx.count("factor_pairs", 1);
        let verdict =
            compare(&factor.group().to_group(), &other.group().to_group(), &Options::new(by), &ctx.quiet()).verdict;
        ctx.step()?;
        match verdict {
            Verdict::Isomorphic(mapping, _) => {
                let pairs = factor.group().generators().into_iter().zip(mapping.images()).rev();
                let pairs = pairs.map(|(x, image)| [factor.element(&x), other.element(image.exponents())]).collect();
                others.remove(position);
                return Ok(Partner::Found(pairs));
            }
            Verdict::NotIsomorphic(_) => {}
            Verdict::Undecided(why) | Verdict::NotApplicable(why) => result = Partner::Undecided(why),
        }
    }
    Ok(result)
}

/// A homomorphism, by one element of each depth and its image.
struct Graph<'a> {
    source: &'a Solvable,
    target: &'a Solvable,
    pairs: Vec<Option<[Exponents; 2]>>,
}

impl<'a> Graph<'a> {
    /// From a polycyclic sequence of the source, last first, with its images.
    fn new(source: &'a Solvable, target: &'a Solvable, sequence: Vec<[Exponents; 2]>) -> Self {
        let mut graph = Self { source, target, pairs: vec![None; source.len()] };
        for pair in sequence {
            if let (Some(depth), rest) = graph.sift(pair) {
                graph.pairs[depth] = Some(rest);
            }
        }
        graph
    }

    fn image(&self, x: &Exponents) -> Exponents {
        let (_, [_, image]) = self.sift([self.source.inv(x), self.target.identity()]);
        image
    }

    /// Gives what is left of the pair, and the depth at which no pair was known.
    fn sift(&self, [mut x, mut y]: [Exponents; 2]) -> (Option<usize>, [Exponents; 2]) {
        while let Some(depth) = x.iter().position(|&e| e != 0) {
            let Some([known, image]) = &self.pairs[depth] else { return (Some(depth), [x, y]) };
            let field = Field::new(self.source.relative_orders()[depth]);
            let exponent = field.neg(field.mul(x[depth], field.inv(known[depth])));
            x = self.source.mul(&x, &self.source.pow(known, exponent));
            y = self.target.mul(&y, &self.target.pow(image, exponent));
        }
        (None, [x, y])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::solvable::tests::{disguised, form, permutation_group};
    use crate::iso::verify;
    use crate::structure::listed::tests::{direct_product, special_linear, symmetric};

    #[test]
    fn factors_are_found_through_a_disguise_and_matched() {
        let ctx = Context::new();
        let mut rng = ctx.rng(0);
        let c4 = permutation_group(&[&[&[1, 2, 3, 4]]]);
        let d8 = permutation_group(&[&[&[1, 2, 3, 4]], &[&[1, 3]]]);
        let q8 = permutation_group(&[&[&[1, 2, 3, 4], &[5, 6, 7, 8]], &[&[1, 5, 3, 7], &[2, 8, 4, 6]]]);
        let mut product = |last: &Group| {
            let product =
                [&c4, &d8, &special_linear(3), last].into_iter().fold(symmetric(4), |a, b| direct_product(&a, b));
            disguised(form(&product).group(), &mut rng)
        };
        let (a, same, other) = (product(&d8), product(&d8), product(&q8));
        let (found, is_complete) = factors(form(&a).group(), &ctx).unwrap();
        let orders: Vec<_> = found.iter().map(|factor| factor.group().order().to_string()).collect();
        assert_eq!((orders.join(" ").as_str(), is_complete), ("4 8 8 24 24", true));

        let by = Algorithm::named("refine").unwrap();
        let Ok(Finding::Images { images, .. }) = run(&a, &same, by, &ctx) else { panic!("no mapping") };
        assert!(verify(&a, &same, images, &ctx).unwrap().is_ok());
        assert!(matches!(run(&a, &other, by, &ctx), Ok(Finding::Different(_))));
        assert!(matches!(run(&d8, &q8, by, &ctx), Ok(Finding::NotApplicable(_))));
    }
}
