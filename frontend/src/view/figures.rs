//! Numbers as a control shows them: with a point and no grouping, in any language.

pub use talas_task::clock;

pub const INCH: f64 = 25.4;

/// With a fixed number of decimals, and never "-0".
pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(digits) if digits.bytes().all(|byte| matches!(byte, b'0' | b'.')) => digits.to_owned(),
        _ => text,
    }
}

/// The style that colours a slider's track up to its thumb.
pub fn filled(share: f64) -> String {
    format!("--filled: calc(8px + (100% - 16px) * {:.4})", share.clamp(0.0, 1.0))
}
