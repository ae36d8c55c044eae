//! Groups that are the images of others.

use std::rc::Rc;

use super::scope::{Scope, unread};
use super::value::{Held, Map, Options, Value};
use crate::format::error::Parsed;
use crate::format::presentation;
use crate::group::p_quotient::PQuotientOptions;
use crate::iso;

impl Scope<'_> {
    /// Maps onto groups, their images, and the same group in another form; `None` for any other call.
    pub(super) fn map_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let onto = |source: &Value, image, is_isomorphism| {
            Value::Map(Rc::new(Map { source: source.clone(), image, is_isomorphism }))
        };
        Ok(Some(match (name, arguments) {
            (
                "IsomorphismPermGroup"
                | "IsomorphismPcGroup"
                | "IsomorphismSpecialPcGroup"
                | "IsomorphismFpGroup"
                | "IsomorphismSimplifiedFpGroup"
                | "SmallerDegreePermutationRepresentation"
                | "RegularActionHomomorphism",
                [group],
            ) if group.is_group() => onto(group, self.in_another_form(group)?, true),
            (
                "AsPermutationGroup"
                | "AsFinitelyPresentedGroup"
                | "AsMatrixGroup"
                | "PermutationGroup"
                | "PermGroup"
                | "PCGroup"
                | "PcGroup"
                | "FPGroup"
                | "FpGroup"
                | "Simplified"
                | "SimplifiedFpGroup"
                | "Gap",
                [group],
            ) if group.is_group() => self.in_another_form(group)?,
            ("NaturalHomomorphismByNormalSubgroup", [group, normal]) if group.is_group() && normal.is_group() => {
                onto(group, self.quotient(group, normal)?, false)
            }
            ("EpimorphismPGroup", [group, prime, class]) => {
                onto(group, self.p_quotient(group, prime, Some(class), None)?, false)
            }
            ("AutomorphismGroup" | "Aut", [group]) if group.is_group() => {
                // The generators are part of the group as it was read, so the user's seed has no say in them.
                let ctx = &self.ctx().quiet().with_seed(0);
                Held::apart(iso::automorphisms(&self.group(group)?, ctx)?.as_group(ctx)?.0).into()
            }
            ("Image" | "ImagesSource" | "Range" | "Codomain", [Value::Map(map)]) => map.image.clone(),
            ("Image", [Value::Map(map), source]) if source.is(&map.source) => map.image.clone(),
            ("Image", [Value::Map(map), subgroup]) if map.is_isomorphism && subgroup.is_group() => {
                self.in_another_form(subgroup)?
            }
            _ => return Ok(None),
        }))
    }

    /// `Pq(G : Prime := p, ClassBound := c)` and Magma's `pQuotient(G, p, c)`; `None` for any other call.
    pub(super) fn p_quotient_call(
        &mut self,
        name: &str,
        arguments: &[Value],
        options: &Options,
    ) -> Parsed<Option<Value>> {
        let option = |key: &str| options.iter().find(|(own, _)| *own == key).map(|(_, value)| value);
        let (group, prime, class, known) = match (name, arguments, option("Prime")) {
            ("Pq", [group], Some(prime)) => {
                (group, prime, option("ClassBound"), &["Prime", "ClassBound", "Exponent"][..])
            }
            // To Magma, class 0 means no bound.
            ("pQuotient", [group, prime, class], _) => {
                (group, prime, (class.unsigned()? > 0).then_some(class), &["Exponent", "Print"][..])
            }
            _ => return Ok(None),
        };
        if let Some((unknown, _)) = options.iter().find(|(name, _)| !known.contains(name)) {
            return Err(unread(&format!("the option `{unknown}`")));
        }
        self.p_quotient(group, prime, class, option("Exponent")).map(Some)
    }

    fn p_quotient(
        &self,
        group: &Value,
        prime: &Value,
        class: Option<&Value>,
        exponent: Option<&Value>,
    ) -> Parsed<Value> {
        let Value::Presented(group) = group else {
            return Err(group.is_not("a group that is given by a presentation"));
        };
        let mut options = PQuotientOptions::new(prime.unsigned()?);
        options.class =
            class.map(|class| class.at_most("the class", u32::MAX as usize)).transpose()?.map(|class| class as u32);
        options.exponent = exponent.map(Value::unsigned).transpose()?.filter(|&exponent| exponent > 0);
        Ok(Held::apart(presentation::p_quotient(&group.letters, &group.relators, &options, self.ctx())?).into())
    }

    fn in_another_form(&mut self, group: &Value) -> Parsed<Value> {
        Ok(Held::apart(self.group(group)?).into())
    }
}
