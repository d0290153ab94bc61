//! Arbitrary trees of the elements that change how a parser reads, and programs that make them.

use fastrand::Rng;

#[derive(Clone)]
pub enum Written {
    Text(&'static str),
    Element(&'static str, Vec<Written>),
}

/// No browser mends the nesting of these, as it does for `<p>` or `<td>`.
const PARENTS: [&str; 18] = [
    "svg",
    "svg",
    "svg",
    "math",
    "math",
    "g",
    "foreignObject",
    "foreignObject",
    "desc",
    "mi",
    "mtext",
    "mglyph",
    "annotation-xml",
    "SVG",
    "font",
    "section",
    "span",
    "pre",
];
const VOID: [&str; 5] = ["link", "input", "source", "wbr", "br"];
const RAW: [&str; 5] = ["style", "style", "script", "xmp", "iframe"];
const TEXT_ONLY: [&str; 2] = ["textarea", "title"];
const TEXTS: [&str; 6] =
    ["a > b", "<i>&amp;", "\nline", "</svg></math>", "<![CDATA[x]]>", "</textarea></title>"];

/// An element in an outline.
pub fn element(tag: &str, children: String) -> String {
    format!("⟨{} {children}⟩", tag.to_ascii_lowercase())
}

impl Written {
    pub fn arbitrary(rng: &mut Rng, depth: usize) -> Written {
        let text = Written::Text(rng.choice(TEXTS).unwrap());
        let (tags, children): (&[_], _) = match rng.usize(..4 + 2 * depth) {
            0 => return text,
            1 => (&VOID, Vec::new()),
            2 => (&RAW, vec![text]),
            3 => (&TEXT_ONLY, vec![text]),
            _ => (
                &PARENTS,
                (0..rng.usize(1..3)).map(|_| Written::arbitrary(rng, depth - 1)).collect(),
            ),
        };
        Written::Element(rng.choice(tags).unwrap(), children)
    }

    pub fn outline(&self) -> String {
        match self {
            Written::Text(text) => (*text).to_owned(),
            Written::Element(tag, children) => {
                element(tag, children.iter().map(Written::outline).collect())
            }
        }
    }

    /// What is left reads alike whether or not it is escaped.
    pub fn without_texts(&self) -> Written {
        match self {
            Written::Text(_) => Written::Text(""),
            Written::Element(tag, children) => {
                Written::Element(tag, children.iter().map(Written::without_texts).collect())
            }
        }
    }

    /// With no escaping.
    pub fn html(&self) -> String {
        match self {
            Written::Text(text) => (*text).to_owned(),
            Written::Element(tag, children) => {
                tagged(tag, children.iter().map(Written::html).collect())
            }
        }
    }

    /// A program that is one literal.
    pub fn literal(&self) -> String {
        format!("<>{}</>", self.child(&mut || 0, &mut Vec::new()))
    }

    /// A program that makes it through variables, helpers, loops and `Elem`.
    pub fn scattered(&self, rng: &mut Rng) -> String {
        let mut statements = Vec::new();
        let page = self.child(&mut || rng.usize(..8), &mut statements);
        format!("{} <>{page}</>", statements.concat())
    }

    /// The same with a pattern on `xml`, which makes every element a value.
    pub fn inspected(&self, rng: &mut Rng) -> String {
        format!("fun f(x) {{ switch x {{ case Text(_) -> 1 _ -> 2 }} }} {}", self.scattered(rng))
    }

    fn child(&self, way: &mut dyn FnMut() -> usize, statements: &mut Vec<String>) -> String {
        let (tag, children) = match self {
            Written::Text(text) if way() < 4 => return format!("{text:?}"),
            Written::Text(text) => return format!("{{{text:?}}}"),
            Written::Element(tag, children) => (tag, children),
        };
        let is_raw = RAW.contains(tag);
        let inner = children.iter().map(|child| {
            if is_raw { child.child(&mut || 0, statements) } else { child.child(way, statements) }
        });
        let inner: String = inner.collect();
        let (name, literal) = (format!("x{}", statements.len()), tagged(tag, inner.clone()));
        let takes_holes = !is_raw && !VOID.contains(tag);
        match way() {
            2 | 3 => {
                statements.push(format!("var {name} = {literal};"));
                format!("{{{name}}}")
            }
            4 if takes_holes => {
                statements.push(format!("fun {name}(x) {{ <{tag}>{{x}}</{tag}> }}"));
                format!("{{{name}(<>{inner}</>)}}")
            }
            5 if takes_holes => format!("{{Elem({tag:?}, [<>{inner}</>])}}"),
            6 => format!("{{for (_ <- []) {{ {literal} }}}} {{for (_ <- [1]) {{ {literal} }}}}"),
            7 => format!("{{if true {{ {literal} }}}}"),
            _ => literal,
        }
    }
}

fn tagged(tag: &str, inner: String) -> String {
    if VOID.contains(&tag) { format!("<{tag}/>") } else { format!("<{tag}>{inner}</{tag}>") }
}
