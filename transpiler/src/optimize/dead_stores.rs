//! Removes stores that nothing reads. One that may fail leaves its check behind.

use std::mem;

use crate::analysis::Liveness;
use crate::ir::{Program, Stmt};

pub fn remove_dead_stores(program: &mut Program) -> bool {
    let liveness = Liveness::new(program);
    let mut changed = false;
    for block in program.blocks.values_mut() {
        let mut live = liveness.after_stmts(block);
        let mut kept = Vec::with_capacity(block.stmts.len());
        for stmt in mem::take(&mut block.stmts).into_iter().rev() {
            let stmt = if live.needs(&stmt) {
                Some(stmt)
            } else {
                let residue = stmt.exprs().find_map(|expr| live.residue(expr));
                let residue = residue.cloned().map(Stmt::Eval);
                changed |= residue.as_ref() != Some(&stmt);
                residue
            };
            kept.extend(stmt.inspect(|stmt| live.step_back(stmt)));
        }
        kept.reverse();
        kept.shrink_to_fit();
        block.stmts = kept;
    }
    changed
}
