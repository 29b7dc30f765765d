//! Reports and drawings, read back by other programs.

use serde_json::{Value, json};

use crate::support::{Folder, case, json_lines, read};

const NAME: &str = "<script>&amp;\"]]> %%d ^J \\P ü\u{1b}";

fn parsed(text: String) -> Value {
    serde_json::from_str(&text).unwrap()
}

/// A rule, its note and the first plan all have that name.
fn with_awkward_names() -> Folder {
    let (folder, quoted) = (Folder::new(), NAME.replace('\\', "\\\\").replace('"', "\\\""));
    folder.write("a.rules", format!("prune \"{quoted}\" {{ note \"{quoted}\" tray(width: 8) }} match \"b\" {{ use \"{quoted}\" }}"));
    folder.write(
        "a.jsonl",
        read(case("plans.jsonl")).replacen("\"p1\"", &json!(NAME).to_string(), 1),
    );
    folder
}

#[test]
fn a_dxf_has_every_zone_at_true_scale_on_its_layer() {
    let script = "import ezdxf, json
doc = ezdxf.readfile('a.dxf')
def box(line):
    xs, ys, _ = zip(*line.points())
    return [min(xs), max(xs) - min(xs), max(ys) - min(ys)] if line.is_closed else None
zones = {name: [box(it) for it in doc.modelspace().query(f'POLYLINE[layer==\"{name.upper()}\"]')] for name in ['machine', 'room', 'bay']}
assert all(it.dxf.layer in doc.layers for it in doc.modelspace()) and not doc.audit().errors
print(json.dumps([doc.units, zones, [it.dxf.text for it in doc.modelspace().query('TEXT')][0]]))";
    let zones = |zone: &str| -> Value {
        let mut boxes = Vec::new();
        for plan in &json_lines(&read(case("plans.jsonl")))[..8] {
            let mut left = 0.0;
            for tray in plan["trays"].as_array().unwrap() {
                let [width, depth] =
                    ["width", &format!("{zone}_depth")].map(|it| tray[it].as_f64().unwrap());
                boxes.extend((tray[zone] != "empty").then(|| json!([left, width, depth])));
                left += width;
            }
        }
        boxes.into()
    };
    let folder = with_awkward_names();
    for (rules, units) in [("", 2), ("unit metres", 6)] {
        folder.write("a.rules", rules);
        folder.output(&["draw", "a.rules", "--plans", "a.jsonl", "--first", "8", "-o", "a.dxf"]);
        let label = r#"<script>&amp;"]]> %%%%%%d ^ J \P ü "#;
        let expected = json!([units, {"machine": zones("machine"), "room": zones("room"), "bay": zones("bay")}, label]);
        assert_eq!(parsed(folder.python(script)), expected);
    }
}

#[test]
fn an_svg_and_a_png_show_the_same_page_and_names_stay_text() {
    let folder = with_awkward_names();
    let draw = |name, flags: &[&str]| {
        folder.output(
            &[&["draw", "a.rules", "--plans", "a.jsonl", "--plan", NAME, "-o", name], flags]
                .concat(),
        )
    };
    draw("plain.png", &[]);
    draw("a.svg", &["--rule", NAME]);
    draw("a.png", &["--rule", NAME]);
    let svg = parsed(folder.python(
        "import json, xml.etree.ElementTree as tree
root = tree.parse('a.svg').getroot()
tags = sorted({it.tag.split('}')[1] for it in root.iter()})
print(json.dumps([tags, [2 * int(root.get(it)) for it in ['width', 'height']], [it.text for it in root.iter() if it.tag.endswith('text')]]))",
    ));
    assert_eq!(svg[0], json!(["g", "path", "rect", "svg", "text"]));
    let titles = svg[2]
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it.as_str().unwrap().trim_end() == NAME.trim_end_matches('\u{1b}'));
    assert_eq!(titles.count(), 2, "{svg}");

    let [plain, marked] =
        ["plain.png", "a.png"].map(|name| tiny_skia::Pixmap::load_png(folder.path(name)).unwrap());
    assert_eq!(json!([marked.width(), marked.height()]), svg[1]);
    let has_outline =
        |image: &tiny_skia::Pixmap| image.data().chunks(4).any(|it| it == [0xBE, 0x42, 0x10, 0xFF]);
    assert!(has_outline(&marked) && !has_outline(&plain));
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let folder = with_awkward_names();
    for (flags, cause) in [
        (&["-o", "a.docx"][..], "`.svg`"),
        (&["-o", "a.ifc", "--first", "1", "--count", "5"], "make a house"),
        (&["-o", "a.dxf", "--rule", "b"], "no true scale"),
        (&["-o", "a.svg", "--rule", "c"], "there is no rule"),
        (&["-o", "a.svg", "--plan", "q", "--count", "5"], "from `p1` to `p5`"),
        (&["-o", "a.png", "--first", "2000", "--count", "2000"], "too large for a PNG"),
    ] {
        assert!(folder.refusal(&[&["draw", "a.rules"], flags].concat()).contains(cause), "{cause}");
    }
    assert!(folder.refusal(&["report", "a.rules", "-o", "a.jsonl"]).contains("`.html`"));
}

#[test]
fn a_report_stands_alone_and_has_the_figures_of_check() {
    let folder = with_awkward_names();
    folder.output(&["report", "a.rules", "--plans", "a.jsonl", "-o", "a.html"]);
    let page = parsed(folder.python(
        "import html.parser, json
tags, links, ids, texts = [], [], [], []
class Reader(html.parser.HTMLParser):
    def handle_starttag(self, tag, attributes):
        tags.append(tag)
        links.extend(value for key, value in attributes if key in ('href', 'src') or key.startswith('on'))
        ids.extend('#' + value for key, value in attributes if key == 'id')
    def handle_data(self, text): texts.append(text.strip())
Reader().feed(open('a.html').read())
assert links and set(links) <= set(ids) and 'script' not in tags and 'url(' not in str(texts)
print(json.dumps([tags.count('figure'), '|'.join(filter(None, texts))]))",
    ));
    let checked =
        parsed(folder.output(&["check", "a.rules", "--plans", "a.jsonl", "--format", "json"]));
    let (name, rule) = (NAME.replace('\u{1b}', "\u{fffd}"), &checked["rules"][0]);
    for words in [
        format!("|{}|plans|{}|kept|", checked["plans"], checked["kept"]),
        format!("|{name}|prune|{}|{}|{}|", rule["matches"], rule["prunes"], rule["prunes_alone"]),
        format!("|{name}|prune|{name}|"),
        "Prune a plan if it has an 8′ tray.".to_owned(),
        "|b|match the same plans.".to_owned(),
    ] {
        assert!(page[1].as_str().unwrap().contains(&words), "{words} in {}", page[1]);
    }
    assert_eq!(page[0], 2 * 4 + 1 + checked["kept"].as_u64().unwrap().min(32));
}
