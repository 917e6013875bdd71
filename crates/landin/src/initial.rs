//! The initial environment, and Landin's `location`: where an identifier's value lies.

use langx_account::secd::{Location, Scope};
use langx_ae::{Ae, Bv, Form, Identifier, Program, Symbol, Tree};
use langx_runtime::{Failure, Fault, Host, Limits, Silent, Value};
use rustc_hash::FxHashMap;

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
    /// By slot: the values of the names that the program's definitions bind.
    defined: Vec<Option<Value>>,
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
        let (mut scope, mut locations) = (Scope::new(program), Locations::new(tree));
        locations.find(tree, &mut scope, program.root);
        let needed = scope.walk_needed(|scope, ae| locations.find(tree, scope, ae));
        let (loops, defined) = (Loops::default(), vec![None; scope.defined().len()]);
        let mut initial =
            Initial { program, variant, loops, locations, constants, strings, defined };
        for definition in needed {
            let (mut state, host) = (State::unnumbered(definition.ae), &mut Silent::new(host));
            let value = finish(&mut state, &initial, None, host, Limits::default())?;
            definition.store(program, value, &mut initial.defined)?;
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
        self.locations.of(x).or_else(free) == Some(None)
    }

    /// The [identity](Value::identity) and name of each closure that the prelude defines.
    pub(crate) fn prelude_functions(&self) -> impl Iterator<Item = (u64, &str)> {
        let Program { tree, sources, definitions, .. } = self.program;
        let names = definitions.iter().flat_map(|definition| {
            let is_preludes = sources.in_prelude(tree.span(definition.ae));
            tree.bound_names(definition.bv).into_iter().map(move |it| is_preludes.then_some(it))
        });
        names.zip(&self.defined).filter_map(|(name, value)| {
            Some((value.clone()?.followed().identity()?, tree.text(name?)))
        })
    }

    #[inline]
    fn at<'a>(&'a self, location: Meaning, e: &'a Environment, name: Symbol) -> Option<&'a Value> {
        match location {
            None => self.constants[name.index()].as_ref(),
            Some(Location::Defined(slot)) => self.defined[slot as usize].as_ref(),
            Some(Location::Bound { depth, slot }) => e.at_depth(depth).values().get(slot as usize),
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

/// A name that nothing in the program binds is a constant, and has no location.
type Meaning = Option<Location>;

/// The meaning of each use of a name, found once before the run so that step 2a does not search.
struct Locations {
    /// By AE: an index into `meanings`, or else [`UNSEEN`] or [`SHARED`].
    uses: Vec<u32>,
    meanings: Vec<Meaning>,
    /// What each use means where no λ binds it, if that is a definition.
    when_free: FxHashMap<Ae, Location>,
}

const UNSEEN: u32 = u32::MAX;

/// Marks an AE that several others share, and that does not mean the same in all of them.
const SHARED: u32 = u32::MAX - 1;

impl Locations {
    fn new(tree: &Tree) -> Self {
        let uses = vec![UNSEEN; tree.all().len()];
        Locations { uses, meanings: vec![None], when_free: FxHashMap::default() }
    }

    /// The meaning of the name `ae`, unless it depends on which of its users is being evaluated.
    #[inline]
    fn of(&self, ae: Ae) -> Option<Meaning> {
        self.meanings.get(self.uses[ae.index()] as usize).copied()
    }

    fn when_free(&self, ae: Ae) -> Meaning {
        self.when_free.get(&ae).copied()
    }

    fn find(&mut self, tree: &Tree, scope: &mut Scope<'_>, root: Ae) {
        enum Visit {
            Enter(Ae),
            Leave(Bv),
        }
        let mut pending = vec![Visit::Enter(root)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(ae) => match tree.form(ae) {
                    Form::Identifier(Identifier::Name(name)) => self.note(ae, scope.look_up(name)),
                    Form::Identifier(_) => {}
                    Form::Combination { rator, rand } => {
                        pending.extend([Visit::Enter(rand), Visit::Enter(rator)]);
                    }
                    Form::Lambda { bv, body } => {
                        // `λ(). …` derives no environment.
                        if !tree.bound_names(bv).is_empty() {
                            scope.bind(bv);
                            pending.push(Visit::Leave(bv));
                        }
                        pending.push(Visit::Enter(body));
                    }
                },
                Visit::Leave(bv) => scope.unbind(bv),
            }
        }
    }

    fn note(&mut self, ae: Ae, meaning: Meaning) {
        if let Some(defined @ Location::Defined(_)) = meaning {
            self.when_free.insert(ae, defined);
        }
        self.uses[ae.index()] = match self.uses[ae.index()] {
            UNSEEN if meaning.is_none() => 0,
            UNSEEN => {
                self.meanings.push(meaning);
                self.meanings.len() as u32 - 1
            }
            known if self.of(ae) == Some(meaning) => known,
            _ => SHARED,
        };
    }
}
