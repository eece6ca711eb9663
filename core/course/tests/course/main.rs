//! The lessons in static/lessons: every model answer passes, and typical wrong ones fail as they should.

mod operating;
mod programming;

use std::{collections::BTreeSet, fs, path::PathBuf};
use talas_course::{Course, Lesson, Progress, Record, VERSION};
use talas_texts::Language;

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../static/lessons")
}

fn read<T: serde::de::DeserializeOwned>(name: &str) -> T {
    let text = fs::read_to_string(folder().join(format!("{name}.toml"))).unwrap();
    toml::from_str(&text).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn names() -> Vec<String> {
    read::<Course>("course").tracks.into_iter().flat_map(|track| track.lessons).collect()
}

#[test]
fn the_course_lists_every_file_once() {
    let stem = |file: std::io::Result<fs::DirEntry>| {
        file.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned()
    };
    let files: BTreeSet<_> = folder().read_dir().unwrap().map(stem).filter(|name| name != "course").collect();
    assert_eq!((names().len(), BTreeSet::from_iter(names())), (files.len(), files));
}

/// A figure or a code that is mended in one language must be mended in the other.
#[test]
fn both_languages_quote_the_same_codes() {
    for name in names() {
        let lesson: Lesson = read(&name);
        let [english, turkish] = Language::ALL.map(|language| {
            let words = lesson.words(language);
            let steps = lesson.steps.iter().map(|step| step.text(language));
            let texts = [&words.explanation, &words.task]
                .into_iter()
                .chain(&words.hints)
                .map(String::as_str)
                .chain(steps);
            let quoted = |text: &str| {
                let examples = text
                    .lines()
                    .filter(|line| line.starts_with("    "))
                    .filter_map(|line| line.split('(').next());
                text.split('`').skip(1).step_by(2).chain(examples).map(String::from).collect::<BTreeSet<_>>()
            };
            texts.map(quoted).collect::<Vec<_>>()
        });
        assert_eq!(english, turkish, "{name}");
        assert!(lesson.version == VERSION && !lesson.words(Language::English).hints.is_empty(), "{name}");
    }
}

#[test]
fn merging_progress_takes_nothing_back() {
    let of = |name: &str, passed, hints| Progress {
        lessons: [(name.into(), Record { passed, hints, ladder: None })].into(),
        ..Progress::default()
    };
    let mut own = of("arcs", true, 1);
    own.merge(of("arcs", false, 3));
    own.merge(of("threads", true, 0));
    assert_eq!(
        [own.of("arcs"), own.of("threads")],
        [3, 0].map(|hints| Record { passed: true, hints, ladder: None })
    );
}
