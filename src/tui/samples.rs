//! The groups that the workbench opens with. Each file starts with two comments: a title, and why it is interesting.

macro_rules! embed {
    ($($file:literal),* $(,)?) => { [$(($file, include_str!(concat!("../../samples/", $file)))),*] };
}

const FILES: &[(&str, &str)] = &embed![
    "s4.g",
    "s4-disguised.g",
    "sl-2-3.g",
    "klein.csv",
    "q8.txt",
    "d8.g",
    "a4.g",
    "d12.g",
    "s3xc2.g",
    "c4xc4.g",
    "c4-by-c4.g",
    "c2xq8.g",
    "c7-by-c3.g",
    "c3-cubed.g",
    "heisenberg.g",
    "extraspecial-32-plus.g",
    "extraspecial-32-minus.g",
    "gl-2-3.g",
    "a5.g",
    "psl-2-5.g",
    "sylow-2-of-s8.g",
    "sylow-2-of-s8-disguised.g",
    "psl-2-7.g",
    "gl-3-2.g",
    "semilinear-8.g",
    "order-2000.g",
    "extraspecial-2187.g",
    "look-alike-2187.g",
    "m11.g",
    "a8.g",
    "psl-3-4.g",
    "m24.g",
    "cube.g",
    "weyl-b9.g",
    "weyl-d9-times-c2.g",
    "psp-6-3.g",
    "o7-3.g",
    "class-2-a.g",
    "class-2-b.g",
    "cube-free-3a.g",
    "cube-free-3b.g",
    "cube-free-4a.g",
    "cube-free-4b.g",
    "cube-free-5a.g",
    "cube-free-5b.g",
];

pub(super) struct Sample {
    pub file: &'static str,
    pub title: &'static str,
    pub note: &'static str,
    pub text: &'static str,
}

pub(super) fn all() -> impl Iterator<Item = Sample> {
    FILES.iter().map(|&(file, text)| {
        let mut comments = text.lines().map(|line| line.trim_start_matches("# "));
        Sample { file, title: comments.next().unwrap_or(file), note: comments.next().unwrap_or_default(), text }
    })
}
