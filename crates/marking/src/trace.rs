//! Marks a trace: decides which state each row is meant for, and then compares their cells.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use langx_account::Holds;

use crate::key::{Contents, Key, State};
use crate::mark::{Mark, Mistake};
use crate::pattern::{Matcher, Numbering, Pattern};
use crate::spelling;
use crate::table::{Row, tables};

/// The most rows in a run that may be missing or extra, and that may be wrong just before those.
const LONGEST_GAP: usize = 32;
const WRONG_BEFORE_GAP: usize = 2;

/// A row and the state that it is meant for, by index. Either may have no partner.
type Pair = (Option<usize>, Option<usize>);

impl Key {
    /// Marks a table of states. `only` are the registers that count, or if there are none, all.
    pub fn mark(&self, answer: &str, only: &[usize]) -> Mark {
        if answer.len() > (1 << 20) + 20 * self.size {
            return Mark::unreadable("it is far longer than the whole trace");
        }
        let all = 0..self.anatomy.registers.len();
        let registers: &Vec<_> = &all.filter(|it| only.is_empty() || only.contains(it)).collect();
        let mut best: Option<Vec<Mistake>> = None;
        for rows in tables(answer, &self.anatomy).iter().filter(|rows| !rows.is_empty()) {
            if best.as_ref().is_none_or(|it| !it.is_empty()) {
                let mistakes = Answer::new(self, rows, registers).mistakes();
                best = best.into_iter().chain([mistakes]).min_by_key(Vec::len);
            }
        }
        best.map(|mistakes| self.score(mistakes)).unwrap_or_else(|| {
            let names: Vec<&str> = self.anatomy.registers.iter().map(|it| &*it.name).collect();
            Mark::unreadable(format!("it has no rows of cells, such as `{}`", names.join(" | ")))
        })
    }

    /// `mistakes` are in the order of their steps.
    pub(crate) fn score(&self, mistakes: Vec<Mistake>) -> Mark {
        let mut wrong: Vec<u64> = mistakes.iter().map(|it| it.step).collect();
        wrong.retain(|&step| step > self.states[0].step);
        wrong.dedup();
        let of = self.states.len() - 1;
        Mark::of_trace(of - wrong.len(), of, mistakes.into_iter().next())
    }

    pub(crate) fn mistake(&self, state: &State, register: usize, written: &str) -> Mistake {
        let name = &self.anatomy.registers[register].name;
        Mistake::of(state.step, name, written, &state.registers[register].text())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Fit {
    Right,
    /// It would be, if its labels stood for other environments than the machine's do.
    RightButForLabels,
    Wrong,
}

/// One student's rows.
struct Answer<'a> {
    key: &'a Key,
    rows: &'a [Row],
    registers: &'a [usize],
    /// Whether it never gives a dump two depths. Then its newest state will do, as in a short trace.
    has_short_dumps: bool,
    /// By row, state and register.
    fits: RefCell<HashMap<[usize; 3], Fit>>,
}

impl<'a> Answer<'a> {
    fn new(key: &'a Key, rows: &'a [Row], registers: &'a [usize]) -> Self {
        let dump = key.anatomy.registers.iter().position(|it| it.holds == Holds::States);
        let has_depths = |row: &Row| {
            let Some(text) = dump.map(|dump| &row.cells[dump].readings()[0]) else { return false };
            let is_depth = |&at: &usize| {
                text.at(at).parse::<u64>().is_ok() && text.tokens(at + 1..at + 3).eq([":", "("])
            };
            (0..text.len()).filter(is_depth).count() > 1
        };
        let has_short_dumps = !rows.iter().take(2 * key.states.len()).any(has_depths);
        Answer { key, rows, registers, has_short_dumps, fits: RefCell::default() }
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let numbers: Vec<u64> = self.rows.iter().filter_map(|row| row.step).collect();
        let is_numbered = numbers.len() * 2 > self.rows.len();
        let by_number = is_numbered.then(|| self.compare(&self.pairs_by_number()));
        // Numbers that only count the rows are all off by one after a row that is missing.
        let only_counts = numbers.windows(2).all(|it| it[1].checked_sub(it[0]) == Some(1));
        match by_number {
            Some(mistakes) if mistakes.len() <= 1 || !only_counts => mistakes,
            some => {
                let in_order = self.compare(&self.pairs_in_order());
                some.filter(|it| it.len() <= in_order.len()).unwrap_or(in_order)
            }
        }
    }

    fn is_right(&self, row: usize, state: usize, register: usize, numbering: &Numbering) -> bool {
        let (key, state) = (self.key, &self.key.states[state]);
        let newest = || match &state.registers[register] {
            Contents::States(states) if self.has_short_dumps => spelling::newest_state(key, states),
            _ => None,
        };
        self.rows[row].cells[register].readings().iter().any(|typed| {
            let is = |pattern: &Pattern| {
                Matcher::new(key, state.step, numbering, typed).matches(pattern)
            };
            is(&state.patterns(key)[register]) || newest().is_some_and(|it| is(&it))
        })
    }

    fn fit(&self, row: usize, state: usize, register: usize) -> Fit {
        let is_right = |numbering| self.is_right(row, state, register, &numbering);
        let has_label = || self.rows[row].cells[register].readings()[0].may_have_label();
        *self.fits.borrow_mut().entry([row, state, register]).or_insert_with(|| match () {
            _ if is_right(Numbering::machines()) => Fit::Right,
            _ if has_label() && is_right(Numbering::Unknown) => Fit::RightButForLabels,
            _ => Fit::Wrong,
        })
    }

    fn fits(&self, row: usize, state: usize) -> impl Iterator<Item = Fit> {
        self.registers.iter().map(move |&register| self.fit(row, state, register))
    }

    /// Whether there are such a row and such a state, and they agree but for their labels.
    fn agree(&self, row: usize, state: usize) -> bool {
        row < self.rows.len()
            && state < self.key.states.len()
            && self.fits(row, state).all(|fit| fit != Fit::Wrong)
    }

    fn distance(&self, row: usize, state: usize) -> usize {
        self.fits(row, state).filter(|&fit| fit == Fit::Wrong).count()
    }

    fn pairs_by_number(&self) -> Vec<Pair> {
        let (first, last) = (self.key.states[0].step, self.key.states.len() - 1);
        let mut by_state: BTreeMap<usize, Vec<usize>> =
            (1..=last).map(|it| (it, Vec::new())).collect();
        let counted_back = |(index, row): (usize, &Row)| row.step?.checked_sub(index as u64);
        let mut next = self.rows.iter().enumerate().find_map(counted_back).unwrap_or(first);
        for (index, row) in self.rows.iter().enumerate() {
            let step = row.step.unwrap_or(next);
            next = step.saturating_add(1);
            let state = step.checked_sub(first).map(|it| it.min(last as u64 + 1) as usize);
            // Rows outside a range of steps are none of its business.
            if let Some(state) = state.filter(|&it| it <= last || self.key.is_to_the_end) {
                by_state.entry(state).or_default().push(index);
            }
        }
        let mut pairs = Vec::new();
        for (state, mut rows) in by_state {
            if state <= last {
                let best = rows.iter().position(|&row| rows.len() == 1 || self.agree(row, state));
                let best = (!rows.is_empty()).then(|| rows.remove(best.unwrap_or(0)));
                pairs.push((best, Some(state)));
            }
            pairs.extend(rows.into_iter().map(|row| (Some(row), None)));
        }
        pairs
    }

    /// After a row that is wrong, goes on from the nearest row and state that agree.
    fn pairs_in_order(&self) -> Vec<Pair> {
        let (rows, states) = (self.rows.len(), self.key.states.len());
        let is_heading = |&row: &usize| {
            self.rows[row].is_lone() || self.distance(row, 0) == self.registers.len()
        };
        let titles = (0..rows.min(LONGEST_GAP)).take_while(is_heading).count();
        let is_start = |&row: &usize| self.agree(row, 0) || self.agree(row, 1);
        let mut row = (0..=titles).find(is_start).unwrap_or(0);
        let mut state = usize::from(!self.has_start(row));
        let mut pairs = Vec::new();
        while row < rows && state < states {
            let gaps = (1..=LONGEST_GAP).flat_map(|more| {
                let fewer = (0..=more.min(WRONG_BEFORE_GAP)).rev();
                fewer.flat_map(move |fewer| [(fewer, more), (more, fewer)])
            });
            let goes_on = |&(a, b): &(usize, usize)| {
                self.agree(row + a, state + b)
                    || (a, b) == (1, 1) && (row + 1, state + 1) == (rows, states)
            };
            let (a, b) = match self.agree(row, state) {
                true => (1, 1),
                false => gaps.into_iter().find(goes_on).unwrap_or((1, 1)),
            };
            pairs.extend(self.pairs_in_gap(row, a, state, b));
            (row, state) = (row + a, state + b);
        }
        pairs.extend((row..rows).map(|row| (Some(row), None)));
        pairs.extend((state..states).map(|state| (None, Some(state))));
        pairs
    }

    /// Whether `row`, which is the first, is meant for the state that is given.
    fn has_start(&self, row: usize) -> bool {
        let is_nearer = || self.distance(row, 0) <= self.distance(row, 1);
        self.key.states.len() == 1
            || self.agree(row, 0)
            || self.agree(row + 1, 1) && !self.agree(row, 1)
            || !self.agree(row + 1, 2) && is_nearer()
    }

    /// Pairs `a` rows with `b` states, and leaves over the run that makes the rest most alike.
    fn pairs_in_gap(&self, row: usize, a: usize, state: usize, b: usize) -> Vec<Pair> {
        let paired = a.min(b);
        let split_at = |split: usize| {
            let before = (0..split).map(|at| (Some(row + at), Some(state + at)));
            let extra = (split..split + a - paired).map(|at| (Some(row + at), None));
            let missing = (split..split + b - paired).map(|at| (None, Some(state + at)));
            let after = (split..paired)
                .map(|at| (Some(row + a - paired + at), Some(state + b - paired + at)));
            before.chain(extra).chain(missing).chain(after).collect::<Vec<Pair>>()
        };
        let distance = |pairs: &Vec<Pair>| -> usize {
            pairs.iter().filter_map(|&(row, state)| Some(self.distance(row?, state?))).sum()
        };
        if a == b {
            split_at(0)
        } else {
            (0..=paired).map(split_at).min_by_key(distance).unwrap_or_default()
        }
    }

    fn compare(&self, pairs: &[Pair]) -> Vec<Mistake> {
        let (key, own, rules) = (self.key, self.own_numbering(pairs), self.rules(pairs));
        let first_wrong = |row, state| {
            self.registers.iter().copied().find(|&register| match &own {
                Some(numbering) => !self.is_right(row, state, register, numbering),
                None => self.fit(row, state, register) != Fit::Right,
            })
        };
        let (mut next, last) = (key.states[0].step + 1, key.states[key.states.len() - 1].step);
        let mut mistakes = Vec::new();
        for &pair in pairs {
            mistakes.extend(match pair {
                (Some(row), Some(state)) => match first_wrong(row, state) {
                    Some(register) => {
                        let written = self.rows[row].cells[register].text();
                        Some(key.mistake(&key.states[state], register, &written))
                    }
                    None => rules.and_then(|ahead| self.wrong_rule(row, state, ahead)),
                },
                (_, Some(0)) => None,
                (_, Some(state)) => Some(Mistake::missing(key.states[state].step)),
                _ => Some(Mistake::extra(next.min(last))),
            });
            next = pair.1.map_or(next, |state| key.states[state].step + 1);
        }
        mistakes
    }

    /// Gives each label to the environment for which the student has used it most.
    fn own_numbering(&self, pairs: &[Pair]) -> Option<Numbering> {
        let paired = || pairs.iter().filter_map(|&(row, state)| row.zip(state));
        paired()
            .flat_map(|(row, state)| self.fits(row, state))
            .find(|&it| it == Fit::RightButForLabels)?;
        let mut votes: BTreeMap<(u64, u64), usize> = BTreeMap::new();
        for (row, state) in paired() {
            let state = &self.key.states[state];
            for &register in self.registers {
                let typed = &self.rows[row].cells[register].readings()[0];
                let matcher = Matcher::new(self.key, state.step, &Numbering::Unknown, typed);
                for vote in matcher.labels(&state.patterns(self.key)[register]) {
                    *votes.entry(vote).or_default() += 1;
                }
            }
        }
        let mut votes: Vec<_> = votes.into_iter().collect();
        votes.sort_by_key(|&((label, number), count)| (Reverse(count), label != number));
        let (mut own, mut taken, mut odd) = (HashMap::new(), HashSet::new(), 0);
        for ((label, number), count) in votes {
            // Equal lists are one environment, for which a student may well have two labels.
            if !own.contains_key(&label) && (taken.insert(number) || !self.key.has_frames()) {
                own.insert(label, number);
                odd += if self.key.environments.are_equal(label, number) { 0 } else { count };
            }
        }
        // One odd label is a slip, and not a numbering.
        (odd > 1).then_some(Numbering::Except(own))
    }

    /// If rules are given: 0 if each stands by the state that it makes, 1 if by the one that it takes.
    fn rules(&self, pairs: &[Pair]) -> Option<usize> {
        let wrong = |&ahead: &usize| {
            pairs.iter().filter_map(|&(row, state)| self.wrong_rule(row?, state?, ahead)).count()
        };
        let has_rules = self.rows.iter().any(|row| !row.rule.is_empty());
        let starts_with_rule =
            matches!(pairs, [(Some(row), Some(0)), ..] if self.wrong_rule(*row, 0, 1).is_none());
        (0..=usize::from(starts_with_rule)).min_by_key(wrong).filter(|_| has_rules)
    }

    fn wrong_rule(&self, row: usize, state: usize, ahead: usize) -> Option<Mistake> {
        let (states, written) = (&self.key.states, &self.rows[row].rule);
        let made = states.get(state + ahead).filter(|_| state + ahead > 0)?;
        let wanted = &self.key.anatomy.rules[made.rule?].name;
        let plain = |name: &str| {
            name.to_lowercase().trim_start_matches("rule ").replace(|c| " ()[]\\.".contains(c), "")
        };
        (plain(written) != plain(wanted))
            .then(|| Mistake::of(states[state].step, "rule", written, wanted))
    }
}
