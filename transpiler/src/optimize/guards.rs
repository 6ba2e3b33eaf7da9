//! Tests a condition once for consecutive statements that each stand under it:
//! `if c { a } if c { b }` becomes `if c { a; b }`.

use std::mem;

use crate::ir::{BlockId, Program, Table, Terminator};

pub fn merge_guards(program: &mut Program) -> bool {
    let mut edges_into = program.edges_into();
    let mut changed = false;
    // From the end, so that a run of any length merges in one go.
    for id in program.blocks.ids().rev() {
        changed |= merge_with_next(program, id, &mut edges_into).is_some();
    }
    if changed {
        program.compact();
    }
    changed
}

fn merge_with_next(
    program: &mut Program,
    first: BlockId,
    edges_into: &mut Table<BlockId, u32>,
) -> Option<()> {
    let Terminator::Branch {
        condition,
        then: guarded,
        otherwise: second,
    } = &program.blocks[first].end
    else {
        return None;
    };
    let (guarded, second) = (*guarded, *second);
    let Terminator::Branch {
        condition: repeated,
        then,
        otherwise,
    } = &program.blocks[second].end
    else {
        return None;
    };
    let (then, otherwise) = (*then, *otherwise);
    let mut is_spoiled = condition != repeated || condition.effects().any();
    for stmt in &program.blocks[guarded].stmts {
        stmt.for_each_written(&mut |written| is_spoiled |= condition.reads(written));
    }
    if is_spoiled
        || program.blocks[guarded].end != Terminator::Goto(second)
        || !program.blocks[second].does_nothing()
        || (edges_into[guarded], edges_into[second]) != (1, 2)
        || second == first
    {
        return None;
    }

    let notes = mem::take(&mut program.blocks[second].stmts);
    program.blocks[second].end = Terminator::Return;
    edges_into[second] = 0;
    program.blocks[guarded].stmts.extend(notes);
    program.blocks[guarded].end = Terminator::Goto(then);
    if let Terminator::Branch { otherwise: old, .. } = &mut program.blocks[first].end {
        *old = otherwise;
    }
    Some(())
}
