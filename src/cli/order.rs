//! `groupiso order`.

use std::time::Duration;

use anyhow::Result;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use serde_json::json;

use super::{Status, options, output, progress};
use crate::math::{Factored, factorise, upsilon};
use crate::run::{Context, Stop};

const MOST_BITS: u64 = 1024;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A positive integer, in digits or as a product such as 2^3*15
    #[arg(value_name = "N", value_parser = number)]
    n: BigUint,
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
            let limit = args.n.to_u64().unwrap_or(u64::MAX);
            return Ok(describe_count(limit, upsilon::count_up_to(limit, &ctx)?, args.json));
        }
        let too_hard =
            || Stop::TooLarge("the number could not be factored promptly into primes of at most 64 bits".into());
        Ok(describe(&factorise(args.n.clone(), &ctx)?.ok_or_else(too_hard)?, args.json))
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

fn describe(n: &Factored, as_json: bool) -> String {
    let exclusion = upsilon::exclusion(n).map(|why| why.to_string());
    let [isolated, strongly_isolated] = [upsilon::isolated_primes(n), upsilon::strongly_isolated_primes(n)]
        .map(|primes| primes.iter().map(u64::to_string).collect::<Vec<_>>());
    if as_json {
        let factor = |&(prime, exponent): &(u64, u32)| json!({ "prime": prime.to_string(), "exponent": exponent });
        return output::json_line(&json!({
            "order": n.to_string(),
            "factors": n.factors().iter().map(factor).collect::<Vec<_>>(),
            "cube_free": n.is_cube_free(),
            "in_upsilon": exclusion.is_none(),
            "reason": exclusion,
            "isolated_primes": isolated,
            "strongly_isolated_primes": strongly_isolated,
        }));
    }
    let list = |primes: Vec<String>| if primes.is_empty() { "none".into() } else { primes.join(", ") };
    let rows = [
        ("cube-free", if n.is_cube_free() { "yes" } else { "no" }.into()),
        ("in Υ", exclusion.map_or("yes".into(), |why| format!("no: {why}"))),
        ("isolated primes", list(isolated)),
        ("strongly isolated", list(strongly_isolated)),
    ];
    format!("{n} = {}\n{}", n.expanded(), output::columns("  ", &rows.map(|(key, value)| vec![key.into(), value])))
}

fn number(text: &str) -> Result<BigUint, String> {
    let too_large = || format!("the limit is {MOST_BITS} bits");
    let positive = |digits: &str| {
        let value: Option<BigUint> = digits.trim().parse().ok();
        value.filter(|value| value.bits() > 0).ok_or("give a positive integer, such as 420 or 2^3*15")
    };
    text.split(['*', '·']).try_fold(BigUint::from(1u32), |product, factor| {
        let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        let (base, exponent) = (positive(base)?, positive(exponent)?.to_u32().ok_or_else(too_large)?);
        let fits = (base.bits() - 1).saturating_mul(exponent.into()) < MOST_BITS;
        fits.then(|| product * base.pow(exponent)).filter(|value| value.bits() <= MOST_BITS).ok_or_else(too_large)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_may_be_products_and_are_bounded() {
        assert_eq!(number("2^3 * 15"), Ok(120u32.into()));
        assert!(["0", "-4", "", "2^", "1.5", "2^1024", "9^4000000000"].iter().all(|text| number(text).is_err()));
    }

    #[test]
    fn the_report_says_why_an_order_is_outside() {
        let text = describe(&Factored::of(55), false);
        assert!(text.starts_with("55 = 5·11\n") && text.contains("it divides 11 − 1"), "{text}");
        let value: serde_json::Value = serde_json::from_str(&describe(&Factored::of(420), true)).unwrap();
        assert_eq!((&value["in_upsilon"], &value["strongly_isolated_primes"]), (&json!(true), &json!(["7"])));
    }
}
