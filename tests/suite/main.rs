//! The tests, as one program so that they link once. Those marked `ignore` need tools that `.ci/run` installs.

mod arrays;
mod avr;
mod callers;
mod catalogues;
mod check;
mod chips;
mod command_line;
mod compiled;
mod controller;
mod dots;
mod drivers;
mod firmware_core;
mod fonts;
mod layout;
mod library;
mod manual;
mod packaging;
mod project;
mod replay;
mod robustness;
mod round_trips;
mod runtime_header;
mod saved_files;
mod support;
mod text;
mod tiles;
