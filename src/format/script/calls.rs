//! Calls of functions and methods.

use super::scope::{Scope, unread};
use super::value::{Held, Options, Value, spread};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::syntax::dialect::{Dialect, DihedralNames, System};
use crate::format::syntax::tree::{Call, Expr, Node};
use crate::format::syntax::vocabulary::{self, Gives};
use crate::format::table::nested;
use crate::format::text::excerpt;
use crate::format::{catalogue, pc};
use crate::group::Group;
use crate::math::Ring;

/// Options that only name things, or ask for checks or for a degree, and so change no group.
const HARMLESS_OPTIONS: [&str; 6] = ["size", "name", "names", "check", "maps", "sparse"];

/// The arguments that were given by name.
type Keywords<'c> = Vec<(&'c str, Value)>;

impl Scope<'_> {
    pub(super) fn call(&mut self, call: &Call) -> Parsed<Value> {
        if matches!(vocabulary::gives(call.name), None | Some(Gives::Answer | Gives::Groups | Gives::Item)) {
            return Err(unread(&excerpt(call.name)));
        }
        let outer = self.takes_compact_cycles;
        self.takes_compact_cycles &= !call.name.starts_with("Permutation");
        let arguments = self.arguments(call);
        self.takes_compact_cycles = outer;
        let (mut arguments, mut options) = arguments?;
        if let Some(at) = options.iter().position(|(name, _)| *name == "gens") {
            arguments.push(options.remove(at).1);
        }
        // Sage takes the rank of a free group from its names.
        if let (Some((_, names)), "FreeGroup") = (options.iter().find(|(name, _)| *name == "names"), call.name) {
            arguments.push(names.clone());
        }
        // These only reorder Sage's generators, unless those are lists of images, which follow the domain's order.
        let has_images = spread(&arguments)
            .iter()
            .any(|generator| matches!(generator, Value::List(_)) && generator.list_depth() == 1);
        let is_natural =
            |domain: &Value| domain.points().is_ok_and(|points| points.iter().copied().eq(1..=points.len() as u32));
        let count = options.len();
        options.retain(|(name, value)| {
            !(*name == "canonicalize" || *name == "domain" && (!has_images || is_natural(value)))
        });
        self.is_order_in_doubt |= options.len() < count;
        options.retain(|(name, _)| !HARMLESS_OPTIONS.contains(name));
        let system = call.system.unwrap_or(if call.is_mathematica { System::Typed } else { self.system() });
        let value = self.as_in(system, |scope| scope.function(call.name, &arguments, &options, call.is_mathematica))?;
        self.counted(value)
    }

    fn arguments<'c>(&mut self, call: &Call<'c>) -> Parsed<(Vec<Value>, Keywords<'c>)> {
        let takes_cycles = |argument: &Expr| matches!(argument.node, Node::Cycles(..)) && call.name == "perm";
        let system = if call.arguments.iter().any(takes_cycles) { System::Gap } else { self.system() };
        let arguments = self.as_in(system, |scope| scope.evaluate_all(&call.arguments))?;
        let options = call.options.iter().map(|(name, value)| Ok((*name, self.evaluate(value)?)));
        Ok((arguments, options.collect::<Parsed<_>>()?))
    }

    pub(super) fn call_by_name(&mut self, name: &str, arguments: &[Value]) -> Parsed<Value> {
        let value = self.function(name, arguments, &[], false)?;
        self.counted(value)
    }

    fn function(
        &mut self,
        written: &str,
        arguments: &[Value],
        options: &Options,
        is_mathematica: bool,
    ) -> Parsed<Value> {
        let name = &*vocabulary::spelled_as_in_gap(written);
        let first = |value: &Value| if let Value::Results(first) = value { (**first).clone() } else { value.clone() };
        let has_results = arguments.iter().any(|argument| matches!(argument, Value::Results(_)));
        let plain: Vec<Value> = if has_results { arguments.iter().map(first).collect() } else { Vec::new() };
        let (filter, arguments) = match if has_results { &plain[..] } else { arguments } {
            [Value::Unknown(filter, _), rest @ ..] if is_filter(filter) => (filter.as_str(), rest),
            arguments => ("", arguments),
        };
        if let Some(value) = self.family_call(written, filter, arguments, options, is_mathematica)? {
            return Ok(value);
        }
        if let Some(value) = self.p_quotient_call(written, arguments, options)? {
            return Ok(value);
        }
        if let Some((option, _)) = options.first() {
            return Err(unread(&format!("the option `{option}`")));
        }
        let readers = [Self::ring_call, Self::permutation_call, Self::matrix_call, Self::word_call, Self::section_call];
        for reader in readers.into_iter().chain([Self::list_call, Self::element_call, Self::group_call]) {
            if let Some(value) = reader(self, name, arguments)? {
                return Ok(value);
            }
        }
        match arguments.iter().find(|argument| matches!(argument, Value::Unknown(..))) {
            Some(unknown) => Err(unknown.is_not("a value")),
            None => Err(unread(&format!("{} with these arguments", excerpt(written)))),
        }
    }

    fn element_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        Ok(Some(match (name, arguments) {
            // Magma's `Generators` is a set.
            ("Generators", [group]) if self.system() == System::Magma => Value::Generators(self.held(group)?),
            ("GeneratorsOfGroup" | "Gens" | "Generators", [group]) if group.is_group() => self.generators(group)?,
            ("Gen", [owner]) => self.generator(owner, 0)?,
            ("Gen", [owner, number]) => self.numbered_generator(owner, number.signed()?)?,
            ("One" | "Id" | "Identity", [group]) => self.identity(group)?,
            ("Comm", [_, _]) => self.commutator(arguments)?,
            ("Inverse" | "Inv", [x]) if !x.is_group() => self.raise(x, &Value::Integer((-1).into()))?,
            _ => return Ok(None),
        }))
    }

    /// Groups given by their generators, relations or factors; `None` for any other call.
    fn group_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let ctx = self.ctx();
        let on_own_generators = |group: Group| Held::generated_by(group.clone(), group.generators(), None).into();
        Ok(Some(match (name, arguments) {
            ("PcGroupCode", [code, order]) => {
                on_own_generators(Group::from_polycyclic(pc::code::decode(code.natural()?, &order.natural()?, ctx)?))
            }
            ("PCGroup", [list]) => {
                let numbers: Parsed<Vec<_>> = list.list()?.iter().map(|number| number.integer().cloned()).collect();
                on_own_generators(pc::magma::from_compact(&numbers?, ctx)?)
            }
            // Only Magma has this, and its names are those of GroupNames.
            ("Group", [Value::Text(name)]) => {
                self.quoted(name, Dialect { system: System::Typed, names: DihedralNames::Degree })?
            }
            ("Eval" | "EvalString" | "Evalstr" | "Gap" | "Libgap" | "New", [Value::Text(code)])
                if self.system() == System::Gap =>
            {
                self.quoted(code, Dialect::of(System::Gap))?
            }
            ("Gap" | "Libgap", [value]) => value.clone(),
            ("Group" | "GroupByGenerators" | "GroupWithGenerators", _) => self.generated(arguments)?.into(),
            ("PermutationGroup" | "MatrixGroup", [Value::Generators(_)]) => self.generated(arguments)?.into(),
            ("PermutationGroup", [degree @ Value::Integer(_), generators @ ..]) if self.system() == System::Oscar => {
                let symmetric = self.call_by_name("SymmetricGroup", std::slice::from_ref(degree))?;
                let is_list = matches!(generators, [Value::List(_)]);
                self.subgroup(&symmetric, if is_list { spread(generators) } else { generators })?.into()
            }
            ("PermutationGroup", [one @ Value::Tuple(_)]) if one.list_depth() == 1 && one.points().is_ok() => {
                self.permutation_group(arguments)?.into()
            }
            ("PermutationGroup", _) => self.permutation_group(spread(arguments))?.into(),
            ("MatrixGroup", _) => {
                let is_list = matches!(arguments, [list] if list.list_depth() > 2);
                let generators = if is_list { spread(arguments) } else { arguments };
                self.matrix_group(generators, &Ring::Integers, None, self.plain_style(generators))?.into()
            }
            ("GroupByMultiplicationTable", [rows]) => {
                let rows: Vec<Vec<u32>> = rows.list()?.iter().map(Value::points).collect::<Parsed<_>>()?;
                Held::apart(nested::read(&format!("{rows:?}"), 0, self.session).map_err(Fault::unplaced)?).into()
            }
            ("DirectProduct" | "DirectSum" | "DirectProductPermgroups" | "CartesianProduct", _) => {
                let system = if self.system() == System::Typed { System::Gap } else { self.system() };
                let product = self.direct_product(spread(arguments), system)?;
                if name == "DirectProduct" { self.with_maps(product, &[System::Sage]) } else { product }
            }
            ("WreathProduct", [base, top]) => self.wreath_product(base, top)?,
            ("SmallGroup", _) => {
                let [order, number] = spread(arguments) else { refuse!("SmallGroup takes an order and a number") };
                self.session.note("The group is the library's, but its generators differ from GAP's.".into());
                Held::apart(catalogue::small_group(order.unsigned()?, number.unsigned()?, ctx)?).into()
            }
            ("TransitiveGroup", [degree, number]) => {
                Held::acting(catalogue::transitive_group(degree.unsigned()?, number.unsigned()?, ctx)?).into()
            }
            _ => return Ok(None),
        }))
    }
}

/// GAP's `IsPermGroup`, Magma's `GrpPC` or Oscar's `PermGroup`, which choose a representation.
fn is_filter(name: &str) -> bool {
    name.starts_with("Is")
        || name.starts_with("Grp")
        || ["PermGroup", "PcGroup", "FPGroup", "MatrixGroup"].contains(&name)
}
