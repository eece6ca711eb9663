//! Everything of a machine that has a name and a value: how it is spelled, read and set.

use crate::parameters::{self as prm, Effect};
use crate::pins::PinSetting;
use crate::{
    Cause, Dialect, MAX_AXES, Machine, Mps, Options, Setter, Settings, Sheet, ToolOffset, WORK_OFFSETS,
};
use alloc::{collections::BTreeSet, format, string::String, string::ToString};
use core::{fmt, ops::RangeInclusive};

/// The widest soft limits that parameters can hold, in millimetres or degrees.
pub const TRAVEL: RangeInclusive<f64> = -200_000.0..=200_000.0;
pub const OVERTRAVEL: RangeInclusive<f64> = 0.0..=1000.0;
pub const NOSE: RangeInclusive<f64> = 0.0..=100.0;
pub const RETAINED_WORDS: RangeInclusive<u16> = 1800..=1999;
/// The work offsets, then G92.
pub const ZEROS: [&str; WORK_OFFSETS + 1] =
    ["G54", "G55", "G56", "G57", "G58", "G59", "G59.1", "G59.2", "G59.3", "G59.4", "G92"];
/// Further axes go by their place, so that a setting outlives a change of their letters.
pub const AXIS_NAMES: [&str; MAX_AXES] = ["X", "Y", "Z", "4", "5", "6", "7", "8"];
pub const COUNTERS: [&str; 7] =
    ["parts", "parts-wanted", "tool-life", "time-on", "time-running", "time-cutting", "time-in-alarm"];
/// Off the side of the bar and off its face; see [`Machine::start_gap`].
pub const START_GAPS: [&str; 2] = ["start-gap-x", "start-gap-z"];
pub const START_GAP: RangeInclusive<f64> = -100.0..=100.0;
/// The corners that a lathe's G22 has left.
pub const ZONE: [&str; 4] = ["zone-x", "zone-i", "zone-z", "zone-k"];
pub(crate) const LANGUAGE: &str = "language";
pub const LANGUAGES: [&str; 2] = ["pulser3-mill", "fanuc-mill"];
const OF_TABLES: [Setting; 3] = [Setting::Language, Setting::SheetThickness, Setting::SheetWarp];
/// A counter is read as a 32-bit variable.
const MOST_COUNTED: f64 = i32::MAX as f64;

/// Its `Display` is the one spelling under which it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    /// By its place among PRM and then SPRM.
    Parameter(usize),
    /// By its place in [`Options::ALL`].
    Option(usize),
    /// By its place in [`Mps::ALL`].
    Mp(usize),
    Realistic,
    Overtravel,
    /// Only a machine with a head has these three.
    Language,
    SheetThickness,
    SheetWarp,
    /// By its place in [`ZONE`].
    Zone(usize),
    /// By its place in [`START_GAPS`].
    StartGap(usize),
    /// By its place in [`Setter::NAMES`].
    Setter(usize),
    /// `G54-X`: a place in [`ZEROS`], and an axis.
    Zero(usize, usize),
    /// `H1`, `D1`, `H1-wear`, `D1-wear`; on a lathe `X1`, `Z1-wear`, `R1`, `tip1`
    Tool(ToolOffset, u16),
    /// `#100`
    Variable(u32),
    /// `W1800`
    Word(u16),
    /// By its place in [`COUNTERS`].
    Counter(usize),
    /// `pin-step-X`
    Pin(PinSetting),
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Parameter(slot) => f.write_str(&prm::name_of(slot)),
            Self::Option(at) => f.write_str(Options::ALL[at].0),
            Self::Mp(at) => f.write_str(Mps::ALL[at].name),
            Self::Realistic => f.write_str("realistic"),
            Self::Overtravel => f.write_str("overtravel"),
            Self::Language => f.write_str(LANGUAGE),
            Self::SheetThickness => f.write_str("sheet-thickness"),
            Self::SheetWarp => f.write_str("sheet-warp"),
            Self::StartGap(at) => f.write_str(START_GAPS[at]),
            Self::Zone(at) => f.write_str(ZONE[at]),
            Self::Setter(at) => f.write_str(Setter::NAMES[at]),
            Self::Zero(zero, axis) => write!(f, "{}-{}", ZEROS[zero], AXIS_NAMES[axis]),
            Self::Tool(ToolOffset::Length, number) => write!(f, "H{number}"),
            Self::Tool(ToolOffset::Radius, number) => write!(f, "D{number}"),
            Self::Tool(ToolOffset::LengthWear, number) => write!(f, "H{number}-wear"),
            Self::Tool(ToolOffset::RadiusWear, number) => write!(f, "D{number}-wear"),
            Self::Tool(ToolOffset::Geometry(axis), number) => {
                write!(f, "{}{number}", AXIS_NAMES[usize::from(axis)])
            }
            Self::Tool(ToolOffset::Wear(axis), number) => {
                write!(f, "{}{number}-wear", AXIS_NAMES[usize::from(axis)])
            }
            Self::Tool(ToolOffset::Nose, number) => write!(f, "R{number}"),
            Self::Tool(ToolOffset::Tip, number) => write!(f, "tip{number}"),
            Self::Variable(number) => write!(f, "#{number}"),
            Self::Word(address) => write!(f, "W{address}"),
            Self::Counter(at) => f.write_str(COUNTERS[at]),
            Self::Pin(pin) => write!(f, "pin-{pin}"),
        }
    }
}

fn position(names: &[&str], name: &str) -> Option<usize> {
    names.iter().position(|own| own.eq_ignore_ascii_case(name))
}

fn tool_offset(name: &str, lathe: bool) -> Option<(ToolOffset, &str)> {
    let (plain, wear) = name.strip_suffix("-WEAR").map_or((name, false), |plain| (plain, true));
    let (letter, digits) = plain.split_at(plain.find(|c: char| c.is_ascii_digit())?);
    let kind = match (letter, wear) {
        ("X" | "Y" | "Z", false) if lathe => ToolOffset::Geometry(letter.as_bytes()[0] - b'X'),
        ("X" | "Y" | "Z", true) if lathe => ToolOffset::Wear(letter.as_bytes()[0] - b'X'),
        ("R", false) if lathe => ToolOffset::Nose,
        ("TIP", false) if lathe => ToolOffset::Tip,
        _ if lathe => return None,
        ("H", false) => ToolOffset::Length,
        ("D", false) => ToolOffset::Radius,
        ("H", true) => ToolOffset::LengthWear,
        ("D", true) => ToolOffset::RadiusWear,
        _ => return None,
    };
    is_number(digits).then_some((kind, digits))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Machine {
    /// What a name stands for on this machine, in either case.
    pub fn setting(&self, name: &str) -> Result<Setting, Cause> {
        let upper = name.to_ascii_uppercase();
        let plain = (position(&Options::ALL.map(|(name, _)| name), name).map(Setting::Option))
            .or(position(&Mps::ALL.map(|mp| mp.name), name)
                .filter(|_| self.dialect == Dialect::Itnc530)
                .map(Setting::Mp))
            .or(position(&Setter::NAMES, name).map(Setting::Setter))
            .or(position(&START_GAPS, name).map(Setting::StartGap))
            .or(position(&ZONE, name).map(Setting::Zone))
            .or(position(&COUNTERS, name).map(Setting::Counter))
            .or(prm::find(name).map(|(slot, _)| Setting::Parameter(slot)))
            .or(PinSetting::named(name).map(Setting::Pin))
            .or_else(|| {
                let is_named = |own: &Setting| own.to_string().eq_ignore_ascii_case(name);
                self.head.and_then(|_| OF_TABLES.into_iter().find(is_named))
            })
            .or((upper == "REALISTIC").then_some(Setting::Realistic))
            .or((upper == "OVERTRAVEL").then_some(Setting::Overtravel));
        let unknown = || Cause::UnknownParameter { name: name.to_string() };
        if let Some(setting) = plain {
            Ok(setting)
        } else if let Some(digits) = name.strip_prefix('#') {
            let number = digits.parse().ok().filter(|number| self.retains(*number));
            number.map(Setting::Variable).ok_or_else(|| Cause::NotRetained { name: name.to_string() })
        } else if let Some((kind, digits)) = tool_offset(&upper, self.dialect.is_lathe()) {
            let max = self.dialect.tool_offsets();
            let number = digits.parse().ok().filter(|number| (1..=max).contains(number));
            number.map(|number| Setting::Tool(kind, number)).ok_or(match kind {
                ToolOffset::Length | ToolOffset::LengthWear => Cause::LengthNumberRange { max },
                ToolOffset::Radius | ToolOffset::RadiusWear => Cause::RadiusNumberRange { max },
                _ => Cause::OffsetRange { max },
            })
        } else if let Some(digits) = upper.strip_prefix('W') {
            let address = digits.parse().ok().filter(|address| RETAINED_WORDS.contains(address));
            address.map(Setting::Word).ok_or_else(unknown)
        } else {
            let (zero, axis) = upper.split_once('-').ok_or_else(unknown)?;
            let lettered = || self.axes().iter().position(|own| axis.chars().eq([own.letter]));
            let place = position(&ZEROS, zero).zip(position(&AXIS_NAMES, axis).or_else(lettered));
            place.map(|(zero, axis)| Setting::Zero(zero, axis)).ok_or_else(unknown)
        }
    }

    /// Sets anything that a [`Setting`] names. An empty value clears a variable, a tool offset or a pin.
    pub fn set(&mut self, name: &str, value: &str) -> Result<Effect, Cause> {
        let given = Given { name, value };
        match self.setting(name)? {
            Setting::Parameter(_) => return self.parameters.set(name, given.whole(i32::MIN..=i32::MAX)?),
            Setting::Option(at) => self.options.choose(at, given.choice(Options::ALL[at].1)?),
            Setting::Mp(at) => {
                let mp = &Mps::ALL[at];
                if !mp.choices.is_empty() {
                    given.choice(mp.choices)?;
                }
                self.mps.0[at] = given.number(mp.range.clone())?;
                return Ok(if mp.acts { Effect::Acts } else { Effect::StoredOnly });
            }
            Setting::Pin(pin) => self.pins.take(pin, &given)?,
            Setting::Realistic => self.realistic = given.choice(&SWITCH)? == 1,
            Setting::Overtravel => self.overtravel = given.number(OVERTRAVEL)?,
            Setting::Language => {
                self.dialect = [Dialect::Pulser3Mill, Dialect::FanucMill][given.choice(&LANGUAGES)?];
            }
            Setting::SheetThickness => self.sheet.thickness = given.number(Sheet::THICKNESS)?,
            Setting::SheetWarp => self.sheet.warp = given.number(Sheet::WARP)?,
            Setting::StartGap(at) if value.is_empty() => self.start_gap[at] = None,
            Setting::StartGap(at) => self.start_gap[at] = Some(given.number(START_GAP)?),
            Setting::Zone(at) => {
                self.zone[at] = (!value.is_empty()).then(|| given.number(TRAVEL)).transpose()?
            }
            Setting::Setter(3) => self.setter.diameter = given.number(0.0..=Setter::WIDEST)?,
            Setting::Setter(axis) => self.setter.top[axis] = given.number(TRAVEL)?,
            Setting::Zero(zero, axis) => {
                self.work_offsets.get_mut(zero).unwrap_or(&mut self.shift)[axis] = given.number(TRAVEL)?;
            }
            Setting::Tool(kind, number) if value.is_empty() => _ = self.tool_offsets.remove(&(kind, number)),
            Setting::Tool(ToolOffset::Tip, number) => {
                _ = self.tool_offsets.insert((ToolOffset::Tip, number), given.whole(0..=9)?.into())
            }
            Setting::Tool(ToolOffset::Nose, number) => {
                _ = self.tool_offsets.insert((ToolOffset::Nose, number), given.number(NOSE)?)
            }
            Setting::Tool(kind, number) => {
                _ = self.tool_offsets.insert((kind, number), given.number(TRAVEL)?)
            }
            Setting::Variable(number) if value.is_empty() => _ = self.variables.remove(&number),
            Setting::Variable(number) => {
                let value = if let Some(field) = self.head.and_then(|head| head.field(number)) {
                    given.whole(field.min..=field.max)?.into()
                } else if self.dialect.is_pulser3() {
                    given.whole(i32::MIN..=i32::MAX)?.into()
                } else {
                    given.number(f64::MIN..=f64::MAX)?
                };
                self.variables.insert(number, value);
            }
            // The ladder reads a word with or without its sign.
            Setting::Word(address) => match given.whole(i16::MIN.into()..=u16::MAX.into())? {
                0 => _ = self.retained_words.remove(&address),
                word => _ = self.retained_words.insert(address, word as u16),
            },
            Setting::Counter(0) => self.counters.parts = given.whole(0..=i32::MAX)? as u32,
            Setting::Counter(1) => self.counters.parts_wanted = given.whole(0..=i32::MAX)? as u32,
            Setting::Counter(at) => *self.counters.measures()[at - 2] = given.number(0.0..=MOST_COUNTED)?,
        }
        Ok(Effect::Acts)
    }

    /// The value as [`Machine::set`] takes it, to the last digit.
    pub fn get(&self, setting: Setting) -> String {
        let stated = |value: Option<&f64>| value.map(f64::to_string).unwrap_or_default();
        match setting {
            Setting::Parameter(slot) => self.parameters.in_slot(slot).unwrap_or(0).to_string(),
            Setting::Option(at) => Options::ALL[at].1[self.options.choice(at)].into(),
            Setting::Mp(at) => self.mps.0[at].to_string(),
            Setting::Realistic => SWITCH[usize::from(self.realistic)].into(),
            Setting::Overtravel => self.overtravel.to_string(),
            Setting::Language => LANGUAGES[usize::from(!self.dialect.is_pulser3())].into(),
            Setting::SheetThickness => self.sheet.thickness.to_string(),
            Setting::SheetWarp => self.sheet.warp.to_string(),
            Setting::StartGap(at) => stated(self.start_gap[at].as_ref()),
            Setting::Pin(pin) => self.pins.spell(pin),
            Setting::Zone(at) => stated(self.zone[at].as_ref()),
            Setting::Setter(at) => self.setter.top.get(at).unwrap_or(&self.setter.diameter).to_string(),
            Setting::Zero(zero, axis) => self.work_offsets.get(zero).unwrap_or(&self.shift)[axis].to_string(),
            Setting::Tool(kind, number) => stated(self.tool_offsets.get(&(kind, number))),
            Setting::Variable(number) => stated(self.variables.get(&number)),
            Setting::Word(address) => self.retained_words.get(&address).unwrap_or(&0).to_string(),
            Setting::Counter(0) => self.counters.parts.to_string(),
            Setting::Counter(1) => self.counters.parts_wanted.to_string(),
            Setting::Counter(at) => { self.counters }.measures()[at - 2].to_string(),
        }
    }

    /// The settings that make `from` into this machine. Tools and the ladder are no settings.
    pub fn differences(&self, from: &Self) -> Settings {
        self.differing(from).into_iter().map(|setting| (setting.to_string(), self.get(setting))).collect()
    }

    /// The same, in the order of their kinds and numbers.
    pub fn differing(&self, from: &Self) -> BTreeSet<Setting> {
        // A running control asks often, so the long tables are compared as numbers.
        let mut all: BTreeSet<_> =
            self.parameters.differing(&from.parameters).map(Setting::Parameter).collect();
        for (one, other) in [(self, from), (from, self)] {
            let tools = one.tool_offsets.iter().filter(|(key, own)| other.tool_offsets.get(key) != Some(own));
            all.extend(tools.map(|((kind, number), _)| Setting::Tool(*kind, *number)));
            let variables = one.variables.iter().filter(|(key, own)| other.variables.get(key) != Some(own));
            all.extend(variables.map(|(number, _)| Setting::Variable(*number)));
            let words =
                one.retained_words.iter().filter(|(key, own)| other.retained_words.get(key) != Some(own));
            all.extend(words.map(|(address, _)| Setting::Word(*address)));
        }
        for zero in 0..ZEROS.len() {
            let [own, other] =
                [self, from].map(|machine| machine.work_offsets.get(zero).unwrap_or(&machine.shift));
            all.extend((0..MAX_AXES).filter(|i| own[*i] != other[*i]).map(|axis| Setting::Zero(zero, axis)));
        }
        let few = ((0..Options::ALL.len()).map(Setting::Option))
            .chain((0..Mps::ALL.len()).map(Setting::Mp))
            .chain((0..Setter::NAMES.len()).map(Setting::Setter))
            .chain((0..START_GAPS.len()).map(Setting::StartGap))
            .chain((0..ZONE.len()).map(Setting::Zone))
            .chain((0..COUNTERS.len()).map(Setting::Counter))
            .chain(PinSetting::all().filter(|_| self.pins != from.pins).map(Setting::Pin))
            .chain(OF_TABLES.into_iter().filter(|_| self.head.is_some()))
            .chain([Setting::Realistic, Setting::Overtravel]);
        all.extend(few.filter(|setting| self.get(*setting) != from.get(*setting)));
        all
    }
}

pub(crate) const SWITCH: [&str; 2] = ["off", "on"];

/// A name and a value, as typed.
pub(crate) struct Given<'a> {
    name: &'a str,
    pub value: &'a str,
}

impl Given<'_> {
    fn not_among(&self, values: String) -> Cause {
        Cause::OptionValue { name: self.name.to_string(), values }
    }

    pub fn choice(&self, values: &[&str]) -> Result<usize, Cause> {
        position(values, self.value).ok_or_else(|| self.not_among(values.join(", ")))
    }

    fn number(&self, range: RangeInclusive<f64>) -> Result<f64, Cause> {
        match self.value.parse::<f64>().ok().filter(|number| number.is_finite()) {
            // Adding 0 takes the sign from a zero.
            Some(number) if range.contains(&number) => Ok(number + 0.0),
            Some(_) => Err(self.not_among(format!("{} … {}", range.start(), range.end()))),
            None => Err(Cause::SettingNotANumber { name: self.name.to_string() }),
        }
    }

    pub fn whole(&self, range: RangeInclusive<i32>) -> Result<i32, Cause> {
        let name = self.name.to_string();
        // Hexadecimal gives all 32 bits, as the EtherCAT parameters need.
        let value = match self.value.strip_prefix("0x").or(self.value.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16).map(u32::cast_signed),
            None => self.value.parse(),
        };
        match value {
            Ok(value) if range.contains(&value) => Ok(value),
            Ok(value) => Err(Cause::ParameterRange { name, value, min: *range.start(), max: *range.end() }),
            Err(_) => Err(Cause::SettingNotWhole { name }),
        }
    }
}
