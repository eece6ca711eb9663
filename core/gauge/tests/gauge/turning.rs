use crate::*;
use FlawKind::{Gouge, Leftover};
use proptest::prelude::*;
use talas_gauge::Shape;

/// A step with a chamfer, and a groove behind it.
pub fn stud(diameter: f64, length: f64) -> String {
    format!(
        "T0101|G0 X32. Z2.|G71 U1.5 R0.5|G71 P1 Q2 U0.4 W0.1|N1 G0 X{:.3}|G1 Z0.|X{diameter:.3} Z-1.5|Z{:.3}|N2 X32.|G70 P1 Q2\
         |G0 X60.|T0202|G0 Z-20.|X32.|G1 X16.|X32.|G0 X60. Z10.",
        diameter - 3.0,
        -length
    )
}

/// Radial infeed, from a start of its own.
pub fn thread(minor: f64, pitch: f64, [start, end]: [f64; 2], words: &str) -> String {
    let pass =
        |x: f64| format!("|G0 X{x:.3} Z{start:.3}|G32 Z{end:.3} F{pitch:.4} {words}|G0 X24.|Z{start:.3}");
    format!("T0303|G0 X24. Z{start:.3}{}", [19.4, 18.8, minor].map(pass).concat())
}

fn threaded(blocks: &str) -> Material {
    part(&lathe(), &format!("{}|{blocks}", stud(20.0, 30.0)))
}

fn m20() -> Target {
    target(&threaded(&thread(18.16, 1.5, [5.0, -18.0], "")))
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn a_diameter_or_a_length_is_judged_by_the_tolerance(size in 18.0..26.0f64, length in 24.0..40.0f64, error in 0.06..0.5f64) {
        let target = target(&part(&lathe(), &stud(size, length)));
        let off = |radius: f64, along: f64| flaws(&part(&lathe(), &stud(size + 2.0 * radius, length - along)), &target);
        for (kind, error) in [(Leftover, error), (Gouge, -error)] {
            let radius = size / 2.0 + error;
            // The groove parts it in two.
            for flaw in off(error, 0.0) {
                assert_flaw(&[flaw], kind, error.abs(), [[radius - 0.2, 0.0, -length], [radius, 0.0, 0.0]]);
            }
            prop_assert_eq!(off(error, 0.0).len(), 2);
            assert_flaw(&off(0.0, error), kind, error.abs(), [[9.0, 0.0, error - length], [15.0, 0.0, error - length]]);
            prop_assert_eq!(off(0.045 * error.signum(), 0.045 * error.signum()), []);
        }
    }

    #[test]
    fn a_thread_may_begin_anywhere(start in 2.0..9.0f64, angle in 0..360u32, end in -19.0..-17.2f64) {
        let other = threaded(&thread(18.16, 1.5, [start, end], &format!("Q{}", 1000 * angle)));
        prop_assert_eq!(flaws(&other, &m20()), []);
    }
}

#[test]
fn longhand_and_cycles_give_one_part() {
    let passes = [27, 24, 21, 20].map(|x| format!("|G0 X{x}. Z2.|G1 Z-30.|X32.|G0 Z2.")).concat();
    let blocks =
        format!("T0202|G0 X32. Z-20.|G1 X16.|X32.|G0 Z2.|T0101{passes}|X17.|G1 Z0.|X20. Z-1.5|G0 X60.");
    let by_g76 = "T0303|G0 X24. Z3.3|G76 P020560 Q50 R0.02|G76 X18.16 Z-18. P920 Q300 F1.5";
    assert_eq!(flaws(&part(&lathe(), &format!("{blocks}|{by_g76}")), &m20()), []);
}

#[test]
fn a_diameter_a_tenth_out_is_a_flaw_at_five_hundredths() {
    let found = flaws(&part(&lathe(), &stud(20.1, 30.0)), &target(&part(&lathe(), &stud(20.0, 30.0))));
    assert_flaw(&found[..1], Leftover, 0.05, [[10.05, 0.0, -30.0], [10.05, 0.0, 0.0]]);
}

#[test]
fn a_wrong_thread_is_found() {
    let worst = |blocks: &str| {
        let found = flaws(&threaded(blocks), &m20());
        assert!(!found.is_empty() && found.iter().all(|flaw| flaw.in_thread), "{found:?}");
        found[0]
    };
    let zone = [[8.9, 0.0, -18.0], [10.0, 0.0, 0.0]];
    assert_flaw(&[worst(&thread(17.96, 1.5, [5.0, -18.0], ""))], Gouge, 0.1, zone);
    assert_flaw(&[worst(&thread(18.36, 1.5, [5.0, -18.0], ""))], Leftover, 0.1, zone);
    // To the crest beside it, as the flanks are further.
    let missing = worst("G0 X60.");
    assert!(missing.kind == Leftover && (0.8..=0.921).contains(&missing.size), "{missing:?}");
    assert_eq!(worst(&thread(18.16, 1.5, [5.0, -12.0], "")).kind, Leftover);
    // From the middle, 0.03 a turn adds up over some 4.5 turns, and shows across flanks at 30°.
    assert_near(worst(&thread(18.16, 1.53, [5.0, -18.0], "")).size, 0.03 * 4.5 * 0.866, 0.025);
    assert!(worst(&format!("M4|{}", thread(18.16, 1.5, [5.0, -18.0], ""))).size > 0.4);
    let crossed = [5.0, 5.4].map(|start| thread(18.16, 1.5, [start, -18.0], "")).join("|");
    assert_eq!(worst(&crossed).kind, Gouge);
    let plain = target(&threaded("G0 X60."));
    assert_eq!(flaws(&threaded(&thread(18.16, 1.5, [5.0, -18.0], "")), &plain)[0].kind, Gouge);
}

#[test]
fn a_target_tells_its_thread_and_not_how_it_was_cut() {
    let bytes =
        |start, words| target(&threaded(&thread(18.16, 1.5, [start, -18.0], words))).to_bytes().unwrap();
    assert_eq!(bytes(5.0, ""), bytes(7.3, "Q90000"));
    let target = m20();
    let Shape::Turned(outline) = target.shape() else { panic!() };
    let [thread] = &outline.threads.as_ref().unwrap()[..] else { panic!("{outline:?}") };
    assert_eq!((thread.starts(), thread.is_inside()), (1, false));
    assert_near(thread.lead(), 1.5, 1e-5);
    assert_near(thread.root(-10.0), 9.08, 1e-4);
    // The axis, the face, the chamfer, the groove's four, the shoulder's two, and the bar's end.
    assert_eq!(outline.lines.concat().len(), 11);
}

#[test]
fn a_part_is_parted_off_or_not_as_its_target_is() {
    let parted = |x: f64| threaded(&format!("G0 X32. Z-38.|G1 X{x:.1}|X32."));
    assert_eq!(flaws(&parted(-1.0), &target(&parted(0.0))), []);
    assert_eq!(flaws(&threaded("G0 X60."), &target(&parted(0.0)))[0].kind, Leftover);
    assert_eq!(flaws(&parted(0.0), &target(&threaded("G0 X60.")))[0].kind, Gouge);
}

#[test]
fn a_hole_that_is_missing_is_found() {
    let target = target(&threaded("T0404|G0 X0. Z2.|G1 Z-12.|G0 Z2."));
    assert_flaw(&flaws(&threaded("G0 X60."), &target), Leftover, 4.0, [[0.0; 3]; 2]);
}
