//! How long a laser or a torch keeps the axes waiting. Its sequences are those of docs/heads.md.

use talas_machine::head::technology::{Field, laser, plasma};
use talas_machine::head::{Beam, Following, Order, Use};
use talas_machine::{Action, Event, Head, Machine, Point, Sheet, parameters as prm};

const Z: usize = 2;
/// Millimetres. A nozzle has settled once it has kept within this, and a 32nd of its height, for so many seconds.
const TOLERANCE: f64 = 0.05;
const SETTLING: f64 = 0.01;
/// Seconds for a torch's contact to close, and for its arc to form.
const STRIKING: f64 = 0.1;

#[derive(Clone, Copy)]
struct Slide {
    /// In millimetres and seconds.
    speed: f64,
    acceleration: f64,
}

impl Slide {
    fn of(machine: &Machine, axis: usize) -> Self {
        let get = |parameter| machine.parameters.of_axis(parameter, axis);
        Self { speed: get(prm::RAPID_SPEED) / 60.0, acceleration: get(prm::ACCELERATION) }
    }

    fn at(self, per_minute: f64) -> Self {
        Self { speed: self.speed.min(per_minute.max(1.0) / 60.0), ..self }
    }

    /// From rest to rest.
    fn seconds(self, way: f64) -> f64 {
        let peak = self.speed.min((way.abs() * self.acceleration).sqrt());
        if peak > 0.0 { way.abs() / peak + peak / self.acceleration } else { 0.0 }
    }
}

pub struct HeadTime {
    sheet: Sheet,
    zero: Point,
    height_slide: Slide,
    focus_slide: Option<Slide>,
    /// As the head looks for the sheet.
    seeking: Slide,
    /// A laser's, in 1/s.
    gain: f64,
    start_delay: f64,
    /// Where the program has the axes, and what the head has added to the height and the focus.
    position: Point,
    lift: f64,
    focus: f64,
    /// Over the sheet, while the head keeps it so.
    gap: Option<f64>,
    cut: Beam,
}

fn millimetres(microns: impl Into<f64>) -> f64 {
    microns.into() / 1000.0
}

impl HeadTime {
    pub fn new(machine: &Machine) -> Option<Self> {
        let is_laser = machine.head.filter(|head| *head != Head::Knife)? == Head::Laser;
        let get = |field: Field| field.get(&machine.variables).unwrap_or(0.0);
        let slide = |field| {
            let axis = (get(field) as usize).checked_sub(1).filter(|axis| *axis < machine.axes().len());
            axis.map(|axis| Slide::of(machine, axis))
        };
        // With no axis for its height a head has no way to go.
        let height_slide = slide(if is_laser { laser::HEIGHT_AXIS } else { plasma::HEIGHT_AXIS })
            .unwrap_or(Slide { speed: 0.0, acceleration: 0.0 });
        Some(Self {
            sheet: machine.sheet,
            zero: machine.work_offsets[0],
            height_slide,
            focus_slide: slide(laser::FOCUS_AXIS).filter(|_| is_laser),
            seeking: height_slide.at(get(if is_laser { laser::FOLLOW_SPEED } else { plasma::SENSING_SPEED })),
            gain: get(laser::GAIN_P).max(1.0),
            start_delay: get(plasma::START_DELAY) / 1000.0,
            position: machine.start,
            lift: 0.0,
            focus: 0.0,
            gap: None,
            cut: Beam::default(),
        })
    }

    /// A dwell as long as this action takes the head, if it takes any time.
    pub fn follow(&mut self, action: &Action) -> Option<Action> {
        match *action {
            Action::Move(ref next) => self.position = next.to,
            Action::Event(place, Event::Head(order)) => {
                let milliseconds = (1000.0 * self.obey(order)).round() as u32;
                return (milliseconds > 0).then_some(Action::Event(place, Event::Dwell { milliseconds }));
            }
            _ => {}
        }
        None
    }

    /// The lift at which the head is so high over the sheet.
    fn lift_for(&self, gap: f64) -> f64 {
        let [x, y, z] = [0, 1, Z].map(|axis| self.position[axis] - self.zero[axis]);
        self.sheet.top(x, y) + gap - z
    }

    /// Gives the way that it takes.
    fn go_to(&mut self, gap: Option<f64>) -> f64 {
        let from = self.gap.map_or(self.lift, |gap| self.lift_for(gap));
        (self.lift, self.gap) = (gap.map_or(0.0, |gap| self.lift_for(gap)), gap);
        (self.lift - from).abs()
    }

    fn focus_on(&mut self, focus: f64) -> f64 {
        let way = focus - std::mem::replace(&mut self.focus, focus);
        self.focus_slide.map_or(0.0, |slide| slide.seconds(way))
    }

    /// The loop brakes at half of what the axis could, and then closes in by a share of what is left.
    fn settle(&mut self, beam: Beam) -> f64 {
        let (gap, Slide { speed, acceleration }) = (millimetres(beam.height), self.seeking);
        let (way, near) = (self.go_to(Some(gap)), TOLERANCE + gap / 32.0);
        let seeking = if way > near && speed > 0.0 {
            let last = (acceleration / (self.gain * self.gain)).min(speed / self.gain).clamp(near, way);
            let ramps = Slide { speed, acceleration: acceleration / 1.5 };
            let braking =
                if way > last { ramps.seconds(way) - 2.0 * (last / acceleration).sqrt() } else { 0.0 };
            braking.max(0.0) + libm::log(last / near) / self.gain
        } else {
            0.0
        };
        (seeking + SETTLING).max(self.focus_on(millimetres(beam.focus)))
    }

    fn obey(&mut self, order: Order) -> f64 {
        let seconds = |milliseconds: u32| f64::from(milliseconds) / 1000.0;
        match order {
            Order::Gas { milliseconds, .. } | Order::TestShot { milliseconds, .. } => seconds(milliseconds),
            Order::Settle(beam) => self.settle(beam),
            Order::Pierce { to, milliseconds } => {
                self.go_to(Some(millimetres(to.height)));
                self.focus = millimetres(to.focus);
                seconds(milliseconds)
            }
            Order::Tune(Use::Cut, beam) => {
                self.cut = beam;
                0.0
            }
            Order::Arm { following: Following::Once | Following::Always, .. } => self.settle(self.cut),
            Order::Ignite(torch) => {
                let [sensing, rising, lowering] = [0, torch.pierce_height, torch.cut_height]
                    .map(|height| self.go_to(Some(millimetres(height))));
                let travel = self.seeking.seconds(sensing)
                    + self.height_slide.seconds(rising)
                    + self.height_slide.seconds(lowering);
                travel + STRIKING + seconds(torch.pierce_milliseconds) + self.start_delay
            }
            Order::Off => {
                let way = self.go_to(None);
                self.height_slide.seconds(way).max(self.focus_on(0.0))
            }
            Order::Tune(..) | Order::Arm { .. } | Order::Calibrate | Order::Mark | Order::Pen { .. } => 0.0,
        }
    }
}
