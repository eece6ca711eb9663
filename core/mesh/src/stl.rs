//! STL as CAD programs save it.
//!
//! The `stl_io` crate does not fit: it takes a binary file whose title begins with "solid " for text, and
//! text with a nameless solid or a byte-order mark for binary, and reads only the first of several solids.

use crate::Surface;
use crate::surface::scale;
use glam::DVec3;
use talas_machine::Cause;

const MOST_MEGABYTES: u32 = 64;
pub const MOST_STL_BYTES: u64 = (MOST_MEGABYTES as u64) << 20;
const MOST_TRIANGLES: u32 = 1_000_000;
const TOO_LARGE: Cause = Cause::StlTooLarge { megabytes: MOST_MEGABYTES, triangles: MOST_TRIANGLES };
/// In the file's own unit.
const THINNEST: f64 = 0.001;
pub(crate) const FARTHEST: f64 = 100_000.0;
const HEADER: usize = 84;
const RECORD: usize = 50;

/// Shells ask this before they read a file.
pub fn check_stl_size(bytes: u64) -> Result<(), Cause> {
    if bytes > MOST_STL_BYTES { Err(TOO_LARGE) } else { Ok(()) }
}

impl Surface {
    /// Binary or text, in the file's own unit. The mesh must be closed; one that is inside out is righted.
    pub fn from_stl(bytes: &[u8]) -> Result<Self, Cause> {
        check_stl_size(bytes.len() as u64)?;
        let points = corners(bytes)?;
        if points.len() > 3 * MOST_TRIANGLES as usize {
            return Err(TOO_LARGE);
        } else if points.is_empty() {
            return Err(Cause::NotStl);
        }
        let triangles = (0..points.len() as u32 / 3).map(|at| [3 * at, 3 * at + 1, 3 * at + 2]).collect();
        let soup = Self { points, triangles };
        let [low, high] = soup.bounds();
        let bad_size = Cause::StlSize { min: THINNEST, max: FARTHEST };
        if (high - low).min_element() < THINNEST || low.min(-high).min_element() < -FARTHEST {
            return Err(bad_size);
        }
        let decimals = soup.decimals();
        let mut surface = Self::welded(&soup.points, soup.triangles, decimals);
        let open = surface.open_edges(2.0 / scale(decimals));
        if let Some(edge) = open.first() {
            let DVec3 { x, y, z } =
                surface.points[edge[0] as usize].midpoint(surface.points[edge[1] as usize]);
            return Err(Cause::StlOpen { edges: open.len() as u32, x, y, z });
        }
        let volume = surface.volume();
        if volume < 0.0 {
            surface.triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
        }
        if volume.abs() < THINNEST.powi(3) { Err(bad_size) } else { Ok(surface) }
    }

    /// So many hold it to a micron or better, whether its unit is the millimetre or the inch.
    pub fn decimals(&self) -> u8 {
        let [low, high] = self.bounds();
        match (high - low).max_element() {
            ..1.0 => 6,
            ..40.0 => 5,
            _ => 3,
        }
    }
}

fn corners(bytes: &[u8]) -> Result<Vec<DVec3>, Cause> {
    let count =
        bytes.get(HEADER - 4..).and_then(|rest| rest.first_chunk()).map(|count| u32::from_le_bytes(*count));
    let records = bytes.len().saturating_sub(HEADER) / RECORD;
    // Four bytes of text make a count of hundreds of millions.
    match count.map(|count| count as usize) {
        Some(count) if count > 0 && count <= records && !is_wide(bytes) => {
            binary(&bytes[HEADER..][..count * RECORD])
        }
        // Some programs leave the count at 0.
        Some(0) if HEADER + records * RECORD == bytes.len() => binary(&bytes[HEADER..]),
        Some(count) if count <= MOST_TRIANGLES as usize && !is_wide(bytes) => {
            Err(if count == 0 { Cause::NotStl } else { Cause::StlCutShort { triangle: records as u32 + 1 } })
        }
        _ if is_wide(bytes) => text(&bytes.iter().copied().filter(|byte| *byte != 0).collect::<Vec<_>>()),
        _ => text(bytes),
    }
}

/// UTF-16, as a Windows shell saves text.
fn is_wide(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff])
}

fn binary(records: &[u8]) -> Result<Vec<DVec3>, Cause> {
    let mut points = Vec::with_capacity(records.len() / RECORD * 3);
    for (triangle, record) in (1..).zip(records.as_chunks::<RECORD>().0) {
        let number = |at: usize| f64::from(f32::from_le_bytes(record.as_chunks().0[at]));
        // The normal comes first. Many programs leave it empty, so only the corners' order counts.
        for first in [3, 6, 9] {
            let point = DVec3::new(number(first), number(first + 1), number(first + 2));
            points.push(point.is_finite().then_some(point).ok_or(Cause::StlCutShort { triangle })?);
        }
    }
    Ok(points)
}

fn text(bytes: &[u8]) -> Result<Vec<DVec3>, Cause> {
    let start = bytes.iter().take(HEADER).position(u8::is_ascii_graphic).map_or(&[][..], |at| &bytes[at..]);
    if !start.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"solid")) {
        return Err(Cause::NotStl);
    }
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let (mut points, mut closed, mut last) = (Vec::new(), 0, (1, false));
    for (line, text) in (1..).zip(bytes.split(|byte| *byte == line_end)) {
        let mut words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let mut in_facet = false;
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
            // A solid's name may hold any word.
            in_facet |= is("facet")
                || is("outer")
                || word.as_ptr() == text.trim_ascii_start().as_ptr() && is("vertex");
            if is("vertex") && in_facet {
                let mut next = || words.next().and_then(number).ok_or(Cause::StlLine { line });
                points.push(DVec3::new(next()?, next()?, next()?));
            } else if is("endloop") && points.len() - std::mem::replace(&mut closed, points.len()) != 3 {
                return Err(Cause::StlLine { line });
            }
            if is("endsolid") || is("facet") || !last.1 {
                last = (line, is("endsolid"));
            }
        }
    }
    match last {
        _ if points.is_empty() => Err(Cause::NotStl),
        (_, true) if closed == points.len() => Ok(points),
        (line, _) => Err(Cause::StlLine { line }),
    }
}

/// Some programs write their locale's decimal comma.
fn number(word: &[u8]) -> Option<f64> {
    let word = std::str::from_utf8(word).ok()?;
    word.parse().or_else(|_| word.replace(',', ".").parse()).ok().filter(|number: &f64| number.is_finite())
}
