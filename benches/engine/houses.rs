//! Whole houses for the kept plans of the example.

use planwright::internals::EXAMPLE;

use crate::process::{ALL_CORES, Cost, ONE_CORE, cost};
use crate::table::{Table, Target};

pub fn houses(table: &mut Table) {
    let run = |cores: &[&str], count: &str| {
        cost(cores, EXAMPLE.text, &["houses", "--format", "json", "--count", count])
    };
    let (one, both, more) =
        (run(ONE_CORE, "250000"), run(ALL_CORES, "250000"), run(ALL_CORES, "1000000"));
    let houses = |cost: &Cost| {
        cost.printed.lines().filter(|line| !line.contains("\"refused\"")).count() as f64
    };
    table.score(
        "share of the example's kept plans that give a house",
        houses(&more) / more.printed.lines().count() as f64,
        Target::AtLeast(0.9),
    );
    table.score(
        "houses a second on one core, with their JSON",
        houses(&one) / one.time.as_secs_f64(),
        Target::AtLeast(200.0),
    );
    table.faster("two cores beside one", both.time, one.time, Target::AtLeast(1.8));
    table.memory("memory for four times the houses", &more, &both, Target::AtMost(1.5));
}
