//! The paper's analyser as a command: checks a TinyLinks file, and runs it or draws its map.
//!
//! It exits with 0 if all went well, 1 if the program is rejected, 2 if it
//! cannot be read or the command is wrong, and 3 if the run fails.

use std::error::Error;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet, Title};
use tinylinks_core::{
    Diagnostic, Notation, Request, Rules, RunErrorKind, check, map, parse, visit,
};

const USAGE: &str = "usage: analyse [--rules standard|paper|baltopoulos-gordon] [--notation paper] [--no-check] [--no-run] [--visit '[METHOD] URL [JSON]'] [--map] FILE";

#[derive(Default)]
struct Options {
    /// With none, the file chooses.
    rules: Option<Rules>,
    notation: Notation,
    skip_check: bool,
    skip_run: bool,
    /// Print the map, and nothing else.
    map: bool,
    /// With none, `/`.
    url: Option<String>,
    file: String,
}

enum Exit {
    Rejected(Vec<Diagnostic>),
    Failed(tinylinks_core::RunError),
}

fn main() -> ExitCode {
    let read = options().and_then(|options| Ok((source(&options.file)?, options)));
    let (source, options) = match read {
        Ok(read) => read,
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::from(2);
        }
    };
    match analyse(&source, &options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Exit::Rejected(errors)) => {
            for error in &errors {
                let title = Level::ERROR.primary_title(&error.message).id(error.kind.to_string());
                eprintln!("{}\n", rendered(title, error, &source, &options.file));
            }
            ExitCode::from(1)
        }
        Err(Exit::Failed(error)) => {
            eprintln!(
                "{}: {error}",
                if error.kind() == RunErrorKind::Wrong { "wrong" } else { "fault" }
            );
            ExitCode::from(3)
        }
    }
}

fn analyse(source: &str, options: &Options) -> Result<(), Exit> {
    // A reader that has gone, as in `analyse … | head`, is no error.
    let print = |line: std::fmt::Arguments| drop(writeln!(std::io::stdout().lock(), "{line}"));
    let program = parse(source).map_err(Exit::Rejected)?.in_file(&options.file);
    let rules = options.rules.unwrap_or(program.rules());
    if options.map {
        print(format_args!("{}", map(&program, rules).map_err(Exit::Rejected)?.trim_end()));
        return Ok(());
    }
    if !options.skip_check {
        let checked = check(&program, rules).map_err(Exit::Rejected)?;
        for warning in checked.warnings() {
            let title = Level::WARNING.primary_title(&warning.message);
            eprintln!("{}\n", rendered(title, warning, source, &options.file));
        }
        print(format_args!("type: {}", checked.type_in(options.notation)));
    }
    if !options.skip_run {
        let url = options.url.as_deref().unwrap_or("/");
        let value = visit(&program, url).map_err(Exit::Failed)?;
        print(format_args!("value: {value}"));
        // The status alone does not say where JSON is wrong.
        if let Some(why) = value.refusal().filter(|_| !Request::from(url).body().is_empty()) {
            eprintln!("note: {why}");
        }
    }
    Ok(())
}

fn options() -> Result<Options, Box<dyn Error>> {
    let mut options = Options::default();
    let mut arguments =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--no-check" => options.skip_check = true,
            "--no-run" => options.skip_run = true,
            "--map" => options.map = true,
            "--notation" if arguments.next().as_deref() == Some("paper") => {
                options.notation = Notation::Paper
            }
            "--visit" => {
                let url =
                    arguments.next().filter(|url| Request::from(&**url).url().starts_with('/'));
                options.url = Some(url.ok_or(format!(
                    "--visit takes a URL that starts with `/`, after any method\n{USAGE}"
                ))?);
            }
            "--rules" => {
                options.rules = Some(match arguments.next().as_deref() {
                    Some("standard") => Rules::Standard,
                    Some("paper") => Rules::Paper,
                    Some("baltopoulos-gordon") => Rules::BaltopoulosGordon,
                    _ => return Err(format!("unknown rule set\n{USAGE}").into()),
                });
            }
            _ if options.file.is_empty() && !argument.starts_with("--") => options.file = argument,
            _ => return Err(format!("cannot use `{argument}` like this\n{USAGE}").into()),
        }
    }
    if options.file.is_empty() {
        Err(format!("no file is given\n{USAGE}").into())
    } else if options.map && (options.skip_check || options.url.is_some()) {
        Err(format!("--map draws a checked program, and runs nothing\n{USAGE}").into())
    } else {
        Ok(options)
    }
}

fn source(file: &str) -> Result<String, Box<dyn Error>> {
    let bytes = std::fs::read(file).map_err(|error| format!("cannot read {file}: {error}"))?;
    let encoding = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => "it is UTF-32".to_owned(),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..] => "it is UTF-16".to_owned(),
        _ => match str::from_utf8(&bytes) {
            // Snippets are cut at line feeds, and a byte-order mark would count as a column.
            Ok(text) => {
                let text = text.strip_prefix('\u{feff}').unwrap_or(text);
                return Ok(text.replace("\r\n", "\n").replace('\r', "\n"));
            }
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                let line = valid.split(|&byte| byte == b'\n').count();
                format!(
                    "line {line} has the byte {:#04x}, as in a legacy encoding such as Windows-1252",
                    rest[0]
                )
            }
        },
    };
    Err(format!("{file} is not UTF-8: {encoding}. Save it as UTF-8.").into())
}

fn rendered(title: Title, error: &Diagnostic, source: &str, file: &str) -> String {
    let related = error
        .related
        .iter()
        .map(|(region, why)| AnnotationKind::Context.span(region.bytes.clone()).label(why));
    let snippet = Snippet::source(source)
        .path(file)
        .annotation(AnnotationKind::Primary.span(error.region.bytes.clone()))
        .annotations(related);
    let report = title
        .element(snippet)
        .elements(error.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(error.help.iter().map(|help| Level::HELP.message(help)));
    let renderer =
        if std::io::stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[report])
}
