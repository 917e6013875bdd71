//! The ways in which students type each part of a state.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use crate::environments::Frame;
use crate::key::{Contents, Item, Key, State};
use crate::pattern::Kind::{Environment, Expression, Gap, Joined, Label, List, OneOf, Token, Word};
use crate::pattern::{CONS, Kind, Pattern, Signs};
use crate::text::{Text, is_word};

/// Between items. In an s-expression a dot is no separator, since it makes a pair.
const SEPARATORS: Signs = &["·", ",", ";", ":", "."];
const UNDOTTED: Signs = &["·", ",", ";", ":"];
/// Between the bindings of an environment, and between a name and its value.
const JOINERS: Signs = &["·", ",", ";", ":", ".", "+", "∪", "⊕", "and", "with"];
const ARROWS: Signs = &["=", ":", "-", ">", "↦", "→", "←", "⇒", "is"];
const NIL: Signs = &["nil", "null"];
const NOTHING: Signs = &["—", "-", "ε", "∅", "ø", "Ø", "empty"];

/// How deep a pattern may be. Deeper brackets have to be typed as they are shown.
const DEEPEST: usize = 100;

fn all<const N: usize>(parts: [Pattern; N]) -> Pattern {
    Kind::All(parts.into()).into()
}

fn any<const N: usize>(ways: [Pattern; N]) -> Pattern {
    Kind::Any(ways.into()).into()
}

fn optional(pattern: Pattern) -> Pattern {
    any([pattern, all([])])
}

fn bracketed(inner: Pattern) -> Pattern {
    Kind::Bracketed(inner).into()
}

fn perhaps_bracketed(inner: Pattern) -> Pattern {
    any([bracketed(inner.clone()), inner])
}

fn list(items: impl IntoIterator<Item = Pattern>) -> Pattern {
    List(items.into_iter().collect(), SEPARATORS).into()
}

fn nil() -> Pattern {
    any([OneOf(NIL).into(), bracketed(all([]))])
}

pub(crate) fn empty() -> Pattern {
    any([nil(), OneOf(NOTHING).into()])
}

/// `x = 2`, `x ↦ 2`, `(x, 2)`.
fn binding(name: Pattern, value: Pattern) -> Pattern {
    let arrow = all([name.clone(), OneOf(ARROWS).into(), Gap(ARROWS).into(), value.clone()]);
    any([perhaps_bracketed(arrow), bracketed(list([name, value]))])
}

/// A whole cell, which may begin as `S = …` does.
pub(crate) fn cell(key: &Key, state: &State, register: usize) -> Pattern {
    let name = Token(key.anatomy.registers[register].name.clone()).into();
    let mut ways = vec![perhaps_blank(key, &state.registers[register])];
    ways.extend(state.terms[register].iter().map(|term| term.pattern(key)));
    if key.anatomy.environment == Some(register) {
        let number = state.environment.unwrap_or(0);
        ways.extend([Environment(number).into(), bracketed(Label(number).into())]);
    }
    all([optional(all([name, OneOf(&["="]).into()])), Kind::Any(ways).into()])
}

/// A register, or a part of a saved state.
fn contents(key: &Key, contents: &Contents) -> Pattern {
    match contents {
        Contents::Items(items) => self::items(key, items),
        Contents::Environment(number) => Environment(*number).into(),
        Contents::States(states) => dump(key, states),
    }
}

/// Where something else shows its place, what is empty may be left blank.
fn perhaps_blank(key: &Key, part: &Contents) -> Pattern {
    if part.is_empty() { optional(contents(key, part)) } else { contents(key, part) }
}

pub(crate) fn items(key: &Key, items: &[Rc<Item>]) -> Pattern {
    let listed = list(items.iter().map(|item| item.pattern(key)));
    match items {
        [] => any([empty(), OneOf(&["·"]).into()]),
        // A dash is an empty register, and not one that holds the empty list.
        [only] if matches!(&*only.shown.text, "NIL" | "[]" | "()") => {
            any([list([nil()]), bracketed(listed)])
        }
        _ => perhaps_bracketed(listed),
    }
}

/// `2: (S, E, C)`, as the usual trace shows the newest state of a dump.
pub(crate) fn newest_state(key: &Key, states: &[Vec<Contents>]) -> Option<Pattern> {
    Some(all([depth(states.len()), bracketed(saved(key, states.first()?))]))
}

fn depth(depth: usize) -> Pattern {
    all([Token(depth.to_string()).into(), OneOf(CONS).into()])
}

fn saved(key: &Key, parts: &[Contents]) -> Pattern {
    list(parts.iter().map(|part| perhaps_blank(key, part)))
}

/// A list of states, or as Landin has it, each state with the rest as its last part.
fn dump(key: &Key, states: &[Vec<Contents>]) -> Pattern {
    let bottom = any([empty(), OneOf(&["D0"]).into()]);
    if states.is_empty() {
        return bottom;
    }
    let numbered = states.iter().enumerate().map(|(newer, parts)| {
        let bare = list(parts.iter().map(|part| contents(key, part)));
        all([optional(depth(states.len() - newer)), any([bracketed(saved(key, parts)), bare])])
    });
    let listed = perhaps_bracketed(all([list(numbered), optional(OneOf(&["D0"]).into())]));
    if states.len() > DEEPEST {
        return listed;
    }
    let nested =
        states.iter().rfold(bottom, |rest, parts| bracketed(all([saved(key, parts), rest])));
    any([listed, nested])
}

/// An environment by its label, written out, or both. `frames` are its own, the newest first.
pub(crate) fn environment(key: &Key, number: u64, frames: &[&Frame]) -> Pattern {
    let label = |number| Pattern::from(Label(number));
    if frames.is_empty() || frames.len() > DEEPEST {
        return if number == 0 { any([label(0), empty()]) } else { label(number) };
    }
    let mut seen = HashSet::from(["_"]);
    let spelt: Vec<_> = frames.iter().map(|it| (it.number, frame(key, it, &mut seen))).collect();
    let joiner = Pattern::from(Gap(JOINERS));
    let cons = all([OneOf(CONS).into(), Gap(CONS).into()]);
    // Both grow from the oldest frame. `behind` may follow a frame, and `before` may precede one.
    let (mut newest_first, mut oldest_first) = (all([]), all([]));
    let mut behind = any([all([]), all([joiner.clone(), label(0)]), all([cons.clone(), empty()])]);
    let mut before = any([label(0), empty()]);
    if key.has_frames() {
        before = optional(before);
    }
    for (number, (named, unnamed)) in spelt.iter().rev().cloned() {
        newest_first = all([any([named.clone(), unnamed]), behind]);
        oldest_first = all([before, joiner.clone(), named]);
        behind = any([
            all([joiner.clone(), any([label(number), newest_first.clone()])]),
            all([cons.clone(), bracketed(newest_first.clone())]),
        ]);
        before = any([label(number), oldest_first.clone()]);
    }
    let written = perhaps_bracketed(any([newest_first, oldest_first]));
    let own = spelt[0].1.0.clone();
    let meaning = all([Gap(ARROWS).into(), any([written.clone(), own])]);
    any([all([label(number), optional(meaning)]), written])
}

/// One frame with its names, and without. A name that a newer frame hides may be left out.
fn frame<'a>(key: &Key, frame: &'a Frame, seen: &mut HashSet<&'a str>) -> (Pattern, Pattern) {
    let values = frame.bindings.iter().map(|(_, value)| value.pattern(key));
    if frame.bindings.iter().any(|(name, _)| name.is_empty()) {
        return (any([]), list(values));
    }
    let mut bindings = Vec::new();
    for (name, value) in &frame.bindings {
        let spelt = binding(item(key, &Text::typed(name), false), value.pattern(key));
        let is_hidden = !seen.insert(name) && key.has_frames();
        bindings.push(if is_hidden { optional(spelt) } else { spelt });
    }
    let reversed = List(bindings.iter().rev().cloned().collect(), JOINERS).into();
    let named = perhaps_bracketed(any([List(bindings, JOINERS).into(), reversed]));
    // Code finds a value by its place, so there a frame is a list of values.
    let unnamed = match frame.bindings.len() {
        _ if key.has_expressions || !key.has_frames() => any([]),
        _ if frame.is_open => perhaps_bracketed(any([list(values), Token("Ω".into()).into()])),
        0 => empty(),
        _ => bracketed(list(values)),
    };
    (named, unnamed)
}

/// One item, from the text that the machine shows for it.
pub(crate) fn item(key: &Key, text: &Text, is_code: bool) -> Pattern {
    let mut reader = Reader { key, text, is_code, at: 0, depth: 0 };
    let phrases = reader.phrases();
    list(phrases.iter().map(|phrase| reader.phrase(phrase)))
}

/// A token, or brackets with all that is in them.
struct Part {
    pattern: Pattern,
    tokens: Range<usize>,
}

/// Walks the brackets of a machine's own text.
struct Reader<'a> {
    key: &'a Key,
    text: &'a Text,
    is_code: bool,
    at: usize,
    depth: usize,
}

impl Reader<'_> {
    /// What stands between commas, up to the closing bracket.
    fn phrases(&mut self) -> Vec<Vec<Part>> {
        let (mut phrases, mut too_deep) = (vec![Vec::new()], 0);
        while self.at < self.text.len() {
            let (start, token) = (self.at, self.text.at(self.at));
            let (opens, closes) = ("([{⟨".contains(token), ")]}⟩".contains(token));
            self.at += 1;
            let phrase = phrases.last_mut().expect("there is always one");
            let pattern = match token {
                _ if opens && self.depth < DEEPEST => self.brackets(start, phrase),
                _ if closes && too_deep == 0 && self.depth > 0 => break,
                "," if too_deep == 0 => {
                    phrases.push(Vec::new());
                    continue;
                }
                _ => {
                    too_deep = (too_deep + usize::from(opens)).saturating_sub(closes.into());
                    self.token(start)
                }
            };
            // `LDC(1)` is `LDC 1`, though `LDC (1)` is not.
            let is_operand = is_word(token) && phrase.last().is_some_and(|it| self.is_word(it));
            let pattern = match is_operand && !self.key.has_expressions {
                true => any([all([Joined.into(), bracketed(pattern.clone())]), pattern]),
                false => pattern,
            };
            phrase.push(Part { pattern, tokens: start..self.at });
        }
        phrases.retain(|phrase| !phrase.is_empty());
        phrases
    }

    fn token(&self, at: usize) -> Pattern {
        let (text, token) = (self.text, self.text.at(at));
        if let Some(number) = text.label(at) {
            return Environment(number).into();
        }
        if token.eq_ignore_ascii_case("nil") && !self.key.is_name(token) {
            return self.empty_list();
        }
        if CONS.contains(&token) && !text.is_joined(at) && !self.key.has_expressions {
            // Notes write an address as `(0, 1)` too, but the pair `(0 . 1)` is not the list `(0 1)`.
            let follows_word = at.checked_sub(3).map_or(self.is_code, |at| is_word(text.at(at)));
            let is_address = follows_word && text.at(at + 1).parse::<u64>().is_ok();
            let is_closure = text.label(at + 1).is_some();
            return if is_address || is_closure { Gap(CONS) } else { OneOf(CONS) }.into();
        }
        Token(token.into()).into()
    }

    fn empty_list(&self) -> Pattern {
        if self.key.has_frames() { empty() } else { Environment(0).into() }
    }

    /// The brackets that open at `start`. They take their name, if they have one, from `before`.
    fn brackets(&mut self, start: usize, before: &mut [Part]) -> Pattern {
        self.depth += 1;
        let phrases = self.phrases();
        self.depth -= 1;
        let (key, text) = (self.key, self.text);
        let items: Vec<Pattern> = phrases.iter().map(|phrase| self.phrase(phrase)).collect();
        let name = before.last_mut().filter(|it| text.is_joined(start) && self.is_word(it));
        if text.at(start) == "⟨" {
            if let Some(name) = name {
                name.pattern = optional(name.pattern.clone());
            }
            return all([
                optional(all([Word.into(), Joined.into()])),
                bracketed(self.closure(&phrases, items)),
            ]);
        }
        let is_tag = |tag: &str| tag.starts_with(char::is_uppercase) && !key.is_name(tag);
        if name.is_some_and(|name| is_tag(text.at(name.tokens.start))) {
            return perhaps_bracketed(list(items));
        }
        let inside = start + 1..self.at - 1;
        let mut ways = vec![match &phrases[..] {
            [] => self.empty_list(),
            [_] => bracketed(List(items.clone(), UNDOTTED).into()),
            [name, _] if !key.has_frames() && text.at(start) == "(" && self.is_name(name) => {
                binding(items[0].clone(), items[1].clone())
            }
            _ => bracketed(list(items.clone())),
        }];
        let environment = |tokens| key.environments.written_as(text, tokens).map(Environment);
        ways.extend(environment(inside.clone()).map(Pattern::from));
        // In Lisp a closure is a pair, which prints as its code in front of its environment.
        if let [phrase] = &phrases[..]
            && let Part { pattern: code, tokens } = &phrase[0]
            && text.at(tokens.start) == "("
            && text.at(tokens.start + 1).starts_with(char::is_alphabetic)
            && let Some(environment) = environment(tokens.end..inside.end)
        {
            ways.push(bracketed(list([code.clone(), environment.into()])));
        }
        Kind::Any(ways).into()
    }

    /// What is inside `⟨ ⟩`.
    fn closure(&self, phrases: &[Vec<Part>], items: Vec<Pattern>) -> Pattern {
        let mut ways = vec![list(items.clone())];
        if let ([code, behind], [code_pattern, environment]) = (phrases, &items[..]) {
            // Landin takes the λ-expression apart, and puts the environment first.
            if let [lambda, bound, _dot, body @ ..] = &code[..]
                && self.text.at(lambda.tokens.start) == "λ"
            {
                let (bound, body) = (bound.pattern.clone(), self.phrase(body));
                ways.push(list([bound.clone(), body.clone(), environment.clone()]));
                ways.push(list([perhaps_bracketed(list([environment.clone(), bound])), body]));
            }
            // As Lisp prints `(code . NIL)`.
            if !self.key.has_expressions && self.text.label(behind[0].tokens.start) == Some(0) {
                ways.push(code_pattern.clone());
            }
        }
        Kind::Any(ways).into()
    }

    /// An AE, in which nothing may come between the parts; or code, in which separators may.
    fn phrase(&self, parts: &[Part]) -> Pattern {
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else { return all([]) };
        let (text, tokens) = (self.text, first.tokens.start..last.tokens.end);
        let in_turn = |parts: &[Part]| -> Pattern {
            Kind::All(parts.iter().map(|part| part.pattern.clone()).collect()).into()
        };
        if !self.key.has_expressions {
            let words = parts.chunk_by(|_, next| text.is_joined(next.tokens.start));
            return List(words.map(in_turn).collect(), UNDOTTED).into();
        }
        let is_list = parts.len() == 1 && text.at(tokens.start) == "[";
        if is_list || tokens.clone().any(|at| text.at(at) == "⟨" || text.label(at).is_some()) {
            return in_turn(parts);
        }
        Expression(in_turn(parts), Text::typed(text.slice(tokens))).into()
    }

    fn is_word(&self, part: &Part) -> bool {
        is_word(self.text.at(part.tokens.start))
    }

    fn is_name(&self, phrase: &[Part]) -> bool {
        matches!(phrase, [only] if self.key.is_name(self.text.at(only.tokens.start)))
    }
}
