//! A class's marks, and their CSV.

use crate::Mark;
use serde::{Deserialize, Serialize};
use talas_machine::Cause;
use talas_texts::{Language, Texts};

const COLUMNS: [&str; 9] =
    ["student", "file", "result", "crashes", "gouge", "leftover", "seconds", "faults", "remarks"];

/// One file that a teacher was given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    /// A plain program has none.
    pub student: String,
    /// Or why the file was not marked.
    pub mark: Result<Mark, Cause>,
    /// The names of the program's files.
    pub programs: Vec<String>,
    /// Of the program's text, to know it again.
    pub digest: Option<String>,
}

impl Row {
    /// An attribute of the message `marks`.
    pub fn result(&self) -> &'static str {
        match &self.mark {
            Ok(mark) if mark.passed() => "passed",
            Ok(_) => "failed",
            Err(_) => "unmarked",
        }
    }

    /// In words, each with its line.
    pub fn faults(&self, texts: &Texts) -> Vec<String> {
        let faults = match &self.mark {
            Ok(mark) => &mark.faults,
            Err(cause) => return vec![texts.cause(cause)],
        };
        let said = faults.iter().map(|fault| {
            let cause = texts.cause(&fault.cause);
            let Some(place) = fault.place else { return cause };
            let file = self.programs.get(usize::from(place.file)).filter(|_| place.file > 0);
            let file = file.map(|name| format!("{name}, ")).unwrap_or_default();
            file + &texts.with("marks.at-line", &[("line", place.line.into()), ("cause", cause.into())])
        });
        said.collect()
    }

    /// Whether a row before this one has the same student. Equal programs of two students are not remarked
    /// on: a short task has few answers.
    pub fn remark(&self, earlier: &[Self], texts: &Texts) -> Option<String> {
        let marked = || earlier.iter().filter(|other| other.mark.is_ok() && self.mark.is_ok());
        let is_named = !self.student.is_empty();
        let is_own = |other: &&Self| {
            if is_named { folded(&other.student) == folded(&self.student) } else { other.file == self.file }
        };
        let same = marked().filter(is_own).find(|other| other.digest == self.digest);
        let (key, other) = (same.map(|other| ("marks.duplicate", other)))
            .or_else(|| marked().find(is_own).filter(|_| is_named).map(|other| ("marks.again", other)))?;
        Some(texts.with(key, &[("file", other.file.clone().into())]))
    }
}

/// The same for a name in capitals and in small letters, in Turkish too.
fn folded(name: &str) -> String {
    let letters = name.chars().filter(|own| !own.is_whitespace());
    letters.map(|own| if matches!(own, 'İ' | 'ı') { 'i' } else { own }).flat_map(char::to_lowercase).collect()
}

/// A stranger's name as one line, with nothing in it that turns text round or that a terminal would obey.
pub fn plain(text: &str, length: usize) -> String {
    let is_odd =
        |own: char| own.is_control() || matches!(own, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let line: String =
        text.trim().chars().take(length).map(|own| if is_odd(own) { ' ' } else { own }).collect();
    line.trim().into()
}

/// `m:ss`, or `h:mm:ss` from an hour on.
pub fn clock(seconds: f64) -> String {
    let whole = seconds.round() as u64;
    match (whole / 3600, whole / 60 % 60, whole % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// With a byte-order mark, without which Excel garbles Turkish letters. In Turkish it has the semicolons and
/// decimal commas that Excel expects there.
pub fn csv(rows: &[Row], texts: &Texts) -> String {
    let (separator, point) = if texts.language() == Language::Turkish { (";", ",") } else { (",", ".") };
    let number = |value: Option<f64>, decimals: usize| {
        value.map(|value| format!("{value:.decimals$}").replace('.', point)).unwrap_or_default()
    };
    let mut lines = vec![COLUMNS.map(|key| cell(&texts.get(&format!("marks.{key}")))).join(separator)];
    for (at, row) in rows.iter().enumerate() {
        let mark = row.mark.clone().unwrap_or_default();
        let cells = [
            cell(&row.student),
            cell(&row.file),
            cell(&texts.get(&format!("marks.{}", row.result()))),
            number(mark.crashes.map(f64::from), 0),
            number(mark.gouge, 2),
            number(mark.leftover, 2),
            number(mark.seconds, 1),
            cell(&row.faults(texts).join(" ")),
            cell(&row.remark(&rows[..at], texts).unwrap_or_default()),
        ];
        lines.push(cells.join(separator));
    }
    format!("\u{FEFF}{}\r\n", lines.join("\r\n"))
}

/// Text that no spreadsheet takes for a formula. One that splits at another separator than ours ignores the
/// quotes, so what follows a comma or a semicolon is guarded as well.
fn cell(text: &str) -> String {
    let (mut safe, mut at_start) = (String::new(), true);
    for own in plain(text, usize::MAX).chars() {
        if at_start && matches!(own, '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠') {
            safe.push('\'');
        }
        at_start = matches!(own, ',' | ';') || at_start && (own.is_whitespace() || own == '"');
        safe.push(own);
    }
    if safe.contains([',', ';', '"']) { format!("\"{}\"", safe.replace('"', "\"\"")) } else { safe }
}
