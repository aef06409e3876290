//! The cuts against brute force, and the splits against the exact checkers.

mod cuts;
mod hierarchies;
mod islands;
mod lines;
mod splits;
