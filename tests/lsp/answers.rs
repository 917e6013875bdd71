//! What the server says about a text. `‸` is the cursor, and `⁁` the place expected.

use serde_json::{Value, json};

use crate::{Editor, position_of};

#[test]
fn an_error_has_its_place_in_utf_16_and_its_hint() {
    let mut editor = Editor::start(&[]);
    for (file, text, severity, words) in [
        ("a.lx", "let total = 1;\r\nprint (\"😀é\", ⁁totl)", 1, "hint: did you mean `total`?"),
        ("a.lx", "let x = 1; ⁁1 < x < 3", 2, "1 < x && x < 3"),
        ("a.ae", "(𝜆xy. ⁁x) 1", 1, "`--letters`"),
        (
            "a.machine",
            "extends modern\nrule DUP (DUP : c, e, v : s) → (c, e, v : ⁁w : s)",
            1,
            "`w`",
        ),
        ("a.secd", "(LDC 1 ⁁STPO)", 1, "STOP"),
    ] {
        editor.open(file, &text.replace('⁁', ""));
        let errors = editor.errors(file);
        assert_eq!(errors.len(), 1, "{errors:?}");
        assert_eq!(errors[0]["range"]["start"], position_of('⁁', text), "{text}");
        assert_eq!(errors[0]["severity"], severity);
        assert!(errors[0]["message"].as_str().unwrap().contains(words), "{errors:?}");
    }
}

#[test]
fn an_edit_may_be_a_range() {
    let mut editor = Editor::start(&[]);
    editor.open("a.lx", "1;\r\n(\"😀\", lem [])");
    assert_eq!(editor.errors("a.lx").len(), 1);
    let range =
        json!({ "start": { "line": 1, "character": 9 }, "end": { "line": 1, "character": 10 } });
    editor.change("a.lx", json!({ "range": range, "text": "n" }));
    assert_eq!(editor.errors("a.lx"), [] as [Value; 0]);
}

#[test]
fn the_editor_may_ask_for_free_names_and_letters() {
    let mut editor = Editor::spawn(&[]);
    editor.request(
        "initialize",
        json!({ "initializationOptions": { "free": true, "letters": true } }),
    );
    editor.open("a.ae", "(λxy.yx)ab");
    assert_eq!(editor.errors("a.ae"), [] as [Value; 0]);
}

#[test]
fn an_unsaved_import_counts_until_it_is_closed() {
    let mut editor = Editor::start(&[("my lib/é.lx", b"fun old (x) { x }")]);
    editor.open("main.lx", "import \"my lib/../my lib/é.lx\"; import \"new.lx\"; fresh 1");
    assert!(
        editor.errors("main.lx")[0]["message"].as_str().unwrap().contains("cannot import `new.lx`")
    );
    editor.open("new.lx", "");
    assert!(
        editor.errors("main.lx")[0]["message"].as_str().unwrap().contains("unknown name `fresh`")
    );
    editor.open("my lib/é.lx", "fun fresh (x) { x }");
    assert_eq!(editor.errors("main.lx"), [] as [Value; 0]);

    editor.change("my lib/é.lx", json!({ "text": "fun fresh (x) {\n  y }" }));
    let error = editor.errors("main.lx").remove(0);
    assert!(error["message"].as_str().unwrap().starts_with("in `é.lx`, line 2: unknown name `y`"));
    assert_eq!(error["relatedInformation"][0]["location"]["uri"], editor.uri("my lib/é.lx"));

    editor.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": editor.uri("my lib/é.lx") } }),
    );
    assert_eq!(editor.errors("my lib/é.lx"), [] as [Value; 0]);
    assert!(
        editor.errors("main.lx")[0]["message"].as_str().unwrap().contains("unknown name `fresh`")
    );
}

#[test]
fn a_name_leads_to_its_own_definition() {
    let mut editor = Editor::start(&[]);
    for (file, text) in [
        ("a.lx", "let x = 1; let ⁁x = x + 1; { let x = 3; x } ‸x"),
        ("a.lx", "let ⁁x = 1; let x = x‸ + 1; x"),
        ("a.lx", "let ⁁x = 1; if (x) { let x = 2; x } else { ‸x }"),
        ("a.lx", "fun even (n) { o‸dd n } fun ⁁odd (n) { even n }"),
        ("a.lx", "let n = 1; fun f ((a, ⁁n)) { ‸n }"),
        ("a.lx", "infixl 1 ⁁<+> = max; 1 <‸+> 2"),
        ("a.lx", "fun f (⁁count) {\n  let y = cou‸nt +"),
        ("a.ae", "‸f 1 where rec ⁁f n = f n"),
        ("a.ae", "let ⁁x = 1 in let x = ‸x in x"),
        ("a.ae", "λx. λ⁁x:Nat. ‸x"),
        ("a.ae", "let ⁁twice f = f in (tw‸ice +"),
        ("a.machine", "extends modern\nf(x) = x\nrule A (A(⁁x) : c, e, s) → (c, e, ‸x : s)"),
        (
            "a.machine",
            "extends modern\nrule A (A : c, e, s) → (c, e, ‸nth(s))\n⁁nth([]) = 0\nnth(x) = 1",
        ),
        ("a.machine", "extends modern\nrule A (c, e, s) → (c, e, ‸v) where ⁁v = 1"),
    ] {
        let place = editor.ask_at("definition", file, text);
        assert_eq!(place["range"]["start"], position_of('⁁', text), "{text}");
        assert_eq!(place["uri"], editor.uri(file));
    }
    for text in ["‸map", "let x = 1; // ‸x", "let x = 1; \"‸x\""] {
        assert_eq!(editor.ask_at("definition", "a.lx", text), Value::Null, "{text}");
    }
}

#[test]
fn a_name_leads_into_another_file() {
    let mut editor = Editor::start(&[
        ("lib/outer.lx", b"import \"in ner.lx\";"),
        ("lib/in ner.lx", b"\r\nfun deep (x) { x }"),
        ("base.machine", b"extends modern\ntwice(x) = x + x"),
    ]);
    for (file, text, target, line) in [
        ("a.lx", "import \"lib/outer.lx\"; de‸ep 1", "lib/in ner.lx", 1),
        ("a.lx", "import \"lib/ou‸ter.lx\";", "lib/outer.lx", 0),
        ("a.machine", "extends \"base.machine\"\nf(x) = tw‸ice(x)", "base.machine", 1),
        ("a.machine", "extends \"ba‸se.machine\"", "base.machine", 0),
    ] {
        let place = editor.ask_at("definition", file, text);
        assert_eq!(place["uri"], editor.uri(target), "{text}");
        assert_eq!(place["range"]["start"]["line"], line);
    }
    assert_eq!(editor.ask_at("definition", "a.lx", "import \"no‸ne.lx\";"), Value::Null);
}

#[test]
fn completion_offers_what_is_in_scope_even_in_an_unfinished_text() {
    let mut editor = Editor::start(&[("lib.lx", b"fun shared (hidden) { hidden }")]);
    for (file, text, offered, withheld) in [
        (
            "a.lx",
            "import \"lib.lx\"; fun f (p) { p } let a = 1; ‸ let z = 2;",
            "shared f a map switch",
            "hidden p z where h",
        ),
        (
            "a.lx",
            "fun f (p) { let q = 1; } fun g (r) {\n  let s = 1;\n  if (s) { pr‸",
            "f g r s print",
            "p q pr",
        ),
        ("a.lx", "if (1) { let a = 1; } else { let a = 2; } { let b = 1; } ‸", "a", "b"),
        ("a.lx", "let a = 1; // ‸", "", "a map"),
        ("a.ae", "let f p = p in λq. ‸", "f q nullist map where", "p switch +"),
        (
            "a.machine",
            "extends modern\nf(p) = p\nrule A (A(q) : c, e, s) → (c, e, ‸",
            "f q compile nth operate CLOSURE where",
            "p map",
        ),
    ] {
        let items = editor.ask_at("completion", file, text);
        let has = |word: &str| items.as_array().unwrap().iter().any(|item| item["label"] == word);
        assert_eq!(offered.split_whitespace().find(|word| !has(word)), None, "{text}");
        assert_eq!(withheld.split_whitespace().find(|word| has(word)), None, "{text}");
    }
}

#[test]
fn hover_gives_help_and_keeps_a_comment_as_text() {
    let mut editor = Editor::start(&[]);
    for (file, text, shown) in [
        ("a.lx", "m‸ap (", "```\nmap (f, l)\n```\nthe list of `f x` for each item `x`"),
        (
            "a.lx",
            "// Twice ``` <b>\nfun map (x) { x }\n‸map 1",
            "````\n// Twice ``` <b>\nfun map (x) { x }\n````",
        ),
        ("a.ae", "‸filter", "```\nfilter (f, l)\n```\nthe items for which `f` is not 0"),
        ("a.machine", "f(x) = ce‸ll(x)", "```\ncell(x)\n```\na new cell that holds `x`"),
    ] {
        assert_eq!(editor.ask_at("hover", file, text)["contents"]["value"], shown);
    }
    let inherited = editor.ask_at("hover", "a.machine", "f(x) = n‸th(0, x)");
    assert!(inherited["contents"]["value"].as_str().unwrap().contains("from 0"));
    assert_eq!(editor.ask_at("hover", "a.lx", "‸let x = 1;"), Value::Null);
}

#[test]
fn the_outline_nests_as_the_text_does() {
    fn shown(symbols: &Value) -> String {
        let one = |symbol: &Value| match shown(&symbol["children"]) {
            inner if inner.is_empty() => symbol["name"].as_str().unwrap().to_owned(),
            inner => format!("{}({inner})", symbol["name"].as_str().unwrap()),
        };
        symbols.as_array().into_iter().flatten().map(one).collect::<Vec<_>>().join(" ")
    }
    let mut editor = Editor::start(&[("lib.lx", b"let other = 1;")]);
    for (file, text, outline) in [
        (
            "a.lx",
            "‸import \"lib.lx\"; fun f (x) { fun g (y) { y } let z = 1; z } let (a, b) = (1, 2); let a.0 = 1; 1 +",
            "f(g z) a b",
        ),
        ("a.ae", "‸let f x = y where y = x and z = 1 in let g = λw. w in g", "f(y z) g"),
        ("a.machine", "‸extends modern\nf(0) = 1\nf(n) = n\nrule 2a (c, e, s) → (c, e, s)", "f 2a"),
    ] {
        assert_eq!(shown(&editor.ask_at("documentSymbol", file, text)), outline);
    }
}
