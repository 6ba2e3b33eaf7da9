//! Range analysis: an interval for each variable at the start of each block, across calls.
//!
//! A constant is a range of one value, so this is constant propagation too.

mod facts;
mod range;
mod widen;

use fixedbitset::FixedBitSet;

pub use facts::Facts;
pub use range::Range;

use super::CallGraph;
use super::followed::{Budget, Followed};
use super::worklist::Worklist;
use crate::ir::{BlockId, Cmp, Expr, FunctionId, Id, Program, Table, Terminator};
use widen::{Thresholds, stretch};

const BUDGET: Budget = Budget {
    for_each_block: 24,
    extra: 1 << 16,
};
/// How many times the ranges at a block may grow before those that still do are given up on.
const PATIENCE: u32 = 40;
/// The same in a program of more than [`MANY_BLOCKS`], where precision costs too much.
const SHORT_PATIENCE: u32 = 3;
const MANY_BLOCKS: usize = 2_000;

pub struct Ranges {
    followed: Followed,
    at_start: Table<BlockId, Point>,
}

/// A place where paths meet.
#[derive(Clone, Default)]
struct Point {
    /// A range for each followed variable, once a path has arrived.
    ranges: Option<Vec<Range>>,
    growths: u32,
}

struct Solver<'a> {
    program: &'a Program,
    result: Ranges,
    at_return: Table<FunctionId, Point>,
    calls: CallGraph,
    writes: Table<FunctionId, FixedBitSet>,
    thresholds: Thresholds,
    pending: Worklist,
}

impl Ranges {
    pub fn new(program: &Program) -> Self {
        let followed = Followed::choose(program, &BUDGET);
        let calls = CallGraph::new(program);
        let mut at_start = program.blocks.side_table(Point::default());
        at_start[program.entry()].ranges = Some(vec![Range::ZERO; followed.variables.len()]);
        let mut solver = Solver {
            program,
            at_return: program.functions.side_table(Point::default()),
            writes: calls.writes(program, &followed),
            result: Self { followed, at_start },
            calls,
            thresholds: Thresholds::new(program),
            pending: Worklist::new(program.blocks.len()),
        };
        let mut facts = Facts::new(program);
        solver.pending.push(program.entry().index());
        while let Some(index) = solver.pending.pop() {
            solver.visit(BlockId::new(index), &mut facts);
        }
        solver.result
    }

    pub fn is_reached(&self, block: BlockId) -> bool {
        self.at_start[block].ranges.is_some()
    }

    /// Sets `facts` to those at the start of a block.
    pub fn enter(&self, block: BlockId, facts: &mut Facts) {
        facts.forget_all();
        if block == facts.program.entry() {
            (facts.program.variables.ids()).for_each(|variable| facts.set(variable, Range::ZERO));
        }
        let ranges = self.at_start[block].ranges.iter().flatten();
        for (&variable, &range) in self.followed.variables.iter().zip(ranges) {
            facts.set(variable, range);
        }
    }

    fn snapshot(&self, facts: &Facts) -> Vec<Range> {
        (self.followed.variables.iter().map(|&id| facts.get(id))).collect()
    }
}

impl Solver<'_> {
    fn visit(&mut self, id: BlockId, facts: &mut Facts) {
        let block = &self.program.blocks[id];
        self.result.enter(id, facts);
        block.stmts.iter().for_each(|stmt| facts.execute(stmt));
        match &block.end {
            Terminator::Goto(next) => self.jump(id, *next, self.result.snapshot(facts)),
            Terminator::Branch {
                condition,
                then,
                otherwise,
            } => {
                self.jump_if(id, *then, condition, true, facts);
                self.jump_if(id, *otherwise, condition, false, facts);
            }
            Terminator::Switch {
                value,
                cases,
                default,
            } => {
                for (case, target) in cases {
                    let is_case = Expr::compare(value.clone(), Cmp::Eq, Expr::Const(case.clone()));
                    self.jump_if(id, *target, &is_case, true, facts);
                }
                self.jump(id, *default, self.result.snapshot(facts));
            }
            Terminator::Call { call, next } => {
                self.call(id, call.function, *next, self.result.snapshot(facts));
            }
            Terminator::Return => self.leave(block.function, self.result.snapshot(facts)),
            Terminator::Halt(_) | Terminator::Fail { .. } => {}
        }
    }

    fn jump_if(&mut self, from: BlockId, to: BlockId, test: &Expr, holds: bool, facts: &mut Facts) {
        if let Some(ranges) = facts.supposing(test, holds, |facts| self.result.snapshot(facts)) {
            self.jump(from, to, ranges);
        }
    }

    fn jump(&mut self, from: BlockId, to: BlockId, ranges: Vec<Range>) {
        // Every loop has a jump that does not lead forward.
        self.arrive(to, ranges, to <= from);
    }

    fn call(&mut self, site: BlockId, callee: FunctionId, next: BlockId, mut ranges: Vec<Range>) {
        let entry = self.program.functions[callee].entry;
        let widens = self.is_past_its_callers(callee, &self.result.at_start[entry]);
        self.arrive(entry, ranges.clone(), widens);
        if let Some(returned) = &self.at_return[callee].ranges {
            for slot in self.writes[callee].ones() {
                ranges[slot] = returned[slot];
            }
            self.jump(site, next, ranges);
        }
    }

    fn leave(&mut self, function: FunctionId, ranges: Vec<Range>) {
        let mut point = std::mem::take(&mut self.at_return[function]);
        let widens = self.is_past_its_callers(function, &point);
        if self.join(&mut point, ranges, widens) {
            for site in &self.calls.sites[function] {
                if self.result.is_reached(*site) {
                    self.pending.push(site.index());
                }
            }
        }
        self.at_return[function] = point;
    }

    /// Each caller may bring values of its own. Growth beyond that comes from a cycle.
    fn is_past_its_callers(&self, function: FunctionId, point: &Point) -> bool {
        point.growths as usize > self.calls.sites[function].len()
    }

    fn arrive(&mut self, block: BlockId, ranges: Vec<Range>, widens: bool) {
        let mut point = std::mem::take(&mut self.result.at_start[block]);
        if self.join(&mut point, ranges, widens) {
            self.pending.push(block.index());
        }
        self.result.at_start[block] = point;
    }

    /// Lets the ranges at a point cover those that arrive, and says whether they had to grow.
    fn join(&self, point: &mut Point, arriving: Vec<Range>, widens: bool) -> bool {
        let Some(ranges) = &mut point.ranges else {
            point.ranges = Some(arriving);
            return true;
        };
        let is_large = self.program.blocks.len() > MANY_BLOCKS;
        let gives_up = point.growths >= if is_large { SHORT_PATIENCE } else { PATIENCE };
        let mut has_grown = false;
        for ((old, new), &variable) in (ranges.iter_mut().zip(arriving))
            .zip(&self.result.followed.variables)
            .filter(|((old, new), _)| !new.is_within(**old))
        {
            let bounds = Range::of_type(self.program.variables[variable].ty).hull(new);
            *old = match (gives_up, widens) {
                (true, _) => stretch(*old, new, bounds),
                (false, true) => self.thresholds.widen(variable, *old, new, bounds),
                (false, false) => old.hull(new),
            };
            has_grown = true;
        }
        point.growths += u32::from(has_grown);
        has_grown
    }
}
