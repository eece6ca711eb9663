//! Keeps the editor's help in step with the interpreter's codes.

use std::rc::Rc;
use talas_interp::{Interpreter, NoLibrary, Program, Step, g_codes, head_codes, m_codes};
use talas_machine::{Cause, Dialect, Head, Machine};
use talas_texts::{Language, Texts};

const DIALECTS: [(Dialect, &str); 4] = [
    (Dialect::FanucMill, "fanuc"),
    (Dialect::Pulser3Mill, "pulser3"),
    (Dialect::FanucLathe, "fanuc-lathe"),
    (Dialect::Pulser3Lathe, "pulser3-lathe"),
];

/// Those of the keys that a language cannot explain, either for this dialect or for all.
fn missing(dialect: &str, keys: &[String]) -> Vec<String> {
    let sources = [
        (Language::English, include_str!("../../../static/texts/en/help.ftl")),
        (Language::Turkish, include_str!("../../../static/texts/tr/help.ftl")),
    ];
    let mut missing = Vec::new();
    for (language, source) in sources {
        let texts = Texts::new(language, &[source]);
        // A reference that leads nowhere shows in braces.
        let has = |key: &str| texts.get(key) != key && !texts.get(key).contains('{');
        let lacking = keys.iter().filter(|key| {
            !has(key) && !dialect.split('-').chain([dialect]).any(|prefix| has(&format!("{prefix}-{key}")))
        });
        missing.extend(lacking.map(|key| format!("{} {dialect} {key}", language.code())));
    }
    missing
}

#[test]
fn every_code_and_letter_has_help_in_both_languages() {
    for (dialect, name) in DIALECTS {
        let codes = g_codes(dialect).into_iter().chain(m_codes(dialect)).map(|code| code.replace('.', "-"));
        let keys: Vec<_> = codes.chain(('A'..='Z').map(|letter| format!("letter.{letter}"))).collect();
        assert!(keys.iter().any(|key| key == "G59"));
        assert_eq!(missing(name, &keys), [""; 0]);
    }
}

#[test]
fn every_code_of_a_head_has_help_of_its_own() {
    for (preset, language, head) in [
        ("pulser3-laser", "pulser3", "laser"),
        ("grbl-laser", "fanuc", "laser"),
        ("pulser3-plasma", "pulser3", "plasma"),
        ("fanuc-plasma", "fanuc", "plasma"),
    ] {
        let codes =
            head_codes(&Machine::preset(preset).unwrap()).into_iter().map(|code| code.replace('.', "-"));
        let keys: Vec<_> = codes.chain(["letter.S".into()]).map(|key| format!("{head}-{key}")).collect();
        assert!(keys.len() > 5);
        assert_eq!(missing(language, &keys), [""; 0]);
    }
}

#[test]
fn every_setting_of_a_head_has_a_name_and_help() {
    for (language, source) in [
        (Language::English, include_str!("../../../static/texts/en/technology.ftl")),
        (Language::Turkish, include_str!("../../../static/texts/tr/technology.ftl")),
    ] {
        let texts = Texts::of(language, &[source]);
        for (head, name) in [(Head::Laser, "laser"), (Head::Plasma, "plasma")] {
            let fields = head.tables().iter().flat_map(|table| table.fields);
            // The second half of a setting goes by the first's words.
            let firsts =
                fields.filter(|field| !["_TO", "_OVER", "_REST"].iter().any(|end| field.name.ends_with(end)));
            let keys = firsts.map(|field| match field.name.rsplit_once('_') {
                Some((stem, "FROM")) => format!("{name}-STAGE_{stem}"),
                Some((stem, "TIMES")) => format!("{name}-SCALE_{stem}"),
                _ => format!("{name}-{}", field.name),
            });
            let keys = keys.flat_map(|key| [format!("{key}.hint"), key]);
            let missing: Vec<_> =
                keys.filter(|key| texts.get(key) == *key || texts.get(key).contains('{')).collect();
            assert_eq!(missing, [""; 0]);
        }
    }
}

#[test]
fn every_pulser3_operation_has_help() {
    let operations = [1..=6, 11..=15, 21..=25, 27..=28, 31..=36, 80..=87, 99..=99].into_iter().flatten();
    let keys: Vec<_> = operations.map(|number| format!("G65.L{number}")).collect();
    assert_eq!((keys.len(), missing("pulser3", &keys)), (33, Vec::new()));
}

fn klartext_help() -> [Texts; 2] {
    [
        (Language::English, include_str!("../../../static/texts/en/klartext.ftl")),
        (Language::Turkish, include_str!("../../../static/texts/tr/klartext.ftl")),
    ]
    .map(|(language, source)| Texts::of(language, &[source]))
}

/// What the interpreter has against a block of Klartext.
fn objections(block: &str) -> Vec<Cause> {
    let text = Rc::new(format!("BEGIN PGM A MM\nTOOL CALL 1 Z S900\n{block}\nEND PGM A MM"));
    let machine = Machine::preset("itnc530").unwrap();
    let mut interpreter =
        Interpreter::new(&machine, Program { name: "a.h".into(), text }, Box::new(NoLibrary));
    let mut causes = Vec::new();
    loop {
        match interpreter.step() {
            Step::End => return causes,
            Step::Alarm(alarm) => return vec![alarm.cause],
            Step::Warning(warning) => causes.push(warning.cause),
            _ => {}
        }
    }
}

#[test]
fn every_name_that_the_editor_knows_in_klartext_has_help() {
    let lists = include_str!("../../../frontend/script/editor/vocabulary.ts").split("export const ").skip(1);
    let mut keys = Vec::new();
    for (list, prefix) in lists.zip(["block-", "pattern-", "word.", "formula."]) {
        let names = list.split('"').skip(1).step_by(2).flat_map(|row| row.split(", "));
        keys.extend(
            names.filter(|name| *name != "M").map(|name| format!("{prefix}{}", name.replace(' ', "-"))),
        );
    }
    assert!(
        ["block-APPR-LCT", "pattern-CIRC", "word.RL", "formula.SIN"]
            .map(String::from)
            .iter()
            .all(|key| keys.contains(key))
    );
    for texts in klartext_help() {
        let missing: Vec<_> =
            keys.iter().filter(|key| texts.get(key) == **key || texts.get(key).contains('{')).collect();
        assert_eq!(missing, [""; 0]);
    }
}

#[test]
fn klartext_help_says_which_m_and_fn_functions_are_refused() {
    assert_eq!(g_codes(Dialect::Itnc530), [""; 0]);
    let (known, help) = (m_codes(Dialect::Itnc530), klartext_help());
    let functions = (0..200).map(|code| {
        (format!("M{code}"), format!("function.M{code}"), known.contains(&format!("M{code:02}")))
    });
    let calculations = (0..15)
        .chain([18, 23, 24])
        .map(|number| (number, true))
        .chain([15, 16, 17, 19, 25, 26, 27, 28].map(|own| (own, false)));
    for (block, key, is_known) in functions.chain(
        calculations
            .map(|(number, is_known)| (format!("FN {number}:"), format!("block-FN.n{number}"), is_known)),
    ) {
        let causes = objections(&block);
        let is_refused = matches!(causes[..], [Cause::Unsupported { .. }]);
        let is_strange = causes.iter().any(|cause| matches!(cause, Cause::UnknownMCode { .. }));
        assert!(!is_known || !(is_refused || is_strange), "{block}");
        for texts in &help {
            let text = texts.get(&key);
            assert_eq!(
                (text != key, text.contains(&texts.get("not-run"))),
                (is_known || is_refused, is_refused),
                "{block}"
            );
        }
    }
}
