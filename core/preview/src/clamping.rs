//! Stock from an STL file, and how a re-clamping moves the part.

use crate::{Blank, Mark, Material, Toolpath};
use glam::{DAffine3, DMat3, DVec3};
use talas_machine::Cause;
use talas_mesh::{MOST_PACKED_TRIANGLES, Surface};
use talas_setup::{Bounds, Model, Reclamp, Setup, turned_axes};
use talas_stock::turning::Turned;
use talas_stock::{Stock, moved_box};

/// A mesh of more triangles than each of these is thinned, by that share of its size.
const THINNING: [(usize, f64); 2] = [(20_000, 5e-5), (MOST_PACKED_TRIANGLES, 2e-4)];

/// Reads an STL file. For a lathe it must be `round` about one of its axes, which becomes Z.
pub fn read_model(name: &str, stl: &[u8], round: bool) -> Result<Model, Cause> {
    let mut surface = Surface::from_stl(stl)?;
    if round {
        surface = surface.about_z()?;
    }
    let ([low, high], decimals) = (surface.bounds(), surface.decimals());
    for (triangles, share) in THINNING {
        if surface.triangles.len() > triangles {
            surface = surface.thinned(share * (high - low).max_element());
        }
    }
    let packed = surface.pack(decimals)?;
    Ok(Model::new(name, &packed, Surface::unpack(&packed)?.bounds().map(Into::into), round))
}

/// In millimetres and turned, with the file's zero at part zero.
pub fn model_surface(model: &Model) -> Result<Surface, Cause> {
    let axes = DMat3::from_cols_array_2d(&model.axes());
    Ok(Surface::unpack(&model.packed())?.moved(|point| axes * point))
}

/// The stock before the first cut. The blank tells where the set-up's model lies, if it has one for this machine.
pub(crate) fn raw_material(blank: Blank, cell: f64, model: Option<&Model>) -> Result<Material, Cause> {
    blank.validate()?;
    let surface = model
        .filter(|model| model.round == matches!(blank, Blank::Billet(_)))
        .map(model_surface)
        .transpose()?;
    let shift =
        surface.as_ref().map_or(DVec3::ZERO, |surface| DVec3::from(blank.bounds()[1]) - surface.bounds()[1]);
    Ok(match (blank, surface) {
        (Blank::Billet(billet), None) => Material::Turned(Turned::new(billet)),
        (Blank::Billet(billet), Some(surface)) => {
            let edges = surface.moved(|point| point + shift.z * DVec3::Z).outline();
            Material::Turned(Turned::from_edges(billet, &edges).ok_or(Cause::NotRound)?)
        }
        (_, None) => Material::Milled(Stock::new(blank, cell)?),
        (_, Some(surface)) => {
            Material::Milled(Stock::from_surface(&surface.moved(|point| point + shift), cell)?)
        }
    })
}

fn motion(reclamp: &Reclamp, [low, high]: [DVec3; 2]) -> DAffine3 {
    let turn = DAffine3::from_mat3(DMat3::from_cols_array_2d(&turned_axes(reclamp.turn)));
    let top = |[low, high]: [DVec3; 2]| low.midpoint(high).with_z(high.z);
    let back = top([low, high]) - top(moved_box([low, high], turn));
    DAffine3::from_translation(back + DVec3::from(reclamp.shift)) * turn
}

/// Where a mill's stock lies afterwards.
pub(crate) fn reclamped_bounds(reclamp: &Reclamp, bounds: Bounds) -> Bounds {
    let bounds = bounds.map(DVec3::from);
    moved_box(bounds, motion(reclamp, bounds)).map(Into::into)
}

impl Material {
    pub(crate) fn reclamped(&self, reclamp: &Reclamp) -> Self {
        match self {
            Self::Milled(stock) => Self::Milled(stock.moved(motion(reclamp, stock.bounds()))),
            Self::Turned(bar) if reclamp.is_end_for_end() => Self::Turned(bar.turned_round(reclamp.shift[2])),
            Self::Turned(bar) => Self::Turned(bar.pulled_out(reclamp.shift[2])),
        }
    }

    /// Of the blank, as it is clamped now.
    pub fn bounds(&self) -> Bounds {
        match self {
            Self::Milled(stock) => stock.bounds().map(Into::into),
            Self::Turned(bar) => Blank::Billet(bar.billet()).bounds(),
        }
    }
}

impl Toolpath {
    /// For each M00, the move that follows it.
    pub fn program_stops(&self) -> impl Iterator<Item = u32> {
        self.stops.iter().filter(|stop| !stop.value).map(|stop| stop.before)
    }

    /// Those of the set-up's that it comes to, in order.
    pub(crate) fn reclamps(&self, setup: &Setup) -> Vec<Mark<Reclamp>> {
        let chosen = |(stop, before)| {
            Some(Mark { before, value: *setup.reclamps.iter().find(|own| own.stop == stop)? })
        };
        (1..=u16::MAX).zip(self.program_stops()).filter_map(chosen).collect()
    }
}

/// Warnings about what a set-up asks for and this program's simulation cannot give.
pub fn clamping_doubts(path: &Toolpath, setup: &Setup) -> Vec<Cause> {
    let stops = path.program_stops().count() as u32;
    let missing = setup.reclamps.iter().filter(|own| u32::from(own.stop) > stops);
    let plain_until =
        if setup.model.is_some() { Some(0) } else { path.reclamps(setup).first().map(|mark| mark.before) };
    let is_unaware = path.idle.last().zip(plain_until).is_some_and(|((probing, _), until)| *probing >= until);
    missing
        .map(|own| Cause::NoSuchStop { stop: own.stop, stops })
        .chain(is_unaware.then_some(Cause::ProbeUnaware))
        .collect()
}
