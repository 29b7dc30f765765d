//! This module takes one plan through the steps: totems, sections, forms, uses and tiles. Each step
//! generates choices, its rules prune and score them, and the best that can be finished is the house.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::designer::Designer;
use super::finish::{self, Shell};
use super::floor_plan::{Writer, counted_area};
use super::functions::{Breadth, Draft, Form};
use super::refusal::Refusal;
use super::result::{Counts, Design, House};
use super::roofs::Roofs;
use super::row::Row;
use super::sections::two_storeys;
use super::space::Stretches;
use super::stair::Stair;
use super::totems::{self, Totems};
use crate::engine::Judge;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Side, Sided};
use crate::plan::floors::FloorPlan;
use crate::plan::section::Section;
use crate::plan::{Number, Plan, Rooms};
use crate::rule::{Demand, Step};

/// So many places for the stair are followed to their rooms.
const MOST_STAIRS: usize = 2;

/// A search holds what has been found for one plan.
pub(super) struct Search<'a> {
    designer: &'a Designer,
    plan: &'a Plan,
    row: Row,
    judge: Judge<'a>,
    /// These two are the kept choices of their steps, the best first.
    totems: Vec<(Number, Totems)>,
    sections: Vec<(Number, Section)>,
    candidates: Vec<Candidate>,
    /// This is the setback that came nearest to a house.
    refusal: Refusal,
    /// Only for a library, these are all drafts as rules see them.
    pub drafts: Option<Vec<FloorPlan>>,
}

/// A candidate is a draft that the rules keep, in its form.
struct Candidate {
    /// This is the score of its totems and its section, and the next is that of its rooms.
    form_score: Number,
    score: Number,
    totems: Totems,
    section: Section,
    stair: Option<Stair>,
    draft: Rc<(Draft, Vec<Stretches>)>,
}

impl Designer {
    /// Returns the best house that is found for a plan, with any section or with the one that is given.
    pub fn design(&self, plan: &Plan, section: Option<&Section>) -> Design {
        match Row::new(plan, self.unit()) {
            Ok(row) => Search::new(self, plan, row).run(section),
            Err(refusal) => {
                Design { house: Err(refusal), counts: Counts::default(), sections: Vec::new() }
            }
        }
    }
}

impl<'a> Search<'a> {
    pub fn new(designer: &'a Designer, plan: &'a Plan, row: Row) -> Self {
        let (totems, sections, candidates) = Default::default();
        let mut search = Self {
            designer,
            plan,
            row,
            judge: designer.judge(Step::Rooms),
            totems,
            sections,
            candidates,
            refusal: Refusal::NoStair,
            drafts: None,
        };
        search.choose_sections();
        search.choose_totems();
        search
    }

    fn choose_totems(&mut self) {
        let (judge, mut marked) = (self.designer.judge(Step::Totems), totems::blank(self.plan));
        let mut first_pruned = None;
        for own in Totems::all(&self.row) {
            own.mark(&self.row, &mut marked);
            match judge.score(&marked) {
                Ok(score) => self.totems.push((score, own)),
                Err(rule) => drop(
                    first_pruned
                        .get_or_insert_with(|| Refusal::Pruned(Step::Totems, rule, marked.clone())),
                ),
            }
        }
        self.totems.sort_by_key(|&(score, _)| -score);
        first_pruned
            .filter(|_| self.totems.is_empty())
            .into_iter()
            .for_each(|refusal| self.refusal = refusal);
    }

    /// A section fits if it has the plan's depths, and two storeys of height over any double-height tray.
    fn choose_sections(&mut self) {
        let Designer { brief, tiles, .. } = self.designer;
        let kept = self.designer.kept_sections(self.designer.depths(&self.row));
        let tall = self.row.trays.iter().position(|tray| tray.is_double);
        let allowed =
            kept.iter().filter(|(_, section)| brief.allows(Demand::Floors, section.main().floors));
        let fitting = allowed.clone().filter(|(_, section)| {
            tall.is_none() || section.main().ridge() >= two_storeys(&tiles.sizes) - EQUAL
        });
        for &(score, section) in fitting {
            // Sections that differ only in a zone that the plan lacks are one.
            let is_same = |(_, other): &(Number, Section)| {
                (0..3)
                    .all(|zone| self.row.depths[zone].is_none() || other.0[zone] == section.0[zone])
            };
            if !self.sections.iter().any(is_same) {
                self.sections.push((score, section));
            }
        }
        // Among equals, each plan has an order of its own, so that a street is not all one roof.
        let draw = |section: &Section| {
            FxBuildHasher.hash_one((
                &self.plan.trays,
                section.0.map(|zone| [zone.ridge(), zone.floors].map(f64::to_bits)),
            ))
        };
        self.sections.sort_by_cached_key(|(score, section)| (-*score, draw(section)));
        self.refusal = match tall {
            _ if !self.sections.is_empty() => return,
            _ if kept.is_empty() => Refusal::NoSection,
            Some(tray) if allowed.count() > 0 => Refusal::TooLow(self.row.in_plan(tray)),
            _ => Refusal::NoSuchFloors,
        };
    }

    pub fn run(&mut self, only: Option<&Section>) -> Design {
        let stair = |totems: &Totems, section: &Section| {
            Stair::new(&self.row, totems.stair?, section.main(), &self.designer.tiles.sizes)
        };
        let fits = |totems: &Totems, section: &Section| match section.main().floors > 1.0 {
            true => stair(totems, section).is_some(),
            false => totems.stair.is_none(),
        };
        // Whether totems fit a section depends only on their stair.
        let mut stairs: Vec<(Totems, usize)> = Vec::new();
        for (_, own) in &self.totems {
            match stairs.iter_mut().find(|(other, _)| other.stair == own.stair) {
                Some((_, count)) => *count += 1,
                None => stairs.push((*own, 1)),
            }
        }
        let (mut forms, mut tries) = (0, Vec::new());
        for (totems, count) in &stairs {
            let fitting = self.sections.iter().filter(|(_, section)| fits(totems, section));
            forms += count * fitting.clone().count();
            let wanted = fitting.filter(|(_, section)| only.is_none_or(|only| only == section));
            let mut own = Vec::from_iter(
                wanted.map(|&(score, section)| (score, section, stair(totems, &section))),
            );
            // The best section of each number of floors stands for the others.
            let mut seen = Vec::new();
            own.retain(|(_, section, _)| {
                !seen.contains(&section.main().floors) && {
                    seen.push(section.main().floors);
                    true
                }
            });
            tries.push((totems.stair, own));
        }
        let sections = self
            .sections
            .iter()
            .map(|&(_, section)| section)
            .filter(|section| stairs.iter().any(|(totems, _)| fits(totems, section)))
            .collect();

        let mut counts = Counts { totems: self.totems.len(), forms, rooms: 0 };
        let mut house = None;
        for breadth in [Breadth::USUAL, Breadth::WIDE] {
            let mut followed = 0;
            for (tray, sections) in &tries {
                if tray.is_none() || followed < MOST_STAIRS || self.candidates.is_empty() {
                    followed += usize::from(tray.is_some() && !sections.is_empty());
                    sections.iter().find(|&&(score, section, stair)| {
                        self.follow(*tray, (score, section), stair, breadth)
                    });
                }
            }
            counts.rooms = counts.rooms.max(self.candidates.len());
            house = self.best();
            // A library has the usual drafts, whatever its rules make of them.
            if house.is_some() || !self.refusal.is_of_a_draft() || self.drafts.is_some() {
                break;
            }
        }
        Design {
            house: house.ok_or_else(|| self.refusal.words(self.designer, &self.row)),
            counts,
            sections,
        }
    }

    /// Tries the bumps in the order of their scores, until some draft is kept. Returns whether one was.
    fn follow(
        &mut self,
        tray: Option<usize>,
        (section_score, section): (Number, Section),
        stair: Option<Stair>,
        breadth: Breadth,
    ) -> bool {
        let Designer { brief, tiles, wings, machines, .. } = self.designer;
        let all =
            Vec::from_iter(self.totems.iter().copied().filter(|(_, totems)| totems.stair == tray));
        let (mut tried, before) = (Vec::new(), self.candidates.len());
        for bumps in all.iter().map(|(_, totems)| totems.bumps) {
            // A bump that scores less is only for a plan that would otherwise have no house.
            if tried.contains(&bumps) || !tried.is_empty() && !self.candidates.is_empty() {
                continue;
            }
            tried.push(bumps);
            let drafts = Form { row: &self.row, stair, bumps, tiles, brief, wings, machines }
                .drafts(breadth);
            for draft in drafts.unwrap_or_else(|lack| {
                self.refusal.advance(Refusal::Lack(lack));
                Vec::new()
            }) {
                let outer = outer_walls(&draft, &self.row);
                let has_place = |totems: &Totems| {
                    totems.hearth.is_none_or(|hearth| {
                        finish::hearth(hearth, &self.row, &draft, &outer).is_some()
                    })
                };
                let Some(&(score, totems)) =
                    all.iter().find(|(_, totems)| totems.bumps == bumps && has_place(totems))
                else {
                    self.refusal.advance(Refusal::NoHearth);
                    continue;
                };
                self.judge(Candidate {
                    form_score: score + section_score,
                    score: Number::ZERO,
                    totems,
                    section,
                    stair,
                    draft: Rc::new((draft, outer)),
                });
            }
        }
        self.candidates.len() > before
    }

    fn shell<'b>(&'b self, candidate: &'b Candidate) -> Shell<'b> {
        let (Candidate { totems, section, stair, draft, .. }, tiles) =
            (candidate, &self.designer.tiles);
        let roofs = Roofs::new(&self.row, section, totems.bumps, &tiles.sizes);
        Shell {
            row: &self.row,
            draft: &draft.0,
            totems: *totems,
            stair: *stair,
            roofs,
            tiles,
            outer: &draft.1,
        }
    }

    fn as_rules_see(&self, plan: FloorPlan) -> Plan {
        Plan::of_rooms(self.plan.id.clone(), Rooms::of_floor_plan(plan, self.designer.unit()))
    }

    fn judge(&mut self, candidate: Candidate) {
        let shell = self.shell(&candidate);
        if shell.draft.spaces.iter().any(|space| {
            space.storey > 0
                && counted_area(&shell, space) < shell.tiles.needs(space.purpose).least - EQUAL
        }) {
            return self.refusal.advance(Refusal::LowRoof);
        }
        let plan = self.as_rules_see(
            Writer { shell: &shell, unit: self.designer.unit() }.plain(&shell.sketch()),
        );
        self.drafts.iter_mut().for_each(|drafts| drafts.extend(plan.floor_plan().cloned()));
        match self.judge.score(&plan) {
            Ok(score) => self.candidates.push(Candidate { score, ..candidate }),
            Err(rule) => self.refusal.advance(Refusal::Pruned(Step::Rooms, rule, plan)),
        }
    }

    fn best(&mut self) -> Option<House> {
        let mut candidates = std::mem::take(&mut self.candidates);
        let total = |candidate: &Candidate| candidate.form_score + candidate.score;
        candidates.sort_by(|a, b| {
            total(b).cmp(&total(a)).then(b.draft.0.merit.total_cmp(&a.draft.0.merit))
        });
        candidates.iter().find_map(|candidate| {
            self.finished(candidate).map_err(|refusal| self.refusal.advance(refusal)).ok()
        })
    }

    /// The rules judge it again, now that its doors and windows are known.
    fn finished(&self, candidate: &Candidate) -> Result<House, Refusal> {
        let shell = self.shell(candidate);
        let finish =
            shell.finish().map_err(|misfit| Refusal::of_misfit(misfit, &shell.draft.spaces))?;
        let writer = Writer { shell: &shell, unit: self.designer.unit() };
        let plan = self
            .as_rules_see(FloorPlan { id: self.plan.id.as_str().into(), ..writer.whole(&finish) });
        let rooms = self
            .judge
            .score(&plan)
            .map_err(|rule| Refusal::Pruned(Step::Rooms, rule, plan.clone()))?;
        let gains = crate::engine::gains(
            self.designer.rules(Step::Plans),
            self.designer.program(Step::Plans),
            self.plan,
        );
        Ok(House::new(
            plan,
            &shell,
            &finish,
            candidate.section,
            crate::engine::score(&gains) + candidate.form_score + rooms,
        ))
    }
}

/// An upper room's wall towards a tall room is not an outer one.
fn outer_walls(draft: &Draft, row: &Row) -> Vec<Stretches> {
    let of = |space: &super::space::Space| {
        let mut walls = space.outer_walls(&draft.spaces);
        walls.retain(|(side, wall)| {
            space.storey == 0
                || side.is_end()
                || !(EQUAL..row.length() - EQUAL).contains(&wall.edge(Side::Left))
        });
        walls
    };
    draft.spaces.iter().map(of).collect()
}
