//! Typed labels and files: from a browser, and as bodies that no browser sends.

use std::pin::Pin;
use std::task::{Context, Poll};

use axum::Router;
use axum::body::{Bytes, HttpBody};
use tinylinks::File;
use tinylinks::serve::browser::{Browser, Error};

use crate::client::{Client, FORM_TYPE, server};
use crate::markup::forms;
use crate::survey::{Answers, Inbox, survey};

const MULTIPART: &str = "multipart/form-data; boundary=B";

fn browser(inbox: &Inbox) -> Browser {
    Browser::new(Router::new().route("/", server(1).max_body(5000).route(survey(inbox))))
}

#[tokio::test]
async fn each_label_gets_a_value_of_its_type() -> Result<(), Error> {
    let inbox = Inbox::default();
    let form = browser(&inbox).open("/").await?.form("Send")?;
    form.submit().await?;
    assert_eq!(inbox.take(), [Answers { tags: vec!["b".into()], ..Answers::default() }]);

    let photo = File::new("../<é>\\", "image/png", Vec::from_iter(0..=255));
    let papers = [File::new("a.txt", "text/plain", "\r\n--\r\n"), File::new("empty", "a/b", "")];
    let form = form.fill("note", "one\ntwo")?.choose("tags", ["c", "a"])?.tick("public")?;
    let form = form.attach("photo", photo.clone())?.attach("papers", papers[0].clone())?;
    let reply = form.attach("papers", papers[1].clone())?.submit().await?;
    assert_eq!(reply.text(), "Thanks ../<é>\\ image/png 256");
    let expected = Answers {
        note: "one\r\ntwo".into(),
        tags: vec!["a".into(), "c".into()],
        public: true,
        photo: Some(photo),
        papers: papers.into(),
    };
    assert_eq!(inbox.take(), [expected]);
    Ok(())
}

#[tokio::test]
async fn files_that_together_are_too_large_run_nothing() -> Result<(), Error> {
    let (inbox, file) = (Inbox::default(), File::new("a", "a/b", [0; 3000]));
    let form = browser(&inbox).open("/").await?.form("Send")?.attach("papers", file.clone())?;
    let refused = form.clone().attach("papers", file)?.submit().await?;
    assert!(refused.status() == 413 && refused.text().contains("Its limit is 5000 bytes"));
    assert_eq!(inbox.take(), []);
    assert_eq!(form.submit().await?.status(), 200);
    Ok(())
}

/// Posts bodies of its own making to a form that it has opened.
struct Sender {
    client: Client,
    inbox: Inbox,
    token: String,
}

impl Sender {
    fn new() -> Sender {
        let inbox = Inbox::default();
        let server = server(1).error_page(|failure, _| Some(format!("{failure:?}")));
        let mut client = Client::new(server, survey(&inbox));
        let token = forms(client.get("").body()).remove(0).0;
        Sender { client, inbox, token }
    }

    /// The token, and then `parts`, each from its headers on.
    fn body(&self, parts: &[&[u8]]) -> Vec<u8> {
        let token = format!("--B\r\nContent-Disposition: form-data; name=_k\r\n\r\n{}", self.token);
        [&[token.as_bytes()], parts]
            .concat()
            .join(&b"\r\n--B\r\n"[..])
            .into_iter()
            .chain(*b"\r\n--B--")
            .collect()
    }

    /// What the program got, or else the failure.
    fn post(&mut self, content_type: &str, body: impl Into<Vec<u8>>) -> Result<Answers, String> {
        let request = self.client.request("POST", "").header("content-type", content_type);
        let reply = self.client.send(request, body);
        let answers = self.inbox.take().pop();
        assert_eq!(reply.status(), if answers.is_some() { 200 } else { 400 });
        answers.ok_or(reply.into_body())
    }
}

#[test]
fn a_url_encoded_body_has_repeated_names_and_no_files() {
    let mut sender = Sender::new();
    let body = format!("tags=x&public=0&photo=a.png&_k={}&tags=&public=1&tags=x", sender.token);
    let tags = ["x", "", "x"].map(String::from).into();
    assert_eq!(
        sender.post(FORM_TYPE, body),
        Ok(Answers { tags, public: true, ..Answers::default() })
    );
}

#[test]
fn parts_that_are_odd_but_whole_are_read() {
    let mut sender = Sender::new();
    let parts = sender.body(&[
        b"content-disposition: form-data; name=note\r\nContent-Type: text/plain; charset=latin1\r\n\r\n\xe9",
        b"Content-Disposition: form-data; name=\"papers\"; filename=\"\xe9\"\r\n\r\n1",
        b"Content-Disposition: form-data; filename=\"C:\\a\\\"b\"; name=papers\r\nContent-Type: ?\r\n\r\n2",
        b"Content-Disposition: form-data; name=photo\r\n\r\n",
        b"Content-Disposition: form-data; name=tags; filename=a\r\n\r\na file for text",
        b"Content-Disposition: form-data; name=_k; filename=a\r\n\r\na file for the token",
    ]);
    let body = [b"preamble\r\n", &*parts, b"\r\nepilogue"].concat();
    let papers = vec![File::new("\u{fffd}", "text/plain", "1"), File::new("C:\\a\"b", "?", "2")];
    assert_eq!(
        sender.post("Multipart/Form-Data; charset=utf-8; Boundary=\"B\"", body),
        Ok(Answers { note: "\u{fffd}".into(), papers, ..Answers::default() })
    );
}

#[test]
fn a_file_arrives_however_its_client_names_it() {
    let mut sender = Sender::new();
    for (parameters, name) in [
        ("Name=\"photo\"; Filename=\"a.png\"", "a.png"),
        ("filename=\"my name is.png\"; name=\"photo\"", "my name is.png"),
        ("filename=\"a; name=note\" ;name = photo", "a; name=note"),
        ("filename=\"a\\\"; name=\"photo\"", "a\\"),
        ("name=photo; filename=\"a\\\"; b\"", "a\"; b"),
        ("name=photo; filename*=UTF-8'en'%E2%82%AC+.png", "€+.png"),
        ("name=photo; filename=e; FILENAME*=iso-8859-1''%E9", "é"),
        ("name=photo; flag; filename*=broken; filename=a", "a"),
        ("name=photo", ""),
        ("name=photo; filename=\"a\u{1}\0\u{7f}\n.png\"", "a\u{1}\0\u{7f}\n.png"),
    ] {
        let part = format!(
            "Content-Disposition: form-data ; {parameters}\r\nContent-Type: a/b ; c=d\r\n\r\nbytes"
        );
        let body = sender.body(&[part.as_bytes()]);
        let photo = Some(File::new(name, "a/b ; c=d", "bytes"));
        for content_type in [MULTIPART, "multipart/form-data \t; a=\"b;\" ; boundary=B ; c=d"] {
            let expected = Answers { photo: photo.clone(), ..Answers::default() };
            assert_eq!(sender.post(content_type, &*body), Ok(expected), "{parameters}");
        }
    }
}

#[test]
fn only_the_fields_that_have_labels_are_kept_and_counted() {
    let mut sender = Sender::new();
    let most = (1 << 20) / 64;
    let body = format!("_k={}&{}{}", sender.token, "a&".repeat(2 * most), "tags&".repeat(most));
    assert_eq!(sender.post(FORM_TYPE, &*body).unwrap().tags.len(), most);
    assert_eq!(sender.client.post("", body + "note").into_body(), "BodyTooLarge");
    assert_eq!(sender.inbox.take(), []);
}

#[test]
fn a_body_that_is_cut_anywhere_runs_nothing() {
    let mut sender = Sender::new();
    let body =
        sender.body(&[b"Content-Disposition: form-data; name=photo; filename=a\r\n\r\nbytes"]);
    for length in 0..body.len() {
        assert_eq!(sender.post(MULTIPART, &body[..length]), Err("BodyCutShort".into()), "{length}");
    }
    assert!(sender.post(MULTIPART, body).is_ok());
}

#[test]
fn a_malformed_body_runs_nothing() {
    let mut sender = Sender::new();
    let parts: [&[u8]; 5] = [
        b"Content-Disposition: form-data\r\n\r\nno name",
        b"Content-Type: text/plain\r\n\r\nno disposition",
        b"not a header\r\n\r\n",
        b"Content-Disposition: form-data; name=note\r\nno blank line",
        b"Content-Disposition: form-data; name=note\r\n\r\n\r\n--Bjunk",
    ];
    let bodies = parts.map(|part| (MULTIPART, sender.body(&[part])));
    let types = [
        "multipart/form-data",
        "multipart/form-data; boundary=\"\"",
        "multipart/form-data; boundary=other",
    ];
    for (content_type, body) in bodies.into_iter().chain(types.map(|it| (it, sender.body(&[])))) {
        let shown = format!("{content_type} {}", body.escape_ascii());
        assert_eq!(sender.post(content_type, body), Err("BodyMalformed".into()), "{shown}");
    }
    assert_eq!(sender.post(MULTIPART, "--B--"), Err("BadToken".into()));
}

#[test]
fn a_body_that_is_damaged_at_random_is_read_or_refused() {
    const PIECES: [&str; 9] = ["\"", "\\", ";", "=", "\r\n", "--B", "--", "filename*", "'"];
    let (mut sender, mut rng) = (Sender::new(), fastrand::Rng::with_seed(1));
    let part = b"Content-Disposition: form-data; name=\"photo\"; filename=\"a\\\"b\"\r\n\r\nbytes";
    let whole = sender.body(&[part, part]);
    let mut were_read = 0;
    for _ in 0..500 {
        let mut body = whole.clone();
        for _ in 0..rng.usize(1..4) {
            let at = body.len() - rng.usize(3..2 * part.len());
            body.splice(at..at + rng.usize(..3), PIECES[rng.usize(..PIECES.len())].bytes());
        }
        were_read += usize::from(sender.post(MULTIPART, body).is_ok());
    }
    assert!((50..450).contains(&were_read), "{were_read}");
}

/// A body whose connection drops.
struct Broken;

impl HttpBody for Broken {
    type Data = Bytes;
    type Error = &'static str;

    fn poll_frame(
        self: Pin<&mut Self>,
        _: &mut Context,
    ) -> Poll<Option<Result<http_body::Frame<Bytes>, &'static str>>> {
        Poll::Ready(Some(Err("the connection was reset")))
    }
}

#[tokio::test]
async fn a_dropped_connection_is_named_on_the_page() {
    let client = Client::new(server(1), survey(&Inbox::default()));
    for content_type in [FORM_TYPE, MULTIPART] {
        let request = client.request("POST", "").header("content-type", content_type);
        let reply = client.server.answer(&client.program, request.body(Broken).unwrap()).await;
        assert!(reply.status() == 400 && reply.body().contains("cut short"));
    }
}
