//! A laser's or a torch's contours: when one begins and ends, and what its moves do.
//!
//! What starts a contour acts before a block's feed move and after its rapid, and what ends one the other
//! way round. So nothing is pierced at the wrong end of a rapid, and no rapid burns.

mod laser;
mod plasma;
mod telling;

use super::{Machining, Task, motion::FeedWord};
use crate::block::{Block, bit, letters};
use crate::code::{Code, HeadCode, HeadTest, Motion, OneShot, spell};
use crate::{Result, dialect::Macros, variables::ToolOffset};
use alloc::{format, string::String};
use talas_machine::head::technology::{self, Field};
use talas_machine::head::{Implement, Lighting, Order, Stage};
use talas_machine::{Alarm, Burn, Cause, Event, Head, Machine, Move, Place};

const Z: usize = 2;
/// Mach3's switches for a laser.
const BEAM_OFF: u16 = 10;
const BEAM_ON: u16 = 11;
const IMPLEMENTS: [(u16, Implement); 3] =
    [(80, Implement::Torch), (81, Implement::Marker), (82, Implement::Pointer)];

pub struct Cutting {
    /// None on a machine with no laser and no torch.
    head: Option<Head>,
    contour: Option<Contour>,
    implement: Implement,
    /// From the torch to the implement at work.
    pub offset: [f64; 2],
    /// The last S.
    power: Option<f64>,
    has_purged: bool,
    /// A run that was broken off leaves the head just over the sheet.
    pub may_be_low: bool,
    acceleration: u16,
}

#[derive(Clone, Copy)]
struct Contour {
    stage: Stage,
    /// S sets the power, and the program the height.
    by_s: bool,
}

/// What a block asks of the head.
#[derive(Clone, Copy)]
enum Wish {
    Code(HeadCode),
    /// M3, M4 or M11
    On(u16),
}

impl Cutting {
    pub fn new(machine: &Machine) -> Self {
        let head = machine.head.filter(|head| *head != Head::Knife);
        let implement = if head == Some(Head::Plasma) { machine.implement } else { Implement::Torch };
        let offset = plasma::offset(implement, &machine.variables).unwrap_or_default();
        // In the other language a laser is focused by hand, and must stay where it is put.
        let may_be_low = head.is_some_and(|head| head == Head::Plasma || machine.dialect.is_pulser3());
        Self {
            head,
            may_be_low,
            contour: None,
            implement,
            offset,
            power: None,
            has_purged: false,
            acceleration: 10_000,
        }
    }

    pub fn is_fitted(&self) -> bool {
        self.head.is_some()
    }

    pub fn is_on(&self) -> bool {
        self.contour.is_some()
    }

    /// The head, and not the program, says how high it stands.
    fn has_height(&self) -> bool {
        self.contour.is_some_and(|contour| !is_engraving(contour.stage))
    }
}

fn is_engraving(stage: Stage) -> bool {
    matches!(stage, Stage::Steady | Stage::Dynamic)
}

impl Machining {
    /// In the other language G70 and G71 are Mach3's inches and millimetres.
    pub fn head_code(&self, tenths: u32) -> Option<Code> {
        let test = |test| Some(Code::OneShot(OneShot::Head(test)));
        match tenths {
            _ if !self.cutting.is_fitted() || self.rules.macros != Macros::Pulser3 => None,
            700 => Some(Code::Head(HeadCode::Pierce)),
            701 => Some(Code::Head(HeadCode::Stage(Stage::LeadIn))),
            702 => Some(Code::Head(HeadCode::Stage(Stage::Cut))),
            703 => Some(Code::Head(HeadCode::Stage(Stage::LeadOut))),
            710 => Some(Code::Head(HeadCode::Off)),
            720 => test(HeadTest::Calibrate),
            721 => test(HeadTest::Shot),
            722 => test(HeadTest::GasOn),
            723 => test(HeadTest::GasOff),
            _ => None,
        }
    }

    /// Whether an M code is the head's alone, so that the ladder hears nothing of it.
    pub(super) fn is_heads_function(&self, code: u16) -> bool {
        match code {
            3..=5 => self.cutting.is_fitted(),
            BEAM_OFF | BEAM_ON => {
                self.cutting.head == Some(Head::Laser) && self.rules.macros == Macros::Fanuc
            }
            _ => false,
        }
    }

    /// The P of `M11 P1`, which names the output.
    pub(super) fn names_beam_output(&self, block: &Block) -> bool {
        let switches = |code| block.function(code).is_some() && self.is_heads_function(code);
        (switches(BEAM_OFF) || switches(BEAM_ON)) && block.get(b'P') == Some(1.0)
    }

    /// The first block begins by lifting the head, and one that holds only its number begins a part.
    pub(super) fn begin_table_block(&mut self, block: &Block) -> Result {
        if core::mem::take(&mut self.cutting.may_be_low) {
            self.go_to_height(block.place, self.travel_height(block.place)?, f64::gt)?;
        }
        match block.get(b'N').filter(|_| block.letters == bit(b'N') && !self.cutting.is_on()) {
            Some(number) => self.event(block.place, Event::Part { number: number as u32 }),
            None => Ok(()),
        }
    }

    pub(super) fn head_before_motion(&mut self, block: &Block, task: Task) -> Result {
        self.cutting.power = block.get(b'S').or(self.cutting.power);
        if self.is_rapid(task) {
            self.end_if_asked(block)?;
        }
        if let Task::OneShot(OneShot::Home | OneShot::Reference | OneShot::Probe { .. }, word) = task
            && self.cutting.has_height()
        {
            return Err(block.fault_at(word.column, Cause::HeadIsOn { code: spell(word.tenths) }));
        }
        self.change_implement(block)?;
        if self.is_rapid(task) { Ok(()) } else { self.begin_if_asked(block) }
    }

    pub(super) fn head_after_motion(&mut self, block: &Block, task: Task) -> Result {
        if self.is_rapid(task) { self.begin_if_asked(block) } else { self.end_if_asked(block) }
    }

    fn is_rapid(&self, task: Task) -> bool {
        match task {
            Task::Arc | Task::Nothing => false,
            Task::Straight => self.motion == Motion::Rapid,
            Task::OneShot(OneShot::MachineMove, _) => self.motion != Motion::Line,
            Task::OneShot(OneShot::Dwell, _) => false,
            _ => true,
        }
    }

    /// With the word's spelling and its column.
    fn wishes<'a>(&'a self, block: &'a Block) -> impl Iterator<Item = (Wish, String, u16)> + 'a {
        let codes = block.codes.iter().filter_map(|word| match word.code {
            Code::Head(code) => Some((Wish::Code(code), spell(word.tenths), word.column)),
            _ => None,
        });
        let functions = block.functions.iter().filter(|word| self.is_heads_function(word.code)).map(|word| {
            let wish = if matches!(word.code, 5 | BEAM_OFF) {
                Wish::Code(HeadCode::Off)
            } else {
                Wish::On(word.code)
            };
            (wish, format!("M{:02}", word.code), word.column)
        });
        codes.chain(functions)
    }

    fn wish(&self, block: &Block) -> Result<Option<(Wish, String, u16)>> {
        let mut wishes = self.wishes(block);
        let first = wishes.next();
        let is_off = |wish| matches!(wish, Wish::Code(HeadCode::Off));
        match (first, wishes.next()) {
            (Some((one, first, _)), Some((other, second, column))) if !(is_off(one) && is_off(other)) => {
                Err(block.fault_at(column, Cause::CodesClash { first, second }))
            }
            (first, _) => Ok(first),
        }
    }

    fn end_if_asked(&mut self, block: &Block) -> Result {
        match self.wish(block)? {
            Some((Wish::Code(HeadCode::Off), ..)) => self.end_contour(block.place),
            _ => Ok(()),
        }
    }

    pub(super) fn end_contour(&mut self, place: Place) -> Result {
        if self.cutting.contour.take().is_none() {
            return Ok(());
        }
        self.event(place, Event::Head(Order::Off))?;
        if self.cutting.head == Some(Head::Plasma) { self.lift_torch(place) } else { Ok(()) }
    }

    fn begin_if_asked(&mut self, block: &Block) -> Result {
        let Some((wish, code, column)) = self.wish(block)? else { return Ok(()) };
        let (place, is_laser) = (Place { column, ..block.place }, self.cutting.head == Some(Head::Laser));
        let fault = |cause| Err(Alarm { cause, place });
        let (stage, by_s) = match wish {
            Wish::Code(HeadCode::Off) => return Ok(()),
            Wish::Code(HeadCode::Pierce) => (Stage::Cut, false),
            Wish::Code(HeadCode::Stage(stage)) => (stage, false),
            Wish::On(_) if !is_laser => (Stage::Cut, false),
            Wish::On(code) => (if code == 4 { Stage::Dynamic } else { Stage::Steady }, code != BEAM_ON),
        };

        match (wish, self.cutting.contour) {
            (Wish::Code(HeadCode::Pierce), Some(_)) => return fault(Cause::HeadIsOn { code }),
            (_, Some(old)) if is_engraving(old.stage) != is_engraving(stage) => {
                return fault(Cause::HeadIsOn { code });
            }
            (_, Some(_)) => {}
            (Wish::Code(HeadCode::Stage(Stage::Cut)), None) if is_laser => self.begin_laser(place, false)?,
            (Wish::Code(HeadCode::Stage(Stage::Cut)), None) if self.cutting.implement != Implement::Torch => {
                self.begin_plasma(place)?
            }
            (Wish::Code(HeadCode::Stage(_)), None) => return fault(Cause::HeadIsOff { code }),
            (Wish::On(_), None) if is_laser => self.begin_engraving(place)?,
            (_, None) if is_laser => self.begin_laser(place, true)?,
            (_, None) => self.begin_plasma(place)?,
        }
        self.cutting.contour = Some(Contour { stage, by_s });
        let is_given = matches!(self.feed, FeedWord::Given(_));
        if block.has(b'F') || is_given && matches!(wish, Wish::On(_)) {
            return Ok(());
        }
        let field = self.speed_field(stage, place)?;
        match self.setting(field, place)? {
            0.0 if is_given => {}
            0.0 => return fault(Cause::NoCuttingSpeed { name: format!("#{}", field.variable) }),
            speed => self.feed = FeedWord::Given(speed),
        }
        Ok(())
    }

    fn speed_field(&self, stage: Stage, place: Place) -> Result<Field> {
        use technology::{laser, plasma};
        Ok(match (self.cutting.head, stage) {
            (Some(Head::Laser), Stage::LeadIn) => laser::LEAD_SPEED.in_row(self.block_chosen(place)?),
            (Some(Head::Laser), _) => laser::SPEED.in_row(self.block_chosen(place)?),
            _ if self.cutting.implement == Implement::Marker => plasma::MARKING_SPEED,
            _ => plasma::SPEED,
        })
    }

    /// A move of height or focus alone would burn on one spot.
    pub(super) fn crosses_sheet(&self, next: &Move) -> Result<bool> {
        let own = self.heads_axes(next.place)?;
        let is_across =
            |axis: usize| axis != Z && !own.contains(&Some(axis)) && next.from[axis] != next.to[axis];
        Ok(next.arc.is_some() || (0..self.axes.len()).any(is_across))
    }

    /// What a feed move of this block does to the sheet.
    pub(super) fn burn(&mut self, block: &Block) -> Result<Burn> {
        let Some(Contour { stage, by_s }) = self.cutting.contour else { return Ok(Burn::NONE) };
        Ok(match self.cutting.power {
            _ if self.cutting.implement == Implement::Pointer => Burn::NONE,
            _ if !by_s => Burn::full(stage),
            Some(power) => {
                let share = power / self.setting(technology::laser::FULL_S, block.place)?;
                Burn { stage, level: libm::ceil(share.min(1.0) * f64::from(Burn::FULL) - 1e-9) as u16 }
            }
            None => {
                self.output.warn(block.fault_at(1, Cause::NoPowerStated));
                Burn::full(stage)
            }
        })
    }

    /// A move in the middle of a contour.
    pub(super) fn keep_to_contour(&mut self, next: &mut Move) -> Result {
        let place = next.place;
        if !self.cutting.has_height() {
            return Ok(());
        }
        for axis in self.heads_axes(place)?.into_iter().flatten() {
            if next.to[axis] != next.from[axis] {
                next.to[axis] = next.from[axis];
                self.output
                    .warn(Alarm { cause: Cause::HeightIsHeads { axis: self.axes[axis].letter }, place });
            }
        }
        let has_arc = self.cutting.head == Some(Head::Plasma) && self.cutting.implement == Implement::Torch;
        if has_arc && next.feed.is_none() && next.to != next.from {
            return Err(Alarm { cause: Cause::RapidWithArc, place });
        }
        Ok(())
    }

    /// The axes of its height and its focus.
    fn heads_axes(&self, place: Place) -> Result<[Option<usize>; 2]> {
        use technology::{laser, plasma};
        let axis = |field| -> Result<_> {
            Ok((self.stored(field, place)? as usize).checked_sub(1).filter(|axis| *axis < self.axes.len()))
        };
        Ok(match self.cutting.head {
            Some(Head::Laser) => [axis(laser::HEIGHT_AXIS)?, axis(laser::FOCUS_AXIS)?],
            _ => [axis(plasma::HEIGHT_AXIS)?, None],
        })
    }

    /// Half the kerf, where the table of offsets has no radius: D2 is for holes.
    pub(super) fn kerf_radius(&self, place: Place) -> Result<Option<f64>> {
        let number = self.modes.radius_number;
        let is_stated = |number| number == 0 || self.tool_offset(ToolOffset::Radius, number).is_some();
        if !self.cutting.is_fitted() || number.is_some_and(is_stated) {
            return Ok(None);
        }
        Ok(Some(self.kerfs(place)?[usize::from(number == Some(2))] / 2.0))
    }

    fn kerfs(&self, place: Place) -> Result<[f64; 2]> {
        let kerfs = self.cutting.head.map(|head| head.kerfs(&self.memory.commons, None));
        kerfs.unwrap_or(Ok([0.0; 2])).map_err(|cause| Alarm { cause, place })
    }

    fn light(&mut self, place: Place, pierces: bool) -> Result {
        let kerfs = self.kerfs(place)?.map(|kerf| microns(kerf) as u16);
        self.event(place, Event::Light(Lighting { kerfs, pierces, offset: self.cutting.offset.map(microns) }))
    }

    fn travel_height(&self, place: Place) -> Result<f64> {
        use technology::{laser, plasma};
        let is_laser = self.cutting.head == Some(Head::Laser);
        self.setting(if is_laser { laser::TRAVEL_HEIGHT } else { plasma::TRAVEL_HEIGHT }, place)
    }

    /// At rapid to a height in machine coordinates, if that lies the way that `is_due` allows.
    fn go_to_height(&mut self, place: Place, height: f64, is_due: fn(&f64, &f64) -> bool) -> Result {
        let mut to = self.position;
        let axis = self.heads_axes(place)?[0].filter(|axis| *axis >= Z && is_due(&height, &to[*axis]));
        let Some(axis) = axis else { return Ok(()) };
        to[axis] = height;
        self.send(Move { exact_stop: true, ..self.line(place, to, None) }, letters(b"Z"))
    }

    fn order(&mut self, place: Place, order: Order) -> Result {
        self.event(place, Event::Head(order))
    }

    fn stored(&self, field: Field, place: Place) -> Result<i32> {
        field.stored(&self.memory.commons).map_err(|cause| Alarm { cause, place })
    }

    fn setting(&self, field: Field, place: Place) -> Result<f64> {
        Ok(f64::from(self.stored(field, place)?) / field.scale())
    }
}

fn microns(millimetres: f64) -> i32 {
    libm::round(millimetres * 1000.0) as i32
}
