//! The modal state, and how a block's G codes, D and H change it.

use super::offsets::{FURTHER_OFFSETS, MAX_FURTHER_OFFSETS};
use super::{Machining, motion::FeedWord, p_is_taken};
use crate::block::{Block, GWord};
use crate::code::{Code, Cycle, FeedMode, Motion, OFFSET_BY_P, Side, Sign, spell};
use crate::{INCH, Result, dialect::Macros, fanuc, variables::ToolOffset};
use alloc::{boxed::Box, format, vec::Vec};
use talas_machine::parameters::STARTS_IN_INCHES;
use talas_machine::{Action, Cause, Machine, Modes, Plane};

/// The range of PRM104, which G64 P stands in for.
pub const FINEST_TOLERANCE: f64 = 0.0001;
/// Beyond this a P is more likely meant for something else, such as a dwell.
const WIDEST_TOLERANCE: f64 = 10.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Modal {
    pub plane: Plane,
    pub inches: bool,
    pub incremental: bool,
    /// M83
    pub relative_extrusion: bool,
    pub absolute_centers: bool,
    pub feed_unit: FeedMode,
    pub polar: bool,
    pub scaled: bool,
    pub rotated: bool,
    pub mirrored: bool,
    pub modal_call: bool,
    pub work_offset: usize,
    pub side: Option<Side>,
    pub length: Option<Sign>,
    pub exact_stop: bool,
    pub cycle: Option<Cycle>,
    pub retract_to_r: bool,
    pub radius_number: Option<u16>,
    pub length_number: u16,
    pub turning: super::lathe::Turning,
}

impl Modal {
    pub fn power_up(machine: &Machine) -> Self {
        Self {
            plane: if machine.dialect.is_lathe() { Plane::Zx } else { Plane::Xy },
            inches: machine.parameters.is_on(STARTS_IN_INCHES),
            incremental: false,
            relative_extrusion: false,
            absolute_centers: machine.options.absolute_centers,
            feed_unit: FeedMode::PerMinute,
            polar: false,
            scaled: false,
            rotated: false,
            mirrored: false,
            modal_call: false,
            work_offset: 0,
            side: None,
            length: None,
            exact_stop: false,
            cycle: None,
            retract_to_r: false,
            radius_number: None,
            length_number: 0,
            turning: Default::default(),
        }
    }

    /// Without what one text cannot hand on to the next.
    pub fn lasting(&self) -> Self {
        let (scaled, rotated, mirrored, modal_call, polar) = Default::default();
        Self { side: None, cycle: None, scaled, rotated, mirrored, modal_call, polar, ..*self }
    }

    /// Millimetres in the program's unit of length.
    pub fn unit(&self) -> f64 {
        if self.inches { INCH } else { 1.0 }
    }

    /// The active G number of a group, in tenths.
    pub fn code_of(&self, group: u32, motion: Motion) -> Option<u32> {
        let either = |on: bool, code: u32, off: u32| if on { code } else { off };
        Some(match group {
            1 => motion.tenths(),
            2 => 170 + 10 * self.plane as u32,
            3 => either(self.incremental, 910, 900),
            5 => self.feed_unit as u32 * 10,
            6 => either(self.inches, 200, 210),
            7 => self.side.map_or(400, |side| either(side == Side::Left, 410, 420)),
            8 => self.length.map_or(490, |sign| either(sign == Sign::Plus, 430, 440)),
            9 => self.cycle.map_or(800, |cycle| cycle as u32 * 10),
            10 => either(self.retract_to_r, 990, 980),
            11 => either(self.scaled, 510, 500),
            12 => either(self.modal_call, 660, 670),
            13 => 970,
            14 => match self.work_offset {
                FURTHER_OFFSETS.. => 541,
                offset @ ..6 => 540 + 10 * offset as u32,
                offset => 585 + offset as u32,
            },
            15 => either(self.exact_stop, 610, 640),
            16 => either(self.rotated, 680, 690),
            17 => either(self.polar, 160, 150),
            22 => either(self.mirrored, 511, 501),
            _ => return None,
        })
    }

    /// Those for the readout, which leaves out the rarer groups while they are off.
    fn codes(&self) -> impl Iterator<Item = u32> {
        let rarer = [
            (17, self.polar),
            (11, self.scaled),
            (22, self.mirrored),
            (12, self.modal_call),
            (16, self.rotated),
        ];
        let groups = [2, 6, 7, 8, 14, 15, 9, 3, 5, 10]
            .into_iter()
            .chain(rarer.into_iter().filter_map(|(group, on)| on.then_some(group)));
        groups
            .filter_map(|group| self.code_of(group, Motion::Rapid))
            .chain(self.absolute_centers.then_some(901))
    }
}

impl Machining {
    pub fn set_modes(&mut self, block: &Block) -> Result {
        let before = self.modes;
        if block.holds(Code::Compensation(None)) {
            self.modes.side = None;
            self.cancel_compensation()?;
        }
        let compensating = self.modes.side.is_some();
        for word in &block.codes {
            self.set_mode(block, *word, compensating)?;
        }
        self.settle_cycle(block);
        self.set_extrusion(block);
        if self.modes.cycle.is_none() || self.modes.plane != before.plane {
            self.cycle = Default::default();
        }
        if self.modes.plane != before.plane {
            self.polar = Default::default();
        }
        if self.modes.feed_unit != before.feed_unit {
            self.feed = FeedWord::Missing;
        }

        if self.rules.turns {
            self.cancel_local_shift(block);
            self.set_turning_modes(block, &before)?;
            return self.set_tolerance(block);
        }

        let max = self.rules.offsets;
        let radius_letter = self.radius_letter(block);
        if let Some(number) = block.whole(radius_letter, max.into(), Cause::RadiusNumberRange { max })? {
            self.modes.radius_number = Some(number as u16);
            self.stated_radius = None;
        }
        if radius_letter != b'H'
            && fanuc::label_letter(block) != Some(b'H')
            && let Some(number) = block.whole(b'H', max.into(), Cause::LengthNumberRange { max })?
        {
            (self.modes.length_number, self.length_named) = (number as u16, true);
        } else if let Some(word) = block.codes.iter().find(|word| matches!(word.code, Code::Length(Some(_))))
        {
            self.assume_length_number(block, *word);
        }
        self.update_frames(block, &before);
        self.set_tolerance(block)?;
        if block.has(b'D') || block.codes.iter().any(|word| matches!(word.code, Code::Compensation(_))) {
            self.set_compensation(block)?;
        }
        Ok(())
    }

    /// G43 without H keeps the last one. A program that has had none means the tool's own, as on LinuxCNC.
    fn assume_length_number(&mut self, block: &Block, word: GWord) {
        let tool = self.working_tool(block);
        let adopts = !self.length_named && self.rules.macros == Macros::Fanuc;
        let number = if adopts { tool } else { self.modes.length_number };
        self.modes.length_number = number;
        if !self.length_named || (tool != 0 && number != tool) {
            self.output.warn(block.fault_at(word.column, Cause::NoLengthNumber { number }));
        }
    }

    /// A motion code can cancel the cycle in its own block, and would then run straight to the depth.
    fn settle_cycle(&mut self, block: &Block) {
        let motion = block.codes.iter().find(|word| matches!(word.code, Code::Motion(_)));
        let cycle = block.codes.iter().find(|word| matches!(word.code, Code::Cycle(Some(_))));
        if let (Some(motion), Some(cycle)) = (motion, cycle)
            && (self.rules.motion_beats_cycle || self.modes.cycle.is_none())
        {
            self.modes.cycle = None;
            let cause = Cause::CodeOverridden { first: spell(cycle.tenths), second: spell(motion.tenths) };
            self.output.warn(block.fault_at(cycle.column, cause));
        }
    }

    /// The word that names the radius offset.
    fn radius_letter(&self, block: &Block) -> u8 {
        let sets_length = || block.codes.iter().any(|word| matches!(word.code, Code::Length(_)));
        let by_h = self.rules.radius_by_h && block.has(b'H') && !block.has(b'D');
        if by_h && block.starts_compensation() && !sets_length() { b'H' } else { b'D' }
    }

    /// G54.1 P, or G54 P as some posts write it.
    pub(super) fn names_further_offset(&self, block: &Block) -> bool {
        let by_g54 =
            block.holds(Code::WorkOffset(0)) && !block.holds(Code::ExactStop(false)) && !p_is_taken(block);
        let by_g54 = by_g54
            && block.has(b'P')
            && self.rules.macros == Macros::Fanuc
            && self.radius_word(block).is_none();
        by_g54 || block.holds(Code::WorkOffset(OFFSET_BY_P))
    }

    fn set_mode(&mut self, block: &Block, word: GWord, compensating: bool) -> Result {
        if matches!(word.code, Code::WorkOffset(0 | OFFSET_BY_P)) && self.names_further_offset(block) {
            let range = Cause::EntryRange { min: 1, max: MAX_FURTHER_OFFSETS };
            self.modes.work_offset = match block.whole(b'P', MAX_FURTHER_OFFSETS, range.clone())? {
                None => return Err(block.fault_at(word.column, Cause::MissingP { code: spell(word.tenths) })),
                Some(0) => return Err(block.fault(b'P', range)),
                Some(number) => FURTHER_OFFSETS + number as usize - 1,
            };
            return Ok(());
        }
        let modes = &mut self.modes;
        match word.code {
            Code::Plane(plane) if compensating && plane != modes.plane => {
                return Err(block.fault_at(word.column, Cause::PlaneInCompensation));
            }
            Code::Feed(_) | Code::Polar(_) if compensating && !self.rules.lenient_in_compensation => {
                return Err(block.fault_at(word.column, Cause::CompensationOn { code: spell(word.tenths) }));
            }
            Code::Motion(motion) => {
                modes.cycle = None;
                if core::mem::replace(&mut self.motion, motion) != motion {
                    self.forget_box();
                }
            }
            Code::Cycle(cycle) => modes.cycle = cycle,
            Code::Plane(plane) => modes.plane = plane,
            Code::Inches(inches) if inches != modes.inches && self.rules.units_need_restart => {
                return Err(block.fault_at(word.column, Cause::UnitsChanged { code: spell(word.tenths) }));
            }
            Code::Inches(inches) => (modes.inches, self.units.settled) = (inches, true),
            Code::Polar(polar) => (modes.polar, self.polar) = (polar, Default::default()),
            Code::RotationOff | Code::ScalingOff => self.end_transform(block, word)?,
            Code::ShiftOff => self.frames.global = Default::default(),
            Code::Unknown | Code::Unsupported => block.refuse(word)?,
            Code::Incremental(incremental) => modes.incremental = incremental,
            Code::AbsoluteCenters(absolute) => modes.absolute_centers = absolute,
            Code::Feed(unit) => modes.feed_unit = unit,
            Code::WorkOffset(index) => modes.work_offset = index,
            Code::Compensation(side) => modes.side = side,
            Code::Length(sign) => modes.length = sign,
            Code::ExactStop(exact) => modes.exact_stop = exact,
            Code::RetractToR(to_r) => modes.retract_to_r = to_r,
            Code::OneShot(_)
            | Code::Head(_)
            | Code::StopHere
            | Code::ModalCallOff
            | Code::Signal(_)
            | Code::Hint
            | Code::Surface(_)
            | Code::Across(_)
            | Code::ZoneOff
            | Code::AlreadyOff => {}
        }
        Ok(())
    }

    /// G64 P sets the path tolerance, and G64 alone goes back to the machine's.
    fn set_tolerance(&mut self, block: &Block) -> Result {
        if !block.holds(Code::ExactStop(false)) {
            return Ok(());
        }
        self.tolerance = match block.get(b'P').filter(|_| !p_is_taken(block)).map(|p| p * self.modes.unit()) {
            None => self.machine.path_tolerance(),
            Some(given @ 0.0..=WIDEST_TOLERANCE) => given.max(FINEST_TOLERANCE),
            Some(_) => return Err(block.fault(b'P', Cause::ToleranceRange { max: WIDEST_TOLERANCE })),
        };
        Ok(())
    }

    fn set_compensation(&mut self, block: &Block) -> Result {
        let Some(side) = self.modes.side else { return Ok(()) };
        if let Some(radius) = self.radius_word(block) {
            self.stated_radius = Some(radius * self.modes.unit());
        }
        let radius = match (self.stated_radius.or(self.kerf_radius(block.place)?), self.modes.radius_number) {
            (Some(radius), _) => radius,
            (None, Some(0)) => return self.cancel_compensation(),
            (None, Some(number)) => {
                self.whole_offset([ToolOffset::Radius, ToolOffset::RadiusWear], number).unwrap_or_else(|| {
                    self.output.warn(block.fault(self.radius_letter(block), Cause::UnknownRadius { number }));
                    0.0
                })
            }
            (None, None) => {
                self.output.warn(block.fault(b'G', Cause::NoRadiusNumber));
                0.0
            }
        };
        let distorted = || {
            block.fault(b'G', Cause::Distorted { code: spell(if side == Side::Left { 410 } else { 420 }) })
        };
        // In a mirror the tool stays on the same side of the material.
        let flipped = self.frames.transform.flips(self.modes.plane).ok_or_else(distorted)?;
        let offset = if (side == Side::Left) != flipped { radius } else { -radius };
        self.compensation.set(self.modes.plane, offset, block.place, &mut self.output)
    }

    /// The reverse of the next, for the modes that say where a word leads.
    pub fn adopt(&mut self, shown: &Modes) {
        let is_shown = |code: &str| shown.codes.iter().any(|own| own == code);
        for tenths in (170..=594).filter(|tenths| is_shown(&spell(*tenths))) {
            match (self.rules.code)(tenths) {
                Some(Code::Plane(plane)) => self.modes.plane = plane,
                Some(Code::Length(sign)) => self.modes.length = sign,
                Some(Code::WorkOffset(index)) if index < FURTHER_OFFSETS => self.modes.work_offset = index,
                _ => {}
            }
        }
        let length_number = shown.codes.iter().find_map(|code| code.strip_prefix('H')?.parse().ok());
        (self.modes.inches, self.modes.incremental) = (shown.inches, is_shown("G91"));
        self.modes.relative_extrusion = is_shown("M83");
        self.modes.length_number = length_number.unwrap_or(0);
        if self.rules.turns {
            self.adopt_turning(shown);
        }
        self.update_origin();
        self.frames.adopt(shown);
    }

    /// The modes for the readout, if they differ from those last sent.
    pub(super) fn changed_modes(&mut self) -> Option<Action> {
        let now = (self.modes, self.frames.origin);
        if self.announced.replace(now) == Some(now) {
            return None;
        }
        Some(Action::Modes(Box::new(Modes {
            codes: match &self.shown {
                Some(own) => own.clone(),
                None if self.rules.turns => self.lathe_codes(),
                None => self.mill_codes(),
            },
            inches: self.modes.inches,
            origin: self.frames.origin,
            part_zero: core::array::from_fn(|i| self.frames.part_zero()[i]),
            surface: self.surface(),
            across: self.rules.turns && self.modes.mirrored,
        })))
    }

    fn mill_codes(&self) -> Vec<alloc::string::String> {
        let mut codes: Vec<_> = self.modes.codes().map(spell).collect();
        if let Some(further) = self.modes.work_offset.checked_sub(FURTHER_OFFSETS) {
            codes
                .iter_mut()
                .filter(|code| *code == "G54.1")
                .for_each(|code| *code += &format!(" P{}", further + 1));
        }
        codes.push(format!("D{}", self.modes.radius_number.unwrap_or(0)));
        codes.push(format!("H{}", self.modes.length_number));
        codes.extend(self.modes.relative_extrusion.then(|| "M83".into()));
        codes
    }
}
