const CELLS: i64 = 65_536;

/// One cell for each `u16`, so an index needs no check of its own.
struct Tape(Box<[i64; CELLS as usize]>);

// needs: TryInto
impl Default for Tape {
    fn default() -> Self {
        let cells = vec![0; CELLS as usize];
        Self(cells.try_into().expect("the lengths are equal"))
    }
}

impl ops::Index<i64> for Tape {
    type Output = i64;

    fn index(&self, index: i64) -> &i64 {
        &self.0[usize::from(index as u16)]
    }
}

impl ops::IndexMut<i64> for Tape {
    fn index_mut(&mut self, index: i64) -> &mut i64 {
        &mut self.0[usize::from(index as u16)]
    }
}

fn check_on_tape(index: i64, line: Line) -> io::Result<()> {
    match index {
        0..CELLS => Ok(()),
        _ => Err(off_tape(line)),
    }
}

/// Moves by one cell on each of several lines, starting at `first`.
fn walk(index: i64, steps: i64, first: Line) -> io::Result<i64> {
    match index + steps {
        end @ 0..CELLS => Ok(end),
        end => Err(walked_off(end, steps, first)),
    }
}

/// Works back from the end of the walk, so that a loop need not keep the start.
#[cold]
#[inline(never)]
fn walked_off(end: i64, steps: i64, first: Line) -> io::Error {
    let start = end - steps;
    let room = if steps < 0 { start } else { CELLS - 1 - start };
    off_tape(Line(first.0 + room as u32))
}

#[cold]
fn off_tape(line: Line) -> io::Error {
    fail(line, "the pointer moved off the end of the cells")
}
