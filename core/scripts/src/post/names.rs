//! Makes the names of layers, labels and files fit for a comment, before any script sees them.

use talas_interp::tools_in_comments;
use talas_machine::Machine;

/// With a word before it, the comment stays within a Pulser3's 63 characters.
const LONGEST: usize = 40;
/// To a Grbl every byte beyond ASCII is a command, even in a comment, as are `!`, `?` and `~`.
const TURKISH: [&str; 2] = ["çÇğĞıİöÖşŞüÜâÂîÎûÛ", "cCgGiIoOsSuUaAiIuU"];

pub fn clean(name: &str) -> String {
    let plain = |letter: char| match letter {
        _ if letter.is_ascii_alphanumeric() || matches!(letter, ' ' | '-' | '.') => letter,
        _ => TURKISH[0]
            .chars()
            .zip(TURKISH[1].chars())
            .find(|pair| pair.0 == letter)
            .map_or('_', |pair| pair.1),
    };
    let name: String = name.trim().chars().map(plain).take(LONGEST).collect();
    if is_read(&name) { garbled(&name) } else { name }
}

/// Whether Talaş would take a comment with this in it for a tool's description, or for the choice of a machine.
fn is_read(name: &str) -> bool {
    let tools = |comment: &str| tools_in_comments(&format!("({comment})"));
    let describes_tool = || !tools(name).is_empty() || !tools(&format!("{name} DIA 7")).is_empty();
    let resizes_tool = || tools(&format!("T1 D=7 MILL {name}")).iter().any(|tool| tool.radius != Some(3.5));
    let lower = name.to_ascii_lowercase();
    (name.contains(|own: char| own.is_ascii_digit()) && (describes_tool() || resizes_tool()))
        || (lower.contains("machine") && Machine::PRESETS.iter().any(|preset| lower.contains(preset)))
}

/// An `x` at the end of each word leaves it legible, and no longer one that Talaş knows.
fn garbled(name: &str) -> String {
    let mut garbled = String::new();
    for run in name.as_bytes().chunk_by(|one, next| one.is_ascii_alphabetic() == next.is_ascii_alphabetic()) {
        if garbled.len() + run.len() >= LONGEST {
            break;
        }
        garbled
            .extend(run.iter().copied().map(char::from).chain(run[0].is_ascii_alphabetic().then_some('x')));
    }
    garbled
}
