//! Which machine a program was written for.

use crate::{comments::comments, words};
use talas_machine::Machine;

/// "Pulser" alone is also the name of a part.
const NAMES: [&str; 4] = ["PULSER3", "PULSER 3", "PULSER-3", "HSC KONTROL"];

/// A name from [`Machine::PRESETS`]. Plain G-code is the same on both, so it takes a sign of the
/// Pulser3 to choose it: its name in a comment, a code that only it has, or its name for a subprogram.
pub fn guess_preset(name: &str, text: &str) -> &'static str {
    let [fanuc_mill, pulser3_mill, fanuc_lathe, pulser3_lathe, compact5, itnc530, ..] = Machine::PRESETS;
    if talas_klartext::is_klartext(text) || is_table(name, text) {
        return itnc530;
    } else if talas_compact5::is_compact5(text) {
        return compact5;
    }
    let head = words::head(text);
    if let Some(named) = comments(head).find_map(|(_, comment)| named_preset(comment)) {
        return named;
    }
    let (fanuc, pulser3) =
        if is_turning(text) { (fanuc_lathe, pulser3_lathe) } else { (fanuc_mill, pulser3_mill) };
    let named = comments(head).any(|(_, comment)| NAMES.iter().any(|name| holds(comment, name)));
    let is_pulser3 = named || is_subprogram_name(name) || head.split(['\n', '\r']).any(has_own_code);
    let table = table_preset(head, is_pulser3).filter(|_| fanuc == fanuc_mill);
    table.unwrap_or(if is_pulser3 { pulser3 } else { fanuc })
}

/// `(MACHINE pulser3-laser)`
fn named_preset(comment: &str) -> Option<&'static str> {
    let (_, name) =
        comment.trim().split_once(' ').filter(|(first, _)| first.eq_ignore_ascii_case("MACHINE"))?;
    Machine::PRESETS.into_iter().find(|preset| preset.eq_ignore_ascii_case(name.trim()))
}

/// A part for a laser may well be milled, so the word in a comment counts only where nothing goes below Z0.
fn table_preset(head: &str, is_pulser3: bool) -> Option<&'static str> {
    let says = |names: &[&str]| comments(head).any(|(_, own)| names.iter().any(|name| holds(own, name)));
    let (mut pierces, mut ends, mut is_sure, mut mills, mut marks) = (false, false, false, false, false);
    for line in words::lines(head) {
        is_sure |= line.holds(&[70.1, 70.2, 70.3, 72.1, 72.2]);
        ends |= pierces && line.holds(&[71.0]);
        pierces |= line.holds(&[70.0]);
        marks |= line.0.iter().any(|(letter, code, _)| *letter == b'M' && matches!(code, Some(80.0..=82.0)));
        let is_low =
            |(letter, value, _): &(u8, Option<f64>, usize)| *letter == b'Z' && value.is_none_or(|z| z < 0.0);
        mills |= line.holds(&[43.0]) || line.0.iter().any(is_low);
    }
    let has_codes = is_sure || ends && !mills;
    match (says(&["PLASMA", "PLAZMA"]) || marks && has_codes, has_codes || is_pulser3) {
        _ if mills && !is_sure => None,
        (true, true) => Some("pulser3-plasma"),
        (true, false) => Some("fanuc-plasma"),
        _ if !has_codes && !says(&["LASER", "LAZER", "LIGHTBURN"]) => None,
        (false, true) => Some("pulser3-laser"),
        (false, false) => Some("grbl-laser"),
    }
}

/// By its text too, since such an ending could be anything's.
pub(crate) fn is_table(name: &str, text: &str) -> bool {
    let head =
        text.lines().take(20).map(|line| line.trim_start_matches('\u{feff}').split_whitespace().next());
    talas_klartext::table::Kind::of(name).is_some()
        && head.flatten().any(|first| matches!(first, "BEGIN" | "NR" | "T" | "D"))
}

/// A code that no mill has settles it. Otherwise it takes a habit of turners, and no sign of milling.
fn is_turning(text: &str) -> bool {
    let (mut habit, mut mills, mut in_xy) = (false, false, false);
    for line in words::lines(text) {
        let has_profile = line.holds(&[70.0, 71.0, 72.0]) && line.has_any(b"P") && line.has_any(b"Q");
        if line.holds(&[96.0]) || has_profile {
            return true;
        }
        mills |= line.holds(&[43.0])
            || line.0.iter().any(|(letter, value, _)| *letter == b'Y' && *value != Some(0.0));
        in_xy |= line.holds(&[17.0]) || line.has_any(b"Y");
        let is_box =
            line.holds(&[90.0, 92.0, 94.0]) && line.has_any(b"F") && line.has_any(b"X") && line.has_any(b"Z");
        habit |= (line.has_any(b"UW") && !line.holds(&[4.0, 65.0, 66.0]))
            || line.holds(&[32.0])
            || (is_box
                && (line.holds(&[92.0]) || (!in_xy && !line.holds(&[0.0, 1.0, 2.0, 3.0, 81.0, 82.0, 83.0]))))
            || !in_xy
                && (line.0.iter().any(|(letter, _, digits)| *letter == b'T' && *digits == 4)
            || (line.holds(&[50.0]) && line.has_any(b"SXZ"))
            || (line.holds(&[92.0]) && line.has_any(b"S"))
            // The first of two blocks names no axis, which a mill's hole cycle does.
            || (line.holds(&[74.0, 75.0, 76.0]) && line.has_any(b"R") && !line.has_any(b"FXZ")));
    }
    habit && !mills
}

fn holds(text: &str, part: &str) -> bool {
    text.as_bytes().windows(part.len()).any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
}

/// `O9001.cnc`
fn is_subprogram_name(name: &str) -> bool {
    let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let number = file.strip_prefix('O').and_then(|rest| rest.strip_suffix(".cnc"));
    number.is_some_and(|number| number.len() == 4 && number.bytes().all(|byte| byte.is_ascii_digit()))
}

fn has_own_code(line: &str) -> bool {
    let code = line.split(['(', ';']).next().unwrap_or(line);
    // On a Fanuc, G65 calls a program by number and a condition stands in brackets.
    let own = ["G00.1", "G0.1", "G34.1", "G59.4", "INDX ", "ALM ", "BMOV[", "SQRA[", "SQRS["];
    own.into_iter().any(|own| holds(code, own))
        || (holds(code, "THEN GOTO") && !holds(code, "["))
        || (holds(code, "G65") && holds(code, "P#") && holds(code, "L"))
}
