//! The partitions against `verify` and brute force, and the queries against linear scans.

mod brute_force;
mod cases;
mod judge;
mod methods;
mod navmesh;
mod queries;
mod regions;
mod shapes;
mod within;
