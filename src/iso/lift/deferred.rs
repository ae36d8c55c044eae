//! Maps with a twist on the next layer, and products of them that are only multiplied out on demand.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::map::{Map, Quotient};
use crate::group::GroupOps;
use crate::math::Matrix;
use crate::run::{Context, Run, cached};

/// A map of the quotients. Where the next layer's module is matched, `twist` takes it, pulled back, to A's.
#[derive(Clone, Debug)]
pub(super) struct Twisted {
    pub map: Map,
    /// `None` for the identity.
    pub twist: Option<Matrix>,
    pub tails: Arc<OnceLock<Matrix>>,
}

impl Twisted {
    pub(super) fn plain(map: Map) -> Self {
        Self { map, twist: None, tails: Arc::default() }
    }
}

impl PartialEq for Twisted {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl Eq for Twisted {}

impl Hash for Twisted {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.map.hash(state);
    }
}

pub(super) struct Twists<'a>(pub &'a Quotient);

impl GroupOps for Twists<'_> {
    type Element = Twisted;

    fn identity(&self) -> Twisted {
        Twisted::plain(self.0.identity())
    }

    fn mul(&self, x: &Twisted, y: &Twisted) -> Twisted {
        let twist = match (&x.twist, &y.twist) {
            (Some(x), Some(y)) => Some(x * y),
            (x, y) => x.as_ref().or(y.as_ref()).cloned(),
        };
        Twisted { twist, ..Twisted::plain(self.0.mul(&x.map, &y.map)) }
    }

    fn inv(&self, x: &Twisted) -> Twisted {
        Twisted { twist: x.twist.as_ref().and_then(Matrix::inverse), ..Twisted::plain(self.0.inv(&x.map)) }
    }
}

/// An automorphism that is multiplied out when it is first asked for.
#[derive(Clone, Default)]
pub(super) struct Deferred(Arc<(Recipe, OnceLock<Twisted>)>);

#[derive(Default)]
enum Recipe {
    #[default]
    Identity,
    Known,
    Product(Deferred, Deferred),
    Inverse(Deferred),
}

impl Deferred {
    pub(super) fn known(value: Twisted) -> Self {
        Self(Arc::new((Recipe::Known, value.into())))
    }

    pub(super) fn is_identity(&self) -> bool {
        matches!(self.0.0, Recipe::Identity)
    }

    pub(super) fn value(&self, quotient: &Quotient, ctx: &Context) -> Run<&Twisted> {
        cached(&self.0.1, || {
            ctx.checkpoint()?;
            Ok(match &self.0.0 {
                Recipe::Identity | Recipe::Known => Twists(quotient).identity(),
                Recipe::Product(x, y) => Twists(quotient).mul(x.value(quotient, ctx)?, y.value(quotient, ctx)?),
                Recipe::Inverse(x) => Twists(quotient).inv(x.value(quotient, ctx)?),
            })
        })
    }
}

impl PartialEq for Deferred {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Deferred {}

impl Hash for Deferred {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl fmt::Debug for Deferred {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.1.fmt(f)
    }
}

pub(super) struct Recipes;

impl GroupOps for Recipes {
    type Element = Deferred;

    fn identity(&self) -> Deferred {
        Deferred::default()
    }

    fn mul(&self, x: &Deferred, y: &Deferred) -> Deferred {
        match (x.is_identity(), y.is_identity()) {
            (true, _) => y.clone(),
            (_, true) => x.clone(),
            _ => Deferred(Arc::new((Recipe::Product(x.clone(), y.clone()), OnceLock::new()))),
        }
    }

    fn inv(&self, x: &Deferred) -> Deferred {
        if x.is_identity() { x.clone() } else { Deferred(Arc::new((Recipe::Inverse(x.clone()), OnceLock::new()))) }
    }
}
