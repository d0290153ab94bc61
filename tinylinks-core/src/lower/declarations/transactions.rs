//! `extern transaction`, and how each extern stands to it.

use crate::code::{ExternRole, FunctionId, Per, Span, Timing};
use crate::diagnostic::{Misguarded, Transacted};
use crate::lower::interface::{RustType, Signature};
use crate::lower::{Lowered, Lowering};
use crate::syntax::ast::{Extern, ExternKind, Transaction};

impl Lowered {
    /// Where `declaration` requires a `per form` event, which makes it a write.
    pub fn per_form_requirement(&self, declaration: &Extern) -> Option<Span> {
        let mut names = declaration.requires.iter().map(|clause| &clause.claim.predicate);
        names.find(|name| self.per(&name.text) == Some(Per::Form)).map(|name| name.span)
    }
}

impl Lowering<'_> {
    /// The program has at most one, and each module can only name that.
    pub fn transactions(&mut self, all: &[Transaction]) {
        self.out.interface.transactions = all.iter().map(|it| (it.name.clone(), it.rust)).collect();
        let own = self.out.interface.transaction_of(None).cloned();
        for (index, Transaction { name, span, rust }) in all.iter().enumerate() {
            let module_of = |token| self.out.interface.module_of(token);
            let earlier = all[..index].last().filter(|it| module_of(it.rust) == module_of(*rust));
            match (earlier, &own) {
                (Some(first), _) => self.report(Transacted::Second { first: first.span }, *span),
                (None, None) => self.report(Transacted::NotSupplied(name.clone()), *span),
                (None, Some(own)) if own != name => {
                    self.report(Transacted::Second { first: all[0].span }, *span)
                }
                (None, Some(_)) => {}
            }
        }
    }

    /// Whether it mentions the transaction. Reports it if it may not.
    pub fn is_in_transaction(&mut self, declaration: &Extern) -> bool {
        let interface = &self.out.interface;
        let is_hidden = |name: &str| {
            declaration.has_body && declaration.parameters.iter().any(|each| each.0.text == name)
        };
        let name = interface.transaction_of(interface.module_of(declaration.rust));
        let name = name.filter(|name| declaration.mentions_transaction && !is_hidden(name));
        let Some(name) = name.cloned() else { return false };
        if declaration.after_commit.is_some() {
            self.report(Transacted::PutOffMentions(name), declaration.name.span);
        } else if declaration.kind != ExternKind::AsyncFun {
            self.report(Transacted::NotAsync(name), declaration.name.span);
        }
        true
    }

    /// Its function is not yet known.
    pub fn extern_role(&mut self, declaration: &Extern, signature: &Signature) -> ExternRole {
        if let Some(mark) = declaration.after_commit {
            if self.out.interface.transactions.is_empty() && !self.unsure.contains("transaction") {
                self.report(Transacted::PutOffWithNoTransaction, mark);
            }
            if !matches!(signature.result.rust, RustType::Unit | RustType::Opaque) {
                self.report(Transacted::PutOffWithResult, signature.result.span);
            }
            if let Some(first) = declaration.gives.first() {
                self.report(Misguarded::GivenAfterCommit, first.span);
            }
        }
        let timing = match declaration.after_commit {
            Some(_) => Timing::AfterCommit,
            None if signature.is_in_transaction => Timing::InTransaction,
            None => Timing::Outside,
        };
        let is_write = self.out.per_form_requirement(declaration).is_some();
        ExternRole { timing, is_write, function: FunctionId::MAIN }
    }
}
