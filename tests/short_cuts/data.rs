//! The externs of generated pages.

use tinylinks_core::__private::{
    Arguments, Cell, Cells, Externs, Loaded, Rows, Shape, Used, Value,
};
use tinylinks_core::File;

pub const DECLARATIONS: &str = "#![unguarded]
extern enum State { Draft, Live(int), Gone }
extern struct Item { id: int, name: string, note: option<string>, open: bool, state: State, tags: [string] }
extern fun items() -> [Item] {}
extern fun pairs() -> [(int, string, bool)] {}
extern fun upload() -> file {}
";

/// `Item` is the first record, and `Draft` follows `Ok` and `Err`.
const ITEM: usize = 0;
const DRAFT: usize = 2;

const LONG: &str = "A title <that> is too long to be kept inline";

#[derive(Clone, Copy)]
pub enum Kept {
    AsValues,
    AsRows,
}

pub struct Data {
    pub loaded: &'static Loaded,
    pub kept: Kept,
}

struct Table(Vec<Vec<Value>>);

impl Cells for Table {
    fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        self.0[row][column].cell()
    }
}

fn text(text: &str) -> Value {
    Value::Str(text.into())
}

impl Data {
    fn list(&self, shape: Shape, rows: Vec<Vec<Value>>) -> Value {
        Value::List(match self.kept {
            Kept::AsRows => Rows::new(shape, rows.len(), Table(rows)).into(),
            Kept::AsValues => {
                Vec::from_iter(rows.into_iter().map(|row| shape.holding(row.into_iter()))).into()
            }
        })
    }

    fn items(&self) -> Value {
        let item = |id, name, note: Option<&str>, state, tags: &[&str]| {
            let tags = self.list(Shape::Bare, tags.iter().map(|tag| vec![text(tag)]).collect());
            let note = Value::option(note.map(text));
            vec![Value::Int(id), text(name), note, Value::Bool(id != 2), state, tags]
        };
        let rows = vec![
            item(1, "javascript:1", None, self.loaded.variant(DRAFT, [].into()), &["a", LONG]),
            item(
                2,
                LONG,
                Some("\"n\""),
                self.loaded.variant(DRAFT + 1, [Value::Int(7)].into()),
                &[],
            ),
            item(-3, "\nx", Some(LONG), self.loaded.variant(DRAFT + 2, [].into()), &["&"]),
        ];
        self.list(self.loaded.shape(ITEM), rows)
    }

    fn pairs(&self) -> Value {
        let row = |(id, name)| vec![Value::Int(id), text(name), Value::Bool(id > 0)];
        self.list(Shape::Tuple(3), [(5, "tea & cake"), (0, LONG)].map(row).into())
    }
}

impl Externs for Data {
    fn count(&self) -> usize {
        3
    }

    fn must_wait(&self) -> bool {
        false
    }

    fn used(&self, place: usize, _: Arguments) -> Used {
        let value = match place {
            0 => self.items(),
            1 => self.pairs(),
            _ => Value::File(File::new("<a>.txt", "text/plain", "text")),
        };
        Used::Returned(Ok((value, 0)))
    }
}
