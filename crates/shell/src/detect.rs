//! The language of a text that has no file name to go by.

use langx_front::{Input, Language, Loader, TokenClass, guess_language};

use crate::machine::Machine;
use crate::{Lang, Script, Setup};

/// Words that give a faulty text away.
const SIGNS_OF_AN_AE: [&str; 9] = ["λ", "\\", "in", "where", "then", "letrec", "fn", "->", "→"];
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
        let count = |lang: Lang, signs: &[&str]| {
            let text = text.trim_end().trim_end_matches(";;");
            lang.highlight(text)
                .into_iter()
                .filter(|(at, _)| signs.contains(&&text[at.clone()]))
                .count()
        };
        let (of_ae, of_lang_x) =
            (count(Lang::Ae, &SIGNS_OF_AN_AE), count(Lang::Lx, &SIGNS_OF_LANG_X));
        if self.resembles_code(text) {
            Lang::Secd
        } else if of_ae == 0 && self.resembles_lisp(text) {
            Lang::Lisp
        } else if of_ae > of_lang_x || self.settings.letters {
            Lang::Ae
        } else {
            match guess_language(text) {
                Language::Landin => Lang::Ae,
                Language::LangX => Lang::Lx,
            }
        }
    }

    /// Whether it starts with an instruction, with a capital, or is some other machine's code.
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

    fn resembles_lisp(&self, text: &str) -> bool {
        let Some(inside) = text.trim_start().strip_prefix('(') else { return false };
        let head = inside.trim_start_matches('(').split_whitespace().next().unwrap_or_default();
        // `(* … *)` is a comment in ML, for which Lang-X has a hint.
        !text.contains('{')
            && !text.contains("*)")
            && (self.is_for_lisp() || LISP_FORMS.iter().any(|it| it.eq_ignore_ascii_case(head)))
    }

    fn is_for_lisp(&self) -> bool {
        let machine = self.named().and_then(|engine| self.machine(engine).ok());
        matches!(machine, Some(Machine::Defined(definition)) if definition.is_lisp())
    }
}
