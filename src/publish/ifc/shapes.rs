//! This module writes the places and the solids of IFC elements, in metres.

use geo::{Coord, Line, LineString, Vector2DOps};

use super::step::{Entities, Id, label, list, real};
use crate::model::solid::{Material, Point, Prism, Vector, level};
use crate::plan::Unit;

/// A frame is an element's own origin and x axis, in the feet of its building.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Point,
    along: Coord,
}

pub fn metres(feet: f64) -> String {
    real(Unit::Metres.of_feet(feet))
}

impl Frame {
    pub fn new(axis: Line, elevation: f64) -> Self {
        Self {
            origin: Point::new(axis.start.x, axis.start.y, elevation),
            along: axis.delta().try_normalize().unwrap_or((1.0, 0.0).into()),
        }
    }

    fn turned(self, vector: Vector) -> Vector {
        Vector::new(vector.dot(level(self.along)), vector.dot(level(self.along.left())), vector.z)
    }
}

impl Entities {
    fn direction(&mut self, vector: Vector) -> Id {
        self.shared(format!("IFCDIRECTION({})", list(vector.normalize().to_array().map(real))))
    }

    pub fn axes(&mut self, origin: Vector, up: Vector, along: Vector) -> Id {
        let origin =
            self.shared(format!("IFCCARTESIANPOINT({})", list(origin.to_array().map(metres))));
        let [up, along] = [up, along].map(|axis| self.direction(axis));
        self.shared(format!("IFCAXIS2PLACEMENT3D({origin},{up},{along})"))
    }

    /// Places something at an offset from another, with its x along a direction in plan.
    pub fn placement(&mut self, parent: Option<Id>, offset: Vector, along: Coord) -> Id {
        let axes = self.axes(offset, Vector::new(0.0, 0.0, 1.0), level(along));
        self.add(format_args!(
            "IFCLOCALPLACEMENT({},{axes})",
            parent.map_or("$".to_owned(), |parent| parent.to_string())
        ))
    }

    /// Places an element in the frame of what holds it.
    pub fn placement_within(&mut self, (parent, outer): (Id, Frame), own: Frame) -> Id {
        let along = outer.turned(level(own.along));
        self.placement(
            Some(parent),
            outer.turned(own.origin - outer.origin),
            (along.x, along.y).into(),
        )
    }

    pub fn polyline(&mut self, corners: &LineString) -> Id {
        let mut points = Vec::from_iter(corners.coords().map(|at| {
            self.shared(format!("IFCCARTESIANPOINT({})", list([at.x, at.y].map(metres))))
        }));
        points.dedup();
        self.add(format_args!("IFCPOLYLINE({})", list(points)))
    }

    pub fn solid(&mut self, prism: &Prism, frame: Frame) -> Id {
        let (outer, holes) = (
            self.polyline(prism.profile.exterior()),
            Vec::from_iter(prism.profile.interiors().iter().map(|hole| self.polyline(hole))),
        );
        let profile = match holes.len() {
            0 => self.add(format_args!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outer})")),
            _ => self.add(format_args!(
                "IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,{outer},{})",
                list(holes)
            )),
        };
        let place = self.axes(
            frame.turned(prism.origin - frame.origin),
            frame.turned(prism.normal()),
            frame.turned(prism.axes[0]),
        );
        let sweep = self.direction(
            [prism.axes[0], prism.axes[1], prism.normal()].map(|axis| prism.sweep.dot(axis)).into(),
        );
        let solid = self.add(format_args!(
            "IFCEXTRUDEDAREASOLID({profile},{place},{sweep},{})",
            metres(prism.sweep.length())
        ));
        let style = self.style(prism.material);
        self.add(format_args!("IFCSTYLEDITEM({solid},({style}),$)"));
        solid
    }

    fn style(&mut self, material: Material) -> Id {
        let [red, green, blue] = material.rgb().map(|channel| real(f64::from(channel) / 255.0));
        let colour = self.shared(format!("IFCCOLOURRGB($,{red},{green},{blue})"));
        let shading = self
            .shared(format!("IFCSURFACESTYLESHADING({colour},{})", real(1.0 - material.opacity())));
        self.shared(format!("IFCSURFACESTYLE({},.BOTH.,({shading}))", label(material.name())))
    }
}
