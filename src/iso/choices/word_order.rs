//! The order that a tuple of generators puts on a group (Proposition 10.1), and the table under it (Definition C.1).

use super::Form;
use crate::group::ListedGroup;
use crate::run::{Context, Run};

/// The subgroup that `generators` generate, ordered by shortest words and then alphabetically.
///
/// The generators' columns determine the rest of the table, so only they are digested. Two tuples have the same digest
/// just when mapping one to the other extends to an isomorphism of their subgroups.
pub(crate) fn word_order(group: &ListedGroup, generators: &[u32], ctx: &Context) -> Run<Form> {
    const UNSEEN: u32 = u32::MAX;
    let mut positions = vec![UNSEEN; group.order()];
    positions[0] = 0;
    let mut elements = Vec::with_capacity(group.order());
    let mut table = Vec::with_capacity(group.order() * generators.len());
    elements.push(0);
    let mut next = 0;
    while let Some(&x) = elements.get(next) {
        next += 1;
        ctx.tick(next)?;
        for &generator in generators {
            let product = group.mul(x, generator);
            let position = &mut positions[product as usize];
            if *position == UNSEEN {
                *position = elements.len() as u32;
                elements.push(product);
            }
            table.push(*position);
        }
    }
    Form::new(&table, elements, ctx)
}
