//! Strings against `Vec<char>`, under random operations on old and new versions alike.

use langx_runtime::{Value, memory};
use proptest::prelude::*;

use crate::{call, number, seeded};

#[derive(Clone)]
struct Version {
    string: Value,
    model: Vec<char>,
}

impl Version {
    fn of(seed: usize) -> Version {
        let letters: &[char] = if seed.is_multiple_of(3) {
            &['a', 'b', ' ']
        } else {
            &['a', '\0', 'é', '€', '😀']
        };
        let len = seed % [3, 9, 50, 700][seed / 3 % 4];
        let model: Vec<_> =
            (0..len).map(|at| letters[(seed + at * at / 7) % letters.len()]).collect();
        Version { string: Value::text(&String::from_iter(&model)), model }
    }

    fn then(self, other: Version) -> Version {
        let string = call("@", [self.string, other.string]);
        Version { string, model: [self.model, other.model].concat() }
    }

    fn slice(self, from: usize, before: usize) -> Version {
        let string = call("slice", [number(from), number(before), self.string]);
        Version { string, model: self.model[from..before].to_vec() }
    }

    fn change(self, kind: u8, a: usize, b: usize, other: Version) -> Version {
        let len = self.model.len();
        let from = a % (len + 1);
        match kind {
            _ if len > 20_000 => self.slice(from / 2, len / 2),
            0 => (a..a + b % 30).fold(self, |so_far, seed| so_far.then(Version::of(seed))),
            1 => (a..a + b % 30).fold(self, |so_far, seed| Version::of(seed).then(so_far)),
            2 => self.then(other),
            3 => self.slice(from, from + b % (len - from + 1)),
            4 => self.slice(from, len.min(from + b % 8)),
            5 => self.slice(len.min(1), len),
            _ => self.slice(0, len.saturating_sub(1)),
        }
    }

    fn check(&self, probe: usize, other: &Version) {
        let Version { string, model } = self;
        let (text, ask) =
            (String::from_iter(model), |name, it: &Value| call(name, [string.clone(), it.clone()]));
        assert_eq!(call("len", [string.clone()]).as_number(), Some(model.len() as f64));
        assert_eq!(string.to_string(), text);
        assert_eq!(ask("=", &Value::text(&text)).as_number(), Some(1.0));
        assert_eq!(ask("<", &other.string).as_number() == Some(1.0), *model < other.model);
        for at in
            (probe..).step_by(37).take(probe % 20).filter_map(|at| at.checked_rem(model.len()))
        {
            assert_eq!(ask("index", &number(at)).as_str(), Some(&*model[at].to_string()));
            let part = &model[at..model.len().min(at + 1 + probe % 7)];
            let found = call("find", [Value::text(&String::from_iter(part)), string.clone()]);
            let first = model.windows(part.len()).position(|window| window == part);
            assert_eq!(found.as_number(), first.map(|first| first as f64));
        }
        if probe.is_multiple_of(10) {
            assert_eq!(string.as_str(), Some(&*text));
            assert_eq!(call("trim", [string.clone()]).as_str(), Some(text.trim()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn strings_behave_as_vectors(steps in prop::collection::vec((0..7u8, 0..99_999usize, 0..99_999usize), 60)) {
        let before = memory::used();
        let mut versions = vec![Version::of(0), Version::of(1)];
        for (kind, a, b) in steps {
            let (at, other) = (b % versions.len(), versions[a % versions.len()].clone());
            let old = if a % 2 == 0 { versions.swap_remove(at) } else { versions[at].clone() };
            let new = old.change(kind, a, b, other.clone());
            new.check(b, &other);
            versions.push(new);
        }
        versions.iter().for_each(|version| version.check(10, version));
        drop(versions);
        assert_eq!(memory::used(), before);
    }
}

#[test]
fn a_small_part_lets_go_of_the_whole() {
    let before = memory::used();
    let part = call("take", [number(2000), Value::text(&"é".repeat(100_000))]);
    assert!(memory::used() - before < 5000, "{part:?}");
}

#[test]
fn long_strings_are_done_in_pieces_with_the_same_result() {
    for unit in ["ΟΔΟΣ ", "ΑΣ", "Σ.Α\n", "ΐİß"] {
        let text = unit.repeat(3001);
        assert_eq!(call("lower", [Value::text(&text)]).to_string(), text.to_lowercase());
        assert_eq!(call("upper", [Value::text(&text)]).to_string(), text.to_uppercase());
    }
    for before in (500..530).chain(2550..2570).chain([(1 << 22) - 2]) {
        let halves = ["é".repeat(before) + "ab", "cd".to_owned() + &"x".repeat(600)];
        let rope = call("@", halves.each_ref().map(|half| Value::text(half)));
        for whole in [rope, Value::text(&halves.concat())] {
            assert_eq!(call("find", [Value::text("abcd"), whole]).as_number(), Some(before as f64));
        }
    }
}

#[test]
fn a_string_is_indexed_when_there_is_no_room_for_a_table_of_its_characters() {
    langx_runtime::Limits { max_steps: None, max_memory: 1 << 20 }.start();
    let text = Value::text(&"éab".repeat(200_000));
    for (index, wanted) in [(0, "é"), (64, "a"), (128, "b"), (599_997, "é"), (599_999, "b")] {
        assert_eq!(call("index", [text.clone(), number(index)]).to_string(), wanted);
    }
    assert_eq!(call("drop", [number(599_996), text.clone()]).to_string(), "béab");
    assert!(langx_runtime::memory::used() < 1 << 20);
}
