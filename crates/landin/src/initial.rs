//! The initial environment, and finding an identifier's value.

use langx_ae::{Ae, Form, Identifier, Program, Symbol, Tree};
use langx_runtime::{Failure, Fault, Host, Limits, Silent, Value};

use crate::environment::assoc;
use crate::location::{Location, Locations};
use crate::loops::Loops;
use crate::machine::finish;
use crate::{Environment, State, Variant};

/// All that the states of a run have in common.
pub(crate) struct Initial<'p> {
    pub(crate) program: &'p Program,
    pub(crate) variant: Variant,
    pub(crate) loops: Loops,
    locations: Locations,
    /// By symbol: the constant or free name, and the string with that text.
    constants: Vec<Option<Value>>,
    strings: Vec<Option<Value>>,
    /// By definition: the values of its names.
    defined: Vec<Vec<Value>>,
}

impl<'p> Initial<'p> {
    /// Evaluates, in silence, those of the program's definitions that its root needs.
    pub(crate) fn new(
        program: &'p Program,
        host: &dyn Host,
        variant: Variant,
    ) -> Result<Self, Failure> {
        let tree = &program.tree;
        let (mut constants, mut strings) = (Vec::new(), Vec::new());
        for ae in tree.all() {
            match tree.form(ae) {
                Form::Identifier(Identifier::Name(name)) => remember(&mut constants, name, || {
                    let free = || {
                        program.sources.free_names_allowed().then(|| Value::inert(tree.text(name)))
                    };
                    Value::named(tree.text(name), host).or_else(free)
                }),
                Form::Identifier(Identifier::Text(text)) => {
                    remember(&mut strings, text, || Some(Value::text(tree.text(text))));
                }
                _ => {}
            }
        }
        let (locations, (loops, defined)) = (Locations::new(program), Default::default());
        let mut initial =
            Initial { program, variant, loops, locations, constants, strings, defined };
        for (index, definition) in program.definitions.iter().enumerate() {
            let mut values = Vec::new();
            if initial.locations.needed[index] {
                let mut state = State::unnumbered(definition.ae);
                let value =
                    finish(&mut state, &initial, None, &mut Silent::new(host), Limits::default())?;
                let pairs = assoc(tree, definition.bv, &value)
                    .map_err(|fault| Failure::new(fault, program, definition.ae, []))?;
                values.extend_from_slice(pairs.values());
            }
            initial.defined.push(values);
        }
        Ok(initial)
    }

    /// `location E X E`, for the identifier `x`.
    #[inline]
    pub(crate) fn location(&self, e: &Environment, x: Ae, id: Identifier) -> Result<Value, Fault> {
        let (found, symbol) = match id {
            Identifier::Number(number) => return Ok(Value::number(number)),
            Identifier::Text(text) => (self.strings[text.index()].as_ref(), text),
            Identifier::Name(name) => match self.locations.of(x) {
                Some(location) => (self.at(location, e, name), name),
                None => {
                    let free = || self.at(self.locations.when_free(x), e, name);
                    (search(&self.program.tree, e, name).or_else(free), name)
                }
            },
        };
        found.cloned().ok_or_else(|| Fault::unbound(self.program.tree.text(symbol)))
    }

    /// Whether nothing in the program binds the identifier `x`.
    pub(crate) fn is_constant(&self, e: &Environment, x: Ae, name: Symbol) -> bool {
        let free =
            || search(&self.program.tree, e, name).is_none().then(|| self.locations.when_free(x));
        self.locations.of(x).or_else(free) == Some(Location::Constant)
    }

    /// The [identity](Value::identity) and name of each closure that the prelude defines.
    pub(crate) fn prelude_functions(&self) -> impl Iterator<Item = (u64, &str)> {
        let Program { tree, sources, definitions, .. } = self.program;
        (definitions.iter().zip(&self.defined))
            .filter(|(definition, _)| sources.in_prelude(tree.span(definition.ae)))
            .flat_map(|(definition, values)| {
                tree.bound_names(definition.bv).into_iter().zip(values)
            })
            .filter_map(|(name, value)| {
                Some((value.clone().followed().identity()?, tree.text(name)))
            })
    }

    #[inline]
    fn at<'a>(&'a self, location: Location, e: &'a Environment, name: Symbol) -> Option<&'a Value> {
        match location {
            Location::Constant => self.constants[name.index()].as_ref(),
            Location::Defined { definition, slot } => {
                self.defined.get(definition as usize)?.get(slot as usize)
            }
            Location::Bound { depth, slot } => e.at_depth(depth).values().get(slot as usize),
        }
    }
}

#[cold]
fn search<'e>(tree: &Tree, e: &'e Environment, name: Symbol) -> Option<&'e Value> {
    std::iter::successors(Some(e), |e| e.parent()).find_map(|e| {
        e.values().get(tree.bound_names(e.bv()?).iter().rposition(|&bound| bound == name)?)
    })
}

fn remember(table: &mut Vec<Option<Value>>, key: Symbol, make: impl FnOnce() -> Option<Value>) {
    if table.len() <= key.index() {
        table.resize(key.index() + 1, None);
    }
    if table[key.index()].is_none() {
        table[key.index()] = make();
    }
}
