//! Multiplication tables. Each reader fills a grid of cells; `layout` finds the table in it and `products` checks it.

pub(super) mod delimited;
pub(super) mod explorer;
mod grid;
mod layout;
pub(super) mod mace4;
pub(super) mod markup;
pub(super) mod nested;
mod products;
pub(super) mod xlsx;

pub(super) use grid::plain_label;
