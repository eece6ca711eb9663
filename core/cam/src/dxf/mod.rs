//! Reads DXF: bytes to groups, groups to figures and blocks, and those to lines and arcs in millimetres.

mod blocks;
mod code_page;
mod document;
mod figure;
mod fit;
mod groups;
mod place;
mod space;
mod spline;

use groups::Groups;
use talas_cam_data::{Drawing, Error, Fault, Settings};

const MAX_FILE_MEGABYTES: u32 = 128;
/// Shells compare a file's size with it before they read.
pub const MAX_FILE_BYTES: u64 = (MAX_FILE_MEGABYTES as u64) << 20;
const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1A\0";

type Result<T> = std::result::Result<T, Error>;

/// Refuses a file of more than [`MAX_FILE_BYTES`].
pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        return Err(Fault::FileTooLarge { megabytes: MAX_FILE_MEGABYTES }.into());
    }
    Ok(())
}

/// What the file's model space shows from above. Of the settings, only the unit and the tolerance matter.
pub fn read(bytes: &[u8], settings: &Settings) -> Result<Drawing> {
    settings.check()?;
    check_size(bytes.len() as u64)?;
    if let Some(format) = other_format(bytes) {
        return Err(Fault::OtherFormat { format: format.to_owned() }.into());
    }
    let page = code_page::of(bytes);
    let document = if let Some(rest) = bytes.strip_prefix(BINARY) {
        document::read(Groups::binary(rest, page))?
    } else {
        let text = code_page::decode(bytes, page).ok_or(Fault::NotDxf)?;
        if text.trim().is_empty() {
            return Err(Fault::Empty.into());
        }
        document::read(Groups::text(&text))?
    };
    blocks::check(&document)?;
    place::drawing(&document, settings)
}

/// Files that get taken for a DXF.
fn other_format(bytes: &[u8]) -> Option<&'static str> {
    const MARKS: [(&[u8], &str); 12] = [
        (b"AC10", "DWG"),
        (b"AutoCAD DXB", "DXB"),
        (b"(DWF", "DWF"),
        (b"%PDF", "PDF"),
        (b"%!PS", "EPS"),
        (b"<svg", "SVG"),
        (b"<?xml", "SVG/XML"),
        (b"ISO-10303", "STEP"),
        (b"solid ", "STL"),
        (b"PK\x03\x04", "ZIP"),
        (b"\x89PNG", "PNG"),
        (b"\xFF\xD8\xFF", "JPEG"),
    ];
    MARKS.iter().find(|(mark, _)| bytes.starts_with(mark)).map(|(_, format)| *format)
}
