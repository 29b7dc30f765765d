//! This module estimates the rooms of existing buildings from their outside.
//!
//! A [`building`] is read from a file, and its [`outline`] is checked. Its style then has one of
//! three methods: dividing it into [`blocks`], [`pruning`] all the layouts of a grammar, or
//! arranging [`apartments`]. Upper [`storeys`] follow the one below.

mod apartments;
mod blocks;
pub mod building;
mod fit;
mod footprint;
mod outline;
pub mod pruning;
mod storeys;

use std::path::Path;
use std::sync::{Arc, LazyLock};

use crate::base::{Problem, Proceed, Result, Source, disk, words};
use crate::layout::grammar::{self, Derivation, Grammar, Method, QUEEN_ANNE, ROWHOUSE};
use crate::layout::{Layout, Point, Rect};
use crate::rule::{self, RuleFile, Style};
pub use apartments::Search;
use building::{Adjustments, Building};
pub use outline::nearest_on;
use outline::{Frame, Outline};
use pruning::PruningTrace;

pub const APARTMENTS: &str = "apartments";
pub const STYLES: [&str; 3] = [ROWHOUSE, QUEEN_ANNE, APARTMENTS];
const MOST_LAYOUTS: usize = 8;
/// In feet, whatever a grammar allows.
const LARGEST: f64 = 1000.0;

/// An answer is what is made of one building.
pub struct Answer {
    /// As the building adjusts it.
    pub grammar: Arc<Grammar>,
    /// At least one, the likeliest first.
    pub estimates: Vec<Estimate>,
    /// How the layouts of the style were pruned, if they were.
    pub trace: Option<PruningTrace>,
    /// For apartments.
    pub search: Option<Search>,
}

/// An estimate is one likely layout of a building, placed in its outline.
#[derive(Debug, Clone)]
pub struct Estimate {
    pub layout: Layout,
    /// It may end in a layout of other sizes. Apartments and upper storeys have none.
    pub derivation: Option<Derivation>,
    /// As surveyed, in the layout's frame.
    pub outline: Vec<Point>,
    /// How far the outline and the rooms overlap, as a share of their union.
    pub fit: f64,
    /// The constraints that it does not meet, by their positions.
    pub breaks: Vec<usize>,
    /// From the lowest up.
    pub upper: Vec<Self>,
    frame: Frame,
}

impl Estimate {
    fn new(layout: Layout, outline: &Outline, frame: Frame) -> Self {
        let outline = outline.within(frame);
        let fit = outline.fit(&layout.spaces());
        let (derivation, breaks, upper) = Default::default();
        Self { layout, derivation, outline: outline.corners, fit, breaks, upper, frame }
    }

    /// Those of the rules that derived it.
    pub fn numbers(&self) -> Vec<u32> {
        self.derivation.as_ref().map(Derivation::numbers).unwrap_or_default()
    }

    /// The corners of a rectangle of its layout, in the coordinates and the unit of its building.
    pub fn polygon(&self, &Rect { min, max }: &Rect, building: &Building) -> [[f64; 2]; 4] {
        let origin = building.footprint.first().map_or(Point::zero(), |&corner| corner.into());
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)].map(|corner| {
            (origin + self.frame.global(corner).to_vector() * building.unit.of_feet(1.0)).to_array()
        })
    }

    /// Itself, and then the upper ones.
    pub fn storeys(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.upper)
    }
}

/// One of the [`STYLES`], or else the grammar file at that path.
pub fn style(name: &str) -> Result<Style> {
    static THRESHOLDS: LazyLock<Arc<Grammar>> = LazyLock::new(|| {
        let source = Source::new(APARTMENTS, include_str!("../../rules/apartments.grammar"));
        Arc::new(grammar::parse(source).expect("the built-in grammars are sound"))
    });
    if name == APARTMENTS {
        return Ok(Style::new(name, THRESHOLDS.clone()));
    }
    let mut style = Style::read(name, Path::new(""))?;
    // Its constraints name it, and may be saved anywhere.
    if let Some(path) = std::path::absolute(name).ok().filter(|_| !STYLES.contains(&name)) {
        style.name = path.display().to_string();
    }
    Ok(style)
}

/// The style that a building names, or else the rowhouse.
pub fn own_style(building: &Building) -> Result<Style, Problem> {
    match building.adjustments.style.as_deref().unwrap_or(ROWHOUSE) {
        name if STYLES.contains(&name) => Ok(style(name)?),
        name => Err(Problem::new(format!(
            "its style `{}` is not {}",
            words::clipped(name),
            words::either(STYLES)
        ))),
    }
}

/// The problem is the reason why there is no layout. Any `constraints` take the place of the building's.
pub fn estimate(
    building: &Building,
    style: &Style,
    constraints: Option<&RuleFile>,
    proceed: Proceed<'_>,
) -> Result<Answer, Problem> {
    let stored = &building.adjustments;
    let fits_style = stored.style.as_ref().is_none_or(|name| *name == style.name);
    let adjustments = if fits_style { stored } else { &Adjustments::default() };
    let grammar = style.grammar.adjusted(&adjustments.off, &adjustments.values)?;
    let outline = Outline::of(building)?;
    let (mut estimates, trace, search) = match grammar.method() {
        Method::Blocks | Method::Apartments if constraints.is_some() => {
            return Err(without_constraints());
        }
        Method::Blocks => (blocks::estimates(&outline, &grammar, proceed)?, None, None),
        Method::Apartments => {
            let (estimates, search) = apartments::estimates(building, &outline, &grammar, proceed)?;
            (estimates, None, Some(search))
        }
        Method::Pruning => {
            let stored = adjustments.constraints.as_deref().filter(|_| constraints.is_none());
            let stored = stored
                .map(|text| rule::parse_finished(Source::new("its constraints", text)))
                .transpose()?;
            let style = Style::new(&style.name, grammar.clone());
            let (estimates, trace) =
                pruning::estimates(&outline, &style, constraints.or(stored.as_ref()), proceed)?;
            (estimates, Some(trace), None)
        }
    };
    storeys::raise(&mut estimates, building, &grammar)?;
    Ok(Answer { grammar, estimates, trace, search })
}

pub fn without_constraints() -> Problem {
    Problem::new("this style is not estimated with constraints").hint("use `--style queen-anne`")
}

/// A threshold that a grammar leaves out is that of the Queen Anne house.
fn value(grammar: &Grammar, name: &str) -> Result<f64, Problem> {
    grammar.value(name).or_else(|| Grammar::built_in(QUEEN_ANNE)?.value(name)).ok_or_else(|| {
        Problem::new(format!("the grammar cannot start from an outline without the value `{name}`"))
    })
}

/// The corners are in a frame.
fn check_size(corners: &[Point], grammar: &Grammar) -> Result<(), Problem> {
    let limits = [("narrowest", "widest", "wide"), ("shallowest", "deepest", "deep")];
    for (size, (least, most, word)) in
        Rect::from_points(corners).size().to_array().into_iter().zip(limits)
    {
        let (least, most) = (value(grammar, least)?, value(grammar, most)?);
        if !(least..=most.min(LARGEST)).contains(&size) {
            let style = words::with_article(&grammar.title);
            return Err(Problem::new(format!(
                "the outline is {size:.0} ft {word}; {style} is {least} to {most} ft {word}"
            )));
        }
    }
    Ok(())
}

/// Whether the file holds a building's constraints as they were saved, and no work of anybody's.
pub fn are_saved_constraints(path: &Path, fresh: &RuleFile) -> bool {
    disk::read_text(path).is_ok_and(|disk::Text { text, .. }| {
        let file = rule::parse(Source::new(&path.display().to_string(), &text));
        file.is_ok_and(|file| pruning::are_untouched(&text, &file, fresh))
    })
}
