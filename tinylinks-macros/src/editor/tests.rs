//! Holds the reading of names against the language itself, on the conformance programs.

use std::fs;
use std::ops::Range;
use std::path::Path;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use tinylinks_core::__private::{built_in_functions, compile_module};
use tinylinks_core::{Rules, check, eval, parse};

use super::mirror::{Reach, mirror};
use super::read::{Key, Names, Outline, Step, Word, bodies, trees};
use super::*;

/// Those that the standard rules accept.
fn programs() -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/conformance");
    let mut files = Vec::from_iter(fs::read_dir(folder).unwrap().map(|each| each.unwrap().path()));
    files.retain(|file| file.extension().is_some_and(|end| end == "tl"));
    files.sort();
    let text = String::from_iter(files.iter().map(|file| fs::read_to_string(file).unwrap()));
    let accepted = text.split("////").filter(|case| case.contains("// check: ok\n"));
    let all = Vec::from_iter(accepted.map(|case| format!("//{case}")));
    assert!(all.len() > 200);
    all
}

/// The place of each mention of a local, with the place that binds it. Any other name must be declared.
fn locals(source: &str) -> Vec<(Range<usize>, Range<usize>)> {
    let trees = trees(source.parse().unwrap());
    let outline = Outline::of_program(&trees);
    let names = Names::of(&[(&outline, None)], false);
    let (mut found, mut scopes) = (Vec::new(), Vec::<Vec<&Word>>::new());
    let steps = Vec::from_iter(bodies(&outline, &names).into_iter().flatten());
    for (index, step) in steps.iter().enumerate() {
        let word = match step {
            Step::Open => {
                // Functions are seen from the start of their scope.
                let functions = steps[index + 1..].iter().map_while(|next| match next {
                    Step::Function(function) => Some(function.name),
                    _ => None,
                });
                scopes.push(functions.collect());
                continue;
            }
            Step::Close => {
                scopes.pop();
                continue;
            }
            Step::Bind(word, _) => {
                scopes.last_mut().unwrap().push(word);
                word
            }
            Step::Function(function) => function.name,
            Step::Local(word) => word,
            Step::Declared(_, key @ Key::Value(name)) => {
                let is_built_in = built_in_functions().any(|each| each.0 == name)
                    || name == "Ok"
                    || name == "Err";
                assert!(is_built_in || names.known.contains_key(key), "`{name}` in {source}");
                continue;
            }
            _ => continue,
        };
        let binder = scopes.iter().flatten().rfind(|each| each.text == word.text).unwrap();
        found.push((word.span.byte_range(), binder.span.byte_range()));
    }
    found
}

/// A form's label or a route's parameter, whose name a browser sees.
fn is_input(before: &str) -> bool {
    let is_open = |list: &str| list.matches('[').count() >= list.matches(']').count();
    let is_label = before.rsplit_once("form([").is_some_and(|split| is_open(split.1));
    let route = before.rsplit_once("#[route").and_then(|split| split.1.split_once(")]"));
    is_label || route.is_some_and(|split| !split.1.contains('{'))
}

/// The first error, or what it runs to if that is a value.
fn outcome(source: &str) -> Result<Option<String>, String> {
    let program = parse(source).map_err(|errors| errors[0].to_string())?;
    check(&program, Rules::Standard).map_err(|errors| errors[0].to_string())?;
    Ok(eval(&program).ok().map(|value| value.to_string()))
}

#[test]
fn a_program_means_the_same_with_each_local_named_after_its_binder() {
    let (mut mentions, mut changed) = (0, Vec::new());
    for source in programs() {
        let (mut renamed, mut all) = (source.clone(), locals(&source));
        // A parameter that hides the transaction does so in Rust, which is not renamed here.
        let hides = |name: &str| source.contains(&format!("extern transaction {name};"));
        all.retain(|(_, at)| !is_input(&source[..at.start]) && !hides(&source[at.clone()]));
        all.sort_by_key(|(mention, _)| std::cmp::Reverse(mention.start));
        mentions += all.len();
        for (mention, binder) in all {
            renamed.replace_range(mention, &format!("local{}", binder.start));
        }
        if renamed != source && outcome(&renamed) != outcome(&source) {
            changed.push(renamed);
        }
    }
    assert!(mentions > 1000 && changed.is_empty(), "{}", changed.concat());
}

fn assert_mirrors_are_rust(tokens: TokenStream) {
    let name = Ident::new("module", Span::call_site());
    let (declarations, spacing, brought) = (tokens.clone(), String::new(), Vec::new());
    let module = Carried { sort: Sort::Module, id: 1, name, declarations, spacing, brought };
    let trees = trees(tokens.clone());
    let both = [
        (Outline::of_program(&trees), Reach::Program),
        (Outline::of_module(&trees), Reach::Crate(&module)),
    ];
    for (outline, reach) in both {
        if let Err(error) =
            syn::parse2::<syn::File>(mirror(&quote!(tinylinks), &outline, &[], reach))
        {
            panic!("{error} in the mirror of {tokens}");
        }
    }
}

/// What is left when typing stops after `left` tokens, and the editor has closed each bracket.
fn half_typed(tokens: TokenStream, left: &mut usize) -> TokenStream {
    let kept = tokens.into_iter().map_while(|tree| {
        *left = left.checked_sub(1)?;
        Some(match tree {
            proc_macro2::TokenTree::Group(group) => {
                proc_macro2::Group::new(group.delimiter(), half_typed(group.stream(), left)).into()
            }
            other => other,
        })
    });
    kept.collect()
}

#[test]
fn half_typed_code_has_a_mirror() {
    for (index, source) in programs().iter().enumerate() {
        let tokens: TokenStream = source.parse().unwrap();
        let length = crate::tokens::all_trees(tokens.clone()).count();
        for mut left in (index % 23..length).step_by(23) {
            let start = half_typed(tokens.clone(), &mut left);
            // As at the end of a program, and as above the rest of one.
            assert_mirrors_are_rust(quote!(#start fun next(x) { x }));
            assert_mirrors_are_rust(start);
        }
    }
}

#[test]
fn odd_names_and_long_or_deep_code_have_a_mirror() {
    let odd = "extern struct Key { self: M, type: r#fn } enum type { _, crate, Self } predicate r#if(super: int);
        extern fun match(_: (a: Key), Self: option<>) -> result<int> requires for for fun _(in: Box<int>) { in.self.loop }
        extern extern async extern fun extern var const = use a:: ; use _; use Self::self; extern struct (int)";
    let rows = [
        "var x = 1; fun f() { x } ",
        "x.y",
        "f(1)",
        "switch ",
        "var ",
        "<a ",
        "case x -> ",
        "#[a] ",
        "fun f ",
    ];
    let long = rows.map(|each| each.repeat(2000));
    let nests = [
        ("(", ")"),
        ("{", "}"),
        ("fun(x) {", "}"),
        ("var x: [", "]"),
        ("fun f(x: (a: ", "))"),
        ("var x: option<", ">"),
    ];
    let deep = nests.map(|(open, close)| open.repeat(300) + &close.repeat(300));
    let test = move || {
        let all = [odd.to_owned()].into_iter().chain(long).chain(deep);
        all.for_each(|source| assert_mirrors_are_rust(source.parse().unwrap()));
    };
    // `syn` needs that much, to look at the result.
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_module_has_no_syntax_error_for_want_of_the_others() {
    let name = Ident::new("module", Span::call_site());
    let errors = |tokens| compile_module(&name, tokens).syntax_errors.len();
    let elsewhere = quote! {
        extern fun f(kind: Kind) requires P(Kind::Text), Q(Kind::Some) { todo!() }
        const START = Open(1);
        fun h() { form([kind: option<Kind>], kind) }
        fun g(kind) { switch kind { case Kind::Text -> Kind::Cons(1) case Open(x) | Kind::Elem(x) -> FIRST :: x } }
    };
    assert_eq!(errors(elsewhere), 0);
    assert_eq!(errors(quote!(extern fun f() requires P(1 +) { todo!() })), 1);
}

#[test]
fn an_extern_with_no_rust_yet_leaves_the_next_declaration_its_braces() {
    let name = Ident::new("module", Span::call_site());
    for next in [
        quote!(fun g() { 1 }),
        quote!(
            enum Kind {
                Text,
            }
        ),
    ] {
        let compiled = compile_module(&name, quote!(extern fun f() requires P(1) #next));
        assert!(compiled.origins.rust.is_empty() && compiled.image.is_err());
    }
}

#[test]
fn rustc_gets_nothing() {
    let (root, code) = (quote!(tinylinks), quote!(fun f(x) { x }));
    let name = Ident::new("module", Span::call_site());
    let mut compiled = compile_module(&name, quote!(fun));
    assert!(program(&root, code.clone(), &[], &mut compiled).is_empty());
    let (spacing, brought) = (String::new(), Vec::new());
    let carried = Carried { sort: Sort::Module, id: 1, name, declarations: code, spacing, brought };
    assert!(module(&root, &carried, &compiled).is_empty() && support().is_empty());
}
