//! The first condition for a map to lift through a layer: pulled back, the layer must be the same module.
//!
//! The automorphisms permute the irreducible modules of the quotient. Those that are left must keep the layer's
//! constituents, with their multiplicities.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::acting::{Acting, Members, Stage};
use super::deferred::{Deferred, Recipes, Twisted};
use super::forms::{FormSearch, Forms};
use super::map::{Map, Matrices, Quotient, TopPart};
use super::sets::{ColouredSet, SetStabiliser};
use super::sift::{Both, stabilise};
use crate::group::perm::evaluate_word;
use crate::group::{GroupOps, Orbit, Perm, PermGroup};
use crate::math::{Factored, Field, Matrix, Module, Polynomial, pow_mod};
use crate::run::{Context, Run, Stop, cached};

/// Past this many images of the set of constituents, a backtrack search is quicker than their list.
const MOST_SETS: usize = 5000;
/// More irreducible modules would pass a gigabyte.
const MOST_MODULES: usize = 1 << 20;

/// Up to this prime, if p − 1 is a prime power, the characters are listed all at once.
const SMALL_PRIME: u64 = 16;

/// What is seen of a layer's modules.
#[derive(Clone, Copy)]
pub(super) enum Aspect {
    /// The determinant of each constituent, raised to this power.
    Determinant(u64),
    Whole,
    /// The whole layer, up to the maps that respect its forms.
    WithForms,
}

impl Aspect {
    /// From the coarsest. A power of the determinant shows one more prime of p − 1 than the one before, so that a large
    /// cyclic group of characters is never listed.
    pub(super) fn all(field: Field) -> Vec<Self> {
        let units = Factored::of(field.prime() - 1);
        let mut exponent = field.prime() - 1;
        let finer = |prime: u64| {
            exponent /= prime;
            Self::Determinant(exponent)
        };
        let primes =
            units.repeated_primes().into_iter().filter(|_| field.prime() > SMALL_PRIME || units.factors().len() > 1);
        primes.map(finer).chain([Self::Whole]).collect()
    }

    fn of(self, constituents: Vec<(Module, usize)>) -> Vec<(Module, usize)> {
        let Self::Determinant(exponent) = self else { return constituents };
        let mut characters: Vec<(Module, usize)> = Vec::new();
        for (module, count) in constituents {
            let field = module.field();
            let value =
                |action: &Matrix| Matrix::scalar(field, 1, pow_mod(action.determinant(), exponent, field.prime()));
            let character = Module::new(field, 1, module.actions().iter().map(value).collect());
            match characters.iter_mut().find(|(known, _)| *known == character) {
                Some((_, total)) => *total += count,
                None => characters.push((character, count)),
            }
        }
        characters
    }
}

pub(super) struct ModuleStabiliser {
    aspect: Aspect,
    known_modules: KnownModules,
    own: ColouredSet,
    method: Method,
}

enum Method {
    Fixed,
    Orbit(Members<PermGroup>, Stage<Perm, ColouredSet>),
    Backtrack(SetStabiliser),
}

impl ModuleStabiliser {
    /// Cuts down `acting` and `kernel`, the automorphisms with no shadow. Those of the kernel that move a constituent
    /// gain a shadow on the modules and join `acting`; the factor by which the kernel shrinks is returned.
    pub(super) fn new(
        quotient: &Quotient,
        (aspect, constituents): (Aspect, Vec<(Module, usize)>),
        acting: &mut Acting,
        kernel: &mut Vec<Map>,
        kernel_may_move: bool,
        ctx: &Context,
    ) -> Run<(Self, Factored)> {
        let constituents = aspect.of(constituents);
        let forms = quotient.group.layers[quotient.depth].forms.clone().filter(|_| matches!(aspect, Aspect::WithForms));
        let own: ColouredSet = (0..).zip(&constituents).map(|(number, &(_, count))| (number, count as u32)).collect();
        let mut known_modules = KnownModules {
            quotient: quotient.clone(),
            forms,
            all: Vec::new(),
            searches: Vec::new(),
            by_fingerprint: FxHashMap::default(),
        };
        constituents.into_iter().for_each(|(module, _)| _ = known_modules.insert(module));
        let outer = acting.generators.iter().map(|(_, map)| Ok(Some(map.value(quotient, ctx)?.map.clone())));
        let maps =
            outer.chain(kernel.iter().map(|map| Ok(kernel_may_move.then(|| map.clone())))).collect::<Run<Vec<_>>>()?;
        let mut actions = known_modules.close_under(&maps, ctx)?;
        ctx.count("modules", known_modules.all.len() as u64);

        let (symmetric, on_kernel) =
            (PermGroup::trivial(known_modules.all.len()), actions.split_off(acting.generators.len()));
        let mut absorbed = Factored::one();
        if !on_kernel.iter().all(Perm::is_identity) {
            let maps = kernel.drain(..).map(|map| Deferred::known(Twisted::plain(map)));
            let (mut sequence, blank) = (on_kernel.into_iter().zip(maps).collect::<Vec<_>>(), acting.blank.clone());
            while let Some(point) = sequence.iter().find_map(|(action, _)| action.first_moved()) {
                let act = |&point: &u32, (action, _): &(Perm, Deferred)| action.image(point);
                for ((action, map), prime) in stabilise(&Both(&symmetric, &Recipes), &mut sequence, point, act, ctx)? {
                    acting.generators.push((blank.clone(), map));
                    actions.push(action);
                    absorbed = absorbed.times(&Factored::of(prime));
                }
            }
            *kernel = sequence.iter().map(|(_, map)| Ok(map.value(quotient, ctx)?.map.clone())).collect::<Run<_>>()?;
            acting.generators.iter_mut().zip(&actions).for_each(|((shadow, _), action)| shadow.push_points(action));
            acting
                .inner
                .iter_mut()
                .chain([&mut acting.blank])
                .for_each(|shadow| shadow.push_points(&symmetric.identity()));
            acting.order *= absorbed.value();
        }

        let image = |set: &ColouredSet, action: &Perm| {
            let mut image: ColouredSet = set.iter().map(|&(point, count)| (action.image(point), count)).collect();
            image.sort_unstable();
            Some(image)
        };
        // One module has no more images than there are modules.
        let most = if own.len() == 1 { usize::MAX } else { MOST_SETS };
        let method = match Orbit::within(most, [own.clone()], &actions, image, ctx)? {
            Some(orbit) if orbit.len() == 1 => Method::Fixed,
            Some(orbit) => {
                let members = acting.members_of(symmetric);
                let stage = acting.stabilise(&members, &mut actions, orbit, ctx)?;
                Method::Orbit(members, stage)
            }
            None => Method::Backtrack(SetStabiliser::new(acting, actions, &own, ctx)?),
        };
        Ok((Self { aspect, known_modules, own, method }, absorbed))
    }

    /// What takes another completely reducible module to A's, if anything does.
    pub(super) fn way_back(&self, module: &Module, forms: Option<&Forms>, ctx: &Context) -> Run<Option<Deferred>> {
        let mut other = ColouredSet::new();
        let constituents = match self.aspect {
            Aspect::WithForms => vec![(module.clone(), 1)],
            _ => module.socle(ctx)?.into_iter().map(|part| (part.irreducible, part.copies.len())).collect(),
        };
        for (irreducible, count) in self.aspect.of(constituents) {
            let Some(number) = self.known_modules.find(&irreducible, forms, ctx)? else { return Ok(None) };
            other.push((number, count as u32));
        }
        other.sort_unstable();
        match &self.method {
            Method::Fixed => Ok((other == self.own).then(Deferred::default)),
            Method::Orbit(members, stage) => Ok(stage.way_back(members, &other).map(|member| member.map)),
            Method::Backtrack(search) => search.way_back(&other, ctx),
        }
    }
}

/// Modules of the quotient, one of each type. They are irreducible, or else they all have the same `forms`.
struct KnownModules {
    quotient: Quotient,
    forms: Option<Forms>,
    searches: Vec<OnceLock<FormSearch>>,
    /// For every actor, and for the top's letters.
    all: Vec<(Module, OnceLock<Vec<Matrix>>)>,
    by_fingerprint: FxHashMap<Vec<u64>, Vec<u32>>,
}

impl KnownModules {
    fn insert(&mut self, module: Module) -> u32 {
        let number = self.all.len() as u32;
        self.by_fingerprint
            .entry(fingerprint(&module.restricted(self.quotient.generating())))
            .or_default()
            .push(number);
        self.all.push((module, OnceLock::new()));
        self.searches.extend(self.forms.is_some().then(OnceLock::new));
        number
    }

    /// Takes a module for the generating actors, and its forms.
    fn find(&self, module: &Module, forms: Option<&Forms>, ctx: &Context) -> Run<Option<u32>> {
        for &number in self.by_fingerprint.get(&fingerprint(module)).into_iter().flatten() {
            let known = self.all[number as usize].0.restricted(self.quotient.generating());
            let is_same = match self.forms.as_ref().zip(forms) {
                Some((own, other)) => {
                    let search = cached(&self.searches[number as usize], || FormSearch::new(&own.under(&known), ctx))?;
                    search.transporter(&other.under(module), ctx)?.is_ok()
                }
                None => known == *module || !known.homomorphisms(module, ctx)?.is_empty(),
            };
            if is_same {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    /// Adds every image under `maps`, and gives the permutations. `None` stands for a map that moves nothing.
    fn close_under(&mut self, maps: &[Option<Map>], ctx: &Context) -> Run<Vec<Perm>> {
        let (mut images, mut next) = (vec![Vec::new(); maps.len()], 0);
        while next < self.all.len() {
            if next > MOST_MODULES {
                return Err(Stop::TooLarge(format!("a layer has more than {MOST_MODULES} images as a module")));
            }
            ctx.progress(next as u64, None);
            for (map, images) in maps.iter().zip(&mut images) {
                ctx.checkpoint()?;
                let Some(map) = map else {
                    images.push(next as u32);
                    continue;
                };
                let known = self.find(
                    &self.twisted(next, map, self.quotient.generating().iter().copied()),
                    self.forms.as_ref(),
                    ctx,
                )?;
                let actors = 0..self.all[next].0.actions().len();
                images.push(known.unwrap_or_else(|| self.insert(self.twisted(next, map, actors))));
            }
            next += 1;
        }
        Ok(images
            .into_iter()
            .map(|images| Perm::from_images(images).expect("an automorphism permutes the modules"))
            .collect())
    }

    fn twisted(&self, number: usize, map: &Map, actors: impl Iterator<Item = usize>) -> Module {
        let (module, letters) = &self.all[number];
        twisted(&self.quotient, module, letters, map, actors)
    }
}

/// A module of A's quotient, pulled back along an automorphism, for some of the actors.
pub(super) fn twisted(
    quotient: &Quotient,
    module: &Module,
    letters: &OnceLock<Vec<Matrix>>,
    map: &Map,
    actors: impl Iterator<Item = usize>,
) -> Module {
    let matrices = Matrices { field: module.field(), size: module.dimension() };
    let (top, radical) = module.actions().split_at(map.top().len());
    let action = |actor: usize| {
        let Some(spelled) = quotient.spelled(map).get(actor) else {
            return matrices.evaluate(radical, &map.radical()[actor - top.len()]);
        };
        let value = match &spelled.top {
            TopPart::Generator(i) => top[*i].clone(),
            TopPart::Word(word) => evaluate_word(
                &matrices,
                letters.get_or_init(|| quotient.group.summit().letter_values(&matrices, top)),
                word,
            ),
        };
        &value * &matrices.evaluate(radical, &spelled.rest)
    };
    Module::new(matrices.field, matrices.size, actors.map(action).collect())
}

/// Equal for isomorphic modules: the traces of the actions and of their running products, and one polynomial.
fn fingerprint(module: &Module) -> Vec<u64> {
    let (field, size) = (module.field(), module.dimension());
    let trace = |matrix: &Matrix| (0..size).fold(0, |sum, i| field.add(sum, matrix.get(i, i)));
    let mut values: Vec<u64> = module.actions().iter().map(trace).collect();
    if size > 1 {
        let (mut product, mut sum) = (Matrix::identity(field, size), Matrix::zero(field, size, size));
        for action in module.actions().iter().chain(module.actions().iter().step_by(2)) {
            product = &product * action;
            sum.add_multiple(1, &product);
            values.push(trace(&product));
        }
        values.extend(Polynomial::characteristic(&sum).coefficients());
    }
    values
}
