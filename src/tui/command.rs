//! What a screen or an overlay asks of the workbench, when an action reaches beyond its own state.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context as _, Result};

use super::library::{Draft, Item, Opened, Row};
use super::place::Screen;
use super::settings::Setting;
use super::subject::Chosen;
use super::topic::Topic;
use crate::drawing::{Drawing, Language};
use crate::format::files::Existing;
use crate::run::Context;
use crate::structure::Part;

pub(super) enum Command {
    Say(String),
    Complain(String),
    Show(Screen),
    Explain(Topic),
    Details(Arc<Item>, Box<Chosen>),
    /// The group's table, ordered by the cosets of a subgroup that has this role.
    ShowCosets(Arc<Item>, String, Part),
    Edit(Draft),
    Open(Vec<PathBuf>),
    /// Work that changes the state when it is done, with what to call it meanwhile.
    Errand(&'static str, Work),
    AskSetting(Setting),
    AskPath {
        title: &'static str,
        suggestion: String,
        contents: Contents,
    },
    Save(PathBuf, Contents, Existing),
    Ask(Question),
    CloseEditor,
    /// This screen has started a run whose time is measured, so that any other must end.
    Measuring(Screen),
    Quit,
}

type Work = Box<dyn FnOnce(&Context) -> Result<Effect> + Send>;

impl Command {
    pub fn errand(label: &'static str, work: impl FnOnce(&Context) -> Result<Effect> + Send + 'static) -> Self {
        Self::Errand(label, Box::new(work))
    }

    /// Asks where to save a picture, and has a worker make it. `name` starts the file name that is suggested.
    pub fn picture(name: &str, make: impl Fn(&Context) -> Result<Drawing> + Send + Sync + 'static) -> Self {
        let contents: Contents = Arc::new(move |path, ctx| {
            let language = Language::of_path(path).context("The name of a picture ends in .svg, .tex or .tikz.")?;
            Ok(language.write(&make(ctx).context("Nothing was drawn")?))
        });
        Self::AskPath {
            title: "Save the picture as .svg, or in TikZ as .tex",
            suggestion: format!("{name}.svg"),
            contents,
        }
    }

    pub fn drawn(name: &str, drawing: Drawing) -> Self {
        Self::picture(name, move |_| Ok(drawing.clone()))
    }

    pub fn complain(text: impl ToString) -> Self {
        Self::Complain(text.to_string())
    }
}

/// Asked before anything is lost.
pub(super) enum Question {
    Overwrite(PathBuf, Contents),
    DropText,
    QuitAndDropText,
}

/// What an errand leaves to be done.
#[derive(Clone)]
pub(super) enum Effect {
    Opened(Arc<Opened>),
    Added(Vec<Arc<Item>>),
    Disguised { original: Arc<Item>, copy: Arc<Item> },
    Classified(Arc<Vec<Row>>),
    Edit(Draft),
    Saved(PathBuf),
    WouldOverwrite(PathBuf, Contents),
}

/// Makes the text of a file, which may depend on the file's name.
pub(super) type Contents = Arc<dyn Fn(&Path, &Context) -> Result<String> + Send + Sync>;
