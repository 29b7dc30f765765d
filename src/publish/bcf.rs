//! This module writes failures in the BIM Collaboration Format, version 2.1, which BIM tools open as a
//! list of issues with the spaces selected.

use std::io::{self, Cursor, Write};
use std::path::Path;

use ifc_lite_core::guid::{hash128, is_global_id_shaped};
use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::page::Page;
use super::png;
use crate::base::quote::markup;
use crate::base::{Problem, Proceed, Progress, Result, disk, words};
use crate::plan::Unit;
use crate::plan::floors::{FloorPlan, Room};
use crate::review::{Failure, Outcome};
use crate::rule::RuleFile;
use crate::rule::sentence::sentence;

const MOST_TOPICS: usize = 2000;
const AUTHOR: &str = "Planwright";
const HEAD: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const VERSION: &str = "<Version VersionId=\"2.1\"><!-- Planwright --><DetailedVersion>2.1</DetailedVersion></Version>\n";
/// These are in metres. A view is cut this far above the floor, as a plan is.
const CUT: f64 = 1.4;
const USUAL_STOREY: f64 = 3.0;

/// Makes a topic of each rule that each floor plan breaks.
pub fn bcf(outcome: &Outcome, proceed: Proceed<'_>) -> Result<Vec<u8>> {
    let (file, total) = (&outcome.file, outcome.failure_count());
    if !file.has_floors() {
        return Err(Problem::new("BCF is for floor plans, and these rules do not say `floors`")
            .hint("write the report as `.html`")
            .into());
    } else if total > MOST_TOPICS {
        let [total, most] = [total, MOST_TOPICS].map(words::thousands);
        return Err(Problem::new(format!(
            "there are {total} failures, and a BCF file takes at most {most}"
        ))
        .hint("check fewer plans at a time")
        .into());
    }
    let (mut zip, date) = (ZipWriter::new(Cursor::new(Vec::new())), now());
    let mut put = |name: String, bytes: &[u8]| -> Result<()> {
        // Snapshots are compressed already, and the rest is small.
        let started = zip.start_file(
            name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
        );
        started
            .map_err(io::Error::other)
            .and_then(|()| zip.write_all(bytes))
            .map_err(|cause| disk::cannot_write("the BCF", &cause))
    };
    put("bcf.version".to_owned(), format!("{HEAD}{VERSION}").as_bytes())?;
    let failures = Vec::from_iter(outcome.failures());
    for (done, some) in (0..).step_by(16).zip(failures.chunks(16)) {
        proceed(Progress { doing: "Drawing the failures", done, total })?;
        let snapshots: Vec<Vec<u8>> = some
            .par_iter()
            .map(|failure| png::snapshot(&Page::failure(failure, file)))
            .collect::<Result<_>>()?;
        for (failure, snapshot) in some.iter().zip(snapshots) {
            let topic = Topic::new(failure, file);
            put(format!("{}/markup.bcf", topic.guid), topic.markup(&date).as_bytes())?;
            put(format!("{}/viewpoint.bcfv", topic.guid), topic.viewpoint().as_bytes())?;
            put(format!("{}/snapshot.png", topic.guid), &snapshot)?;
        }
    }
    Ok(zip
        .finish()
        .map_err(|cause| disk::cannot_write("the BCF", &io::Error::other(cause)))?
        .into_inner())
}

/// Returns whether a file starts as [`bcf`] does. A tool that saves it again lays it out anew.
pub fn is_bcf(path: &Path) -> bool {
    memchr::memmem::find(&disk::start_of(path), VERSION.as_bytes()).is_some()
}

fn now() -> String {
    humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string()
}

/// Makes a UUID that is the same in every run, so that a tool updates a topic where it would add another.
fn uuid(seed: &str) -> String {
    let hex = format!("{:032x}", hash128(seed) & !(0xF << 76 | 3 << 62) | 4 << 76 | 2 << 62);
    [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
}

/// A topic is one failure.
struct Topic<'a> {
    failure: &'a Failure,
    file: &'a RuleFile,
    plan: &'a FloorPlan,
    /// These are the rooms at fault.
    rooms: Vec<&'a Room>,
    guid: String,
    view: String,
}

impl<'a> Topic<'a> {
    fn new(failure: &'a Failure, file: &'a RuleFile) -> Self {
        let rooms = failure.plan.rooms.as_ref().expect("these are floor plans");
        let plan = rooms.floor_plan().expect("these are floor plans");
        let at_fault = rooms.list.iter().zip(&failure.reason.trays).filter(|(_, is)| **is);
        let guid = uuid(&format!("{:?} {:?}", failure.plan.id, file.rules[failure.rule].name));
        Self {
            failure,
            file,
            plan,
            rooms: at_fault.map(|(room, _)| &plan.rooms[room.index]).collect(),
            view: uuid(&guid),
            guid,
        }
    }

    fn markup(&self, date: &str) -> String {
        let (rule, Self { guid, view, .. }) = (&self.file.rules[self.failure.rule], self);
        let lines = [
            Some(words::sentence(&self.failure.reason.words)),
            Some(sentence(rule, self.file.terms()).to_string()),
            rule.note.clone(),
        ];
        let lines = lines.iter().flatten().flat_map(|text| text.lines()).map(markup);
        let (description, title) = (
            Vec::from_iter(lines).join("\n"),
            markup(&format!("{}: {}", self.failure.plan.id, rule.name)),
        );
        let label = rule
            .group
            .as_ref()
            .map(|group| format!("<Labels>{}</Labels>", markup(group)))
            .unwrap_or_default();
        format!(
            "{HEAD}<Markup>\n<Topic Guid=\"{guid}\" TopicType=\"Issue\" TopicStatus=\"Open\">\n<Title>{title}</Title>{label}\n\
            <CreationDate>{date}</CreationDate>\n<CreationAuthor>{AUTHOR}</CreationAuthor>\n<Description>{description}</Description>\n</Topic>\n\
            <Viewpoints Guid=\"{view}\"><Viewpoint>viewpoint.bcfv</Viewpoint><Snapshot>snapshot.png</Snapshot></Viewpoints>\n</Markup>\n"
        )
    }

    /// The camera looks down on the storey of the first room at fault, which is cut open.
    fn viewpoint(&self) -> String {
        let guids = self
            .rooms
            .iter()
            .filter_map(|room| room.guid.as_deref())
            .filter(|guid| is_global_id_shaped(guid));
        let selected: String =
            guids.map(|guid| format!("<Component IfcGuid=\"{guid}\"/>")).collect();
        let selection = if selected.is_empty() {
            selected
        } else {
            format!("<Selection>{selected}</Selection>")
        };
        let (storey, metres) =
            (self.rooms.first().map_or(0, |room| room.storey), Unit::Metres.per(self.plan.unit));
        let shown = if self.rooms.is_empty() {
            self.plan.rooms.iter().collect()
        } else {
            self.rooms.clone()
        };
        let corners = shown
            .iter()
            .flat_map(|room| &room.polygon)
            .map(|&at| crate::layout::Point::from(at) * metres);
        let around = crate::layout::Rect::from_points(corners);
        let floor = self
            .plan
            .level(storey)
            .map_or(f64::from(storey) * USUAL_STOREY, |level| level.elevation * metres);
        let (centre, reach) = (around.center(), around.width().max(around.height()) + 6.0);
        let vector = |name: &str, [x, y, z]: [f64; 3]| {
            format!("<{name}><X>{x:.3}</X><Y>{y:.3}</Y><Z>{z:.3}</Z></{name}>")
        };
        let [eye, direction, up, location, normal] = [
            vector("CameraViewPoint", [centre.x, centre.y, floor + reach]),
            vector("CameraDirection", [0.0, 0.0, -1.0]),
            vector("CameraUpVector", [0.0, 1.0, 0.0]),
            vector("Location", [centre.x, centre.y, floor + CUT]),
            vector("Direction", [0.0, 0.0, 1.0]),
        ];
        format!(
            "{HEAD}<VisualizationInfo Guid=\"{}\">\n<Components><ViewSetupHints SpacesVisible=\"true\"/>{selection}<Visibility DefaultVisibility=\"true\"/></Components>\n\
            <PerspectiveCamera>{eye}{direction}{up}<FieldOfView>60</FieldOfView></PerspectiveCamera>\n\
            <ClippingPlanes><ClippingPlane>{location}{normal}</ClippingPlane></ClippingPlanes>\n</VisualizationInfo>\n",
            self.view
        )
    }
}
