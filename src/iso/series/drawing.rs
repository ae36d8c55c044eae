//! The graph of one series, for export.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::cone::Cone;
use super::tree::Colour;
use super::{Scheme, comp, hall};
use crate::group::{Group, Listing};
use crate::iso::can_be_listed;
use crate::iso::choices::Choices;
use crate::run::{Context, Run};
use crate::search::graph::{Graph, GraphFormat};

/// X(S), with what is needed to name its vertices.
pub(crate) struct Drawing {
    listing: Listing,
    cone: Cone,
    /// How many series there were to choose from.
    pub choices: BigUint,
    /// The series in the group's own names. This is the user's text.
    pub series: String,
}

/// Which graph to build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construction {
    /// That of `comp-series`, whatever the prime.
    Composition,
    /// That of `hall-series`. `None` takes the paper's α.
    Hall { alpha: Option<u64> },
}

impl Drawing {
    /// The graph of series `number`, counted from 1 in the order of the exhaustive search; or why there is none.
    pub(crate) fn new(
        group: &Group,
        construction: Construction,
        number: u64,
        ctx: &Context,
    ) -> Run<Result<Self, String>> {
        let scheme = match construction {
            Construction::Composition => can_be_listed(group)
                .and_then(|()| Scheme::Composition.fits(group.factored_order()))
                .map(|()| Scheme::Composition),
            Construction::Hall { alpha } => hall::scheme_for(group, alpha),
        };
        let scheme = match scheme {
            Ok(scheme) => scheme,
            Err(why) => return Ok(Err(why)),
        };
        ctx.phase("build the graph X(S)")?;
        let listing = Listing::new(group, ctx)?;
        let set = match scheme {
            Scheme::Composition => Some(comp::composition_series(&listing, ctx)?),
            Scheme::Hall { .. } => hall::hall_series(&listing, scheme, ctx)?,
        };
        let Some(set) = set else { return Ok(Err(hall::NOT_SOLVABLE.into())) };
        let choices = set.radices().count();
        if !(1..=set.radices().reachable()).contains(&number) {
            return Ok(Err(format!("it has no series {number}: its series are numbered 1 to {choices}")));
        }
        let (cone, series) = (set.cone(&set.series(number - 1, ctx)?, ctx)?, set.describe(number - 1));
        Ok(Ok(Self { listing, cone, choices, series }))
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.cone.graph
    }

    /// `printable` makes the user's names for the elements harmless.
    pub(crate) fn write(
        &self,
        format: GraphFormat,
        printable: impl Fn(&str) -> String,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let comments = [
            format!("X(S) for a group of order {}, with {} series", self.listing.source().order(), self.choices),
            format!("S: {}", printable(&self.series)),
            format!("colours: {}", Colour::LEGEND),
        ];
        let names: Vec<String> = self.listing.listed().elements().map(|x| printable(&self.listing.spell(x))).collect();
        self.graph().write(format, &comments, |vertex| self.cone.label(vertex, |x| names[x as usize].clone()), out)
    }
}
