//! What must hold of any text that is given as Lisp, or as a built-in definition's object code.

#![no_main]

mod defined;

use langx_defined::{BuiltIn, Definition, Given, Loaded, highlight_lisp};
use langx_front::Input;

thread_local! {
    static MACHINES: [Definition; 4] = ["kogge", "lispkit", "modern", "named"]
        .map(|name| BuiltIn::named(name).expect("it is built in").definition());
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    highlight_lisp(text);
    let input = Input::new("fuzz", text);
    MACHINES.with(|machines| {
        for machine in machines {
            let _ = (machine.recognises(text), machine.highlight_code(text));
            defined::check(machine, Given::ObjectCode(input));
            if machine.is_lisp()
                && let Some(compiled) = defined::check(machine, Given::Lisp(input))
            {
                let code = listing(&compiled);
                let again = defined::check(machine, Given::ObjectCode(Input::new("code", &code)));
                let again = again.expect("a listing reads back");
                assert_eq!(defined::ending(&again), defined::ending(&compiled), "{code}");
            }
        }
    });
});

fn listing(loaded: &Loaded) -> String {
    let mut bytes = Vec::new();
    loaded.listing(&mut bytes).expect("memory takes it");
    String::from_utf8(bytes).expect("a listing is text")
}
