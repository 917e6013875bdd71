//! The language of a text that has no file name to go by.

use langx_front::{Input, Language, Loader, TokenClass, guess_language};

use crate::machine::Machine;
use crate::{Lang, Script, Setup};

/// Words that give a faulty text away.
const SIGNS_OF_AN_AE: [&str; 10] =
    ["λ", "\\", "in", "where", "then", "rec", "letrec", "fn", "->", "→"];
const SIGNS_OF_LANG_X: [&str; 4] = [";", "{", "switch", "import"];
const LISP_FORMS: [&str; 13] = [
    "lambda", "let", "letrec", "define", "if", "cond", "quote", "cons", "car", "cdr", "+", "*", "/",
];

impl Setup {
    /// The language that [`read`](Self::read) takes the text to be in. Unless the settings name one,
    /// that is the first to accept it, or failing that the one that it most resembles.
    pub fn detect(&self, input: Input<'_>, loader: &mut dyn Loader) -> Lang {
        self.settings.lang.unwrap_or_else(|| {
            self.first_to_accept(input, loader)
                .map_or_else(|| self.resembled(input.text), |it| it.lang)
        })
    }

    pub(crate) fn first_to_accept(
        &self,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Option<Script> {
        let mut order = match guess_language(input.text) {
            // With free names, Lang-X would take `λx.x` for a field of `λx`.
            Language::Landin => vec![Lang::Ae, Lang::Secd, Lang::Lisp],
            Language::LangX if self.settings.letters => {
                vec![Lang::Ae, Lang::Lx, Lang::Secd, Lang::Lisp]
            }
            Language::LangX => Lang::EVERY.to_vec(),
        };
        if self.is_for_lisp() {
            order.rotate_right(2);
        }
        order.into_iter().find_map(|lang| {
            // Nearly any text is an s-expression, so the machine has to make sense of it too.
            let machine = || self.machine(self.reader_of(lang)).ok();
            if lang == Lang::Secd && !machine()?.recognises(input.text) {
                return None;
            }
            let script = self.read_as(lang, input, loader, None).ok()?;
            (lang != Lang::Lisp || machine()?.accepts(lang, &script.program)).then_some(script)
        })
    }

    /// The language whose errors will make most sense for a text that none accepts.
    pub(crate) fn resembled(&self, text: &str) -> Lang {
        let of_ae = count(&SIGNS_OF_AN_AE, Lang::Ae, text);
        let head = head_of_list(text).filter(|_| of_ae == 0);
        let is_form = |head: &str| LISP_FORMS.iter().any(|form| form.eq_ignore_ascii_case(head));
        match guess_language(text) {
            _ if head.is_some_and(is_form) => Lang::Lisp,
            _ if self.resembles_code(text) => Lang::Secd,
            _ if head.is_some() && self.is_for_lisp() => Lang::Lisp,
            _ if self.settings.letters || of_ae > count(&SIGNS_OF_LANG_X, Lang::Lx, text) => {
                Lang::Ae
            }
            Language::Landin => Lang::Ae,
            Language::LangX => Lang::Lx,
        }
    }

    /// Whether it starts with an instruction, or is some other machine's code. That takes a capital,
    /// since `add`, `let` and `if` are instructions too.
    fn resembles_code(&self, text: &str) -> bool {
        let mut tokens = self.highlight(Lang::Secd, text).into_iter();
        let first =
            tokens.find(|(_, it)| !matches!(it, TokenClass::Punctuation | TokenClass::Comment));
        first.is_some_and(|(at, class)| {
            text[at].trim_start_matches('[').starts_with(char::is_uppercase)
                && (class == TokenClass::Keyword
                    || !self.takers_of_code(text, Machine::recognises).is_empty())
        })
    }

    fn is_for_lisp(&self) -> bool {
        let machine = self.named().and_then(|engine| self.machine(engine).ok());
        matches!(machine, Some(Machine::Defined(definition)) if definition.is_lisp())
    }
}

fn count(signs: &[&str], lang: Lang, text: &str) -> usize {
    let text = text.trim_end().trim_end_matches(";;");
    lang.highlight(text).into_iter().filter(|(at, _)| signs.contains(&&text[at.clone()])).count()
}

/// The first word of a text that could be a list in Lisp. `(* … *)` is rather a comment from ML.
fn head_of_list(text: &str) -> Option<&str> {
    let inside = text.trim_start().strip_prefix('(')?;
    let is_lisp = !text.contains('{') && !text.contains("*)");
    inside.trim_start_matches('(').split_whitespace().next().filter(|_| is_lisp)
}
