//! Programs run through the protocol and the executor, judged by what the machine does.

mod by_hand;
mod carrying;
mod crashing;
mod extremes;
mod hazards;
mod heads;
mod klartext;
mod knife;
mod ladder;
mod lathe;
mod mishaps;
mod monkey;
mod operating;
mod random;
mod restarting;
mod rig;
mod spindles;
mod switches;
mod threading;
