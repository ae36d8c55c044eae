//! Groups and their elements as GAP and Magma read them.

use crate::format::pc;
use crate::group::Word;
use crate::group::convert;
use crate::group::pc::PcRelation;
use crate::group::{Element, Group, PcGroup, Perm, Representation};
use crate::run::{Context, Run};

/// Stands for the group's variable in an element's text.
const VARIABLE: &str = "$";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum System {
    Gap,
    Magma,
}

/// A polycyclic group as it is, and any other as permutations of points counted from 1.
pub(in crate::format) struct Written {
    pub group: String,
    elements: Vec<String>,
}

impl Written {
    pub(in crate::format) fn new(group: &Group, elements: &[Element], system: System, ctx: &Context) -> Run<Self> {
        match group.representation() {
            Representation::Polycyclic(presentation) if presentation.length() > 0 => {
                Self::polycyclic(presentation, elements, system, ctx)
            }
            _ => {
                let all = convert::as_permutations(group, &[group.generators(), elements].concat(), ctx)?;
                let (generators, elements) = all.split_at(group.generators().len());
                Ok(Self::permutations(generators, elements, system))
            }
        }
    }

    /// The elements, once the group has been assigned to `variable`.
    pub(in crate::format) fn elements(&self, variable: &str) -> Vec<String> {
        self.elements.iter().map(|element| element.replace(VARIABLE, variable)).collect()
    }

    fn permutations(generators: &[Perm], elements: &[Perm], system: System) -> Self {
        let cycles = |perm: &Perm| perm.spell(1);
        if system == System::Gap {
            let generators: Vec<String> = generators.iter().map(cycles).collect();
            let group = format!("Group({})", if generators.is_empty() { "()".into() } else { generators.join(",") });
            return Self { group, elements: elements.iter().map(cycles).collect() };
        }
        // Magma has no empty cycle.
        let moving: Vec<String> = generators.iter().filter(|perm| !perm.is_identity()).map(cycles).collect();
        let element = |perm: &Perm| {
            if perm.is_identity() { format!("Id({VARIABLE})") } else { format!("{VARIABLE}!{}", cycles(perm)) }
        };
        let group =
            format!("PermutationGroup< {} | {} >", generators.first().map_or(1, Perm::degree), moving.join(", "));
        Self { group, elements: elements.iter().map(element).collect() }
    }

    fn polycyclic(presentation: &PcGroup, elements: &[Element], system: System, ctx: &Context) -> Run<Self> {
        let (group, identity) = match system {
            System::Gap => {
                (format!("PcGroupCode({},{})", pc::code::encode(presentation, ctx)?, presentation.order()), "One")
            }
            System::Magma => (magma_presentation(presentation), "Id"),
        };
        let names = pc::numbered_names(&format!("{VARIABLE}."), presentation.length());
        let element = |element: &Element| match pc::word_of(element.exponents()) {
            word if word.is_empty() => format!("{identity}({VARIABLE})"),
            word => spell(word, &names),
        };
        Ok(Self { group, elements: elements.iter().map(element).collect() })
    }
}

fn spell(word: Vec<(usize, i64)>, names: &[String]) -> String {
    Word::from_iter(word).spell(names)
}

fn magma_presentation(group: &PcGroup) -> String {
    let names = pc::numbered_names("f", group.length());
    let power = |(i, p): (usize, &u64)| match pc::word_of(&group.power(i)) {
        word if word.is_empty() => format!("{}^{p}", names[i]),
        word => format!("{}^{p} = {}", names[i], spell(word, &names)),
    };
    let conjugate = |relation| match relation {
        PcRelation::Conjugate { j, i, word } => Some(format!("{}^{} = {}", names[j], names[i], spell(word, &names))),
        _ => None,
    };
    let powers = group.relative_orders().iter().enumerate().map(power);
    let relations: Vec<String> = powers.chain(pc::relations_of(group, 0).into_iter().filter_map(conjugate)).collect();
    format!("PolycyclicGroup< {} |\n    {} >", names.join(", "), relations.join(",\n    "))
}
