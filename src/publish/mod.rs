//! This module makes drawings and reports, for people who do not have the program.

mod bcf;
mod dxf;
mod layouts;
mod page;
mod png;
mod report;
mod svg;

use std::path::Path;

use crate::base::{Problem, Result, disk};
use crate::model::Model;
use crate::plan::Plan;
use crate::rule::RuleFile;
pub use bcf::{bcf, is_bcf};
pub use layouts::Sheet;
use page::Page;
pub use report::{is_report, report};

/// The medium is the kind of file that a drawing is written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Svg,
    Png,
    Dxf,
}

impl Medium {
    pub fn of(path: &Path) -> Result<Self> {
        match disk::ending(path).as_str() {
            "svg" => Ok(Self::Svg),
            "png" => Ok(Self::Png),
            "dxf" => Ok(Self::Dxf),
            _ => Err(Problem::new(format!(
                "{} is not a kind of drawing that is supported",
                path.display()
            ))
            .hint("use a name that ends in `.svg`, `.png` or `.dxf`")
            .into()),
        }
    }

    /// Whether the file starts as Planwright's drawings do, and so is nobody's own work.
    pub fn has_written(self, path: &Path) -> bool {
        let start = disk::start_of(path);
        match self {
            Self::Svg => svg::is_start(&String::from_utf8_lossy(&start)),
            Self::Png => png::is_start(&start),
            Self::Dxf => dxf::is_start(&String::from_utf8_lossy(&start)),
        }
    }

    /// The rules, and under them the plans with the trays outlined that those rules are about.
    pub fn draw(self, file: &RuleFile, rules: &[usize], plans: &[Plan]) -> Result<Vec<u8>> {
        match self {
            Self::Svg => Ok(svg::document(&Page::of(file, rules, plans)).into_bytes()),
            Self::Png => png::image(&Page::of(file, rules, plans)),
            Self::Dxf if rules.is_empty() => {
                let unit = file.unit();
                let sheets = Vec::from_iter(
                    plans
                        .iter()
                        .flat_map(|plan| Sheet::of(&plan.id, Model::of_plan(plan, unit), unit)),
                );
                let has_walls = file.item() == crate::plan::Item::Room;
                Ok(if has_walls {
                    layouts::drawing(&sheets)
                } else {
                    dxf::drawing(sheets.iter().map(|sheet| (&*sheet.title, &sheet.storey)), unit)
                }
                .into_bytes())
            }
            Self::Dxf => {
                Err(Problem::new("a rule has no true scale, so it cannot be drawn as DXF")
                    .hint("draw rules as `.svg` or `.png`")
                    .into())
            }
        }
    }
}
