//! Newtypes, between Rust and a program.

use std::net::Ipv4Addr;

use tinylinks::{RunErrorKind, tinylinks};

#[derive(Clone, Copy, Debug, PartialEq)]
struct PostId(u32);
#[derive(Clone, Debug, PartialEq)]
struct Slug(String);
#[derive(Clone, Debug, PartialEq)]
struct Host(Ipv4Addr);

#[derive(Clone, Debug, PartialEq)]
struct Post {
    host: Host,
    id: PostId,
    parent: Option<PostId>,
    slug: Slug,
}

fn post(id: u32) -> Post {
    let slug = Slug(format!("a slug <that> is too long to be inline, {id}"));
    Post { host: Host(Ipv4Addr::LOCALHOST), id: PostId(id), parent: Some(PostId(0)), slug }
}

#[test]
fn they_come_from_rust_and_go_back() {
    let program = tinylinks! {
        extern type Ipv4Addr;
        extern struct PostId(u32);
        extern struct self::Slug as Name(string);
        extern struct Host(Ipv4Addr);
        extern struct Post { host: Host, id: PostId, parent: option<PostId>, slug: Name }
        extern fun load(id: PostId) -> Post { post(id.0) }

        var found = load(PostId(3));
        var (PostId(n), Host(address)) = (found.id, found.host);
        ((found with id = PostId(n + 1), slug = Name("b")), [Host(address)], toString(found.host))
    };
    let changed = Post { slug: Slug("b".to_owned()), ..post(4) };
    let expected = (changed, vec![Host(Ipv4Addr::LOCALHOST)], "127.0.0.1".to_owned());
    assert_eq!(program.run().unwrap().into_value(), expected);
}

#[test]
fn rows_show_them() {
    let program = tinylinks! {
        extern type Ipv4Addr;
        extern struct PostId(u32);
        extern struct Slug(string);
        extern struct Host(Ipv4Addr);
        extern struct Post { host: Host, id: PostId, parent: option<PostId>, slug: Slug }
        extern fun posts() -> [Post] { vec![post(1), post(2)] }
        extern fun ids() -> [PostId] { vec![PostId(5), PostId(6)] }

        <>{for (post <- posts()) { <p id={post.id}>{post.slug} {post.host} {post.parent}</p> }} {ids()}</>
    };
    let row = |id| {
        format!("<p id=\"{id}\">a slug &lt;that&gt; is too long to be inline, {id}127.0.0.10</p>")
    };
    assert_eq!(program.run().unwrap().to_string(), row(1) + &row(2) + "56");
}

#[test]
fn a_number_that_does_not_fit_is_a_fault() {
    let program = tinylinks! {
        extern struct PostId(u32);
        extern fun load(id: PostId) -> u32 { id.0 }
        load(PostId(-1))
    };
    let bare = tinylinks! { extern fun load(id: u32) -> u32 { id } load(-1) };
    let kind = program.run().unwrap_err().kind();
    assert_eq!(kind, bare.run().unwrap_err().kind());
    assert_ne!(kind, RunErrorKind::Wrong);
}

mod network {
    use super::Host;

    tinylinks::module! { addresses { extern type std::net::Ipv4Addr as Peer; } }
    tinylinks::module! { hosts {
        extern struct Host as Machine(Peer);
        extern fun machines() -> [Machine] { vec![Host([10, 0, 0, 1].into())] }
    } }
}

#[test]
fn one_may_hold_a_type_of_another_module() {
    let program = tinylinks! {
        use network::hosts;
        use network::addresses;
        for (Machine(peer) <- machines()) { toString(peer) }
    };
    assert_eq!(program.run().unwrap().into_value(), ["10.0.0.1"]);
}

#[test]
fn a_route_reads_what_they_hold() {
    let site = tinylinks! {
        extern type Ipv4Addr;
        extern struct PostId(u32);
        extern struct Host(Ipv4Addr);
        #[route("/{id}")] fun show(id: PostId, from: [Host]) { <a href={url(show(id, from))}>{id}</a> }
    };
    let page = site.visit("/7?from=10.0.0.1").unwrap();
    assert_eq!(page.to_string(), r#"<a href="/7?from=10.0.0.1">7</a>"#);
    let status = |url| site.visit(url).unwrap().status();
    assert_eq!(status("/-7"), 404);
    assert_eq!(status("/7?from=10"), 400);
}

#[test]
fn a_form_reads_what_they_hold() {
    let program = tinylinks! {
        extern struct PostId(u32);
        extern struct Slug(string);
        form([ids: [result<PostId, string>], slug: Slug], <p>{slug} {for (id <- ids) {
            switch id { case Ok(id) -> toString(id) case Err(text) -> "?" ++ text }
        }}</p>)
    };
    let form = program.run().unwrap().forms().remove(0);
    let page = form.submit(&[("ids", " 7"), ("ids", "-7"), ("slug", "a")]).unwrap();
    assert_eq!(page.to_string(), "<p>a7?-7</p>");
}
