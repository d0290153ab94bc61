//! Random programs that pass links and markup through records, polymorphic functions and `get`.
//!
//! They are mostly well typed if links and markup are taken for one type. So whether one goes wrong
//! depends on the shapes of pages in fields, which the checker must keep track of.

use fastrand::Rng;
use tinylinks_core::{Rules, RunErrorKind, check, eval, parse};

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Page,
    /// `(a: Page, b: Page)`
    Pair,
    /// `(a: Page, go: (Page) -> Page, pair: Pair)`
    Nest,
    /// `(Page) -> Page`
    Go,
}

use Sort::{Go, Nest, Page, Pair};

const FIELDS: [(Sort, &str, Sort); 5] = [
    (Pair, "a", Page),
    (Pair, "b", Page),
    (Nest, "a", Page),
    (Nest, "go", Go),
    (Nest, "pair", Pair),
];

struct Writer {
    rng: Rng,
    variables: Vec<(String, Sort)>,
    /// With the sorts of their two parameters and of their result.
    functions: Vec<(String, [Sort; 3])>,
    names: usize,
}

impl Writer {
    fn sort(&mut self) -> Sort {
        [Page, Page, Pair, Pair, Pair, Nest, Go][self.rng.usize(..7)]
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn with(&mut self, bound: &[(String, Sort)], sort: Sort, depth: usize) -> String {
        self.variables.extend_from_slice(bound);
        let inner = self.expression(sort, depth);
        self.variables.truncate(self.variables.len() - bound.len());
        inner
    }

    fn expression(&mut self, sort: Sort, depth: usize) -> String {
        // Now and then a value of another sort, which may or may not have the fields.
        let sort = if self.rng.usize(..60) == 0 { self.sort() } else { sort };
        let Some(less) = depth.checked_sub(1) else { return self.leaf(sort) };
        let callable: Vec<_> =
            self.functions.iter().filter(|each| each.1[2] == sort).cloned().collect();
        let fields = |fits: &dyn Fn(&(Sort, &str, Sort)) -> bool| {
            FIELDS.into_iter().filter(|each| fits(each)).collect::<Vec<_>>()
        };
        match self.rng.usize(..12) {
            0 | 1
                if let Some((owner, name, _)) = self.rng.choice(fields(&|each| each.2 == sort)) =>
            {
                format!("({}).{name}", self.expression(owner, less))
            }
            2 if let Some((_, name, of)) = self.rng.choice(fields(&|each| each.0 == sort)) => {
                format!(
                    "({} with {name} = {})",
                    self.expression(sort, less),
                    self.expression(of, less)
                )
            }
            2 | 3 if sort == Page => format!("get({})", self.expression(Page, less)),
            4 if sort == Page => {
                format!("({})({})", self.expression(Go, less), self.expression(Page, less))
            }
            5 => {
                let [first, second] = [(); 2].map(|()| self.expression(sort, less));
                format!("(if {} {{ {first} }} else {{ {second} }})", self.rng.bool())
            }
            6 => {
                let bound = (self.name(), self.sort());
                let value = self.expression(bound.1, less);
                format!(
                    "({{ var {} = {value}; {} }})",
                    bound.0.clone(),
                    self.with(&[bound], sort, less)
                )
            }
            7 => self.declaration(sort, less),
            8.. if let Some((name, [first, second, _])) = self.rng.choice(callable) => {
                format!(
                    "{name}({}, {})",
                    self.expression(first, less),
                    self.expression(second, less)
                )
            }
            _ => self.leaf(sort),
        }
    }

    fn declaration(&mut self, sort: Sort, depth: usize) -> String {
        let (name, sorts) = (self.name(), [self.sort(), self.sort(), self.sort()]);
        let parameters = [(self.name(), sorts[0]), (self.name(), sorts[1])];
        let body = self.with(&parameters, sorts[2], depth);
        let arguments =
            [sorts[0], sorts[1]].map(|sort| self.expression(sort, depth / 2)).join(", ");
        let called = (self.name(), sorts[2]);
        self.functions.push((name.clone(), sorts));
        let rest = self.with(std::slice::from_ref(&called), sort, depth);
        self.functions.pop();
        let [(first, _), (second, _)] = parameters;
        format!(
            "({{ fun {name}({first}, {second}) {{ {body} }} var {} = {name}({arguments}); {rest} }})",
            called.0
        )
    }

    fn leaf(&mut self, sort: Sort) -> String {
        let mut paths = Vec::new();
        for (name, own) in &self.variables {
            paths.extend((*own == sort).then(|| name.clone()));
            let fields = FIELDS.iter().filter(|field| (field.0, field.2) == (*own, sort));
            paths.extend(fields.map(|field| format!("{name}.{}", field.1)));
        }
        match self.rng.choice(paths).filter(|_| self.rng.usize(..5) > 0) {
            Some(path) => path,
            None if sort == Page => {
                if self.rng.usize(..4) == 0 { "(<p/>)" } else { "href(<p/>)" }.to_owned()
            }
            None if sort == Go => {
                let parameter = self.name();
                format!(
                    "fun({parameter}) {{ {} }}",
                    self.with(&[(parameter.clone(), Page)], Page, 1)
                )
            }
            None => {
                let fields = FIELDS.into_iter().filter(|field| field.0 == sort);
                let fields = fields.map(|(_, name, of)| format!("{name} = {}", self.leaf(of)));
                format!("({})", fields.collect::<Vec<_>>().join(", "))
            }
        }
    }
}

#[test]
fn what_is_accepted_never_goes_wrong() {
    let count = std::env::var("PROGRAMS").map_or(2000, |count| count.parse().unwrap());
    let (mut accepted, mut wrong) = (0, 0);
    for seed in 0..count {
        let mut writer = Writer {
            rng: Rng::with_seed(seed),
            variables: Vec::new(),
            functions: Vec::new(),
            names: 0,
        };
        let source = format!("get({})", writer.declaration(Page, 2 + seed as usize % 3));
        let program = parse(&source).unwrap();
        let goes_wrong = eval(&program).is_err_and(|error| error.kind() == RunErrorKind::Wrong);
        let is_accepted = check(&program, Rules::Standard).is_ok();
        assert!(!(goes_wrong && is_accepted), "{source}");
        accepted += u64::from(is_accepted);
        wrong += u64::from(goes_wrong);
    }
    println!("of {count}, {accepted} are accepted and {wrong} go wrong");
    assert!(accepted > count / 5 && wrong > count / 5);
}
