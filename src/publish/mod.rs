//! This module makes drawings and reports, for people who do not have the program.

mod bcf;
mod dxf;
mod gltf;
mod house_sheet;
mod ifc;
mod layouts;
mod page;
mod pdf;
mod png;
mod report;
mod svg;

use std::path::Path;

use crate::base::{Problem, Result, disk};
use crate::house::House;
use crate::model::Model;
use crate::plan::{Item, Plan};
use crate::rule::RuleFile;
pub use bcf::{bcf, is_bcf};
pub use house_sheet::contact_sheet;
pub use layouts::Sheet;
use page::Page;
pub use report::{is_report, report};

/// The medium is the kind of file that a drawing or a model is written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Svg,
    Png,
    Dxf,
    Pdf,
    Ifc,
    Glb,
}

impl Medium {
    pub const ENDINGS: [&str; 6] = ["svg", "png", "dxf", "pdf", "ifc", "glb"];

    pub fn of(path: &Path) -> Result<Self> {
        match disk::ending(path).as_str() {
            "svg" => Ok(Self::Svg),
            "png" => Ok(Self::Png),
            "dxf" => Ok(Self::Dxf),
            "pdf" => Ok(Self::Pdf),
            "ifc" => Ok(Self::Ifc),
            "glb" => Ok(Self::Glb),
            _ => Err(Problem::new(format!(
                "{} is not a kind of drawing that is supported",
                path.display()
            ))
            .hint("use a name that ends in `.svg`, `.png`, `.pdf` or `.dxf`, or for a building in `.ifc` or `.glb`")
            .into()),
        }
    }

    /// Whether the file starts as Planwright's drawings do, and so is nobody's own work.
    pub fn has_written(self, path: &Path) -> bool {
        let start = disk::start_of(path);
        match self {
            Self::Svg => svg::is_start(&String::from_utf8_lossy(&start)),
            Self::Png => png::is_start(&start),
            Self::Pdf => pdf::is_start(&start),
            Self::Glb => gltf::is_start(&start),
            Self::Ifc => ifc::is_start(&String::from_utf8_lossy(&start)),
            Self::Dxf => dxf::is_start(&String::from_utf8_lossy(&start)),
        }
    }

    /// The rules, and under them the plans with the trays outlined that those rules are about.
    pub fn draw(self, file: &RuleFile, rules: &[usize], plans: &[Plan]) -> Result<Vec<u8>> {
        let sheets =
            || {
                Vec::from_iter(plans.iter().map(|plan| {
                    Sheet::of(&plan.id, Model::of_plan(plan, file.unit()), file.unit())
                }))
            };
        match (self, file.item()) {
            (Self::Svg | Self::Png | Self::Pdf, _) => {
                self.write_pages(vec![Page::of(file, rules, plans)])
            }
            _ if !rules.is_empty() => Err(Problem::new(
                "a rule has no true scale, so it cannot be drawn as DXF or as a model",
            )
            .hint("draw rules as `.svg` or `.png`")
            .into()),
            (_, Item::Room) => self.draw_buildings(&sheets()),
            (Self::Dxf, Item::Tray) => Ok(dxf::drawing(
                sheets().iter().map(|sheet| (&*sheet.title, &sheet.model.storeys[0])),
                file.unit(),
            )
            .into_bytes()),
            _ => Err(Problem::new("only a building with rooms can be written so")
                .hint("make a house of the plan with `planwright house`")
                .into()),
        }
    }

    /// As SVG and PNG, a building without roofs gets only its plans.
    pub fn draw_buildings(self, sheets: &[Sheet]) -> Result<Vec<u8>> {
        match self {
            Self::Dxf => Ok(layouts::drawing(sheets).into_bytes()),
            Self::Ifc => Ok(ifc::file(sheets).into_bytes()),
            Self::Glb => Ok(gltf::file(sheets)),
            _ if self == Self::Pdf || sheets.iter().all(|sheet| sheet.model.is_whole_house()) => {
                self.draw_sheets(sheets)
            }
            _ => self.write_pages(vec![Page::arranged(
                sheets.iter().flat_map(Sheet::plans).collect(),
                0,
            )]),
        }
    }

    /// Draws each building at a stated scale, with its section, its elevations and a view.
    pub fn draw_sheets(self, sheets: &[Sheet]) -> Result<Vec<u8>> {
        self.write_pages(sheets.iter().map(house_sheet::page).collect())
    }

    /// Only a PDF has several pages, so for the others they are laid side by side.
    fn write_pages(self, pages: Vec<Page>) -> Result<Vec<u8>> {
        let one = |pages: Vec<Page>| {
            <[Page; 1]>::try_from(pages).map_or_else(|all| Page::arranged(all, 0), |[only]| only)
        };
        match self {
            Self::Svg => Ok(svg::document(&one(pages)).into_bytes()),
            Self::Png => png::image(&one(pages)),
            Self::Pdf => Ok(pdf::document(&pages)),
            _ => Err(Problem::new("a sheet is written as `.svg`, `.png` or `.pdf`").into()),
        }
    }
}

/// Returns what a house is written as under a name. Its JSON has no medium.
pub fn house_medium(path: &Path) -> Result<Option<Medium>> {
    let refusal = |_| {
        Problem::new(format!(
            "{} is not a kind of file that a house can be written as",
            path.display()
        ))
        .hint("use a name that ends in `.ifc`, `.glb`, `.dxf`, `.pdf`, `.svg`, `.png` or `.json`")
    };
    Ok((disk::ending(path) != "json").then(|| Medium::of(path)).transpose().map_err(refusal)?)
}

pub fn house(house: &House, medium: Option<Medium>) -> Result<Vec<u8>> {
    let json = || serde_json::to_string(&house.to_file()).expect("its keys are strings") + "\n";
    medium.map_or_else(
        || Ok(json().into_bytes()),
        |medium| medium.draw_buildings(&[Sheet::of_house(house)]),
    )
}
