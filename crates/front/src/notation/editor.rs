//! What an editor or a REPL asks about a text in the notation: its tokens, whether it could go on,
//! and its names.

use std::ops::Range;

use langx_ae::{Ae, Diagnostic, Form, Identifier, Origin, Role, Sources, Span, Symbol, Tree};
use rustc_hash::FxHashMap;

use super::lexer::lex;
use super::reduce::reduce;
use super::roles::{Dialect, Prepared, prepare};
use super::scope::bound_names;
use super::table::Builder;
use super::token::{Kind, Text, Token, Word};
use crate::derivation::Recorder;
use crate::{Input, Name, NameKind, Names, TokenClass, lexis};

pub(crate) const KEYWORDS: [&str; 10] =
    ["where", "and", "rec", "then", "else", "let", "letrec", "in", "fun", "otherwise"];

/// The tokens and comments in order.
pub(crate) fn highlight(whole: &str) -> Vec<(Range<usize>, TokenClass)> {
    let dialect = Dialect { earlier: Some(&[]), ..Dialect::default() };
    let Prepared { tokens, .. } = prepare(Text { whole, start: 0 }, &mut Tree::default(), dialect);
    let (mut classes, mut done) = (Vec::new(), 0);
    for token in tokens.iter().filter(|token| token.span.start < token.span.end) {
        let range = token.span.start as usize..token.span.end as usize;
        between_tokens(whole, done..range.start, &mut classes);
        done = range.end;
        classes.push((range.clone(), class(token, &whole[range])));
    }
    between_tokens(whole, done..whole.len(), &mut classes);
    classes
}

fn class(token: &Token, text: &str) -> TokenClass {
    match (token.kind, token.word) {
        (_, Word::Missing | Word::Text(_)) if text.starts_with('"') => TokenClass::String,
        (_, Word::Missing) => TokenClass::Error,
        (kind, _) if kind.is_keyword() || kind == Kind::Lambda => TokenClass::Keyword,
        (_, Word::Name(_)) => TokenClass::Name,
        (_, Word::Number(_)) => TokenClass::Number,
        (_, Word::Operator(_)) => TokenClass::Operator,
        _ => TokenClass::Punctuation,
    }
}

/// What the tokens leave out is a comment, or else an error.
fn between_tokens(whole: &str, gap: Range<usize>, classes: &mut Vec<(Range<usize>, TokenClass)>) {
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}');
    let mut end = gap.start;
    for line in whole[gap].split_inclusive('\n') {
        end += line.len();
        let rest = line.trim_start_matches(is_space);
        let (start, text) = (end - rest.len(), rest.trim_end_matches(is_space));
        let is_comment = text.starts_with("//") || start < lexis::preamble_length(whole);
        let class = if is_comment { TokenClass::Comment } else { TokenClass::Error };
        classes.extend((!text.is_empty()).then(|| (start..start + text.len(), class)));
    }
}

/// The tokens, whether something is open at their end, and the syntax errors.
fn syntax(whole: &str, is_entry: bool) -> (Vec<Token>, bool, Vec<Diagnostic>) {
    let (text, mut tree) = (Text { whole, start: 0 }, Tree::default());
    let dialect = Dialect { earlier: is_entry.then_some(&[]), ..Dialect::default() };
    let Prepared { tokens, errors, wants_more, .. } = prepare(text, &mut tree, dialect);
    let mut builder = Builder::new(&mut tree, errors);
    reduce(&tokens, text, &mut builder, &mut Recorder::off());
    (tokens, wants_more, builder.errors)
}

/// Whether a further line could mend the entry.
pub(crate) fn is_unfinished(entry: &str) -> bool {
    let (tokens, wants_more, errors) = syntax(entry, true);
    let end = tokens.last().map_or(Span::default(), |end| end.span);
    let at_end = !errors.is_empty() && errors.iter().all(|error| error.span == end);
    // Only a last `;;` gives the end a width.
    end.start == end.end && (wants_more || at_end && tokens.len() > 2)
}

/// Whether `line` starts with a word that can only go on with what came before.
pub(crate) fn continues(line: &str) -> bool {
    let mut tree = Tree::default();
    let first = lex(line, 0, &mut tree).tokens[1];
    matches!(first.kind, Kind::Where | Kind::And | Kind::Then | Kind::Else)
        || first.name().is_some_and(|name| matches!(tree.text(name), "in" | "otherwise"))
}

/// Whether `line` starts with an `end` for a `let` of `entry`.
pub(crate) fn ends_a_let(entry: &str, line: &str) -> bool {
    let is_first = |token: &&Token| token.span.start as usize > entry.len();
    line.trim_start().starts_with("end")
        && (syntax(&format!("{entry}\n{line}"), true).0.iter().find(is_first))
            .is_some_and(|first| first.kind == Kind::LetEnd && first.word != Word::Unpaired)
}

/// Whether `text` has a `λ` or `\`, and is an AE or has the look of a broken one. Lisp's λ counts,
/// since the notation has a hint for it.
pub(crate) fn is_lambda_term(text: &str) -> bool {
    if text.contains("(lambda (") && !text.contains([';', '{']) {
        return true;
    }
    if !text.contains(['λ', '𝜆', '\\']) {
        return false;
    }
    let (tokens, _, errors) = syntax(text, false);
    let spelling = |token: &Token| Text { whole: text, start: 0 }.at(token.span);
    let is_lambda = |token: &Token| token.kind == Kind::Lambda && !spelling(token).starts_with('f');
    let binds = tokens.windows(2).any(|pair| is_lambda(&pair[0]) && pair[1].kind.is_pattern());
    let is_lang_x = |token| matches!(spelling(token), ";" | "fun" | "switch" | "import");
    binds && (errors.is_empty() || !tokens.iter().any(is_lang_x))
}

enum Task {
    Visit(Ae),
    Unbind(Symbol),
}

/// The names that the text defines.
pub(crate) fn names(input: Input<'_>) -> Names {
    let (mut sources, mut tree) = (Sources::default(), Tree::default());
    let source = sources.add(input.name, input.text, Origin::User).clone();
    let text = Text { whole: source.text(), start: 0 };
    let Prepared { tokens, errors, .. } = prepare(text, &mut tree, Dialect::default());
    let mut builder = Builder::new(&mut tree, errors);
    let root = reduce(&tokens, text, &mut builder, &mut Recorder::off());
    let tree = &*builder.tree;

    // Each binder by its place, and each use with the place of its binder. Until the walk finds
    // out more, as it cannot after some errors, a name reaches everywhere.
    let mut binders = FxHashMap::default();
    let mut uses = Vec::new();
    for token in tokens.iter().filter(|token| token.kind == Kind::Pattern) {
        binders
            .insert(token.span, Name::defined(text.at(token.span), NameKind::Variable, token.span));
    }
    let mut places = FxHashMap::<Symbol, Vec<Span>>::default();
    let mut tasks = Vec::from_iter(root.map(Task::Visit));
    while let Some(task) = tasks.pop() {
        let ae = match task {
            Task::Visit(ae) => ae,
            Task::Unbind(name) => {
                places.get_mut(&name).and_then(Vec::pop);
                continue;
            }
        };
        match tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) if !builder.is_hidden(ae) => {
                let place = places.get(&name).and_then(|places| places.last());
                uses.extend(place.map(|&place| (tree.span(ae), place)));
            }
            Form::Identifier(_) => {}
            Form::Lambda { bv, body } => {
                for (name, place) in bound_names(tree, bv) {
                    places.entry(name).or_default().push(place);
                    tasks.push(Task::Unbind(name));
                    // The λ behind `rec` comes second, and reaches less far than the first.
                    if let Some(binder) =
                        binders.get_mut(&place).filter(|it| it.reach == Name::EVERYWHERE)
                    {
                        binder.reach = with_trailing_space(tree.span(ae), text);
                    }
                }
                tasks.push(Task::Visit(body));
            }
            Form::Combination { rator, rand } => {
                tasks.extend([Task::Visit(rand), Task::Visit(rator)])
            }
        }
    }
    for &(bv, extent, value) in &builder.definitions {
        for (_, place) in bound_names(tree, bv) {
            let Some(binder) = binders.get_mut(&place) else { continue };
            binder.extent = Some(extent);
            if tree.role(value).is_some_and(Role::is_function) {
                binder.kind = NameKind::Function;
            }
        }
    }

    let mut names = Names::new(sources, highlight(text.whole));
    let numbers: FxHashMap<_, _> =
        binders.into_iter().map(|(place, name)| (place, names.add(name))).collect();
    for (span, place) in uses {
        numbers.get(&place).inspect(|&&number| names.mention(span, number));
    }
    names
}

/// An expression may be about to go on after the spaces that follow it.
fn with_trailing_space(span: Span, text: Text<'_>) -> Span {
    let rest = &text.whole[span.end as usize..];
    let spaces = rest.bytes().take(200).take_while(u8::is_ascii_whitespace).count();
    Span { end: span.end + spaces as u32, ..span }
}
