//! `auto`: a table of strategies. The first that fits a pair leads; for large groups, its rivals take turns on a second
//! core, and the first answer wins.

mod contest;
mod renumbering;

use std::time::Duration;

use super::{
    Algorithm, Finding, Options, abelian, cube_free, direct_factors, invariants, lift, most_orders, normal_hall, refine,
};
use crate::group::{Group, Representation};
use crate::run::{Context, Run};
use crate::structure;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "auto",
    scope: "anything: cheap invariants, then the best of the rest",
    bound: "none: it follows no paper",
    proved: "that of the algorithm it chooses",
    source: "groupiso",
    takes_search: false,
    applies: |_, _| Ok(Ok(())),
    run,
    canon: None,
};

/// Up to this order, listing the elements is as quick as any structure theory.
pub(super) const QUICK_TO_LIST: usize = 2000;
/// Past this order, `cube-free` overtakes listing, unless the group came as a table.
const QUICK_TO_LIST_CUBE_FREE: usize = 128;

struct Strategy {
    /// Whether it suits a pair, judged by the first group.
    suits: fn(&Group) -> bool,
    method: Method,
}

enum Method {
    /// With the reason for the choice.
    Named(&'static Algorithm, &'static str),
    Own(fn(&Group, &Group, &Context) -> Run<Finding>),
}

/// In order, each alone, until one decides.
const DIRECT: [Strategy; 4] = [
    Strategy { suits: Group::is_abelian, method: Method::Named(&abelian::ALGORITHM, "both groups are abelian") },
    Strategy {
        suits: is_quick_to_list,
        method: Method::Named(&refine::ALGORITHM, "the groups are small enough to list"),
    },
    Strategy {
        suits: |group| group.factored_order().is_cube_free(),
        method: Method::Named(&cube_free::ALGORITHM, "the order is cube-free"),
    },
    Strategy { suits: |_| true, method: Method::Own(renumbering::run) },
];

/// The first that suits has all the time, on one core.
const LEADERS: [Strategy; 2] = [
    Strategy { suits: is_p_group, method: Method::Named(&lift::P_ALGORITHM, "the order is a large prime power") },
    Strategy { suits: |_| true, method: Method::Named(&lift::ALGORITHM, "the groups are large") },
];

/// The leader's start over the algorithms that need a normal Hall subgroup. Most pairs take it less.
const BEFORE_SPLITTING: Duration = Duration::from_millis(3);
/// Its start over the strategies that take time and memory to begin at all.
const BEFORE_HEAVY: Duration = Duration::from_millis(200);

/// Each joins once the leader has worked this long. They share the second core.
const RIVALS: [(Duration, Strategy); 5] = [
    (
        BEFORE_SPLITTING,
        Strategy {
            suits: |group| !is_p_group(group),
            method: Method::Named(&most_orders::ALGORITHM, "the groups split over a cyclic normal Hall subgroup"),
        },
    ),
    (
        BEFORE_SPLITTING,
        Strategy {
            suits: |group| !is_p_group(group),
            method: Method::Named(&normal_hall::ALGORITHM, "the groups have a normal Hall subgroup"),
        },
    ),
    (
        BEFORE_SPLITTING,
        Strategy { suits: |_| true, method: Method::Own(|a, b, ctx| direct_factors::run(a, b, &ALGORITHM, ctx)) },
    ),
    (
        BEFORE_HEAVY,
        Strategy {
            suits: |group| group.listed_order().is_some(),
            method: Method::Named(&refine::ALGORITHM, "the groups can be listed"),
        },
    ),
    (BEFORE_HEAVY, Strategy { suits: |_| true, method: Method::Own(compare_structures) }),
];

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("choose an algorithm")?;
    if a.is_abelian() != b.is_abelian() {
        return Ok(Finding::Different(invariants::only_one_is("abelian", a.is_abelian())));
    }
    for strategy in DIRECT.iter().filter(|strategy| (strategy.suits)(a)) {
        let finding = strategy.run(a, b, ctx)?;
        if finding.is_decisive() {
            return Ok(finding);
        }
    }
    let leader = LEADERS.iter().find(|strategy| (strategy.suits)(a)).expect("the last suits every group");
    let rivals = RIVALS.iter().filter(|(_, strategy)| (strategy.suits)(a)).collect();
    contest::run(leader, rivals, [a, b], ctx)
}

impl Strategy {
    fn run(&self, a: &Group, b: &Group, ctx: &Context) -> Run<Finding> {
        match self.method {
            Method::Own(method) => method(a, b, ctx),
            Method::Named(by, why) => {
                let finding = Box::new((by.run)(a, b, &Options::new(by), ctx)?);
                Ok(Finding::Chosen { by, because: format!("{} was chosen because {why}", by.name), finding })
            }
        }
    }
}

fn is_quick_to_list(group: &Group) -> bool {
    let is_table = matches!(group.representation(), Representation::Table(_));
    let limit =
        if !is_table && group.factored_order().is_cube_free() { QUICK_TO_LIST_CUBE_FREE } else { QUICK_TO_LIST };
    group.listed_order().is_some_and(|order| order <= limit)
}

fn is_p_group(group: &Group) -> bool {
    group.factored_order().factors().len() == 1
}

fn compare_structures(a: &Group, b: &Group, ctx: &Context) -> Run<Finding> {
    ctx.phase("compare structures")?;
    let difference =
        invariants::first_difference(&structure::analyse(a, &ctx.quiet())?, &structure::analyse(b, &ctx.quiet())?);
    Ok(difference.map_or_else(|| Finding::Undecided("their structures agree".into()), Finding::Different))
}
