//! GAP's three isomorphism tests. Its clock covers building both groups and the test, but not its start-up.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

pub const CAP: Duration = Duration::from_secs(10);

/// A name, the package it needs, the orders n that it takes, and the test.
const ROUTES: [(&str, &str, &str, &str); 3] = [
    ("IsomorphismGroups", "autpgrp", "true", "IsomorphismGroups(G, H) <> fail"),
    (
        "ANUPQ",
        "anupq",
        "IsPrimePowerInt(n)",
        "IsPqIsomorphicPGroup(Image(IsomorphismSpecialPcGroup(G)), Image(IsomorphismSpecialPcGroup(H)))",
    ),
    ("Cubefree", "cubefree", "ForAll(Collected(Factors(n)), f -> f[2] < 3)", "IsomorphismCubefreeGroups(G, H) <> fail"),
];

pub struct Gap(OsString);

impl Gap {
    pub fn from_environment() -> Option<Self> {
        std::env::var_os("GAP").map(Self)
    }

    /// The quickest route to give the right verdict within the cap.
    pub fn best_route(&self, pair: &crate::cases::Pair) -> Option<(Duration, &'static str)> {
        let ([a, b], n) = (&pair.texts, &pair.order);
        let time = |(name, package, fits, test): (&'static str, _, _, _)| {
            let script = format!(
                "LoadPackage(\"{package}\");; n := {n};;\nif not ({fits}) then QuitGap(); fi;\nPrint(\"\\nSTART\\n\");\n\
                 t := NanosecondsSinceEpoch();; G := {a};; H := {b};; r := {test};;\n\
                 Print(\"\\nRESULT \", r, \" \", NanosecondsSinceEpoch() - t, \"\\n\");\n"
            );
            let result = self.run(&script)?;
            let nanoseconds = result.strip_prefix(&format!("RESULT {} ", pair.isomorphic))?;
            Some((Duration::from_nanos(nanoseconds.parse().ok()?), name))
        };
        ROUTES.into_iter().filter_map(time).min()
    }

    /// The script's `RESULT` line, if it comes within the cap of its `START` line.
    fn run(&self, script: &str) -> Option<String> {
        let mut command = Command::new(&self.0);
        command
            .args(["-q", "-o", "8g", "--quitonbreak"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        // In a group of its own, so that ANUPQ's helper process can be stopped with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut gap = command.spawn().expect("GAP names the gap command");
        let _ = gap.stdin.take().unwrap().write_all(script.as_bytes());
        let (output, (sender, lines)) = (BufReader::new(gap.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            let marked =
                output.lines().map_while(Result::ok).filter(|line| line == "START" || line.starts_with("RESULT"));
            marked.map(|line| sender.send(line)).take_while(Result::is_ok).count()
        });
        let result = lines.recv().ok().and_then(|_| lines.recv_timeout(CAP).ok());
        #[cfg(unix)]
        let _ = Command::new("sh").args(["-c", &format!("kill -9 -{}", gap.id())]).stderr(Stdio::null()).status();
        let _ = (gap.kill(), gap.wait());
        result
    }
}
