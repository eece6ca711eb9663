//! Whole numbers in as few bytes as they need.

use talas_machine::Cause;

#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn count(&mut self, count: usize) {
        self.unsigned(count as u64);
    }

    /// The sign is in the lowest bit, so that small numbers of either sign are short.
    pub fn signed(&mut self, number: i64) {
        self.unsigned((number << 1 ^ number >> 63) as u64);
    }

    fn unsigned(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }
}

pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn take(&mut self, count: usize) -> Result<&'a [u8], Cause> {
        self.0.split_off(..count).ok_or(Cause::ShapeDamaged)
    }

    pub fn count(&mut self, most: usize) -> Result<usize, Cause> {
        let count = self.unsigned()?;
        if count <= most as u64 { Ok(count as usize) } else { Err(Cause::ShapeDamaged) }
    }

    /// It has at most 42 bits, so sums of many cannot overflow.
    pub fn signed(&mut self) -> Result<i64, Cause> {
        self.unsigned().map(|bits| (bits >> 1) as i64 ^ -((bits & 1) as i64))
    }

    pub fn finish(self) -> Result<(), Cause> {
        if self.0.is_empty() { Ok(()) } else { Err(Cause::ShapeDamaged) }
    }

    fn unsigned(&mut self) -> Result<u64, Cause> {
        let mut number = 0;
        for place in 0..6 {
            let byte = self.take(1)?[0];
            number |= u64::from(byte & 0x7f) << (7 * place);
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(Cause::ShapeDamaged)
    }
}
