//! This module writes buildings as binary glTF: in metres, with Y up, and with a named node for each part.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Sheet;
use crate::model::elements::Element;
use crate::model::solid::{Face, Material, Vector};
use crate::plan::Unit;

const GENERATOR: &str = "Planwright";
/// These are the format's numbers for a float, and for a buffer of vertices.
const FLOAT: u32 = 5126;
const VERTICES: u32 = 34962;

/// The writer gathers the lists of the file.
#[derive(Default)]
struct Writer {
    nodes: Vec<Value>,
    meshes: Vec<Value>,
    accessors: Vec<Value>,
    materials: Vec<Material>,
    /// Each vertex is its place, and then its normal.
    vertices: Vec<[[f32; 3]; 2]>,
}

pub fn is_start(start: &[u8]) -> bool {
    start.starts_with(b"glTF")
        && start.get(20..).is_some_and(|text| text.starts_with(opening().as_bytes()))
}

fn opening() -> String {
    format!(r#"{{"asset":{{"generator":"{GENERATOR}","version":"2.0"}},"#)
}

/// Several buildings stand side by side.
pub fn file(sheets: &[Sheet]) -> Vec<u8> {
    let mut writer = Writer::default();
    let roots = Vec::from_iter(
        sheets
            .iter()
            .zip(super::ifc::offsets(sheets))
            .map(|(sheet, offset)| writer.building(sheet, offset)),
    );
    let bytes: &[u8] = &Vec::from_iter(
        writer
            .vertices
            .as_flattened()
            .as_flattened()
            .iter()
            .flat_map(|number| number.to_le_bytes()),
    );
    let rest = json!({
        "scene": 0,
        "scenes": [{"nodes": roots}],
        "nodes": writer.nodes,
        "meshes": writer.meshes,
        "materials": Vec::from_iter(writer.materials.into_iter().map(material)),
        "accessors": writer.accessors,
        "bufferViews": [{"buffer": 0, "byteLength": bytes.len(), "byteStride": 24, "target": VERTICES}],
        "buffers": [{"byteLength": bytes.len()}],
    });
    let mut text = (opening() + &rest.to_string()[1..]).into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let word = |number: usize| (number as u32).to_le_bytes();
    [
        b"glTF",
        &word(2)[..],
        &word(28 + text.len() + bytes.len()),
        &word(text.len()),
        b"JSON",
        &text,
        &word(bytes.len()),
        b"BIN\0",
        bytes,
    ]
    .concat()
}

fn material(material: Material) -> Value {
    let [red, green, blue] = material.rgb().map(|channel| (f64::from(channel) / 255.0).powf(2.2));
    json!({
        "name": material.name(),
        "alphaMode": if material.opacity() < 1.0 { "BLEND" } else { "OPAQUE" },
        "pbrMetallicRoughness": {"baseColorFactor": [red, green, blue, material.opacity()], "metallicFactor": 0, "roughnessFactor": 0.85},
    })
}

fn upright(vector: Vector) -> [f32; 3] {
    [vector.x, vector.z, -vector.y].map(|number| number as f32 + 0.0)
}

impl Writer {
    fn node(&mut self, mut node: Value, children: Vec<usize>) -> usize {
        if !children.is_empty() {
            node["children"] = children.into();
        }
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn building(&mut self, sheet: &Sheet, offset: f64) -> usize {
        let elements = sheet.model.elements();
        let storey = |(position, storey): (usize, &crate::model::Storey)| {
            let parts = elements
                .iter()
                .filter(|element| element.storey == position)
                .filter_map(|element| self.part(element))
                .collect();
            self.node(
                json!({"name": storey.name.clone().unwrap_or(format!("Storey {}", position + 1))}),
                parts,
            )
        };
        let storeys = sheet.model.storeys.iter().enumerate().map(storey).collect();
        self.node(
            json!({"name": sheet.title, "translation": [Unit::Metres.of_feet(offset), 0, 0]}),
            storeys,
        )
    }

    /// A room is a node without a shape, in the middle of its floor.
    fn part(&mut self, element: &Element) -> Option<usize> {
        if let crate::model::elements::Kind::Space(..) = element.kind {
            let middle = crate::picture::clear_part(&element.body[0].profile)
                .center()
                .extend(element.body[0].origin.z);
            return Some(self.node(json!({"name": element.name, "translation": upright(middle.to_vector() * Unit::Metres.of_feet(1.0))}), Vec::new()));
        }
        let mut groups: BTreeMap<Material, Vec<[[f32; 3]; 2]>> = BTreeMap::new();
        element.solids().iter().for_each(|solid| {
            groups
                .entry(solid.material)
                .or_default()
                .extend(solid.faces().iter().flat_map(triangles))
        });
        groups.retain(|_, vertices| !vertices.is_empty());
        let primitives = Vec::from_iter(
            groups.into_iter().map(|(material, vertices)| self.primitive(material, vertices)),
        );
        (!primitives.is_empty()).then(|| {
            self.meshes.push(json!({"name": element.name, "primitives": primitives}));
            self.node(json!({"name": element.name, "mesh": self.meshes.len() - 1}), Vec::new())
        })
    }

    fn primitive(&mut self, material: Material, vertices: Vec<[[f32; 3]; 2]>) -> Value {
        let extreme = |pick: fn(f32, f32) -> f32| {
            [0, 1, 2].map(|axis| vertices.iter().map(|[place, _]| place[axis]).reduce(pick))
        };
        let accessor = |part: usize| json!({"bufferView": 0, "byteOffset": 24 * self.vertices.len() + 12 * part, "componentType": FLOAT, "count": vertices.len(), "type": "VEC3"});
        let (mut places, normals, first) = (accessor(0), accessor(1), self.accessors.len());
        (places["min"], places["max"]) = (json!(extreme(f32::min)), json!(extreme(f32::max)));
        self.accessors.extend([places, normals]);
        self.vertices.extend(vertices);
        if !self.materials.contains(&material) {
            self.materials.push(material);
        }
        json!({"attributes": {"POSITION": first, "NORMAL": first + 1}, "material": self.materials.iter().position(|&own| own == material)})
    }
}

/// Returns the vertices of a face's triangles, each anticlockwise from outside.
fn triangles(face: &Face) -> Vec<[[f32; 3]; 2]> {
    let corners = Vec::from_iter(face.rings.iter().flatten().map(|corner| corner.to_vector()));
    let flat =
        Vec::from_iter(corners.iter().flat_map(|corner| face.axes().map(|axis| corner.dot(axis))));
    let holes = Vec::from_iter(
        (1..face.rings.len()).map(|ring| face.rings[..ring].iter().map(Vec::len).sum()),
    );
    let indices = earcutr::earcut(&flat, &holes, 2).unwrap_or_default();
    let turned = indices.as_chunks().0.iter().flat_map(|triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|corner| corners[corner]);
        if (b - a).cross(c - a).dot(face.normal) > 0.0 { [a, b, c] } else { [a, c, b] }
    });
    turned
        .map(|corner| [upright(corner * Unit::Metres.of_feet(1.0)), upright(face.normal)])
        .collect()
}
