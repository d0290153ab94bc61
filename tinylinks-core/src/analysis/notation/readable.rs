//! Types with `requires` and `gives` clauses.

use crate::analysis::effects::{Clause, Conclusion, Description, Phrase, Said};
use crate::analysis::types::{Effects, Printer, Typing};

pub(super) fn print(typing: &Typing, conclusion: &Conclusion) -> String {
    let mut effects = Beside { description: &conclusion.description, parameters: Vec::new() };
    Printer::new(&typing.store).print(typing.result, &mut effects)
}

/// The effects of the part of a type that is being printed.
struct Beside<'a> {
    description: &'a Description,
    /// Of the functions around it, outermost first.
    parameters: Vec<String>,
}

impl Effects for Beside<'_> {
    fn field(&mut self, index: usize) -> Self {
        Beside { description: self.description.field(index), parameters: self.parameters.clone() }
    }

    fn result(&mut self, parameter: &str) -> (Self, String) {
        let parameters = [&self.parameters[..], &[parameter.to_owned()]].concat();
        let Description::Function { needs, gives, result } = self.description else {
            return (Beside { description: &Description::Plain, parameters }, String::new());
        };
        let inner = Beside { description: result, parameters };
        let clauses = inner.clauses(" requires ", needs, "") + &inner.clauses(" gives ", gives, "");
        (inner, clauses)
    }

    fn page(&mut self) -> String {
        match self.description {
            // The links in a program's own result need nothing more: it was checked that they do not.
            Description::Page(needs) if !self.parameters.is_empty() => {
                self.clauses("{", needs, "}")
            }
            _ => String::new(),
        }
    }
}

impl Beside<'_> {
    fn clauses(&self, before: &str, clauses: &[Clause], after: &str) -> String {
        let text = |phrase: &Phrase| phrase.text(&self.parameters, "result");
        let items = clauses.iter().map(|clause| {
            let said = match &clause.said {
                Said::Event { predicate, values } => {
                    format!(
                        "{predicate}({})",
                        values.iter().map(text).collect::<Vec<_>>().join(", ")
                    )
                }
                Said::Before(usage) => format!("pre({})", text(usage)),
                Said::After(call) => format!("post({})", text(call)),
            };
            said + &text(&clause.qualifiers)
        });
        let mut items: Vec<_> = items.collect();
        items.dedup();
        if items.is_empty() {
            String::new()
        } else {
            format!("{before}{}{after}", items.join(", "))
        }
    }
}
