//! The order that a tuple of generators puts on a group (Proposition 10.1), and the table under it (Definition C.1).

use super::Form;
use crate::group::{ListedGroup, Orbit};
use crate::run::{Context, Run};

/// The subgroup that `generators` generate, ordered by shortest words and then alphabetically.
///
/// The generators' columns determine the rest of the table, so only they are digested. Two tuples have the same digest
/// just when mapping one to the other extends to an isomorphism of their subgroups.
pub(crate) fn word_order(group: &ListedGroup, generators: &[u32], ctx: &Context) -> Run<Form> {
    let orbit = Orbit::new([0], generators, |&x, &s| group.mul(x, s), ctx)?;
    let mut table = Vec::with_capacity(orbit.len() * generators.len());
    for place in 0..orbit.len() {
        ctx.tick(place)?;
        table.extend((0..generators.len()).map(|letter| orbit.image(place, letter) as u32));
    }
    Form::new(&table, orbit.points().copied().collect(), ctx)
}
