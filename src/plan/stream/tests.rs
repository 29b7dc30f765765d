//! Reading in chunks gives the plans, remarks and errors of reading in order.

use std::fs;

use rayon::ThreadPoolBuilder;

use crate::base::{ALWAYS, Result};
use crate::oracle::random::Random;
use crate::plan::collector::PlanCollector;
use crate::plan::{
    Dialect, Format, Length, Library, Measure, TRAYS, facts, from_oracle, json, table,
};

type Reader = fn(&mut PlanCollector<'_>) -> Result<()>;

/// Each form has its reader, and lines that change how the rest is read or that look like a boundary.
const FORMS: [(&str, Reader, &[&str]); 4] = [
    (
        "csv",
        table::read_text,
        &[
            "",
            "\r",
            ",,,",
            "Total,12",
            "All lengths in metres",
            "# a note",
            "p1,4,single,y,n,empty,-,open,16,empty,0",
            ",4,single,y,n,empty,-,open,16,empty,0",
            "\"two\nlines\",1234 mm,single,y,n,empty,,open,16,empty,0",
            "\"q\",\"8\",\"single\",y,n,empty,0,open,16,empty,0",
            "\"never closed,4",
            "plan,width (m),height,public,great_room,machine,machine_depth,room,room_depth,bay,bay_depth",
        ],
    ),
    ("jsonl", json::read_lines, &["", "[", "{}", "{\"id\":\"x\",\"trays\":[]}"]),
    ("json", json::read_array, &["", "]", ",", "\",{\\\"id\\\":\",", "[{\"id\":1},{\"id\":2}],"]),
    (
        "pl",
        facts::read,
        &[
            "% see plan(p1, []).",
            "/* plan(a, []).\nplan(b, []).\n*/",
            "/*",
            "unit(metres).",
            "score(p1, 3).",
            ":- if(fail).",
            ":- endif.",
            "end_of_file.",
            "x('a).\nb).\n').",
            "% All lengths in metres",
        ],
    ),
];

fn written(library: &Library, ending: &str) -> String {
    let (format, mut bytes) =
        (Format::of_input(format!("a.{ending}").as_ref()).unwrap(), Vec::new());
    format.write_to(&mut bytes, library, &Dialect::default(), ALWAYS).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn read(text: &str, reader: Reader, enough: usize, chunk_bytes: usize) -> Result<Library, String> {
    let (file, dialect) = (tempfile::NamedTempFile::new().unwrap(), Dialect::default());
    fs::write(&file, text).unwrap();
    let mut collector = PlanCollector::new(file.path(), &dialect, enough, ALWAYS);
    collector.chunk_bytes = chunk_bytes;
    let unnamed = |text: &str| text.replace(&*file.path().to_string_lossy(), "a");
    let mut library = collector.run(reader).map_err(|error| unnamed(&error.to_string()))?;
    library.remarks = library.remarks.iter().map(|remark| unnamed(remark)).collect();
    Ok(library)
}

/// Adds a column before or after the others. Its cells depend on the row.
fn with_column(text: &str, random: &mut Random) -> String {
    let (heading, is_first) =
        (random.pick(&["unit", "position", "view", "count", ""]), random.one_in(2));
    let change = random.within(0..=400);
    let lines = text.lines().enumerate().map(|(row, line)| {
        let cell = match heading {
            _ if row == 0 => heading.to_owned(),
            "unit" => if row == change { "m" } else { "" }.to_owned(),
            "view" => if row == change { "sea" } else { "land" }.to_owned(),
            "count" => if row == change { "2" } else { "1" }.to_owned(),
            _ => if row == change { 0 } else { row }.to_string(),
        };
        if is_first { format!("{cell},{line}\n") } else { format!("{line},{cell}\n") }
    });
    lines.collect()
}

#[test]
fn chunks_change_nothing() {
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let mut accepted = 0;
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let library = from_oracle(&random.plans(120, 1..=4));
        for (ending, reader, odd_lines) in FORMS {
            let mut text = written(&library, ending);
            if ending == "csv" && random.one_in(2) {
                text = with_column(&text, &mut random);
            }
            let mut lines = Vec::from_iter(text.lines());
            for _ in 0..random.within(0..=2) {
                let line =
                    if random.one_in(4) { random.pick(&lines) } else { random.pick(odd_lines) };
                lines.insert(random.within(1..=lines.len()), line);
            }
            let ends = if ending == "json" { ["\n", "\r\n", " "] } else { ["\n", "\r\n", "\n\n"] };
            let text = lines.join(random.pick(&ends));
            let [in_order, in_chunks] =
                [usize::MAX, random.within(200..=3000)].map(|chunk_bytes| {
                    let library = pool.install(|| read(&text, reader, usize::MAX, chunk_bytes))?;
                    let plans = written(&library, "jsonl");
                    Ok::<_, String>((library.remarks, library.unread, library.code, plans))
                });
            accepted += usize::from(in_order.is_ok());
            assert_eq!(in_chunks, in_order, "{ending}, seed {seed}");
        }
    }
    assert!((100..220).contains(&accepted), "{accepted} of 240 files were accepted");
}

/// These fill the table of trays and several parts, and their code is wider than one slice.
fn measured_plans() -> Library {
    let mut random = Random::new(1);
    let library = from_oracle(&random.plans(2500, 20..=30));
    let mut plans = Vec::from_iter((0..library.len()).map(|plan| library.plan(plan)));
    for tray in plans.iter_mut().flat_map(|plan| &mut plan.trays) {
        for measure in [Measure::WIDTH, TRAYS.measures().nth(2).unwrap()] {
            tray[measure] = Length::from_thousandths(random.within(1..=90_000)).unwrap();
        }
    }
    let library = Library::of_plans(&TRAYS, &plans);
    assert!(library.code.bits() > 32);
    assert!(plans.iter().enumerate().all(|(index, plan)| library.plan(index) == *plan));
    library
}

#[test]
fn plans_whose_trays_all_differ_come_back_whole_or_from_the_start() {
    let library = measured_plans();
    let all = written(&library, "csv");
    for (ending, reader, _) in FORMS {
        let text = written(&library, ending);
        let whole = read(&text, reader, usize::MAX, 1 << 19).unwrap();
        assert!(whole.code == library.code && written(&whole, "csv") == all, "{ending}");
        for enough in [3, 300] {
            let start = read(&text, reader, enough, 1 << 14).unwrap();
            assert!((enough..enough + 200).contains(&start.len()), "{ending}: {}", start.len());
            assert!(
                (0..start.len()).all(|plan| start.plan(plan) == library.plan(plan)),
                "{ending}"
            );
        }
    }
}
