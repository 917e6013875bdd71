//! Keeps the table's code for a term that the flow of functions cannot vouch for.
//!
//! A function such as `λx. x` may be given functions of one argument and of two, which `flow` then
//! confuses. But a term that needs only Henderson's instructions has no input, and so just one run.
//! If every call in that run fits its function, the table is right.

use langx_ae::Form;
use langx_runtime::{Capture, Limits};

use super::Compiled;
use super::lower::arity;
use crate::datum::Note;
use crate::instruction::Op;

/// Far more steps than anyone follows by hand, and few enough to go unnoticed.
const STEPS: u64 = 100_000;

impl Compiled<'_> {
    /// Whether the code comes to its end with every `AP` giving as many arguments as are taken.
    pub(super) fn calls_fit(&self) -> bool {
        let (tree, host) = (&self.program.tree, &mut Capture::default());
        let limits = Limits { max_steps: Some(STEPS), ..Limits::default() };
        let Ok(mut machine) = self.machine(host, limits) else { return false };
        loop {
            match machine.initial.step(&mut machine.state, host) {
                Ok(Some(Op::Ap)) => {
                    let e = &machine.state.e;
                    let given = e.as_pair().map(|pair| pair.car().items().count());
                    if let Note::Frame { lambda, .. } = e.note()
                        && let Form::Lambda { bv, .. } = tree.form(lambda)
                        && arity(tree, bv) != given
                    {
                        return false;
                    }
                }
                Ok(Some(_)) => {}
                ended => return ended.is_ok(),
            }
        }
    }
}
