//! The distance from one feature to another.

use glam::DVec3;
use talas_findings::{Between, Feature, Form};

/// The cosine of 0.3°.
const PARALLEL: f64 = 0.999_986;

/// On a mill, a hole or a boss counts by its centre. On a lathe every step has the same one, so it counts by
/// its surface, and the two are taken to the same side of the axis.
pub fn between(one: &Feature, other: &Feature, turned: bool) -> Between {
    let axis = |feature: &Feature| match feature.form {
        Form::Round { axis, centre, .. } if !turned => Some((DVec3::AXES[axis], DVec3::from(centre))),
        _ => None,
    };
    let ends = [one, other].map(|feature| axis(feature).map_or(feature.point.into(), |(_, centre)| centre));
    let own = |feature: &Feature, point: DVec3| match turned {
        true => DVec3::new((point.truncate() + feature.fall * DVec3::X.truncate()).length(), 0.0, point.z),
        false => point,
    };
    let delta = own(other, ends[1]) - own(one, ends[0]);
    let plane = |feature: &Feature| match feature.form {
        Form::Flat { .. } => Some(DVec3::from(feature.normal)),
        Form::Round { .. } if turned => Some(DVec3::X),
        _ => None,
    };
    let (mut square, mut degrees) = (None, None);
    match (plane(one), plane(other), axis(one), axis(other)) {
        (Some(first), Some(second), ..) if first.dot(second).abs() < PARALLEL => {
            degrees = Some(180.0 - libm::acos(first.dot(second)).to_degrees());
        }
        (Some(normal), _, _, centre) | (_, Some(normal), centre, _) => {
            square = centre
                .is_none_or(|(along, _)| along.dot(normal).abs() < 0.01)
                .then(|| delta.dot(normal).abs());
        }
        (_, _, Some((first, _)), Some((second, _))) if first != second => {}
        (_, _, Some((along, _)), _) | (_, _, _, Some((along, _))) => {
            square = Some(delta.reject_from(along).length())
        }
        _ => {}
    }
    Between { ends: ends.map(Into::into), delta: delta.into(), distance: delta.length(), square, degrees }
}
