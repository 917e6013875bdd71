//! Reduces under a λ, by running the machine on an argument that is *unknown*.
//!
//! An application that needs to know it, or that reads, writes or fails, is left *standing*, and
//! its result is one more unknown. The run may use that result twice, late, or never, but the
//! application must happen once and in its turn. So each gets a `let`, in the order in which the
//! machine came to them, and [`inline_definitions`] then takes out those that make no difference.

use langx_ae::{BoundVariable, Builtin, Constant, Library, Role, Symbol};
use langx_runtime::{Cause, Failure, Fault, Kind, Silent, Value, quick};
use rustc_hash::FxHashSet;

use super::draft::{Draft, Token, Variable, ends};
use super::{Piece, Reader};
use crate::machine::step;
use crate::{Closure, Control, State};

/// What lies around the value that is being normalised.
#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    /// Whether a conditional that could not choose does.
    in_branch: bool,
    /// Whether the outermost λ, if there is one, is a term of the pure λ-calculus. Its normal form
    /// is the textbook's, for which applying an unknown has no effect.
    is_pure: Option<bool>,
}

/// An application that was left standing.
struct Standing {
    function: Value,
    argument: Value,
    result: Value,
    /// What the author called the result.
    name: Option<Symbol>,
}

impl Reader<'_, '_> {
    /// One level of `value`. To meet it again inside itself is to have come round a knot.
    pub(super) fn normalise(&mut self, value: Value) -> Result<Vec<Piece>, Failure> {
        let Some(identity) = value.identity() else { return self.unfold(&value) };
        let (variable, outside) = (self.variable_for(&value, ""), self.surroundings);
        let mut pieces = vec![Piece::Token(Token::Knot(variable))];
        match self.code_of(&value) {
            Some(closure) => self.enter(closure, &value, &mut pieces)?,
            None if value.as_inert().is_some() && self.is_at_limit() => {
                return Err(self.failure(Fault::step_limit(self.stats.steps)));
            }
            None => {
                // A few steps can share an inert value so often that it is endless to write.
                self.stats.steps += u64::from(value.as_inert().is_some());
                pieces.extend(self.unfold(&value)?);
            }
        }
        self.named.insert(identity, (variable, value));
        pieces.push(Piece::Leave { identity, outside });
        Ok(pieces)
    }

    fn is_at_limit(&self) -> bool {
        self.machine.limits.max_steps == Some(self.stats.steps)
    }

    fn enter(
        &mut self,
        closure: &Closure,
        function: &Value,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), Failure> {
        let (tree, lambda) = (&self.machine.initial.program.tree, closure.lambda());
        self.surroundings.in_branch |= tree.role(lambda) == Some(Role::Branch);
        if self.surroundings.is_pure.is_none() {
            self.surroundings.is_pure = Some(self.is_pure(function)?);
        }
        let start = pieces.len();
        self.lambda(lambda, closure.bv, pieces);
        let argument = self.unknown_argument(&pieces[start..]);
        let mut state = State::applying(function.clone(), argument, lambda, self.stats);
        let finished = self.finish(&mut state);
        self.stats = state.stats;
        let (standing, body) = finished?;
        // Each `let` is `{λname. rest}[application]`, so its application comes after all the rest.
        for Standing { result, name, .. } in &standing {
            // Primes come from renaming: the author's name has none.
            let wish = name.and_then(|name| tree.text(name).split('\'').next());
            let variable = self.draft.variable(wish.unwrap_or("v"));
            self.named.extend(result.identity().map(|it| (it, (variable, result.clone()))));
            self.standing.push(variable);
            let tokens = [Token::Apply, Token::Lambda(Role::Binding), Token::Bind(variable)];
            pieces.extend(tokens.map(Piece::Token));
        }
        pieces.push(Piece::Value(body));
        for Standing { function, argument, .. } in standing.into_iter().rev() {
            pieces.push(Piece::Token(Token::Apply));
            pieces.extend([function, argument].map(Piece::Value));
        }
        Ok(())
    }

    /// Whether `function` is made of variables, free names, λs and applications, and nothing else.
    fn is_pure(&mut self, function: &Value) -> Result<bool, Failure> {
        let (mut pending, mut seen) = (vec![Piece::Value(function.clone())], FxHashSet::default());
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Value(value) => {
                    let value = value.followed();
                    if self.code_of(&value).is_none() && value.kind() != Kind::Inert {
                        return Ok(false);
                    }
                    if seen.insert(value.identity()) {
                        let parts = self.unfold(&value)?;
                        self.spend(seen.len(), parts.len())?;
                        pending.extend(parts);
                    }
                }
                Piece::Token(Token::Global(name))
                    if Builtin::from_name(self.draft.tree.text(name)).is_none() => {}
                Piece::Token(Token::Lambda(role)) if role.is_function() => {}
                Piece::Token(Token::Apply | Token::Bind(_) | Token::Use(_)) => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// A value of the shape of `pattern`, with an unknown for each of its variables.
    fn unknown_argument(&mut self, pattern: &[Piece]) -> Value {
        let mut values = Vec::new();
        for piece in pattern.iter().rev() {
            match *piece {
                Piece::Token(Token::Bind(variable)) => {
                    let inert =
                        Value::inert(self.draft.tree.text(self.draft.wishes[variable.index()]));
                    self.named.extend(inert.identity().map(|it| (it, (variable, inert.clone()))));
                    self.unknowns.extend(inert.identity());
                    values.push(inert);
                }
                Piece::Token(Token::List(length)) => {
                    let items = values.drain(values.len() - length as usize..).rev().collect();
                    values.push(Value::product(items));
                }
                _ => {}
            }
        }
        values.pop().unwrap_or(Value::NULLIST)
    }

    /// Runs the machine to its value, past each application that it cannot or should not make.
    fn finish(&mut self, state: &mut State) -> Result<(Vec<Standing>, Value), Failure> {
        let (initial, limits) = (&*self.machine.initial, self.machine.limits);
        let mut standing = Vec::<Standing>::new();
        // For each knot that is not yet tied: the state that applied `Y`, and what stood by then.
        let mut untied = Vec::<(State, usize)>::new();
        loop {
            let mut applies = false;
            let waits = match state.c.h() {
                Some(Control::Ap(_)) => {
                    let (function, argument) = (state.s.nth(1), state.s.nth(2));
                    applies = true;
                    if function.clone().followed().as_basic() == Some(Constant::Y) {
                        untied.push((state.clone(), standing.len()));
                    }
                    if let Some(last) = standing.last_mut()
                        && last.result.identity() == argument.identity()
                    {
                        last.name = last.name.or_else(|| self.name_given_by(function));
                    }
                    self.must_wait(function, argument)
                }
                // What stands inside a circular definition may refer to its value, which no `let`
                // around it could. So the whole application of `Y` stands instead.
                Some(Control::Tie(_))
                    if let Some((before, stood)) = untied.pop()
                        && stood < standing.len() =>
                {
                    for undone in standing.drain(stood..) {
                        self.unknowns.remove(&undone.result.identity().unwrap_or(0));
                    }
                    (*state, state.stats) = (before, state.stats);
                    true
                }
                _ => false,
            };
            if !waits {
                match step(state, initial, None, &mut Silent::new(self.host), limits) {
                    Ok(Some(_)) => continue,
                    Ok(None) => return Ok((standing, state.s.nth(1).clone())),
                    Err(failure)
                        if applies && matches!(failure.fault().cause(), Cause::Program) => {}
                    Err(failure) => return Err(failure),
                }
            }
            let (function, argument) = (state.s.nth(1).clone(), state.s.nth(2).clone());
            let result = Value::inert_application(function.clone(), argument.clone());
            self.unknowns.extend(result.identity());
            state.s.t().t().prefix(result.clone());
            state.c.t();
            standing.push(Standing { function, argument, result, name: None });
            self.spend(self.draft.tokens.len() + 4 * standing.len(), 4)?;
        }
    }

    /// The one name that `function` binds.
    fn name_given_by(&self, function: &Value) -> Option<Symbol> {
        let tree = &self.machine.initial.program.tree;
        match *tree.bound_variable(function.as_closure::<Closure>()?.bv) {
            BoundVariable::Name(name) if tree.text(name) != "_" => Some(name),
            _ => None,
        }
    }

    /// Whether the application may have an effect, or an unknown would reach a basic function that
    /// looks at it, the prelude's code, or a recursion that a conditional cannot stop from unrolling.
    fn must_wait(&self, function: &Value, argument: &Value) -> bool {
        let contents = function.clone().followed();
        let identity = contents.identity().unwrap_or(0);
        if self.unknowns.contains(&identity) {
            return self.surroundings.is_pure != Some(true);
        }
        let minds_unknowns = match contents.as_builtin() {
            Some(builtin) if builtin.reads() || builtin.writes() => return true,
            Some(builtin) => !only_moves_items(builtin, argument),
            None => {
                let unrolls = self.surroundings.in_branch && function.kind() == Kind::Knot;
                unrolls || self.prelude.contains_key(&identity)
            }
        };
        minds_unknowns && self.holds_unknown(argument)
    }

    fn holds_unknown(&self, value: &Value) -> bool {
        let (mut pending, mut seen) = (vec![value.clone()], FxHashSet::default());
        while let Some(value) = pending.pop() {
            let Some(identity) = value.identity() else { continue };
            if self.unknowns.contains(&identity) {
                return true;
            }
            // Making a longer list of unknowns has to wait, since they might not agree in type.
            let may_hold = value.kind() != Kind::List || quick::len(&value) == Some(1);
            if may_hold && seen.insert(identity) {
                pending.extend(value.parts().filter(|part| part.identity().is_some()));
            }
        }
        false
    }
}

/// Whether `builtin` either fails at an unknown, or does what it would for any value in its place.
fn only_moves_items(builtin: Builtin, argument: &Value) -> bool {
    use Constant::*;
    match builtin {
        Builtin::Constant(MakeList) => quick::product_len(argument) == Some(1),
        Builtin::Constant(T | Tail | PrimTail) => argument.kind() == Kind::Product,
        Builtin::Constant(Y | Prefix | Unitlist | Constructlist) => true,
        Builtin::Constant(H | Head | Nth(_) | Index | Null | Len | PrimLen) => true,
        Builtin::Library(Library::Get | Library::Has | Library::Put | Library::Remove) => true,
        _ => false,
    }
}

/// What is left to do in copying a draft.
enum Task {
    /// Copy the AE or pattern that starts at this token.
    Copy(usize),
    /// The body of a `let` has ended: copy its application, unless that has been put in.
    EndLet(Variable),
    EndLambda,
}

/// Puts each of the `standing` applications in the place of its variable, if that is used once and
/// the machine would then make the application in the same turn.
///
/// The machine evaluates an operand before its operator, so a draft read from the front meets the
/// applications last first. The order therefore holds as long as only the innermost `let` that is
/// left is put in, and never under a λ.
pub(super) fn inline_definitions(draft: &mut Draft, standing: &[Variable]) {
    if standing.is_empty() {
        return;
    }
    let (tokens, count) = (std::mem::take(&mut draft.tokens), draft.wishes.len());
    let ends = ends(&tokens);
    // By variable: how often it is used, and where its `let` is in the draft and in the copy.
    let (mut is_standing, mut uses, mut lets) =
        (vec![false; count], vec![0; count], vec![(0, 0); count]);
    standing.iter().for_each(|variable| is_standing[variable.index()] = true);
    for token in &tokens {
        if let Token::Use(variable) = token {
            uses[variable.index()] += 1;
        }
    }
    // The `let`s that are left, innermost last, with `None` for each λ among them.
    let mut open = Vec::<Option<Variable>>::new();
    let (mut copy, mut tasks) = (Vec::<Option<Token>>::new(), vec![Task::Copy(0)]);
    while let Some(task) = tasks.pop() {
        match task {
            Task::EndLambda => _ = open.pop(),
            Task::EndLet(variable) => {
                if open.pop_if(|last| *last == Some(variable)).is_some() {
                    tasks.push(Task::Copy(ends[lets[variable.index()].0 + 1]));
                }
            }
            Task::Copy(at) => match tokens[at..] {
                [Token::Apply, Token::Lambda(_), Token::Bind(it), ..]
                    if is_standing[it.index()] =>
                {
                    lets[it.index()] = (at, copy.len());
                    copy.extend(tokens[at..at + 3].iter().copied().map(Some));
                    open.push(Some(it));
                    tasks.extend([Task::EndLet(it), Task::Copy(at + 3)]);
                    if uses[it.index()] == 0 {
                        draft.wishes[it.index()] = draft.tree.intern("_");
                    }
                }
                [Token::Use(it), ..] if uses[it.index()] == 1 && open.last() == Some(&Some(it)) => {
                    let (in_draft, in_copy) = lets[it.index()];
                    copy[in_copy..in_copy + 3].fill(None);
                    open.pop();
                    tasks.push(Task::Copy(ends[in_draft + 1]));
                }
                _ => {
                    copy.push(Some(tokens[at]));
                    if let Token::Lambda(_) = tokens[at] {
                        open.push(None);
                        tasks.push(Task::EndLambda);
                    }
                    let first = tasks.len();
                    let parts =
                        std::iter::successors(Some(at + 1), |&part| ends.get(part).copied());
                    tasks.extend(parts.take(tokens[at].arity()).map(Task::Copy));
                    tasks[first..].reverse();
                }
            },
        }
    }
    draft.tokens = copy.into_iter().flatten().collect();
}
