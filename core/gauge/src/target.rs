//! A finished part's shape, with no trace of how it was made.

use crate::Outline;
use crate::scrap::without_scrap;
use std::{cell::OnceCell, rc::Rc};
use talas_machine::Cause;
use talas_mesh::{Reader, Surface, Tree, Writer};
use talas_preview::Material;

const VERSION: usize = 1;
const MOST_BYTES: usize = 1 << 20;
/// Thinning may move a curved face by this share of the tolerance, and by no more than so many millimetres.
const THINNING: f64 = 0.125;
const MOST_THINNING: f64 = 0.03;
const MOST_CELL_MICRONS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Milled(Surface),
    Turned(Outline),
}

/// A clone is cheap, and shares what the first comparison has worked out.
#[derive(Clone)]
pub struct Target(Rc<Inner>);

struct Inner {
    shape: Shape,
    /// Of the stock that it was cut from, whose mesh is in doubt that near an edge. 0 if it is exact.
    cell: f64,
    tree: OnceCell<Tree>,
}

impl Target {
    fn new(shape: Shape, cell: f64) -> Self {
        Self(Rc::new(Inner { shape, cell, tree: OnceCell::new() }))
    }

    /// The finished part, without the scrap that has come loose.
    pub fn of(material: &Material) -> Result<Self, Cause> {
        let (shape, cell) = match material {
            Material::Milled(stock) => {
                (Shape::Milled(without_scrap(&stock.surface())), stock.pitch().max_element())
            }
            Material::Turned(bar) => (Shape::Turned(Outline::of(&bar.profile())), 0.0),
        };
        match &shape {
            Shape::Milled(surface) if surface.triangles.is_empty() => Err(Cause::NoPart),
            Shape::Turned(outline) if outline.lines.is_empty() => Err(Cause::NoPart),
            _ => Ok(Self::new(shape, cell)),
        }
    }

    /// A model from CAD, already in millimetres and in its place. For a lathe it must be round about Z.
    pub fn of_model(surface: Surface, turned: bool) -> Self {
        Self::new(
            if turned { Shape::Turned(Outline::of_model(&surface)) } else { Shape::Milled(surface) },
            0.0,
        )
    }

    /// An STL file in millimetres, where it lies.
    pub fn from_stl(bytes: &[u8], turned: bool) -> Result<Self, Cause> {
        let surface = Surface::from_stl(bytes)?;
        Ok(Self::of_model(if turned { surface.about_z()? } else { surface }, turned))
    }

    /// With no more triangles than this tolerance needs. It takes some tenths of a second.
    pub fn thinned(&self, tolerance: f64) -> Self {
        let Shape::Milled(surface) = self.shape() else { return self.clone() };
        let error = (THINNING * tolerance).min(MOST_THINNING);
        Self::new(Shape::Milled(surface.clone().thinned(error)), self.cell())
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The cell of the stock that it was made from, or 0.
    pub fn cell(&self) -> f64 {
        self.0.cell
    }

    /// They are not deflated. A milled part should be [thinned](Self::thinned) first.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Cause> {
        let mut bytes = Writer::default();
        let (is_turned, cell) =
            (matches!(self.shape(), Shape::Turned(_)), (self.cell() * 1000.0).ceil() as usize);
        [VERSION, is_turned.into(), cell].into_iter().for_each(|count| bytes.count(count));
        match self.shape() {
            Shape::Milled(surface) => bytes.0.extend(surface.pack(3)?),
            Shape::Turned(outline) => outline.write(&mut bytes)?,
        }
        Ok(bytes.0)
    }

    /// The bytes may be anyone's.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Cause> {
        let mut bytes = Reader(bytes);
        if bytes.0.len() > MOST_BYTES || bytes.count(VERSION)? != VERSION {
            return Err(Cause::ShapeDamaged);
        }
        let (is_turned, cell) = (bytes.count(1)? == 1, bytes.count(MOST_CELL_MICRONS)? as f64 / 1000.0);
        let shape = if is_turned {
            Shape::Turned(Outline::read(bytes)?)
        } else {
            Shape::Milled(Surface::unpack(bytes.0)?)
        };
        Ok(Self::new(shape, cell))
    }

    pub(crate) fn tree(&self) -> &Tree {
        self.0.tree.get_or_init(|| match self.shape() {
            Shape::Milled(surface) => Tree::new(surface.faces()),
            Shape::Turned(outline) => outline.tree(),
        })
    }
}
