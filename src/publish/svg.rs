//! This module writes a page as SVG.

use lyon_algorithms::path::PathEvent;

use super::page::Page;
use crate::base::quote;
use crate::picture::{Label, Point, Shape, Weight, font};

/// A file of its own, on white.
pub fn document(page: &Page) -> String {
    let ground = r##"<rect width="100%" height="100%" fill="#fff"/>"##;
    let svg = element_with(page, r#" xmlns="http://www.w3.org/2000/svg""#, ground);
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{svg}\n")
}

/// Whether a file starts as [`document`] does. A drawing program that saves it lays it out anew.
pub fn is_start(start: &str) -> bool {
    let svg = start.lines().nth(1).unwrap_or_default();
    svg.starts_with(r#"<svg xmlns="http://www.w3.org/2000/svg" width=""#)
        && svg.contains(r#" role="img" aria-label=""#)
        && svg.contains(&format!(r#" font-family="{}, "#, font::FAMILY))
}

/// To stand in HTML.
pub fn element(page: &Page) -> String {
    element_with(page, "", "")
}

fn element_with(page: &Page, attributes: &str, ground: &str) -> String {
    let (width, height, title) = (page.size.width, page.size.height, quote::markup(&page.title));
    let groups = page.pictures.iter().map(|(corner, picture)| {
        let content: String =
            picture.shapes.iter().map(path).chain(picture.labels.iter().map(text)).collect();
        format!("<g transform=\"translate({} {})\">\n{content}</g>", corner.x, corner.y)
    });
    format!(
        "<svg{attributes} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"{title}\" font-family=\"{}, 'Segoe UI', Helvetica, Arial, sans-serif\" \
         stroke-linejoin=\"round\">{ground}{}</svg>",
        font::FAMILY,
        groups.collect::<String>()
    )
}

pub fn colour([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn short(number: f32) -> f32 {
    (number * 100.0).round() / 100.0
}

fn path(shape: &Shape) -> String {
    let step = |letter: char, points: &[Point]| {
        let pairs: Vec<String> =
            points.iter().map(|at| format!("{} {}", short(at.x), short(at.y))).collect();
        format!("{letter}{}", pairs.join(" "))
    };
    let steps = shape.path.iter().map(|event| match event {
        PathEvent::Begin { at } => step('M', &[at]),
        PathEvent::Line { to, .. } => step('L', &[to]),
        PathEvent::Quadratic { ctrl, to, .. } => step('Q', &[ctrl, to]),
        PathEvent::Cubic { ctrl1, ctrl2, to, .. } => step('C', &[ctrl1, ctrl2, to]),
        PathEvent::End { close, .. } => if close { "Z" } else { "" }.to_owned(),
    });
    let colour = colour(shape.paint.rgb(false));
    let paint = shape.pen.map_or(format!("fill=\"{colour}\""), |pen| {
        let dash = pen.dash.map(|[dash, gap]| format!(" stroke-dasharray=\"{dash} {gap}\""));
        format!(
            "fill=\"none\" stroke=\"{colour}\" stroke-width=\"{}\"{}",
            pen.width,
            dash.unwrap_or_default()
        )
    });
    format!("<path d=\"{}\" {paint}/>\n", steps.collect::<String>())
}

/// Its length is stated, so that it fits its place in whichever typeface the reader has.
fn text(label: &Label) -> String {
    let weight = match label.face.weight {
        Weight::Regular => 400,
        Weight::Medium => 500,
        Weight::Bold => 600,
    };
    format!(
        "<text x=\"{}\" y=\"{}\" font-size=\"{}\" font-weight=\"{weight}\" fill=\"{}\" textLength=\"{}\" \
         lengthAdjust=\"spacingAndGlyphs\">{}</text>\n",
        short(label.origin().x),
        short(label.origin().y),
        label.face.size,
        colour(label.paint.rgb(false)),
        short(label.bounds.width()),
        quote::markup(&label.text)
    )
}
