//! A plan drawn large, with its dimensions and the numbers of its trays.

use std::ops::Range;

use super::trays::TrayFloor;
use super::{
    Align, Floor, Frame, Ink, Interior, Pen, Picture, Point, SideOffsets, Type, point, vector,
};
use crate::plan::{Choice, Feature, Length, Measure, Plan, Total, Unit};

pub const FIGURE: Type = Type::regular(11.0);
pub const TOTAL: Type = Type::medium(12.0);

pub fn dimensioned<'a>(
    picture: &mut Picture,
    plan: &'a Plan,
    area: Frame,
    unit: Unit,
) -> Floor<'a> {
    if let Some(rooms) = &plan.rooms {
        let interior = Interior { grammar: &rooms.grammar, unit, outline: &[], before: None };
        return Floor::Rooms(rooms, interior.draw_legibly(picture, rooms.layout(), area));
    }
    let floor =
        TrayFloor::large(plan, area.inner_box(SideOffsets::new(50.0, 56.0, 16.0, 8.0)), unit);
    floor.draw(picture);
    let whole = floor.area(0..plan.trays.len());
    let (chain, overall) = (whole.min.y - 13.0, whole.min.y - 33.0);
    measure(
        picture,
        [point(whole.min.x, overall), point(whole.max.x, overall)],
        unit.label(plan.extent()),
        TOTAL,
    );

    for (position, tray) in plan.trays.iter().enumerate() {
        let slice = floor.area(position..position + 1);
        measure(
            picture,
            [point(slice.min.x, chain), point(slice.max.x, chain)],
            unit.label(tray[Measure::Width]),
            FIGURE,
        );
        if slice.width() >= 13.0 || (position + 1) % 5 == 0 {
            picture.label(
                (position + 1).to_string(),
                point(slice.center().x, whole.max.y + 20.0),
                Align::Centre,
                FIGURE,
                Ink::Muted,
            );
        }
        for (((fill, _), depth), zone) in
            Feature::ZONES.into_iter().zip(tray.depths()).zip(floor.zones(position))
        {
            let words = unit.label(depth);
            if FIGURE.width(&words) + 4.0 < zone.width() && zone.height() > 12.0 {
                let ink = if tray[fill] == Choice::Dense { Ink::Card } else { Ink::Muted };
                picture.label(
                    words,
                    point(zone.center().x, zone.center().y.min(zone.min.y + 11.0)),
                    Align::Centre,
                    FIGURE,
                    ink,
                );
            }
        }
    }

    let deepest = |zones: Range<usize>| -> Vec<Length> {
        let reach = |depths: &Vec<Length>| depths.iter().map(|depth| depth.to_f32()).sum::<f32>();
        plan.trays
            .iter()
            .map(|tray| tray.depths()[zones.clone()].to_vec())
            .max_by(|a, b| reach(a).total_cmp(&reach(b)))
            .unwrap_or_default()
    };
    let depth: Total = deepest(0..1).into_iter().chain(deepest(1..3)).collect();
    let x = whole.max.x + 14.0;
    measure(picture, [point(x, whole.min.y), point(x, whole.max.y)], unit.label(depth), TOTAL);
    Floor::Trays(floor)
}

/// A dimension line with a tick at each end. Its figure is left out if it has no room.
pub fn measure(picture: &mut Picture, ends: [Point; 2], words: String, face: Type) {
    let ends = ends.map(|end| end.floor() + vector(0.5, 0.5));
    picture.line(&ends, Ink::Faint, Pen::solid(1.0));
    for end in ends {
        picture.line(
            &[end + vector(-3.0, 3.0), end + vector(3.0, -3.0)],
            Ink::Muted,
            Pen::solid(1.2),
        );
    }
    let middle = ends[0].lerp(ends[1], 0.5);
    if ends[0].x == ends[1].x {
        picture.label(words, middle + vector(6.0, 0.0), Align::Left, face, Ink::Text);
    } else if face.width(&words) < ends[1].x - ends[0].x {
        picture.label(words, middle - vector(0.0, 9.0), Align::Centre, face, Ink::Text);
    }
}
