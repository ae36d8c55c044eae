//! Every normal subgroup of a listed group: the normal closures of single elements, and their products.

use num_integer::Integer;

use crate::group::Subgroup;
use crate::run::{Context, Run};
use crate::structure::listed::Profile;

/// `None` as soon as more than `most` are found.
pub(super) fn normal_subgroups(profile: &Profile, most: usize, ctx: &Context) -> Run<Option<Vec<Subgroup>>> {
    let (group, classes) = (profile.group, &profile.classes);
    let (mut found, mut is_settled) = (vec![Subgroup::trivial(group)], vec![false; classes.len()]);
    for (class, &x) in classes.representatives.iter().enumerate() {
        if is_settled[class] {
            continue;
        }
        // The generators of a cyclic subgroup have one closure.
        let (order, mut power) = (profile.order_of(x), x);
        for exponent in 1..order {
            ctx.tick(exponent as usize)?;
            is_settled[classes.of[power as usize] as usize] |= exponent.gcd(&order) == 1;
            power = group.mul(power, x);
        }
        // What is found so far is closed under products, and stays so with one more factor.
        let closure = Subgroup::normal_closure(group, [x], ctx)?;
        for index in 0..found.len() {
            ctx.checkpoint()?;
            let factor = &found[index];
            let order = factor.order() / factor.members().intersection_count(closure.members()) * closure.order();
            if !found.iter().any(|known| known.order() == order && known.contains(x) && factor.is_within(known)) {
                let mut product = factor.clone();
                product.extend(group, closure.generators().iter().copied(), ctx)?;
                found.push(product);
            }
            if found.len() > most {
                return Ok(None);
            }
        }
    }
    Ok(Some(found))
}
