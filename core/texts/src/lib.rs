//! Puts causes and the shells' own messages into words, from the Fluent files in `static/texts`.

#[cfg(any(feature = "decode", test))]
mod decode;

#[cfg(any(feature = "decode", test))]
pub use decode::decode;

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use talas_machine::{Cause, Value};

const MAX_FILE_MEGABYTES: u32 = 256;

/// The largest program file. Shells compare a file's size with it before they read.
pub const MAX_FILE_BYTES: u64 = MAX_FILE_MEGABYTES as u64 * 1024 * 1024;

/// Refuses a file of more than [`MAX_FILE_BYTES`].
pub fn check_size(bytes: u64) -> Result<(), Cause> {
    if bytes > MAX_FILE_BYTES { Err(Cause::FileTooLarge { megabytes: MAX_FILE_MEGABYTES }) } else { Ok(()) }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Turkish,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Turkish];

    /// Its ISO 639 code, which also names its folder.
    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Turkish => "tr",
        }
    }

    /// The language of a locale such as `tr`, `tr-TR` or `tr_TR.UTF-8`.
    pub fn from_locale(locale: &str) -> Option<Self> {
        let code = locale.split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|language| language.code().eq_ignore_ascii_case(code))
    }

    fn alarms(self) -> &'static str {
        match self {
            Self::English => include_str!("../../../static/texts/en/alarms.ftl"),
            Self::Turkish => include_str!("../../../static/texts/tr/alarms.ftl"),
        }
    }
}

/// The messages of one language. A key that has none shows as itself.
pub struct Texts {
    language: Language,
    bundle: FluentBundle<FluentResource>,
}

impl Texts {
    /// The alarms' messages, and those in the Fluent sources given.
    pub fn new(language: Language, sources: &[&str]) -> Self {
        Self::of(language, &[&[language.alarms()], sources].concat())
    }

    /// Those in the sources alone. The page fetches all of its texts, the alarms' too.
    pub fn of(language: Language, sources: &[&str]) -> Self {
        let mut bundle = FluentBundle::new(
            language.code().parse::<unic_langid::LanguageIdentifier>().into_iter().collect(),
        );
        // Both languages run left to right, and terminals show the isolation marks.
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(|value, _| match value {
            FluentValue::Number(number) => Some(tidy(number.value)),
            _ => None,
        }));
        for source in sources {
            let resource = FluentResource::try_new((*source).to_owned()).unwrap_or_else(|(sound, _)| sound);
            bundle.add_resource_overriding(resource);
        }
        Self { language, bundle }
    }

    pub fn language(&self) -> Language {
        self.language
    }

    /// The message `key`, or the attribute `key.attribute`.
    pub fn get(&self, key: &str) -> String {
        self.with(key, &[])
    }

    /// The same with its variables filled in: `with("lines", &[("count", 3.into())])`.
    pub fn with(&self, key: &str, values: &[(&str, Value)]) -> String {
        let pattern = match key.split_once('.') {
            None => self.bundle.get_message(key).and_then(|message| message.value()),
            Some((key, part)) => {
                self.bundle.get_message(key).and_then(|message| Some(message.get_attribute(part)?.value()))
            }
        };
        let Some(pattern) = pattern else { return key.to_owned() };
        let arguments: FluentArgs = values
            .iter()
            .map(|(name, value)| match value {
                Value::Number(number) => (*name, FluentValue::from(*number)),
                Value::Text(text) => (*name, FluentValue::from(text.as_str())),
            })
            .collect();
        self.bundle.format_pattern(pattern, Some(&arguments), &mut Vec::new()).into_owned()
    }

    /// What went wrong.
    pub fn cause(&self, cause: &Cause) -> String {
        self.with(cause.name(), &cause.values())
    }

    /// What to do about it.
    pub fn remedy(&self, cause: &Cause) -> String {
        self.with(&format!("{}.remedy", cause.name()), &cause.values())
    }
}

/// A number as a program would have it in any locale: a point, no grouping, at most four decimals.
pub fn tidy(number: f64) -> String {
    let text = format!("{number:.4}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".to_owned(),
        text => text.to_owned(),
    }
}
