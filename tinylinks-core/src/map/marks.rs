//! What tells apart the links, or the forms, that are written in one function.
//!
//! Each takes a word that only it has. Only those with no such word are numbered.

use std::collections::{BTreeMap, BTreeSet};

use crate::code::{Call, Code, Function, FunctionId, FunctionKind, Route, Step};

/// Where a word is from. The first is the least likely to change.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Variable,
    GuardedExtern,
    Predicate,
    Label,
    LastCall,
    Route,
    Function,
}

/// One for each function. A link or a form that is alone needs none.
pub(super) fn of(code: &Code) -> Vec<Option<String>> {
    let (mut owners, mut siblings) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (index, caption) in code.map_names.captions.iter().enumerate() {
        let outer = owners.get(caption.parent.index()).copied().unwrap_or_default();
        let noun = noun(&code.functions[index]);
        if let Some(noun) = noun {
            siblings.entry((outer, noun)).or_default().push((words(code, index.into()), index));
        }
        owners.push(if caption.name.is_some() || noun.is_some() { index } else { outer });
    }
    let mut marks = vec![None; owners.len()];
    for mut group in siblings.into_values().filter(|group| group.len() > 1) {
        let mut users = BTreeMap::<_, BTreeSet<_>>::new();
        for (words, index) in &group {
            for &word in words {
                users.entry(word).or_default().insert(*index);
            }
        }
        group.sort_unstable();
        let mut numbers = 1_usize..;
        for (words, index) in group {
            let own = words.into_iter().find(|word| users[word].len() == 1).map(str::to_owned);
            marks[index] = own.or_else(|| numbers.next().map(|number| number.to_string()));
        }
    }
    marks
}

/// Of a link or a form that the program has written. The entry of a route has no key.
pub(super) fn noun(function: &Function) -> Option<&'static str> {
    match function.kind {
        FunctionKind::Link if function.key != Function::NO_KEY => Some("link"),
        FunctionKind::Form(_) => Some("form"),
        FunctionKind::Link | FunctionKind::Fun => None,
    }
}

/// That of its function.
pub(super) fn route_name<'a>(code: &'a Code, route: &Route) -> Option<&'a str> {
    name(code, code.function(route.entry).steps.iter().find_map(|step| mentioned(code, step))?)
}

fn words(code: &Code, id: FunctionId) -> Vec<&str> {
    let function = code.function(id);
    let mut words = vec![(Origin::Variable, name(code, id))];
    words.extend(function.kind.labels().iter().map(|label| (Origin::Label, Some(&*label.name))));
    for step in &function.steps {
        words.push(match (step, mentioned(code, step)) {
            (Step::Event(event) | Step::Assert(event), _) => {
                (Origin::Predicate, Some(&*event.predicate))
            }
            (Step::Url { route, .. }, _) => (Origin::Route, route_name(code, code.route(*route))),
            (_, Some(id)) if is_guarded_extern(code, id) => (Origin::GuardedExtern, name(code, id)),
            (Step::Call { tail: true, .. }, Some(id)) => (Origin::LastCall, name(code, id)),
            (_, Some(id)) => (Origin::Function, name(code, id)),
            (_, None) => continue,
        });
    }
    words.sort_unstable();
    words.into_iter().filter_map(|word| word.1).collect()
}

fn mentioned(code: &Code, step: &Step) -> Option<FunctionId> {
    match step {
        Step::Closure { mention, .. } | Step::Call { call: Call::Direct { mention, .. }, .. } => {
            Some(code.mention(*mention).function)
        }
        _ => None,
    }
}

fn name(code: &Code, function: FunctionId) -> Option<&str> {
    code.map_names.captions[function.index()].name.as_deref()
}

fn is_guarded_extern(code: &Code, function: FunctionId) -> bool {
    let is_demand = |step: &Step| matches!(step, Step::Assert(_));
    code.map_names.of_extern(function).is_some()
        && code.function(function).steps.iter().any(is_demand)
}
