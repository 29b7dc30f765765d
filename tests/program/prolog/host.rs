//! Exports in the words of another engine.

use std::collections::BTreeMap;

use super::*;

#[test]
fn an_export_for_a_host_runs_in_that_engine() {
    let (folder, host) = (Folder::new(), project("tests/data/legacy/host.toml"));
    folder.output(&["export", &case("samples.rules"), "--host", &host, "-o", "export.pl"]);
    let goal =
        "survivors(2, A), survivors(3, B), survivors(4, C), write('@'), write([A, B, C]), nl";
    for system in SYSTEMS {
        let files = [&project("tests/data/legacy/engine.pl"), "export.pl"];
        assert_eq!(query(system, &folder, &files, goal), ["@[24,317,3527]"]);
    }

    folder.write("a.rules", "prune \"Odd one\" { tray(width: 5..7) }");
    assert!(
        folder
            .refusal(&["export", "a.rules", "--host", &host])
            .contains("rule \"Odd one\" asks for `width: 5..7`")
    );
}

/// Each as TOML has it, and as Prolog does.
const WORDS: [(&str, &str); 16] = [
    ("plain", "plain"),
    ("Capital", "'Capital'"),
    ("_under", "'_under'"),
    ("two words", "'two words'"),
    ("it's", "'it''s'"),
    (r"back\\slash", r"'back\\slash'"),
    ("mod", "(mod)"),
    ("dynamic", "(dynamic)"),
    ("+", "(+)"),
    (",", "(',')"),
    ("|", "('|')"),
    ("a.b % c", "'a.b % c'"),
    ("7", "7"),
    ("007", "'007'"),
    ("-3", "-3"),
    ("true", "true"),
];

/// A host file, and how its engine writes each field and value.
#[derive(Default)]
struct Vocabulary {
    toml: String,
    fields: BTreeMap<&'static str, &'static str>,
    values: BTreeMap<(&'static str, String), &'static str>,
}

impl Vocabulary {
    fn new(random: &mut Random) -> Self {
        let mut all = Self::default();
        let (mut names, mut values) = (String::new(), String::new());
        let mut free_names: Vec<_> =
            WORDS.iter().filter(|it| it.0.parse::<i8>().is_err()).collect();
        for (field, usual) in oracle::random::FIELDS {
            if random.one_in(2) {
                let (toml, prolog) = free_names.remove(random.within(0..=free_names.len() - 1));
                names += &format!("{field} = \"{toml}\"\n");
                all.fields.insert(field, prolog);
            }
            // With these, every test that the generator makes has a word.
            let is_length = matches!(usual[0], oracle::Value::Length(_));
            let more = [0.001, 5.0, 7.0, 30.0]
                .map(oracle::Value::Length)
                .into_iter()
                .filter(|_| is_length);
            let mut free = WORDS.to_vec();
            if random.one_in(2) {
                for value in usual.iter().copied().chain(more).map(text::value) {
                    let (toml, prolog) = free.remove(random.within(0..=free.len() - 1));
                    values += &format!("{field}.\"{toml}\" = \"{value}\"\n");
                    all.values.insert((field, value), prolog);
                }
            }
        }
        let toml = format!(
            "entry = \"No good\"\naccessor = \"get-it\"\n[fields]\n{names}[values]\n{values}"
        );
        Self { toml, ..all }
    }

    fn plan(&self, plan: &oracle::Plan) -> String {
        let pair = |(field, value): (&&'static str, &oracle::Value)| {
            let value = text::value(*value);
            let word = self.values.get(&(*field, value.clone())).copied().unwrap_or(&value);
            format!("is({}, {word})", self.fields.get(field).unwrap_or(field))
        };
        let tray =
            |tray: &oracle::Tray| format!("[{}]", Vec::from_iter(tray.iter().map(pair)).join(", "));
        format!("[{}].\n", Vec::from_iter(plan.iter().map(tray)).join(", "))
    }
}

#[test]
fn random_rules_agree_in_random_vocabularies() {
    let engine = "'get-it'(Tray, Field, Value) :- member(is(Field, Value), Tray).
                  prune_plan(Trays) :- 'No good'(Trays).\n";
    for seed in 4000..4004 {
        let (folder, mut random) = (Folder::new(), Random::new(seed));
        let (words, plans) = (Vocabulary::new(&mut random), random.plans(25, 1..=7));
        let rules = if seed % 2 == 0 { random.rules(40, 3) } else { random.common_rules(40) };
        folder.write("a.rules", text::rules(&rules));
        folder.write("host.toml", &words.toml);
        folder.write("engine.pl", engine);
        folder.write("plans.txt", plans.iter().map(|plan| words.plan(plan)).collect::<String>());
        folder.output(&["export", "a.rules", "--host", "host.toml", "-o", "export.pl"]);

        let expected = plans.iter().map(|plan| {
            let (is_kept, matches) = naive::verdict(&rules, plan);
            let ids = matches.join(",").replace(' ', "_");
            format!("@plan [{}] [{ids}]", if is_kept { "" } else { "pruned" })
        });
        let expected: Vec<String> = expected.collect();
        folder.write("plans.jsonl", text::plans(&plans));
        for system in SYSTEMS {
            let files = ["engine.pl", "export.pl", &project("tests/data/driver.pl")];
            let mut lines = query(system, &folder, &files, "report");
            lines.retain(|line| line.starts_with("@plan"));
            assert_eq!(lines, expected, "{system}, seed {seed}");
            let flags = ["--host", "host.toml", "--plans", "plans.jsonl", "--engine", system];
            let verified = folder.output(&[&["verify", "a.rules"], &flags[..]].concat());
            assert!(verified.ends_with("on 25 plans.\n"), "{verified}");
        }
    }
}

#[test]
fn a_host_file_whose_names_would_clash_is_refused() {
    let folder = Folder::new();
    folder.write("a.rules", "");
    for (host, cause) in [
        ("entry = \"atom\"", "already has a predicate"),
        ("entry = \"pw_count\"", "does not start with `pw_`"),
        ("accessor = \"plan_rule\"", "already has a predicate"),
        ("[fields]\nroom = \"bay\"", "also the name of `bay`"),
        ("[fields]\nroom = \"zone\"\nbay = \"zone\"", "also the name of `room`"),
    ] {
        folder.write("host.toml", host);
        let refusal = folder.refusal(&["export", "a.rules", "--host", "host.toml"]);
        assert!(refusal.contains(cause) && refusal.contains("host.toml:"), "{refusal}");
    }
}

#[test]
fn facts_go_to_an_engine_and_come_back_in_its_words() {
    let folder = Folder::new();
    folder.write(
        "host.toml",
        format!("tray = \"t\"\n{}", read(project("tests/data/legacy/host.toml"))),
    );
    let (rules, engine) = (case("samples.rules"), project("tests/data/legacy/engine.pl"));
    let with_host =
        |arguments: &[&str]| folder.output(&[arguments, &["--host", "host.toml"]].concat());
    let kept = |flags: &[&str]| {
        json_lines(&with_host(&[&["check", &rules, "--format", "json"], flags].concat()))[0]["kept"]
            .clone()
    };
    with_host(&["export", &rules, "-o", "export.pl"]);
    with_host(&["generate", &rules, "--count", "20", "-o", "plans.pl"]);
    let goal = "findall(x, (plan(_, Ts), \\+ prune_plan(Ts)), Kept), count(Kept, N), write(@), write(N), nl";
    for system in SYSTEMS {
        assert_eq!(
            query(system, &folder, &[&engine, "export.pl", "plans.pl"], goal),
            [format!("@{}", kept(&["--count", "20"]))]
        );
    }

    let goal = "open('theirs.pl', write, Out), forall(trays(3, Ts), portray_clause(Out, plan(x, Ts))), close(Out)";
    query("swipl", &folder, &[&engine], goal);
    assert_eq!(kept(&["--plans", "theirs.pl"]), 317);
    assert!(folder.refusal(&["check", &rules, "--plans", "theirs.pl"]).contains("host file"));
}
