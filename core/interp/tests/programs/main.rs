//! Short programs, and what the manual or arithmetic says that they do.

mod alarms;
mod arcs;
mod attachments;
mod bench;
mod combined;
mod comments;
mod compact5;
mod compensation;
mod contours;
mod cycles;
mod frames;
mod functions;
mod gouges;
mod heads;
mod macro_b;
mod motion;
mod noise;
mod options;
mod pulser3_calls;
mod pulser3_macros;
mod reading;
mod reference;
mod special_moves;
mod subprograms;
mod transforms;
mod turning;
