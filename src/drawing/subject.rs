//! The pictures that can be made of one group.

use anyhow::{Result, anyhow, bail, ensure};

use super::chart::{Bar, bars};
use super::lattice::{Diagram, lattices};
use super::numbers::{counted, grouped};
use super::table::{Labelled, Picture, tables};
use super::tower::{Floors, LONGEST_NAME, order, towers};
use super::{ArrangedTable, Drawing, elide};
use crate::group::{Group, Listing};
use crate::run::Context;
use crate::structure::{Known, Part, Structure, SylowTower};

/// More Hall decompositions than this do not fit on a page.
const MOST_DECOMPOSITIONS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Subject {
    SocleTower,
    SylowTower,
    DerivedSeries,
    Frattini,
    Hall,
    Lattice,
    Table,
    Orders,
}

impl Subject {
    /// `title` is what to call the group.
    pub(crate) fn draw(self, title: &str, group: &Group, structure: &Structure, ctx: &Context) -> Result<Drawing> {
        let whole = &structure.derived_series[0];
        let tower = |what: &str, floors: Floors| towers(&format!("{what} of {title}"), &[floors]);
        Ok(match self {
            Self::SocleTower => {
                let layers = known(&structure.socle_tower)?.iter().rev();
                tower("Socle tower", layers.map(|layer| (&layer.subgroup, layer.factors_name())).collect())
            }
            Self::SylowTower => tower("Sylow tower", sylow_floors(structure)?),
            Self::DerivedSeries => tower("Derived series", derived_floors(&structure.derived_series)),
            Self::Frattini => {
                let frattini = known(&structure.frattini)?;
                let lower = Some(&frattini.subgroup).filter(|part| !part.order.is_one());
                let lower = lower.map(|part| (part, format!("Φ = {}", part.name)));
                tower("Frattini quotient", [(whole, frattini.quotient_name.clone())].into_iter().chain(lower).collect())
            }
            Self::Hall => hall(title, whole, structure)?,
            Self::Lattice => lattices(&[(title, &Diagram::new(group, structure, ctx)?, None)]),
            Self::Table => {
                let derived = structure.derived_series.get(1).filter(|part| !part.order.is_one());
                let generators = derived.map_or(&[][..], |part| &part.generators);
                let table = Labelled::new(ArrangedTable::by_cosets(Listing::new(group, ctx)?, generators, ctx)?);
                Self::cosets(title, &table, derived.map_or("1", |part| &part.name))
            }
            Self::Orders => {
                let counts = known(&structure.element_orders)?;
                let most = counts.iter().map(|pair| pair.1).max().unwrap_or(1) as f64;
                let bar = |&(order, count): &(u64, u64)| Bar {
                    label: format!("order {order}"),
                    share: count as f64 / most,
                    value: grouped(count),
                };
                bars(&format!("Elements of {title}"), &counts.iter().map(bar).collect::<Vec<_>>(), &Vec::new())
            }
        })
    }

    /// A multiplication table that is arranged by the cosets of the subgroup with this name.
    pub(crate) fn cosets(title: &str, labelled: &Labelled, subgroup: &str) -> Drawing {
        let table = &labelled.table;
        let caption =
            format!("{} of {}", counted(table.order() / table.block(), "coset"), elide(subgroup, LONGEST_NAME));
        tables(
            &format!("Multiplication in {title}"),
            &[(caption, Picture { rows: table, key: labelled, block: table.block() })],
        )
    }
}

fn known<T>(fact: &Known<T>) -> Result<&T> {
    fact.as_ref().map_err(|why| anyhow!("this was not computed: {why}"))
}

fn sylow_floors(structure: &Structure) -> Result<Floors<'_>> {
    let steps = match known(&structure.sylow_tower)? {
        SylowTower::Exists(steps) => steps,
        SylowTower::Missing(why) => bail!("there is no Sylow tower. {why}"),
    };
    let factor = |prime: u64| {
        let sylow = structure.sylow_subgroups.iter().flatten().find(|sylow| sylow.prime == prime);
        sylow.map_or_else(
            || structure.order.part(|other| other == prime).expanded(),
            |sylow| sylow.subgroup.name.clone(),
        )
    };
    Ok(steps.iter().rev().map(|(prime, hall)| (hall, factor(*prime))).collect())
}

/// Each storey holds its order in brackets, as the ATLAS writes a group that it does not describe. A perfect group
/// reaches the ground in one.
fn derived_floors(series: &[Part]) -> Floors<'_> {
    let factor = |index: usize| match series.get(index + 1) {
        Some(next) => format!("[{}]", order(&series[index].order.over(&next.order))),
        None => series[index].name.clone(),
    };
    series
        .iter()
        .enumerate()
        .filter(|(_, part)| !part.order.is_one())
        .map(|(index, part)| (part, factor(index)))
        .collect()
}

fn hall(title: &str, whole: &Part, structure: &Structure) -> Result<Drawing> {
    let all = known(&structure.hall_decompositions)?;
    ensure!(!all.is_empty(), "there is no proper normal Hall subgroup");
    let mut shown: Vec<Floors> = Vec::new();
    for hall in all.iter().take(MOST_DECOMPOSITIONS) {
        shown.push(vec![(whole, known(&hall.complement)?.name.clone()), (&hall.normal, hall.normal.name.clone())]);
    }
    let share = if shown.len() < all.len() { format!(": {} of {}", shown.len(), all.len()) } else { String::new() };
    Ok(towers(&format!("Hall decompositions of {title}{share}"), &shown))
}
