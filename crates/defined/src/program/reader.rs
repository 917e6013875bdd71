//! Makes terms of a program and its arguments, with an AE for the place of each.

use langx_ae::{Ae, Diagnostic, Origin, Program, Source, Sources, Span, Tree};
use langx_front::{Input, Language, NoImports, Options, Rejection, Watcher};

use super::{Given, ae};
use crate::definition::Machine;
use crate::term::{Known, Place, Shape, Symbols, Tag, Term};

pub(super) struct Reader<'m> {
    pub(super) machine: &'m Machine,
    pub(super) symbols: Symbols,
    pub(super) tree: Tree,
    pub(super) sources: Sources,
    pub(super) is_text: bool,
}

impl<'m> Reader<'m> {
    pub(super) fn new(machine: &'m Machine) -> Self {
        let symbols = machine.symbols.clone();
        Reader {
            machine,
            symbols,
            tree: Tree::default(),
            sources: Sources::default(),
            is_text: true,
        }
    }

    pub(super) fn place(&mut self, span: Span) -> Place {
        let name = self.tree.intern("code");
        Some(self.tree.name(name, span))
    }

    fn add(&mut self, name: &str, text: &str) -> Source {
        self.sources.add(name, text, Origin::User).clone()
    }

    pub(super) fn rejection(&self, error: Diagnostic) -> Rejection {
        Rejection { sources: self.sources.clone(), diagnostics: vec![error] }
    }

    /// The term for a program, and the AE for all of it.
    pub(super) fn program(
        &mut self,
        given: Given<'_>,
        watcher: Option<Watcher<'_>>,
    ) -> Result<(Term, Ae), Box<Diagnostic>> {
        let term = match given {
            Given::Ae(program) => self.ae(program)?,
            Given::ObjectCode(input) if let Some(program) = self.as_its_own_code(input) => {
                self.ae(&program)?
            }
            Given::ObjectCode(input) => self.object_code(input, watcher)?,
            Given::Lisp(input) => self.lisp(input, watcher)?,
        };
        let root = term
            .place
            .ok_or_else(|| Diagnostic::new("there is no program here", Span::default()))?;
        Ok((term, root))
    }

    fn ae(&mut self, program: &Program) -> Result<Term, Box<Diagnostic>> {
        (self.tree, self.sources, self.is_text) =
            (program.tree.clone(), program.sources.clone(), false);
        ae::translate(program, &self.machine.headings.names, &mut self.symbols)
    }

    /// The code of a machine that runs the terms of AEs is listed as an AE, so it may be one.
    fn as_its_own_code(&self, input: Input<'_>) -> Option<Program> {
        let Machine { code, vocabulary, symbols, headings, .. } = self.machine;
        let has_rule = |tag, arity| {
            vocabulary.mentions(Shape::Node(Tag::Named(symbols.known(tag)), arity), symbols)
        };
        if code.is_some() || !(has_rule(Known::App, 2) || has_rule(Known::Op, 3)) {
            return None;
        }
        let options = Options::default().names(&headings.names);
        let program =
            langx_front::read_with(Language::Landin, input, &mut NoImports, options).ok()?.program;
        ae::translate(&program, &headings.names, &mut symbols.clone()).is_ok().then_some(program)
    }

    fn lisp(
        &mut self,
        input: Input<'_>,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Term, Box<Diagnostic>> {
        let source = self.add(input.name, input.text);
        match &self.s_expressions(&source, false, watcher)?[..] {
            [only] => Ok(Term::node(
                Tag::Named(self.symbols.known(Known::Lisp)),
                vec![only.clone()],
                only.place,
            )),
            [_, Term { place: Some(next), .. }, ..] => {
                let error = Diagnostic::new(
                    "this comes after the end of the program",
                    self.tree.span(*next),
                );
                let error =
                    error.hint("a program is one s-expression: define functions with `letrec`");
                Err(error.hint("arguments go on the command line, after `--`").into())
            }
            _ => Err(Diagnostic::new("there is no program here", source.span())
                .hint("try `(+ 1 2)`")
                .into()),
        }
    }

    fn object_code(
        &mut self,
        input: Input<'_>,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Term, Box<Diagnostic>> {
        let source = self.add(input.name, input.text);
        let terms = self.terms_or_s_expressions(&source, true, watcher)?;
        match &terms[..] {
            [] => Err(Diagnostic::new("there is no code here", source.span()).into()),
            [only] if !self.symbols.is_lisp || only.as_node().is_some() => Ok(only.clone()),
            _ => Ok(Term::list(terms, self.place(source.span()))),
        }
    }

    pub(super) fn arguments(&mut self, args: &[String]) -> Result<Term, Box<Diagnostic>> {
        let mut terms = Vec::new();
        for (number, arg) in (1..).zip(args) {
            let source = self.add(&format!("<argument {number}>"), arg);
            terms.extend(self.terms_or_s_expressions(&source, false, None)?);
        }
        Ok(Term::list(terms, None))
    }

    fn terms_or_s_expressions(
        &mut self,
        source: &Source,
        is_code: bool,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Vec<Term>, Box<Diagnostic>> {
        match self.symbols.is_lisp {
            true => self.s_expressions(source, is_code, watcher),
            false => self.terms(source, is_code, watcher),
        }
    }
}
