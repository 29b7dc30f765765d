use std::fs;
use std::path::Path;

use super::*;

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/formats").join(name))
        .unwrap()
}

#[test]
fn an_unchanged_file_keeps_its_bytes_in_any_encoding_and_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let (path, copy) = (folder.path().join("a.rules"), folder.path().join("b.rules"));
    for bytes in [&b"\xef\xbb\xbf# a\r\n\r\n"[..], b"\xff\xfe#\0\xfc\0", b"prune\t\"a\"{ oops"] {
        fs::write(&path, bytes).unwrap();
        let original = Original::read(&path).unwrap();
        assert!(matches!(original.save(&path, &original.text), Ok(Saved::As(_))));
        original.save_as(&copy, &original.text).unwrap();
        assert_eq!([fs::read(&path).unwrap(), fs::read(&copy).unwrap()], [bytes; 2]);
    }
}

#[test]
fn saving_never_overwrites_what_another_program_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.rules");
    let not_there_yet = Original::read_or_start(&path).unwrap();
    fs::write(&path, "# one").unwrap();
    let read = Original::read(&path).unwrap();
    fs::write(&path, "# two").unwrap();
    for original in [&not_there_yet, &read] {
        assert!(matches!(original.save(&path, "# mine"), Ok(Saved::Overtaken)));
    }
    assert_eq!(fs::read(&path).unwrap(), b"# two");

    fs::remove_file(&path).unwrap();
    read.save(&path, "# one").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"# one");
}

#[test]
fn work_is_offered_only_once_its_window_is_gone_and_to_one_window() {
    let folder = tempfile::tempdir().unwrap();
    let journal = || Journal::new(Some(folder.path().join("unsaved")));
    let work = |text| Work::new(&Original::unsaved("untitled.rules", ""), text);
    let first = journal();
    first.keep(2, Some(&work("# newer"))).unwrap();
    first.keep(1, Some(&work("# overtaken"))).unwrap();
    assert!(journal().left_behind().is_empty());

    drop(first);
    let second = journal();
    let found = second.left_behind();
    assert_eq!(found[0].work.as_ref().unwrap(), &work("# newer"));
    assert!(journal().left_behind().is_empty());

    second.adopt(1, &found[0]);
    second.keep(2, None).unwrap();
    assert_eq!(fs::read_dir(folder.path().join("unsaved")).unwrap().count(), 0);
}

#[test]
fn unsaved_work_of_version_1_opens_and_a_damaged_or_later_copy_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("1-1.json");
    let found = |text: &str| {
        fs::write(&copy, text).unwrap();
        let work = Journal::new(Some(folder.path().to_owned())).left_behind().remove(0).work;
        assert_eq!(fs::read_to_string(&copy).unwrap(), text);
        work
    };
    let text = fixture("version-1.unsaved.json");
    let work = found(&text).unwrap();
    assert_eq!(work.text, "prune \"Küche\" {\n  _\n}\n");
    assert_eq!(
        work.original(),
        Original::at(Path::new("/projects/house.rules"), Some(b"# saved\r\n"[..].into())).unwrap()
    );
    assert!(found(&text[..text.len() / 2]).unwrap_err().brief().contains("1-1.json"));
    assert!(
        found(&text.replace("\"version\": 1", "\"version\": 2"))
            .unwrap_err()
            .brief()
            .contains("later version")
    );
}

#[test]
fn settings_of_version_1_open_and_unknown_keys_are_written_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.json");
    let text = fixture("version-1.settings.json").replace("\n}", ",\n  \"later\": true\n}");
    fs::write(&path, &text).unwrap();
    let settings = Settings::read(&path).unwrap();
    assert_eq!(
        (settings.appearance, settings.window, settings.lower_pane),
        (Appearance::Dark, [1280, 720], Some(300))
    );
    assert_eq!((settings.left_pane, settings.right_pane, settings.hints_seen), (300, 260, true));
    assert_eq!(settings.recent, [Path::new("/projects/house.rules")]);
    settings.write(&path).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn damaged_settings_are_set_aside() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.json");
    fs::write(&path, "{\"window\": [").unwrap();
    assert!(Settings::read(&path).unwrap_err().brief().contains("line 1"));
    assert_eq!(fs::read(path.with_extension("unreadable")).unwrap(), b"{\"window\": [");
    assert_eq!(Settings::read(&path).unwrap(), Settings::default());
}
