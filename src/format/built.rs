//! Groups that a program builds from data, with their elements spelled as a file's would be.

use super::error::Fault;
use super::script::spelling::{self, Style};
use super::{catalogue, limits, pc};
use crate::group::matrix::Matrix;
use crate::group::pc::PcRelation;
use crate::group::{Built, Group};
use crate::math::Ring;
use crate::run::Context;

pub(crate) const TABLE_ORDER: usize = limits::TABLE_ORDER;

pub(crate) fn matrix_group(ring: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<Group> {
    spelling::matrix_group(ring, matrices, Style::default(), ctx).map(|(group, _)| group).map_err(Fault::into_refusal)
}

pub(crate) fn pc_group(relative_orders: Vec<u64>, relations: &[PcRelation], ctx: &Context) -> Built<Group> {
    let names = pc::numbered_names("f", relative_orders.len());
    pc::lettered(&names, relative_orders, relations, ctx).map_err(Fault::into_refusal)
}

pub(crate) fn small_group(order: u64, number: u64, ctx: &Context) -> Built<Group> {
    catalogue::small_group(order, number, ctx).map_err(Fault::into_refusal)
}

pub(crate) fn transitive_group(degree: u64, number: u64, ctx: &Context) -> Built<Group> {
    catalogue::transitive_group(degree, number, ctx).map_err(Fault::into_refusal)
}
