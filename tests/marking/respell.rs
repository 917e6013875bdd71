//! Types a cell again as a student might. It works on the text of a trace, and shares nothing with the marker.

use std::collections::HashMap;

use crate::dice::Dice;

const BRACKETS: [[char; 2]; 3] = [['(', ')'], ['[', ']'], ['{', '}']];

/// What stands between the `·` that no brackets enclose.
pub(crate) fn items(cell: &str) -> Vec<String> {
    let (mut items, mut depth) = (vec![String::new()], 0);
    for c in cell.chars().filter(|_| cell != "—") {
        depth += i32::from("([{⟨".contains(c)) - i32::from(")]}⟩".contains(c));
        match c {
            '·' if depth == 0 => items.push(String::new()),
            c => items.last_mut().unwrap().push(c),
        }
    }
    items.iter().map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}

/// Changes each word, and leaves all else.
pub(crate) fn with_words(text: &str, mut change: impl FnMut(&str, &str) -> String) -> String {
    let (mut changed, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_ascii_alphanumeric()) {
        let end = rest[start..]
            .find(|c: char| !c.is_ascii_alphanumeric())
            .map_or(rest.len(), |it| start + it);
        changed += &rest[..start];
        changed += &change(&rest[start..end], &rest[end..]);
        rest = &rest[end..];
    }
    changed + rest
}

pub(crate) fn label(word: &str) -> Option<usize> {
    word.strip_prefix('E')?.parse().ok()
}

/// One student's habits.
pub(crate) struct Hand<'a> {
    pub(crate) dice: &'a mut Dice,
    pub(crate) has_aes: bool,
    /// What to write for each label.
    pub(crate) labels: HashMap<usize, String>,
}

impl Hand<'_> {
    pub(crate) fn cell(&mut self, cell: &str, is_control: bool) -> String {
        let mut items = items(cell);
        if items.is_empty() {
            return self.dice.pick(&["", "—", "-", "[]", "nil", "NIL", "ε", "()", "[ ]"]).into();
        }
        let keeps_depths = self.dice.pick(&[true, false]);
        for item in &mut items {
            if !keeps_depths
                && let Some((depth, state)) = item.split_once(": (")
                && depth.parse::<u32>().is_ok()
            {
                *item = format!("({state}");
            }
            if is_control
                && self.has_aes
                && !item.contains(|c: char| c.is_uppercase() || "⟨<".contains(c))
                && self.dice.pick(&[true, false, false])
            {
                *item = format!("({item})");
            }
        }
        let separator = self.dice.pick(&[" · ", "·", ", ", ",", "; ", " : ", " :: ", " ", "  "]);
        let mut cell = items.join(separator);
        if self.dice.pick(&[true, false]) && label(&cell).is_none() {
            cell = format!("[{cell}]");
        }
        let cell = self.words(&cell);
        self.signs(&cell)
    }

    fn words(&mut self, cell: &str) -> String {
        let (keeps_names, case) = (self.dice.pick(&[true, false]), self.dice.pick(&[0, 1, 2]));
        with_words(cell, |word, rest| match label(word) {
            Some(number) => self.labels.get(&number).cloned().unwrap_or(word.into()),
            None if rest.starts_with('⟨') && !keeps_names => String::new(),
            None if word.len() < 2 || !word.starts_with(char::is_uppercase) && word != "ap" => {
                word.into()
            }
            None if word == "ap" && self.has_aes => word.into(),
            None => [word.into(), word.to_lowercase(), word.to_uppercase()][case].clone(),
        })
    }

    fn signs(&mut self, cell: &str) -> String {
        let (is_ascii, spacing) =
            (self.dice.pick(&[true, false]), self.dice.pick(&["as it is", "tight", "loose"]));
        let (mut typed, mut closers) = (String::new(), Vec::new());
        let cell: Vec<char> = cell.chars().collect();
        for (at, &c) in cell.iter().enumerate() {
            let is_sign = |at: usize| cell.get(at).is_some_and(|c| ".,+*=".contains(*c));
            match c {
                ' ' if spacing == "tight" && (is_sign(at + 1) || is_sign(at.wrapping_sub(1))) => {}
                '(' | '[' | '{' => {
                    let [open, close] = self.dice.pick(&BRACKETS);
                    typed.push(open);
                    closers.push(close);
                }
                ')' | ']' | '}' => typed.extend(closers.pop()),
                'λ' if is_ascii => typed.push('\\'),
                '⟨' if is_ascii => typed.push('<'),
                '⟩' if is_ascii => typed.push('>'),
                '—' => typed += self.dice.pick(&["—", "-", "[]", "nil", "ε"]),
                c => typed.push(c),
            }
            if spacing == "loose" && "([{⟨,λ".contains(c) {
                typed.push(' ');
            }
        }
        typed
    }
}
