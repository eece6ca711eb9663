//! The bridge's alarm bits as causes.

use talas_machine::{Cause, MAX_AXES, Machine};
use talas_realtime::{Alarms, Fault, HeadAlarm, MOST_SKEW, has};

/// From its index and letter.
type OfAxis = fn(u16, char) -> Cause;

/// The gravest first.
pub(crate) fn causes(alarms: &Alarms, machine: &Machine) -> Vec<Cause> {
    if !alarms.any() {
        return Vec::new();
    }
    let (axes, masters) = (machine.axes(), machine.masters());
    let rows: [(u8, OfAxis); 7] = [
        (alarms.drives, |index, axis| Cause::DriveFault { index, axis }),
        (alarms.switches[0], |index, axis| Cause::PlusLimitSwitch { index, axis }),
        (alarms.switches[1], |index, axis| Cause::MinusLimitSwitch { index, axis }),
        (alarms.skewed, |index, axis| Cause::GantrySkew { index, axis, limit: MOST_SKEW as f64 }),
        (alarms.soft_limits[0], |index, axis| Cause::AtPlusSoftLimit { index, axis }),
        (alarms.soft_limits[1], |index, axis| Cause::AtMinusSoftLimit { index, axis }),
        (alarms.taken, |_, axis| Cause::AxisTaken { axis }),
    ];
    let stop = if alarms.late { Cause::BridgeLate } else { Cause::EmergencyStop };
    let mut causes = Vec::from_iter(alarms.emergency.then_some(stop));
    for (bits, cause) in rows {
        let letter = |index: usize| axes.get(masters[index].unwrap_or(index)).map_or('?', |axis| axis.letter);
        causes.extend(
            (0..MAX_AXES).filter(|index| has(bits, *index)).map(|index| cause(index as u16, letter(index))),
        );
    }
    causes
        .extend((0..32).filter(|index| alarms.plc >> index & 1 != 0).map(|index| Cause::PlcAlarm { index }));
    causes.extend(alarms.head.map(|alarm| match alarm {
        HeadAlarm::SourceNotReady => Cause::SourceNotReady,
        HeadAlarm::GasLow => Cause::GasLow,
        HeadAlarm::TipTouch => Cause::TipTouch,
        HeadAlarm::NoSheet => Cause::SheetNotFound,
        HeadAlarm::SheetLost => Cause::SheetLost,
        HeadAlarm::AtLimit(index) => {
            Cause::HeadAtLimit { axis: axes.get(usize::from(index)).map_or('?', |axis| axis.letter) }
        }
        HeadAlarm::Unsteady => Cause::HeightUnsteady,
        HeadAlarm::BadCurve => Cause::BadSensorCurve,
        HeadAlarm::NoArc => Cause::NoArcFormed,
        HeadAlarm::ArcLost => Cause::ArcLost,
        HeadAlarm::NotLit => Cause::HeadNotLit,
    }));
    causes.extend(alarms.tool_not_changed.then_some(Cause::ToolNotChanged));
    causes.extend(alarms.no_encoder.then_some(Cause::NoEncoder));
    causes.extend(alarms.spindle_astray.then_some(Cause::SpindleAstray));
    causes.extend(alarms.probe_touching.then_some(Cause::ProbeTouching));
    causes.extend(alarms.refused.then_some(Cause::BridgeRefused));
    causes
}

pub(crate) fn of_fault(fault: Fault) -> Cause {
    match fault {
        Fault::Underrun => Cause::Underrun,
        Fault::HostSilent => Cause::HostSilent,
    }
}
