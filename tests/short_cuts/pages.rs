//! A seeded generator of well-typed pages, which are dense in helpers, holes, loops and fields.
//!
//! They have forms in forms, markup where HTML has other rules, early replies and faults, so that
//! the order and the place of each can be compared.

use fastrand::Rng;

use crate::data::DECLARATIONS;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Text,
    Bool,
    Xml,
    State,
    Note,
    Item,
    Items,
    Texts,
    Pages,
}

use Type::*;

const ALL: [Type; 12] = [Int, Text, Bool, Xml, Xml, State, Note, Item, Item, Items, Texts, Pages];

const START: &str = r#"
#[route("/show/{id}/{name}")]
fun show(id: int, name: string, tags: [string], note: option<string>) { <p/> }
fun same(content) { content }
fun first_item() { switch items() { case item :: _ -> item case [] -> abort(404, <p/>) } }
fun counted(n, page) { if n <= 0 { page } else { <u>{counted(n - 1, page)}</u> } }
"#;

/// In these, `$` and a letter stand for an expression of a type, and `$c` for any content.
/// `@` and a letter bind a variable of that type, up to the next `|`.
fn forms(of: Type) -> &'static [&'static str] {
    match of {
        Int => &[
            "$r.id",
            "$r.id",
            "($i + $i)",
            "(12 / $i)",
            "strlen($t)",
            "length($l)",
            "$f.size",
            "{ var (@i, _) = (1, $t); $i }",
        ],
        Text => &[
            "$r.name",
            "$r.name",
            "($t ++ $t)",
            "intToString($i)",
            "join($t, $T)",
            "$f.name",
            "url(show($i, $t))",
            "url(show($i, \"n\", $T, $n))",
            "(name = $t, more = $i).name",
        ],
        Bool => &[
            "$r.open",
            "($i > $i)",
            "($t == $t)",
            "($t < $t)",
            "($s == $s)",
            "($b && $b)",
            "($n != $n)",
            "($r == $r)",
            "($b == $b)",
            "startsWith($t, $t)",
        ],
        Xml => &[
            "<p>{var twice = <i>{$c}</i>; <>{twice}{twice}</>}</p>",
            "<svg>{for (@t <- $T) { same($x) }}</svg>",
            "<p>{for (@r <- items()) { <><b>{$t}</b>{if $b { <hr/> } else { <br/> }}</> }}</p>",
            "<b>{$c}</b>",
            "<>{$c} \"&\" {$c}</>",
            "<p>{$c}<i>{$c}</i>{$c}</p>",
            "<ul>{for (@r <- items()) { $c }}</ul>",
            "<ul>{for (@t <- $T) { <li>{$c}</li> }}</ul>",
            "<p>{for ((@i, @t, @b) <- pairs()) { $c }}</p>",
            "<p>{if $b { $c }}</p>",
            "<a href={$t} title={$n} hidden={$b} id={$i}>{$c}</a>",
            "<a href={href($x)}>{$c}</a>",
            "<form action={form([], $x)}>{same($c)}</form>",
            "<form>{same($c)}</form>",
            "href($x)",
            "form([], $x)",
            "<input name={$t}/>",
            "<button formaction=\"/\">{$c}</button>",
            "<svg><g>{same($c)}{same($x)}</g></svg>",
            "<textarea>{same($t)}{same($x)}</textarea>",
            "<pre>{$c}</pre>",
            "<noscript>{$c}</noscript>",
            "<style>\"a > b {}\"</style>",
            "<b hx-vals={$t}/>",
            "counted($i % 3, $x)",
            "Elem(\"q\", [(\"id\", $t)], $X)",
            "Text($t)",
            "get(href($x))",
        ],
        State => &["$r.state", "$r.state", "Live($i)"],
        Note => &["$r.note", "$r.note", "Some($t)"],
        Item => &["($r with name = $t)", "first_item()"],
        Items => &["for (@r <- items()) { $r }", "($r :: $l)", "reverse($l)"],
        Texts => &["$r.tags", "$r.tags", "for (@r <- items()) { $t }", "[$t, $t]", "($T ++ $T)"],
        Pages => &["for (@r <- items()) { $x }", "map(fun(@t) { $x }|, $T)", "[$x, $x]"],
    }
}

/// `$_` is of the type of the whole.
const OF_ANY_TYPE: [&str; 12] = [
    "if $b { $_ } else { $_ }",
    "if $b { $_ } else if $b { $_ } else { $_ }",
    "switch $s { case Draft -> $_ case Gone -> $_ case Live(@i) -> $_ }",
    "switch $n { case None -> $_ case Some(@t) -> $_ }",
    "switch $t { case \"a\" -> $_ case _ if $b -> $_ case _ -> $_ }",
    "switch $T { case [] -> $_ case @t :: _ -> $_ }",
    "switch $r { case (state = Live(@i), open = false) -> $_ | case (name = @t) -> $_ }",
    "{ var page = $x; var @x = page; $_ }",
    "{ var all = $X; var @X = all; $_ }",
    "{ event Seen($i, $t); $_ }",
    "{ if $i == 7 { abort(403, $x) }; $_ }",
    "(fun(@i) { $_ })|($i)",
];

fn leaves(of: Type) -> &'static [&'static str] {
    match of {
        Int => &["0", "1", "2", "7"],
        Text => &["\"a\"", "\"<&>\"", "\"\\n\"", "\"_k\"", "\"js:1\"", "\"..\"", "\"\""],
        Bool => &["true", "false"],
        Xml => &["<br/>", "<></>", "<em>\"e\"</em>"],
        State => &["Draft", "Gone"],
        Note => &["None"],
        Item => &["first_item()"],
        Items => &["items()"],
        Texts => &["[\"t\"]"],
        Pages => &["[<hr/>]"],
    }
}

fn type_of(letter: char) -> Type {
    let all = [Int, Text, Bool, Xml, State, Note, Item, Items, Texts, Pages];
    all["itbxsnrlTX".find(letter).unwrap()]
}

pub fn program(seed: u64) -> String {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), scope: Vec::new(), helpers: Vec::new() };
    // A helper that is declared in the route captures its variables.
    let (outer, inner) = (generator.helpers(3), generator.helpers_that_capture());
    let page = generator.filled("<main>{$c}{for (@r <- items()) { $c }|}{$c}</main>", Xml, 24);
    format!("{DECLARATIONS}{START}{outer}#[route(\"/\")]\nfun home() {{\n{inner}{page}\n}}")
}

struct Generator {
    rng: Rng,
    /// Each variable is named by its place here.
    scope: Vec<Type>,
    /// The parameters and the result of each.
    helpers: Vec<(Vec<Type>, Type)>,
}

impl Generator {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn bind(&mut self, of: Type) -> String {
        self.scope.push(of);
        format!("v{}", self.scope.len() - 1)
    }

    fn helpers_that_capture(&mut self) -> String {
        let variables = [Text, Item].map(|of| {
            let value = self.expression(of, 1);
            format!("var {} = {value};\n", self.bind(of))
        });
        variables.concat() + &self.helpers(2)
    }

    fn helpers(&mut self, count: usize) -> String {
        let helper = |_| {
            let outer = self.scope.len();
            let result = if self.rng.bool() { Xml } else { self.pick(&ALL) };
            let parameters = Vec::from_iter((0..self.rng.usize(..3)).map(|_| self.pick(&ALL)));
            let names = Vec::from_iter(parameters.iter().map(|&of| self.bind(of))).join(", ");
            let body = self.expression(result, 10);
            self.scope.truncate(outer);
            self.helpers.push((parameters, result));
            format!("fun f{}({names}) {{ {body} }}\n", self.helpers.len() - 1)
        };
        (0..count).map(helper).collect()
    }

    fn expression(&mut self, of: Type, size: usize) -> String {
        let variables = Vec::from_iter((0..self.scope.len()).filter(|&at| self.scope[at] == of));
        let helpers =
            Vec::from_iter((0..self.helpers.len()).filter(|&at| self.helpers[at].1 == of));
        let form = match self.rng.u8(..10) {
            roll if !variables.is_empty() && (roll == 0 || size <= 1 && roll < 8) => {
                return format!("v{}", self.pick(&variables));
            }
            _ if size == 0 => self.pick(leaves(of)),
            0..=3 if !helpers.is_empty() => {
                let helper = self.pick(&helpers);
                let parameters = self.helpers[helper].0.clone();
                let arguments = parameters.iter().map(|&of| self.expression(of, size / 3));
                return format!("f{helper}({})", Vec::from_iter(arguments).join(", "));
            }
            4 | 5 => return format!("({})", self.of_any_type(of, size)),
            _ => self.pick(forms(of)),
        };
        format!("({})", self.filled(form, of, size))
    }

    fn of_any_type(&mut self, of: Type, size: usize) -> String {
        let form = self.pick(&OF_ANY_TYPE);
        self.filled(form, of, size)
    }

    fn filled(&mut self, form: &str, whole: Type, size: usize) -> String {
        let size = size.saturating_sub(1) / form.matches('$').count().clamp(1, 2);
        let (outer, mut text, mut rest) = (self.scope.len(), String::new(), form.chars());
        // What a pattern binds is not yet in scope in the list or the value that it is for.
        let mut bound = Vec::new();
        while let Some(next) = rest.next() {
            match next {
                '@' => {
                    text += &format!("v{}", self.scope.len() + bound.len());
                    bound.push(type_of(rest.next().unwrap()));
                }
                '$' => {
                    let of = match rest.next().unwrap() {
                        'f' => {
                            text += "upload()";
                            continue;
                        }
                        '_' => whole,
                        'c' => self.pick(&[Xml, Xml, Xml, Xml, Pages, Text, Int, Note, Texts]),
                        letter => type_of(letter),
                    };
                    text += &self.expression(of, size);
                }
                '|' => self.scope.truncate(outer),
                '{' | ';' | '>' => {
                    self.scope.append(&mut bound);
                    text.push(next);
                }
                _ => text.push(next),
            }
        }
        self.scope.truncate(outer);
        text
    }
}
