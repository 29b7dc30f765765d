//! Plans as DXF, at true scale. It is release 12, which every CAD program reads.

use std::fmt::Display;

use crate::base::words;
use crate::plan::{Choice, Feature, Length, Measure, Plan, Tray, Unit};

/// Each with its colour's number. The first three are those of [`Feature::ZONES`].
const LAYERS: [(&str, u8); 8] = [
    ("MACHINE", 1),
    ("ROOM", 7),
    ("BAY", 4),
    (DENSE, 8),
    (DOUBLE_HEIGHT, 9),
    (GREAT_ROOM, 2),
    (PUBLIC, 30),
    (LABELS, 7),
];
const DENSE: &str = "DENSE";
const DOUBLE_HEIGHT: &str = "DOUBLE_HEIGHT";
const GREAT_ROOM: &str = "GREAT_ROOM";
const PUBLIC: &str = "PUBLIC";
const LABELS: &str = "LABELS";

pub type Point = [f64; 2];

#[derive(Default)]
pub struct Dxf(String);

/// The plans stand one under another. In the first, machine zones lie above y = 0 and rooms below.
pub fn drawing(plans: &[Plan], unit: Unit) -> String {
    let letter = if unit == Unit::Metres { 0.45 } else { 1.5 };
    let reach = |plan: &Plan, zones: &[usize]| {
        let of = |tray: &Tray| zones.iter().map(|&zone| tray.depths()[zone].to_f64()).sum();
        plan.trays.iter().map(of).fold(0.0, f64::max)
    };
    let (mut entities, mut foot, mut right) = (Dxf::default(), None, 0.0_f64);
    for plan in plans {
        let spine = foot.map_or(0.0, |foot| foot - 3.0 * letter - reach(plan, &[0]));
        let front = spine - reach(plan, &[1, 2]);
        let mut left = 0.0;
        for tray in &plan.trays {
            entities.tray(tray, [left, spine], front - letter / 2.0);
            left += tray[Measure::Width].to_f64();
        }
        let corner = [0.0, front - 2.0 * letter];
        entities.label(LABELS, corner, letter, &plan.id);
        (foot, right) = (Some(corner[1]), right.max(left));
    }
    let top = plans.first().map_or(0.0, |plan| reach(plan, &[0]));

    entities.file(unit, &LAYERS, [[0.0, foot.unwrap_or_default()], [right, top]])
}

impl Dxf {
    /// A whole file around these entities. Each layer has its colour's number.
    pub fn file(self, unit: Unit, layers: &[(&str, u8)], [low, high]: [Point; 2]) -> String {
        let (code, is_metric) = if unit == Unit::Metres { (6, 1) } else { (2, 0) };
        let mut dxf = Dxf::default();
        dxf.pair(0, "SECTION").pair(2, "HEADER").pair(9, "$ACADVER").pair(1, "AC1009");
        dxf.pair(9, "$INSUNITS").pair(70, code).pair(9, "$MEASUREMENT").pair(70, is_metric);
        dxf.pair(9, "$EXTMIN").points(&[low]);
        dxf.pair(9, "$EXTMAX").points(&[high]).pair(0, "ENDSEC");
        dxf.pair(0, "SECTION").pair(2, "TABLES").pair(0, "TABLE").pair(2, "LTYPE").pair(70, 1);
        dxf.pair(0, "LTYPE").pair(2, "CONTINUOUS").pair(70, 0).pair(3, "Solid line");
        dxf.pair(72, 65).pair(73, 0).pair(40, 0).pair(0, "ENDTAB");
        dxf.pair(0, "TABLE").pair(2, "LAYER").pair(70, layers.len());
        for &(name, colour) in layers {
            dxf.pair(0, "LAYER").pair(2, name).pair(70, 0).pair(62, colour).pair(6, "CONTINUOUS");
        }
        dxf.pair(0, "ENDTAB").pair(0, "ENDSEC").pair(0, "SECTION").pair(2, "ENTITIES");
        dxf.0 += &self.0;
        dxf.pair(0, "ENDSEC").pair(0, "EOF");
        dxf.0
    }

    pub fn label(&mut self, layer: &str, at: Point, height: f64, words: &str) {
        self.entity("TEXT", layer, &[at]).pair(40, height).pair(1, text(words));
    }

    fn pair(&mut self, code: usize, value: impl Display) -> &mut Self {
        self.0 += &format!("{code:>3}\n{value}\n");
        self
    }

    fn points(&mut self, points: &[Point]) -> &mut Self {
        for (index, [x, y]) in points.iter().enumerate() {
            self.pair(10 + index, format_args!("{x:.3}")).pair(20 + index, format_args!("{y:.3}"));
            self.pair(30 + index, "0.0");
        }
        self
    }

    fn entity(&mut self, kind: &str, layer: &str, points: &[Point]) -> &mut Self {
        self.pair(0, kind).pair(8, layer).points(points)
    }

    pub fn polyline(&mut self, layer: &str, corners: &[Point], is_closed: bool) {
        if corners.is_empty() {
            return;
        }
        self.entity("POLYLINE", layer, &[[0.0; 2]]).pair(66, 1).pair(70, u8::from(is_closed));
        for &corner in corners {
            self.entity("VERTEX", layer, &[corner]);
        }
        self.pair(0, "SEQEND").pair(8, layer);
    }

    /// `bar` is the height of the line that marks the public end.
    fn tray(&mut self, tray: &Tray, [left, spine]: Point, bar: f64) {
        let (right, depths) = (left + tray[Measure::Width].to_f64(), tray.depths());
        let mut back = spine + depths[0].to_f64();
        for (((zone, _), (layer, _)), depth) in Feature::ZONES.into_iter().zip(LAYERS).zip(depths) {
            if depth == Length::ZERO {
                continue;
            }
            let front = back - depth.to_f64();
            let corners @ [a, b, c, d] =
                [[left, front], [right, front], [right, back], [left, back]];
            if tray[zone] == Choice::Dense {
                self.entity("SOLID", DENSE, &[a, b, d, c]);
            }
            self.polyline(layer, &corners, true);
            if zone == Feature::Room && tray[Feature::GreatRoom] == Choice::Yes {
                self.polyline(GREAT_ROOM, &corners, true);
            }
            if zone == Feature::Room && tray[Feature::Height] == Choice::Double {
                self.entity("LINE", DOUBLE_HEIGHT, &[a, c]).entity("LINE", DOUBLE_HEIGHT, &[b, d]);
            }
            back = front;
        }
        if tray[Feature::Public] == Choice::Yes {
            self.entity("LINE", PUBLIC, &[[left, bar], [right, bar]]);
        }
    }
}

/// On one line and in ASCII. `%`, `^` and `\` would start codes, so they too are spelled by number.
fn text(text: &str) -> String {
    let letter = |letter: char| match letter {
        ' '..='~' if !"%^\\".contains(letter) => letter.to_string(),
        _ if letter.is_control() => " ".to_owned(),
        ..='\u{ffff}' => format!("\\U+{:04X}", u32::from(letter)),
        _ => "?".to_owned(),
    };
    words::clipped(text).chars().map(letter).collect()
}
