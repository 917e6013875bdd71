//! Spells an AE, one level at a time.
//!
//! The [`Speller`] decides the AE's [`Shape`], which is the sugar that it gets, and whether its
//! [`Place`] calls for brackets. It then writes that one level as [`Pieces`]: text, possible line
//! breaks, and the parts that are still to be spelt.

use std::borrow::Cow;

use super::capture::{SafeNames, Shadows, is_operator};
use super::style::{Notation, Style};
use crate::{
    Ae, Binding, BoundVariable, Bv, Conditional, Constant, Form, Identifier, Infix, Numeral,
    Prefixed, Quoted, Role, Sugar, Symbol, Tree,
};

pub(super) struct Speller<'a> {
    names: &'a SafeNames,
    tree: &'a Tree,
    style: Style,
    /// With `let` for `where`, and applications as course notes write them.
    top_down: bool,
    /// Whether a λ-expression's role, and not only its place, decides between `where` and
    /// `{λ…}[…]`.
    as_written: bool,
    /// How many items or characters of anything are worth looking at.
    lookahead: usize,
    marked: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(tree: &'a Tree, names: &'a SafeNames, style: Style, top_down: bool) -> Self {
        let top_down = top_down && style.notation == Notation::Text;
        let (as_written, lookahead) = (top_down, usize::MAX);
        Speller { names, tree, style, top_down, as_written, lookahead, marked: false }
    }

    #[expect(clippy::wrong_self_convention, reason = "a builder step, not a conversion")]
    pub(super) fn as_written(self) -> Self {
        Speller { as_written: true, ..self }
    }

    /// Adds [`Piece::Enter`] and [`Piece::Leave`].
    pub(super) fn marked(self) -> Self {
        Speller { marked: true, ..self }
    }

    pub(super) fn looking_ahead(self, columns: usize) -> Self {
        Speller { lookahead: columns.saturating_add(2), ..self }
    }

    /// `ae`, with nothing around it.
    pub(super) fn whole(&self, ae: Ae) -> Part<'a> {
        Part::Expression(ae, Place::whole(self.names.shadows_around(ae)))
    }

    fn sugar(&self, shadows: Shadows) -> Sugar<'a, impl Fn(Symbol) -> bool> {
        self.tree.sugar(move |name| self.names.is_shadowed(name, shadows))
    }

    /// `place`, under the names that `lambda` binds.
    fn inside(&self, lambda: Ae, mut place: Place) -> Place {
        place.shadows = self.names.shadows_inside(lambda, place.shadows);
        place
    }

    fn mark(&self, ae: Ae, out: &mut Pieces<'a>, text: impl FnOnce(&mut Pieces<'a>)) {
        if self.marked {
            text(out.push(Piece::Enter(ae)));
            out.push(Piece::Leave);
        } else {
            text(out);
        }
    }

    fn identifier(&self, identifier: Identifier, place: Place) -> Cow<'a, str> {
        match identifier {
            Identifier::Name(name) if place.in_condition && self.tree.text(name) == "if" => {
                "(if)".into()
            }
            Identifier::Name(name) => self.name(name),
            // The notation has no name for infinity, but a numeral this large rounds to it.
            Identifier::Number(f64::INFINITY) => "1e999".into(),
            Identifier::Number(number) => Numeral(number).to_string().into(),
            Identifier::Text(text) => {
                let quoted = Quoted(self.visible(self.tree.text(text))).to_string();
                if self.style.ascii { escape_unicode(&quoted).into() } else { quoted.into() }
            }
        }
    }

    fn name(&self, name: Symbol) -> Cow<'a, str> {
        match self.visible(self.names.spelling(name, self.tree)) {
            name if is_operator(name) => format!("({})", self.sign(name)).into(),
            name => name.into(),
        }
    }

    fn visible<'t>(&self, text: &'t str) -> &'t str {
        &text[..text.floor_char_boundary(self.lookahead.saturating_mul(char::MAX_LEN_UTF8))]
    }

    fn sign<'t>(&self, sign: &'t str) -> &'t str {
        match sign {
            "λ" if self.style.ascii => "\\",
            "∧" if self.style.ascii => "&",
            "∨" if self.style.ascii => "|",
            sign => sign,
        }
    }

    pub(super) fn is_token(&self, part: Part<'_>) -> bool {
        match part {
            Part::Expression(ae, _) => {
                matches!(
                    self.tree.form(ae),
                    Form::Identifier(Identifier::Name(_) | Identifier::Number(_))
                )
            }
            part => matches!(part, Part::Pattern(_)),
        }
    }

    fn is_identifier(&self, ae: Ae) -> bool {
        matches!(self.tree.form(ae), Form::Identifier(_))
    }

    fn is_lambda(&self, ae: Ae) -> bool {
        matches!(self.tree.form(ae), Form::Lambda { .. })
    }

    /// Spells one level of `part`.
    pub(super) fn expand(&self, part: Part<'a>, out: &mut Pieces<'a>) {
        match part {
            Part::Expression(ae, place) => self.expression(ae, place, out),
            Part::Items(list, shadows) => {
                self.mark(list, out, |out| self.items(list, shadows, out))
            }
            Part::Pattern(bv) => self.pattern(bv, out),
            Part::Patterns(bvs) => self.patterns(bvs, out),
            Part::Definitions(bvs, list, place) => self.definitions(bvs, list, place, out),
            Part::Parameters(lambda, place) => self.parameters(lambda, place, out),
        }
    }

    fn expression(&self, ae: Ae, place: Place, out: &mut Pieces<'a>) {
        let shape = self.shape(ae, place);
        // As in the paper, `{Y λf. …} 6` rather than `Y (λf. …) 6`.
        let is_operator = place.level == Level::Application;
        let knot =
            is_operator && !self.top_down && self.sugar(place.shadows).fixed_point(ae).is_some();
        // Course notes bracket a λ or an `if` that is an operand, even the last.
        let set_off = self.top_down
            && place.level > Level::Or
            && matches!(shape, Shape::Lambda(..) | Shape::Conditional(_));
        if !knot && !set_off && !shape.needs_brackets(place) {
            return self.bare(ae, shape, place, out);
        }
        let is_long = knot || matches!(shape, Shape::Lambda(..) | Shape::Where(_));
        let brackets = if is_operator && is_long && !self.top_down { CURLY } else { ROUND };
        let inside = Place::whole(place.shadows);
        if self.style.notation == Notation::Text {
            out.block(brackets, |out| self.bare(ae, shape, inside, out));
        } else {
            self.bare(ae, shape, inside.chained(place.continues_chain()), out.text(brackets.0));
            out.text(brackets.1);
        }
    }

    fn bare(&self, ae: Ae, shape: Shape, place: Place, out: &mut Pieces<'a>) {
        self.mark(ae, out, |out| match shape {
            Shape::Identifier(identifier) => _ = out.text(self.identifier(identifier, place)),
            Shape::Empty => _ = out.text("()"),
            Shape::List => out.block(ROUND, |out| {
                self.items(ae, place.shadows, out);
                if self.top_down && self.length(ae, place.shadows) == Some(1) {
                    out.text(",");
                }
            }),
            Shape::Lambda(bv, body) => self.lambda(bv, body, self.inside(ae, place), out),
            Shape::Where(binding) => self.qualified(binding, place, out),
            Shape::Let(binding) => self.let_in(binding, place, out),
            Shape::Applied(binding) => self.applied(binding, place, out),
            Shape::Conditional(conditional) => self.conditional(conditional, place, out),
            Shape::Infix(infix) => self.infix(ae, infix, place, out),
            Shape::Sparing(infix) => self.sparing_infix(infix, place, out),
            Shape::Prefixed(prefixed) => self.prefixed(prefixed, place, out),
            Shape::Negation(operand) => _ = out.text("-").ae(operand, place.last(Level::Negation)),
            Shape::Application(rator, rand) => self.application(rator, rand, place, out),
        });
    }

    fn shape(&self, ae: Ae, place: Place) -> Shape {
        let sugar = self.sugar(place.shadows);
        let sweet = self.style.notation == Notation::Text;
        let (rator, rand) = match self.tree.form(ae) {
            Form::Identifier(_) if sweet && sugar.is_nullist(ae) => return Shape::Empty,
            Form::Identifier(identifier) => return Shape::Identifier(identifier),
            Form::Lambda { bv, body } => return Shape::Lambda(bv, body),
            Form::Combination { rator, rand } => (rator, rand),
        };
        if let Some(binding) = sugar.binding(ae) {
            let defines = if self.as_written {
                self.tree.role(rator) == Some(Role::Binding)
            } else {
                // `{λx. λy. x}[1] 2` is clearer than `{(λy. x) where x = 1} 2`.
                place.level != Level::Application
            };
            match (sweet && defines, self.top_down) {
                (true, true) => Shape::Let(binding),
                (true, false) => Shape::Where(binding),
                (false, true) => Shape::Application(rator, rand),
                (false, false) => Shape::Applied(binding),
            }
        } else if !sweet {
            Shape::Application(rator, rand)
        } else if let Some(prefixed) = sugar.prefixed(ae) {
            // A chain of `:` is known not to be a list; asking again would take quadratic time.
            let is_list = !place.continues_chain()
                && self.length(ae, place.shadows).is_some_and(|n| n > 1 || self.top_down);
            if is_list { Shape::List } else { Shape::Prefixed(prefixed) }
        } else if let Some(infix) = sugar.infix(ae) {
            Shape::Infix(infix)
        } else if let Some(conditional) = sugar.conditional(ae) {
            self.sparing(conditional).map_or(Shape::Conditional(conditional), Shape::Sparing)
        } else if let Some(operand) = sugar.operand_of(Constant::Negate, ae) {
            Shape::Negation(operand)
        } else {
            Shape::Application(rator, rand)
        }
    }

    /// The conditional as the source had it, if its 0 or 1 has no place of its own there.
    fn sparing(&self, conditional: Conditional) -> Option<Infix> {
        let Conditional { test, condition: left, consequent, alternative, .. } = conditional;
        let place = Some(self.tree.span(test)).filter(|at| self.top_down && at.start < at.end)?;
        let implied = |ae, number| {
            self.tree.form(ae) == Form::Identifier(Identifier::Number(number))
                && self.tree.span(ae) == place
        };
        // `otherwise 1` has the same shape and places as `1 || ()`.
        if implied(left, 1.0) && self.tree.sugar(|_| false).is_nullist(alternative) {
            return None;
        }
        let and = Infix { operator: Constant::And, left, right: consequent };
        let or = Infix { operator: Constant::Or, left, right: alternative };
        match (implied(consequent, 1.0), implied(alternative, 0.0)) {
            (false, true) => Some(and),
            (true, false) => Some(or),
            _ => None,
        }
    }

    /// The length of a written-out list. One longer than the lookahead is taken to end there.
    fn length(&self, mut ae: Ae, shadows: Shadows) -> Option<usize> {
        let sugar = self.sugar(shadows);
        for length in 0..self.lookahead {
            match sugar.prefixed(ae) {
                Some(prefixed) => ae = prefixed.tail,
                None => return sugar.is_nullist(ae).then_some(length),
            }
        }
        Some(self.lookahead)
    }

    /// An operand in brackets, which serve for its commas too.
    fn enclosed(&self, brackets: Brackets, ae: Ae, shadows: Shadows, out: &mut Pieces<'a>) {
        let place = Place::whole(shadows);
        let inside = match self.shape(ae, place) {
            Shape::List => Part::Items(ae, shadows),
            _ => Part::Expression(ae, place),
        };
        out.block(brackets, |out| _ = out.part(inside));
    }

    fn items(&self, list: Ae, shadows: Shadows, out: &mut Pieces<'a>) {
        let sugar = self.sugar(shadows);
        let Some(Prefixed { head, tail }) = sugar.prefixed(list) else { return };
        out.ae(head, Place::whole(shadows));
        if let Some(next) = sugar.prefixed(tail) {
            let short = self.is_identifier(head) && self.is_identifier(next.head);
            let gap = if short { Break::Fill } else { Break::Line };
            out.text(",").gap(gap).part(Part::Items(tail, shadows));
        }
    }

    fn lambda(&self, bv: Bv, body: Ae, place: Place, out: &mut Pieces<'a>) {
        out.link(place, 2, |out| {
            out.text(self.sign("λ")).part(Part::Pattern(bv)).text(".");
            let curried = self.is_lambda(body);
            let gap = if curried { out.text(" ") } else { out.gap(Break::Fill) };
            gap.ae(body, place.last(Level::Where).chained(curried));
        });
    }

    /// Nested ones, a program's definitions and statements, stand one under another.
    fn applied(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, bv, value, body } = binding;
        let outside = Place::whole(place.shadows);
        let inside = self.inside(lambda, outside);
        let nested = matches!(self.shape(body, inside), Shape::Applied(_));
        out.link(place, 2, |out| {
            self.mark(lambda, out.text("{"), |out| {
                out.text(self.sign("λ")).part(Part::Pattern(bv)).text(".");
                out.gap(if nested { Break::Next } else { Break::Line });
                out.ae(body, inside.chained(nested));
            });
            out.gap(Break::CloseChain).text("}");
            // The operand's lines belong under the `}`, which is outdented.
            out.group(-2, |out| self.enclosed(SQUARE, value, place.shadows, out));
        });
    }

    fn conditional(&self, conditional: Conditional, place: Place, out: &mut Pieces<'a>) {
        let Conditional { test, condition, consequent, alternative, arms } = conditional;
        let enclosed = place.before(Follower::Stop, Level::Where);
        let mut asking = enclosed;
        asking.in_condition = true;
        // `if if p then` and `if p where p = q then` would parse, but not read.
        if matches!(
            self.shape(condition, asking),
            Shape::Conditional(_) | Shape::Where(_) | Shape::Let(_)
        ) {
            asking.follower = Follower::More;
        }
        let last = place.last(Level::Or);
        out.link(place, 0, |out| {
            out.group(2, |out| {
                // After a condition of several lines, `then` starts one of its own.
                out.group(-2, |out| {
                    self.mark(test, out, |out| _ = out.text("if ").ae(condition, asking));
                    out.gap(Break::Line);
                });
                self.mark(arms[0], out, |out| {
                    out.text("then").gap(Break::Fill).ae(consequent, enclosed);
                });
            });
            self.mark(arms[1], out.gap(Break::Line), |out| {
                let (word, arm) = match self.shape(alternative, last) {
                    Shape::Conditional(inner) if self.is_last_resort(inner, place) => {
                        ("otherwise", inner.consequent)
                    }
                    Shape::Conditional(_) => {
                        out.text("else ").ae(alternative, last.chained(true));
                        return;
                    }
                    _ => ("else", alternative),
                };
                out.group(2, |out| _ = out.text(word).gap(Break::Fill).ae(arm, last));
            });
        });
    }

    /// `if 1 then a else ()`, which is what the last arm of a `switch` usually comes to.
    fn is_last_resort(&self, conditional: Conditional, place: Place) -> bool {
        self.top_down
            && self.tree.form(conditional.condition) == Form::Identifier(Identifier::Number(1.0))
            && self.sugar(place.shadows).is_nullist(conditional.alternative)
    }

    fn infix(&self, ae: Ae, infix: Infix, place: Place, out: &mut Pieces<'a>) {
        let Form::Combination { rator, .. } = self.tree.form(ae) else { return };
        self.between(infix, place, out, |out| {
            self.mark(rator, out, |out| _ = out.text(self.sign(&infix.operator.name()).to_owned()));
        });
    }

    fn sparing_infix(&self, infix: Infix, place: Place, out: &mut Pieces<'a>) {
        let sign = if infix.operator == Constant::And { "&&" } else { "||" };
        self.between(infix, place, out, |out| _ = out.text(sign));
    }

    fn between(
        &self,
        infix: Infix,
        place: Place,
        out: &mut Pieces<'a>,
        sign: impl FnOnce(&mut Pieces<'a>),
    ) {
        let [level, left, right] = Level::of(infix.operator);
        let on_level = |ae| match self.shape(ae, place.chained(true)) {
            Shape::Infix(inner) | Shape::Sparing(inner) => Level::of(inner.operator)[0] == level,
            _ => false,
        };
        let left =
            place.before(Follower::More, left).chained(left == level && on_level(infix.left));
        let right = place.last(right).chained(level == Level::Power && on_level(infix.right));
        out.link(place, 2, |out| {
            if self.shape(infix.left, left).needs_brackets(left) {
                out.group(-2, |out| _ = out.ae(infix.left, left));
            } else {
                out.ae(infix.left, left);
            }
            sign(out.gap(Break::Fill));
            out.text(" ").ae(infix.right, right);
        });
    }

    fn prefixed(&self, Prefixed { head, tail }: Prefixed, place: Place, out: &mut Pieces<'a>) {
        let chained = self.sugar(place.shadows).prefixed(tail).is_some();
        out.link(place, 2, |out| {
            out.ae(head, place.before(Follower::More, Level::Sum)).gap(Break::Fill).text(": ");
            out.ae(tail, place.last(Level::Prefixing).chained(chained));
        });
    }

    fn application(&self, rator: Ae, rand: Ae, place: Place, out: &mut Pieces<'a>) {
        let operator = place.before(Follower::More, Level::Application);
        let operand = place.last(Level::Atom);
        let sugar = self.sugar(place.shadows);
        if self.top_down && self.is_identifier(rator) {
            // No line ends between a name and its operand, whose own brackets can take the break.
            out.ae(rator, operator).text(" ").ae(rand, operand);
            return;
        }
        if self.style.notation == Notation::Text && self.is_identifier(rator) {
            // `f(a, b)` and `f(a + b)`, as in the paper.
            match self.shape(rand, operand) {
                Shape::Empty => {
                    out.ae(rator, operator).ae(rand, operand);
                    return;
                }
                shape if matches!(shape, Shape::List) || shape.needs_brackets(operand) => {
                    return self.enclosed(ROUND, rand, place.shadows, out.ae(rator, operator));
                }
                _ => {}
            }
        }
        if self.is_identifier(rator)
            && self.is_lambda(rand)
            && !self.shape(rand, operand).needs_brackets(operand)
        {
            out.ae(rator, operator).text(" ").ae(rand, operand);
        } else if sugar.operand_of(Constant::Prefix, rator).is_some() {
            // Written without commas, the items of a list still stand one under another.
            let chained = sugar.prefixed(rand).is_some();
            out.link(place, 0, |out| {
                out.ae(rator, operator).gap(Break::Fill).ae(rand, operand.chained(chained));
            });
        } else {
            let chained = matches!(self.shape(rator, operator), Shape::Application(..))
                && (self.top_down || sugar.fixed_point(rator).is_none());
            out.link(place, 2, |out| {
                if chained {
                    out.ae(rator, operator.chained(true));
                } else {
                    out.group(-2, |out| _ = out.ae(rator, operator));
                }
                out.gap(Break::Fill).ae(rand, operand);
            });
        }
    }

    /// A second `where` would qualify the definition before it, so a sequence of definitions needs
    /// a bracket for each. The closing ones lead their lines, and everything stays in one column:
    ///
    /// ```text
    /// {{
    ///   print z
    ///   where z = x + y
    /// } where y = 2
    /// } where x = 1
    /// ```
    fn qualified(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, body, .. } = binding;
        let main = self.inside(lambda, place.before(Follower::Where, Level::Or));
        if let Shape::Where(inner) = self.shape(body, main) {
            let main = Place::whole(main.shadows);
            let inner_main = self.inside(inner.lambda, main);
            let continues = matches!(self.shape(inner.body, inner_main), Shape::Where(_));
            out.link(place, 2, |out| {
                self.mark(lambda, out, |out| {
                    out.text("{");
                    if !continues {
                        out.gap(Break::OpenChain);
                    }
                    out.ae(body, main.chained(true)).gap(Break::CloseChain).text("}");
                });
                out.text(" ").group(0, |out| self.clause(binding, place, out.text("where ")));
            });
        } else {
            out.link(place, 0, |out| {
                self.mark(lambda, out, |out| _ = out.ae(body, main));
                out.gap(Break::Line)
                    .group(0, |out| self.clause(binding, place, out.text("where ")));
            });
        }
    }

    /// One after another they need no brackets, and stand in one column:
    ///
    /// ```text
    /// let x = 1 in
    /// let f y =
    ///   let z = x + y in
    ///   z * z
    /// in
    /// f 2
    /// ```
    fn let_in(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, bv, value, body } = binding;
        let main = self.inside(lambda, place.last(Level::Where));
        let continues = matches!(self.shape(body, main), Shape::Let(_));
        // A name that lowering gave to a part of an expression has no place but that part's.
        let is_slight = self.tree.bv_span(bv) == self.tree.span(value)
            && matches!(self.tree.bound_variable(bv), BoundVariable::Name(name) if self.tree.text(*name) != "_");
        let stays = is_slight && !continues && !place.continues_chain();
        let gap = if stays { Break::Line } else { Break::Hard };
        out.link(place, 0, |out| {
            out.group(0, |out| {
                self.clause(binding, place.before(Follower::Stop, Level::Where), out.text("let "));
                out.gap(Break::Trail).text("in");
            });
            self.mark(lambda, out.gap(gap), |out| _ = out.ae(body, main.chained(continues)));
        });
    }

    /// What follows the word `where` or `let`.
    fn clause(&self, Binding { bv, value, .. }: Binding, place: Place, out: &mut Pieces<'a>) {
        let place = place.last(Level::Where);
        match self.sugar(place.shadows).fixed_point(value) {
            Some(knot) if self.same_names(bv, knot.bv) => self.mark(value, out, |out| {
                self.simultaneous(bv, knot.body, self.inside(knot.lambda, place), out.text("rec "));
            }),
            _ => self.simultaneous(bv, value, place, out),
        }
    }

    fn simultaneous(&self, bv: Bv, value: Ae, place: Place, out: &mut Pieces<'a>) {
        match self.tree.bound_variable(bv) {
            BoundVariable::List(bvs)
                if bvs.len() > 1
                    && self.length(value, place.shadows) == Some(bvs.len().min(self.lookahead))
                    && !(self.top_down && self.takes_apart(bvs[1], value, place)) =>
            {
                self.definitions(bvs, value, place, out);
            }
            _ => self.definition(bv, value, place, out),
        }
    }

    /// Whether the source had `(a, b) = (1, 2)` rather than `a = 1 and b = 2`.
    fn takes_apart(&self, second: Bv, list: Ae, place: Place) -> bool {
        self.sugar(place.shadows).prefixed(list).is_some_and(|Prefixed { head, .. }| {
            !self.is_lambda(head) && self.tree.bv_span(second).start < self.tree.span(head).start
        })
    }

    fn definitions(&self, bvs: &'a [Bv], list: Ae, place: Place, out: &mut Pieces<'a>) {
        let Some((&bv, others)) = bvs.split_first() else { return };
        let Some(Prefixed { head, tail }) = self.sugar(place.shadows).prefixed(list) else {
            return;
        };
        self.mark(list, out, |out| {
            if others.is_empty() {
                self.definition(bv, head, place, out);
            } else {
                self.definition(bv, head, place.before(Follower::And, Level::Where), out);
                let gap = if self.top_down { Break::Hard } else { Break::Line };
                out.gap(gap).text("and ").part(Part::Definitions(others, tail, place));
            }
        });
    }

    fn definition(&self, bv: Bv, value: Ae, place: Place, out: &mut Pieces<'a>) {
        out.group(2, |out| {
            self.pattern(bv, out);
            match self.tree.bound_variable(bv) {
                BoundVariable::Name(name) if self.tree.text(*name) != "_" => {
                    self.after_name(value, place, out);
                }
                _ => self.right_hand_side(value, place, out),
            }
        });
    }

    fn after_name(&self, value: Ae, place: Place, out: &mut Pieces<'a>) {
        if self.is_lambda(value) {
            out.part(Part::Parameters(value, place));
        } else {
            self.right_hand_side(value, place, out);
        }
    }

    fn parameters(&self, lambda: Ae, place: Place, out: &mut Pieces<'a>) {
        let Form::Lambda { bv, body } = self.tree.form(lambda) else { return };
        self.mark(lambda, out, |out| {
            match self.tree.bound_variable(bv) {
                _ if self.top_down => self.pattern(bv, out.text(" ")),
                BoundVariable::Name(name) => _ = out.text("(").text(self.name(*name)).text(")"),
                BoundVariable::List(_) => self.pattern(bv, out),
            }
            self.after_name(body, self.inside(lambda, place), out);
        });
    }

    fn right_hand_side(&self, value: Ae, place: Place, out: &mut Pieces<'a>) {
        // `x = a = b` would parse, but not read.
        let infix = self.sugar(place.shadows).infix(value);
        let is_equation = infix.is_some_and(|infix| infix.operator == Constant::Equal);
        let level = if is_equation { Level::Prefixing } else { Level::Where };
        let place = place.last(level);
        if let Shape::Let(_) = self.shape(value, place) {
            // `let x = let y = 1 in y in` on one line would not read either.
            out.text(" =").gap(Break::Hard).ae(value, place.chained(true));
        } else {
            out.text(" =").gap(Break::Fill).ae(value, place);
        }
    }

    fn pattern(&self, bv: Bv, out: &mut Pieces<'a>) {
        match self.tree.bound_variable(bv) {
            BoundVariable::Name(name) => out.text(self.name(*name)),
            BoundVariable::List(bvs) if bvs.is_empty() => out.text("()"),
            BoundVariable::List(bvs) => out.group(2, |out| {
                out.text("(").part(Part::Patterns(bvs)).text(if bvs.len() == 1 {
                    ",)"
                } else {
                    ")"
                });
            }),
        };
    }

    fn patterns(&self, bvs: &'a [Bv], out: &mut Pieces<'a>) {
        let Some((&bv, others)) = bvs.split_first() else { return };
        self.pattern(bv, out);
        if !others.is_empty() {
            out.text(",").gap(Break::Fill).part(Part::Patterns(others));
        }
    }

    /// Whether two bound variable parts agree, as far as the lookahead goes.
    fn same_names(&self, one: Bv, other: Bv) -> bool {
        let (mut pending, mut budget) = (vec![(one, other)], self.lookahead);
        while let Some((one, other)) = pending.pop() {
            match (self.tree.bound_variable(one), self.tree.bound_variable(other)) {
                (BoundVariable::List(ones), BoundVariable::List(others))
                    if ones.len() == others.len() =>
                {
                    pending.extend(ones.iter().copied().zip(others.iter().copied()).take(budget));
                    budget = budget.saturating_sub(ones.len());
                }
                (BoundVariable::Name(one), BoundVariable::Name(other)) if one == other => {}
                _ => return false,
            }
        }
        true
    }
}

fn escape_unicode(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii() { escaped.push(c) } else { escaped.extend(c.escape_unicode()) }
    }
    escaped
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Identifier(Identifier),
    /// `()`
    Empty,
    /// `(a, b, …)`
    List,
    /// `λx. body`
    Lambda(Bv, Ae),
    /// `body where x = value`
    Where(Binding),
    /// `let x = value in body`
    Let(Binding),
    /// `{λx. body}[value]`
    Applied(Binding),
    Conditional(Conditional),
    Infix(Infix),
    /// `p && q` or `p || q`, as if they were `∧` and `∨`.
    Sparing(Infix),
    /// `x : L`
    Prefixed(Prefixed),
    /// `-x`
    Negation(Ae),
    /// `rator rand`
    Application(Ae, Ae),
}

impl Shape {
    fn needs_brackets(self, place: Place) -> bool {
        match self {
            Shape::Identifier(_) | Shape::Empty | Shape::List => false,
            Shape::Lambda(..) => place.follower >= Follower::Where,
            Shape::Let(_) => place.follower >= Follower::Where || place.level > Level::Or,
            Shape::Conditional(_) => place.follower == Follower::More || place.level == Level::Atom,
            Shape::Where(_) => place.follower > Follower::Stop || place.level > Level::Where,
            Shape::Infix(infix) | Shape::Sparing(infix) => {
                place.level > Level::of(infix.operator)[0]
            }
            Shape::Prefixed(_) => place.level > Level::Prefixing,
            Shape::Negation(_) => place.level > Level::Negation,
            Shape::Applied(_) | Shape::Application(..) => place.level > Level::Application,
        }
    }
}

/// How tightly a shape holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Where,
    Or,
    And,
    Comparison,
    Prefixing,
    Sum,
    Product,
    Negation,
    Power,
    Application,
    Atom,
}

impl Level {
    /// The level of an infix operator, then those that its left and right operands must reach.
    fn of(operator: Constant) -> [Level; 3] {
        use {Constant as C, Level::*};
        match operator {
            C::Power => [Power, Application, Negation],
            C::Multiply | C::Divide | C::Remainder => [Product, Product, Negation],
            C::Add | C::Subtract | C::Append => [Sum, Sum, Product],
            C::And => [And, And, Comparison],
            C::Or => [Or, Or, And],
            _ => [Comparison, Comparison, Prefixing],
        }
    }
}

/// What comes next in the text, for the shapes that reach as far right as they can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Follower {
    /// A closing bracket, a comma, `then`, `else`, `in` or the end, which stop anything.
    Stop,
    /// `and`, which a `where` would take.
    And,
    /// `where`, which a λ-body would take too.
    Where,
    /// An operator or operand, which an `else` would take too.
    More,
}

/// What an AE needs to know of its surroundings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    level: Level,
    follower: Follower,
    shadows: Shadows,
    /// Between `if` and `then`, where the identifier `if` would take the `then`.
    in_condition: bool,
    /// The AE is the next link of the chain that its parent belongs to.
    chained: bool,
}

impl Place {
    /// The whole text, or the whole inside of a pair of brackets.
    fn whole(shadows: Shadows) -> Place {
        let (level, follower) = (Level::Where, Follower::Stop);
        Place { level, follower, shadows, in_condition: false, chained: false }
    }

    /// For the part that this AE ends with.
    fn last(self, level: Level) -> Place {
        Place { level, chained: false, ..self }
    }

    /// For any other part.
    fn before(self, follower: Follower, level: Level) -> Place {
        Place { follower, ..self.last(level) }
    }

    fn chained(self, chained: bool) -> Place {
        Place { chained, ..self }
    }

    fn continues_chain(self) -> bool {
        self.chained
    }
}

#[derive(Clone, Debug)]
pub(super) enum Piece<'a> {
    /// One token, never split. Spaces at its ends give way to a line break.
    Text(Cow<'a, str>),
    Break(Break),
    /// Starts a group, whose lines are indented this much more than those of the group around it.
    Begin(i8),
    End,
    /// Starts the text of an AE.
    Enter(Ae),
    Leave,
    Part(Part<'a>),
}

/// A place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Break {
    /// A space, unless what follows up to the group's next break does not fit.
    Fill,
    /// A space, unless the group does not fit.
    Line,
    /// A new line, so that no group around it fits, unless the page has no margin.
    Hard,
    /// Like `Line`, but what comes before it must leave room for the word after it.
    Trail,
    /// Like `Line`, but the new line starts under the group around.
    Next,
    /// Nothing, unless the group does not fit: after an opening bracket.
    Open,
    /// Likewise before a closing bracket, which lines up with the group around.
    Close,
    /// Like `Open`, but kept however deep the nest is.
    OpenChain,
    /// Like `Close`, but kept however deep the nest is.
    CloseChain,
}

impl Break {
    pub(super) fn flat(self) -> &'static str {
        if matches!(self, Break::Fill | Break::Line | Break::Hard | Break::Trail | Break::Next) {
            " "
        } else {
            ""
        }
    }
}

/// Something still to be spelt. Each expands to a bounded number of pieces, and to some text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part<'a> {
    Expression(Ae, Place),
    /// The items of a list that is not empty, with commas between.
    Items(Ae, Shadows),
    Pattern(Bv),
    /// One or more, with commas between.
    Patterns(&'a [Bv]),
    /// One or more, paired with the items of a list, with `and` between.
    Definitions(&'a [Bv], Ae, Place),
    /// What follows the name in `f(x)(y) = body`, given `λx. λy. body`.
    Parameters(Ae, Place),
}

#[derive(Clone, Copy, Debug)]
struct Brackets(&'static str, &'static str);

const ROUND: Brackets = Brackets("(", ")");
const SQUARE: Brackets = Brackets("[", "]");
const CURLY: Brackets = Brackets("{", "}");

/// The pieces of one level, in order.
#[derive(Debug, Default)]
pub(super) struct Pieces<'a>(pub Vec<Piece<'a>>);

impl<'a> Pieces<'a> {
    fn text(&mut self, text: impl Into<Cow<'a, str>>) -> &mut Self {
        self.push(Piece::Text(text.into()))
    }

    fn gap(&mut self, gap: Break) -> &mut Self {
        self.push(Piece::Break(gap))
    }

    fn part(&mut self, part: Part<'a>) -> &mut Self {
        self.push(Piece::Part(part))
    }

    fn ae(&mut self, ae: Ae, place: Place) -> &mut Self {
        self.part(Part::Expression(ae, place))
    }

    fn group(&mut self, indent: i8, inside: impl FnOnce(&mut Self)) -> &mut Self {
        inside(self.push(Piece::Begin(indent)));
        self.push(Piece::End)
    }

    /// A group, unless `place` continues a chain that has one. So a chain does not drift right.
    fn link(&mut self, place: Place, indent: i8, inside: impl FnOnce(&mut Self)) {
        if place.continues_chain() {
            inside(self);
        } else {
            self.group(indent, inside);
        }
    }

    /// Brackets that get lines of their own when what is inside does not fit.
    fn block(&mut self, brackets: Brackets, inside: impl FnOnce(&mut Self)) {
        self.group(2, |out| {
            inside(out.text(brackets.0).gap(Break::Open));
            out.gap(Break::Close).text(brackets.1);
        });
    }

    fn push(&mut self, piece: Piece<'a>) -> &mut Self {
        self.0.push(piece);
        self
    }
}
