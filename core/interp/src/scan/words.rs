//! A letter and its value.

use super::Scanner;
use crate::block::{GWord, MWord, Note, WHOLE_NUMBERS, bit};
use crate::code::{Code, OneShot, spell};
use crate::{Result, dialect::Macros, fanuc, pulser3};
use alloc::{format, string::ToString};
use core::mem::discriminant;
use talas_machine::Cause;

const MAX_FUNCTIONS: usize = 8;
/// No word has more than eight digits before its point, but those that hand a macro its numbers.
const NUMBER_LIMIT: f64 = 1e8;
/// A computed P with a fraction is seconds, a radius or a factor below this, and a count to be rounded above.
const MOST_SECONDS: f64 = 100.0;
/// What binary arithmetic leaves on a whole number.
const HAIR: f64 = 1e-9;
/// What begins LinuxCNC's subroutines, loops and branches.
const O_WORDS: [&str; 6] = ["SUB", "CALL", "IF", "WHILE", "DO", "REPEAT"];

impl Scanner<'_> {
    /// `width` is the bytes that the letter takes.
    #[inline(always)]
    pub(super) fn word(&mut self, letter: u8, width: usize) -> Result {
        let (start, column) = ((self.at, self.origin), self.column());
        (self.at, self.origin) = (self.at + width, self.origin + width - 1);
        let mut spaced = self.skip_spaces();
        let sign = self.sign();
        spaced |= sign.is_some() && self.skip_spaces();
        let first_digit = self.at;
        let size = match self.digits() {
            Some((size, point)) => {
                self.block.points |= if point { bit(letter) } else { 0 };
                if letter == b'T' {
                    self.block.tool_digits = self.at - first_digit;
                }
                if self.at - first_digit > self.block.longest_number.0 {
                    self.block.longest_number = (self.at - first_digit, column);
                }
                size
            }
            None if matches!(self.peek(), b'#' | b'[') => match self.computed(letter, sign.is_some())? {
                Some(size) => size,
                // A null variable leaves its word out.
                None => return Ok(()),
            },
            None => return self.no_number(letter, start, column),
        };
        if spaced {
            self.block.space_in_word.get_or_insert(column);
        }
        let value = if sign == Some(true) { -size } else { size };
        if self.block.calls_macro || size.abs() >= NUMBER_LIMIT {
            let bare = self.bytes[first_digit..self.at].iter().all(u8::is_ascii_digit);
            return self.unusual_word(letter, value, bare, column);
        }
        self.keep(letter, value, column)
    }

    #[cold]
    fn computed(&mut self, letter: u8, signed: bool) -> Result<Option<f64>> {
        self.block.computed |= bit(letter);
        match self.rules.macros {
            Macros::Pulser3 => pulser3::word_value(self, letter, signed).map(Some),
            Macros::Fanuc => {
                // The words after G65 are arguments, which keep their fractions.
                let is_argument = self.block.calls_macro && !matches!(letter, b'L' | b'P');
                let increments = self.machining.increments(self.block, letter).filter(|_| !is_argument);
                let Some(value) = fanuc::word_value(self, increments.unwrap_or(1.0))? else {
                    return Ok(None);
                };
                let whole = libm::round(value);
                if letter == b'P' && value.abs() < MOST_SECONDS && (value - whole).abs() > HAIR {
                    self.block.points |= bit(letter);
                    return Ok(Some(value));
                }
                Ok(Some(if WHOLE_NUMBERS & bit(letter) != 0 && !is_argument { whole } else { value }))
            }
        }
    }

    #[cold]
    fn unusual_word(&mut self, letter: u8, value: f64, bare: bool, column: u16) -> Result {
        let limit = if self.block.calls_macro { f64::INFINITY } else { NUMBER_LIMIT };
        if value.abs() >= limit {
            return Err(self.block.fault_at(column, Cause::NumberRange { letter: letter.into() }));
        }
        let counts_increments = bare && self.machining.machine.options.least_increment;
        let argument = value
            / self.machining.increments(self.block, letter).filter(|_| counts_increments).unwrap_or(1.0);
        if self.rules.macros == Macros::Fanuc && fanuc::argument(self.block, letter, argument, column)? {
            return Ok(());
        }
        self.keep(letter, value, column)
    }

    #[inline]
    fn keep(&mut self, letter: u8, value: f64, column: u16) -> Result {
        // X1O5 must not read as X1 and a program number.
        if letter == b'O' && !self.only_numbered() {
            return Err(self.block.fault_at(column, Cause::LetterO));
        }
        let repeated = self.block.has(letter);
        self.block.set(letter, value, column);
        match letter {
            b'G' => self.g_word(value, column),
            b'M' => self.m_word(column),
            b'N' | b'O' if value < 0.0 => {
                Err(self.block.fault(letter, Cause::NegativeValue { letter: letter.into() }))
            }
            _ if repeated => Err(self.block.fault(letter, Cause::RepeatedWord { letter: letter.into() })),
            _ => Ok(()),
        }
    }

    #[cold]
    fn no_number(&mut self, letter: u8, start: (usize, usize), column: u16) -> Result {
        let next = self.peek();
        (self.at, self.origin) = start;
        let name = self.letters();
        // An operator message, which some posts write outside a comment.
        if name == "MSG" {
            self.skip_line();
            return Ok(());
        }
        // Some posts put the program's name where its number belongs.
        let line = self.rest_of_line().split('(').next().unwrap_or_default().trim_end();
        let is_name = line.len() > 3 && line.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if letter == b'O' && self.block.letters == 0 && is_name && name.len() > 2 && self.rules.turns {
            let cause = Cause::ProgramName { name: line[..line.len().min(20)].to_string() };
            self.block.notes.push(Note::FaultOfForm(self.block.fault_at(column, cause)));
            self.skip_line();
            return Ok(());
        }
        let is_among = |keywords: &[&str]| keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(name));
        let cause = if (letter == b'O' && next == b'<') || (self.block.has(b'O') && is_among(&O_WORDS)) {
            Cause::Unsupported { what: "o-word".into() }
        } else if is_among(self.rules.keywords) {
            return self.statement();
        } else if name.len() > 1 {
            Cause::UnknownText { text: name[..name.len().min(20)].to_string() }
        } else if next == b',' {
            Cause::DecimalComma
        } else {
            Cause::MissingValue { letter: letter.into() }
        };
        Err(self.block.fault_at(column, cause))
    }

    fn g_word(&mut self, value: f64, column: u16) -> Result {
        let tenths = (value * 10.0 + 0.5) as u32;
        let exact = (f64::from(tenths) - value * 10.0).abs() < 1e-6;
        let code =
            match self.machining.head_code(tenths).or_else(|| (self.rules.code)(tenths)).filter(|_| exact) {
                None if exact && tenths < 1000 && self.rules.macros == Macros::Pulser3 => Code::Unknown,
                None if exact && self.machining.is_fanuc_lathe() && (fanuc::SET_B.code)(tenths).is_some() => {
                    return Err(self.block.fault(b'G', Cause::CodeOfSetB { code: spell(tenths) }));
                }
                None => {
                    return Err(self.block.fault(b'G', Cause::UnknownGCode { code: format!("G{value}") }));
                }
                Some(code) => code,
            };
        let word = GWord { code, tenths, column };
        if matches!(code, Code::Unknown | Code::Unsupported) && self.rules.macros == Macros::Fanuc {
            return self.block.refuse(word);
        }
        self.block.calls_macro |= matches!(code, Code::OneShot(OneShot::Macro | OneShot::ModalCall));
        let rival = self.block.codes.iter().position(|word| discriminant(&word.code) == discriminant(&code));
        if let Some(rival) =
            rival.map(|index| self.block.codes.remove(index)).filter(|rival| rival.code != code)
        {
            let (first, second) = (spell(rival.tenths), spell(tenths));
            if matches!(code, Code::OneShot(_)) {
                return Err(self.block.fault(b'G', Cause::CodesClash { first, second }));
            }
            self.warn(column, Cause::CodeOverridden { first, second });
        }
        self.block.codes.push(word);
        Ok(())
    }

    fn m_word(&mut self, column: u16) -> Result {
        let code = self.block.whole(b'M', 9999, Cause::MCodeRange)?.unwrap_or(0) as u16;
        if self.block.functions.len() == MAX_FUNCTIONS {
            return Err(self.block.fault(b'M', Cause::RepeatedWord { letter: 'M' }));
        }
        self.block.functions.push(MWord { code, column });
        Ok(())
    }
}
