//! Plans in tables, as spreadsheets and people save them.

use crate::support::{Finished, Folder, case, project, read};

const HEADER: &str =
    "plan,width,height,public,great_room,machine,machine_depth,room,room_depth,bay,bay_depth";
const A: &str = "4,single,true,false,dense,6,open,16,empty,0";
const B: &str = "12.5,double,false,true,empty,0,dense,16,open,4";

fn clean() -> String {
    format!("{HEADER}\np1,{A}\np1,{B}\np2,{B}\n")
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", "");
    folder
}

/// What is said in reading a file, which must then be written as the `expected` CSV.
fn reads_as(folder: &Folder, name: &str, expected: &str) -> String {
    let Finished { status, err, .. } =
        folder.run(&["generate", "a.rules", "--plans", name, "-o", "out.csv"]);
    assert_eq!(status, Some(0), "{err}");
    assert_eq!(folder.read("out.csv"), expected, "{name}");
    err.lines().filter(|line| line.starts_with("note: ")).collect()
}

#[test]
fn every_sample_of_a_saved_file_holds_the_same_plans() {
    let (folder, expected) = (folder(), read(project("tests/data/inputs/clean.csv")));
    folder.write(
        "first.jsonl",
        read(case("plans.jsonl")).split_inclusive('\n').take(8).collect::<String>(),
    );
    let samples = std::fs::read_dir(project("tests/data/inputs"))
        .unwrap()
        .map(|it| it.unwrap().path().display().to_string());
    let names: Vec<String> =
        samples.filter(|name| !name.ends_with(".md")).chain(["first.jsonl".to_owned()]).collect();
    assert!(names.len() > 7);
    for name in names {
        assert_eq!(reads_as(&folder, &name, &expected.replace("\r\n", "\n")), "");
    }
}

#[test]
fn the_habits_of_spreadsheets_change_nothing() {
    let (folder, clean) = (folder(), clean());
    let each_line = |change: &dyn Fn(&str) -> String| {
        clean.lines().map(|line| change(line) + "\n").collect::<String>()
    };
    let inches = clean.replace(",4,s", ",48,s").replace("12.5", "150");
    for (text, remark) in [
        (clean.replace('\n', "\r"), ""),
        (clean.replace(',', " , ").to_uppercase().replace('P', "p"), ""),
        (clean.replace(',', "|").trim_end().to_owned(), ""),
        (
            format!(
                "sep=;\n{}",
                clean
                    .replace(',', ";")
                    .replace('.', ",")
                    .replace("true", "WAHR")
                    .replace("false", "FALSCH")
            ),
            "",
        ),
        (each_line(&|line| format!("\"{}\"\r", line.replace(',', "\",\""))), ""),
        (each_line(&|line| format!(",,{line},,\n,,,")), ""),
        (each_line(&|line| format!("{line},\"a note, on\ntwo lines\"")), ""),
        (format!("Houses\n\"Width, room and bay\"\n\n{clean}"), ""),
        (clean.replace("\np2", &format!("\n{HEADER}\np2")), ""),
        (clean.replace("\np1,12", "\n,12"), ""),
        (clean.replace("empty,0", "empty,").replace("true", "Y").replace("false", "0"), ""),
        (clean.replace("p2", "=\"p2\"").replace("plan,", "Plan ID,"), ""),
        (inches.replace("width", "Width (in)"), ""),
        (inches.replacen('\n', "\n,inches,-,,,,ft\n", 1), ""),
        (format!("{clean}Total,29,,,,,6,,48,,8\n"), "row 5 (`Total`)"),
        (format!("{clean}\nChecked on Monday\n"), "row 6 (`Checked on Monday`)"),
        (clean.replace("12.5", "\"12'6.001\"\"\""), "rounded to 12.5 feet"),
    ] {
        folder.write("a.csv", &text);
        let said = reads_as(&folder, "a.csv", &clean);
        assert!(said.contains(remark) && said.is_empty() == remark.is_empty(), "{text}: {said}");
    }
}

#[test]
fn lengths_are_converted_to_the_unit_of_the_rules() {
    let folder = folder();
    folder.write("a.rules", "unit metres");
    folder.write("a.csv", clean().replace("12.5", "12500 mm").replace(",6,", ",600cm,"));
    reads_as(&folder, "a.csv", &clean());
}

#[test]
fn what_is_wrong_or_ambiguous_is_told_with_its_row_and_column() {
    let (folder, clean) = (folder(), clean());
    let numbered = format!("tray,{HEADER}\n2,p1,{A}\n1,p1,{B}\n");
    for (text, messages) in [
        (
            clean.replace("12.5", "\"1,250\""),
            &["row 3, column B (width)", "thousands or decimals"][..],
        ),
        (
            format!(
                "\r\n{}",
                clean
                    .replace('\n', "\r\n\r\n")
                    .replace("single", "tall")
                    .replace("open,4", "dense,")
            ),
            &["row 4, column C", "row 6, column J", "row 8, column K"],
        ),
        (
            clean.replace("p1,4", "\"p\n0\",4").replace("12.5", "wide"),
            &["row 3, column B", "row 4, column B"],
        ),
        (
            clean.replace("room_depth", "room_dpeth").replace("height", "bay"),
            &["row 1", "`room_dpeth`", "columns C and J", "`height` is missing"],
        ),
        (clean.replace(HEADER, "Houses"), &["row 2", "no header row"]),
        (String::new(), &["no header row"]),
        (format!("{clean}p1,{A}\n"), &["row 5, column A", "from row 2 on"]),
        (format!("{clean},{A}\n"), &["row 5, column A", "has no plan"]),
        (format!("{clean}p3,4\n"), &["row 5, column C", "has no value"]),
        (
            clean.replace("open,4\np2", "open,4,5\np2"),
            &["row 3, column L", "more cells than the header"],
        ),
        (clean.replace("empty,0\n", "empty,0,\"a note\n"), &["row 2, column L", "not closed"]),
        (format!("{clean}{}", format!("p3,{A}\n").repeat(65)), &["row 5", "has 65 trays"]),
        (numbered, &["row 3, column A", "tray 1 comes after tray 2"]),
        (format!("{clean}{}", "p3,x,y,z\n".repeat(500)), &["the rest of the file was not read"]),
    ] {
        folder.write("a.csv", &text);
        let told = folder.refusal(&["check", "a.rules", "--plans", "a.csv"]);
        assert!(messages.iter().all(|message| told.contains(message)), "{text}: {told}");
    }
}

#[test]
fn a_workbook_from_another_program_is_read_sheet_by_sheet() {
    let folder = folder();
    let script = format!(
        "import datetime, openpyxl
book = openpyxl.Workbook()
book.active['B2'] = 'A cover'
first, second, hidden = (book.create_sheet(name) for name in ['First', 'Second', 'Old'])
first['B1'] = 'A title'
for sheet in (first, second, hidden): sheet.append([None] + '{HEADER}'.title().split(','))
b = [12.500000000000002, 'Double', False, True, 'empty', None, 'dense', '16 ft', 'open', 4]
first.append([None, 'p1', 4, 'single', True, 'no', 'dense', 6, 'open', 16, 'empty', 0])
first.append([None, None] + b)
first.merge_cells('B3:B4')
second.append([None, 'p2'] + b)
hidden.append([None, 'p9'] + b)
hidden.sheet_state = 'hidden'
book.save('good.xlsx')
first['C3'], first['H3'], second['L2'] = datetime.date(2026, 6, 3), '#REF!', '=2+2'
book.save('bad.xlsx')"
    );
    folder.python(&script);
    let said = reads_as(&folder, "good.xlsx", &clean());
    assert!(
        said.contains("no trays in sheet `Sheet`") && said.contains("hidden sheet `Old`"),
        "{said}"
    );
    let told = folder.refusal(&["check", "a.rules", "--plans", "bad.xlsx"]);
    let places = [
        "`2026-06-03`",
        "sheet `First`, row 3, column C",
        "#REF!",
        "sheet `Second`, row 2, column L",
    ];
    assert!(places.iter().all(|place| told.contains(place)), "{told}");
}

#[test]
fn a_workbook_that_is_too_large_or_lies_about_it_is_refused() {
    let folder = folder();
    folder.write("text.xlsx", clean());
    folder.python(
        "import struct, zipfile
with zipfile.ZipFile('a.zip', 'w', zipfile.ZIP_DEFLATED) as book: book.writestr('xl/worksheets/sheet1.xml', ' ' * 100000)
for name, size in [('large', 1000000001), ('lying', 10)]:
    data = open('a.zip', 'rb').read().replace(struct.pack('<I', 100000), struct.pack('<I', size))
    open(name + '.xlsx', 'wb').write(data)",
    );
    for (name, cause) in [
        ("large.xlsx", "more than 1 GB"),
        ("lying.xlsx", "damaged"),
        ("text.xlsx", "not a workbook"),
    ] {
        assert!(folder.refusal(&["check", "a.rules", "--plans", name]).contains(cause), "{name}");
    }
    assert!(
        folder.refusal(&["generate", "a.rules", "-o", "all.xlsx"]).contains("room for 1,048,575")
    );
}

#[test]
fn survivors_are_written_with_no_id_as_a_formula() {
    let folder = folder();
    folder.write("a.rules", "prune \"Narrow\" { tray(width: 4) }");
    folder.write("a.csv", clean().replace("p2", "=1+1"));
    for name in ["kept.csv", "kept.xlsx"] {
        folder.output(&["generate", "a.rules", "--plans", "a.csv", "--kept", "-o", name]);
    }
    assert_eq!(folder.read("kept.csv"), format!("{HEADER}\n'=1+1,{B}\n"));
    let script = "import openpyxl
print([(cell.value, cell.data_type) for cell in list(openpyxl.load_workbook('kept.xlsx').active)[-1][:4]])";
    assert_eq!(
        folder.python(script),
        "[('=1+1', 's'), (12.5, 'n'), ('double', 's'), (False, 'b')]\n"
    );

    folder.write("twice.jsonl", read(case("plans.jsonl")).repeat(2));
    assert!(
        folder
            .refusal(&["generate", "a.rules", "--plans", "twice.jsonl", "-o", "b.csv"])
            .contains("two plans have the id")
    );
}
