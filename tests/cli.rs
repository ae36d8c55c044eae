//! The command line as scripts see it: exit statuses, JSON and safe output.

#![cfg(feature = "terminal")]

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// A folder to run the binary in.
struct Shell(tempfile::TempDir);

struct Done {
    status: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, words: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_groupiso"));
        command
            .args(words)
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run_with_input(&self, words: &[&str], input: &str) -> Done {
        let mut child = self.command(words).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Done { status: output.status.code().unwrap(), out, err }
    }

    fn run(&self, words: &[&str]) -> Done {
        self.run_with_input(words, "")
    }
}

impl Done {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

#[test]
fn exit_statuses_follow_the_verdict() {
    let shell = Shell::new();
    let cases: [(&[&str], i32, &str); 5] = [
        (&["S3", "D6"], 0, "isomorphic"),
        (&["D8", "Q8"], 1, "not-isomorphic"),
        (&["C4", "C5"], 1, "not-isomorphic"),
        (&["S3", "D6", "--algorithm", "abelian"], 3, "not-applicable"),
        (&["S3", "D6", "--timeout", "0"], 3, "undecided"),
    ];
    for (words, status, verdict) in cases {
        let done = shell.run(&[&["iso", "--json"], words].concat());
        assert_eq!((done.status, &done.json()[0]["verdict"]), (status, &json!(verdict)), "{words:?}");
        assert_ne!(done.json()[0]["reason"], "");
    }
    for words in
        [&["iso", "S3"][..], &["iso", "S3", "missing.g"], &["iso", "S3", "S3", "--timeout=-1"], &["iso", "-", "-"]]
    {
        let done = shell.run(words);
        assert_eq!((done.status, done.out.as_str()), (2, ""), "{words:?}");
    }
}

#[test]
fn a_saved_mapping_verifies_and_a_changed_one_does_not() {
    let shell = Shell::new();
    shell.write("c3.csv", "*,x,e,y\nx,y,x,e\ne,x,e,y\ny,e,y,x\n");
    let done = shell.run_with_input(&["iso", "c3.csv", "-", "--json", "--save", "map.json"], "Group((4,5,6))");
    let mapping = &done.json()[0]["mapping"];
    assert_eq!((&mapping[0]["from"], &mapping[1]), (&json!("x"), &json!({"from": "e", "to": "()"})));
    let verify = || shell.run(&["verify", "c3.csv", "Group((4,5,6))", "map.json"]).status;
    assert_eq!(verify(), 0);
    let saved = std::fs::read_to_string(shell.0.path().join("map.json")).unwrap();
    for (wrong, status) in
        [(saved.replace("(4,6,5)", "(4,5,6)"), 1), (saved.replace("(4,6,5)", "(4,5)"), 1), ("{".into(), 2)]
    {
        shell.write("map.json", &wrong);
        assert_eq!(verify(), status, "{wrong}");
    }
}

#[test]
fn the_format_flag_may_stand_before_or_after_the_subcommand() {
    let (shell, group) = (Shell::new(), "DihedralGroup(8)");
    for words in [["--format", "magma", "iso", group, "D16"], ["iso", group, "D16", "--format", "magma"]] {
        assert_eq!(shell.run(&words).status, 0, "{words:?}");
    }
}

#[test]
fn info_gives_the_documented_facts() {
    let facts = &Shell::new().run(&["info", "S4", "--json"]).json()[0];
    let expected = json!({
        "order": "24", "centre": "1", "frattini": "1", "fitting": "4", "abelian": false, "nilpotent": false,
        "solvable": true, "derived_series": ["24", "12", "4", "1"], "socle_tower": ["1", "4", "12", "24"],
        "has_sylow_tower": false, "normal_hall_orders": ["1", "24"], "classes": "5", "automorphisms": "24",
        "small_group": [24, 12],
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&facts[key], value, "{key}");
    }
}

#[test]
fn a_bad_line_is_named_and_the_others_are_processed() {
    let shell = Shell::new();
    shell.write("groups.g", "Group((1,2,3),(1,2))\nGroup((1,2,1))\nPcGroupCode(0,5)\nPcGroupCode(25,6)\n");
    for words in
        [&["classify", "groups.g", "--json"][..], &["info", "groups.g", "--json"], &["convert", "groups.g", "--to=gap"]]
    {
        let done = shell.run(words);
        assert_eq!((done.status, done.out.lines().count()), (2, 3), "{words:?}");
        assert!(done.err.contains("groups.g:2"), "{}", done.err);
    }
    let rows = shell.run(&["classify", "groups.g", "--json"]).json();
    assert_eq!(rows.iter().map(|row| row["class"].as_u64().unwrap()).collect::<Vec<_>>(), [1, 2, 1]);
    assert_eq!(rows[2]["source"], "groups.g:4");
}

#[test]
fn classes_do_not_depend_on_threads_or_seeds_and_need_no_fingerprint() {
    let shell = Shell::new();
    let small: String = (0..1200).map(|line| format!("SmallGroup(16,{})\n", line % 14 + 1)).collect();
    shell.write("groups.g", &(small + "D20000038\nC20000038\nD20000038\n"));
    let one = shell.run(&["classify", "groups.g", "--json", "--threads=1"]);
    assert_eq!(one.out, shell.run(&["classify", "groups.g", "--json", "--threads=3", "--seed=9"]).out);
    let large: Vec<_> = one.json()[1200..].iter().map(|row| json!([row["class"], row["fingerprint"]])).collect();
    assert_eq!(large, [json!([15, null]), json!([16, null]), json!([15, null])]);
}

#[test]
fn canonical_forms_are_the_same_file_for_every_copy() {
    let shell = Shell::new();
    for name in ["S4", "S4 x D16", "A6"] {
        let canonical = |seed| {
            let copy = shell.run(&["convert", name, "--to", "gap", "--shuffle", seed]).out;
            shell.run_with_input(&["canon", "-", "--seed", seed], &copy).out
        };
        assert_eq!(canonical("1"), canonical("2"), "{name}");
        assert_eq!(shell.run_with_input(&["iso", "-", name], &canonical("3")).status, 0, "{name}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    shell.write("many.g", &"PcGroupCode(25,6)\n".repeat(20_000));
    for command in ["info", "classify"] {
        let mut child = shell.command(&[command, "many.g"]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn control_codes_and_formulas_stay_text() {
    let (shell, name) = (Shell::new(), "=\x1b[2J.csv");
    shell.write(name, "*,e,\x1b[31m\u{9b}\ne,e,\x1b[31m\u{9b}\n\x1b[31m\u{9b},\x1b[31m\u{9b},e\n");
    let commands: [&[&str]; 8] = [
        &["iso", name, name],
        &["iso", name, name, "--json"],
        &["info", name],
        &["classify", name],
        &["convert", name, "--to=csv"],
        &["bench", name, name, "--csv"],
        &["info", "gone\x1b[2J.csv"],
        &["iso", "--algorithm=\u{9b}2J"],
    ];
    for words in commands {
        let Done { out, err, .. } = shell.run(words);
        let shown = out + &err;
        assert!(!shown.is_empty() && !shown.contains(['\x1b', '\u{9b}']), "{words:?}: {shown:?}");
    }
    assert!(shell.run(&["bench", name, name, "--csv"]).out.lines().skip(1).all(|row| row.starts_with("'=")));
}

#[test]
fn completions_and_the_manual_name_the_subcommands() {
    for words in [&["completions", "bash"][..], &["man"]] {
        assert!(Shell::new().run(words).out.contains("classify"), "{words:?}");
    }
}

#[test]
fn classify_gives_library_numbers_and_its_output_is_a_catalogue() {
    let shell = Shell::new();
    let run = |words: &[&str]| shell.run_with_input(words, "");
    let rows = |done: &Done| done.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect::<Vec<Value>>();
    shell.write("list.g", "D512\nQ512\nS6\n");
    let numbered = run(&["classify", "list.g", "--identify", "--no-fingerprints", "--json"]);
    let numbers: Vec<Value> = rows(&numbered).iter().map(|row| row["small_group"].clone()).collect();
    assert_eq!(numbers, [Value::Null, Value::Null, json!([720, 763])]);

    for flag in ["--json", "--identify"] {
        shell.write("catalogue", &run(&["classify", "list.g", flag]).out);
        for command in ["info", "classify"] {
            let done = run(&[command, "Dic128", "C512", "--catalogue", "catalogue", "--json"]);
            let entries: Vec<Value> = rows(&done).iter().map(|row| row["catalogue"].clone()).collect();
            assert_eq!((done.status, entries), (0, vec![json!({ "source": "list.g:2", "class": 2 }), Value::Null]));
            let large = run(&[command, "C2^30", "--catalogue", "catalogue"]);
            assert!(large.status == 3 && large.out.contains("not looked up"), "{}", large.err);
        }
    }
    let wrong = run(&["info", "S4", "--catalogue", "list.g"]);
    assert!(wrong.status == 2 && wrong.err.contains("list.g:1"), "{}", wrong.err);
}

#[test]
fn the_bridge_knows_the_binary_and_hears_of_errors_as_json() {
    let shell = Shell::new();
    let bridge = shell.run_with_input(&["bridge", "gap"], "").out;
    assert!(bridge.contains("GroupisoIsomorphism := function") && !bridge.contains("@PROGRAM@"));
    for (words, cause) in
        [(["iso", "S4", "missing.g"], "missing.g"), (["iso", "S4", "--no-such-flag"], "--no-such-flag")]
    {
        let done = shell.run_with_input(&[&words[..], &["--json-notes"]].concat(), "");
        let first: Value = serde_json::from_str(done.out.lines().next().unwrap()).unwrap();
        assert!(done.status == 2 && done.err.is_empty() && first["note"].as_str().unwrap().contains(cause));
    }
}
