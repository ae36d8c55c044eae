//! Names and descriptions for subgroups of a permutation group that is not solvable.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::beyond::natural_name;
use super::names::{LISTED_UP_TO, name_group, name_subgroup};
use crate::group::solvable::{Induced, Radical};
use crate::group::{Element, Group, GroupOps, Listing, Perm, PermGroup, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run, Stop};
use crate::structure::Part;
use crate::structure::listed::{MinimalNormal, Profile, minimal_normal_subgroups, simple_factor};
use crate::structure::names::{self, Name};

/// The quotient by the radical, with what is asked of it again and again.
pub(super) struct Top<'a> {
    pub radical: &'a Radical,
    pub profile: Profile<'a>,
    pub minimal: Vec<MinimalNormal>,
}

impl<'a> Top<'a> {
    pub(super) fn new(radical: &'a Radical, ctx: &Context) -> Run<Self> {
        let profile = Profile::new(radical.top.group(), ctx)?;
        Ok(Self { radical, minimal: minimal_normal_subgroups(&profile, |_| true, ctx)?, profile })
    }

    fn name(&self, subgroup: &Subgroup, ctx: &Context) -> Run<Name> {
        let is_same =
            |minimal: &&MinimalNormal| minimal.order == subgroup.order() && subgroup.contains(minimal.generator);
        let is_normal = || subgroup.is_normalised_by(self.profile.group, self.profile.group.generators());
        let Some(&minimal) = self.minimal.iter().find(is_same).filter(|_| is_normal()) else {
            return names::name_subgroup(&self.profile, subgroup, ctx);
        };
        let (simple, copies) = simple_factor(&self.profile, minimal, subgroup, ctx)?;
        Ok(std::iter::repeat_n(simple, copies).fold(Name::default(), Name::times))
    }
}

pub(super) fn name_permutation_group(group: &PermGroup, ctx: &Context) -> Run<Name> {
    Parts::new(group, None, ctx).name(group)
}

/// For a group whose quotient by the radical can be listed.
pub(super) fn name_quotient(group: &PermGroup, normal: &PermGroup, ctx: &Context) -> Run<Name> {
    let Radical { embedding, top } = Radical::modulo(group, normal, ctx)?;
    Ok(Name::extension(&name_group(embedding.group(), ctx)?, &names::name_group(top.group(), ctx)?))
}

/// Describes subgroups of one permutation group, each only once.
pub(super) struct Parts<'a> {
    group: &'a PermGroup,
    /// Without it, each subgroup has its own radical worked out.
    top: Option<&'a Top<'a>>,
    known: Vec<(Name, Part)>,
    known_images: FxHashMap<FixedBitSet, Name>,
    ctx: &'a Context,
}

impl<'a> Parts<'a> {
    pub(super) fn new(group: &'a PermGroup, top: Option<&'a Top<'a>>, ctx: &'a Context) -> Self {
        Self { group, top, known: Vec::new(), known_images: FxHashMap::default(), ctx }
    }

    pub(super) fn of(&mut self, subgroup: &PermGroup) -> Run<Part> {
        Ok(self.named(subgroup)?.1)
    }

    pub(super) fn named(&mut self, subgroup: &PermGroup) -> Run<(Name, Part)> {
        let order = subgroup.order();
        let is_same = |part: &Part| part.order == order && part.generators.iter().all(|x| subgroup.contains(x.perm()));
        if let Some(known) = self.known.iter().find(|(_, part)| is_same(part)) {
            return Ok(known.clone());
        }
        let name = self.name(subgroup)?;
        let stays = |x: &Perm| self.group.generators().iter().all(|y| subgroup.contains(&self.group.conj(x, y)));
        let is_normal = subgroup.generators().iter().all(stays);
        let generators = subgroup.generators().iter().cloned().map(Element::Perm).collect();
        let named = (name.clone(), Part { name: name.to_string(), order, generators, is_normal });
        self.known.push(named.clone());
        Ok(named)
    }

    /// The name and order of a subgroup's image in the quotient by the radical.
    pub(super) fn name_image(&mut self, top: &Top, subgroup: &PermGroup) -> Run<(Name, Factored)> {
        let images = subgroup.generators().iter().map(|x| top.radical.top.image(x));
        let image = Subgroup::generated(top.profile.group, images, self.ctx)?;
        if !self.known_images.contains_key(image.members()) {
            self.known_images.insert(image.members().clone(), top.name(&image, self.ctx)?);
        }
        Ok((self.known_images[image.members()].clone(), Factored::of(image.order() as u64)))
    }

    fn name(&mut self, subgroup: &PermGroup) -> Run<Name> {
        let ctx = self.ctx;
        if subgroup.order().to_u64().is_some_and(|order| order <= LISTED_UP_TO) {
            return names::name_group(Listing::new(&Group::from_permutations(subgroup.clone()), ctx)?.listed(), ctx);
        }
        if let Some(name) = natural_name(subgroup) {
            return Ok(name);
        }
        let Some(top) = self.top else {
            return match Radical::new(subgroup, ctx) {
                Ok(radical) => Parts::new(subgroup, Some(&Top::new(&radical, ctx)?), ctx).name(subgroup),
                Err(Stop::TooLarge(_)) => Ok(Name::word(format!("[{}]", subgroup.order().expanded()))),
                Err(stop) => Err(stop),
            };
        };
        let (above, index) = self.name_image(top, subgroup)?;
        let below = top.radical.intersection(subgroup, &index, ctx)?;
        let name = name_subgroup(top.radical.embedding.group(), &below, ctx)?;
        let is_direct = has_perfect_complement(subgroup, top.radical, &below, ctx)?;
        Ok(if is_direct { name.times(above) } else { Name::extension(&name, &above) })
    }
}

/// Whether the last term of the derived series is a complement to `normal`, which makes that a direct factor.
fn has_perfect_complement(group: &PermGroup, radical: &Radical, normal: &Induced, ctx: &Context) -> Run<bool> {
    let mut series = group.derived_series(&PermGroup::trivial(group.degree()), ctx)?;
    let Some(mut perfect) = series.pop().filter(|last| last.order().times(&normal.order()) == group.order()) else {
        return Ok(false);
    };
    normal.members().try_for_each(|x| perfect.add(&radical.embedding.element(x), ctx).map(drop))?;
    Ok(perfect.order() == group.order())
}
