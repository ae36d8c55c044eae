//! What sort of value an expression has, told without working it out.

use std::sync::Arc;

use crate::format::syntax::tree::{Call, Change, Expr, Node, Operator, Prefix};
use crate::format::syntax::vocabulary::{self, Gives};
use crate::group::construct::sporadic;

/// The names of a presentation's generators, if they are written out.
pub(super) type Letters = Option<Arc<[String]>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Group(Letters),
    Free(Letters),
    /// A permutation or a word.
    Element,
    /// A number, a string or a ring.
    Plain,
    Map,
    /// A list or a matrix that holds no group.
    List,
    /// A list that may hold groups.
    Groups,
    /// With the fields that may hold groups.
    Record(Arc<[(String, Kind)]>),
    /// What a question gives.
    Answer,
    /// Another name for a function of the vocabulary.
    Alias(String),
    /// A function that the file defines.
    Function {
        may_give_group: bool,
    },
    Unknown,
}

impl Kind {
    pub(super) fn is_group(&self) -> bool {
        matches!(self, Self::Group(_))
    }

    /// Whether a value of this kind can be changed in place. No system changes a group so.
    pub(super) fn is_mutable(&self) -> bool {
        matches!(self, Self::List | Self::Groups | Self::Record(_) | Self::Answer | Self::Unknown)
    }

    pub(super) fn holds_groups(&self) -> bool {
        matches!(self, Self::Group(_) | Self::Groups) || matches!(self, Self::Record(fields) if !fields.is_empty())
    }

    pub(super) fn letters(&self) -> Letters {
        if let Self::Group(letters) | Self::Free(letters) = self { letters.clone() } else { None }
    }

    pub(super) fn item(&self) -> Self {
        match self {
            Self::Groups => Self::Group(None),
            Self::Answer => Self::Answer,
            Self::List => Self::List,
            _ => Self::Unknown,
        }
    }
}

/// `lookup` gives the kinds of the variables.
pub(super) fn kind(expr: &Expr, lookup: &dyn Fn(&str) -> Option<Kind>) -> Kind {
    let of = |part: &Expr| kind(part, lookup);
    let list = |holds_groups: bool| if holds_groups { Kind::Groups } else { Kind::List };
    match &expr.node {
        Node::Number(_) | Node::Superscript(_) | Node::Text(_) | Node::Prefix(Prefix::Count, _) => Kind::Plain,
        Node::Name(name) => lookup(name).unwrap_or_else(|| match *name {
            _ if sporadic::is_name(name) => Kind::Group(None),
            "Integers" | "Rationals" | "ZZ" | "QQ" | "true" | "false" | "True" | "False" | "None" | "fail" => {
                Kind::Plain
            }
            _ if vocabulary::gives(name).is_some() && name.len() > 1 => Kind::Alias(name.to_string()),
            _ => Kind::Unknown,
        }),
        Node::Cycles(..) => Kind::Element,
        Node::Tuple(items) => match items.iter().map(of).collect::<Vec<_>>() {
            kinds if kinds.iter().all(|kind| matches!(kind, Kind::Plain | Kind::Element)) => Kind::Element,
            kinds => list(kinds.iter().any(Kind::holds_groups)),
        },
        Node::List(items) | Node::Braces(items) => list(items.iter().any(|item| of(item).holds_groups())),
        Node::Numbers(_) | Node::Range(_) | Node::Equation(_) => Kind::List,
        Node::Record(fields) => {
            let kinds = fields.iter().map(|(name, value)| (name.to_string(), of(value)));
            Kind::Record(kinds.filter(|(_, kind)| kind.holds_groups()).collect())
        }
        Node::Spread(inner) | Node::Prefix(_, inner) => of(inner),
        Node::Each { variable, body, source } => {
            let item = of(source).item();
            list(kind(body, &|name| if name == *variable { Some(item.clone()) } else { lookup(name) }).holds_groups())
        }
        Node::Call(call) => of_call(call.name, &call.arguments, lookup),
        Node::Apply(function, arguments) => match of(function) {
            group @ Kind::Group(_) if arguments.is_empty() => group,
            Kind::Group(_) | Kind::Free(_) | Kind::Element => Kind::Element,
            Kind::Plain => list(false),
            Kind::Alias(name) => of_call(&name, arguments, lookup),
            Kind::Function { may_give_group: false } => Kind::Unknown,
            Kind::Function { may_give_group: true } => Kind::Group(None),
            _ => of_call("", arguments, lookup),
        },
        Node::Field(owner, name) => match of(owner) {
            Kind::Record(fields) => {
                fields.iter().find(|(own, _)| own == name).map_or(Kind::Unknown, |(_, kind)| kind.clone())
            }
            Kind::Plain | Kind::Group(_) if matches!(owner.node, Node::Number(_) | Node::Symbol(..)) => {
                Kind::Group(None)
            }
            Kind::Group(_) if *name == "generators" => Kind::List,
            Kind::Group(letters) | Kind::Free(letters)
                if letters.as_ref().is_some_and(|all| all.iter().any(|own| own == name)) =>
            {
                Kind::Element
            }
            _ if vocabulary::suggests_group(name) && vocabulary::gives(name) != Some(Gives::Answer) => {
                Kind::Group(None)
            }
            Kind::Group(_) => Kind::Answer,
            _ => Kind::Unknown,
        },
        Node::Generator(owner, _) => {
            if of(owner) == Kind::Plain {
                Kind::Plain
            } else {
                Kind::Element
            }
        }
        Node::Index(owner, indices) => match (of(owner), &indices[..]) {
            // Sage and Oscar give a group with its maps, and Oscar numbers generators so.
            (group @ Kind::Group(_), _) if owner.name().is_none() => group,
            (Kind::Group(_) | Kind::Free(_), _) => Kind::Element,
            (Kind::Record(fields), [Expr { node: Node::Text(key), .. }]) => {
                fields.iter().find(|(own, _)| own == key).map_or(Kind::Unknown, |(_, kind)| kind.clone())
            }
            (Kind::List, _) if matches!(&owner.node, Node::Call(call) if vocabulary::spelled_as_in_gap(call.name).starts_with("Gen")) => {
                Kind::Element
            }
            (kind, _) => kind.item(),
        },
        Node::Chain(first, rest) => {
            rest.iter().fold(of(first), |left, (operator, right)| combined(*operator, left, of(right)))
        }
        Node::Power { base, exponent, .. } => match (of(base), of(exponent)) {
            (Kind::Group(_), _) => Kind::Group(None),
            (Kind::Plain, Kind::Element) => Kind::Plain,
            (base, _) => base,
        },
        Node::Symbol(symbol, _) if symbol.family == "𝔽" => Kind::Plain,
        Node::Presentation { letters, .. } => Kind::Group(Some(letters[..].into())),
        Node::Symbol(..)
        | Node::Extraspecial { .. }
        | Node::Transitive { .. }
        | Node::Angle { .. }
        | Node::TypedQuotient(..)
        | Node::Collector(_) => Kind::Group(None),
        Node::Changed { old, change, new } => match (of(old), of(new), change) {
            (Kind::Record(fields), new, Change::Field(name)) if new.holds_groups() => Kind::Record(
                std::iter::once((name.to_string(), new))
                    .chain(fields.iter().filter(|(own, _)| own != name).cloned())
                    .collect(),
            ),
            (Kind::List | Kind::Record(_), new, _) if new.holds_groups() => Kind::Groups,
            (old, ..) => old,
        },
    }
}

fn combined(operator: Operator, left: Kind, right: Kind) -> Kind {
    match (operator, left, right) {
        (Operator::Direct | Operator::Wreath | Operator::Semidirect, ..) => Kind::Group(None),
        (Operator::Coerce, Kind::Group(_) | Kind::Free(_), _) => Kind::Element,
        (Operator::Divide, Kind::Group(letters) | Kind::Free(letters), _) => Kind::Group(letters),
        (_, Kind::Group(_), Kind::Group(_)) | (Operator::Divide, Kind::Unknown, Kind::List) => Kind::Group(None),
        // A coset.
        (_, Kind::Group(_), _) | (_, _, Kind::Group(_)) => Kind::Answer,
        (_, Kind::Groups, _) | (_, _, Kind::Groups) => Kind::Groups,
        (_, Kind::List, _) | (_, _, Kind::List) => Kind::List,
        (_, Kind::Plain, right) => right,
        (_, left, _) => left,
    }
}

fn of_call(name: &str, arguments: &[Expr], lookup: &dyn Fn(&str) -> Option<Kind>) -> Kind {
    let gives = vocabulary::gives(name);
    let needs_arguments = !matches!(
        gives,
        Some(Gives::Section | Gives::Element | Gives::Number | Gives::Map | Gives::Answer | Gives::Free)
    );
    let kinds: Vec<Kind> =
        arguments.iter().filter(|_| needs_arguments).map(|argument| kind(argument, lookup)).collect();
    match gives {
        Some(Gives::Group) if is_quotient(name) => Kind::Group(kinds.first().and_then(Kind::letters)),
        Some(Gives::Group | Gives::Section) => Kind::Group(None),
        Some(Gives::Free) => Kind::Free(written_letters(arguments)),
        Some(Gives::Element) => Kind::Element,
        Some(Gives::Number) => Kind::Plain,
        Some(Gives::List) if kinds.contains(&Kind::Groups) => Kind::Groups,
        Some(Gives::List) => Kind::List,
        Some(Gives::Map) => Kind::Map,
        Some(Gives::Image) => match kinds.last() {
            Some(Kind::Plain) if name == "range" => Kind::List,
            Some(Kind::Element | Kind::List | Kind::Plain | Kind::Answer) if kinds.len() > 1 => Kind::Answer,
            _ => Kind::Group(None),
        },
        Some(Gives::Item) if kinds.contains(&Kind::Groups) => Kind::Group(None),
        Some(Gives::Groups) => Kind::Groups,
        Some(Gives::Answer)
            if matches!(name, "Filtered" | "Set" | "sorted" | "AsList")
                && arguments.first().is_some_and(|list| kind(list, lookup) == Kind::Groups) =>
        {
            Kind::Groups
        }
        Some(Gives::Item | Gives::Answer) => Kind::Answer,
        Some(Gives::Quoted) => match arguments {
            [Expr { node: Node::Text(code), .. }] => {
                let gives_group = |mention: crate::format::syntax::words::Mention| {
                    vocabulary::gives(mention.name)
                        .is_none_or(|gives| matches!(gives, Gives::Group | Gives::Section | Gives::Image))
                };
                if crate::format::syntax::words::mentions(code).next().is_some_and(gives_group) {
                    Kind::Group(None)
                } else {
                    Kind::Unknown
                }
            }
            _ => kinds.into_iter().next().unwrap_or(Kind::Unknown),
        },
        // What an unknown function makes of a group may well be another.
        None if vocabulary::suggests_group(name)
            || kinds.iter().any(|kind| kind.holds_groups() || matches!(kind, Kind::Map | Kind::Free(_))) =>
        {
            Kind::Group(None)
        }
        None => Kind::Unknown,
    }
}

fn is_quotient(name: &str) -> bool {
    matches!(name, "quotient" | "quo" | "FpGroup" | "FactorGroupFpGroupByRels")
}

/// The names in `FreeGroup("a", "b")`, `free_group("a, b")` or `FreeGroup(2)`.
fn written_letters(arguments: &[Expr]) -> Letters {
    /// Larger ranks are refused when they are read.
    const RANKS: std::ops::RangeInclusive<usize> = 0..=crate::format::limits::LETTERS;
    let names = |argument: &Expr| match argument.node {
        Node::Text(names) => {
            Some(names.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from).collect::<Vec<_>>())
        }
        _ => None,
    };
    match arguments {
        [Expr { node: Node::List(items), .. }] => written_letters(items),
        [Expr { node: Node::Number(rank), .. }] => {
            Some(crate::format::pc::numbered_names("f", rank.parse().ok().filter(|rank| RANKS.contains(rank))?).into())
        }
        _ => Some(arguments.iter().map(names).collect::<Option<Vec<_>>>()?.concat().into()),
    }
}

/// Whether the call only finds a group in, or makes one from, a group that has a name; that name if so.
pub(super) fn subject<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    let Node::Call(Call { name, arguments, is_method, .. }) = &expr.node else { return expr.name() };
    let is_conversion = arguments.len() == 1 && (*is_method || matches!(*name, "PCGroup" | "gap" | "libgap"));
    let asks = matches!(
        vocabulary::gives(name),
        None | Some(Gives::Section | Gives::Image | Gives::Map | Gives::Item | Gives::Groups)
    );
    (asks || is_conversion).then(|| subject(arguments.first()?))?
}
