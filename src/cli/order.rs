//! `groupiso order`.

use std::time::Duration;

use anyhow::Result;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde_json::json;

use super::{Status, options, output, progress};
use crate::math::{Factorisation, upsilon};
use crate::run::{Context, Stop};

const MOST_BITS: u64 = 2048;

/// A number as it was typed, since its factors may be too large to find again.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Product {
    powers: Vec<(BigUint, u32)>,
    value: BigUint,
}

#[derive(clap::Args)]
pub(super) struct Args {
    /// A positive integer, in digits or as a product such as 2^3*15
    #[arg(value_name = "N", value_parser = number)]
    n: Product,
    /// Count the members of Υ in 3..N instead
    #[arg(long)]
    upto: bool,
    /// Give up after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds)]
    timeout: Option<Duration>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<Status> {
    let ctx = args.timeout.map_or_else(Context::new, |timeout| Context::new().with_timeout(timeout));
    let text = progress::watched(&ctx, || -> Result<String> {
        if args.upto {
            let limit = args.n.value.to_u64().unwrap_or(u64::MAX);
            return Ok(describe_count(limit, upsilon::count_up_to(limit, &ctx)?, args.json));
        }
        let too_hard = |part| {
            Stop::TooLarge(format!(
                "{part} is composite, and could not be factored promptly; if you know its factors, type them as P*Q"
            ))
        };
        Ok(describe(&Factorisation::of_product(&args.n.powers, &ctx)?.map_err(too_hard)?, args.json))
    })?;
    output::finish(&text)
}

fn describe_count(limit: u64, count: u64, as_json: bool) -> String {
    let density = count as f64 / limit as f64;
    if as_json {
        return output::json_line(
            &json!({ "upto": limit.to_string(), "count": count.to_string(), "density": density }),
        );
    }
    format!("{count} of the orders 3..{limit} lie in Υ, a density of {density:.3}\n")
}

fn describe(n: &Factorisation, as_json: bool) -> String {
    let is_cube_free = n.factors().all(|(_, exponent)| exponent < 3);
    let exclusion = upsilon::exclusion(n).map(|why| why.to_string());
    let [isolated, strongly_isolated] = [upsilon::isolated_primes(n), upsilon::strongly_isolated_primes(n)]
        .map(|primes| primes.iter().map(BigUint::to_string).collect::<Vec<_>>());
    if as_json {
        let factor = |(prime, exponent): (&BigUint, u32)| json!({ "prime": prime.to_string(), "exponent": exponent });
        return output::json_line(&json!({
            "order": n.value().to_string(),
            "factors": n.factors().map(factor).collect::<Vec<_>>(),
            "cube_free": is_cube_free,
            "in_upsilon": exclusion.is_none(),
            "reason": exclusion,
            "isolated_primes": isolated,
            "strongly_isolated_primes": strongly_isolated,
        }));
    }
    let list = |primes: Vec<String>| if primes.is_empty() { "none".into() } else { primes.join(", ") };
    let rows = [
        ("cube-free", if is_cube_free { "yes" } else { "no" }.into()),
        ("in Υ", exclusion.map_or("yes".into(), |why| format!("no: {why}"))),
        ("isolated primes", list(isolated)),
        ("strongly isolated", list(strongly_isolated)),
    ];
    format!(
        "{} = {}\n{}",
        n.value(),
        n.expanded(),
        output::columns("  ", &rows.map(|(key, value)| vec![key.into(), value]))
    )
}

fn number(text: &str) -> Result<Product, String> {
    let too_large = || format!("the limit is {MOST_BITS} bits");
    let positive = |digits: &str| {
        let value: Option<BigUint> = digits.trim().parse().ok();
        value.filter(|value| value.bits() > 0).ok_or("give a positive integer, such as 420 or 2^3*15")
    };
    let mut product = Product { powers: Vec::new(), value: 1u32.into() };
    for factor in text.split(['*', '·']) {
        let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        let (base, exponent) = (positive(base)?, positive(exponent)?.to_u32().ok_or_else(too_large)?);
        let fits = (base.bits() - 1).saturating_mul(exponent.into()) < MOST_BITS;
        let value = fits.then(|| &product.value * base.pow(exponent));
        product.value = value.filter(|value| value.bits() <= MOST_BITS).ok_or_else(too_large)?;
        product.powers.push((base, exponent));
    }
    Ok(product)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_may_be_products_and_are_bounded() {
        assert_eq!(number("2^3 * 15").map(|product| product.value), Ok(120u32.into()));
        assert!(["0", "-4", "", "2^", "1.5", "2^2048", "9^4000000000"].iter().all(|text| number(text).is_err()));
    }

    fn factors(text: &str) -> Factorisation {
        Factorisation::of_product(&number(text).unwrap().powers, &Context::new()).unwrap().unwrap()
    }

    #[test]
    fn typed_factors_are_kept_however_large() {
        let (p, q) = ("18446744073709551533", "18446744073709551557");
        assert_eq!(factors(&format!("{q} * 12 * {p}^2 * 1")).expanded(), format!("2²·3·{p}²·{q}"));
        let product = number(&format!("{p}*{q}")).unwrap().value;
        assert_eq!(factors(&format!("{product} * {p}")).expanded(), format!("{p}²·{q}"));
        // 2¹²⁷ − 1 is isolated until 2¹²⁷ divides the order.
        let mersenne = (BigUint::from(1u8) << 127u8) - 1u8;
        let is_isolated =
            |twos| upsilon::isolated_primes(&factors(&format!("2^{twos}*{mersenne}"))).contains(&mersenne);
        assert_eq!([126, 127].map(is_isolated), [true, false]);
    }

    #[test]
    fn the_report_says_why_an_order_is_outside() {
        let text = describe(&factors("55"), false);
        assert!(text.starts_with("55 = 5·11\n") && text.contains("it divides 11 − 1"), "{text}");
        let value: serde_json::Value = serde_json::from_str(&describe(&factors("420"), true)).unwrap();
        assert_eq!((&value["in_upsilon"], &value["strongly_isolated_primes"]), (&json!(true), &json!(["7"])));
    }
}
