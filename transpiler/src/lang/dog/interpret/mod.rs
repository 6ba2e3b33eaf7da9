//! The reference interpreter of DOG, Collie and Dog.

mod control;
mod exact;
mod number;
mod stores;
mod view;

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

pub use exact::Exact;
pub use view::DogView;

use super::syntax::{Command, Operand, Place, Program, Statement};
use crate::lang::{Dialect, Language};
use crate::machine::{Machine, Outcome, State, Stop, World, input};
use crate::source::Span;
use control::Control;
use number::Number;
use stores::Stores;

/// A run of a program, with numbers of type `N`.
#[derive(Clone, Debug)]
pub struct Dog<N> {
    program: Arc<Program>,
    has_memory: bool,
    run: Run<N>,
}

/// Which author's interpreter is followed.
#[derive(Clone, Copy, Debug)]
struct Rules {
    collie_compat: bool,
    dogpl_compat: bool,
}

impl Rules {
    #[inline(always)]
    fn reads_as_zero(self, stored: &impl Number) -> bool {
        self.collie_compat && stored.sign() == Some(Ordering::Less)
    }
}

/// All that changes as a program runs.
#[derive(Clone, Debug)]
struct Run<N> {
    rules: Rules,
    control: Control,
    mouth: N,
    stores: Stores<N>,
    memory: String,
    /// What the current statement's first `give` printed, where `--compat` prints it again.
    given: Option<N>,
    /// Whether a `take` that is waiting for input has printed its prompt.
    has_prompted: bool,
}

impl<N: Number> Dog<N> {
    pub fn new(program: Program, dialect: Dialect, seed: u64) -> Self {
        let rules = Rules {
            collie_compat: dialect.compat && dialect.language == Language::Collie,
            dogpl_compat: dialect.compat && dialect.language == Language::DogPl,
        };
        let run = Run {
            rules,
            control: Control::starting_at(0),
            mouth: N::default(),
            stores: Stores::new(program.containers.len(), seed, rules),
            memory: String::new(),
            given: None,
            has_prompted: false,
        };
        Self {
            has_memory: view::fills_memory(&program),
            program: Arc::new(program),
            run,
        }
    }

    pub fn resume(&mut self, program: Program, line: u32) {
        let Run {
            stores,
            control,
            given,
            has_prompted,
            ..
        } = &mut self.run;
        let old = std::mem::take(&mut stores.containers);
        let mut by_name: HashMap<_, _> = self.program.containers.iter().zip(old).collect();
        let carried = program
            .containers
            .iter()
            .map(|name| by_name.remove(name).unwrap_or_default());
        stores.containers = carried.collect();
        *control = Control::starting_at(program.statements.partition_point(|s| s.line < line));
        (*given, *has_prompted) = (None, false);
        self.has_memory = view::fills_memory(&program);
        self.program = Arc::new(program);
    }
}

impl<N: Number> Machine for Dog<N> {
    fn step(&mut self, world: &mut impl World) -> Result<(), Stop> {
        self.run_for(1, world)
    }

    fn run_for(&mut self, steps: u64, world: &mut impl World) -> Result<(), Stop> {
        self.run.run_for(steps, &self.program, world)
    }

    fn is_finished(&self) -> bool {
        self.place().is_none()
    }

    fn place(&self) -> Option<(u32, Span)> {
        let statement = self.program.statements.get(self.run.control.next)?;
        Some((statement.line, statement.span))
    }

    fn outcome(&self) -> Outcome {
        self.run.mouth.outcome()
    }

    fn state(&self) -> State {
        self.view().state()
    }
}

impl<N: Number> Run<N> {
    fn run_for(
        &mut self,
        steps: u64,
        program: &Program,
        world: &mut impl World,
    ) -> Result<(), Stop> {
        for _ in 0..steps {
            let Some(statement) = program.statements.get(self.control.next) else {
                break;
            };
            self.step(statement, program, world)
                .map_err(|stop| stop.at(statement.line))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn step(
        &mut self,
        statement: &Statement,
        program: &Program,
        world: &mut impl World,
    ) -> Result<(), Stop> {
        if statement.counts.is_empty() || self.read_counts(statement, program)? {
            self.obey(&statement.command, program, world)
        } else {
            self.control.advance();
            Ok(())
        }
    }

    /// Reads the counts that are not open yet, and tells whether the command is still to run.
    #[inline(always)]
    fn read_counts(&mut self, statement: &Statement, program: &Program) -> Result<bool, Stop> {
        let Statement {
            counts, command, ..
        } = statement;
        let open = self.control.open_counts().len();
        if open == 0 {
            self.given = None;
        }
        for (level, count) in counts.iter().enumerate().skip(open) {
            match command {
                Command::Label(_) => break,
                Command::Fetch(operand) | Command::Eat(Some(operand))
                    if N::IS_INTEGER && level + 1 == counts.len() && *operand != Operand::Floor =>
                {
                    self.multiply(count, operand, matches!(command, Command::Eat(_)), program)?;
                    return Ok(false);
                }
                _ => match self.stores.read_count(count, program).times() {
                    0 => return Ok(false),
                    times => self.control.open_count(times),
                },
            }
        }
        Ok(true)
    }

    /// `count fetch operand` or `count eat operand`, all at once.
    fn multiply(
        &mut self,
        count: &Operand,
        operand: &Operand,
        eats: bool,
        program: &Program,
    ) -> Result<(), Stop> {
        let count = self.stores.read_count(count, program).into_owned();
        if count.times() == 0 {
            return Ok(());
        }
        self.mouth
            .add_product(&count, &self.stores.read(operand, program), eats)
    }

    /// Does the command once, and moves on.
    #[inline(always)]
    fn obey(
        &mut self,
        command: &Command,
        program: &Program,
        world: &mut impl World,
    ) -> Result<(), Stop> {
        let Self {
            rules,
            control,
            mouth,
            stores,
            memory,
            ..
        } = self;
        match command {
            Command::Fetch(Operand::Floor) if rules.dogpl_compat => {
                stores.pick_up(Place::Floor, mouth)?
            }
            Command::Fetch(operand) => mouth.add(&stores.read(operand, program))?,
            Command::Drop(place) => stores.put_down(*place, mouth)?,
            Command::Pickup(place) => stores.pick_up(*place, mouth)?,
            Command::Eat(Some(floor @ Operand::Floor)) if rules.dogpl_compat => {
                mouth.subtract(&stores.remove(floor, program)?)?;
            }
            Command::Eat(Some(operand)) => mouth.subtract(&stores.read(operand, program))?,
            Command::Eat(None) if rules.collie_compat => {}
            Command::Eat(None) => *mouth = N::default(),
            Command::Clear(place) => stores.clear(*place),
            Command::Take => self.take(world)?,
            Command::Show => mouth.print(world)?,
            Command::Give => self.give(world)?,
            Command::Bark(text) => world.write(text.as_bytes())?,
            Command::Label(_) | Command::ClosingHeel => {}
            Command::Sit(seconds) => self.sit(seconds.as_ref(), program, world)?,
            Command::SaveLeftovers(divisor) => {
                *mouth = leftovers(mouth, &stores.read(divisor, program))?
            }
            &Command::GetMax(a, b) => {
                let greater = if stores.containers[a] > stores.containers[b] {
                    a
                } else {
                    b
                };
                stores.pick_up(Place::Container(greater), mouth)?;
            }
            &Command::GetMin(a, b) => {
                let lesser = if stores.containers[a] < stores.containers[b] {
                    a
                } else {
                    b
                };
                stores.pick_up(Place::Container(lesser), mouth)?;
            }
            Command::Memorize(text) => memory.push_str(text),
            Command::Remember => {
                memory.push_str(&expect_input(input::read_line(world)?, "a line")?)
            }
            Command::Talk => world.write(memory.as_bytes())?,
            Command::Forget => memory.clear(),
            Command::Count => mouth.add(&N::from_i64(memory.chars().count() as i64))?,
            Command::Die => return control.jump(program.statements.len()),
            Command::Jump(label) => return control.jump(program.labels[*label].statement),
            Command::Teach(trick) => return control.jump(program.tricks[*trick].body.end),
            Command::Heel => return control.heel(),
            Command::Call(trick) => return control.call(*trick, program),
        }
        self.control.advance();
        Ok(())
    }

    fn take(&mut self, world: &mut impl World) -> Result<(), Stop> {
        if self.rules.collie_compat && !std::mem::replace(&mut self.has_prompted, true) {
            world.write(b"> ")?;
        }
        let word = input::read_word(world)?;
        self.has_prompted = false;
        self.mouth.add(&N::parse(&expect_input(word, "a number")?)?)
    }

    fn give(&mut self, world: &mut impl World) -> Result<(), Stop> {
        let number = std::mem::take(&mut self.mouth);
        let is_counted = !self.control.open_counts().is_empty();
        if self.rules.dogpl_compat && is_counted {
            self.given.get_or_insert(number).print(world)
        } else {
            number.print(world)
        }
    }

    fn sit(
        &mut self,
        seconds: Option<&Operand>,
        program: &Program,
        world: &mut impl World,
    ) -> Result<(), Stop> {
        let seconds = match seconds {
            None => 1,
            Some(operand) if self.rules.collie_compat => {
                self.stores.remove(operand, program)?.times()
            }
            Some(operand) => self.stores.read(operand, program).times(),
        };
        if seconds > 0 {
            world.pause(Duration::from_secs(seconds))?;
        }
        Ok(())
    }
}

fn leftovers<N: Number>(mouth: &N, divisor: &N) -> Result<N, Stop> {
    if divisor.sign() == Some(Ordering::Equal) {
        return Err(Stop::because("`saveLeftovers` cannot divide by 0"));
    }
    Ok(mouth.remainder(divisor))
}

fn expect_input(read: Option<String>, wanted: &str) -> Result<String, Stop> {
    read.ok_or_else(|| Stop::because(format!("expected {wanted}, but the input has ended")))
}
