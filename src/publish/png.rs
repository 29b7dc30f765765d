//! This module writes a page as PNG.

use lyon_algorithms::path::{Path, PathEvent};
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::page::Page;
use crate::base::{Problem, Result};
use crate::picture::Pen;

/// Sharp on a fine screen, and in print.
const SCALE: f32 = 2.0;
/// Below this, the words could not be read.
const SMALLEST_SCALE: f32 = 0.75;
const MOST_PIXELS: f32 = 64e6;
const LONGEST_SIDE: f32 = 30_000.0;

pub fn image(page: &Page) -> Result<Vec<u8>> {
    image_within(page, LONGEST_SIDE)
}

/// Makes an image that is no larger than BCF advises.
pub fn snapshot(page: &Page) -> Result<Vec<u8>> {
    image_within(page, 1500.0)
}

fn image_within(page: &Page, longest_side: f32) -> Result<Vec<u8>> {
    let longest = page.size.width.max(page.size.height);
    let scale = SCALE.min((MOST_PIXELS / page.size.area()).sqrt()).min(longest_side / longest);
    let pixels = (page.size * scale).ceil().to_u32();
    let too_large =
        || Problem::new("this is too large for a PNG").hint("draw less, or write `.svg`");
    let pixmap = (scale >= SMALLEST_SCALE).then(|| Pixmap::new(pixels.width, pixels.height));
    let mut pixmap = pixmap.flatten().ok_or_else(too_large)?;
    pixmap.fill(Color::WHITE);
    for (corner, picture) in &page.pictures {
        let place = Transform::from_translate(corner.x, corner.y).post_scale(scale, scale);
        for shape in &picture.shapes {
            paint(&mut pixmap, &shape.path, shape.paint.rgb(false), shape.pen, place);
        }
        for label in &picture.labels {
            let letters = label.face.outline(&label.text, label.origin());
            paint(&mut pixmap, &letters, label.paint.rgb(false), None, place);
        }
    }
    Ok(pixmap
        .encode_png()
        .map_err(|cause| Problem::new(format!("cannot make the PNG: {cause}")))?)
}

/// Whether a file has 8-bit RGBA pixels straight after its header, as [`image`] gives it. Cameras,
/// screenshots and paint programs put notes of their own between the two.
pub fn is_start(start: &[u8]) -> bool {
    start.starts_with(b"\x89PNG")
        && start.get(24..29) == Some(&[8, 6, 0, 0, 0])
        && start.get(37..41) == Some(b"IDAT")
}

fn paint(
    pixmap: &mut Pixmap,
    path: &Path,
    [red, green, blue]: [u8; 3],
    pen: Option<Pen>,
    place: Transform,
) {
    let mut builder = PathBuilder::new();
    for event in path {
        match event {
            PathEvent::Begin { at } => builder.move_to(at.x, at.y),
            PathEvent::Line { to, .. } => builder.line_to(to.x, to.y),
            PathEvent::Quadratic { ctrl, to, .. } => builder.quad_to(ctrl.x, ctrl.y, to.x, to.y),
            PathEvent::Cubic { ctrl1: a, ctrl2: b, to, .. } => {
                builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)
            }
            PathEvent::End { close: true, .. } => builder.close(),
            PathEvent::End { close: false, .. } => {}
        }
    }
    let Some(path) = builder.finish() else { return };
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    let Some(Pen { width, dash }) = pen else {
        return pixmap.fill_path(&path, &paint, FillRule::Winding, place, None);
    };
    let dash = dash.and_then(|dash| StrokeDash::new(dash.into(), 0.0));
    let stroke = Stroke { width, dash, line_join: LineJoin::Round, ..Stroke::default() };
    pixmap.stroke_path(&path, &paint, &stroke, place, None);
}
