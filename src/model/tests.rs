//! A house must keep the weather out: a level ray from under any roof has to meet something solid.

use std::sync::Arc;

use geo::{Contains, LineString, Polygon};

use super::Model;
use super::elements::{Element, Kind};
use super::solid::{Face, Point, Prism, Vector};
use crate::base::ALWAYS;
use crate::house::{Designer, KeptPlans};
use crate::rule::{self, EXAMPLE};
use crate::space::{Origin, Sampling};

fn is_met(face: &Face, from: Point, along: Vector) -> bool {
    let distance = (face.rings[0][0] - from).dot(face.normal) / along.dot(face.normal);
    let flat = |at: Point| face.axes().map(|axis| at.to_vector().dot(axis));
    let is_inside = |ring: &&Vec<Point>| {
        Polygon::new(LineString::from_iter(ring.iter().map(|&at| flat(at))), Vec::new())
            .contains(&geo::Point::from(flat(from + along * distance)))
    };
    (0.0..1e3).contains(&distance) && face.rings.iter().filter(is_inside).count() % 2 == 1
}

fn leaks(model: &Model, elements: &[Element]) -> Vec<(Point, Vector)> {
    let is_shell = |element: &&Element| {
        matches!(
            element.kind,
            Kind::Wall { is_outer: true }
                | Kind::Door { is_outer: true, .. }
                | Kind::Window { .. }
                | Kind::Roof
        )
    };
    let faces = Vec::from_iter(
        elements.iter().filter(is_shell).flat_map(Element::solids).flat_map(Prism::faces),
    );
    let mut leaks = Vec::new();
    for (roof, [x, y]) in model.roofs.iter().flat_map(|roof| {
        [[0.013, 0.02], [0.31, 0.97], [0.62, 0.49], [0.987, 0.98]].map(|shares| (roof, shares))
    }) {
        let floor = roof.over.inflate(-0.45, -0.45);
        let at = (floor.min.x + floor.width() * x, floor.min.y + floor.height() * y);
        let ceiling = roof.height_at(at.into());
        for height in [ceiling - 0.03, ceiling - 0.73, 8.93, 4.1]
            .into_iter()
            .filter(|&height| height < ceiling)
        {
            let rays = [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)]
                .map(|(x, y)| (Point::new(at.0, at.1, height), Vector::new(x, y, 0.0)));
            leaks.extend(rays.into_iter().filter(|&(from, along)| {
                !faces
                    .iter()
                    .any(|face| face.normal.dot(along) < -0.01 && is_met(face, from, along))
            }));
        }
    }
    leaks
}

#[test]
fn roofs_close_against_their_walls() {
    // With no rules about sections, all of them tie, and so every kind of roof turns up.
    let plans = EXAMPLE.text.split_once("\nsections {").unwrap().0;
    let file = Arc::new(rule::parsed(&format!(
        "{plans} sections {{ space {{ floors: 1, 1.5, 2  pitch: 4, 14 }} }}"
    )));
    let (designer, origin) =
        (Designer::new(&file).unwrap(), Origin::Space(Sampling { count: 4000, seed: 5 }));
    let KeptPlans { library, kept } =
        KeptPlans::new(&file, origin.library(&file, ALWAYS).unwrap(), ALWAYS).unwrap();
    let houses = Vec::from_iter(
        kept.iter().filter_map(|&plan| designer.design(&library.plan(plan), None).house.ok()),
    );
    assert!(
        houses.len() > 30
            && ["gable", "shed", "flat"].iter().all(|roof| houses.iter().any(|house| house
                .section
                .0
                .iter()
                .any(|zone| zone.roof.word() == *roof)))
    );
    for house in &houses {
        let model = Model::of_floor_plan(house.floor_plan());
        assert_eq!(leaks(&model, &model.elements()), [], "{} {:?}", house.plan.id, house.section);
    }
    let model = Model::of_floor_plan(houses[0].floor_plan());
    let without_walls = Vec::from_iter(
        model.elements().into_iter().filter(|element| !matches!(element.kind, Kind::Wall { .. })),
    );
    assert!(!leaks(&model, &without_walls).is_empty());
}
