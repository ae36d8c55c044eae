//! The key table. Sections are in the order of [`Scope`], and hints in order of importance.

use super::scope::{Binding, Scope, Section};
use crate::tui::action::Action::{self, *};
use crate::tui::place::Motion::{Down, First, Last, Left, PageDown, PageUp, Right, Up};
use crate::tui::place::View::{Lattice, Panels, Properties, Table, Versus};
use crate::tui::place::{Screen, Side};

const fn key(keys: &'static str, action: Action, hint: &'static str, help: &'static str) -> Binding {
    Binding { keys, action, hint, help }
}

const fn section(scope: Scope, title: &'static str, bindings: &'static [Binding]) -> Section {
    Section { scope, title, bindings }
}

#[rustfmt::skip]
pub(in crate::tui) const SECTIONS: &[Section] = &[
    section(Scope::Groups, "The list of groups", &[
        key("a", Mark(Side::A), "mark", "Mark the group as A"),
        key("b", Mark(Side::B), "mark", "Mark the group as B"),
        key("c", Compare, "compare", "Compare A and B"),
        key("r", Race, "race", "Race the algorithms on A and B"),
        key("o", Open, "open", "Open a file or a folder"),
        key("enter", Accept, "inspect", "Move into the panels"),
        key("/", Search, "filter", "Filter the list"),
        key("e", Edit, "edit", "Edit the group's text"),
        key("d", Disguise, "disguise", "Add a disguised copy, marked as B"),
        key("n", New, "new", "Type or paste a new group"),
        key("C", Classify, "classes", "Sort the list into isomorphism classes, or undo that"),
        key("R", Reload, "", "Read the group's file again"),
        key("x delete", Remove, "", "Take the group off the list"),
        key("esc", Back, "", "Clear the filter"),
    ]),
    section(Scope::Structure, "Structure", &[
        key("tab", Next, "next panel", "Focus the next panel"),
        key("shift-tab", Previous, "", "Focus the previous panel"),
        key("z", Zoom, "zoom", "Let the panel fill the screen, or shrink it"),
        key("p", View(Panels), "", "Show the four panels"),
        key("i", View(Properties), "", "Show properties and element orders"),
        key("L", View(Lattice), "", "Show the lattice of normal subgroups"),
        key("t", View(Table), "", "Show the multiplication table"),
        key("v", View(Versus), "", "Show A and B side by side"),
        key("A", OpenAutomorphisms, "Aut/Out", "Open Aut(G) as a new group"),
        key("O", OpenOuterAutomorphisms, "Aut/Out", "Open Out(G) as a new group"),
    ]),
    section(Scope::Panel, "In a panel", &[
        key("enter", Accept, "details", "Show the subgroup or layer in full"),
        key("w", Explain, "what is this?", "Explain the panel or property"),
        key("esc", Back, "back", "Return to the list"),
    ]),
    section(Scope::Table, "The multiplication table", &[
        key("[", PreviousSubgroup, "subgroup", "Order by the cosets of the previous subgroup"),
        key("]", NextSubgroup, "subgroup", "Order by the cosets of the next subgroup"),
        key("enter", Accept, "cells/overview", "Switch between labelled cells and the overview"),
        key("esc", Back, "back", "Return to the list"),
    ]),
    section(Scope::Details, "A subgroup's details", &[
        key("s", OpenSubgroup, "open subgroup", "Open the subgroup as a new group"),
        key("f", OpenQuotient, "open quotient", "Open the quotient as a new group"),
        key("t", View(Table), "table by cosets", "Show the table ordered by its cosets"),
    ]),
    section(Scope::Picker, "Choosing an algorithm", &[
        key("enter", Accept, "run", "Run the algorithm"),
        key("s", StartSlowly, "slow motion", "Run it in slow motion"),
        key(".", StartPaused, "step", "Run it one step at a time"),
        key("K", CycleSearch, "", "Change the kind of search"),
        key("S", SetSeed, "", "Set the seed"),
        key("L", SetTimeout, "", "Set the timeout"),
        key("A", SetAlpha, "", "Set α for hall-series"),
        key("esc", Back, "back", "Return to the structure"),
    ]),
    section(Scope::Running, "While an algorithm runs", &[
        key("esc", Back, "cancel", "Cancel the run"),
        key("space", Pause, "pause", "Pause, or go on"),
        key(".", Step, "step", "Take one step"),
        key("- s", Slower, "speed", "Go slower"),
        key("+ =", Faster, "speed", "Go faster"),
        key("enter", FullSpeed, "full speed", "Go on at full speed"),
    ]),
    section(Scope::Answer, "The answer", &[
        key("tab", Next, "next view", "Show the next view"),
        key("shift-tab", Previous, "", "Show the previous view"),
        key("esc", Back, "algorithms", "Choose another algorithm"),
        key("s", StartSlowly, "slow replay", "Run again in slow motion"),
        key("z", Zoom, "", "Hide the verdict to make room, or show it"),
    ]),
    section(Scope::Mapping, "A mapping", &[
        key("n", AnotherMapping, "another", "Show another isomorphism"),
        key("S ctrl-s", Save, "save", "Save the mapping for `groupiso verify`"),
    ]),
    section(Scope::Elements, "The element map", &[
        key("/", Search, "search", "Search the elements"),
    ]),
    section(Scope::Lattices, "The two lattices", &[
        key("enter", Accept, "details", "Show the subgroup of A in full"),
    ]),
    section(Scope::Tables, "The two tables", &[
        key("m space", Reorder, "reorder B", "Reorder B by the mapping, or undo that"),
        key("enter", Accept, "cells/overview", "Switch between labelled cells and the overview"),
    ]),
    section(Scope::Probe, "The probe", &[
        key("space", RandomPair, "random pair", "Pick x and y at random"),
        key("enter", Accept, "type x or y", "Type the chosen element"),
    ]),
    section(Scope::Word, "The image of a word", &[
        key("enter", Accept, "type a word", "Type a word or an element of A"),
    ]),
    section(Scope::Timings, "Timings", &[
        key("tab shift-tab", Next, "race/scaling", "Switch between races and the scaling plot"),
        key("S ctrl-s", Save, "export", "Export as CSV or JSON"),
        key("N", SetRepeats, "", "Set the number of repeats"),
        key("L", SetTimeout, "", "Set the timeout"),
        key("K", CycleSearch, "", "Change the kind of search"),
        key("esc", Back, "stop", "Stop measuring; return to the structure"),
    ]),
    section(Scope::Races, "Races", &[
        key("r enter", Race, "race", "Race the algorithms on A and B"),
        key("[ ← h", Move(Left), "earlier races", "Show the race before"),
        key("] → l", Move(Right), "earlier races", "Show the race after"),
    ]),
    section(Scope::Scaling, "The scaling plot", &[
        key("enter", Scale, "measure", "Measure the family"),
        key("← h", Move(Left), "family", "Choose the previous family"),
        key("→ l", Move(Right), "family", "Choose the next family"),
    ]),
    section(Scope::Browser, "The file browser", &[
        key("enter", Accept, "open", "Open the file, or go into the folder"),
        key("tab", Next, "complete", "Complete the path"),
        key("ctrl-o", OpenFolder, "open whole folder", "Open every file in the folder"),
        key("esc", Back, "close", "Close the browser"),
        key("↑", Move(Up), "", "Up"),
        key("↓", Move(Down), "", "Down"),
        key("pgup", Move(PageUp), "", "A page up"),
        key("pgdn", Move(PageDown), "", "A page down"),
    ]),
    section(Scope::Editor, "The editor", &[
        key("ctrl-g", Use, "add to list", "Add the group to the list without saving"),
        key("ctrl-s", Save, "save", "Save to a file and open it"),
        key("ctrl-t", Template, "template", "Put in the next template"),
        key("ctrl-z", Undo, "undo", "Undo"),
        key("esc", Back, "close", "Close the editor"),
        key("ctrl-y", Redo, "redo", "Redo"),
        key("ctrl-l", Next, "go to fault", "Go to the fault"),
    ]),
    section(Scope::Question, "A question", &[
        key("y", Accept, "yes", "Yes"),
        key("n esc", Back, "no", "No"),
    ]),
    section(Scope::Field, "A text field", &[
        key("enter", Accept, "done", "Accept the text"),
        key("esc", Back, "cancel", "Cancel"),
        key("↑", Move(Up), "", "Up"),
        key("↓", Move(Down), "", "Down"),
    ]),
    section(Scope::Reading, "A box of text", &[
        key("esc enter q ? w", Back, "close", "Close the box"),
    ]),
    section(Scope::Moving, "Moving", &[
        key("↑ k", Move(Up), "", "Up"),
        key("↓ j", Move(Down), "", "Down"),
        key("← h", Move(Left), "", "Left"),
        key("→ l", Move(Right), "", "Right"),
        key("pgup ctrl-u ctrl-b", Move(PageUp), "", "A page up"),
        key("pgdn ctrl-d ctrl-f", Move(PageDown), "", "A page down"),
        key("home g", Move(First), "", "To the start"),
        key("end G", Move(Last), "", "To the end"),
    ]),
    section(Scope::Screens, "On every screen", &[
        key("1", Show(Screen::Structure), "", "Structure"),
        key("2", Show(Screen::Compare), "", "Compare"),
        key("3", Show(Screen::Timings), "", "Timings"),
        key("P", Picture, "picture", "Save the tower, lattice, ladder, table or chart as SVG or TikZ"),
        key("w", Explain, "what is this?", "Explain what is on the screen"),
        key("r", Race, "race", "Race the algorithms on A and B"),
        key("c", Compare, "", "Compare A and B"),
        key("o", Open, "", "Open a file or a folder"),
        key("T", NextTheme, "theme", "Switch to the next theme"),
        key("?", Help, "", "Show the keys"),
        key("q", Quit, "quit", "Quit"),
    ]),
    section(Scope::Always, "At any time", &[
        key("F1", Help, "", "Show the keys"),
        key("ctrl-z", Suspend, "", "Suspend (in the editor, undo)"),
        key("ctrl-c", Interrupt, "", "Quit"),
    ]),
];
