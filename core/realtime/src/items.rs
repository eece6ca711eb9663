//! The queue's storage. A board has little memory, so all but the first two items are packed into 32 bytes.

use crate::protocol::{Burning, Item, Pace, Segment};
use crate::queue::{QUEUE_LENGTH, Refused};
use alloc::boxed::Box;
use core::array::from_fn;
use heapless::Deque;
use talas_machine::MAX_AXES;
use talas_machine::head::{Burn, Stage};
use talas_plc::Code;

/// A word for each axis. In a segment, its top 23 bits hold the change of step, which no sound
/// acceleration exceeds. The lowest bytes hold ticks, pace and credit, and the bits between the rest of those.
type Packed = [u32; MAX_AXES];
const CHANGE_SHIFT: u32 = 9;
/// The first word of any other item, which no change of step gives. The item follows as on the wire.
const NO_SEGMENT: u32 = 1 << 31;
/// In a packed pace.
const TURNING: u32 = 1 << 31;
const BURNING: u32 = 1 << 30;
const OTHER_BYTES: usize = 4 * (MAX_AXES - 1);

const UNPACKED: usize = 2;

/// A ladder comes only while no program runs, so the two take turns.
#[allow(clippy::large_enum_variant, reason = "there is only one, and it never moves")]
enum Store {
    Packed(Deque<Packed, { QUEUE_LENGTH - UNPACKED }>),
    Ladder(Code),
}

impl Default for Store {
    fn default() -> Self {
        Self::Packed(Deque::new())
    }
}

/// Each with its credit for one tick, which is under 2²³.
#[derive(Default)]
pub(crate) struct Items {
    near: Deque<(Item, u32), UNPACKED>,
    far: Box<Store>,
    /// Of the last segment that came in, and of the last that was unpacked.
    pub last_step: [i32; MAX_AXES],
    unpacked_step: [i32; MAX_AXES],
    pub last_credit: u32,
}

impl Items {
    pub const HEAP: usize = size_of::<Store>();

    pub fn first(&self) -> Option<&(Item, u32)> {
        self.near.front()
    }

    pub fn second(&self) -> Option<&Item> {
        self.near.back().filter(|_| self.near.is_full()).map(|(item, _)| item)
    }

    pub fn len(&self) -> usize {
        self.near.len() + if let Store::Packed(far) = &*self.far { far.len() } else { 0 }
    }

    pub fn push(&mut self, item: &Item, credit: u32) -> Result<(), Refused> {
        let packed = match item {
            Item::Segment(segment) => pack_segment(segment, credit, &self.last_step),
            _ => pack_other(item).ok_or(Refused)?,
        };
        if self.ladder().is_some() {
            *self.far = Store::default();
        }
        let Store::Packed(far) = &mut *self.far else { return Err(Refused) };
        far.push_back(packed).map_err(|_| Refused)?;
        if let Item::Segment(segment) = item {
            self.last_step = segment.step;
        }
        self.last_credit = credit;
        self.unpack();
        Ok(())
    }

    pub fn pop(&mut self) {
        self.near.pop_front();
        self.unpack();
    }

    pub fn clear(&mut self) {
        self.near.clear();
        if let Store::Packed(far) = &mut *self.far {
            far.clear();
        }
        (self.last_step, self.unpacked_step) = Default::default();
    }

    /// For when it is empty.
    pub fn begin_ladder(&mut self) {
        *self.far = Store::Ladder(Code::default());
    }

    pub fn ladder(&mut self) -> Option<&mut Code> {
        if let Store::Ladder(code) = &mut *self.far { Some(code) } else { None }
    }

    fn unpack(&mut self) {
        if !self.near.is_full()
            && let Store::Packed(far) = &mut *self.far
            && let Some(packed) = far.pop_front()
        {
            let entry = match packed[0] {
                NO_SEGMENT => (unpack_other(&packed), 0),
                _ => unpack_segment(&packed, &mut self.unpacked_step),
            };
            // There is room, as was just seen.
            _ = self.near.push_back(entry);
        }
    }
}

fn pack_segment(segment: &Segment, credit: u32, before: &[i32; MAX_AXES]) -> Packed {
    let (is_thread, pace) = match segment.pace {
        Pace::Rapid => (0, 0),
        Pace::PerMinute { planned } => (0, 1 << 8 | u32::from(planned)),
        Pace::PerRevolution { planned } => (0, 2 << 8 | u32::from(planned)),
        Pace::Thread { angle } => (1, angle),
        Pace::Turning { speed } => (0, TURNING | speed),
        Pace::Burning(burning) => (0, pack_burning(burning)),
    };
    let bytes = (u64::from(pace) << 32 | u64::from(credit << 16 | u32::from(segment.ticks))).to_le_bytes();
    let bits = credit >> 16 << 1 | is_thread;
    from_fn(|i| {
        (segment.step[i] - before[i]).cast_unsigned() << CHANGE_SHIFT
            | (bits >> i & 1) << 8
            | u32::from(bytes[i])
    })
}

fn unpack_segment(packed: &Packed, step: &mut [i32; MAX_AXES]) -> (Item, u32) {
    let (mut bytes, mut bits) = ([0; MAX_AXES], 0);
    for (i, word) in packed.iter().enumerate() {
        step[i] += word.cast_signed() >> CHANGE_SHIFT;
        (bytes[i], bits) = (*word as u8, bits | (word >> 8 & 1) << i);
    }
    let low = u64::from_le_bytes(bytes);
    let pace = match (low >> 32) as u32 {
        angle if bits & 1 != 0 => Pace::Thread { angle },
        0 => Pace::Rapid,
        pace if pace & TURNING != 0 => Pace::Turning { speed: pace & !TURNING },
        pace if pace & BURNING != 0 => Pace::Burning(unpack_burning(pace)),
        pace if pace >> 8 == 1 => Pace::PerMinute { planned: pace as u8 },
        pace => Pace::PerRevolution { planned: pace as u8 },
    };
    (Item::Segment(Segment { step: *step, ticks: low as u16, pace }), bits >> 1 << 16 | low as u32 >> 16)
}

fn pack_burning(Burning { planned, burn, share, nears_corner }: Burning) -> u32 {
    let high =
        u32::from(nears_corner) << 13 | (burn.stage as u32) << 10 | u32::from(burn.level.min(Burn::FULL));
    BURNING | high << 16 | u32::from(share) << 8 | u32::from(planned)
}

fn unpack_burning(pace: u32) -> Burning {
    let stage = match pace >> 26 & 7 {
        0 => Stage::Off,
        1 => Stage::LeadIn,
        2 => Stage::Cut,
        3 => Stage::LeadOut,
        4 => Stage::Steady,
        _ => Stage::Dynamic,
    };
    let burn = Burn { stage, level: (pace >> 16 & 0x3FF) as u16 };
    Burning { planned: pace as u8, burn, share: (pace >> 8) as u8, nears_corner: pace >> 29 & 1 != 0 }
}

#[inline(never)]
fn pack_other(item: &Item) -> Option<Packed> {
    let mut bytes = [[0; 4]; OTHER_BYTES / 4];
    postcard::to_slice(item, bytes.as_flattened_mut()).ok()?;
    Some(from_fn(|i| i.checked_sub(1).map_or(NO_SEGMENT, |i| u32::from_le_bytes(bytes[i]))))
}

#[inline(never)]
fn unpack_other(packed: &Packed) -> Item {
    postcard::from_bytes(packed.map(u32::to_le_bytes)[1..].as_flattened())
        .expect("it was packed from an item")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::{Bond, Lead, Surface};
    use talas_machine::Strobe;
    use talas_machine::head::{Beam, Order};

    #[test]
    fn the_most_extreme_items_come_out_as_they_went_in() {
        const CHANGE: i32 = (1 << 22) - 1;
        let segment = |changes: i32, ticks, pace| {
            let step = from_fn(|axis| changes * [CHANGE, -CHANGE, 1, 0][axis % 4]);
            Item::Segment(Segment { step, ticks, pace })
        };
        let (short, long) = (Some(u16::MAX), Some(u32::MAX));
        let strobe = Strobe {
            m: short,
            s: long,
            t: short,
            b: short,
            p: long,
            changes_tool: true,
            orients: true,
            angle: 0,
        };
        let burning = |stage, level, share: u8, nears_corner| {
            Pace::Burning(Burning { planned: !share, burn: Burn { stage, level }, share, nears_corner })
        };
        let (height, pressure, watts, hertz) = (u16::MAX, u16::MAX, u32::MAX, u32::MAX);
        let to = Beam { height, focus: i16::MIN, pressure, watts, duty: u8::MAX, hertz };
        let entries = [
            (Item::Head(Order::Pierce { to, milliseconds: u32::MAX }), 0),
            (segment(0, 1, burning(Stage::LeadIn, 1, 0, true)), 0),
            (segment(0, 1, burning(Stage::Cut, Burn::FULL, u8::MAX, false)), 0),
            (segment(0, 1, burning(Stage::LeadOut, 512, 1, true)), 0),
            (segment(0, 1, burning(Stage::Steady, 511, 128, false)), 0),
            (segment(0, 1, burning(Stage::Dynamic, 999, 7, true)), 0),
            (segment(1, 1, Pace::Rapid), 1 << 22),
            (segment(2, u16::MAX, Pace::Thread { angle: u32::MAX }), (1 << 22) - 1),
            (segment(1, 2, Pace::Thread { angle: 1 << 8 }), 1),
            (segment(0, 3, Pace::PerMinute { planned: 0 }), 0),
            (Item::Strobe(strobe), 0),
            (Item::Strobe(Strobe { p: None, angle: u16::MAX, ..strobe }), 0),
            (Item::TapBegin(Bond::Tap(Lead { axis: u8::MAX, turns: i32::MIN })), 0),
            (segment(-1, 4, Pace::PerRevolution { planned: u8::MAX }), 0x12_3456),
            (segment(0, 6, Pace::Turning { speed: u32::MAX >> 1 }), 2),
            (Item::Surface(Some(Surface { center: i32::MIN, speed: u32::MAX, top_rpm: u32::MAX })), 0),
            (segment(0, 5, Pace::Rapid), 1 << 16),
        ];
        let mut items = Items::default();
        let all = || entries.iter().cycle().take(QUEUE_LENGTH);
        assert!(all().all(|(item, credit)| items.push(item, *credit).is_ok()));
        assert!(items.push(&Item::TapEnd, 0).is_err());
        for (entry, left) in all().zip((1..=QUEUE_LENGTH).rev()) {
            assert_eq!((items.first(), items.second().is_some(), items.len()), (Some(entry), left > 1, left));
            items.pop();
        }
    }
}
