//! From a text in Landin's notation to its AE.

use langx_ae::{Ae, Binding, Definition, Diagnostic, Role, Source, Symbol, Tree};
use rustc_hash::FxHashMap;

use super::reduce::reduce;
use super::roles::{self, Dialect, Prepared, prepare};
use super::scope::{self, Unknowns, is_behind_sugar};
use super::table::{Builder, Written};
use super::token::{Text, Word};
use crate::derivation::Recorder;
use crate::library::Needs;

/// What a text is read in the light of.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting<'a> {
    pub free_names: bool,
    pub letters: bool,
    /// The names, beyond the constants, that need no binding.
    pub given: &'a [Symbol],
    /// What came before, if the text is a session's entry.
    pub earlier: Option<&'a Earlier>,
    /// Whether even the definitions that have an `in` or a `where` are to last, if outermost.
    pub keeps_all: bool,
}

/// What a session's entries have defined.
#[derive(Clone, Default)]
pub(crate) struct Earlier {
    /// As they were written.
    pub names: Vec<Symbol>,
    /// The names that go by another in the AE, since they would capture sugar or such a name.
    aliases: FxHashMap<Symbol, Symbol>,
}

pub(crate) struct Parsed {
    pub root: Ae,
    pub warnings: Vec<Diagnostic>,
    /// How many of the outermost definitions are to last.
    pub lasting: usize,
    /// Whether there is more to the text than those.
    pub has_value: bool,
    /// What is defined once the text has run.
    pub later: Earlier,
}

/// Parses `source` into `tree` and checks its scope, noting in `needs` the prelude functions that
/// it uses.
pub(crate) fn parse(
    source: &Source,
    setting: Setting<'_>,
    tree: &mut Tree,
    needs: &mut Needs,
    recorder: &mut Recorder<'_>,
) -> Result<Parsed, Vec<Diagnostic>> {
    let text = Text { whole: source.text(), start: source.span().start };
    let dialect = Dialect {
        earlier: setting.earlier.map(|earlier| &earlier.names[..]),
        free_names: setting.free_names,
        letters: setting.letters,
    };
    let Prepared { mut tokens, errors, in_doubt, lasting, .. } = prepare(text, tree, dialect);
    let mut later = setting.earlier.cloned().unwrap_or_default();
    if !later.aliases.is_empty() {
        for token in &mut tokens {
            token.word =
                token.name().map_or(token.word, |name| Word::Name(later.alias(name, tree)));
        }
    }
    if in_doubt {
        recorder.stop();
    }
    let mut builder = Builder::new(tree, errors);
    builder.in_doubt = in_doubt;
    let root = reduce(&tokens, text, &mut builder, recorder);
    let Some(mut root) = root.filter(|_| !builder.in_doubt) else {
        roles::note_bound_keyword(&mut builder.errors, &tokens, text);
        return Err(builder.errors);
    };

    let alias = |name| later.aliases.get(name).unwrap_or(name);
    let defined: Vec<_> = later.names.iter().map(alias).chain(setting.given).copied().collect();
    let mut unknowns = Unknowns::new(&tokens, text, setting.free_names);
    let mut captured = scope::check(root, &defined, &mut builder, needs, &mut unknowns);
    let mut doubts = std::mem::take(&mut unknowns.doubts);
    let mut warnings = unknowns.finish();
    if !setting.free_names {
        builder.errors.append(&mut warnings);
    }
    if !builder.errors.is_empty() {
        return Err(builder.errors);
    }

    warnings.append(&mut doubts);
    let count = if setting.keeps_all { usize::MAX } else { lasting.count };
    let (outermost, _) = outermost_definitions(root, count, builder.tree);
    let names: Vec<_> = outermost.iter().flat_map(|it| builder.tree.bound_names(it.bv)).collect();
    captured.names.extend(names.iter().filter(|&&name| is_behind_sugar(name, builder.tree)));
    later.define(names);
    if !captured.names.is_empty() {
        // Rare enough that reading the tokens again beats keeping a way to edit a tree.
        let primed = captured.rename(&mut tokens, builder.tree);
        later.aliases.extend(primed.into_iter().filter(|(name, _)| later.names.contains(name)));
        root = reduce(&tokens, text, &mut builder, &mut Recorder::off()).ok_or(builder.errors)?;
    }
    Ok(Parsed { root, warnings, lasting: outermost.len(), has_value: !lasting.stand_alone, later })
}

impl Earlier {
    /// What `name` goes by. One that is itself the alias of another has to give way.
    fn alias(&mut self, name: Symbol, tree: &mut Tree) -> Symbol {
        if !self.aliases.contains_key(&name) && self.aliases.values().any(|&alias| alias == name) {
            self.aliases.insert(name, scope::fresh(name, tree));
        }
        self.aliases.get(&name).copied().unwrap_or(name)
    }

    /// Adds names, given as they are in the AE.
    fn define(&mut self, names: Vec<Symbol>) {
        let written = |name| {
            self.aliases.iter().find(|(_, alias)| **alias == name).map_or(name, |(it, _)| *it)
        };
        self.names.extend(names.into_iter().map(written));
        self.names.sort_unstable();
        self.names.dedup();
    }
}

/// Up to `count` of the outermost definitions of `ae`, and the expression that they serve.
fn outermost_definitions(mut ae: Ae, count: usize, tree: &Tree) -> (Vec<Binding>, Ae) {
    let mut outermost = Vec::new();
    while outermost.len() < count
        && let Some(binding) = tree.sugar(|_| false).binding(ae)
        && tree.role(binding.lambda) == Some(Role::Binding)
    {
        outermost.push(binding);
        ae = binding.body;
    }
    (outermost, ae)
}

/// Defines the value of `root`, or `()` unless it `has_value`, and the names of its `lasting`
/// outermost definitions. Also gives the name of that value.
pub(crate) fn entry(
    root: Ae,
    lasting: usize,
    has_value: bool,
    tree: &mut Tree,
) -> (Definition, Ae) {
    let (outermost, body) = outermost_definitions(root, lasting, tree);
    let mut names: Vec<_> = outermost.iter().flat_map(|it| tree.bound_names(it.bv)).collect();
    names.sort_unstable();
    names.dedup();
    // No text can spell this name.
    let (span, value) = (tree.span(root), tree.intern("the value"));
    let bvs = [value].iter().chain(&names).map(|&name| tree.bind_name(name, span)).collect();
    let bv = tree.bind_list(bvs, span);

    let mut builder = Builder::new(tree, Vec::new());
    let body = if has_value { body } else { builder.list(&[], span) };
    let names = names.iter().map(|&name| builder.tree.name(name, span));
    let items: Vec<_> = [body].into_iter().chain(names).map(|ae| Written { ae, span }).collect();
    let list = builder.list(&items, span);
    let ae = outermost.iter().rfold(list, |body, binding| {
        let whole = tree.span(binding.lambda);
        let lambda = tree.lambda(binding.bv, body, Role::Binding, whole);
        tree.combination(
            lambda,
            binding.value,
            tree.bv_span(binding.bv).to(tree.span(binding.value)),
        )
    });
    (Definition { bv, ae }, tree.name(value, span))
}
