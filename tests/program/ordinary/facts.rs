//! Prolog files give the plans that SWI-Prolog finds in them.

use super::*;
use crate::support::finish;

const TRAYS: &str =
    "[tray(4, single, true, false, zone(dense, 6), zone(open, 16), zone(empty, 0))]";

/// `P(x)` stands for a plan with that id.
fn write(folder: &Folder, name: &str, text: &str) {
    let mut pieces = text.split("P(");
    let start = pieces.next().unwrap().to_owned();
    let plan = |piece: &str| format!("plan({}", piece.replacen(')', &format!(", {TRAYS})"), 1));
    folder.write(name, start + &pieces.map(plan).collect::<String>());
}

#[test]
fn the_plans_are_those_that_prolog_loads() {
    let folder = folder();
    std::fs::create_dir(folder.path("sub")).unwrap();
    write(&folder, "sub/b.pl", "P(b1).\n:- include(c).\nP(b2).\n");
    write(&folder, "sub/c.pl", "P(c1).\nend_of_file.\nP(c2).\n");
    write(&folder, "d.pl", ":- multifile(plan/2).\nP(d1).\n:- ensure_loaded(a).\n");
    for text in [
        "P(a1).\n:- include('sub/b').\nP(a2).\n",
        ":- multifile plan/2.\nP(a1).\n:- ensure_loaded(d).\n:- ensure_loaded('d.pl').\n",
        ":- multifile plan/2.\n:- use_module(library(lists)).\nP(a1).\n:- [d].\n",
        ":- if(fail).\nP(a1).\n:- elif(true).\nP(a2).\n:- else.\nP(a3).\n:- endif.\nP(a4).\n",
        ":- if(\\+ true).\n:- if(true).\nP(a1).\n:- endif.\n:- include('sub/b').\n:- else.\nP(a2).\n:- endif.\n",
        "#!/usr/bin/env swipl\nuser:P(a1).\nquote(0'\").\nP(a2).\ndot(0'.).\nP(a3).\n",
        "P('it''s').\nsay(\"a. \\\" plan(no).\").\n/* P(a2). */ P(a3). % P(a4).\n",
        "P(a1).\nwide(Id) :- plan(Id, Trays), member(tray(12, _, _, _, _, _, _), Trays).\nend_of_file.\nP(a2).\n",
    ] {
        write(&folder, "a.pl", text);
        let goal = "style_check(-discontiguous), consult(a), forall(plan(Id, _), (write(Id), nl))";
        let prolog =
            finish(folder.command("swipl").args(["-q", "-f", "none", "-g", goal, "-t", "halt"]));
        let ours = plans(&folder, "a.pl");
        let ids =
            json_lines(&ours.out).into_iter().map(|it| format!("{}\n", it["id"].as_str().unwrap()));
        assert!(!prolog.out.is_empty(), "{text}: {prolog:?}");
        assert_eq!(ids.collect::<String>(), prolog.out, "{text}: {}", ours.err);
    }
}

#[test]
fn what_only_prolog_could_tell_is_named() {
    let folder = folder();
    for (text, cause) in [
        (":- if(current_prolog_flag(bounded, true)).\nP(a1).\n:- endif.\n", "only Prolog can tell"),
        (":- if(true).\nP(a1).\n", "never closed"),
        ("P(a1).\n:- endif.\n", "no `:- if` before it"),
        ("P(a1).\n:- include(a).\n", "includes itself"),
        ("P(a1).\n:- include(lost).\n", "`lost`, which was not found"),
        ("P(a1).\nplan(Id, Trays) :- made(Id, Trays).\n", "not a fact of `plan/2`"),
        (":- assertz(P(a1)).\n", "not a fact of `plan/2`"),
    ] {
        write(&folder, "a.pl", text);
        let said = plans(&folder, "a.pl").err;
        assert!(said.contains(cause), "{text}: {said}");
    }
}

#[test]
fn a_stated_unit_is_converted() {
    let folder = folder();
    for statement in ["% All lengths in metres", "unit(m).", "/* Units: meters */"] {
        write(&folder, "a.pl", &format!("{statement}\nP(a1).\n"));
        assert_eq!(
            json_lines(&plans(&folder, "a.pl").out)[0]["trays"][0]["width"],
            13.123,
            "{statement}"
        );
    }
}
