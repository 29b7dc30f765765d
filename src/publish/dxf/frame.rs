//! This module writes what a DXF file must have around its entities: a header, tables, blocks and
//! dictionaries.

use super::{Dxf, Point};
use crate::plan::Unit;

const VERSION: &str = "AC1021";

// Handles. Those of the tables, their records and the blocks are counted up from `FIRST_FREE`.
pub const MODEL_SPACE: usize = 1;
const PAPER_SPACE: usize = 2;
const ROOT: usize = 3;
const GROUPS: usize = 4;
const PLOT_STYLES: usize = 5;
const PLOT_STYLE: usize = 6;
const FIRST_FREE: usize = 0x10;
pub const FIRST_ENTITY: usize = 0x1000;

const CLASSES: [(&str, &str); 2] =
    [("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"), ("ACDBPLACEHOLDER", "AcDbPlaceHolder")];
const SPACES: [(&str, usize); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// Earlier versions of Planwright wrote `AC1009`.
pub fn is_start(start: &str) -> bool {
    [VERSION, "AC1009"].iter().any(|version| start.starts_with(&Dxf::start(version).text))
}

/// The frame writes the sections around the entities, and hands out their handles.
struct Frame {
    dxf: Dxf,
    last_handle: usize,
}

impl Dxf {
    fn start(version: &str) -> Self {
        let mut dxf = Self::default();
        dxf.section("HEADER").pair(9, "$ACADVER").pair(1, version).pair(9, "$INSUNITS");
        dxf
    }

    fn section(&mut self, name: &str) -> &mut Self {
        self.pair(0, "SECTION").pair(2, name)
    }

    /// A whole file around these entities. Each layer has its colour's number.
    pub fn file(
        self,
        unit: Unit,
        layers: &[(&str, u8)],
        bounds @ [low, high]: [Point; 2],
    ) -> String {
        let (code, is_metric) = if unit == Unit::Metres { (6, 1) } else { (2, 0) };
        let mut dxf = Self::start(VERSION);
        dxf.pair(70, code).pair(9, "$MEASUREMENT").pair(70, is_metric);
        dxf.pair(9, "$DWGCODEPAGE").pair(3, "ANSI_1252");
        dxf.pair(9, "$HANDSEED").handle(5, self.next_handle());
        dxf.pair(9, "$EXTMIN").points(&[low]).pair(9, "$EXTMAX").points(&[high]);
        dxf.pair(0, "ENDSEC").section("CLASSES");
        for (name, class) in CLASSES {
            dxf.pair(0, "CLASS").pair(1, name).pair(2, class).pair(3, "ObjectDBX Classes");
            dxf.pair(90, 0).pair(91, 1).pair(280, 0).pair(281, 0);
        }
        dxf.pair(0, "ENDSEC");
        let mut frame = Frame { dxf, last_handle: FIRST_FREE };
        frame.tables(layers, bounds);
        frame.blocks();
        frame.dxf.section("ENTITIES").text += &self.text;
        frame.dxf.pair(0, "ENDSEC");
        frame.dictionaries();
        frame.dxf.pair(0, "EOF");
        frame.dxf.text
    }
}

impl Frame {
    fn new_handle(&mut self) -> usize {
        self.last_handle += 1;
        self.last_handle
    }

    /// `rest` is given each record's number, and adds what follows its name.
    fn table(&mut self, kind: &str, class: &str, names: &[&str], rest: impl Fn(&mut Dxf, usize)) {
        let table = self.new_handle();
        self.dxf.pair(0, "TABLE").pair(2, kind).handle(5, table).handle(330, 0);
        self.dxf.pair(100, "AcDbSymbolTable").pair(70, names.len());
        if kind == "DIMSTYLE" {
            self.dxf.pair(100, "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" { SPACES[index].1 } else { self.new_handle() };
            self.dxf.object(kind, handle, table).pair(100, "AcDbSymbolTableRecord");
            self.dxf.pair(100, format_args!("AcDb{class}TableRecord")).pair(2, name).pair(70, 0);
            rest(&mut self.dxf, index);
        }
        self.dxf.pair(0, "ENDTAB");
    }

    fn tables(&mut self, layers: &[(&str, u8)], [low, high]: [Point; 2]) {
        let layers = [&[("0", 7)], layers].concat();
        self.dxf.section("TABLES");
        // The file opens with the whole drawing in sight.
        self.table("VPORT", "Viewport", &["*Active"], |dxf, _| {
            let [x, y] = [0, 1].map(|axis| format!("{:.3}", low[axis].midpoint(high[axis])));
            let height = (high[1] - low[1]).max((high[0] - low[0]) / 1.5).max(1.0) * 1.1;
            dxf.pair(10, 0).pair(20, 0).pair(11, 1).pair(21, 1).pair(12, x).pair(22, y);
            dxf.pair(16, 0)
                .pair(26, 0)
                .pair(36, 1)
                .pair(40, format_args!("{height:.3}"))
                .pair(41, 1.5);
        });
        self.table("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], |dxf, _| {
            dxf.pair(3, "").pair(72, 65).pair(73, 0).pair(40, 0);
        });
        self.table(
            "LAYER",
            "Layer",
            &Vec::from_iter(layers.iter().map(|layer| layer.0)),
            |dxf, layer| {
                dxf.pair(62, layers[layer].1)
                    .pair(6, "Continuous")
                    .pair(370, -3)
                    .handle(390, PLOT_STYLE);
            },
        );
        // The usual stroke font lacks most accents.
        self.table("STYLE", "TextStyle", &["Standard"], |dxf, _| {
            dxf.pair(40, 0).pair(41, 1).pair(50, 0).pair(71, 0).pair(42, 1);
            dxf.pair(3, "arial.ttf").pair(4, "");
        });
        self.table("VIEW", "View", &[], |_, _| {});
        self.table("UCS", "UCS", &[], |_, _| {});
        self.table("APPID", "RegApp", &["ACAD"], |_, _| {});
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_, _| {});
        self.table("BLOCK_RECORD", "Block", &SPACES.map(|(name, _)| name), |_, _| {});
        self.dxf.pair(0, "ENDSEC");
    }

    fn blocks(&mut self) {
        self.dxf.section("BLOCKS");
        for (name, record) in SPACES {
            let (begin, end, dxf) = (self.new_handle(), self.new_handle(), &mut self.dxf);
            dxf.object("BLOCK", begin, record).pair(100, "AcDbEntity").pair(8, 0);
            dxf.pair(100, "AcDbBlockBegin").pair(2, name).pair(70, 0).points(&[[0.0; 2]]);
            dxf.pair(3, name).pair(1, "");
            dxf.object("ENDBLK", end, record).pair(100, "AcDbEntity").pair(8, 0);
            dxf.pair(100, "AcDbBlockEnd");
        }
        self.dxf.pair(0, "ENDSEC");
    }

    fn dictionaries(&mut self) {
        let dxf = self.dxf.section("OBJECTS");
        dxf.object("DICTIONARY", ROOT, 0).pair(100, "AcDbDictionary").pair(281, 1);
        dxf.pair(3, "ACAD_GROUP").handle(350, GROUPS);
        dxf.pair(3, "ACAD_PLOTSTYLENAME").handle(350, PLOT_STYLES);
        dxf.object("DICTIONARY", GROUPS, ROOT).pair(100, "AcDbDictionary").pair(281, 1);
        dxf.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT).pair(100, "AcDbDictionary");
        dxf.pair(281, 1).pair(3, "Normal").handle(350, PLOT_STYLE);
        dxf.pair(100, "AcDbDictionaryWithDefault").handle(340, PLOT_STYLE);
        dxf.object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES).pair(0, "ENDSEC");
    }
}
