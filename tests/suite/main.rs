//! Tests of the library and the command, through their public interfaces.

mod command_line;
mod common;
mod compatibility;
mod crossed;
mod eccentric;
mod files;
mod fuzz;
mod involute;
mod library;
mod load;
mod lock;
mod moment;
mod noncircular;
mod random;
mod refusals;
mod rolling;
mod schema;
mod sets;
mod shop;
mod units;
