//! Labels with types, submitted with no server.

use tinylinks::{File, Form, RunErrorKind, tinylinks};

fn order() -> Form {
    let program = tinylinks! {
        form([name, toppings: [string], hot: bool],
            <p>{name} "|" {for (topping <- toppings) { topping ++ "," }} "|" {if hot { "hot" }}</p>)
    };
    program.run().unwrap().forms().remove(0)
}

#[test]
fn a_repeated_label_gives_every_value_or_the_last() {
    let fields = [("toppings", "ham"), ("name", "a"), ("toppings", ""), ("name", "b")];
    assert_eq!(order().submit(&fields).unwrap().to_string(), "<p>b|ham,,|</p>");
    assert_eq!(order().submit(&[]).unwrap().to_string(), "<p>||</p>");
}

#[test]
fn a_bool_is_what_its_last_value_says() {
    let is_hot = |values: &[&str]| {
        let fields: Vec<_> = values.iter().map(|&value| ("hot", value)).collect();
        order().submit(&fields).unwrap().to_string().contains("hot")
    };
    for yes in [&["on"][..], &["1"], &["ham"], &["0", "1"]] {
        assert!(is_hot(yes), "{yes:?}");
    }
    for no in [&[][..], &[""], &["0"], &["false"], &["Off"], &["no"], &["1", "0"]] {
        assert!(!is_hot(no), "{no:?}");
    }
}

fn upload() -> Form {
    let program = tinylinks! {
        extern fun read(upload: file) -> string =
            |upload| format!("{}={}", upload.name(), upload.bytes().escape_ascii());
        form([title, cover: option<file>, pages: [file]], <p>
            {switch cover { case Some(cover) -> read(cover) case None -> "none" }}
            {for (page <- pages) { " " ++ read(page) }}
        </p>)
    };
    program.run().unwrap().forms().remove(0)
}

#[test]
fn files_reach_an_extern() {
    let file = |name, bytes: &[u8]| File::new(name, "text/plain", bytes);
    let chosen = [
        ("cover", file("old", b"1")),
        ("pages", file("../a", b"\xff")),
        ("cover", file("new", b"2")),
        ("pages", file("", b"")),
        ("pages", file("empty", b"")),
    ];
    let form = chosen.into_iter().fold(upload(), |form, (label, file)| form.with_file(label, file));
    assert_eq!(form.submit(&[]).unwrap().to_string(), r"<p>new=2 ../a=\xff empty=</p>");
    assert_eq!(upload().submit(&[]).unwrap().to_string(), "<p>none</p>");
}

#[test]
fn text_for_a_file_or_the_reverse_is_a_slip() {
    let text = upload().submit(&[("cover", "a.png")]).unwrap_err();
    assert!(text.to_string().starts_with("the label `cover: option<file>` takes files, not text"));
    let file = upload().with_file("title", File::new("a", "", "")).submit(&[]).unwrap_err();
    assert_eq!(file.kind(), RunErrorKind::Usage);
}

#[test]
fn files_that_print_alike_are_told_apart_by_their_bytes() {
    let program = tinylinks! {
        extern fun made(text: string) -> file = |text| File::new("a.txt", "text/plain", text);
        event Seen(made("x"));
        event Seen(made("y"));
        event Seen(made("x"));
        (made("x") == made("x"), made("x") == made("y"), made("z"))
    };
    let outcome = program.run().unwrap();
    assert_eq!(outcome.to_string(), r#"(true, false, <file "a.txt", "text/plain", 1 bytes>)"#);
    assert_eq!(outcome.events().len(), 2);
    assert_eq!(outcome.into_value().2.into_bytes(), b"z");
}
