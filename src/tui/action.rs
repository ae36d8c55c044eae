//! Everything a user can ask for. Keys and clicks both become actions, and only actions change the state.

use crossterm::event::KeyEvent;

use super::place::{Chart, Motion, Pane, Screen, Side, Tab, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    // Anywhere.
    Quit,
    /// Ctrl-C: quits even from a text field.
    Interrupt,
    Suspend,
    Help,
    Explain,
    NextTheme,
    Show(Screen),
    /// A click that must not reach what lies behind.
    Nothing,

    // Whatever has the focus decides what these mean.
    Move(Motion),
    /// A click on a row.
    Choose(usize),
    Accept,
    Back,
    Next,
    Previous,
    Search,
    Zoom,
    Save,
    /// Save what is on show as SVG or TikZ.
    Picture,
    Type(KeyEvent),

    // The list of groups.
    Mark(Side),
    Open,
    OpenFolder,
    Edit,
    New,
    Reload,
    Disguise,
    Classify,
    Remove,

    // Structure.
    View(View),
    Focus(Pane),
    NextSubgroup,
    PreviousSubgroup,
    OpenSubgroup,
    OpenQuotient,
    OpenAutomorphisms,
    OpenOuterAutomorphisms,

    // Comparing.
    Compare,
    StartSlowly,
    StartPaused,
    CycleSearch,
    SetSeed,
    SetAlpha,
    SetTimeout,
    Pause,
    Step,
    Slower,
    Faster,
    FullSpeed,
    Tab(Tab),
    Reorder,
    /// A click in a table or a text, by row and column.
    Cell(usize, usize),
    RandomPair,
    AnotherMapping,

    // Timings.
    Chart(Chart),
    /// A click on an earlier race, or on a family.
    Nth(usize),
    Race,
    Scale,
    SetRepeats,

    // The editor.
    Template,
    Undo,
    Redo,
    Use,
}
