//! Keeps the Fluent files whole and the languages in step.

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use talas_machine::Cause;
use talas_texts::{Language, Texts, tidy};

type Variables = BTreeSet<String>;

fn folder(language: Language) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../static/texts").join(language.code())
}

fn file_names(language: Language) -> BTreeSet<String> {
    let names =
        folder(language).read_dir().unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".ftl")).collect()
}

/// The variables of each `key` and `key.attribute` in a file.
fn messages(language: Language, file: &str) -> BTreeMap<String, Variables> {
    let path = folder(language).join(file);
    let source = fs::read_to_string(&path).unwrap();
    let resource = fluent_syntax::parser::parse(source.as_str())
        .unwrap_or_else(|(_, errors)| panic!("{}: {errors:?}", path.display()));
    let mut messages = BTreeMap::new();
    for entry in &resource.body {
        let Entry::Message(message) = entry else { continue };
        let key = message.id.name;
        let value = message.value.iter().map(|value| (key.to_owned(), value));
        let attributes =
            message.attributes.iter().map(|part| (format!("{key}.{}", part.id.name), &part.value));
        for (key, pattern) in value.chain(attributes) {
            let earlier = messages.insert(key.clone(), in_pattern(pattern));
            assert_eq!(earlier, None, "{} has {key} twice", path.display());
        }
    }
    messages
}

fn in_pattern(pattern: &Pattern<&str>) -> Variables {
    let of_element = |element: &PatternElement<&str>| match element {
        PatternElement::Placeable { expression } => in_expression(expression),
        PatternElement::TextElement { .. } => Variables::new(),
    };
    pattern.elements.iter().flat_map(of_element).collect()
}

fn in_expression(expression: &Expression<&str>) -> Variables {
    match expression {
        Expression::Inline(inline) => in_inline(inline),
        Expression::Select { selector, variants } => variants
            .iter()
            .flat_map(|variant| in_pattern(&variant.value))
            .chain(in_inline(selector))
            .collect(),
    }
}

fn in_inline(inline: &InlineExpression<&str>) -> Variables {
    match inline {
        InlineExpression::VariableReference { id } => [id.name.to_owned()].into(),
        InlineExpression::Placeable { expression } => in_expression(expression),
        InlineExpression::FunctionReference { id, .. } => panic!("Texts has no function {}", id.name),
        _ => Variables::new(),
    }
}

#[test]
fn every_cause_has_a_text_and_a_remedy_with_its_own_values() {
    for language in Language::ALL {
        let mut messages = messages(language, "alarms.ftl");
        for (name, values) in Cause::ALL {
            for key in [name.to_string(), format!("{name}.remedy")] {
                let used = messages.remove(&key).unwrap_or_else(|| panic!("{language:?} lacks {key}"));
                assert!(
                    used.iter().all(|name| values.contains(&name.as_str())),
                    "{language:?} {key}: {used:?}"
                );
            }
        }
        assert_eq!(messages, BTreeMap::new(), "{language:?} has texts without a cause");
    }
}

#[test]
fn both_languages_have_the_same_keys_and_variables() {
    assert_eq!(file_names(Language::English), file_names(Language::Turkish));
    for file in file_names(Language::English) {
        let [english, turkish] = Language::ALL.map(|language| messages(language, &file));
        for key in english.keys().chain(turkish.keys()) {
            assert_eq!(english.get(key), turkish.get(key), "{file}: {key}");
        }
    }
}

#[test]
fn numbers_look_as_in_programs() {
    let shown = [1_234_567.5, 100.0, 0.0, -0.00004, 2.0 / 3.0, -0.25].map(tidy);
    assert_eq!(shown, ["1234567.5", "100", "0", "0", "0.6667", "-0.25"]);
    let texts = Texts::new(Language::Turkish, &["at = { $axis }{ $value }"]);
    assert_eq!(texts.with("at", &[("axis", 'X'.into()), ("value", 1234.56789.into())]), "X1234.5679");
}

#[test]
fn plurals_attributes_and_missing_keys() {
    let source = "tools = { $count ->\n [one] a tool\n *[other] { $count } tools\n }\n .hint = Edit";
    let texts = Texts::new(Language::English, &[source]);
    assert_eq!([1, 2].map(|count| texts.with("tools", &[("count", count.into())])), ["a tool", "2 tools"]);
    assert_eq!(texts.get("tools.hint"), "Edit");
    assert_eq!(texts.get("absent"), "absent");
}

#[test]
fn causes_show_their_values_in_the_chosen_language() {
    let cause = Cause::FileTooLarge { megabytes: 256 };
    let [english, turkish] = Language::ALL.map(|language| Texts::new(language, &[]));
    assert!(english.cause(&cause).contains("256") && turkish.cause(&cause).contains("256"));
    assert_ne!(english.remedy(&cause), turkish.remedy(&cause));
    assert_eq!(Language::from_locale("tr_TR.UTF-8"), Some(Language::Turkish));
    assert_eq!(Language::from_locale("de"), None);
}

#[test]
fn no_file_of_a_shell_hides_the_messages_of_another() {
    let of_command =
        ["alarms.ftl", "cli.ftl", "machine-file.ftl", "marks.ftl", "plc.ftl"].map(String::from).into();
    let mut of_page = file_names(Language::English);
    of_page.retain(|file| file != "cli.ftl" && file != "machine-file.ftl");
    for files in [of_command, of_page] {
        let mut homes = BTreeMap::new();
        for file in &files {
            for key in messages(Language::English, file).into_keys() {
                let message = key.split('.').next().unwrap().to_owned();
                assert_eq!(*homes.entry(message).or_insert(file), file, "{key}");
            }
        }
    }
}

#[test]
fn every_crash_is_explained_to_a_beginner() {
    let messages = messages(Language::English, "crash.ftl");
    for cause in Cause::samples().iter().filter(|cause| (600..640).contains(&cause.number())) {
        for key in [format!("crash-{}", cause.name()), format!("crash-{}.why", cause.name())] {
            assert!(messages.contains_key(&key), "{key}");
        }
    }
}
