//! Runs every case on every machine, and through every dump.

use langx_shell::{Engine, Lang};
use serde_json::Value;

use crate::case::Case;
use crate::support::{engines, full_engines};

/// Puts every case that is `wanted` to `test`, and lists all that fail.
fn check(wanted: impl Fn(&Case) -> bool, test: impl Fn(&Case) -> Result<(), String>) {
    let mut cases = Case::all();
    cases.retain(wanted);
    assert!(!cases.is_empty());
    let faults =
        cases.iter().filter_map(|case| Some(format!("{}: {}", case.name, test(case).err()?)));
    let faults: Vec<_> = faults.collect();
    assert!(
        faults.is_empty(),
        "{} of {} cases fail:\n{}",
        faults.len(),
        cases.len(),
        faults.join("\n")
    );
}

/// An AE, with each bound name replaced by its distance from its λ.
fn nameless(case: &Case, ae: &str) -> Result<String, String> {
    fn walk<'j>(dump: &'j Value, index: &Value, scope: &[&'j Value]) -> String {
        let item = |table: &str, index: &Value| &dump[table][index.as_u64().unwrap() as usize];
        let node = item("nodes", index);
        let part = |name: &str, scope: &[&'j Value]| walk(dump, &node[name], scope);
        match node["form"].as_str() {
            Some("combination") => format!("({} {})", part("rator", scope), part("rand", scope)),
            Some("lambda") => {
                let bound = &item("patterns", &node["bv"])["name"];
                format!("λ{}", part("body", &[&[bound], scope].concat()))
            }
            _ => match scope.iter().position(|&bound| !bound.is_null() && *bound == node["name"]) {
                Some(distance) => format!("#{distance}"),
                None => format!("{}/{}", node["name"], node["number"]),
            },
        }
    }
    let ran = case.with_ae(ae).read(&["ae", "--format", "json"]);
    let dump: Value = serde_json::from_str(&ran.out).map_err(|_| format!("{ae:?}: {}", ran.err))?;
    Ok(walk(&dump, &dump["root"], &[]))
}

fn run(case: &Case, command: &[&str]) -> Result<(), String> {
    let ran = case.run(command);
    // A word that is only in the quoted source says nothing.
    let is_quoted = |line: &&str| {
        line.split_once(" |").is_some_and(|(start, _)| start.trim().parse::<u32>().is_ok())
    };
    let said = Vec::from_iter(ran.err.lines().filter(|line| !is_quoted(line))).join("\n");
    let printed = match &case.like {
        Some(like) => nameless(case, &ran.out)? == nameless(case, like)?,
        None => ran.out == case.out,
    };
    let right = printed && ran.code == case.exit && case.words.iter().all(|it| said.contains(it));
    right.then_some(()).ok_or_else(|| format!("{command:?}: wanted {case:?}, got {ran:?}"))
}

fn through_dump(format: &str) {
    // A dump may spell out `Y`, which a defined machine does not take.
    let is_full = |case: &Case| case.engine().is_none_or(|it| full_engines().contains(&it));
    check(
        |case| case.exit == 0 && matches!(case.lang(), Lang::Lx | Lang::Ae) && is_full(case),
        |case| {
            let dumped = case.with_ae(&case.read(&["ae", "--format", format]).out);
            let (direct, again) = (case.run(&["run", "--print"]), dumped.run(&["run"]));
            let is_same = (direct.code, &direct.out) == (again.code, &again.out);
            is_same.then_some(()).ok_or_else(|| format!("{direct:?} became {again:?}"))
        },
    );
}

#[test]
fn as_they_are_written() {
    check(|_| true, |case| run(case, &["run"]));
}

#[test]
fn on_every_machine_that_runs_all_of_lang_x() {
    check(
        |case| case.engine().is_none(),
        |case| {
            let is_wanted = |it: Engine| !it.is_defined() && it.takes(case.lang());
            engines(is_wanted).into_iter().try_for_each(|it| run(case, &["run", "--engine", it]))
        },
    );
}

#[test]
fn a_text_dump_runs_the_same() {
    through_dump("text");
}

#[test]
fn a_core_dump_runs_the_same() {
    through_dump("core");
}

#[test]
fn a_let_dump_runs_the_same() {
    through_dump("let");
}

#[test]
fn the_machine_takes_the_listed_steps() {
    check(
        |case| case.rules.is_some(),
        |case| {
            let trace = case.run(&["trace", "--format", "json"]).out;
            let rule = |line| {
                let step: Value = serde_json::from_str(line).expect("JSON");
                step["rule"].as_str().map(String::from)
            };
            let taken = Some(trace.lines().filter_map(rule).collect());
            (taken == case.rules).then_some(()).ok_or_else(|| format!("took {taken:?}"))
        },
    );
}

#[test]
fn the_machine_goes_through_the_listed_states() {
    check(
        |case| case.states.is_some(),
        |case| {
            let trace = case.run(&["trace", "--whole", "--format", "json"]).out;
            // A map would sort the registers, and their order is part of the format.
            let state = |line: &str| {
                let (_, mut rest) = line.split_once(r#""registers":{"#).expect("registers");
                let mut strings = Vec::new();
                while rest.starts_with('"') {
                    let mut reader = serde_json::Deserializer::from_str(rest).into_iter::<String>();
                    strings.push(reader.next().expect("a string").expect("JSON"));
                    rest = rest[reader.byte_offset()..].trim_start_matches([':', ',']);
                }
                Vec::from_iter(strings.into_iter().skip(1).step_by(2)).join(" | ") + "\n"
            };
            let is_step =
                |line: &&str| serde_json::from_str::<Value>(line).unwrap()["rule"].is_string();
            let states = Some(trace.lines().filter(is_step).map(state).collect());
            (states == case.states).then_some(()).ok_or_else(|| format!("went through {states:?}"))
        },
    );
}

#[test]
fn the_compiler_makes_the_listed_code() {
    let tokens = |code: &str| {
        let lines = code.lines().filter_map(|line| line.split(';').next()?.split("//").next());
        let apart = |text: String, sign| text.replace(sign, &format!(" {sign} "));
        let spaced = "()[],.".chars().fold(Vec::from_iter(lines).join(" "), apart);
        Vec::from_iter(spaced.split_whitespace()).join(" ")
    };
    check(
        |case| case.code.is_some(),
        |case| {
            let engine = case.engine().unwrap_or("henderson");
            let made = Some(tokens(&case.read(&["code", "--engine", engine]).out));
            let is_same = made == case.code.as_deref().map(tokens);
            is_same.then_some(()).ok_or_else(|| format!("made {made:?}"))
        },
    );
}
