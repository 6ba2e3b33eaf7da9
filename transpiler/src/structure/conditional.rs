//! Chooses how to write a two-way choice, as a person would.

use super::tidy::MOST_OPERATORS;
use super::tree::{Node, as_guard, diverges, size_up_to};
use crate::ir::{Expr, Op, Program};

/// Branches of at most this many nodes read well side by side.
const SHORT: usize = 3;

pub fn conditional(
    condition: Expr,
    mut then: Vec<Node>,
    mut otherwise: Vec<Node>,
    program: &Program,
) -> Vec<Node> {
    let has_code = |nodes: &[Node]| nodes.iter().any(|node| !node.is_note());
    let is_chain =
        |nodes: &[Node]| matches!(nodes, [Node::If { otherwise, .. }] if !otherwise.is_empty());
    if !has_code(&otherwise) || diverges(&then) {
        otherwise.insert(0, one_sided(condition, then));
        otherwise
    } else if !has_code(&then) {
        then.push(one_sided(condition.negated(program), otherwise));
        then
    } else if diverges(&otherwise) && is_short(&otherwise) {
        then.insert(0, one_sided(condition.negated(program), otherwise));
        then
    } else if is_chain(&then) && !matches!(otherwise[..], [Node::If { .. }]) {
        vec![two_sided(condition.negated(program), otherwise, then)]
    } else {
        vec![two_sided(condition, then, otherwise)]
    }
}

fn is_short(nodes: &[Node]) -> bool {
    size_up_to(SHORT + 1, nodes) <= SHORT
}

/// `if a { if b { … } }` becomes `if a && b { … }`.
fn one_sided(condition: Expr, mut then: Vec<Node>) -> Node {
    if let [
        Node::If {
            condition: inner,
            otherwise,
            ..
        },
    ] = &mut then[..]
        && otherwise.is_empty()
        && condition.size() + inner.size() < 2 * MOST_OPERATORS
    {
        *inner = Expr::apply(Op::And, [condition, inner.extract()]);
        return then.remove(0);
    }
    Node::If {
        condition,
        then,
        otherwise: Vec::new(),
    }
}

/// `else { if b { jump } short }` becomes `else if b { jump } else { short }`.
fn two_sided(condition: Expr, then: Vec<Node>, mut otherwise: Vec<Node>) -> Node {
    if otherwise.len() > 1 && as_guard(&otherwise[0]).is_some() && is_short(&otherwise[1..]) {
        let short = otherwise.split_off(1);
        if let Node::If {
            otherwise: last, ..
        } = &mut otherwise[0]
        {
            *last = short;
        }
    }
    Node::If {
        condition,
        then,
        otherwise,
    }
}
