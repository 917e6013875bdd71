//! `langx mark`, through the command line.

#[allow(dead_code)]
#[path = "../engines/dice.rs"]
mod dice;
#[path = "../support/mod.rs"]
mod support;

mod cells;
mod code;
mod course;
mod files;
mod handed_in;
mod respell;
mod rows;
mod seeded;

use serde_json::{Value, json};

/// A program on a machine.
#[derive(Clone, Copy)]
struct Task<'a> {
    engine: &'a str,
    program: &'a str,
}

const SUCCESSOR: Task = Task { engine: "short", program: "(λx. x + 1) 2" };

impl Task<'_> {
    fn langx(self, command: &str, more: &[&str]) -> String {
        let ran = support::langx(
            &[&[command, "--engine", self.engine, "-e", self.program], more].concat(),
        );
        assert_eq!(ran.code, 0, "{}: {}", self.engine, ran.err);
        ran.out
    }

    fn whole_trace(self, format: &str) -> String {
        self.langx("trace", &["--whole", "--detail", "full", "--format", format])
    }

    /// Each state's cells, from the trace in Markdown.
    fn states(self) -> Vec<Vec<String>> {
        let rows = markdown_rows(&self.whole_trace("markdown"));
        let cell = |cell: &String| cell.replace("<br>", " · ");
        rows.iter().map(|row| row[3..row.len() - 1].iter().map(cell).collect()).collect()
    }

    fn registers(self) -> Vec<String> {
        let trace = self.whole_trace("markdown");
        let header = trace.lines().find(|line| line.starts_with("| Step")).unwrap();
        let names: Vec<String> = header.split('|').map(|name| name.trim().into()).collect();
        names[4..names.len() - 2].to_vec()
    }

    /// The marks of these files, in the order given.
    fn mark_files(self, files: &[(&str, &[u8])], options: &[&str]) -> Vec<Value> {
        let folder = support::folder(files);
        let mut args =
            vec!["mark", "--format", "json", "--engine", self.engine, "-e", self.program];
        args.extend(files.iter().map(|(name, _)| name).chain(options));
        let ran = support::langx_in(folder.path(), &args, b"");
        let marks: Vec<Value> =
            ran.out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert_eq!(marks.len(), files.len(), "{}", ran.err);
        assert_eq!(ran.code, i32::from(marks.iter().any(|mark| mark["verdict"] != "right")));
        marks
    }

    fn mark_all(self, extension: &str, answers: &[impl AsRef<[u8]>]) -> Vec<Value> {
        let names: Vec<String> = (0..answers.len()).map(|at| format!("{at}.{extension}")).collect();
        let files: Vec<_> =
            names.iter().zip(answers).map(|(name, it)| (&**name, it.as_ref())).collect();
        self.mark_files(&files, &[])
    }

    #[track_caller]
    fn assert_right(self, answers: &[impl AsRef<[u8]>]) {
        for (mark, answer) in self.mark_all("txt", answers).iter().zip(answers) {
            let answer = String::from_utf8_lossy(answer.as_ref());
            assert_eq!(
                mark["verdict"], "right",
                "{} on {}: {mark}\n{answer}",
                self.program, self.engine
            );
            assert_eq!((&mark["right"], &mark["first_wrong"]), (&mark["of"], &Value::Null));
        }
    }

    /// Each answer has one mistake, at this step and register.
    #[track_caller]
    fn assert_wrong(self, answers: &[(String, usize, Option<&str>)]) {
        let texts: Vec<&String> = answers.iter().map(|it| &it.0).collect();
        for (mark, (answer, step, register)) in self.mark_all("txt", &texts).iter().zip(answers) {
            let context = format!("{} on {}: {mark}\n{answer}", self.program, self.engine);
            assert_eq!(
                mark["first_wrong"],
                json!({"step": step, "register": register}),
                "{context}"
            );
            assert_eq!(
                mark["right"],
                mark["of"].as_u64().unwrap() - u64::from(*step > 0),
                "{context}"
            );
        }
    }
}

/// The cells of each row, without their markup but for `<br>`.
fn markdown_rows(trace: &str) -> Vec<Vec<String>> {
    let plain = |cell: &str| {
        let cell = ["**", "`", "<code>", "</code>", "\\"]
            .iter()
            .fold(cell.to_owned(), |it, mark| it.replace(mark, ""));
        cell.trim().replace("&lt;", "<").replace("&gt;", ">")
    };
    let rows = trace.lines().filter(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.trim_matches('|').split('|').map(plain).collect()).collect()
}

fn table(states: &[Vec<String>], delimiter: &str) -> String {
    states.iter().map(|cells| cells.join(delimiter) + "\n").collect()
}
