//! The names of a text in Landin's notation, for an editor.

use langx_ae::{Ae, Form, Identifier, Origin, Role, Sources, Span, Symbol, Tree};
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::reduce::reduce;
use super::roles::{Cast, Dialect, assign};
use super::text::Text;
use super::token::Kind;
use super::{bound, glance};
use crate::derivation::Recorder;
use crate::{Input, Name, NameKind, Names};

enum Task {
    Visit(Ae),
    Unbind(Symbol),
}

/// The names that the text defines.
pub(crate) fn names(input: Input<'_>) -> Names {
    let (mut sources, mut tree) = (Sources::default(), Tree::default());
    let source = sources.add(input.name, input.text, Origin::User).clone();
    let text = Text { whole: source.text(), start: 0 };
    let Cast { tokens, errors, .. } = assign(text, &mut tree, Dialect::default());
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
                for (name, place) in bound::names(tree, bv) {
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
        for (_, place) in bound::names(tree, bv) {
            let Some(binder) = binders.get_mut(&place) else { continue };
            binder.extent = Some(extent);
            if tree.role(value).is_some_and(Role::is_function) {
                binder.kind = NameKind::Function;
            }
        }
    }

    let mut names = Names::new(sources, glance::highlight(text.whole));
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
