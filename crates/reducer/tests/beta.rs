//! The reducer against a naive transcription of the paper's β, on random tables and strings.

use langx_reducer::{
    Becomes, Kind, Kinds, Priority, Reduction, Rule, Step, Table, fst, infty, kinds, minfty, rules,
    snd,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

kinds! {
    enum Letter { A "a", B "b", C "c", D "d" }
}
use Letter::*;

/// A value records how it was built, and the state counts the rules applied.
type Term = langx_reducer::Term<Letter, String>;

fn join(left: String, right: String, count: &mut u32) -> String {
    mark(left + &right, count)
}

fn mark(value: String, count: &mut u32) -> String {
    *count += 1;
    format!("({value}){count}")
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Pair,
    Single,
    Before,
    After,
}

#[derive(Clone, Debug)]
struct Line {
    form: Form,
    left: Letter,
    right: Letter,
    result: Option<Letter>,
    rho: fn(Priority, Priority) -> Priority,
}

impl Line {
    /// Rules that do not shorten the string must move on through the alphabet, or β may not end.
    fn makes_progress(&self) -> bool {
        let changed = if self.form == Form::After { self.right } else { self.left };
        self.form == Form::Pair || self.result.is_none_or(|result| result.index() > changed.index())
    }

    fn rule(&self) -> Rule<Letter, String, u32> {
        let (left, right) = (Kinds::from(self.left), Kinds::from(self.right));
        let result = self.result.map_or(Becomes::Nothing, Becomes::Kind);
        match self.form {
            Form::Pair => Rule::pair("pair", [left, right], result, self.rho, join),
            Form::Single => Rule::single("single", [left], result, self.rho, mark),
            Form::Before => Rule::before("before", [left, right], result, self.rho, mark),
            Form::After => Rule::after("after", [right, left], result, self.rho, mark),
        }
    }

    fn term(&self, [i, j]: [Priority; 2], value: String) -> Vec<Term> {
        Vec::from_iter(self.result.map(|kind| Term::new(kind, (self.rho)(i, j), value)))
    }
}

/// β, by cases and from the start of the string each time. Gives nothing for an irreducible string.
fn beta(table: &[Line], string: &[Term], last: Priority, count: &mut u32) -> Option<Vec<Term>> {
    let (sigma, rest) = string.split_first()?;
    let for_sigma = || table.iter().filter(|line| line.left == sigma.kind);
    if let Some(line) = for_sigma().find(|line| line.form == Form::Single) {
        // A rule that needs the left neighbour has had its turn, one level up.
        let alpha = line.term([sigma.priority; 2], mark(sigma.value.clone(), count));
        return Some([&alpha, rest].concat());
    }
    let Some((tau, tail)) = rest.split_first() else {
        return (sigma.priority != last).then(|| vec![Term { priority: last, ..sigma.clone() }]);
    };
    if sigma.priority >= tau.priority
        && let Some(line) = for_sigma().find(|line| line.right == tau.kind)
    {
        let (u, v, both) = (sigma.value.clone(), tau.value.clone(), [sigma.priority, tau.priority]);
        return Some(match line.form {
            Form::Before => [&line.term(both, mark(u, count)), rest].concat(),
            Form::After => [&string[..1], &line.term(both, mark(v, count)), tail].concat(),
            _ => [&line.term(both, join(u, v, count)), tail].concat(),
        });
    }
    Some([&string[..1], &beta(table, rest, last, count)?].concat())
}

fn tables() -> impl Strategy<Value = Vec<Line>> {
    let letter = || select(Letter::ALL);
    let form =
        select(&[Form::Pair, Form::Pair, Form::Pair, Form::Single, Form::Before, Form::After][..]);
    let rho = select(&[fst as fn(_, _) -> _, snd, infty, minfty][..]);
    let line = (form, letter(), letter(), prop::option::weighted(0.9, letter()), rho)
        .prop_map(|(form, left, right, result, rho)| Line { form, left, right, result, rho });
    prop::collection::vec(line, 0..16)
        .prop_map(|lines| lines.into_iter().filter(Line::makes_progress).collect())
}

fn strings() -> impl Strategy<Value = Vec<Term>> {
    let priority =
        select(vec![Priority::of(0), Priority::of(1), Priority::of(2), Priority::INFINITY]);
    let term = (select(Letter::ALL), priority, 0..100)
        .prop_map(|(kind, priority, value)| Term::new(kind, priority, format!("<{value}>")));
    prop::collection::vec(term, 0..20)
}

proptest! {
    #![proptest_config(Config {
        cases: 2000, rng_seed: RngSeed::Fixed(1964), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn takes_the_same_reductions_as_beta(lines in tables(), initial in strings()) {
        let last = Priority::of(0);
        let (mut expected, mut count) = (vec![initial.clone()], 0);
        while let Some(next) = beta(&lines, &expected[expected.len() - 1], last, &mut count) {
            expected.push(next);
        }

        let table = Table::new(lines.iter().map(Line::rule).collect());
        let (mut reduction, mut seen, mut count) = (Reduction::new(&table), vec![initial.clone()], 0);
        for (index, term) in initial.iter().enumerate() {
            reduction.read(term.clone(), &mut count, &mut |step: Step<'_, _, _>| {
                seen.push([step.terms, &initial[index + 1..]].concat());
            });
        }
        reduction.finish(last, &mut count, &mut |step: Step<'_, _, _>| seen.push(step.terms.to_vec()));
        prop_assert_eq!(seen, expected);

        // Unwatched, it takes a shorter way to the same end.
        let (mut unwatched, mut same_count) = (Reduction::new(&table), 0);
        for term in initial {
            unwatched.read(term, &mut same_count, &mut ());
        }
        unwatched.finish(last, &mut same_count, &mut ());
        prop_assert_eq!(
            (unwatched.terms(), unwatched.stuck(), same_count),
            (reduction.terms(), reduction.stuck(), count)
        );
    }
}

#[test]
fn a_pair_is_stuck_only_when_nothing_that_follows_can_help() {
    let table: Table<Letter, (), ()> = Table::new(rules! {
        "grow": [B] [C] => D, fst, |(), (), _| ();
        "take": [A] [D] => A, fst, |(), (), _| ();
    });
    let mut reduction = Reduction::new(&table);
    let mut stuck_after = |kind| {
        reduction.read(langx_reducer::Term::new(kind, Priority::of(0), ()), &mut (), &mut ());
        reduction.stuck()
    };
    assert_eq!([A, B, C, C].map(&mut stuck_after), [None, None, None, Some(0)]);
    reduction.truncate(1);
    assert_eq!(reduction.stuck(), None);
}

#[test]
fn a_million_terms_wait_and_then_finish_without_recursion() {
    let table: Table<Letter, u32, ()> = Table::new(rules! {
        "wrap": [A] [B] => B, snd, |_, depth, _| depth + 1;
    });
    let mut reduction = Reduction::new(&table);
    for kind in std::iter::repeat_n(A, 1_000_000).chain([B]) {
        reduction.read(langx_reducer::Term::new(kind, Priority::of(0), 0), &mut (), &mut ());
    }
    assert_eq!(reduction.terms(), [langx_reducer::Term::new(B, Priority::of(0), 1_000_000)]);
}
