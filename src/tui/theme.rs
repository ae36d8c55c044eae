//! Themes: a style for each role that text can play, and a palette for pictures.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context as _, Result, anyhow, bail, ensure};
use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

const FORMAT_VERSION: u32 = 1;
const MAX_FILE_BYTES: u64 = 1 << 16;
/// The theme at the root of all inheritance.
const ROOT: &str = "terminal";
/// A user's theme of this name is the one the workbench starts with.
const USER_DEFAULT: &str = "default";

const BUILT_IN: [(&str, &str); 5] = [
    (ROOT, include_str!("../../themes/terminal.toml")),
    ("dark", include_str!("../../themes/dark.toml")),
    ("light", include_str!("../../themes/light.toml")),
    ("high-contrast", include_str!("../../themes/high-contrast.toml")),
    ("colour-blind", include_str!("../../themes/colour-blind.toml")),
];

/// What a piece of text is for. Screens name roles; only themes name colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Role {
    Text,
    Muted,
    Border,
    Focus,
    Title,
    Selection,
    Accent,
    Key,
    Good,
    Bad,
    Warning,
    A,
    B,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Theme {
    pub name: String,
    styles: BTreeMap<Role, Style>,
    palette: Vec<Color>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    version: u32,
    inherits: Option<String>,
    palette: Option<Vec<String>>,
    #[serde(default)]
    styles: BTreeMap<Role, String>,
}

impl Theme {
    pub fn style(&self, role: Role) -> Style {
        self.styles.get(&role).copied().unwrap_or_default()
    }

    /// The colour of item `index` out of `count`. A palette that is too short is blended if it can be, else repeated.
    pub fn colour(&self, index: usize, count: usize) -> Color {
        let stops = self.palette.len();
        if count <= stops {
            return self.palette[(index * (stops / count.max(1)).min(self.spread())) % stops];
        }
        let place = index as f32 / count as f32 * stops as f32;
        match (self.palette[place as usize % stops], self.palette[(place as usize + 1) % stops]) {
            (Color::Rgb(r0, g0, b0), Color::Rgb(r1, g1, b1)) => {
                let mix =
                    |from: u8, to: u8| (f32::from(from) + (f32::from(to) - f32::from(from)) * place.fract()) as u8;
                Color::Rgb(mix(r0, r1), mix(g0, g1), mix(b0, b1))
            }
            _ if count <= 4 * stops => self.palette[index % stops],
            (band, _) => band,
        }
    }

    /// A few items take every third colour of a blendable palette, whose neighbours are alike.
    fn spread(&self) -> usize {
        if matches!(self.palette[0], Color::Rgb(..)) { 3 } else { 1 }
    }

    fn parse(name: &str, text: &str, known: &[Theme]) -> Result<Self> {
        let file: ThemeFile = toml::from_str(text).map_err(|error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            anyhow!("line {}: {}", before.matches('\n').count() + 1, error.message())
        })?;
        ensure!(
            file.version == FORMAT_VERSION,
            "version {} is unknown; write version = {FORMAT_VERSION}",
            file.version
        );
        let parent = file.inherits.as_deref().unwrap_or(ROOT);
        let mut theme = match known.iter().find(|theme| theme.name == parent) {
            Some(parent) => parent.clone(),
            None if known.is_empty() => Theme::default(),
            None => bail!("it inherits from {parent:?}, which is not a theme"),
        };
        theme.name = name.to_owned();
        for (role, words) in &file.styles {
            theme.styles.insert(*role, parse_style(words)?);
        }
        if let Some(palette) = file.palette {
            ensure!(palette.len() >= 2, "the palette needs at least two colours");
            theme.palette = palette.iter().map(|word| parse_colour(word)).collect::<Result<_>>()?;
        }
        Ok(theme)
    }

    fn read(path: &Path, known: &[Theme]) -> Result<Self> {
        let read = || {
            let metadata = fs::metadata(path)?;
            ensure!(metadata.is_file() && metadata.len() <= MAX_FILE_BYTES, "not a file of at most 64 KiB");
            Self::parse(&path.file_stem().unwrap_or_default().to_string_lossy(), &fs::read_to_string(path)?, known)
        };
        read().with_context(|| format!("theme {}", path.display()))
    }
}

fn parse_colour(word: &str) -> Result<Color> {
    match word {
        "default" => Ok(Color::Reset),
        _ if word.is_ascii() => word.parse().map_err(|_| anyhow!("{word:?} is not a colour")),
        _ => bail!("{word:?} is not a colour"),
    }
}

/// Reads words such as `bold yellow on #202020`.
fn parse_style(words: &str) -> Result<Style> {
    let mut style = Style::new();
    let mut words = words.split_whitespace();
    while let Some(word) = words.next() {
        style = match word {
            "bold" => style.add_modifier(Modifier::BOLD),
            "dim" => style.add_modifier(Modifier::DIM),
            "italic" => style.add_modifier(Modifier::ITALIC),
            "underlined" => style.add_modifier(Modifier::UNDERLINED),
            "reversed" => style.add_modifier(Modifier::REVERSED),
            "on" => style.bg(parse_colour(words.next().context("\"on\" needs a colour after it")?)?),
            colour => style.fg(parse_colour(colour)?),
        };
    }
    Ok(style)
}

/// Every theme on offer, and the one in use.
pub(super) struct Themes {
    all: Vec<Theme>,
    current: usize,
}

impl Themes {
    pub fn built_in() -> Self {
        let mut all = Vec::new();
        for (name, text) in BUILT_IN {
            all.push(Theme::parse(name, text, &all).expect("the built-in themes are tested"));
        }
        Self { all, current: 0 }
    }

    /// Adds the themes in `folder`, and returns what is wrong with those that could not be read.
    pub fn add_folder(&mut self, folder: &Path) -> Vec<anyhow::Error> {
        let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut waiting: Vec<PathBuf> =
            files.filter(|path| path.extension().is_some_and(|end| end == "toml")).collect();
        waiting.sort();
        // A theme may inherit from one that sorts after it, so go round until nothing more loads.
        loop {
            let (before, mut faults) = (waiting.len(), Vec::new());
            waiting.retain(|path| self.add_file(path).map_err(|fault| faults.push(fault)).is_err());
            if waiting.len() == before {
                self.current = self.position(USER_DEFAULT).unwrap_or(self.current);
                return faults;
            }
        }
    }

    fn add_file(&mut self, path: &Path) -> Result<usize> {
        let theme = Theme::read(path, &self.all)?;
        let index = self.position(&theme.name).unwrap_or(self.all.len());
        if index == self.all.len() {
            self.all.push(theme);
        } else {
            self.all[index] = theme;
        }
        Ok(index)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.all.iter().position(|theme| theme.name == name)
    }

    /// Switches to the theme of this name, or to the one in this file.
    pub fn choose(&mut self, name_or_path: &str) -> Result<()> {
        self.current = match self.position(name_or_path) {
            Some(index) => index,
            None if Path::new(name_or_path).exists() => self.add_file(Path::new(name_or_path))?,
            None => {
                let names: Vec<&str> = self.all.iter().map(|theme| theme.name.as_str()).collect();
                bail!("there is no theme or file {name_or_path:?}; the themes are {}", names.join(", "))
            }
        };
        Ok(())
    }

    pub fn advance(&mut self) {
        self.current = (self.current + 1) % self.all.len();
    }

    pub fn current(&self) -> &Theme {
        &self.all[self.current]
    }
}

/// Where the user keeps themes.
pub(super) fn user_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let config = variable("XDG_CONFIG_HOME").or_else(|| variable("APPDATA"));
    Some(config.or_else(|| Some(env::home_dir()?.join(".config")))?.join("groupiso").join("themes"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_partial_theme_inherits_even_from_a_later_file() {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
        write("default.toml", "version = 1\ninherits = \"zinc\"\n[styles]\ngood = \"italic 33 on red\"");
        write("zinc.toml", "version = 1\ninherits = \"dark\"");
        let mut themes = Themes::built_in();
        assert!(themes.add_folder(folder.path()).is_empty());
        let good = Style::new().fg(Color::Indexed(33)).bg(Color::Red).add_modifier(Modifier::ITALIC);
        assert_eq!(themes.current().style(Role::Good), good);
        assert_eq!(themes.current().style(Role::Bad), themes.all[1].style(Role::Bad));
    }

    #[test]
    fn faults_name_their_cause() {
        let known = Themes::built_in().all;
        for (text, cause) in [
            ("version = 2", "version 2 is unknown"),
            ("version = 1\n[styles]\ngod = \"red\"", "line 3: unknown variant `god`"),
            ("version = 1\n[styles]\ngood = \"#ééé\"", "is not a colour"),
            ("version = 1\npalette = []", "at least two"),
            ("version = 1\ninherits = \"mine\"", "not a theme"),
        ] {
            let fault = Theme::parse("mine", text, &known).unwrap_err().to_string();
            assert!(fault.contains(cause), "{fault}");
        }
    }

    #[test]
    fn neighbouring_items_differ_in_colour() {
        for theme in Themes::built_in().all {
            for count in 2..=24 {
                assert!((1..count).all(|i| theme.colour(i - 1, count) != theme.colour(i, count)), "{}", theme.name);
            }
        }
    }
}
