//! This module finds the entities of an IFC file, what holds each, and their shapes in metres.

use std::fmt::Display;

use ifc_lite_core::{
    DecodedEntity, EntityDecoder, EntityIndex, EntityScanner, IfcType, resolve_length_unit,
};
use ifc_lite_geometry::{GeometryRouter, Mesh};
use rustc_hash::FxHashMap;

use super::solid::{Corner, Solid};
use crate::base::{Problem, words};

/// This is the number after an entity's `#`.
pub type Id = u32;

/// These are positions among the attributes of an entity, which are alike in all three schemas.
pub const GLOBAL_ID: usize = 0;
pub const NAME: usize = 2;
pub const REPRESENTATION: usize = 6;
pub const LONG_NAME: usize = 7;
pub const OVERALL_WIDTH: usize = 9;
pub const ELEVATION: usize = 9;
const FIRST_OPERAND: usize = 1;
/// This is the length of a usual entity, in bytes.
const USUAL_ENTITY: usize = 64;
/// What holds what may run in a circle in a damaged file.
const DEEPEST: usize = 32;

/// These are the kinds of entity that a floor plan is made from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Project,
    Building,
    Storey,
    Space,
    Door,
    Window,
    Opening,
    Wall,
    /// A panel of a curtain wall.
    Plate,
    Stair,
    Flight,
    Aggregates,
    Contains,
    Fills,
    Voids,
}

const KINDS: [(&str, Kind); 22] = [
    ("IFCPROJECT", Kind::Project),
    ("IFCBUILDING", Kind::Building),
    ("IFCBUILDINGSTOREY", Kind::Storey),
    ("IFCSPACE", Kind::Space),
    ("IFCDOOR", Kind::Door),
    ("IFCDOORSTANDARDCASE", Kind::Door),
    ("IFCWINDOW", Kind::Window),
    ("IFCWINDOWSTANDARDCASE", Kind::Window),
    ("IFCOPENINGELEMENT", Kind::Opening),
    ("IFCOPENINGSTANDARDCASE", Kind::Opening),
    ("IFCWALL", Kind::Wall),
    ("IFCWALLSTANDARDCASE", Kind::Wall),
    ("IFCWALLELEMENTEDCASE", Kind::Wall),
    ("IFCCURTAINWALL", Kind::Wall),
    ("IFCPLATE", Kind::Plate),
    ("IFCPLATESTANDARDCASE", Kind::Plate),
    ("IFCSTAIR", Kind::Stair),
    ("IFCSTAIRFLIGHT", Kind::Flight),
    ("IFCRELAGGREGATES", Kind::Aggregates),
    ("IFCRELCONTAINEDINSPATIALSTRUCTURE", Kind::Contains),
    ("IFCRELFILLSELEMENT", Kind::Fills),
    ("IFCRELVOIDSELEMENT", Kind::Voids),
];

/// A model is an open IFC file. Entities are decoded only when they are asked for.
pub struct Model<'a> {
    decoder: EntityDecoder<'a>,
    router: GeometryRouter,
    /// One unit of the file is this many metres.
    pub scale: f64,
    entities: Vec<(Id, Kind)>,
    kinds: FxHashMap<Id, Kind>,
    /// A door is held by its opening and that by its wall, a flight by its stair, and a space by its storey.
    holders: FxHashMap<Id, Id>,
    proceed: &'a dyn Fn() -> Result<(), Problem>,
}

pub fn damaged(cause: impl Display) -> Problem {
    Problem::new(format!("it is damaged ({})", words::clipped(&cause.to_string())))
        .hint("export the model again")
}

fn damaged_at<E: Display>(id: Id) -> impl Fn(E) -> Problem {
    move |cause| damaged(format!("at #{id}: {cause}"))
}

fn triangles(mesh: &Mesh) -> impl Iterator<Item = [Corner; 3]> {
    let positions = mesh.positions.as_chunks::<3>().0;
    let corner = move |index: u32| {
        [0, 1, 2].map(|axis| mesh.origin[axis] + f64::from(positions[index as usize][axis]))
    };
    mesh.indices.as_chunks::<3>().0.iter().map(move |indices| indices.map(corner))
}

impl<'a> Model<'a> {
    pub fn new(
        bytes: &'a [u8],
        proceed: &'a dyn Fn() -> Result<(), Problem>,
    ) -> Result<Self, Problem> {
        let has = |part: &[u8], word: &str| memchr::memmem::find(part, word.as_bytes()).is_some();
        if !has(&bytes[..bytes.len().min(4096)], "ISO-10303-21;") {
            let problem = Problem::new("it does not start as an IFC file does");
            return Err(problem.hint("export the model as plain IFC, and not as ifcXML or ifcZIP"));
        } else if !has(&bytes[bytes.len().saturating_sub(65_536)..], "END-ISO-10303-21") {
            return Err(
                Problem::new("it breaks off before its end").hint("copy or export it again")
            );
        }
        let (mut scanner, mut index, mut entities) =
            (EntityScanner::new(bytes), EntityIndex::default(), Vec::new());
        index.reserve(bytes.len() / USUAL_ENTITY);
        while let Some((id, word, start, end)) = scanner.next_entity() {
            if index.insert(id, (start, end)).is_some() {
                return Err(damaged(format!("two entities are numbered #{id}")));
            }
            entities.extend(
                KINDS
                    .iter()
                    .find(|(own, _)| own.eq_ignore_ascii_case(word))
                    .map(|&(_, kind)| (id, kind)),
            );
        }
        if let Some(start) = scanner.malformed_record_start() {
            let line = 1 + memchr::memchr_iter(b'\n', &bytes[..start]).count();
            return Err(damaged(format!("the entity on line {line} is never closed")));
        }
        let mut decoder = EntityDecoder::with_index(bytes, index);
        let &(project, _) = entities
            .iter()
            .find(|(_, kind)| *kind == Kind::Project)
            .ok_or_else(|| damaged("it has no IfcProject"))?;
        let unit = resolve_length_unit(&mut decoder, project).map_err(damaged_at(project))?;
        if let Some(factor) = unit.unusable_factor {
            return Err(damaged_at(factor)("its unit of length has no size"));
        }
        let mut model = Self {
            decoder,
            // Each mesh is then measured from its own middle, which keeps surveyors' coordinates exact.
            router: GeometryRouter::with_scale_and_local_frame(unit.scale, true),
            scale: unit.scale,
            kinds: entities.iter().copied().collect(),
            entities,
            holders: FxHashMap::default(),
            proceed,
        };
        model.find_holders()?;
        Ok(model)
    }

    /// A later kind of relation says more, so it overrules an earlier one.
    fn find_holders(&mut self) -> Result<(), Problem> {
        for (kind, holder, held) in [
            (Kind::Contains, 5, 4),
            (Kind::Aggregates, 4, 5),
            (Kind::Voids, 4, 5),
            (Kind::Fills, 4, 5),
        ] {
            for id in self.all(kind) {
                let relation = self.entity(id)?;
                let held = relation
                    .get_ref(held)
                    .into_iter()
                    .chain(relation.get_refs(held).unwrap_or_default());
                self.holders
                    .extend(held.filter_map(|held| Some((held, relation.get_ref(holder)?))));
            }
        }
        Ok(())
    }

    /// Lists the entities of a kind, in the order of the file.
    pub fn all(&self, kind: Kind) -> Vec<Id> {
        self.entities.iter().filter(|(_, own)| *own == kind).map(|&(id, _)| id).collect()
    }

    /// Returns the nearest entity of a kind that holds this one, at any remove.
    pub fn holder(&self, id: Id, kind: Kind) -> Option<Id> {
        let above = std::iter::successors(self.holders.get(&id), |id| self.holders.get(id));
        above.take(DEEPEST).copied().find(|id| self.kinds.get(id) == Some(&kind))
    }

    pub fn entity(&mut self, id: Id) -> Result<DecodedEntity, Problem> {
        self.decoder.decode_by_id(id).map_err(damaged_at(id))
    }

    /// Returns an attribute that is text, unless it is blank.
    pub fn text(&mut self, id: Id, attribute: usize) -> Result<Option<String>, Problem> {
        Ok(self
            .entity(id)?
            .get_string(attribute)
            .filter(|text| !text.trim().is_empty())
            .map(str::to_owned))
    }

    /// Returns a function from the coordinates of an entity to those of the world.
    pub fn placement(&mut self, id: Id) -> Result<impl Fn(Corner) -> Corner + use<>, Problem> {
        let entity = self.entity(id)?;
        let columns = self
            .router
            .resolve_scaled_placement_strict(&entity, &mut self.decoder)
            .map_err(damaged_at(id))?;
        Ok(move |[x, y, z]: Corner| {
            [0, 1, 2].map(|row| {
                columns[row] * x + columns[4 + row] * y + columns[8 + row] * z + columns[12 + row]
            })
        })
    }

    /// Returns the body of an entity, if it has one that can be made.
    pub fn solid(&mut self, id: Id) -> Result<Option<Solid>, Problem> {
        (self.proceed)()?;
        let entity = self.entity(id)?;
        let meshes =
            self.router.process_element_parts(&entity, &mut self.decoder).unwrap_or_default();
        Ok(Solid::new(meshes.iter().flat_map(triangles).collect()))
    }

    /// Returns the body of a wall before a roof trims it. That is slow, and opens no way through the wall.
    pub fn untrimmed_solid(&mut self, id: Id) -> Result<Option<Solid>, Problem> {
        let is_trimmed = |item: &DecodedEntity| item.ifc_type == IfcType::IfcBooleanClippingResult;
        let [body] = self.items(id, "Body")?[..] else { return self.solid(id) };
        let mut item = self.entity(body)?;
        if !is_trimmed(&item) {
            return self.solid(id);
        }
        for _ in 0..DEEPEST {
            let Some(first) = item.get_ref(FIRST_OPERAND).filter(|_| is_trimmed(&item)) else {
                break;
            };
            item = self.entity(first)?;
        }
        let (mesh, place) = (
            self.router.process_representation_item(&item, &mut self.decoder),
            self.placement(id)?,
        );
        Ok(Solid::new(
            mesh.iter().flat_map(triangles).map(|triangle| triangle.map(&place)).collect(),
        ))
    }

    /// Lists the items in those representations of an entity that have this name.
    pub fn items(&mut self, id: Id, name: &str) -> Result<Vec<Id>, Problem> {
        let mut items = Vec::new();
        let Some(shape) = self.entity(id)?.get_ref(REPRESENTATION) else { return Ok(items) };
        for representation in self.entity(shape)?.get_refs(2).unwrap_or_default() {
            let representation = self.entity(representation)?;
            if representation.get_string(1).is_some_and(|own| own.eq_ignore_ascii_case(name)) {
                items.extend(representation.get_refs(3).unwrap_or_default());
            }
        }
        Ok(items)
    }

    /// Fails if something that an attribute leads to, at any remove, is missing or cannot be decoded.
    pub fn check_whole(&mut self, id: Id, attribute: usize) -> Result<(), Problem> {
        let mut waiting = Vec::from_iter(self.entity(id)?.get_ref(attribute));
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(id) = waiting.pop() {
            if seen.insert(id) {
                let entity = self.entity(id)?;
                for place in 0..entity.attributes.len() {
                    waiting.extend(
                        entity
                            .get_ref(place)
                            .into_iter()
                            .chain(entity.get_refs(place).unwrap_or_default()),
                    );
                }
            }
        }
        Ok(())
    }
}
