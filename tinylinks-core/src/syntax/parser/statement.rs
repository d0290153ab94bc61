//! Programs, blocks, statements, and going on after an error.

use std::collections::HashSet;

use smol_str::SmolStr;

use super::{Parsed, Parser};
use crate::code::{Case, Constant, Span};
use crate::diagnostic::{Expected, Habit, Limit, Mark, Naming, Problem, Report, Syntax};
use crate::limits::NESTING_WITH_ROOM;
use crate::syntax::ast::{
    Block, Expr, ExprKind, Function, Name, Pattern, PatternKind, Program, Statement,
};
use crate::syntax::tokens::{Bracket, Token, unraw};
use crate::syntax::variants::Variants;

/// What ends a block.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Until {
    /// It is the program's own.
    End,
    Bracket,
    NextArm,
}

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Parsed<Program> {
        let (paper, levels) = self.attributes();
        self.variants = Variants::of_result();
        self.enums_first();
        self.binds_return = self.declares_return();
        let body = self.block(Until::End)?;
        let modules = self.modules()?;
        let unsure = self.unsure_names();
        // An enum with an error in it may have had that variant.
        self.reports.retain(|report| match &report.problem {
            Problem::Naming(problem) if let Naming::UnknownVariant { name, .. } = &**problem => {
                !unsure.contains(name)
            }
            _ => true,
        });
        let mut types = std::mem::take(&mut self.types);
        types.sort_by_key(|declaration| declaration.name.span);
        self.routes.sort_by_key(|route| route.is_job);
        Ok(Program {
            paper,
            levels,
            unhashed: std::mem::take(&mut self.unhashed),
            externs: std::mem::take(&mut self.externs),
            handles: std::mem::take(&mut self.handles),
            transactions: std::mem::take(&mut self.transactions),
            types,
            routes: std::mem::take(&mut self.routes),
            predicates: std::mem::take(&mut self.predicates),
            constants: std::mem::take(&mut self.constants),
            variants: std::mem::take(&mut self.variants),
            body,
            uses: std::mem::take(&mut self.uses),
            modules,
            has_modules: self.has_modules,
            is_open: self.is_open,
            dropped: Vec::new(),
            inspects_xml: self.inspects_xml,
            unsure,
        })
    }

    pub(super) fn braced(&mut self) -> Parsed<Block> {
        let start = self.here();
        let block = self.within(Bracket::Curly, |parser| parser.block(Until::Bracket))?;
        Ok(Block { span: self.since(start), ..block })
    }

    pub(super) fn block(&mut self, until: Until) -> Parsed<Block> {
        self.scoped(|parser| parser.statements(until))
    }

    fn statements(&mut self, until: Until) -> Parsed<Block> {
        self.items(until)?;
        let mut block = Block { statements: Vec::new(), result: None, span: self.here() };
        while !self.ends(until) {
            block.statements.extend(block.result.take().map(|expr| Statement::Expr(*expr)));
            let start = self.at;
            if let Err(report) = self.statement(&mut block, until) {
                block.result = Some(Box::new(self.recover(report, start, until)?));
            }
            self.items(until)?;
        }
        block.span = self.since(block.span);
        Ok(block)
    }

    pub(super) fn ends(&self, until: Until) -> bool {
        self.at_end() || (until == Until::NextArm && self.at_next_arm())
    }

    fn at_next_arm(&self) -> bool {
        self.at_word("case")
            || self.at_symbol(",")
            || (self.at_word("_") && (self.arrow_ahead(1) || self.word_ahead(1) == Some("if")))
    }

    pub(super) fn arrow_ahead(&self, distance: usize) -> bool {
        self.symbol_ahead(distance, "->") || self.symbol_ahead(distance, "=>")
    }

    /// Adds a statement to `block`. What could be the block's value is left in its `result`.
    fn statement(&mut self, block: &mut Block, until: Until) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        }
        if self.at_item() {
            while self.at_attribute() {
                self.take_attribute();
            }
            let keyword = self.any_word()?;
            // Its `var` or `fun` does not start another statement.
            while self.any_word().is_ok() {}
            return Err(Report::new(Syntax::NotAtTopLevel(keyword.text), keyword.span));
        }
        if self.at_word("var") || self.at_let() {
            self.var(block, until)?;
        } else if self.at_declaration() {
            self.declarations(block, until)?;
        } else if self.at_block_like() {
            block.result = Some(Box::new(self.primary()?));
        } else {
            block.result = Some(Box::new(self.expression()?));
            // Declarations may follow the program's result.
            let end = self.previous();
            let is_followed = until == Until::End && self.at_item();
            self.items(until)?;
            match self.ends(until) || self.at_symbol(";") {
                true => {}
                false if is_followed => self.note(Syntax::MissingSemicolon, end),
                false => self.semicolon()?,
            }
        }
        Ok(())
    }

    fn at_block_like(&self) -> bool {
        matches!(self.word_ahead(0), Some("if" | "switch" | "for"))
            || self.at_bracket(Bracket::Curly)
    }

    fn at_let(&self) -> bool {
        if !self.at_word("let") {
            return false;
        }
        let after_pattern = self.after(self.at + 1) - self.at;
        let assigns =
            self.symbol_ahead(after_pattern, "=") && !self.symbol_ahead(after_pattern, "==");
        assigns || self.word_ahead(1).is_some_and(|word| word != "case" && word != "_")
    }

    fn at_declaration(&self) -> bool {
        (self.at_attribute() && !self.at_repeatable_form()) || self.at_function()
    }

    fn at_repeatable_form(&self) -> bool {
        self.at_mark(Mark::Repeatable) && self.word_ahead(4) != Some("fun")
    }

    pub(super) fn at_function(&self) -> bool {
        matches!(self.word_ahead(0), Some("fun" | "fn"))
            && self.word_ahead(1).is_some()
            && (self.at_word("fun") || self.bracket_ahead(2, Bracket::Round))
    }

    fn var(&mut self, block: &mut Block, until: Until) -> Parsed<()> {
        let start = self.at;
        if self.at_word("let") {
            self.note(Habit::Let, self.here());
        }
        self.at += 1;
        if self.at_word("mut") && self.word_ahead(1).is_some() {
            self.note(Habit::Mutation, self.here());
            self.at += 1;
        }
        let pattern = self.binder()?;
        let value = self.expect("=").and_then(|()| self.expression());
        if value.is_ok() && self.eat_word("else") {
            block.result =
                Some(Box::new(self.var_else(Span::at(start), pattern, value?, until)?));
            return Ok(());
        }
        let value = match value.and_then(|value| self.semicolon().map(|()| value)) {
            Ok(value) => value,
            Err(report) => self.recover(report, start, until)?,
        };
        block.statements.push(Statement::Var { pattern, value });
        Ok(())
    }

    /// Takes a `;`, or reports it as missing where a statement has plainly ended.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(";") {
            return Ok(());
        }
        let missing = Report::new(Syntax::MissingSemicolon, self.previous());
        let keyword =
            matches!(self.word_ahead(0), Some("var" | "fun" | "event" | "assert" | "extern"));
        if keyword || self.at_item() || self.at_end() {
            self.reports.push(missing);
            return Ok(());
        }
        Err(match self.peek() {
            Token::Punct { character: '=', .. } => Report::new(Habit::Mutation, self.here()),
            Token::Punct { .. } | Token::Foreign(_) => self.expected(Expected::Symbol(";")),
            _ => missing,
        })
    }

    fn declarations(&mut self, block: &mut Block, until: Until) -> Parsed<()> {
        let mut group = Vec::new();
        while self.at_declaration() {
            let start = self.at;
            let declared = self.scoped(|parser| match parser.at_attribute() {
                true => parser.route(until),
                false => parser.declaration(),
            });
            block.result = Some(Box::new(match declared {
                Ok((name, function)) => {
                    let value = Expr { kind: ExprKind::Name(name.text.clone()), span: name.span };
                    group.push((name, function));
                    value
                }
                Err(report) => self.recover(report, start, until)?,
            }));
            self.items(until)?;
        }
        block.statements.push(Statement::Funs(group));
        if !self.ends(until) {
            block.result = None;
        }
        Ok(())
    }

    pub(super) fn declaration(&mut self) -> Parsed<(Name, Function)> {
        let start = self.here();
        Ok((self.declared_name()?, self.function(start)?))
    }

    /// `fun name`
    pub(super) fn declared_name(&mut self) -> Parsed<Name> {
        if self.at_word("fn") {
            self.note(Habit::Fn, self.here());
        }
        self.at += 1;
        self.function_name()
    }

    /// The parameters and the body of a `fun` that began at `start`.
    pub(super) fn function(&mut self, start: Span) -> Parsed<Function> {
        let list = self.here();
        let parameters = self.list(Bracket::Round, Self::binder)?;
        self.function_body(start, list, parameters)
    }

    /// What follows the parameters, whose bracket is `list`.
    pub(super) fn function_body(
        &mut self,
        start: Span,
        list: Span,
        mut parameters: Vec<Pattern>,
    ) -> Parsed<Function> {
        // Each is a function inside the one before.
        if parameters.len() > NESTING_WITH_ROOM {
            return Err(Report::new(Limit::Parameters, list));
        }
        if parameters.is_empty() {
            let kind = PatternKind::Case(Case::Is(Constant::Unit), Vec::new());
            parameters.push(Pattern { kind, span: self.since(list) });
        }
        if self.at_symbol("->") {
            return Err(Report::new(Habit::Annotation, self.here().to(Span::at(self.at + 1))));
        }
        let body = match self.with_exits(|parser| parser.braced().map(Expr::from))? {
            Expr { kind: ExprKind::Block(body), .. } => body,
            with_exits => with_exits.into(),
        };
        Ok(Function { parameters, body, is_made: false, span: self.since(start) })
    }

    /// A pattern, and perhaps its type.
    fn binder(&mut self) -> Parsed<Pattern> {
        let pattern = self.pattern()?;
        if !self.eat(":") {
            return Ok(pattern);
        }
        let (start, of) = (pattern.span, self.written_type()?);
        Ok(Pattern { kind: PatternKind::Typed(Box::new(pattern), of), span: self.since(start) })
    }

    /// Reports an error in the statement that began at `start`, and skips that statement.
    pub(super) fn recover(&mut self, report: Report, start: usize, until: Until) -> Parsed<Expr> {
        if matches!(&report.problem, Problem::Limit(limit) if **limit == Limit::Nesting) {
            return Err(report);
        }
        self.reports.push(report);
        let failed_at = self.at.max(start + 1);
        self.at = start;
        let is_item = self.at_item() || self.at_braced("struct");
        while !self.at_end() {
            let ends_item = is_item && self.follows_braces();
            let next = ends_item || self.at_declaration() || self.at_item() || self.at_word("var");
            if self.at >= failed_at && (next || self.ends(until)) || self.eat(";") {
                break;
            }
            self.at = self.after(self.at);
        }
        self.skipped.push(start..self.at);
        let is_call = |pair: &[Token]| {
            matches!(
                pair,
                [Token::Name(_) | Token::Close(_), Token::Open { bracket: Bracket::Round, .. }]
            )
        };
        let skipped = &self.tokens[start..self.at];
        let has_call =
            skipped.windows(2).any(is_call) || skipped.contains(&Token::Name("event".into()));
        Ok(Expr { kind: ExprKind::Broken { has_call }, span: self.since(Span::at(start)) })
    }

    /// The names in skipped statements, and those of all functions: a gap keeps
    /// the declarations around it from seeing each other.
    fn unsure_names(&self) -> HashSet<SmolStr> {
        if self.skipped.is_empty() {
            return HashSet::new();
        }
        let skipped = self.skipped.iter().flat_map(|range| &self.tokens[range.clone()]);
        let pairs = self.tokens.windows(2);
        let declared = pairs.filter(|pair| matches!(&pair[0], Token::Name(word) if word == "fun"));
        let names = skipped.chain(declared.map(|pair| &pair[1])).filter_map(|token| match token {
            Token::Name(name) => Some(unraw(name).into()),
            _ => None,
        });
        names.collect()
    }
}
