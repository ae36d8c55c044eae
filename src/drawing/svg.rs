//! A drawing as SVG, with its labels as text.

use super::scene::{Drawing, Ink, Shape, Stroke};

pub(super) fn write(drawing: &Drawing) -> String {
    let [(left, top), (right, bottom)] = drawing.bounds();
    let (width, height) = ((right - left).ceil(), (bottom - top).ceil());
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.1} {top:.1} {width} {height}" width="{width}" height="{height}" font-family="DejaVu Sans, Verdana, sans-serif">"#
        ),
        format!("<title>{}</title>", escaped(&drawing.title)),
        format!(r#"<rect x="{left:.1}" y="{top:.1}" width="{width}" height="{height}" fill="white"/>"#),
    ];
    lines.extend(drawing.shapes.iter().map(element));
    lines.join("\n") + "\n</svg>\n"
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line(points, ink, stroke) => {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            let style = match stroke {
                Stroke::Thin => "",
                Stroke::Thick => r#" stroke-width="2.5""#,
                Stroke::Dashed => r#" stroke-dasharray="4 4""#,
            };
            format!(r#"<polyline points="{}" fill="none" stroke="{}"{style}/>"#, points.join(" "), colour(*ink))
        }
        Shape::Box([(x, y), (right, bottom)], fill, edge) => {
            // Boxes that only touch would show a seam if their sides were smoothed.
            let edge =
                edge.map_or(r#"shape-rendering="crispEdges""#.into(), |edge| format!(r#"stroke="{}""#, colour(edge)));
            let (width, height, fill) = (right - x, bottom - y, colour(*fill));
            format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" fill="{fill}" {edge}/>"#)
        }
        Shape::Text((x, y), label) => {
            let (y, size, anchor) =
                (y + label.descent(), label.size, ["start", "middle", "end"][label.anchor as usize]);
            let (fill, text) = (colour(label.ink), escaped(&label.text));
            format!(
                r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" text-anchor="{anchor}" fill="{fill}">{text}</text>"#
            )
        }
    }
}

fn colour(Ink([red, green, blue]): Ink) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
