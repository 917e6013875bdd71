//! Runs every case on every machine, and through every dump.

use serde_json::Value;

use crate::case::Case;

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

fn on_engine(engine: &str) {
    let named = |case: &Case| case.flags.windows(2).any(|it| it == ["--engine", engine]);
    let is_wanted = |case: &Case| match case.has_flag("--engine") {
        true => named(case),
        false => case.file() != "case.secd" || engine == "henderson",
    };
    check(is_wanted, |case| {
        let ran = case.run(&["run", "--engine", engine][..if named(case) { 1 } else { 3 }]);
        // A word that is only in the quoted source says nothing.
        let is_quoted = |line: &&str| {
            line.split_once(" |").is_some_and(|(start, _)| start.trim().parse::<u32>().is_ok())
        };
        let said = Vec::from_iter(ran.err.lines().filter(|line| !is_quoted(line))).join("\n");
        let printed = match &case.like {
            Some(like) => nameless(case, &ran.out)? == nameless(case, like)?,
            None => ran.out == case.out,
        };
        let right =
            printed && ran.code == case.exit && case.words.iter().all(|it| said.contains(it));
        right.then_some(()).ok_or_else(|| format!("wanted {case:?}, got {ran:?}"))
    });
}

fn through_dump(format: &str) {
    check(
        |case| case.exit == 0 && case.file() != "case.secd",
        |case| {
            let dumped = case.with_ae(&case.read(&["ae", "--format", format]).out);
            let (direct, again) = (case.run(&["run", "--print"]), dumped.run(&["run"]));
            let is_same = (direct.code, &direct.out) == (again.code, &again.out);
            is_same.then_some(()).ok_or_else(|| format!("{direct:?} became {again:?}"))
        },
    );
}

#[test]
fn on_the_compiled_machine() {
    on_engine("compiled");
}

#[test]
fn on_landins_machine() {
    on_engine("landin");
}

#[test]
fn on_the_short_machine() {
    on_engine("short");
}

#[test]
fn on_hendersons_machine() {
    on_engine("henderson");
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
fn hendersons_compiler_makes_the_listed_code() {
    let tokens = |code: &str| {
        let lines = code.lines().filter_map(|line| line.split(';').next());
        let spaced = Vec::from_iter(lines).join(" ").replace('(', " ( ").replace(')', " ) ");
        Vec::from_iter(spaced.replace('.', " . ").split_whitespace()).join(" ")
    };
    check(
        |case| case.code.is_some(),
        |case| {
            let made = Some(tokens(&case.read(&["code", "--engine", "henderson"]).out));
            let is_same = made == case.code.as_deref().map(tokens);
            is_same.then_some(()).ok_or_else(|| format!("made {made:?}"))
        },
    );
}
