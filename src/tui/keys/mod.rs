//! Keys. One table, in [`table`], drives what they do, the hint line and the help.

mod scope;
mod table;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action;
pub(super) use scope::Scope;
use scope::{Binding, Section};
pub(super) use table::SECTIONS;

pub(super) struct Hint {
    pub keys: String,
    pub label: &'static str,
    pub action: Action,
}

pub(super) fn section(scope: Scope) -> &'static Section {
    &SECTIONS[scope as usize]
}

fn bound(scopes: &[Scope], key: &str) -> Option<&'static Binding> {
    let mut bindings = scopes.iter().flat_map(|&scope| section(scope).bindings);
    bindings.find(|binding| binding.keys.split(' ').any(|name| name == key))
}

pub(super) fn action_for(scopes: &[Scope], key: KeyEvent) -> Option<Action> {
    let typed = scopes.iter().any(|scope| scope.takes_text()).then_some(Action::Type(key));
    name(key).and_then(|name| bound(scopes, &name)).map(|binding| binding.action).or(typed)
}

/// The key to show beside something that can also be clicked. Empty if it has none.
pub(super) fn key_for(action: Action) -> &'static str {
    let binding = SECTIONS.iter().flat_map(|section| section.bindings).find(|binding| binding.action == action);
    binding.and_then(|binding| binding.keys.split(' ').next()).unwrap_or_default()
}

/// The hints of these scopes, most particular first, without keys that an earlier scope has taken.
pub(super) fn hints(scopes: &[Scope]) -> Vec<Hint> {
    let mut hints: Vec<Hint> = Vec::new();
    for binding in scopes.iter().flat_map(|&scope| section(scope).bindings).filter(|binding| !binding.hint.is_empty()) {
        let key = binding.keys.split(' ').next().unwrap_or_default();
        let taken = bound(scopes, key).is_some_and(|winner| winner.help != binding.help);
        if taken || hints.iter().any(|hint| hint.action == binding.action) {
            continue;
        }
        match hints.last_mut().filter(|last| last.label == binding.hint) {
            Some(last) if key == "]" => last.keys += " ]",
            Some(last) => last.keys = format!("{}/{key}", last.keys),
            None => hints.push(Hint { keys: key.to_owned(), label: binding.hint, action: binding.action }),
        }
    }
    hints
}

const NAMED: [(&str, KeyCode); 15] = [
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("shift-tab", KeyCode::BackTab),
    ("space", KeyCode::Char(' ')),
    ("delete", KeyCode::Delete),
    ("↑", KeyCode::Up),
    ("↓", KeyCode::Down),
    ("←", KeyCode::Left),
    ("→", KeyCode::Right),
    ("pgup", KeyCode::PageUp),
    ("pgdn", KeyCode::PageDown),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("F1", KeyCode::F(1)),
];

fn name(key: KeyEvent) -> Option<String> {
    let base = match (NAMED.iter().find(|named| named.1 == key.code), key.code) {
        (Some((name, _)), _) => (*name).to_owned(),
        (None, KeyCode::Char(symbol)) if symbol.is_ascii() => symbol.to_string(),
        _ => return None,
    };
    match (key.modifiers.contains(KeyModifiers::CONTROL), key.modifiers.contains(KeyModifiers::ALT)) {
        (true, false) => Some(format!("ctrl-{base}")),
        (false, true) => None,
        // Windows reports AltGr as both.
        _ => Some(base),
    }
}

/// The key of a name in the table.
#[cfg(test)]
pub(super) fn named(name: &str) -> KeyEvent {
    let (base, modifiers) =
        name.strip_prefix("ctrl-").map_or((name, KeyModifiers::NONE), |base| (base, KeyModifiers::CONTROL));
    let code = NAMED.iter().find(|named| named.0 == base).map(|named| named.1);
    KeyEvent::new(code.unwrap_or_else(|| KeyCode::Char(base.parse().unwrap())), modifiers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_in_the_table_reaches_its_own_action() {
        for (index, section) in SECTIONS.iter().enumerate() {
            assert_eq!(section.scope as usize, index);
            for binding in section.bindings {
                for key in binding.keys.split(' ') {
                    assert_eq!(action_for(&[section.scope], named(key)), Some(binding.action), "{key}");
                }
            }
        }
    }

    #[test]
    fn the_manual_lists_every_key() {
        let manual = include_str!("../../../docs/workbench.md");
        for binding in SECTIONS.iter().flat_map(|section| section.bindings) {
            let row = format!("| `{}` | {} |", binding.keys.replace(' ', "` `"), binding.help);
            assert!(manual.contains(&row), "docs/workbench.md lacks {row}");
        }
    }
}
