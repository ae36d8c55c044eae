//! JSON: tables with `elements` and `table`, and our own versioned form of all three kinds of group.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::error::{Fault, Parsed, refuse};
use super::options::InputFormat;
use super::pc;
use super::script::Scope;
use super::script::spelling::{self, Entries, Style};
use super::session::Session;
use super::stated;
use super::syntax::dialect::{Dialect, System};
use super::table::nested;
use super::text::{excerpt, offset_in};
use crate::group::Group;
use crate::group::pc::PcRelation;
use crate::math::Ring;

pub(super) const FORMAT: &str = "groupiso-group";
pub(super) const VERSION: u64 = 1;

const TABLE_KEYS: [&str; 6] =
    ["table", "cayley_table", "multiplication_table", "mult_table", "multtable", "cayleytable"];
const GENERATOR_KEYS: [&str; 2] = ["generators", "gens"];
const RELATION_KEYS: [&str; 4] = ["relations", "relators", "rels", "presentation"];
const RING_KEYS: [&str; 9] = ["field", "ring", "modulus", "mod", "characteristic", "char", "prime", "p", "q"];
const ORDER_KEYS: [&str; 2] = ["order", "group_order"];
const ELEMENT_KEYS: [&str; 3] = ["elements", "labels", "names"];

/// Past this size an object is not parsed just to find its name.
const NAMED_BYTES: usize = 1 << 20;

/// f_of conjugated by f_by, both counted from 1.
#[derive(Deserialize, Serialize)]
pub(super) struct Conjugate {
    pub of: usize,
    pub by: usize,
    pub exponents: Vec<u64>,
}

/// An object's fields, unparsed and with their keys in small letters.
pub(super) struct Object<'a> {
    text: &'a str,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    pub(super) fn parse(text: &'a str) -> Parsed<Self> {
        let Fields(list) = serde_json::from_str(text).map_err(|error| syntax_fault(text, text, &error))?;
        let mut fields = BTreeMap::new();
        for (key, value) in list {
            if fields.insert(key.trim().to_lowercase(), value).is_some() {
                return Err(
                    Fault::new(format!("the key {} appears twice", excerpt(&key))).at(offset_in(text, value.get()))
                );
            }
        }
        Ok(Self { text, fields })
    }

    fn raw(&self, keys: &[&str]) -> Option<&'a str> {
        keys.iter().filter_map(|key| self.fields.get(*key)).map(|value| value.get()).find(|&value| value != "null")
    }

    /// As [`Self::raw`], for keys that mean the same and so must not disagree.
    fn only(&self, keys: &[&str]) -> Parsed<Option<&'a str>> {
        let mut given = keys.iter().filter_map(|key| Some((key, self.raw(&[key])?)));
        let first = given.next();
        match first.zip(given.find(|(_, value)| first.is_some_and(|(_, own)| own != *value))) {
            Some(((key, _), (other, value))) => {
                Err(Fault::new(format!("`{key}` and `{other}` are both given, and differ; keep one"))
                    .at(offset_in(self.text, value)))
            }
            None => Ok(first.map(|(_, value)| value)),
        }
    }

    fn optional<T: DeserializeOwned>(&self, key: &str) -> Parsed<Option<T>> {
        let parse = |raw| serde_json::from_str(raw).map_err(|error| syntax_fault(self.text, raw, &error));
        self.raw(&[key]).map(parse).transpose()
    }

    pub(super) fn required<T: DeserializeOwned>(&self, key: &str) -> Parsed<T> {
        self.optional(key)?.ok_or_else(|| Fault::new(format!("the JSON object has no `{key}`")))
    }

    /// Whether the object is in our format `expected`. Another of our formats, or a later version, is refused.
    pub(super) fn is_ours(&self, expected: &str, version: u64) -> Parsed<bool> {
        match self.optional::<String>("format").ok().flatten().filter(|format| format.starts_with("groupiso")) {
            None => Ok(false),
            Some(format) if format != expected => refuse!("this is a {} file, not a {expected} file", excerpt(&format)),
            Some(_) => match self.required::<u64>("version")? {
                found if found == version => Ok(true),
                found => refuse!("this is version {found} of the format, and this groupiso reads version {version}"),
            },
        }
    }
}

/// Keeps repeated keys, which a map would drop in silence.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> serde::de::Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: serde::de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}

/// For an error in `part`, a slice of `text`.
fn syntax_fault(text: &str, part: &str, error: &serde_json::Error) -> Fault {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let line_start: usize = part.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = offset_in(text, part) + line_start + error.column().saturating_sub(1);
    Fault::new(format!("this is not valid JSON for a group: {cause}"))
        .at((0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0))
}

pub(super) fn is_object(text: &str) -> bool {
    let object = text.strip_prefix('[').unwrap_or(text).trim_start().strip_prefix('{');
    let key = object.and_then(|inside| inside.trim_start().strip_prefix(['"', '\'']));
    key.is_some_and(|key| key.split_once(['"', '\'']).is_none_or(|(_, after)| after.trim_start().starts_with(':')))
}

/// The text of each group: the items of an array, or objects that each start a line.
pub(super) fn objects(text: &str) -> Vec<&str> {
    let text = text.trim_end().trim_end_matches('`');
    if text.starts_with('[') {
        let items = serde_json::from_str::<Vec<&RawValue>>(text);
        return items.map_or_else(|_| vec![text], |items| items.into_iter().map(RawValue::get).collect());
    }
    let listed = || serde_json::from_str::<Vec<&RawValue>>(Object::parse(text).ok()?.raw(&["groups"])?).ok();
    if let Some(items) = text.contains("\"groups\"").then(listed).flatten().filter(|items| !items.is_empty()) {
        return items.into_iter().map(RawValue::get).collect();
    }
    let is_inner = |at: usize| text[..at].trim_end().ends_with(['[', ',', ':']);
    let ends = text.match_indices("\n{").map(|(at, _)| at + 1).filter(|&at| !is_inner(at)).chain([text.len()]);
    ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end])).collect()
}

pub(super) fn name(text: &str) -> Option<String> {
    (text.len() <= NAMED_BYTES).then(|| Object::parse(text).ok()?.optional("name").ok()?)?
}

pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    if text.starts_with('[')
        && let Err(error) = serde_json::from_str::<serde::de::IgnoredAny>(text)
    {
        return Err(syntax_fault(text, text, &error));
    }
    let object = Object::parse(text)?;
    let kind = object.is_ours(FORMAT, VERSION)?.then(|| object.required::<String>("kind")).transpose()?;
    let group = match kind.as_deref() {
        None if object.raw(&TABLE_KEYS).is_some() => table(&object, session),
        None if object.raw(&RELATION_KEYS).is_some() => {
            refuse!("relations are not read from JSON; write the presentation as < a, b | a^2, b^3, (a*b)^2 >")
        }
        None if object.raw(&GENERATOR_KEYS).is_some() => generated(&object, session),
        None | Some("table") => table(&object, session),
        Some("permutation") => permutations(&object, session),
        Some("polycyclic") => polycyclic(&object, session),
        Some(kind) => refuse!("the kind {} is not table, permutation or polycyclic", excerpt(kind)),
    }?;
    for raw in ORDER_KEYS.iter().filter_map(|key| object.raw(&[key])) {
        let check = |order| stated::check_order(&group, &order).map_err(|fault| fault.at(offset_in(text, raw)));
        stated::whole_number(raw.trim_matches('"')).map_or(Ok(()), check)?;
    }
    Ok(group)
}

fn table(object: &Object, session: &Session) -> Parsed<Group> {
    let Some(rows) = object.only(&TABLE_KEYS)? else { refuse!("the JSON object has no `table`") };
    let start = offset_in(object.text, rows);
    if !rows.starts_with('[') {
        return Err(Fault::new("`table` must be a list of rows").at(start));
    }
    let list =
        |raw| serde_json::from_str::<Vec<&RawValue>>(raw).map_err(|error| syntax_fault(object.text, raw, &error));
    let elements = object.raw(&ELEMENT_KEYS).map(list).transpose()?;
    let elements: Option<Vec<&str>> = elements.map(|elements| elements.into_iter().map(RawValue::get).collect());
    nested::read_with_elements(object.text, start, elements.as_deref(), session)
}

/// Strings of cycles, lists of cycles, or lists of images.
fn permutations(object: &Object, session: &Session) -> Parsed<Group> {
    let Some(generators) = object.only(&GENERATOR_KEYS)? else { refuse!("the JSON object has no `generators`") };
    Scope::new(session, Dialect::of(System::Gap))
        .read_permutations(generators)
        .map_err(|fault| fault.unplaced().at(offset_in(object.text, generators)))
}

/// Permutations, or matrices if the object names their ring.
fn generated(object: &Object, session: &Session) -> Parsed<Group> {
    let Some(generators) = object.only(&GENERATOR_KEYS)? else { refuse!("the JSON object has no `generators`") };
    let placed = |fault: Fault| fault.unplaced().at(offset_in(object.text, generators));
    let lists = serde_json::from_str::<Vec<Vec<Vec<i64>>>>(generators).unwrap_or_default();
    let size = lists.first().map_or(0, Vec::len);
    let are_square =
        size > 0 && lists.iter().all(|rows| rows.len() == size && rows.iter().all(|row| row.len() == size));
    let ring =
        object.only(&RING_KEYS)?.filter(|_| !generators.contains('"') && session.options.format != InputFormat::Cycles);
    match ring {
        Some(ring) if are_square => {
            let is_modulus = object.raw(&["modulus", "mod"]).is_some();
            let ring = match ring
                .trim_matches('"')
                .trim_start_matches("GF(")
                .trim_start_matches(['F', '_'])
                .trim_end_matches(')')
            {
                "Z" | "ZZ" | "Q" | "QQ" => Some(0),
                size => size.parse::<u64>().ok().filter(|&size| size == 0 || is_modulus || crate::math::is_prime(size)),
            };
            // A degree that is not the size of the matrices would be that of a larger field.
            let is_extended = ["degree", "exponent", "k"]
                .iter()
                .filter_map(|key| object.raw(&[key]))
                .any(|n| n != "1" && n != size.to_string());
            let Some(ring) = ring.filter(|_| !is_extended) else {
                return Err(placed(Fault::new(
                    "matrices are read from JSON only over a prime field, a `modulus` or the integers",
                )));
            };
            let ring = if is_modulus || ring == 0 { Ring::residues(ring)? } else { Ring::field(ring)? };
            let reduced =
                |rows: &Vec<Vec<i64>>| rows.iter().map(|row| row.iter().map(|&x| ring.integer(x)).collect()).collect();
            let style = Style { is_flat: false, entries: Entries::Plain(None) };
            Ok(spelling::matrix_group(&ring, &lists.iter().map(reduced).collect::<Vec<_>>(), style, session.ctx)
                .map_err(placed)?
                .0)
        }
        Some(_) => Err(placed(Fault::new(
            "a ring is named, but the generators are not square matrices by rows; `--format cycles` reads them as permutations",
        ))),
        None if are_square && session.options.format != InputFormat::Cycles => Err(placed(Fault::new(
            "these may be matrices, which need a `field` or a `modulus` (0 for the integers), or lists of cycles (`--format cycles`)",
        ))),
        None => permutations(object, session),
    }
}

fn polycyclic(object: &Object, session: &Session) -> Parsed<Group> {
    let orders: Vec<u64> = object.required("relative_orders")?;
    let names = object.optional("generators")?.unwrap_or_else(|| pc::numbered_names("f", orders.len()));
    let (powers, conjugates): (Vec<Vec<u64>>, Vec<Conjugate>) =
        (object.required("powers")?, object.required("conjugates")?);
    let fits =
        |exponents: &Vec<u64>| exponents.len() == orders.len() && exponents.iter().zip(&orders).all(|(e, p)| e < p);
    if names.len() != orders.len()
        || powers.len() != orders.len()
        || orders.iter().any(|&p| p < 2 || p > i64::MAX as u64)
    {
        refuse!("`generators`, `relative_orders` and `powers` must be equally long, and the relative orders primes");
    }
    if !powers.iter().chain(conjugates.iter().map(|conjugate| &conjugate.exponents)).all(fits) {
        refuse!("a list of exponents needs one for each generator, below its relative order");
    }
    let places: std::collections::BTreeSet<_> =
        conjugates.iter().map(|conjugate| (conjugate.by, conjugate.of)).collect();
    if places.len() < conjugates.len() || !places.iter().all(|&(by, of)| 0 < by && by < of && of <= orders.len()) {
        refuse!("each conjugate is `of` a generator `by` an earlier one, counted from 1, and is given once");
    }
    let powers = powers.iter().enumerate().map(|(i, power)| PcRelation::Power { i, word: pc::word_of(power) });
    let conjugates =
        conjugates.iter().map(|c| PcRelation::Conjugate { j: c.of - 1, i: c.by - 1, word: pc::word_of(&c.exponents) });
    pc::lettered(&names, orders, &powers.chain(conjugates).collect::<Vec<_>>(), session.ctx)
}
