//! What someone who comes from Python, JavaScript, OCaml or Haskell is told to write.

use crate::support::langx;

#[test]
fn each_foreign_form_gets_its_own_hint() {
    for (text, hint) in [
        ("int \"1\"", "`number s`"),
        ("int x = 1;", "`let name = …;`"),
        ("sorted l", "`sort l`"),
        ("l[1:]", "`drop (n, l)`"),
        ("l[:1]", "`take (n, l)`"),
        ("l[0:1]", "`slice (from, before, l)`"),
        ("l[-1]", "`l.(len l - 1)`"),
        ("l.append(3)", "`l @ [x]`"),
        ("l.name", "`.\"name\"`"),
        ("l.len", "call `len` by itself"),
        ("print (f\"{l}\")", "@ show x"),
        ("[x for x in l if x]", "`filter (f, l)`"),
        ("let d = {\"a\": 1};", "`dict ["),
        ("let d = {\"a\": 1, \"b\": 2};", "`dict ["),
        ("1 if l else 2", "`if (condition) { a } else { b }`"),
        ("if (1): 2", "`{ … }`"),
        ("let f = lambda x, y: x;", "`fun (x) { … }`"),
        ("Math.floor(2.5)", "no modules"),
        ("[...l, 2]", "`[x] @ l`"),
        ("let n = match l with | 1 -> 2", "`switch | guard"),
        ("switch | 0 -> { 1 } | _ -> { 2 } end", "`| 1 ->"),
        ("List.map (abs, l)", "call `map` by itself"),
        ("let f = fun x -> x;", "`fun (x) { … }`"),
        ("1.5 +. 2.5", "without the dot"),
        ("fold ((*), 1, l)", "`fun (a, b) { a * b }`"),
        ("fold ((-), 1, l)", "`fun (a, b) { a - b }`"),
        ("map ((+ 1), l)", "`fun (x) { x + … }`"),
        ("[1 .. 5]", "`range (1, 6)`"),
        ("[x | x <- l]", "`map (f, l)`"),
        ("l !! 0", "`l.i`"),
        ("let l' = l;", "no primes"),
    ] {
        let ran = langx(&["run", "-e", &format!("let l = [1; 2];\n{text}")]);
        let mut hints = ran.err.lines().filter(|line| line.contains("= help:"));
        assert!(ran.code != 0 && hints.any(|line| line.contains(hint)), "{text}\n{}", ran.err);
    }
}
