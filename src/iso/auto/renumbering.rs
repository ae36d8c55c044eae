//! A quick "yes" for one permutation group on two sets of generators, or on renumbered points.

use crate::group::{Element, Group, GroupOps, Perm, PermGroup, Representation};
use crate::iso::Finding;
use crate::run::{Context, Run};

pub(super) fn run(a: &Group, b: &Group, ctx: &Context) -> Run<Finding> {
    let images = match (a.representation(), b.representation()) {
        (Representation::Permutation(from), Representation::Permutation(to)) => renumbered(from, to, ctx)?,
        _ => None,
    };
    Ok(match images {
        Some(images) => {
            Finding::Images { images, reason: "they are the same permutations, on renumbered points".into() }
        }
        None => Finding::NotApplicable("they are not the same permutations".into()),
    })
}

/// The generators of `from` with its k-th moved point renamed as the k-th of `to`, if they lie in `to`.
fn renumbered(from: &PermGroup, to: &PermGroup, ctx: &Context) -> Run<Option<Vec<Element>>> {
    let moved = |group: &PermGroup| -> Vec<u32> {
        (0..group.degree() as u32).filter(|&point| group.generators().iter().any(|x| x.image(point) != point)).collect()
    };
    let (old, new) = (moved(from), moved(to));
    if old.len() != new.len() {
        return Ok(None);
    }
    let mut renamed = vec![0; from.degree()];
    old.iter().zip(&new).for_each(|(&old, &new)| renamed[old as usize] = new);
    let image = |x: &Perm| {
        ctx.checkpoint()?;
        let mut images = to.identity().images().to_vec();
        old.iter().zip(&new).for_each(|(&old, &new)| images[new as usize] = renamed[x.image(old) as usize]);
        Ok(Perm::from_images(images).filter(|image| to.contains(image)).map(Element::Perm))
    };
    from.generators().iter().map(image).map(Result::transpose).collect::<Option<Run<_>>>().transpose()
}
