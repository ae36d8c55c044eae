//! The workbench as a user meets it: the real binary, driven through a pseudo-terminal.
#![cfg(unix)]

mod session;

use std::fs;
use std::process::Command;

use portable_pty::{CommandBuilder, PtySize};
use session::{BINARY, Session, groupiso};
use tempfile::{TempDir, tempdir};

const ESC: &str = "\x1b";
const CTRL_C: &str = "\x03";
const CTRL_S: &str = "\x13";
const CTRL_Z: &str = "\x1a";

fn on_samples() -> (Session, TempDir) {
    let folder = tempdir().unwrap();
    let mut session = Session::start(groupiso(&[]), folder.path(), 80, 24);
    session.wait_for("Socle tower");
    (session, folder)
}

fn is_restored(screen: &vt100::Screen) -> bool {
    let mouse_is_off = screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None;
    !screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste() && mouse_is_off
}

/// The line discipline's flags, which raw mode changes.
fn local_modes(session: &Session) -> String {
    format!("{:?}", session.terminal.get_termios().unwrap().local_flags)
}

#[test]
fn two_files_are_opened_and_compared_and_the_saved_mapping_verifies() {
    let (mut session, folder) = on_samples();
    fs::write(folder.path().join("hexagon.g"), "Group((1,2,3,4,5,6),(2,6)(3,5))").unwrap();
    fs::write(folder.path().join("prism.g"), "Group((1,2,3),(1,2),(4,5))").unwrap();
    session.send("ohex\t").wait_for("Path hexagon.g").send("\r").wait_for("hexagon.g · order 12").send("a");
    session.send("opri\r").wait_for("prism.g · order 12").send("bc").wait_for("Algorithm");
    session.send("\r").wait_for("✓ Isomorphic").wait_for("(1,2,3,4,5,6)  ↦");
    session.send("S\r").wait_for("Saved mapping.json");
    let verify =
        Command::new(BINARY).args(["verify", "hexagon.g", "prism.g", "mapping.json"]).current_dir(&folder).output();
    assert!(verify.unwrap().status.success());
}

#[test]
fn a_run_is_stepped_and_then_cancelled() {
    let (mut session, _folder) = on_samples();
    session.send("c.").wait_for("Paused").wait_for("▸ ");
    session.send(ESC).wait_for("? Undecided").wait_for("cancelled");
}

/// The choice of algorithm for W(B9) and W(D9) × C2, with the cursor on `lift`.
fn about_to_lift() -> (Session, TempDir) {
    let (mut session, folder) = on_samples();
    let place = groupiso::algorithms().iter().position(|algorithm| algorithm.name == "lift").unwrap();
    session.send("/W(\r").wait_for(" 1/2 ").send("ajbc").send(&"j".repeat(place));
    (session, folder)
}

#[test]
fn a_lifted_comparison_climbs_its_ladder_and_offers_another_mapping() {
    let (mut session, _folder) = about_to_lift();
    session.send("s").wait_for("Lifting down").wait_for("A9.[2] ┣").send("\r");
    session.wait_for("isomorphism 1 of 185,794,560").send("n").wait_for("isomorphism 2 of 185,794,560");
}

#[test]
fn lifting_is_cancelled_on_a_rung() {
    let (mut session, _folder) = about_to_lift();
    session.send(".").wait_for("▸ find a characteristic series").send(".").wait_for("▸ lifting");
    session.send(ESC).wait_for("? Undecided").wait_for("? stopped here");
}

#[test]
fn the_automorphism_group_opens_and_its_lattice_is_exported() {
    let (mut session, folder) = on_samples();
    session.send("/Q8\r").wait_for(" 1/3 ").send("A").wait_for("Aut(Q8) · order 24");
    session.send("L").wait_for("all 4 normal subgroups").send("P\r").wait_for("Saved lattice.svg");
    let svg = fs::read_to_string(folder.path().join("lattice.svg")).unwrap();
    assert!(svg.contains(">A4</text>") && svg.contains(">Aut(Q8): all 4 normal subgroups</text>"), "{svg}");
}

#[test]
fn info_draws_one_group() {
    let info = |arguments: &[&str]| Command::new(BINARY).arg("info").args(arguments).output().unwrap();
    let tikz = info(&["S4", "--draw", "socle-tower", "--to", "tikz"]);
    assert!(String::from_utf8(tikz.stdout).unwrap().contains(r"{$\mathrm{A}_{4}$}"));
    for refused in [&["S4", "--draw", "sylow-tower"][..], &["S4", "A4", "--draw", "lattice"], &["S4", "--to", "svg"]] {
        let output = info(refused);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{refused:?}");
    }
}

#[test]
fn a_race_is_run_and_exported() {
    let (mut session, folder) = on_samples();
    session.send("r").wait_for("finished").wait_for("does not apply").send("S\r").wait_for("Saved timings.csv");
    let exported = fs::read_to_string(folder.path().join("timings.csv")).unwrap();
    assert!(exported.contains("S4,S4 in disguise,gen-enum,exhaustive,isomorphic,"), "{exported}");
}

#[test]
fn pasted_text_is_checked_mended_and_saved_over_a_file_only_on_a_yes() {
    let (mut session, folder) = on_samples();
    let path = folder.path().join("mine.g");
    fs::write(&path, "precious").unwrap();
    session.send("n\x1b[200~Group((1,2,3),\r  (1,2)\x1b[201~").wait_for("✗ line ");
    session.send(")").wait_for("a group of order 6");
    session.send(ESC).wait_for("Drop it?").send("n").wait_while("Drop it?");
    session.send(CTRL_S).send("mine.g\r").wait_for("Overwrite it?").send("n").wait_while("Overwrite it?");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    session.send(CTRL_S).send("mine.g\r").wait_for("Overwrite it?").send("y").wait_for("mine.g · order 6");
    assert_eq!(fs::read_to_string(&path).unwrap(), "Group((1,2,3),\n  (1,2))\n");
}

#[test]
fn the_terminal_is_restored_on_every_way_out() {
    for way_out in ["q", CTRL_C, "-TERM", "-HUP", "-INT"] {
        let (mut session, _folder) = on_samples();
        assert!(!is_restored(session.emulator.screen()) && !local_modes(&session).contains("ICANON"));
        if way_out.starts_with('-') {
            let process = session.child.process_id().unwrap();
            assert!(Command::new("sh").args(["-c", &format!("kill {way_out} {process}")]).status().unwrap().success());
        } else {
            session.send(way_out);
        }
        session.wait_until("the screen to be given back", is_restored);
        assert!(session.child.wait().unwrap().success(), "{way_out:?}");
        assert!(local_modes(&session).contains("ICANON"), "{way_out:?}");
    }
}

#[test]
fn suspending_gives_the_terminal_to_the_shell_and_takes_it_back() {
    let folder = tempdir().unwrap();
    let mut shell = CommandBuilder::new("sh");
    shell.args(["-mc", "\"$0\"; echo the shell again; read line; fg", BINARY]);
    let mut session = Session::start(shell, folder.path(), 80, 24);
    session.wait_for("Socle tower").send(CTRL_Z).wait_for("the shell again");
    assert!(is_restored(session.emulator.screen()) && local_modes(&session).contains("ICANON"));
    session.send("\r").wait_for("Socle tower").send("q").wait_until("the end", is_restored);
}

#[test]
fn clicks_the_wheel_and_resizing_reach_the_screen() {
    let (mut session, _folder) = on_samples();
    session.send("\x1b[<0;8;5M").wait_for("SL(2,3) · order 24");
    session.send("\x1b[<65;8;5M").wait_for("Klein four · order 4");
    session.emulator.set_size(40, 140);
    session.terminal.resize(PtySize { rows: 40, cols: 140, ..PtySize::default() }).unwrap();
    session.wait_for("Element orders");
}

#[test]
fn no_color_and_ascii_are_honoured() {
    let folder = tempdir().unwrap();
    let mut command = groupiso(&["--ascii"]);
    command.env("NO_COLOR", "1");
    let mut session = Session::start(command, folder.path(), 80, 24);
    session.wait_for("2^3.3").send("t").wait_for("cosets of").wait_for("q quit");
    let screen = session.emulator.screen();
    assert!(screen.contents().is_ascii());
    let mut cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(cells.all(|cell| [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]));
}

#[test]
fn without_a_terminal_it_points_to_the_subcommands() {
    let output = Command::new(BINARY).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stdout.is_empty());
    assert!(String::from_utf8_lossy(&output.stderr).contains("groupiso iso A B"));
}
