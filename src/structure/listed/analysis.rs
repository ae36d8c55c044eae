//! Fills in the report for a listed group.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::sylow::{fitting_subgroup, normaliser, sylow_subgroup};
use super::{
    MinimalNormal, Profile, derived_series, frattini_subgroup, hall_complement, minimal_normal_subgroups,
    normal_hall_orders, normal_hall_subgroup, socle, sylow_basis,
};
use crate::group::{ListedGroup, Listing, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::draft::gathered;
use crate::structure::names::{Name, name_quotient, name_subgroup};
use crate::structure::{
    Draft, Frattini, HallDecomposition, Kind, Part, SocleLayer, Structure, Sylow, SylowTower, Watcher,
};

pub(in crate::structure) fn analyse(
    listing: &Listing,
    name: Option<Name>,
    watcher: Watcher,
    ctx: &Context,
) -> Run<Structure> {
    let group = listing.listed();
    ctx.phase("classes and element orders")?;
    let profile = Profile::new(group, ctx)?;
    let mut analysis = Analysis { listing, group, profile: &profile, ctx, names: FxHashMap::default() };

    ctx.phase("derived series")?;
    let whole = Subgroup::whole(group, ctx)?;
    analysis.names.extend(name.map(|name| (whole.members().clone(), name)));
    let derived = derived_series(group, whole.clone(), ctx)?;
    let solvable = derived.last().is_some_and(Subgroup::is_trivial);
    let sylows = analysis.sylow_subgroups(&whole, solvable)?;
    let (centre, fitting) = (Subgroup::centre(group, ctx)?, fitting_subgroup(&profile, &sylows, ctx)?);
    let kind = match group.order() {
        n if centre.order() == n => Kind::Abelian,
        n if fitting.order() == n => Kind::Nilpotent,
        _ if solvable => Kind::Solvable,
        _ => Kind::NotSolvable,
    };
    let mut draft = Draft::new(&analysis.name(&whole)?, group.factored_order(), kind, watcher);
    let derived: Vec<Part> = derived.iter().map(|term| analysis.part(term)).collect::<Run<_>>()?;
    let (centre, fitting_part) = (analysis.part(&centre)?, analysis.part(&fitting)?);
    let counts = profile.order_counts(group.elements());
    draft.fill(|s| {
        (s.derived_series, s.centre, s.fitting) = (derived, Ok(centre), Ok(fitting_part));
        s.classes = Ok(profile.classes.len() as u64);
        s.element_orders = Ok(counts.into_iter().map(|(order, count)| (order.into(), count as u64)).collect());
    });

    ctx.phase("socle tower")?;
    let tower = analysis.socle_tower()?;
    let factors = gathered(tower.iter().flat_map(|layer| layer.simple_factors.clone()));
    draft.fill(|s| (s.socle_tower, s.composition_factors) = (Ok(tower), Ok(factors)));

    ctx.phase("normal Hall subgroups")?;
    let halls = analysis.hall_decompositions()?;
    draft.fill(|s| {
        (s.sylow_tower, s.hall_decompositions) = (Ok(SylowTower::among(&s.derived_series[0], &halls)), Ok(halls))
    });

    ctx.phase("Frattini subgroup")?;
    let frattini = analysis.frattini(&fitting)?;
    draft.fill(|s| s.frattini = Ok(frattini));

    ctx.phase("Sylow subgroups")?;
    let sylows = sylows.iter().map(|(prime, sylow)| analysis.sylow(*prime, sylow)).collect::<Run<_>>()?;
    draft.fill(|s| s.sylow_subgroups = Ok(sylows));
    Ok(draft.structure)
}

struct Analysis<'a> {
    listing: &'a Listing,
    group: &'a ListedGroup,
    profile: &'a Profile<'a>,
    ctx: &'a Context,
    /// One subgroup often plays several parts.
    names: FxHashMap<FixedBitSet, Name>,
}

impl Analysis<'_> {
    fn name(&mut self, subgroup: &Subgroup) -> Run<Name> {
        if !self.names.contains_key(subgroup.members()) {
            self.names.insert(subgroup.members().clone(), name_subgroup(self.profile, subgroup, self.ctx)?);
        }
        Ok(self.names[subgroup.members()].clone())
    }

    fn part(&mut self, subgroup: &Subgroup) -> Run<Part> {
        Ok(Part {
            name: self.name(subgroup)?.to_string(),
            order: Factored::of(subgroup.order() as u64),
            generators: subgroup.generators().iter().map(|&x| self.listing.element(x)).collect(),
            is_normal: subgroup.is_normalised_by(self.group, self.group.generators()),
        })
    }

    fn sylow_subgroups(&self, whole: &Subgroup, solvable: bool) -> Run<Vec<(u64, Subgroup)>> {
        if solvable && let Some(basis) = sylow_basis(self.profile, self.ctx)? {
            return Ok(basis);
        }
        let sylow = |prime| Ok((prime, sylow_subgroup(self.profile, whole, prime, self.ctx)?));
        self.group.factored_order().primes().map(sylow).collect()
    }

    fn sylow(&mut self, prime: u64, sylow: &Subgroup) -> Run<Sylow> {
        let conjugates = self.group.order() / normaliser(self.group, sylow, self.ctx)?.order();
        Ok(Sylow { prime, subgroup: self.part(sylow)?, conjugates: Ok(conjugates.into()) })
    }

    fn frattini(&mut self, fitting: &Subgroup) -> Run<Frattini> {
        let frattini = frattini_subgroup(self.group, fitting, self.ctx)?;
        let quotient = if frattini.is_trivial() {
            self.name(&Subgroup::whole(self.group, self.ctx)?)?
        } else {
            name_quotient(self.group, &frattini, self.ctx)?
        };
        Ok(Frattini { subgroup: self.part(&frattini)?, quotient_name: quotient.to_string() })
    }

    fn socle_tower(&mut self) -> Run<Vec<SocleLayer>> {
        let (mut below, mut tower) = (Subgroup::trivial(self.group), Vec::new());
        while below.order() < self.group.order() {
            tower.push(if below.is_trivial() {
                self.socle_layer(self.profile, |x| x, &mut below)?
            } else {
                let quotient = below.quotient(self.group, self.ctx)?;
                self.socle_layer(&Profile::new(&quotient.group, self.ctx)?, |x| quotient.lift(x), &mut below)?
            });
        }
        Ok(tower)
    }

    /// Raises `below` by the socle of the quotient by it, of which `top` is the profile.
    fn socle_layer(&mut self, top: &Profile, lift: impl Fn(u32) -> u32, below: &mut Subgroup) -> Run<SocleLayer> {
        let minimal = minimal_normal_subgroups(top, |_| true, self.ctx)?;
        let (socle, factors) = socle(top.group, &minimal, self.ctx)?;
        let base = self.part(below)?;
        let (mut simple_factors, mut minimal_normal) = (Vec::<(String, usize)>::new(), Vec::new());
        for factor in factors {
            let subgroup = factor.subgroup(top.group, self.ctx)?;
            let (simple, copies) = simple_factor(top, factor, &subgroup, self.ctx)?;
            let lifts = subgroup.generators().iter().map(|&x| self.listing.element(lift(x)));
            minimal_normal.push(Part {
                name: std::iter::repeat_n(simple.clone(), copies).fold(Name::default(), Name::times).to_string(),
                order: base.order.times(&Factored::of(factor.order as u64)),
                generators: lifts.chain(base.generators.iter().cloned()).collect(),
                is_normal: true,
            });
            match simple_factors.iter_mut().find(|(name, _)| *name == simple.to_string()) {
                Some((_, count)) => *count += copies,
                None => simple_factors.push((simple.to_string(), copies)),
            }
        }
        below.extend(self.group, socle.generators().iter().map(|&x| lift(x)), self.ctx)?;
        let minimal_normal_count = Ok(minimal.len().into());
        Ok(SocleLayer { subgroup: self.part(below)?, simple_factors, minimal_normal, minimal_normal_count })
    }

    fn hall_decompositions(&mut self) -> Run<Vec<HallDecomposition>> {
        let n = self.group.order();
        let orders: Vec<usize> = normal_hall_orders(self.profile).into_iter().filter(|&m| 1 < m && m < n).collect();
        let mut parts: Vec<(Subgroup, Part)> = Vec::new();
        for &order in &orders {
            let normal = normal_hall_subgroup(self.profile, order, self.ctx)?;
            let part = self.part(&normal)?;
            parts.push((normal, part));
        }
        let mut decompositions = Vec::new();
        for (normal, part) in &parts {
            let (complement, acting) = match orders.binary_search(&(n / normal.order())) {
                Ok(at) => (parts[at].1.clone(), Name::default()),
                Err(_) => self.acting_complement(normal)?,
            };
            decompositions.push(HallDecomposition::new(self.listing.source(), part.clone(), complement, acting));
        }
        Ok(decompositions)
    }

    /// A complement H, and the name of the group H/C_H(N) that it induces on N.
    fn acting_complement(&mut self, normal: &Subgroup) -> Run<(Part, Name)> {
        let (group, ctx) = (self.group, self.ctx);
        let complement = hall_complement(group, normal, ctx)?;
        let centralises =
            |&x: &u32| normal.generators().iter().all(|&y| group.commute(complement.elements()[x as usize], y));
        let alone = complement.as_group(group, ctx)?;
        let kernel = Subgroup::generated(&alone, alone.elements().filter(centralises), ctx)?;
        let acting = if kernel.is_trivial() { self.name(&complement)? } else { name_quotient(&alone, &kernel, ctx)? };
        Ok((self.part(&complement)?, acting))
    }
}

/// A minimal normal subgroup is a power of one simple group. Powers of different ones have different orders,
/// unless the simple groups have the same order.
fn simple_factor(top: &Profile, factor: MinimalNormal, subgroup: &Subgroup, ctx: &Context) -> Run<(Name, usize)> {
    let order = Factored::of(factor.order as u64);
    if let &[(prime, exponent)] = order.factors() {
        return Ok((Name::abelian([(prime, 1)]), exponent as usize));
    }
    for copies in 1..=order.exponent(2) {
        let root = (factor.order as f64).powf(1.0 / f64::from(copies)).round() as u64;
        if let Some(name) = Name::simple(&Factored::of(root)).filter(|_| root.pow(copies) == factor.order as u64) {
            return Ok((name, copies as usize));
        }
    }
    Ok((name_subgroup(top, subgroup, ctx)?, 1))
}
