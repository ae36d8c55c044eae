//! Group Explorer's `.group` files, in their XML form.

use roxmltree::{Document, Node, ParsingOptions};

use super::grid::{Grid, plain_label};
use super::products;
use crate::format::error::{Fault, Parsed, line_of, refuse};
use crate::format::limits;
use crate::format::session::Session;
use crate::group::Group;

pub(in crate::format) fn is_xml(text: &str) -> bool {
    ["<?xml", "<!DOCTYPE", "<!doctype", "<!--", "<group>", "<group ", "<html"]
        .iter()
        .any(|start| text.starts_with(start))
}

/// The group's first name, found without parsing the file.
pub(in crate::format) fn name(text: &str) -> Option<&str> {
    Some(text.split_once("<name text=\"")?.1.split_once('"')?.0).filter(|name| !name.contains('&'))
}

pub(in crate::format) fn read(text: &str, session: &Session) -> Parsed<Group> {
    check_markup(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        Fault::new(format!("this is not well-formed XML: {error}")).on_line(error.pos().row as usize - 1)
    })?;
    let Some(table) = children(document.root_element(), "multtable").next() else {
        refuse!("this XML has no <multtable>, so it is not a Group Explorer file");
    };
    let mut grid = Grid::new(plain_label);
    let (mut line, mut counted) = (0, 0);
    for row in children(table, "row") {
        session.ctx.checkpoint()?;
        let start = std::mem::replace(&mut counted, row.range().start);
        line += line_of(&text[start..], counted - start);
        grid.push_row(row.text().unwrap_or_default().split_whitespace(), line)?;
    }
    let order = grid.rows().len();
    let names = children(document.root_element(), "representation").map(element_names).find(|names| {
        names.len() == order
            && names.iter().filter(|name| !name.is_empty()).collect::<rustc_hash::FxHashSet<_>>().len() == order
    });
    products::from_numbered(&grid, names, session)
}

/// The XML parser recurses and expands entities, so both are bounded before it starts.
fn check_markup(text: &str) -> Parsed<()> {
    if let Some(at) = text.find("<!ENTITY") {
        return Err(Fault::new("XML entity declarations are not read").at(at));
    }
    let mut depth = 0usize;
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].into_iter().find(|(open, _)| tag.starts_with(open));
        let mut quote = None;
        let ends_tag = |c: char| {
            if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                quote = quote.xor(Some(c));
            }
            c == '>' && quote.is_none()
        };
        let end = skipped.map_or_else(|| tag.find(ends_tag), |(_, close)| tag.find(close)).unwrap_or(tag.len());
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !tag[..end].ends_with('/') {
            depth += 1;
            limits::check("the depth of nesting", depth, limits::NESTING)?;
        }
        rest = &tag[end..];
    }
    Ok(())
}

fn children<'a, 'text>(node: Node<'a, 'text>, name: &'static str) -> impl Iterator<Item = Node<'a, 'text>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn element_names(representation: Node) -> Vec<String> {
    let inner_text =
        |node: Node| node.descendants().filter(Node::is_text).filter_map(|text| text.text()).collect::<String>();
    let name = |node: Node| node.attribute("text").map_or_else(|| inner_text(node), String::from).trim().to_string();
    children(representation, "element").map(name).collect()
}
