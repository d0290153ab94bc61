//! What an extern gives stays in Rust, and a program cannot tell.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use axum::http::Request;
use tinylinks::serve::{Key, Server};
use tinylinks::{Budget, Page, Program, RunErrorKind, tinylinks};

const LONG: &str = "A title <that> is too long to be kept inline";

#[derive(Clone, Debug, PartialEq)]
enum State {
    Draft,
    Live(u8),
}

#[derive(Clone, Debug, PartialEq)]
struct Post {
    id: u64,
    tags: Vec<String>,
    title: String,
    state: State,
    open: bool,
    note: Option<String>,
    place: (i32, String),
}

fn posts() -> Vec<Post> {
    let post = |id, tags: &[&str], title: &str, state, note: Option<&str>| Post {
        id,
        tags: tags.iter().map(|&tag| tag.to_owned()).collect(),
        title: title.to_owned(),
        state,
        open: id != 2,
        note: note.map(str::to_owned),
        place: (-(id as i32), title.to_owned()),
    };
    vec![
        post(1, &["a", LONG], "javascript:1", State::Draft, None),
        post(2, &[], LONG, State::Live(7), Some("\"n\"")),
        post(3, &["&"], "\nx", State::Draft, None),
    ]
}

fn pairs() -> Vec<(i64, String)> {
    vec![(1, "tea & cake".to_owned()), (-2, LONG.to_owned()), (3, String::new())]
}

/// Each program gives the same over Rust's data as over literals, and that contains the text after it.
macro_rules! alike {
    ($($test:ident: { $($program:tt)* } => $expected:literal;)*) => {$(
        #[test]
        fn $test() {
            let in_place = tinylinks! {
                extern enum State { Draft, Live(u8) }
                extern struct Post {
                    id: u64, tags: [string], title: string, state: State, open: bool,
                    note: option<string>, place: (i32, string),
                }
                extern fun posts() -> [Post] = posts;
                extern fun pairs() -> [(int, string)] = pairs;
                extern fun second() -> Post { posts().remove(1) }
                $($program)*
            };
            let literal = tinylinks! {
                enum State { Draft, Live(int) }
                var long = "A title <that> is too long to be kept inline";
                fun made(id, tags, title, state, note) {
                    (id = id, tags = tags, title = title, state = state, open = id != 2, note = note, place = (-id, title))
                }
                fun second() { made(2, [], long, Live(7), Some("\"n\"")) }
                fun posts() {
                    [made(1, ["a", long], "javascript:1", Draft, None), second(), made(3, ["&"], "\nx", Draft, None)]
                }
                fun pairs() { [(1, "tea & cake"), (-2, long), (3, "")] }
                $($program)*
            };
            let expected = literal.run().unwrap().to_string();
            assert!(expected.contains($expected), "{expected}");
            // The second run starts from what the first has learned.
            for _ in 0..2 {
                assert_eq!(in_place.run().unwrap().to_string(), expected);
            }
        }
    )*};
}

alike! {
    a_loop_that_only_writes_tuples: {
        var unit = "€";
        <ul>{for ((id, name) <- pairs()) { <li id={id} title={name}>{name}{id}{unit}{name}</li> }}</ul>
    } => "<li id=\"1\" title=\"tea &amp; cake\">tea &amp; cake1€";
    a_loop_that_only_writes_fields: {
        <div>{for (post <- posts()) {
            <a href={post.title} hidden={post.open} lang={post.note}>{post.tags}{post.note}{post.id}</a>
        }}</div>
    } => "&gt; is too long to be kept inline1</a>";
    markup_longer_than_a_block_and_of_any_script: {
        <p>{for ((_, name) <- pairs()) { <b>"日本語の文章です"{name}"éééééé"</b> }}</p>
    } => "<b>日本語の文章ですéééééé</b></p>";
    holes_where_html_has_other_rules: {
        <div>{for (post <- posts()) { <><textarea>{post.title}</textarea><svg><text>{post.title}</text></svg></> }}</div>
    } => "<textarea>\n\nx</textarea>";
    a_page_that_a_pattern_looks_into: {
        switch <p>{for ((id, name) <- pairs()) { <>{id}{name}</> }}</p> { case Elem(_, _, children) -> children case _ -> [] }
    } => "1tea &amp; cake";
    a_loop_that_does_more: {
        fun row(post) { <i>{post.title}{if post.open { post.id } else { strlen(post.title) }}</i> }
        <p>{for (post <- posts()) {
            var (depth, title) = post.place;
            <>{row(post)}{title}{depth + 1}{for (tag <- post.tags) { <b>{tag}{post.title}{strlen(tag)}</b> }}</>
        }}</p>
    } => "<b>ajavascript:11</b>";
    bare_items: {
        <p>{for (post <- posts()) { for (tag <- post.tags) { <b title={tag}>{tag}</b> } }}</p>
    } => "<b title=\"&amp;\">&amp;</b>";
    one_list_inside_itself: {
        var all = pairs();
        <p>{for ((id, name) <- all) { for ((other, more) <- all) { <b>{id}{other}{name}{more}</b> } }}</p>
    } => "<b>31tea &amp; cake</b>";
    a_loop_over_part_of_a_list_and_over_a_joined_one: {
        var rest = switch pairs() { case _ :: rest -> rest case [] -> [] };
        <p>{for ((id, _) <- rest) { id }}{for ((id, _) <- (9, "") :: rest ++ rest) { id }}</p>
    } => "<p>-239-23-23</p>";
    short_lists_end_where_their_rows_say: {
        for (post <- posts()) {
            var rest = switch post.tags { case _ :: rest -> rest case [] -> ["none"] };
            event Tagged(post.tags);
            assert Tagged(post.tags);
            (length(post.tags), "<" :: post.tags, post.tags ++ [">"], rest, reverse(post.tags), post.tags == ["&"])
        }
    } => "(1, [\"<\", \"&\"], [\"&\", \">\"], [], [\"&\"], true)";
    rows_that_outlive_their_turn: {
        var later = for (post <- posts()) { fun() { (post.id, post) } };
        (for (get_it <- later) { get_it() }, reverse(pairs()))
    } => "(3, (id = 3, note = None";
    comparing_changing_and_printing: {
        var changed = (second() with title = "new");
        (for (post <- posts()) { (post == second(), post == changed, post.place == (-2, post.title)) }, changed)
    } => "(true, false, true)";
    the_built_ins: {
        var open = filter(fun(post) { post.open }, posts());
        (length(open), for (post <- open) { post.state }, join("/", for ((_, name) <- pairs()) { name }))
    } => "(2, [Draft, Draft], \"tea & cake/A title";
    patterns: {
        for (post <- posts()) {
            switch post {
                case (state = Live(days), note = Some(note)) -> <p>{days}{note}</p>
                case (tags = first :: _, place = (depth, _)) -> <p>{first}{depth}</p>
                case _ -> <p/>
            }
        }
    } => "<p>7&quot;n&quot;</p>";
    an_event_about_a_row: {
        var post = second();
        event Seen(post);
        assert Seen((post with id = post.id));
        post.id
    } => "2";
    attributes_of_an_element: {
        Elem("p", [("title", second().title)], [])
    } => "<p title=\"A title &lt;that&gt;";
}

#[test]
fn rows_go_back_to_rust_and_into_a_result() {
    let program = tinylinks! {
        extern enum State { Draft, Live(u8) }
        extern struct Post {
            id: u64, tags: [string], title: string, state: State, open: bool,
            note: option<string>, place: (i32, string),
        }
        extern fun posts() -> result<option<[Post]>, string> { Ok(Some(posts())) }
        extern fun same(all: [Post]) -> bool { all == posts() }
        extern fun attributes() -> [(string, string)] { vec![("id".to_owned(), "<".to_owned())] }
        var all = switch posts() { case Ok(Some(all)) -> all case _ -> [] };
        (same(all), all, Elem("p", attributes(), []))
    };
    let (is_same, all, page) = program.run().unwrap().into_value();
    assert_eq!((is_same, all, page.to_string()), (true, posts(), "<p id=\"&lt;\"></p>".to_owned()));
}

async fn served(server: &Server, program: &Program<Page>, url: &str) -> String {
    let request = Request::get(format!("/{url}")).body(String::new()).unwrap();
    server.answer(program, request).await.into_body()
}

#[tokio::test]
async fn a_link_holds_a_row_and_only_its_declared_fields() {
    struct User {
        name: String,
        _secret: Vec<u8>,
    }
    let program = tinylinks! {
        extern struct User { name: string, .. }
        extern fun users() -> [User] { vec![User { name: LONG.to_owned(), _secret: vec![7; 9000] }] }
        var all = users();
        <p>{for (user <- all) { href(<p>{user.name}{for (other <- all) { other == user; other.name }}</p>) }}</p>
    };
    let server = Server::new(Key::generate()).shareable_links();
    let first = served(&server, &program, "").await;
    let link = first.split('"').nth(1).unwrap();
    // The row is in it twice, and is written once.
    assert!(link.len() < 2 * LONG.len() + 70, "{link}");
    let name = "A title &lt;that&gt; is too long to be kept inline";
    assert_eq!(served(&server, &program, link).await, format!("<p>{name}{name}</p>"));
}

#[test]
fn every_sort_of_arc_is_read_and_let_go() {
    struct Catalog {
        name: Arc<String>,
        items: Vec<(i64, String)>,
        tags: Arc<[String]>,
    }
    let (list, slice) = (Arc::new(pairs()), Arc::<[_]>::from(pairs()));
    let (name, tags) = (Arc::new("Shop".to_owned()), ["new".to_owned()].into());
    let catalog = Arc::new(Catalog { name, items: pairs(), tags });
    let program = tinylinks! {
        extern use list, slice, catalog;
        extern struct Catalog { name: Arc<string>, items: [(int, string)], tags: Arc<[string]> }
        extern var kept: Arc<Vec<(int, string)>> = list.clone();
        extern fun list() -> Arc<Vec<(int, string)>> { list.clone() }
        extern fun slice() -> Arc<[(int, string)]> { slice.clone() }
        extern fun cached() -> option<Arc<Catalog>> { Some(catalog.clone()) }
        extern fun holders() -> usize { Arc::strong_count(&catalog) }
        extern fun count(all: Arc<[int]>, more: Arc<Vec<int>>) -> usize { all.len() + more.len() }

        var before = holders();
        var (name, items, tags) = switch cached() { case Some(it) -> (it.name, it.items, it.tags) case None -> ("", [], []) };
        (name, tags, [list(), slice(), kept] == [items, items, items], holders() > before, count([1], [2, 3]))
    };
    let found = program.run().unwrap().into_value();
    assert_eq!(found, ("Shop".to_owned(), vec!["new".to_owned()], true, true, 3));
    drop(program);
    assert_eq!(
        [Arc::strong_count(&list), Arc::strong_count(&slice), Arc::strong_count(&catalog)],
        [1; 3]
    );
}

#[test]
fn a_program_may_have_its_own_arc() {
    let program = tinylinks! {
        enum Arc { Minor, Major }
        enum Shape { Curve(Arc) }
        extern fun shared() -> Arc<int> { Arc::new(3) }
        (Curve(Major) == Curve(Minor), shared())
    };
    assert_eq!(program.run().unwrap().into_value(), (false, 3));
}

#[test]
fn what_does_not_fit_is_a_fault_of_the_call_though_nothing_reads_it() {
    let program = tinylinks! {
        extern fun rows() -> [(string, [(u64, bool)])] { vec![(String::new(), vec![(1, true), (u64::MAX, true)])] }
        length(rows())
    };
    let error = program.run().unwrap_err();
    assert_eq!((error.kind(), error.line()), (RunErrorKind::Extern, line!() - 3));
    assert!(error.to_string().contains(&u64::MAX.to_string()), "{error}");
}

#[test]
fn rows_are_dropped_by_the_end_of_a_run_that_fails() {
    static DROPPED: AtomicUsize = AtomicUsize::new(0);
    struct Row {
        id: i64,
    }
    impl Drop for Row {
        fn drop(&mut self) {
            DROPPED.fetch_add(1, Relaxed);
        }
    }
    let program = tinylinks! {
        extern struct Row { id: int }
        extern fun row() -> Row { Row { id: 1 } }
        fun deeper(row) { row.id + deeper(row) }
        deeper(row())
    };
    let error = program.with_budget(Budget::default().depth(3)).run().unwrap_err();
    assert_eq!((error.kind(), DROPPED.load(Relaxed)), (RunErrorKind::Budget, 1));
}

fn table(rows: usize, text: usize) -> Program<Page> {
    tinylinks! {
        extern fun rows() -> [(usize, string)] { (0..rows).map(|row| (row, "<".repeat(text))).collect() }
        <p>{for ((id, text) <- rows()) { <>{id}{text}","</> }}</p>
    }
}

#[test]
fn rows_and_the_pages_made_of_them_count_against_the_budget() {
    for (rows, text, budget) in [
        (1000, 0, Budget::default().steps(3000)),
        (10, 1000, Budget::default().bytes(9000)),
        (10, 1000, Budget::default().bytes(30_000)),
        (100, 100, Budget::default().bytes(30_000)),
    ] {
        assert!(table(rows, text).run().is_ok());
        let error = table(rows, text).with_budget(budget).run().unwrap_err();
        assert_eq!(error.kind(), RunErrorKind::Budget);
    }
}

#[test]
fn a_long_loop_lets_other_tasks_run_and_loses_no_row() {
    let program = table(100_000, 0);
    let (mut run, mut pauses) = (std::pin::pin!(program.run_async()), 0);
    let page = loop {
        match run.as_mut().poll(&mut std::task::Context::from_waker(std::task::Waker::noop())) {
            std::task::Poll::Ready(page) => break page.unwrap().to_string(),
            std::task::Poll::Pending => pauses += 1,
        }
    };
    assert!(pauses > 0);
    assert!(
        page == format!("<p>{}</p>", (0..100_000).map(|row| format!("{row},")).collect::<String>())
    );
}

#[test]
fn a_fault_in_a_hole_names_that_hole() {
    let program = tinylinks! {
        extern fun rows() -> [(int, string)] { vec![(1, "{}".to_owned()), (2, "js:1".to_owned())] }
        <p>{for ((id, values) <- rows()) {
            <b id={id}
               hx-vals={values}/>
        }}</p>
    };
    let error = program.run().unwrap_err();
    assert_eq!((error.kind(), error.line()), (RunErrorKind::Html, line!() - 4));
}

#[test]
fn a_field_that_was_converted_at_the_call_is_a_number_or_a_text_like_any_other() {
    use std::net::Ipv4Addr;

    let program = tinylinks! {
        extern type Ipv4Addr;
        extern fun rows() -> [(Ipv4Addr, Box<int>, Arc<string>, Box<bool>)] {
            vec![(Ipv4Addr::LOCALHOST, 7.into(), LONG.to_owned().into(), true.into())]
        }
        <>
            {for ((a, b, c, d) <- rows()) { <p id={a} tabindex={b} title={c} hidden={d}>{a}{b}{c}</p> }}
            {for ((a, b, c, d) <- rows()) { <p id={a} tabindex={b} title={c} hidden={d}>{a}{b}{c ++ ""}</p> }}
        </>
    };
    let long = "A title &lt;that&gt; is too long to be kept inline";
    let row =
        format!(r#"<p id="127.0.0.1" tabindex="7" title="{long}" hidden>127.0.0.17{long}</p>"#);
    assert_eq!(program.run().unwrap().to_string(), row.repeat(2));
}

#[test]
fn an_enum_with_no_fields_is_read_in_place_unless_its_variant_is_undeclared() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Size {
        Small,
        Large,
        Huge,
    }
    let run = |last: Size| {
        let program = tinylinks! {
            extern enum Size { Small, Large, .. }
            extern fun rows() -> [(Size, [Size])] {
                vec![(Size::Small, vec![Size::Large; 9]), (Size::Large, vec![Size::Small, last])]
            }
            fun name(size) { switch size { case Small -> "s" case Large -> "L" } }
            for ((size, more) <- rows()) { (size, <p>{name(size)}{for (other <- more) { name(other) }}</p>) }
        };
        let shown = |(size, page): (Size, Page)| (size, page.to_string());
        program.run().map(|rows| Vec::from_iter(rows.into_value().into_iter().map(shown)))
    };
    let expected = [(Size::Small, "<p>sLLLLLLLLL</p>"), (Size::Large, "<p>LsL</p>")];
    assert_eq!(run(Size::Large).unwrap(), expected.map(|(size, html)| (size, html.to_owned())));
    assert_eq!(run(Size::Huge).unwrap_err().kind(), RunErrorKind::Extern);
}

#[test]
fn a_panic_in_a_late_drop_ends_nothing() {
    struct Row {
        id: i64,
    }
    impl Drop for Row {
        fn drop(&mut self) {
            std::panic::resume_unwind(Box::new(()));
        }
    }
    let program = tinylinks! {
        extern struct Row { id: int }
        extern fun row() -> Row { Row { id: 1 } }
        extern fun shared() -> option<Arc<Row>> { Some(Arc::new(Row { id: 2 })) }
        row().id + row().id + switch shared() { case Some(row) -> row.id case None -> 0 }
    };
    assert_eq!(program.run().unwrap().into_value(), 4);
}

#[test]
fn shared_parts_cannot_make_a_conversion_outgrow_the_budget() {
    enum Tree {
        Leaf,
        Two(Arc<Tree>, Arc<Tree>),
    }
    fn shared<T>(item: T) -> Arc<Vec<Arc<T>>> {
        Arc::new(std::iter::repeat_n(Arc::new(item), 100_000).collect())
    }
    let doubled = tinylinks! {
        extern enum Tree { Leaf, Two(Arc<Tree>, Arc<Tree>) }
        extern fun tree() -> Arc<Tree> { (0..80).fold(Arc::new(Tree::Leaf), |half, _| Arc::new(Tree::Two(half.clone(), half))) }
        tree(); 0
    };
    let kept = tinylinks! {
        extern fun cube() -> Arc<Vec<Arc<Arc<Vec<Arc<Arc<Vec<Arc<int>>>>>>>>> { shared(shared(shared(1))) }
        length(cube())
    };
    let copied = tinylinks! {
        extern fun cube() -> result<int, Arc<Vec<Arc<Arc<Vec<Arc<Arc<Vec<Arc<int>>>>>>>>>> { Err(shared(shared(shared(1)))) }
        var _ = cube(); 0
    };
    for program in [doubled, kept, copied] {
        let error = program.with_budget(Budget::default().bytes(8 << 20)).run().unwrap_err();
        assert_eq!(error.kind(), RunErrorKind::Budget);
    }
}

#[test]
fn a_list_of_numbers_weighs_one_value_for_each() {
    let program = tinylinks! { extern fun all() -> [u8] { vec![1; 1000] } length(all()) };
    assert!(program.clone().with_budget(Budget::default().bytes(33_000)).run().is_ok());
    assert!(program.with_budget(Budget::default().bytes(15_000)).run().is_err());
}

#[test]
fn an_opaque_result_can_cross_a_catch() {
    let opaque = tinylinks! { fun(x) { x } }.run().unwrap().into_value();
    assert_eq!(std::panic::catch_unwind(|| opaque.to_string()).unwrap(), "<fun>");
}
