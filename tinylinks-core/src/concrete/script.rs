//! Starting a run, and driving it to its end with or without an executor.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::budget::{Budget, Meter};
use super::events::EventLog;
use super::failure::{Cause, Fault, RunError, Stop};
use super::http::Request;
use super::machine::{Entry, Externs, Finished, Machine, Plan, Reader, Site, call_alone};
use super::pages::Draft;
use super::routes::{Routes, leading_to_forms};
use super::values::{Fields, File, Record, Shape, Target, Value, Variant, Xml};
use crate::code::{Code, FunctionId, Http, Label, Location, RouteTable, Step};
use crate::token::snapshot::{self, Directory};

/// What all the programs from one source share.
pub struct Loaded {
    code: Arc<Code>,
    plan: Plan,
    /// For each tag, its value if it has no fields.
    bare_variants: Vec<Value>,
    closures: Directory,
    routes: RouteTable,
    leads_to_form: Vec<bool>,
    /// Whether an extern has `#[after_commit]`, which only a task can heed.
    puts_off: bool,
    reads_request: bool,
    /// What the map calls each function. Only a log needs them.
    map_names: OnceLock<Vec<String>>,
    file: SmolStr,
    crate_name: &'static str,
}

impl Loaded {
    /// A program that the checker has accepted. `file` is for faults to name.
    pub fn checked(code: Code, file: &str, crate_name: &'static str) -> Loaded {
        Loaded::new(code, Plan::shortened, file, crate_name)
    }

    /// Any program. It takes no short cut.
    pub fn unchecked(code: Code, file: &str) -> Loaded {
        Loaded::new(code, Plan::as_written, file, "")
    }

    fn new(
        code: Code,
        plan: fn(&Arc<Code>) -> Plan,
        file: &str,
        crate_name: &'static str,
    ) -> Loaded {
        let code = Arc::new(code);
        let (plan, routes, closures) =
            (plan(&code), RouteTable::of(&code.routes), Directory::of(&code));
        let puts_off = code.put_off().next().is_some();
        let reads_request = code
            .steps()
            .any(|step| matches!(step, Step::Http { operation: Http::Header | Http::Here, .. }));
        let file = file.into();
        let bare = |tag| Value::Variant(Variant::new(tag, Fields::default()));
        Loaded {
            bare_variants: code.tags.iter().map(bare).collect(),
            map_names: OnceLock::new(),
            leads_to_form: leading_to_forms(&code),
            code,
            plan,
            closures,
            routes,
            puts_off,
            reads_request,
            file,
            crate_name,
        }
    }

    /// A record of the layout with this number.
    #[inline]
    pub fn record(&self, layout: usize, values: Fields) -> Value {
        Value::Record(Record::new(self.code.layout(layout.into()), values))
    }

    /// The shape of such records.
    #[inline]
    pub fn shape(&'static self, layout: usize) -> Shape {
        Shape::Record(self.code.layout(layout.into()))
    }

    /// The variant of the tag with this number, which has no fields.
    #[inline]
    pub fn bare_variant(&self, tag: usize) -> &Value {
        &self.bare_variants[tag]
    }

    /// A variant of the tag with this number.
    #[inline]
    pub fn variant(&self, tag: usize, values: Fields) -> Value {
        Value::Variant(Variant::new(self.code.tag(tag.into()), values))
    }
}

/// A [`Loaded`] program, for as long as a script needs it.
#[derive(Clone)]
pub enum Held {
    /// That of a macro. It has no count for all threads to contend for.
    Static(&'static Loaded),
    /// That of source text.
    Shared(Arc<Loaded>),
}

impl std::ops::Deref for Held {
    type Target = Loaded;

    #[inline]
    fn deref(&self) -> &Loaded {
        match self {
            Held::Static(loaded) => loaded,
            Held::Shared(loaded) => loaded,
        }
    }
}

/// A program with its externs bound.
#[derive(Clone)]
pub struct Script {
    loaded: Held,
    /// In the order of their declarations.
    pub externs: Arc<dyn Externs>,
    /// What each run may spend.
    pub budget: Budget,
    /// The URL of the route `/`. All others follow it, without its final slash.
    pub root: SmolStr,
    /// What `header` and `here` read. With none, that is `/` with no headers.
    pub request: Option<Arc<Request>>,
}

impl Script {
    /// `externs` are in the order of their declarations.
    pub fn new(loaded: Held, externs: Arc<dyn Externs>) -> Script {
        let (budget, root) = (Budget::default(), SmolStr::new_static("/"));
        Script { loaded, externs, budget, root, request: None }
    }

    /// Whether it has a `header` or a `here`.
    pub fn reads_request(&self) -> bool {
        self.loaded.reads_request
    }

    /// The script for `request`, and for the links and forms of its page if there is no server.
    pub fn answering(&self, request: &Request) -> Cow<'_, Script> {
        match self.reads_request() {
            true => Cow::Owned(Script { request: Some(Arc::new(request.clone())), ..self.clone() }),
            false => Cow::Borrowed(self),
        }
    }

    /// The core terms.
    pub fn code(&self) -> &Code {
        &self.loaded.code
    }

    /// The name of the crate that it is written in. Source text has none.
    pub fn crate_name(&self) -> &str {
        self.loaded.crate_name
    }

    /// Whether it has routes.
    pub fn has_routes(&self) -> bool {
        !self.code().routes.is_empty()
    }

    /// What it has at each path.
    pub fn routes(&self) -> Routes<'_> {
        let Loaded { code, routes, leads_to_form, .. } = &*self.loaded;
        Routes { code, table: routes, leads_to_form }
    }

    /// The labels of a form. A link has none.
    pub fn labels(&self, target: &Target) -> &[Label] {
        self.code().function(target.function()).kind.labels()
    }

    /// Where a run starts when `form` is sent with these fields.
    pub fn submission(
        &self,
        form: Target,
        texts: &[(impl AsRef<str>, impl AsRef<str>)],
        files: &[(impl AsRef<str>, File)],
    ) -> Result<Entry, RunError> {
        let meter = &mut Meter::new(self.budget);
        let mut reader = Reader { code: self.code(), externs: &*self.externs, meter };
        match reader.submission(self.labels(&form), texts, files) {
            Ok(Ok(values)) => Ok(Entry::Resume(form, values)),
            Ok(Err(refusal)) => Ok(Entry::Refused(refusal)),
            Err(fault) => Err(self.fault_in(&form, fault)),
        }
    }

    /// What the map calls a link or a form.
    pub fn name_of(&self, target: &Target) -> &str {
        let names = self.loaded.map_names.get_or_init(|| crate::map::names(self.code()));
        names.get(target.function().index()).map_or("", String::as_str)
    }

    /// The file, line and column of the reply that ended a run, if one did.
    pub fn place_of_reply(&self, finished: &Finished) -> Option<String> {
        let location = finished.replied_at?;
        Some(format!("{}:{}:{}", self.file(location), location.line, location.column))
    }

    /// Whether it is a form with `#[repeatable]`.
    pub fn is_repeatable(&self, target: &Target) -> bool {
        self.code().function(target.function()).is_repeatable
    }

    /// Appends `target` and all that it captured to `out`.
    pub fn save(&self, target: &Target, out: &mut Vec<u8>, meter: &mut Meter) -> Result<(), Fault> {
        snapshot::save(self.code(), target, out, meter)
    }

    /// Reads what [`Script::save`] wrote. `None` if it does not fit this program.
    pub fn restore(&self, input: &[u8]) -> Option<Target> {
        snapshot::restore(self.code(), &self.loaded.closures, input)
    }

    /// A page as markup: a bare link or form gets its default dress.
    #[inline]
    pub fn shown(&self, page: Value) -> Option<Xml> {
        if let Value::Xml(xml) = page {
            return Some(xml);
        }
        Draft::shown(self.code(), &page, &mut Meter::new(Budget::default())).ok()
    }

    /// A fault that is about `target`, at the place where that is written.
    pub fn fault_in(&self, target: &Target, fault: Fault) -> RunError {
        self.error(fault.into(), self.code().function(target.function()).location)
    }

    /// A fault that is about a whole run, at the place where that starts.
    pub fn fault_at(&self, entry: &Entry, fault: Fault) -> RunError {
        let route = match entry {
            Entry::Resume(target, _) => return self.fault_in(target, fault),
            Entry::Job(name, _) => self.code().job(name),
            Entry::Visit(request) => {
                self.routes().find(request.method(), request.path_and_query().0)
            }
            Entry::Main => self.routes().find("GET", "/"),
            Entry::Refused(_) => None,
        };
        let start = self.code().function(route.map_or(FunctionId::MAIN, |route| route.entry));
        self.error(fault.into(), start.locations.first().copied().unwrap_or_default())
    }

    /// A fault that is about the program's result, at the place where that is written.
    pub fn fault_in_result(&self, fault: Fault) -> RunError {
        let locations = &self.code().function(FunctionId::MAIN).locations;
        self.error(fault.into(), locations.last().copied().unwrap_or_default())
    }

    fn error(&self, cause: Cause, location: Location) -> RunError {
        RunError::new(cause, self.file(location).clone(), location)
    }

    #[inline]
    fn finished(&self, machine: &mut Machine, result: Value) -> Result<Finished, RunError> {
        machine.finished(result).map_err(|fault| self.failed(machine, fault.into()))
    }

    fn failed(&self, machine: &Machine, cause: Cause) -> RunError {
        self.error(cause, machine.location())
    }

    fn file(&self, location: Location) -> &SmolStr {
        let of_module = location.module.map(|module| &self.code().module_files[module as usize]);
        of_module.unwrap_or(&self.loaded.file)
    }

    #[inline]
    fn machine(&self, events: Option<EventLog>) -> Machine<'_> {
        Machine::new(
            &self.loaded.plan,
            &*self.externs,
            Site {
                routes: &self.loaded.routes,
                root: &self.root,
                request: self.request.as_deref(),
            },
            Meter::new(self.budget),
            events,
        )
    }

    /// Runs on this thread. With no `events` it is served: it reports none, and behind a token tests no lasting one.
    pub fn run(&self, entry: Entry, events: Option<EventLog>) -> Result<Finished, RunError> {
        let mut machine = self.machine(events);
        let mut state = machine.enter(entry).and(Err(Stop::Paused));
        // Refused before anything runs, not halfway through.
        if self.externs.must_wait() || self.loaded.puts_off {
            state = Err(Fault::NeedsAsync.into());
        }
        loop {
            match state {
                Ok(value) => return self.finished(&mut machine, value),
                Err(Stop::Replied) => return self.finished(&mut machine, Value::Unit),
                Err(Stop::Failed(cause)) => return Err(self.failed(&machine, *cause)),
                Err(Stop::Paused) => state = machine.go_on(),
            }
        }
    }

    /// Makes a call that was put off. What the extern requires was tested in the run.
    pub async fn call_extern(&self, place: usize, arguments: &[Value]) -> Result<(), RunError> {
        let declared = self.code().function(self.code().extern_role(place).function).location;
        let called = call_alone(&*self.externs, place.into(), arguments, Meter::new(self.budget));
        called.await.map_err(|fault| self.error(fault.into(), declared))
    }

    /// Runs as a task, which waits for async externs and yields now and then.
    pub async fn run_async(
        &self,
        entry: Entry,
        events: Option<EventLog>,
    ) -> Result<Finished, RunError> {
        let mut machine = self.machine(events);
        let mut state = machine.enter(entry).and_then(|()| machine.go_on());
        loop {
            match state {
                Ok(value) => return self.finished(&mut machine, value),
                Err(Stop::Replied) => return self.finished(&mut machine, Value::Unit),
                Err(Stop::Failed(cause)) => return Err(self.failed(&machine, *cause)),
                Err(Stop::Paused) => state = machine.wait().await.and_then(|()| machine.go_on()),
            }
        }
    }
}
