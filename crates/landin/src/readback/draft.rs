//! An AE in prefix notation, whose variables have no names yet, and how it gets them.

use std::fmt::{self, Write};
use std::ops::Range;

use langx_ae::{Ae, Bv, Constant, Quoted, Role, Span, Symbol, Tree};
use rustc_hash::FxHashMap;

/// An index into [`Draft::wishes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variable(u32);

impl Variable {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Token {
    /// An operator and an operand follow.
    Apply,
    /// A pattern and a body follow.
    Lambda(Role),
    /// So many patterns follow.
    List(u32),
    /// A pattern that is one name.
    Bind(Variable),
    Use(Variable),
    /// The AE that follows may refer to its own value by this variable.
    Knot(Variable),
    /// A constant, a function of the prelude, or a free name.
    Global(Symbol),
    Number(f64),
    Text(Symbol),
}

impl Token {
    /// How many AEs or patterns follow as its parts.
    pub(super) fn arity(self) -> usize {
        match self {
            Token::Apply | Token::Lambda(_) => 2,
            Token::List(length) => length as usize,
            Token::Knot(_) => 1,
            _ => 0,
        }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Has only the symbols, until the draft is finished.
    pub(super) tree: Tree,
    pub(super) tokens: Vec<Token>,
    /// By variable: the name that it gets unless that would capture something.
    pub(super) wishes: Vec<Symbol>,
}

impl Draft {
    pub(super) fn variable(&mut self, wish: &str) -> Variable {
        self.wishes.push(self.tree.intern(wish));
        Variable(self.wishes.len() as u32 - 1)
    }

    pub(super) fn global(&mut self, name: &str) -> Token {
        Token::Global(self.tree.intern(name))
    }

    /// The bytes of the name or the string that `token` is written as.
    pub(super) fn text_bytes(&self, token: Token) -> usize {
        match token {
            Token::Bind(it) | Token::Use(it) => self.tree.text(self.wishes[it.index()]).len(),
            Token::Global(name) => self.tree.text(name).len(),
            Token::Text(text) => {
                let mut count = ByteCount(0);
                write!(count, "{}", Quoted(self.tree.text(text))).map_or(0, |()| count.0)
            }
            _ => 0,
        }
    }

    /// Names the variables, and builds the AE.
    pub(super) fn finish(mut self) -> (Tree, Ae) {
        let mut namer = Namer::new(&mut self);
        namer.name_all(&mut self);
        build(self, &namer)
    }
}

struct ByteCount(usize);

impl Write for ByteCount {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// Keeps each name that captures nothing, and puts primes or a number on the others.
struct Namer {
    /// By variable, the tokens that use it, in order.
    uses: Vec<Vec<usize>>,
    globals: FxHashMap<Symbol, Vec<usize>>,
    /// By name, the variables that have it, nearest last, each with its scope.
    scopes: FxHashMap<Symbol, Vec<(Variable, Range<usize>)>>,
    renamed: usize,
}

impl Namer {
    fn new(draft: &mut Draft) -> Self {
        let mut uses = vec![Vec::new(); draft.wishes.len()];
        for (at, token) in draft.tokens.iter().enumerate() {
            if let Token::Use(variable) = token {
                uses[variable.index()].push(at);
            }
        }
        let (y, mut globals) = (draft.tree.intern("Y"), FxHashMap::<_, Vec<_>>::default());
        for (at, &token) in draft.tokens.iter().enumerate() {
            match token {
                Token::Global(name) => globals.entry(name).or_default().push(at),
                Token::Knot(it) if !uses[it.index()].is_empty() => {
                    globals.entry(y).or_default().push(at);
                }
                _ => {}
            }
        }
        Namer { uses, globals, scopes: FxHashMap::default(), renamed: 0 }
    }

    fn is_used(&self, variable: Variable) -> bool {
        !self.uses[variable.index()].is_empty()
    }

    fn name_all(&mut self, draft: &mut Draft) {
        let (ends, mut lambda) = (ends(&draft.tokens), 0);
        let mut binders = vec![0_u8; draft.wishes.len()];
        for token in &draft.tokens {
            if let Token::Bind(variable) = token {
                binders[variable.index()] += 1;
            }
        }
        for (at, &end) in ends.iter().enumerate() {
            match draft.tokens[at] {
                Token::Lambda(_) => lambda = at,
                // A `let rec` binds its names twice, so they are chosen once, for the whole of it.
                Token::Bind(variable) => match std::mem::take(&mut binders[variable.index()]) {
                    0 => {}
                    1 => self.name(draft, variable, lambda..ends[lambda]),
                    _ => self.name(draft, variable, lambda - 1..ends[lambda - 1]),
                },
                Token::Knot(variable) if self.is_used(variable) => {
                    self.name(draft, variable, at..end)
                }
                _ => {}
            }
        }
    }

    fn name(&mut self, draft: &mut Draft, variable: Variable, scope: Range<usize>) {
        let wish = draft.wishes[variable.index()];
        let (mut name, mut tries) = (wish, 0);
        while self.clashes(name, &scope, draft.tree.text(name) == "_") {
            tries += 1;
            self.renamed += usize::from(tries > 2);
            let stem = draft.tree.text(wish);
            // An operator takes no prime.
            let stem =
                if stem.starts_with(|c: char| c.is_alphabetic() || c == '_') { stem } else { "f" };
            let mark = if tries > 2 { self.renamed.to_string() } else { "'".repeat(tries) };
            let stem = if tries > 2 { stem.trim_end_matches('\'') } else { stem };
            name = draft.tree.intern(&format!("{stem}{mark}"));
        }
        draft.wishes[variable.index()] = name;
        self.scopes.entry(name).or_default().push((variable, scope));
    }

    /// Whether `scope` needs what `name` means outside it, or its pattern has that name already.
    fn clashes(&mut self, name: Symbol, scope: &Range<usize>, may_repeat: bool) -> bool {
        let around = self.scopes.entry(name).or_default();
        while around.pop_if(|(_, outer)| outer.end <= scope.start).is_some() {}
        let uses = match around.last() {
            Some((_, outer)) if outer == scope && !may_repeat => return true,
            Some((variable, _)) => &self.uses[variable.index()][..],
            None => self.globals.get(&name).map_or(&[][..], Vec::as_slice),
        };
        uses.get(uses.partition_point(|&at| at < scope.start)).is_some_and(|&at| at < scope.end)
    }
}

/// For each token, the index just past its last part.
pub(super) fn ends(tokens: &[Token]) -> Vec<usize> {
    let mut ends = vec![0; tokens.len()];
    for (at, token) in tokens.iter().enumerate().rev() {
        ends[at] = (0..token.arity()).fold(at + 1, |next, _| ends[next]);
    }
    ends
}

/// Reading from the end meets each part before its whole.
fn build(draft: Draft, namer: &Namer) -> (Tree, Ae) {
    const WHOLE: &str = "a draft has all the parts of each token";
    let (Draft { mut tree, tokens, wishes }, span) = (draft, Span::default());
    let (mut aes, mut bvs) = (Vec::<Ae>::new(), Vec::<Bv>::new());
    for token in tokens.into_iter().rev() {
        let mut part = || aes.pop().expect(WHOLE);
        let ae = match token {
            Token::Apply => tree.combination(part(), part(), span),
            Token::Lambda(role) => tree.lambda(bvs.pop().expect(WHOLE), part(), role, span),
            Token::List(length) => {
                let items = bvs.drain(bvs.len() - length as usize..).rev().collect();
                bvs.push(tree.bind_list(items, span));
                continue;
            }
            Token::Bind(variable) => {
                bvs.push(tree.bind_name(wishes[variable.index()], span));
                continue;
            }
            Token::Use(variable) => tree.name(wishes[variable.index()], span),
            Token::Knot(variable) if namer.is_used(variable) => {
                let_rec(&mut tree, wishes[variable.index()], part())
            }
            Token::Knot(_) => continue,
            Token::Global(name) => tree.name(name, span),
            Token::Number(number) => tree.number(number, span),
            Token::Text(text) => tree.string(text, span),
        };
        aes.push(ae);
    }
    (tree, aes.pop().expect(WHOLE))
}

/// `let rec name = body in name`
fn let_rec(tree: &mut Tree, name: Symbol, body: Ae) -> Ae {
    let span = Span::default();
    let (y, used) = (tree.constant(Constant::Y, span), tree.name(name, span));
    let [function, scope] = [body, used].map(|body| {
        let bv = tree.bind_name(name, span);
        tree.lambda(bv, body, Role::Binding, span)
    });
    let value = tree.combination(y, function, span);
    tree.combination(scope, value, span)
}
