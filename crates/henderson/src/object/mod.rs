//! Object code: `.secd` files and their arguments.

mod assemble;
mod read;

use std::io;
use std::rc::Rc;

use langx_ae::{Origin, Program, Sources, Tree};
use langx_front::{Input, Rejection, Watcher};
use langx_runtime::{Fault, Host, Limits, Outcome, Value, memory};

use self::read::Forest;
pub use self::read::highlight;
use crate::datum::{Datum, PAIR_BYTES, cons};
use crate::listing;
use crate::machine::{Data, Initial, Machine};
use crate::state::State;
use crate::write::{Piece, Writer, plainly};

/// Object code with its arguments, read and checked.
pub struct ObjectCode {
    /// Its AEs only stand for places in the texts.
    pub(crate) program: Program,
    code: Datum,
    args: Datum,
}

impl ObjectCode {
    /// Reads the code in `input` and the s-expressions in `args`, or gives all that is wrong.
    pub fn read(input: Input<'_>, args: &[String]) -> Result<ObjectCode, Rejection> {
        ObjectCode::read_watched(input, args, None)
    }

    /// Does what [`read`](Self::read) does, and shows `watcher` each step of the code's reduction.
    pub fn read_watched(
        input: Input<'_>,
        args: &[String],
        watcher: Option<Watcher<'_>>,
    ) -> Result<ObjectCode, Rejection> {
        let (mut sources, mut tree) = (Sources::default(), Tree::default());
        let mut forest = Forest::default();
        let text = forest.read(sources.add(input.name, input.text, Origin::User), watcher);
        let code = text.map(|text| assemble::check(text, &mut forest));
        let mut items = Vec::new();
        for (number, arg) in (1..).zip(args) {
            let source = sources.add(&format!("<argument {number}>"), arg, Origin::User);
            if let Some(text) = forest.read(source, None) {
                items.extend_from_slice(forest.items(text));
            }
        }
        let Some(code) = code.filter(|_| forest.errors.is_empty()) else {
            forest.errors.sort_by_key(|error| error.span.start);
            return Err(Rejection { sources, diagnostics: forest.errors });
        };
        let args = forest.list(items, None, forest.nodes[code].1);
        let built = assemble::build(forest, &mut tree);
        let ((code, root), (args, _)) = (built[code].clone(), built[args].clone());
        Ok(ObjectCode {
            program: Program { tree, sources, definitions: Vec::new(), root },
            code,
            args,
        })
    }

    /// Runs it. The value is a string that holds the s-expression on top of S.
    pub fn run(&self, host: &mut dyn Host, limits: Limits) -> Outcome {
        let mut machine = self.machine(limits);
        let result = machine.initial.finish(&mut machine.state, host).and_then(|value| {
            let text = printed(value, &machine, host);
            text.map_err(|fault| machine.initial.failure(&machine.state, fault))
        });
        Outcome { result, stats: machine.stats() }
    }

    /// Writes the code with mnemonics, an instruction to a line.
    pub fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        listing::write(&self.code, &|_, _| String::new(), out)
    }

    pub(crate) fn machine(&self, limits: Limits) -> Machine<'_> {
        let initial = Rc::new(Initial::new(&self.program, Data::Exact, limits));
        let s = cons(self.args.clone(), Datum::Nil);
        Machine { state: State::new(s, self.code.clone(), self.program.root), initial }
    }
}

impl std::fmt::Debug for ObjectCode {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&crate::write::excerpt(&self.code, 200))
    }
}

/// Writing each pair once is free. A value that shares its parts pays in steps for the rest.
fn printed(value: Datum, machine: &Machine<'_>, host: &dyn Host) -> Result<Value, Fault> {
    const PIECES_TO_A_PAIR: usize = 6;
    let pairs = memory::used() / PAIR_BYTES + machine.initial.program.tree.all().len();
    let mut free = PIECES_TO_A_PAIR * pairs;
    let (mut writer, mut steps) = (Writer::new(Piece::Datum(value)), machine.state.stats.steps);
    while writer.advance(&mut plainly) {
        if let Some(left) = free.checked_sub(1) {
            free = left;
        } else {
            machine.initial.limits.allow_step(steps, host)?;
            steps += 1;
        }
        // The text is about to be copied.
        memory::reserve(2 * writer.line.text.len())?;
    }
    Ok(Value::text(&writer.line.text))
}
