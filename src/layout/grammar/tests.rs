//! This module tries the interpreter, on small grammars.

use super::*;
use crate::base::ALWAYS;

fn layouts(rules: &str) -> Result<Vec<Derivation>> {
    let text = format!("style \"a\" rule 1 \"start\" {{ then begin(H, 10, 20) }}\n{rules}");
    Ok(parse(Source::new("a", &text))?.layouts(ALWAYS)?.to_vec())
}

#[test]
fn rules_branch_under_turns_and_equal_layouts_merge() {
    for (rules, count) in [
        ("optional rule 2 \"\" { then add(H, left, 5, R) }", 2),
        ("mirrored rule 2 \"\" { then add(H, left, 5, R) }", 2),
        ("turned rule 2 \"\" { then add(H, left, 5, R) }", 4),
        ("turned rule 2 \"\" { when width(H) = 20 then add(H, left, 5, R) }", 2),
        ("turned rule 2 \"\" { then stair(H, left, 3, front, 4) }", 8),
        // Any subset of the four sides, though there are 65 orders.
        ("optional repeated turned rule 2 \"\" { then add(H, left, 5, R) }", 16),
        ("repeated turned rule 2 \"\" { then add(H, left, 5, R) }", 1),
        (
            "optional repeated turned rule 2 \"\" { then add(H, left, 5, R) } keep \"\" when count(R) = 2",
            6,
        ),
        (
            "rule 2 \"\" { then cut(H, front, 8, Ha) } rule 3 \"\" { for it in H* then relabel(it, K) }",
            2,
        ),
        (
            "off rule 2 \"\" { then relabel(H, K) } keep \"\" when has(H) and not has(beside(H, left))",
            1,
        ),
        // What would be too thin, or no rectangle, does not apply.
        ("optional rule 2 \"\" { then cut(H, left, 9, R) }", 1),
        (
            "rule 2 \"\" { then add(H, left, 5, Ha) cut(Ha, front, 5, B) } optional rule 3 \"\" { then merge(H*) }",
            1,
        ),
        (
            "optional turned rule 2 \"\" { then window(H, left) } optional rule 3 \"\" { then fireplace(H, left) }",
            9,
        ),
    ] {
        assert_eq!(layouts(rules).unwrap().len(), count, "{rules}");
    }
}

#[test]
fn a_faulty_or_endless_grammar_is_refused_with_its_cause() {
    let doubling: String = (1..30).map(|it| format!("let a{it} = a{0} + a{0} ", it - 1)).collect();
    for (rules, cause) in [
        ("rule 2 \"\" { then dor(H, H) }", "did you mean `door`?"),
        ("rule 2 \"\" { when widht(H) > 1 then merge(H) }", "did you mean `width`?"),
        (
            "rule 2 \"\" { when width(H) then merge(H) }",
            "expected a condition, but this is a number",
        ),
        ("rule 2 \"\" { then relabel(H, R*) }", "a label without `*`"),
        ("rule 2 \"\" { then door(H) }", "`door` takes a label and a label"),
        ("rule 1 \"\" { then merge(H) }", "already a rule 1"),
        ("rule 2 \"\" { merge(H) }", "`then`"),
        ("method blokcs", "did you mean `blocks`?"),
        ("method blocks method pruning", "already a method"),
        ("value left = 2", "already means something"),
        (&format!("let a = {}", "(".repeat(100_000)), "nested more than 30"),
        (&format!("let a0 = 1 {doubling}"), "more than 500 parts"),
    ] {
        let told = layouts(rules).unwrap_err().to_string();
        assert!(told.contains(cause) && told.contains("a:2:"), "{told}");
    }
    let endless = "optional repeated turned rule 2 \"\" { for it in H then add(it, left, 5, H) }";
    assert!(
        layouts(endless)
            .unwrap_err()
            .to_string()
            .contains("at rule 2 the derivations pass their limit")
    );
}

#[test]
fn a_stated_method_holds_and_an_older_grammar_implies_one() {
    for (text, method) in [
        ("", Method::Pruning),
        ("value main_share = 0.6", Method::Blocks),
        ("value main_share = 0.6 method pruning", Method::Pruning),
        ("value method = 1 let a = method method apartments", Method::Apartments),
    ] {
        let grammar = parse(Source::new("a", &format!("style \"a\" {text}"))).unwrap();
        assert_eq!(grammar.method(), method, "{text}");
    }
}
