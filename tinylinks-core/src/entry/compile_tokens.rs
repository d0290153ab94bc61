//! From the macro's tokens to what it expands from.

use proc_macro2::{Ident, TokenStream};

use super::pipeline::{Unchecked, Verdict, interface_of_module};
use crate::code::{Location, Span};
use crate::diagnostic::{Diagnostic, Kind, Modular, Report, explain_all, gather_missing};
use crate::lower::Lowered;
use crate::lower::interface::{Interface, RustType};
use crate::stack::on_large_stack;
use crate::syntax::modules::{Sort, Sources, spacing};
use crate::syntax::origins::Origins;
use crate::syntax::row::Row;
use crate::syntax::rust::handles::Handle;
use crate::syntax::spelling;
use crate::syntax::tokens::Token;
use crate::token::wire::Wire;

/// What the macro needs in order to expand.
pub struct Compiled {
    /// The spans of the tokens, and the Rust side of the externs.
    pub origins: Origins,
    /// The declarations that could be parsed.
    pub interface: Interface,
    /// The type of the result, if anything is known of it.
    pub result: Option<RustType>,
    /// The core terms as bytes, or all of the errors.
    pub image: Result<Vec<u8>, Vec<Diagnostic<Span>>>,
    /// Of a module alone: those that its parser finds, which hold in any program.
    pub syntax_errors: Vec<Diagnostic<Span>>,
    /// A program that has errors has none.
    pub warnings: Vec<Diagnostic<Span>>,
    /// The first place that needs the feature `json`.
    pub json: Option<Span>,
    tokens: Vec<Token>,
}

impl Compiled {
    /// What [`Sources::add`] needs beside a module's tokens, once they have been carried.
    pub fn spacing(&self) -> String {
        spacing(&self.tokens)
    }

    /// The code at `span`, for a message.
    pub fn quoted(&self, span: Span) -> String {
        spelling(&self.tokens, span)
    }
}

/// Parses and checks the input of the macro.
pub fn compile(sources: Sources) -> Compiled {
    let Sources { row: Row { tokens, origins }, flattened, is_refused, .. } = sources;
    let checked = flattened.and_then(|()| {
        on_large_stack(|| {
            let program = Unchecked::of(&tokens)?;
            let Verdict { analysis, errors, warnings } = program.check(&tokens, program.rules());
            let result = analysis.and_then(|analysis| analysis.rust_type(&program.lowered));
            Ok((result, warnings, program.lowered, errors))
        })?
    });
    let (result, warnings, mut lowered, mut reports) =
        checked.unwrap_or_else(|report| (None, Vec::new(), Lowered::default(), vec![report]));
    reports.extend(handle_errors(&lowered.interface, &origins));
    gather_missing(&mut reports);
    let image = if reports.is_empty() && !is_refused {
        lowered.code.map_names = lowered.map_names(&tokens);
        Ok(image(&mut lowered, &origins))
    } else {
        Err(explain_all(&reports))
    };
    Compiled {
        origins,
        json: lowered.first_json(),
        interface: lowered.interface,
        result,
        image,
        syntax_errors: Vec::new(),
        warnings: explain_all(&warnings),
        tokens,
    }
}

/// Finds the declarations of one module. Its image is empty. Of its errors, only those in
/// its types are sure to be errors in a program.
pub fn compile_module(name: &Ident, declarations: TokenStream) -> Compiled {
    let mut sources = Sources::of(TokenStream::new());
    sources.add(Sort::Module, name, declarations, "");
    let Sources { row: Row { tokens, origins }, flattened, .. } = sources;
    let found = flattened.and_then(|()| on_large_stack(|| interface_of_module(&tokens))?);
    let (interface, reports) =
        found.unwrap_or_else(|report| (Interface::default(), [vec![report], Vec::new()]));
    let mut syntax_errors = explain_all(&reports[0]);
    syntax_errors.retain(|error| error.kind == Kind::Syntax);
    let reports = reports.concat();
    let image = if reports.is_empty() { Ok(Vec::new()) } else { Err(explain_all(&reports)) };
    Compiled {
        origins,
        interface,
        result: None,
        image,
        syntax_errors,
        warnings: Vec::new(),
        json: None,
        tokens,
    }
}

/// Each handle of a module has a type, and the program has one of its name.
fn handle_errors(interface: &Interface, origins: &Origins) -> Vec<Report> {
    let (mut supplied, mut reports) = (Vec::new(), Vec::new());
    // The program's own come first.
    for &token in &interface.handles {
        let handles = origins.handles(token);
        let Some(module) = interface.module_of(token) else {
            supplied.extend(handles.iter().map(Handle::text));
            continue;
        };
        let wanted = Span { first: token - 2, last: token };
        // Lowering has held a transaction against the program's.
        let is_transaction = interface.transactions.iter().any(|each| each.1 == token);
        let keyword = if is_transaction { "transaction" } else { "use" };
        for handle in handles {
            if handle.of.is_none() {
                reports.push(Report::new(
                    Modular::UntypedHandle { keyword, handle: handle.text() },
                    wanted,
                ));
            } else if !is_transaction && !supplied.contains(&handle.text()) {
                let module = interface.modules[module].0.clone();
                let problem = Modular::NoHandle { handle: handle.text(), module };
                reports.push(Report::new(problem, wanted));
            }
        }
    }
    reports
}

fn image(lowered: &mut Lowered, origins: &Origins) -> Vec<u8> {
    // Each look-up is a call into the compiler.
    let mut known = vec![None; origins.spans.len()];
    let interface = std::mem::take(&mut lowered.interface);
    lowered.locate(|token| {
        let module = interface.module_of(token).map(|module| module as u32);
        *known[token as usize].get_or_insert_with(|| Location { module, ..origins.location(token) })
    });
    let files = interface.modules.iter().map(|module| origins.spans[module.1 as usize].file());
    lowered.code.module_files = files.map(Into::into).collect();
    lowered.interface = interface;
    let mut image = Vec::new();
    lowered.code.write(&mut image);
    image
}
