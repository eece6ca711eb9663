//! Messages as bytes: postcard, then a CRC-32, in COBS, with a zero between frames.

use crc::{CRC_32_ISCSI, Crc};
use serde::{Serialize, de::DeserializeOwned};

/// Holds the largest message, which is a status with a touch under machine lock.
const LONGEST: usize = 576;
static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

/// Frames a message with its sequence number.
#[inline(never)]
pub fn write(sequence: u16, message: &impl Serialize, send: impl FnOnce(&[u8])) {
    let (mut plain, mut framed) = ([0; LONGEST], [0; LONGEST + 4]);
    // A message that does not fit goes out as a damaged frame.
    let length =
        postcard::to_slice(&(sequence, message), &mut plain[..LONGEST - 8]).map_or(0, |used| used.len());
    let check = CRC.checksum(&plain[..length]);
    plain[length..length + 4].copy_from_slice(&check.to_le_bytes());
    let length = cobs::encode(&plain[..length + 4], &mut framed);
    send(&framed[..=length]);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damaged;

/// Finds frames in bytes that arrive in any portions.
#[derive(Default)]
pub struct Reader {
    bytes: heapless::Vec<u8, LONGEST>,
    overflowed: bool,
}

impl Reader {
    /// Takes bytes from the front of `input`, up to the end of the next frame.
    pub fn read<T: DeserializeOwned>(&mut self, input: &mut &[u8]) -> Option<Result<(u16, T), Damaged>> {
        let end = input.iter().position(|byte| *byte == 0);
        self.overflowed |= self.bytes.extend_from_slice(&input[..end.unwrap_or(input.len())]).is_err();
        *input = end.map_or(&[], |end| &input[end + 1..]);
        end?;
        let message = if self.overflowed { None } else { open(&mut self.bytes) };
        self.bytes.clear();
        self.overflowed = false;
        Some(message.ok_or(Damaged))
    }
}

fn open<T: DeserializeOwned>(frame: &mut [u8]) -> Option<(u16, T)> {
    let length = cobs::decode_in_place(frame).ok()?;
    let (body, check) = frame[..length].split_last_chunk()?;
    (CRC.checksum(body) == u32::from_le_bytes(*check)).then(|| postcard::from_bytes(body).ok())?
}
