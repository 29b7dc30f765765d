//! This module writes buildings as IFC4, in metres.

mod shapes;
mod step;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::time::SystemTime;

use geo::{Line, LineString};
use ifc_lite_core::guid;

use super::Sheet;
use crate::model::elements::{Element, Kind};
use crate::model::solid::{Material, Vector};
use crate::plan::Unit;
use crate::plan::floors::geometry::length;
use shapes::{Frame, metres};
use step::{Entities, Id, label, list, overflow, real};

const START: &str = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView_V1.0]','Written by Planwright'),'2;1');\n";
/// Several buildings stand this many feet apart.
const APART: f64 = 20.0;
const ALONG_X: (f64, f64) = (1.0, 0.0);

/// A program that has changed the file has written a header of its own.
pub fn is_start(start: &str) -> bool {
    start.starts_with(START)
}

/// Returns how far along x each building is moved, to stand beside the last.
pub fn offsets(sheets: &[Sheet]) -> Vec<f64> {
    let mut right = None;
    let offset = |sheet: &Sheet| {
        let bounds = sheet.model.bounds();
        let offset = right.map_or(0.0, |right| right + APART - bounds.min.x);
        right = Some(offset + bounds.max.x);
        offset
    };
    sheets.iter().map(offset).collect()
}

/// The writer holds the entities, and what their GlobalIds are made from.
struct Writer {
    entities: Entities,
    /// These are the contexts of bodies and of the axes of walls.
    contexts: [Id; 2],
    seed: u128,
    count: usize,
}

/// This is an element that has been written.
#[derive(Clone, Copy)]
struct Written {
    id: Id,
    place: (Id, Frame),
}

/// A building's GlobalIds come from its title and its rooms, so the same one gets the same again.
fn seed(sheet: &Sheet) -> u128 {
    let corners = sheet
        .model
        .storeys
        .iter()
        .flat_map(|storey| storey.floors())
        .flat_map(|floor| floor.exterior());
    guid::hash128(&format!(
        "{} {}",
        sheet.title,
        list(corners.map(|at| format!("{:.2} {:.2}", at.x, at.y)))
    ))
}

pub fn file(sheets: &[Sheet]) -> String {
    let mut entities = Entities::default();
    let world =
        entities.axes(Vector::zero(), Vector::new(0.0, 0.0, 1.0), Vector::new(1.0, 0.0, 0.0));
    let model = entities
        .add(format_args!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{world},$)"));
    let contexts = [("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW")].map(|(name, view)| {
        entities.add(format_args!(
            "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('{name}','Model',*,*,*,*,{model},$,.{view}.,$)"
        ))
    });
    let units = [
        ("LENGTH", "METRE"),
        ("AREA", "SQUARE_METRE"),
        ("VOLUME", "CUBIC_METRE"),
        ("PLANEANGLE", "RADIAN"),
    ]
    .map(|(kind, unit)| entities.add(format_args!("IFCSIUNIT(*,.{kind}UNIT.,$,.{unit}.)")));
    let units = entities.add(format_args!("IFCUNITASSIGNMENT({})", list(units)));

    let whole = guid::hash128(&list(sheets.iter().map(seed)));
    let mut writer = Writer { entities, contexts, seed: whole, count: 0 };
    let title = if let [only] = sheets { &only.title } else { "Buildings" };
    let project = writer.rooted("PROJECT", title, format_args!("$,$,$,({model}),{units}"));
    let ground = writer.entities.placement(None, Vector::zero(), ALONG_X.into());
    let site = writer.rooted("SITE", "Site", format_args!("$,{ground},$,$,.ELEMENT.,$,$,$,$,$"));
    writer.relate("AGGREGATES", project, list([site]));
    let mut seeds = Vec::new();
    let building = |(sheet, offset): (&Sheet, f64)| {
        // A building that is there twice gets other ids the second time.
        let own = *seeds.push_mut(seed(sheet));
        writer.seed = own.wrapping_add(seeds.iter().filter(|&&other| other == own).count() as u128);
        writer.count = 0;
        writer.building(sheet, ground, offset)
    };
    let buildings = list(Vec::from_iter(sheets.iter().zip(offsets(sheets)).map(building)));
    writer.relate("AGGREGATES", site, buildings);

    let time = humantime::format_rfc3339_seconds(SystemTime::now());
    let name = format!(
        "FILE_NAME({},'{time}',(''),(''),'Planwright','Planwright {}','');",
        label(title),
        env!("CARGO_PKG_VERSION")
    );
    format!(
        "{START}{name}\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        writer.entities.text
    )
}

impl Writer {
    fn identified(&mut self, kind: &str, rest: impl Display) -> Id {
        self.count += 1;
        let id = guid::deterministic(&format!("{} {}", self.seed, self.count));
        self.entities.add(format_args!("IFC{kind}('{id}',$,{rest})"))
    }

    fn rooted(&mut self, kind: &str, name: &str, rest: impl Display) -> Id {
        self.identified(kind, format_args!("{},{},{rest}", label(name), overflow(name)))
    }

    fn relate(&mut self, kind: &str, first: impl Display, second: impl Display) {
        self.identified(&format!("REL{kind}"), format_args!("$,$,{first},{second}"));
    }

    fn building(&mut self, sheet: &Sheet, ground: Id, offset: f64) -> Id {
        let place =
            self.entities.placement(Some(ground), Vector::new(offset, 0.0, 0.0), ALONG_X.into());
        let building =
            self.rooted("BUILDING", &sheet.title, format_args!("$,{place},$,$,.ELEMENT.,$,$,$"));
        let storey = |(number, storey): (usize, &crate::model::Storey)| {
            let own = self.entities.placement(
                Some(place),
                Vector::new(0.0, 0.0, storey.elevation),
                ALONG_X.into(),
            );
            let name = storey.name.clone().unwrap_or(format!("Storey {number}"));
            let id = self.rooted(
                "BUILDINGSTOREY",
                &name,
                format_args!("$,{own},$,$,.ELEMENT.,{}", metres(storey.elevation)),
            );
            Written {
                id,
                place: (own, Frame::new(Line::new((0.0, 0.0), ALONG_X), storey.elevation)),
            }
        };
        let storeys = Vec::from_iter((1..).zip(&sheet.model.storeys).map(storey));
        self.relate("AGGREGATES", building, list(storeys.iter().map(|storey| storey.id)));

        let (elements, mut written) = (sheet.model.elements(), Vec::new());
        let digits = elements
            .iter()
            .filter(|element| matches!(element.kind, Kind::Space(..)))
            .count()
            .to_string()
            .len()
            .max(2);
        let mut rooms = vec![0; storeys.len()];
        for element in &elements {
            rooms[element.storey] += usize::from(matches!(element.kind, Kind::Space(..)));
            let number = format!("{}{:0digits$}", element.storey + 1, rooms[element.storey]);
            written.push(self.element(element, &number, storeys[element.storey], &written));
        }
        let mut materials: BTreeMap<Material, Vec<Id>> = BTreeMap::new();
        for (element, own) in elements.iter().zip(&written) {
            element
                .solids()
                .first()
                .into_iter()
                .for_each(|solid| materials.entry(solid.material).or_default().push(own.id));
        }
        for (material, parts) in materials {
            let material =
                self.entities.shared(format!("IFCMATERIAL({},$,$)", label(material.name())));
            self.relate("ASSOCIATESMATERIAL", list(parts), material);
        }
        for (position, storey) in storeys.iter().enumerate() {
            let own =
                elements.iter().zip(&written).filter(|(element, _)| element.storey == position);
            self.gather(*storey, own.map(|(element, own)| (&element.kind, own.id)));
        }
        building
    }

    /// Puts spaces and parts in their storey. The planes of a roof make one element together.
    fn gather<'a>(&mut self, storey: Written, elements: impl Iterator<Item = (&'a Kind, Id)>) {
        let (mut spaces, mut planes, mut parts) = (Vec::new(), Vec::new(), Vec::new());
        for (kind, id) in elements {
            match kind {
                Kind::Space(..) => spaces.push(id),
                Kind::Roof => planes.push(id),
                Kind::Opening { .. } => {}
                _ => parts.push(id),
            }
        }
        if !planes.is_empty() {
            let place = self.entities.placement_within(storey.place, storey.place.1);
            let roof = *parts.push_mut(self.rooted(
                "ROOF",
                "Roof",
                format_args!("$,{place},$,$,.NOTDEFINED."),
            ));
            self.relate("AGGREGATES", roof, list(planes));
        }
        if !spaces.is_empty() {
            self.relate("AGGREGATES", storey.id, list(spaces));
        }
        if !parts.is_empty() {
            self.relate("CONTAINEDINSPATIALSTRUCTURE", list(parts), storey.id);
        }
    }

    fn shape(&mut self, element: &Element, frame: Frame) -> Id {
        let ([body, axis], entities) = (self.contexts, &mut self.entities);
        let solids =
            list(Vec::from_iter(element.body.iter().map(|prism| entities.solid(prism, frame))));
        let mut shapes = vec![
            entities
                .add(format_args!("IFCSHAPEREPRESENTATION({body},'Body','SweptSolid',{solids})")),
        ];
        if let Kind::Wall { .. } = element.kind {
            let line =
                entities.polyline(&LineString::from(vec![(0.0, 0.0), (length(element.axis), 0.0)]));
            shapes.push(
                entities
                    .add(format_args!("IFCSHAPEREPRESENTATION({axis},'Axis','Curve2D',({line}))")),
            );
        }
        entities.add(format_args!("IFCPRODUCTDEFINITIONSHAPE($,$,{})", list(shapes)))
    }

    /// Only a space has use for the `number`.
    fn element(
        &mut self,
        element: &Element,
        number: &str,
        storey: Written,
        earlier: &[Written],
    ) -> Written {
        let host = match element.kind {
            Kind::Opening { wall: host }
            | Kind::Door { opening: host, .. }
            | Kind::Window { opening: host, .. } => earlier[host],
            _ => storey,
        };
        let frame = Frame::new(element.axis, storey.place.1.origin.z);
        let (place, shape) =
            (self.entities.placement_within(host.place, frame), self.shape(element, frame));
        let sized = |[width, height]: [f64; 2]| format!("{},{}", metres(height), metres(width));
        let (kind, rest) = match element.kind {
            Kind::Space(ref purpose, area) => {
                return Written {
                    id: self.space(element, number, (purpose.as_deref(), area), [place, shape]),
                    place: (place, frame),
                };
            }
            Kind::Wall { is_outer } => {
                ("WALL", if is_outer { ".SOLIDWALL." } else { ".PARTITIONING." }.to_owned())
            }
            Kind::Opening { .. } => ("OPENINGELEMENT", ".OPENING.".to_owned()),
            Kind::Door { size, is_left_hung, .. } => (
                "DOOR",
                format!(
                    "{},.DOOR.,.SINGLE_SWING_{}.,$",
                    sized(size),
                    if is_left_hung { "LEFT" } else { "RIGHT" }
                ),
            ),
            Kind::Window { size, .. } => {
                ("WINDOW", format!("{},.WINDOW.,.NOTDEFINED.,$", sized(size)))
            }
            Kind::Floor => ("SLAB", ".FLOOR.".to_owned()),
            Kind::Roof => ("SLAB", ".ROOF.".to_owned()),
            Kind::Stair => ("STAIR", ".NOTDEFINED.".to_owned()),
            Kind::Chimney => ("CHIMNEY", ".NOTDEFINED.".to_owned()),
            Kind::Furniture => ("FURNITURE", ".NOTDEFINED.".to_owned()),
        };
        let id = self.rooted(kind, &element.name, format_args!("$,{place},{shape},$,{rest}"));
        match element.kind {
            Kind::Opening { .. } => self.relate("VOIDSELEMENT", host.id, id),
            Kind::Door { .. } | Kind::Window { .. } => self.relate("FILLSELEMENT", host.id, id),
            _ => {}
        }
        if let Kind::Wall { is_outer } | Kind::Door { is_outer, .. } = element.kind {
            let property = self.entities.shared(format!(
                "IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.{}.),$)",
                if is_outer { 'T' } else { 'F' }
            ));
            let set = self.rooted(
                "PROPERTYSET",
                if kind == "WALL" { "Pset_WallCommon" } else { "Pset_DoorCommon" },
                list([property]),
            );
            self.relate("DEFINESBYPROPERTIES", list([id]), set);
        }
        Written { id, place: (place, frame) }
    }

    fn space(
        &mut self,
        element: &Element,
        number: &str,
        (purpose, area): (Option<&str>, f64),
        [place, shape]: [Id; 2],
    ) -> Id {
        let (name, purpose) = (&element.name, purpose.map_or("$".to_owned(), label));
        let id = self.identified(
            "SPACE",
            format_args!(
                "'{number}',{},{purpose},{place},{shape},{},.ELEMENT.,.INTERNAL.,$",
                overflow(name),
                label(name)
            ),
        );
        let area = self.entities.add(format_args!(
            "IFCQUANTITYAREA('GrossFloorArea',$,$,{},$)",
            real(area * Unit::Metres.of_feet(1.0).powi(2))
        ));
        let set =
            self.rooted("ELEMENTQUANTITY", "Qto_SpaceBaseQuantities", format_args!("$,({area})"));
        self.relate("DEFINESBYPROPERTIES", list([id]), set);
        id
    }
}
