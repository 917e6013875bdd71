//! The grammar of a definition, as rules of linear reduction.
//!
//! An operand arrives with priority ∞. The token that ends it makes it `Whole` and lends it its own
//! priority. Every term on the left that waits for an operand, and binds at least that tightly,
//! then takes it in turn; what is left joins the token.

use langx_ae::{Diagnostic, Source, Span};
use langx_front::brackets::mismatch;
use langx_front::{MAX_NESTING, lexis};
use langx_reducer::{Priority, Reduction, Table, Term, infty, kinds, rules, snd};

use super::explain;
use super::lexer::{self, Lexeme, Token};
use super::syntax::{self, Clause, File, Id, Phrase, Syntax};

kinds! {
    pub(super) enum Kind {
        Start "start", Heading "heading", Word "word", Rule "rule", Named "rule name",
        Callee "name", Operand "operand", Whole "e", Infix "operator", Minus "-", Operation "e op",
        Round "(", Open "(e,", Comma ",", Item "e,", Close ")", Closed "e)",
        Arrow "→", Matched "e →", Defines "=", Defined "e =", Assigns ":=", Assigned "e :=",
        If "if", Where "where", Then "then", Says "says", Binding "… where", Writing "… then",
        Awaiting "… awaiting e", Statement "statement", End "end", Done "done",
    }
}
use Kind::*;

/// The tokens that end an operand.
const ENDERS: &[Kind] =
    &[Infix, Minus, Comma, Close, Arrow, Defines, Assigns, If, Where, Then, Says, End];

const CLAUSE: Priority = Priority::of(0);
const SEPARATOR: Priority = Priority::of(1);
const NEGATION: Priority = Priority::of(6);

/// What groups to the right arrives half a step up, and waits on the step itself.
fn priority(operator: &str) -> Priority {
    match operator {
        "*" | "/" => Priority::of(5),
        "+" | "-" => Priority::of(4),
        ":" | "++" => Priority::of(3).and_a_half(),
        _ => Priority::of(2),
    }
}

fn table() -> Table<Kind, Part, Builder> {
    Table::new(rules! {
        // registers S E C D
        "heading":     [Heading] [Word]               => Heading,   infty, join;
        "comma":       [Heading] [Comma]              => Heading,   infty, join;

        // a + b    x : rest    -1
        "end operand": [Operand | Callee] before [ENDERS] => Whole, snd,   |operand, _| operand;
        "operator":    [Whole] [Infix | Minus]        => Operation, |_, j| j.whole(), join;
        "operate":     [Operation] [Whole]            => Whole,     snd,   operate;
        "minus":       [Minus]                        => Operation, |_, _| NEGATION, |minus, _| minus;

        // f(a, b)    [a, b]    ⟨a, b⟩    (a)
        "call":        [Callee] [Round]               => Open,      infty, call;
        "item":        [Whole] [Comma]                => Item,      snd,   join;
        "items":       [Open | Round] [Item]          => Open,      infty, join;
        "close":       [Whole] [Close]                => Closed,    snd,   join;
        "brackets":    [Open | Round] [Closed | Close] => Operand,  infty, brackets;

        // rule NAME pattern → expression    f(patterns) = expression
        "name":        [Rule] [Word]                  => Named,     infty, join;
        "arrow":       [Whole] [Arrow]                => Matched,   snd,   join;
        "rule":        [Named] [Matched]              => Awaiting,  |_, _| CLAUSE, join;
        "equals":      [Whole] [Defines]              => Defined,   snd,   join;
        "define":      [Start | Binding] [Defined]    => Awaiting,  |_, _| CLAUSE, join;
        "expression":  [Awaiting] [Whole]             => Statement, infty, join;

        // if e    says "…"    where pattern = e    then cell := e
        "clause":      [Statement] [If | Says]        => Awaiting,  |_, _| CLAUSE, join;
        "where":       [Statement] [Where]            => Binding,   infty, join;
        "then":        [Statement] [Then]             => Writing,   infty, join;
        "assigns":     [Whole] [Assigns]              => Assigned,  snd,   join;
        "overwrite":   [Writing] [Assigned]           => Awaiting,  |_, _| CLAUSE, join;

        "end":         [Statement | Heading] [End]    => Done,      infty, join;
    })
}

/// The value of a term: all that has been read into it, in order.
#[derive(Default)]
pub(super) struct Part {
    pub(super) span: Span,
    pub(super) phrases: Vec<Id>,
    /// Its brackets, signs, keywords and words.
    pub(super) words: Vec<syntax::Word>,
    /// What an open bracket is the call of.
    callee: Option<Id>,
    /// How deep its deepest phrase is.
    depth: usize,
}

/// The state of the reduction.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) syntax: Syntax,
    pub(super) errors: Vec<Diagnostic>,
}

impl Builder {
    /// The part that is just `phrase`, made of `parts`.
    fn part(&mut self, phrase: Phrase, parts: &Part) -> Part {
        let (span, depth) = (parts.span, parts.depth + 1);
        self.errors.extend((depth == MAX_NESTING + 1).then(|| lexis::too_deep(span)));
        Part { span, phrases: vec![self.syntax.add(phrase, span)], depth, ..Part::default() }
    }
}

fn join(mut left: Part, right: Part, _: &mut Builder) -> Part {
    left.phrases.extend(right.phrases);
    left.words.extend(right.words);
    Part { span: left.span.to(right.span), depth: left.depth.max(right.depth), ..left }
}

fn operate(left: Part, right: Part, builder: &mut Builder) -> Part {
    let all = join(left, right, builder);
    let phrase = match all.phrases[..] {
        [a, b] => Phrase::Infix(lexer::sign(&all.words[0].text), a, b),
        _ if let Phrase::Number(n) = builder.syntax[all.phrases[0]] => Phrase::Number(-n),
        _ => Phrase::Infix("-", builder.syntax.add(Phrase::Number(0.0), all.span), all.phrases[0]),
    };
    builder.part(phrase, &all)
}

fn call(callee: Part, open: Part, _: &mut Builder) -> Part {
    Part { span: callee.span.to(open.span), callee: callee.phrases.first().copied(), ..open }
}

fn brackets(open: Part, rest: Part, builder: &mut Builder) -> Part {
    let mut all = join(open, rest, builder);
    let (opener, closer) = (&all.words[0], &all.words[all.words.len() - 1]);
    builder.errors.extend(mismatch((&opener.text, opener.span), (&closer.text, closer.span)));
    let items = std::mem::take(&mut all.phrases);
    let phrase = match (all.callee.map(|callee| &builder.syntax[callee]), &*opener.text) {
        (Some(Phrase::Name(name)), _) => Phrase::Call(name.clone(), items),
        (Some(Phrase::Symbol(tag) | Phrase::Quoted(tag)), _) => Phrase::Tagged(tag.clone(), items),
        (_, "(") if items.len() == 1 => return Part { phrases: items, words: Vec::new(), ..all },
        (_, "(") => Phrase::Tuple(items),
        (_, "[") => Phrase::List(items),
        _ => Phrase::Closure(items),
    };
    builder.part(phrase, &all)
}

/// Reads each statement by itself, so that a mistake in one hides none in the others.
pub(super) fn parse(source: &Source, builder: &mut Builder) -> File {
    let (table, mut file) = (table(), File::default());
    for mut lexemes in lexer::statements(source.text()) {
        lexemes.retain(|lexeme| lexeme.token != Token::Comment);
        let Some(first) = lexemes.first().map(|first| first.token) else { continue };
        let mut reduction = Reduction::new(&table);
        if let Err(error) = reduce(&mut reduction, &lexemes, source, builder) {
            builder.errors.push(*error);
            continue;
        }
        let whole = &reduction.terms()[0].value;
        match (first, &whole.words[..]) {
            (Token::Heading, [keyword, words @ ..]) => {
                let words =
                    words.iter().filter(|it| it.is_quoted || it.text != ",").cloned().collect();
                file.headings.push(syntax::Heading { keyword: keyword.clone(), words });
            }
            (Token::Keyword(_), [_, name, words @ ..]) => {
                file.statements.push(statement(Some(name.clone()), whole, words));
            }
            (_, words) => file.statements.push(statement(None, whole, words)),
        }
    }
    file
}

fn reduce(
    reduction: &mut Reduction<'_, Kind, Part, Builder>,
    lexemes: &[Lexeme],
    source: &Source,
    builder: &mut Builder,
) -> Result<(), Box<Diagnostic>> {
    let at = |offset: usize| lexis::span_at(source.span().start + offset as u32, 0);
    let mark = |kind, priority, offset| {
        Term::new(kind, priority, Part { span: at(offset), ..Part::default() })
    };
    if !matches!(lexemes[0].token, Token::Heading | Token::Keyword("rule")) {
        reduction.read(mark(Start, Priority::INFINITY, lexemes[0].range.start), builder, &mut ());
    }
    for index in 0..=lexemes.len() {
        let term = match lexemes.get(index) {
            Some(lexeme) => term(lexeme, reduction.terms(), source, builder)?,
            None => mark(End, CLAUSE, lexemes[index - 1].range.end),
        };
        reduction.read(term, builder, &mut ());
        if let Some(left) = reduction.stuck() {
            return Err(explain::stuck(reduction.terms(), left, source).into());
        }
    }
    match reduction.terms() {
        [_] => Ok(()),
        terms => Err(explain::stuck(terms, terms.len() - 2, source).into()),
    }
}

/// The term for a token, which stands after the terms `before`.
fn term(
    Lexeme { token, range }: &Lexeme,
    before: &[Term<Kind, Part>],
    source: &Source,
    builder: &mut Builder,
) -> Result<Term<Kind, Part>, Box<Diagnostic>> {
    let span = lexis::span_at(source.span().start + range.start as u32, range.len());
    let (written, is_quoted) = (&source.text()[range.clone()], *token == Token::Quoted);
    let text = if is_quoted { lexis::string(written, span)? } else { lexis::name(written).into() };
    let mut operand = |kind, phrase| {
        Ok(Term::new(
            kind,
            Priority::INFINITY,
            builder.part(phrase, &Part { span, ..Part::default() }),
        ))
    };
    let first = before.first().map(|first| first.kind);
    let (kind, priority) = match *token {
        Token::Heading => (Heading, Priority::INFINITY),
        Token::Word | Token::Quoted if matches!(first, Some(Heading | Rule)) => {
            (Word, Priority::INFINITY)
        }
        Token::Number => return operand(Operand, Phrase::Number(lexis::number(written))),
        Token::Name => return operand(Callee, Phrase::Name(text.replace(['’', '′'], "'"))),
        Token::Symbol => return operand(Callee, Phrase::Symbol(text)),
        Token::Quoted => return operand(Callee, Phrase::Quoted(text)),
        Token::Keyword("rule") => (Rule, Priority::INFINITY),
        Token::Keyword("if") => (If, CLAUSE),
        Token::Keyword("where") => (Where, CLAUSE),
        Token::Keyword("then") => (Then, CLAUSE),
        Token::Keyword(_) => (Says, CLAUSE),
        Token::Sign("→") => (Arrow, SEPARATOR),
        Token::Sign(":=") => (Assigns, SEPARATOR),
        // An `=` compares only where an expression is awaited.
        Token::Sign("=") if matches!(first, Some(Start | Named | Binding | Writing)) => {
            (Defines, SEPARATOR)
        }
        Token::Sign("-") => (Minus, priority("-")),
        Token::Sign(operator) => (Infix, priority(operator)),
        Token::Open => (if written == "(" { Round } else { Open }, Priority::INFINITY),
        Token::Close => (Close, SEPARATOR),
        Token::Comma => (Comma, SEPARATOR),
        _ => return Err(explain::stray(&source.text()[range.start..], span).into()),
    };
    let words = vec![syntax::Word { text, is_quoted, span }];
    Ok(Term::new(kind, priority, Part { span, words, ..Part::default() }))
}

/// Deals the phrases of a whole statement out among its keywords.
fn statement(
    rule: Option<syntax::Word>,
    whole: &Part,
    words: &[syntax::Word],
) -> syntax::Statement {
    let mut phrases = whole.phrases.iter().copied();
    let mut next = || phrases.next().unwrap_or_default();
    let (left, right) = (next(), next());
    let clauses = words.iter().filter_map(|keyword| {
        let clause = match &*keyword.text {
            "if" => Clause::If(next()),
            "where" => Clause::Where { pattern: next(), value: next() },
            "then" => Clause::Then { cell: next(), value: next() },
            "says" => Clause::Says(next()),
            _ => return None,
        };
        Some((clause, keyword.span))
    });
    let mut clauses: Vec<_> = clauses.collect();
    // Each clause reaches as far as the next.
    let mut end = whole.span.end;
    for (_, span) in clauses.iter_mut().rev() {
        (span.end, end) = (end, span.start);
    }
    syntax::Statement { rule, left, right, clauses, span: whole.span }
}
