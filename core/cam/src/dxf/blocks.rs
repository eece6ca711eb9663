//! Refuses blocks that would never end, before any of them is placed.

use super::Result;
use super::document::{Block, Document, Item};
use super::figure::Figure;
use super::groups::excerpt;
use crate::MAX_SEGMENTS;
use std::collections::BTreeMap;
use talas_cam_data::{Error, Fault};

const MAX_DEPTH: u32 = 64;
/// Entities, their corners and the copies of blocks, whether or not they draw anything.
const MAX_COUNT: u64 = 3 * MAX_SEGMENTS as u64;

#[derive(Clone, Copy, Default)]
struct Size {
    count: u64,
    depth: u32,
}

/// A block has None while it is being measured.
type Sizes = BTreeMap<*const Block, Option<Size>>;

pub fn check(document: &Document) -> Result<()> {
    size(document, &document.items, 0, &mut Sizes::new()).map(|_| ())
}

fn size(document: &Document, items: &[Item], depth: u32, sizes: &mut Sizes) -> Result<Size> {
    let mut all = Size::default();
    for item in items {
        let refuse = |fault| Err(Error { line: item.line, fault });
        all.count += 1;
        match &item.figure {
            Ok(Figure::Polyline { corners, .. }) => all.count += corners.len() as u64,
            Ok(Figure::Insert(insert)) => {
                let Some(block) = document.block(&insert.block) else { continue };
                let own = match sizes.insert(block, None) {
                    Some(None) => return refuse(Fault::BlockInItself { name: excerpt(&insert.block) }),
                    Some(Some(known)) => known,
                    None if depth == MAX_DEPTH => Size::default(),
                    None => size(document, &block.items, depth + 1, sizes)?,
                };
                if depth + own.depth >= MAX_DEPTH {
                    return refuse(Fault::BlocksTooDeep { limit: MAX_DEPTH });
                }
                sizes.insert(block, Some(own));
                let copies = u64::from(insert.counts[0]) * u64::from(insert.counts[1]);
                all.count += copies.min(MAX_COUNT) * (own.count + 1);
                all.depth = all.depth.max(own.depth + 1);
            }
            _ => {}
        }
        if all.count > MAX_COUNT {
            return refuse(Fault::TooManySegments { limit: MAX_SEGMENTS });
        }
    }
    Ok(all)
}
