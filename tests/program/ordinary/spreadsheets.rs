//! The habits of spreadsheets, in each kind of workbook, as other libraries write them.

use super::*;

#[test]
fn every_habit_reads_alike_in_every_kind_of_workbook() {
    let folder = folder();
    let names = folder.script("ordinary/workbooks.py", &[&ordinary("plans.csv")]);
    let wanted = plans(&folder, &ordinary("plans.csv")).out;
    assert_eq!(names.lines().count(), 36);
    for name in names.lines() {
        let found = plans(&folder, name);
        assert_eq!(found.out, wanted, "{name}: {}", found.err);
        let is_plain =
            ["plain", "capitals", "text", "merged"].iter().any(|it| name.starts_with(it));
        assert_eq!(found.err.contains("note: "), !is_plain, "{name}: {}", found.err);
    }
}

#[test]
fn a_workbook_is_told_by_its_content() {
    let folder = folder();
    let wanted = plans(&folder, &ordinary("plans.csv")).out;
    for (from, to) in
        [("old-excel.xls", "a.XLSX"), ("libreoffice.ods", "a.xls"), ("merged-values.xlsx", "a.ODS")]
    {
        std::fs::copy(ordinary(from), folder.path(to)).unwrap();
        assert_eq!(plans(&folder, to).out, wanted, "{from}");
    }
}

#[test]
fn units_that_disagree_are_named() {
    let folder = folder();
    let clean = read(ordinary("plans.csv")).replace("\r\n", "\n");
    let with_column = clean.replace('\n', ",m\n").replacen(",m\n", ",unit\n", 1);
    for (text, cause) in [
        (with_column.replace("width", "width (mm)"), "the unit column says metres"),
        (format!("Widths in mm and depths in metres\n{clean}"), "names several units"),
    ] {
        folder.write("a.csv", &text);
        let said = plans(&folder, "a.csv").err;
        assert!(said.contains(cause), "{text}: {said}");
    }
}
