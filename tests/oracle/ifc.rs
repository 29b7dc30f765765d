//! A made-up house of two storeys as an IFC model, whose right answers are known.
//!
//! Downstairs a hall opens to a kitchen, which meets the living room with no wall between. Upstairs a
//! landing opens to a bedroom and to a bath, whose shape is tessellated. Those two meet inside a wall.

/// Each space has a number, a name, a storey, and its left, front, right and back in metres.
pub const SPACES: [(&str, &str, usize, [f64; 4]); 6] = [
    ("01", "Hall", 0, [0.0, 0.0, 3.0, 6.0]),
    ("02", "K\\X2\\00FC\\X0\\che", 0, [3.2, 0.0, 7.0, 3.0]),
    ("03", "Living <b>''s", 0, [3.2, 3.0, 7.0, 6.0]),
    ("11", "Landing", 1, [0.0, 0.0, 3.0, 6.0]),
    ("12", "Bedroom 1", 1, [3.2, 0.0, 7.0, 3.1]),
    ("13", "Bath", 1, [3.2, 3.1, 7.0, 6.0]),
];
const FILLINGS: [(&str, usize, [f64; 4]); 5] = [
    ("DOOR", 0, [1.8, -0.2, 2.7, 0.0]),
    ("DOOR", 0, [3.0, 1.0, 3.2, 1.9]),
    ("DOOR", 1, [3.0, 1.0, 3.2, 1.9]),
    ("DOOR", 1, [3.0, 4.0, 3.2, 4.9]),
    ("WINDOW", 1, [7.0, 1.0, 7.2, 2.0]),
];

/// Returns the GlobalId of the space with this number.
pub fn guid(number: &str) -> String {
    format!("0{number:S>21}")
}

struct Writer {
    lines: Vec<String>,
    per_metre: f64,
}

impl Writer {
    fn add(&mut self, entity: String) -> String {
        let id = format!("#{}", self.lines.len() + 1);
        self.lines.push(format!("{id}=IFC{entity};"));
        id
    }

    fn rooted(&mut self, kind: &str, rest: String) -> String {
        self.add(format!("{kind}('1{:021}',$,{rest})", self.lines.len()))
    }

    fn numbers(&self, metres: &[f64]) -> String {
        format!(
            "({})",
            Vec::from_iter(metres.iter().map(|it| format!("{:.4}", it * self.per_metre))).join(",")
        )
    }

    fn axes(&mut self, at: [f64; 3], degrees: f64) -> String {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let point = self.add(format!("CARTESIANPOINT({})", self.numbers(&at)));
        let x = self.add(format!("DIRECTION(({cosine:.12},{sine:.12},0.))"));
        self.add(format!("AXIS2PLACEMENT3D({point},#1,{x})"))
    }

    fn place(&mut self, within: &str, at: [f64; 3], degrees: f64) -> String {
        let axes = self.axes(at, degrees);
        self.add(format!("LOCALPLACEMENT({within},{axes})"))
    }

    fn shape(&mut self, kind: &str, item: String) -> String {
        let item = self.add(item);
        let body = self.add(format!("SHAPEREPRESENTATION(#5,'Body','{kind}',({item}))"));
        self.add(format!("PRODUCTDEFINITIONSHAPE($,$,({body}))"))
    }

    fn extruded(&mut self, width: f64, depth: f64, height: f64) -> String {
        let solid = self.prism(width, depth, height);
        self.shape("SweptSolid", solid)
    }

    /// A roof has cut off its top.
    fn trimmed(&mut self, width: f64, depth: f64) -> String {
        let (solid, axes) = (self.prism(width, depth, 4.0), self.axes([0.0, 0.0, 2.6], 0.0));
        let (solid, plane) = (self.add(solid), self.add(format!("PLANE({axes})")));
        let above = self.add(format!("HALFSPACESOLID({plane},.F.)"));
        self.shape("Clipping", format!("BOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{above})"))
    }

    fn prism(&mut self, width: f64, depth: f64, height: f64) -> String {
        let corners = [[0.0, 0.0], [width, 0.0], [width, depth], [0.0, depth]]
            .map(|at| self.add(format!("CARTESIANPOINT({})", self.numbers(&at))));
        let line = self.add(format!("POLYLINE(({},{}))", corners.join(","), corners[0]));
        let profile = self.add(format!("ARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{line})"));
        format!("EXTRUDEDAREASOLID({profile},#4,#1,{:.4})", height * self.per_metre)
    }

    /// Its back is higher than its front by the `rise`.
    fn tessellated(&mut self, width: f64, depth: f64, height: f64, rise: f64) -> String {
        let ring = |z: f64| {
            [[0.0, 0.0, z], [width, 0.0, z], [width, depth, z + rise], [0.0, depth, z + rise]]
        };
        let points =
            Vec::from_iter([ring(0.0), ring(height)].concat().iter().map(|at| self.numbers(at)));
        let points = self.add(format!("CARTESIANPOINTLIST3D(({}))", points.join(",")));
        let faces = "(1,3,2),(1,4,3),(5,6,7),(5,7,8),(1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8)";
        self.shape("Tessellation", format!("TRIANGULATEDFACESET({points},$,.T.,({faces}),$)"))
    }
}

/// The building stands at `origin`, turned by so many degrees.
pub fn house(is_in_millimetres: bool, origin: [f64; 3], degrees: f64) -> String {
    let (per_metre, prefix) = if is_in_millimetres { (1000.0, ".MILLI.") } else { (1.0, "$") };
    let mut file = Writer { lines: Vec::new(), per_metre };
    file.add("DIRECTION((0.,0.,1.))".to_owned());
    let world = file.axes([0.0; 3], 0.0);
    let context = file.add(format!("GEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{world},$)"));
    let unit = file.add(format!("SIUNIT(*,.LENGTHUNIT.,{prefix},.METRE.)"));
    let units = file.add(format!("UNITASSIGNMENT(({unit}))"));
    let project = file.rooted("PROJECT", format!("'House',$,$,$,$,({context}),{units}"));
    let site = file.place("$", origin, degrees);
    let building = file.rooted("BUILDING", format!("'House',$,$,{site},$,$,.ELEMENT.,$,$,$"));
    file.rooted("RELAGGREGATES", format!("$,$,{project},({building})"));
    let storeys = [("Ground", 0.0), ("Upper", 3.0)].map(|(name, height)| {
        let place = file.place(&site, [0.0, 0.0, height], 0.0);
        let storey = file.rooted(
            "BUILDINGSTOREY",
            format!("'{name}',$,$,{place},$,$,.ELEMENT.,{:.1}", height * per_metre),
        );
        file.rooted("RELAGGREGATES", format!("$,$,{building},({storey})"));
        (storey, place)
    });
    for (number, name, storey, [left, front, right, back]) in SPACES {
        let (place, width, depth) =
            (file.place(&storeys[storey].1, [left, front, 0.0], 0.0), right - left, back - front);
        let shape = if name == "Bath" {
            file.tessellated(width, depth, 2.6, 0.0)
        } else {
            file.extruded(width, depth, 2.6)
        };
        let space = file.add(format!(
            "SPACE('{}',$,'{number}',$,$,{place},{shape},'{name}',.ELEMENT.,$,$)",
            guid(number)
        ));
        file.rooted("RELAGGREGATES", format!("$,$,{},({space})", storeys[storey].0));
    }
    for (kind, storey, [left, front, right, back]) in FILLINGS {
        let place = file.place(&storeys[storey].1, [left, front, 0.0], 0.0);
        let shape = file.extruded(right - left, back - front, 2.1);
        file.rooted(kind, format!("$,$,$,{place},{shape},$,$,$,$,$,$"));
    }
    let (place, shape) = (file.place(&storeys[1].1, [3.2, 3.0, 0.0], 0.0), file.trimmed(3.8, 0.2));
    file.rooted("WALL", format!("$,$,$,{place},{shape},$,$"));
    let (place, shape) =
        (file.place(&storeys[0].1, [0.2, 1.0, 0.0], 0.0), file.tessellated(1.0, 4.0, 0.2, 2.8));
    file.rooted("STAIRFLIGHT", format!("$,$,$,{place},{shape},$,$,$,$,$,$"));
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n{}\nENDSEC;\nEND-ISO-10303-21;\n",
        file.lines.join("\n")
    )
}
