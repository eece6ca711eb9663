//! The fast lane: interpreter, planner and stock without the tick.
//!
//! A [`Preview`] reads a program into a [`Summary`] and, if asked, a [`Toolpath`]. A [`Workpiece`]
//! then cuts that path up to any [`Spot`]. Both work on a budget, whose unit is very roughly a
//! microsecond; to cancel either, stop calling it.
//!
//! ```
//! use std::rc::Rc;
//! use talas_interp::{NoLibrary, Program};
//! use talas_machine::Machine;
//! use talas_preview::{Preview, Spot, Workpiece, fit_stock, sized_tools};
//!
//! let machine = Machine::preset("fanuc-mill").unwrap();
//! let text = "G21 G0 X10. Y10. Z2.\nS5000 M3\nG1 Z-2. F300.\nX40.\nG0 Z2.\nM30\n";
//! let program = Program { name: "slot.nc".into(), text: Rc::new(text.into()) };
//! let mut preview = Preview::with_toolpath(&machine, program, Box::new(NoLibrary));
//! while !preview.advance(10_000) {}
//! let (summary, path) = preview.finish();
//! assert_eq!(summary.moves, 4);
//!
//! let tools = sized_tools(&machine, &path);
//! let blank = fit_stock(&path, &tools);
//! let mut workpiece = Workpiece::new(Rc::new(path), &tools, blank, None).unwrap();
//! while !workpiece.cut_to(Spot::END, 50_000) {}
//! let stl = workpiece.stock().stl();
//! assert_eq!(stl.len() % 50, 34);
//! ```

mod clamping;
mod clock;
mod crash;
mod fit;
mod head_time;
mod headwork;
mod material;
mod preview;
mod probe;
mod recorder;
mod rotary;
mod setting_up;
mod sheet;
mod summary;
mod toolpath;
mod tools;
mod turning;
mod workpiece;

pub use clamping::{clamping_doubts, model_surface, read_model};
pub use crash::{Crash, CrashCheck, Hand, Rig, Tooling};
pub use fit::fit_stock;
pub use headwork::{Contour, Headwork};
pub use material::Material;
pub use preview::Preview;
pub use probe::{ProbingInterpreter, Scene, SharedLibrary};
pub use recorder::MAX_POINTS;
pub use setting_up::{equip, own_stock};
pub use sheet::SheetMaker;
pub use summary::{MAX_WARNINGS, Summary};
pub use talas_mesh::{MOST_STL_BYTES, check_stl_size};
pub use talas_stock::turning::Holding;
pub use talas_stock::{Blank, Mesh, Stock};
pub use toolpath::{Mark, Pose, Spot, Toolpath};
pub use tools::{find_tool, radius_of, sized_tools};
pub use workpiece::Workpiece;
