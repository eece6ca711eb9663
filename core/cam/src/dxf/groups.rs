//! A DXF is a row of groups, each a code and a value. Those from one code 0 to the next make a record.

use super::{Result, code_page};
use std::borrow::Cow;
use talas_cam_data::{Error, Fault};

const COMMENT: i32 = 999;

pub struct Group<'a> {
    pub code: i32,
    /// Of the value.
    line: u32,
    value: Value<'a>,
}

enum Value<'a> {
    Text(Cow<'a, str>),
    Number(f64),
}

impl Group<'_> {
    pub fn text(&self) -> &str {
        match &self.value {
            Value::Text(text) => text.trim(),
            Value::Number(_) => "",
        }
    }

    pub fn number(&self) -> Result<f64> {
        let number = match self.value {
            Value::Number(number) => Some(number),
            // Some programs write the decimal comma of their locale.
            Value::Text(_) => self.text().parse().or_else(|_| self.text().replacen(',', ".", 1).parse()).ok(),
        };
        number.filter(|number| number.is_finite()).ok_or_else(|| {
            let found =
                if let Value::Number(_) = self.value { "NaN".to_owned() } else { excerpt(self.text()) };
            Error { line: self.line, fault: Fault::BadNumber { code: self.code, found } }
        })
    }
}

/// Fit to be shown in a message.
pub fn excerpt(text: &str) -> String {
    text.chars().take(40).map(|letter| if letter.is_control() { '?' } else { letter }).collect()
}

pub struct Record<'a> {
    /// In capitals.
    pub kind: String,
    pub line: u32,
    pub groups: Vec<Group<'a>>,
}

impl Record<'_> {
    fn find(&self, code: i32) -> Option<&Group<'_>> {
        self.groups.iter().find(|group| group.code == code)
    }

    pub fn name(&self, code: i32) -> Option<String> {
        self.find(code).map(|group| code_page::unescaped(group.text())).filter(|name| !name.is_empty())
    }

    pub fn number_or(&self, code: i32, usual: f64) -> Result<f64> {
        self.find(code).map_or(Ok(usual), Group::number)
    }

    pub fn number(&self, code: i32) -> Result<f64> {
        self.find(code).ok_or_else(|| self.lacks(code))?.number()
    }

    pub fn lacks(&self, code: i32) -> Error {
        Error { line: self.line, fault: Fault::Lacks { kind: self.kind.clone(), code } }
    }

    pub fn flags(&self, code: i32) -> Result<u32> {
        Ok(self.number_or(code, 0.0)? as u32)
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>> {
        self.groups.iter().filter(|group| group.code == code).map(Group::number).collect()
    }

    /// X has the code, and Y and Z those 10 and 20 higher. Only Z may be left out.
    pub fn point(&self, code: i32) -> Result<[f64; 3]> {
        Ok([self.number(code)?, self.number(code + 10)?, self.number_or(code + 20, 0.0)?])
    }

    pub fn point_or(&self, code: i32, [x, y, z]: [f64; 3]) -> Result<[f64; 3]> {
        Ok([self.number_or(code, x)?, self.number_or(code + 10, y)?, self.number_or(code + 20, z)?])
    }

    /// All the points of a code, each with the value of the code `extra` that follows it, or else zero.
    pub fn points(&self, code: i32, extra: Option<i32>) -> Result<Vec<([f64; 3], f64)>> {
        let mut points: Vec<([f64; 3], f64)> = Vec::new();
        for group in &self.groups {
            match (group.code - code, points.last_mut()) {
                (0, _) => points.push(([group.number()?, f64::NAN, 0.0], 0.0)),
                (10, Some(last)) if last.0[1].is_nan() => last.0[1] = group.number()?,
                (10, _) => return Err(self.lacks(code)),
                (20, Some(last)) => last.0[2] = group.number()?,
                (_, Some(last)) if Some(group.code) == extra => last.1 = group.number()?,
                _ => {}
            }
        }
        if points.iter().any(|(point, _)| point[1].is_nan()) {
            Err(self.lacks(code + 10))
        } else {
            Ok(points)
        }
    }
}

enum Source<'a> {
    Text(std::str::Lines<'a>),
    /// Up to R12 a code has one byte.
    Binary {
        rest: &'a [u8],
        has_short_codes: bool,
        page: Option<&'static str>,
    },
}

pub struct Groups<'a> {
    source: Source<'a>,
    /// The last that was read.
    pub line: u32,
    /// The group that begins the next record.
    ahead: Option<Group<'a>>,
    has_begun: bool,
}

impl<'a> Groups<'a> {
    pub fn text(text: &'a str) -> Self {
        Self { source: Source::Text(text.lines()), line: 0, ahead: None, has_begun: false }
    }

    pub fn binary(rest: &'a [u8], page: Option<&'static str>) -> Self {
        let has_short_codes = matches!(rest, [0, 1..=255, ..] | [255, ..]);
        Self {
            source: Source::Binary { rest, has_short_codes, page },
            line: 0,
            ahead: None,
            has_begun: false,
        }
    }

    pub fn record(&mut self) -> Result<Option<Record<'a>>> {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.ahead = self.group().ok().flatten().filter(|first| first.code == 0);
            self.ahead.as_ref().ok_or(Error { line: self.line, fault: Fault::NotDxf })?;
        }
        let Some(first) = self.ahead.take() else { return Ok(None) };
        let kind = excerpt(first.text()).to_ascii_uppercase();
        let mut record = Record { kind, line: first.line, groups: Vec::new() };
        // Anything may follow the end.
        while record.kind != "EOF"
            && let Some(group) = self.group()?
        {
            if group.code == 0 {
                self.ahead = Some(group);
                break;
            }
            record.groups.push(group);
        }
        Ok(Some(record))
    }

    /// None at the end of the file, also if that is in the middle of a group.
    fn group(&mut self) -> Result<Option<Group<'a>>> {
        loop {
            let pair = match &mut self.source {
                Source::Text(lines) => of_text(lines, &mut self.line),
                Source::Binary { rest, has_short_codes, page } => {
                    self.line += 2;
                    of_binary(rest, *has_short_codes, *page)
                }
            };
            match pair {
                None => return Ok(None),
                Some(Err(found)) => {
                    return Err(Error { line: self.line, fault: Fault::BadGroupCode { found } });
                }
                Some(Ok((COMMENT, _))) => {}
                Some(Ok((code, value))) => return Ok(Some(Group { code, line: self.line, value })),
            }
        }
    }
}

/// A code and its value, or what stands in the place of a code.
type Pair<'a> = std::result::Result<(i32, Value<'a>), String>;

fn of_text<'a>(lines: &mut std::str::Lines<'a>, line: &mut u32) -> Option<Pair<'a>> {
    let mut counted = lines.inspect(|_| *line += 1);
    let code = counted.find(|code| !code.trim().is_empty())?.trim();
    match code.parse() {
        Ok(code @ -5..=1071) => Some(Ok((code, Value::Text(counted.next()?.into())))),
        _ => Some(Err(excerpt(code))),
    }
}

fn of_binary<'a>(rest: &mut &'a [u8], has_short_codes: bool, page: Option<&str>) -> Option<Pair<'a>> {
    fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
        rest.split_off(..N)?.try_into().ok()
    }
    let code = match if has_short_codes { take(rest)? } else { [255] } {
        [255] => i16::from_le_bytes(take(rest)?).into(),
        [code] => code.into(),
    };
    let number = match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => f64::from_le_bytes(take(rest)?),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(rest)?).into()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(rest)?).into(),
        160..=169 => i64::from_le_bytes(take(rest)?) as f64,
        290..=299 => u8::from_le_bytes(take(rest)?).into(),
        310..=319 | 1004 => {
            let [length] = take(rest)?;
            rest.split_off(..usize::from(length)).map(|_| 0.0)?
        }
        0..=1009 => {
            let length = rest.iter().position(|byte| *byte == 0)?;
            let bytes = &rest.split_off(..=length)?[..length];
            let decoded = |_| code_page::decode(bytes, page).unwrap_or_default().into();
            return Some(Ok((code, Value::Text(str::from_utf8(bytes).map_or_else(decoded, Cow::from)))));
        }
        _ => return Some(Err(code.to_string())),
    };
    Some(Ok((code, Value::Number(number))))
}
