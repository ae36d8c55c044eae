//! A drawing as a `tikzpicture`, with its labels as nodes.

use super::scene::{Drawing, Ink, Point, Shape, Stroke};
use super::tex;

const POINTS_PER_PIXEL: f64 = 0.75;
/// TeX cannot count past 16,383 points.
const LONGEST_SIDE: f64 = 16_000.0;

pub(super) fn write(drawing: &Drawing) -> String {
    let [(left, top), (right, bottom)] = drawing.bounds();
    let scale = POINTS_PER_PIXEL.min(LONGEST_SIDE / (right - left).max(bottom - top));
    let place = |&(x, y): &Point| format!("({:.1},{:.1})", (x - left) * scale, (bottom - y) * scale);
    let command = |shape: &Shape| match shape {
        Shape::Line(points, ink, stroke) => {
            let style = match stroke {
                Stroke::Thin => "semithick",
                Stroke::Thick => "ultra thick",
                Stroke::Dashed => "semithick, dashed",
            };
            format!(
                r"\draw[draw={}, {style}] {};",
                colour(*ink),
                points.iter().map(place).collect::<Vec<_>>().join(" -- ")
            )
        }
        Shape::Box([from, to], fill, edge) => {
            let edge = edge.map(|edge| format!(", draw={}", colour(edge))).unwrap_or_default();
            format!(r"\path[fill={}{edge}] {} rectangle {};", colour(*fill), place(from), place(to))
        }
        Shape::Text(at, label) => {
            let (anchor, size) =
                (["base west", "base", "base east"][label.anchor as usize], (label.size * scale).round().max(1.0));
            let text = if label.is_name { tex::formula(&label.text) } else { tex::prose(&label.text) };
            let (ink, at) = (colour(label.ink), place(&(at.0, at.1 + label.descent())));
            format!(
                r"\node[anchor={anchor}, text={ink}, font=\fontsize{{{size}}}{{{size}}}\selectfont] at {at} {{{text}}};"
            )
        }
    };
    let body: String = drawing.shapes.iter().map(|shape| format!("  {}\n", command(shape))).collect();
    format!(
        "% Needs \\usepackage{{tikz,amssymb}}.\n\\begin{{tikzpicture}}[x=1pt, y=1pt, inner sep=0pt]\n{body}\\end{{tikzpicture}}\n"
    )
}

fn colour(Ink([red, green, blue]): Ink) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
