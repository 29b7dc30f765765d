//! This module lays out the drawing sheet of a building at a stated scale, and contact sheets of many houses.

use super::page::Page;
use super::{Medium, Sheet};
use crate::base::Result;
use crate::base::words::capitalised;
use crate::layout::Side;
use crate::picture::{
    Align, Camera, Cut, Frame, Ink, Pen, Picture, Size, Type, View, frame, house, point, size,
    vector,
};
use crate::plan::Unit;

/// A page has 96 pixels to the inch.
const INCH: f32 = 96.0;
const MARGIN: f32 = 0.5 * INCH;
const GAP: f32 = 28.0;
const CAPTION: f32 = 26.0;
const TITLE_BLOCK: f32 = 76.0;
/// These are the papers for each unit, in inches.
const PAPERS: [[(&str, f32, f32); 4]; 2] = [
    [
        ("Tabloid", 17.0, 11.0),
        ("ANSI C", 22.0, 17.0),
        ("ANSI D", 34.0, 22.0),
        ("ANSI E", 44.0, 34.0),
    ],
    [("A3", 16.535, 11.693), ("A2", 23.386, 16.535), ("A1", 33.11, 23.386), ("A0", 46.811, 33.11)],
];
/// These are the scales for each unit. The first that lets the building fit a paper is taken.
const SCALES: [[(&str, f32); 5]; 2] = [
    [
        ("1/8″ = 1′ (1:96)", 96.0),
        ("1/16″ = 1′ (1:192)", 192.0),
        ("1″ = 40′ (1:480)", 480.0),
        ("1″ = 200′ (1:2400)", 2400.0),
        ("1:100000", 1e5),
    ],
    [("1:100", 100.0), ("1:200", 200.0), ("1:500", 500.0), ("1:2000", 2000.0), ("1:100000", 1e5)],
];

/// This is one drawing of a sheet.
#[derive(Clone, Copy)]
enum Drawing {
    Plan(usize),
    Section,
    Elevation(Side),
    View,
}

pub fn page(sheet: &Sheet) -> Page {
    let (model, system) = (&sheet.model, usize::from(sheet.unit == Unit::Metres));
    let elements = model.elements();
    let (outside, section) = (View::new(&elements, Cut::Nothing), house::section(model, &elements));
    let drawings = (0..model.storeys.len()).map(Drawing::Plan).chain([Drawing::Section]);
    let drawings = Vec::from_iter(
        drawings
            .chain([Side::Front, Side::Back, Side::Left, Side::Right].map(Drawing::Elevation))
            .chain([Drawing::View]),
    );
    let sizes = |scale: f32| {
        let seen = |camera, spare: f32| {
            Size::from(outside.size(camera)) * scale + size(4.0 * scale + spare, 6.0)
        };
        let own = |drawing: &Drawing| match *drawing {
            Drawing::Plan(_) => house::plan_size(model, scale),
            Drawing::Section => seen(house::facing(Side::Left), 56.0),
            Drawing::Elevation(side) => seen(house::facing(side), 0.0),
            Drawing::View => seen(Camera::default(), 0.0) * 0.75,
        };
        Vec::from_iter(drawings.iter().map(own).map(|own| own.max(size(130.0, 0.0)).ceil()))
    };
    let tries = SCALES[system]
        .iter()
        .flat_map(|scale| PAPERS[system].iter().map(move |paper| (scale, paper)));
    let tries = Vec::from_iter(tries.map(|(&(words, ratio), &(name, width, height))| {
        let (scale, paper) = (12.0 * INCH / ratio, size(width * INCH, height * INCH));
        (format!("{words} on {name}"), scale, paper, rows(&sizes(scale), paper))
    }));
    let fits = |(.., paper, places): &&(String, f32, Size, Vec<Frame>)| {
        places.iter().all(|place| {
            Frame::from_size(*paper - size(MARGIN, MARGIN + TITLE_BLOCK + CAPTION))
                .contains_box(place)
        })
    };
    let (words, scale, paper, places) = tries.iter().find(fits).unwrap_or(&tries[tries.len() - 1]);

    let mut picture = Picture::default();
    for (drawing, &area) in drawings.iter().zip(places) {
        let caption = match *drawing {
            Drawing::Plan(storey) => {
                house::plan(&mut picture, model, storey, (area, *scale), sheet.unit);
                model.storeys[storey].name.clone().unwrap_or(format!("Storey {}", storey + 1))
            }
            Drawing::Section => {
                house::draw_section(&mut picture, (&section, model), (area, *scale), sheet.unit);
                "Section".to_owned()
            }
            Drawing::Elevation(side) => {
                outside.draw(&mut picture, house::facing(side), area.center(), *scale);
                format!("{} elevation", capitalised(side.word()))
            }
            Drawing::View => {
                outside.draw(&mut picture, Camera::default(), area.center(), *scale * 0.75);
                "View, not to scale".to_owned()
            }
        };
        let face = Type::bold(12.0);
        picture.label(
            face.fit(&caption, area.width()),
            point(area.min.x + 6.0, area.max.y + CAPTION / 2.0),
            Align::Left,
            face,
            Ink::Text,
        );
    }
    title_block(&mut picture, sheet, (words, *scale), *paper);
    Page::single(&sheet.title, picture, *paper)
}

/// Sets drawings in rows that stand on one line, and spreads them over the paper.
fn rows(sizes: &[Size], paper: Size) -> Vec<Frame> {
    let (room, mut rows) =
        (paper - size(2.0 * MARGIN, 2.0 * MARGIN + TITLE_BLOCK), Vec::<Vec<Size>>::new());
    let width = |row: &[Size]| row.iter().map(|own| own.width + GAP).sum::<f32>();
    let height = |row: &Vec<Size>| row.iter().map(|own| own.height).fold(0.0, f32::max);
    for &own in sizes {
        match rows.last_mut().filter(|row| width(row) + own.width <= room.width) {
            Some(row) => row.push(own),
            None => rows.push(vec![own]),
        }
    }
    let spare = (room.height - rows.iter().map(|row| height(row) + CAPTION).sum::<f32>()).max(0.0)
        / (rows.len() + 1) as f32;
    let (mut places, mut foot) = (Vec::new(), MARGIN - CAPTION);
    for row in &rows {
        let gap =
            (room.width - width(row) + GAP * row.len() as f32).max(0.0) / (row.len() + 1) as f32;
        let mut left = MARGIN;
        foot += CAPTION + spare + height(row);
        for own in row {
            places.push(frame(left + gap, foot - own.height, own.width, own.height));
            left += gap + own.width;
        }
    }
    places
}

fn title_block(picture: &mut Picture, sheet: &Sheet, (words, scale): (&str, f32), paper: Size) {
    let border = Frame::from_size(paper).inflate(-MARGIN * 0.7, -MARGIN * 0.7);
    let top = border.max.y - TITLE_BLOCK;
    picture.outline(border, 0.0, Ink::Text, Pen::solid(1.2));
    picture.line(&[point(border.min.x, top), point(border.max.x, top)], Ink::Text, Pen::solid(1.2));
    let assumed = if sheet.model.is_whole_house() {
        "A study, and no claim that it meets a building code."
    } else {
        "Heights that the source leaves out, and the flat roof, are assumed."
    };
    let summary = sheet.summary.clone().unwrap_or_else(|| sheet.remark(&sheet.model.storeys));
    let lines = [
        (&*sheet.title, Type::bold(20.0), Ink::Text),
        (&summary, Type::regular(13.0), Ink::Text),
        (assumed, Type::regular(10.5), Ink::Muted),
    ];
    for ((line, face, ink), down) in lines.into_iter().zip([20.0, 44.0, 62.0]) {
        picture.label(
            face.fit(line, border.width() - 420.0),
            point(border.min.x + 16.0, top + down),
            Align::Left,
            face,
            ink,
        );
    }
    picture.label(
        format!("Scale {words}"),
        point(border.max.x - 16.0, top + 20.0),
        Align::Right,
        Type::medium(13.0),
        Ink::Text,
    );
    // The bar stays true when the sheet is printed at another size.
    let per_unit = scale * sheet.unit.feet();
    let step = [1.0, 5.0, 10.0, 50.0, 100.0, 500.0, 5000.0]
        .into_iter()
        .find(|step| step * per_unit >= 36.0)
        .unwrap_or(1e4);
    let start = point(border.max.x - 24.0 - 4.0 * step * per_unit, top + 40.0);
    for part in 0..=4_u8 {
        let at = start + vector(f32::from(part) * step * per_unit, 0.0);
        if part < 4 {
            picture.card(
                frame(at.x, at.y, step * per_unit, 6.0),
                0.0,
                if part % 2 == 0 { Ink::Text } else { Ink::Card },
                Ink::Text,
            );
        }
        picture.label(
            sheet.unit.label(f32::from(part) * step),
            at + vector(0.0, 18.0),
            Align::Centre,
            Type::regular(10.0),
            Ink::Muted,
        );
    }
}

/// Draws many houses small, at one scale, each as its plans and a view.
pub fn contact_sheet(medium: Medium, sheets: &[Sheet]) -> Result<Vec<u8>> {
    const SCALE: f32 = 8.0;
    let part = |sheet: &Sheet| {
        let (model, mut picture) = (&sheet.model, Picture::default());
        let upper = model.storeys.get(1).map_or(0.0, |upper| upper.bounds().height() as f32 + 2.5);
        let plans = Frame::from_size(
            (house::extent(model).to_f32().size() + size(0.0, upper)).max(size(40.0, 21.0)) * SCALE,
        );
        house::thumbnail(&mut picture, model, plans, SCALE, sheet.unit);
        let view = View::new(&model.elements(), Cut::Nothing);
        let below = frame(
            0.0,
            plans.max.y + 4.0,
            plans.width(),
            view.size(Camera::default())[1] * SCALE / 2.4,
        );
        view.draw(&mut picture, Camera::default(), below.center(), SCALE / 2.2);
        Page::titled(
            &sheet.title,
            sheet.summary.as_deref().unwrap_or_default(),
            picture,
            below.max.to_vector().to_size(),
        )
    };
    medium.write_pages(vec![Page::arranged(sheets.iter().map(part).collect(), 0)])
}
