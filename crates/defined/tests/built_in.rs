//! The table of built-in definitions, against the definitions themselves.

use langx_defined::{BuiltIn, Given, Loaded};
use langx_front::{Input, Language, NoImports, read};
use langx_runtime::{Capture, Limits};

#[test]
fn each_is_what_the_table_says_and_has_a_sentence_for_every_rule() {
    for built_in in BuiltIn::ALL {
        let definition = built_in.definition();
        assert_eq!(definition.warnings(), [], "{}", built_in.name);
        assert_eq!(definition.is_lisp(), built_in.is_lisp, "{}", built_in.name);
        assert_eq!(definition.has_compiler(), built_in.has_compiler, "{}", built_in.name);
        assert!(definition.rules().iter().all(|rule| rule.says.is_some()), "{}", built_in.name);
    }
}

#[test]
fn each_applies_a_function() {
    let program =
        read(Language::Landin, Input::new("k.ae", "(λx y. x) 7 8"), &mut NoImports).unwrap();
    for built_in in BuiltIn::ALL {
        let given = match built_in.name {
            "lispkit" => Given::Lisp(Input::new("k.lks", "(LAMBDA () (QUOTE 7))")),
            _ => Given::Ae(&program),
        };
        let (mut host, limits) = (Capture::default(), Limits::default());
        let loaded = Loaded::new(&built_in.definition(), given, &host, limits).unwrap();
        assert_eq!(loaded.run(&mut host, limits).result.unwrap().to_string(), "7");
    }
}
