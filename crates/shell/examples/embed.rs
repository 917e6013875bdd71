//! Runs, traces and explains programs with no other crate of langx.
//!
//!     cargo run --package langx-shell --example embed

use std::error::Error;
use std::io;

use langx_shell::{
    Capture, Definition, Format, Handout, Input, NoImports, Script, Settings, Setup, Trace,
};

const ADDER: &str = r#"
machine "A stack machine that adds"
registers C S
code(Num(n)) = [PUSH(n)]
code(Op("+", a, b)) = code(a) ++ code(b) ++ [ADD]
start(c) = (c, [])
result([], [v]) = v
rule push (PUSH(n) : c, s) → (c, n : s)
rule add (ADD : c, b : a : s) → (c, a + b : s)
"#;

fn main() -> Result<(), Box<dyn Error>> {
    // A program that someone else wrote gets limits, and a host that lives in memory.
    let mut settings = Settings::default();
    settings.limits.max_steps = Some(100_000);
    let mut host = Capture { input: vec!["Peter".into()], ..Capture::default() };
    let greeting = Input::new("greet.lx", r#"print ("Hello, " @ read_line ());"#);
    Script::read(greeting, &mut NoImports, settings)?.run(&mut host).result?;
    print!("{}", host.output);

    // An error comes drawn, and as data too.
    if let Err(problem) = Script::read(Input::new("slip.lx", "prnt 1"), &mut NoImports, settings) {
        println!("{}\n({} in all)", problem.draw(false), problem.diagnostics.len());
    }

    // A machine of one's own has every view that the built-in ones have.
    let mut setup = Setup::from(settings);
    setup.definition = Some(Definition::read(Input::new("adder.machine", ADDER), &mut NoImports)?);
    let script = setup.read(Input::new("sum", "1 + 2"), &mut NoImports)?;
    let handout = Handout::new(Trace { format: Format::Markdown, from: 0, to: None });
    handout.write_of(&*script.watchable(&host)?, &mut host, script.options(), &mut io::stdout())?;
    Ok(())
}
