//! One report for each mistake.

use super::instead::instead;
use super::names::Names;
use super::story::Story;
use super::writers::writers;
use crate::analysis::effects::algebra::{Loss, Need, Prover, Stop};
use crate::analysis::effects::caps::EXPLAINED;
use crate::analysis::effects::domain::Checker;
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::TermKind;
use crate::code::{Span, Step};
use crate::diagnostic::{Culprit, Entrance, GaveUp, Instead, Limit, Report, Unmet, Wanted};
use crate::lower::Origin;
use crate::syntax::tokens::Token;

pub(crate) fn errors(checker: &mut Checker, tokens: &[Token], unmet: &[Need]) -> Vec<Report> {
    let prover = &mut checker.prover;
    if unmet.is_empty() && prover.journal.second_values.is_empty() {
        return Vec::new();
    }
    let names = Names::new(checker.program, tokens, &prover.journal, &prover.terms);
    let read = |need: &Need| {
        Some((Story::read(prover, &names, need.trail.0)?, prover.terms.kind(need.goal)))
    };
    let mut stories: Vec<_> = unmet.iter().take(EXPLAINED).filter_map(read).collect();
    let mut reports = second_values(prover, &names);
    if stories.is_empty() && !unmet.is_empty() {
        // A need is never accepted for want of words.
        reports.push(Report::new(Limit::Internal, Span::default()));
    }

    // One missing event is one mistake, however many places miss it. So is one `assert` that is
    // missed at one call, or that the checker has lost track of.
    let is_untraceable = |story: &Story| matches!(story.loss, Some(Loss::Cap));
    stories.sort_by_key(|(story, _)| !is_untraceable(story));
    let (mut events, mut places, mut untraceable) =
        (Set::default(), Set::default(), Set::default());
    stories.retain(|(story, _)| match is_untraceable(story) {
        true => untraceable.insert(story.wanted),
        false => {
            !untraceable.contains(&story.wanted)
                && places.insert((story.wanted, story.span))
                && events.insert(story.last.map(|last| (last.record, last.event)))
        }
    });
    // And so is a call that lacks several rights, since one guard most often gives them all.
    let mut at_one_place = Vec::<(Story, TermKind, Vec<String>)>::new();
    for (story, goal) in stories {
        let is_missing = |kind| matches!(kind, TermKind::Event(_));
        match at_one_place
            .iter_mut()
            .find(|first| first.0.span == story.span && is_missing(first.1) && is_missing(goal))
        {
            Some(first) => {
                first.2.extend(Some(story.event()).filter(|event| *event != first.0.event()))
            }
            None => at_one_place.push((story, goal, Vec::new())),
        }
    }
    for (story, goal, others) in at_one_place {
        let problem = match goal {
            TermKind::InLink(_) => Unmet::NewInLink { event: story.event() },
            _ => missing(prover, &names, &story, others),
        };
        reports.push(Report::new(problem, story.span));
    }
    reports
}

fn second_values(prover: &mut Prover, names: &Names) -> Vec<Report> {
    let mut reports = Vec::new();
    for (trail, second, first) in prover.journal.second_values.clone().into_iter().take(EXPLAINED) {
        let trail = prover.journal.extended(trail, Stop::Missed(second));
        let Some(story) = Story::read(prover, names, trail) else { continue };
        let mut earlier =
            prover.journal.occurrences.iter().filter(|each| each.moment.record == second.record);
        let first_at = earlier
            .find(|each| each.moment.event == first)
            .map_or(story.span, |each| names.program.span(each.at));
        let value = prover
            .terms
            .parts(first)
            .first()
            .and_then(|&value| names.of(&prover.terms, second.record, value));
        let first = format!("{}({})", story.predicate, value.as_deref().unwrap_or("…"));
        reports.push(Report::new(
            Unmet::SecondValue { event: story.event(), first, first_at },
            story.span,
        ));
    }
    reports
}

fn missing(prover: &mut Prover, names: &Names, story: &Story, others: Vec<String>) -> Unmet {
    let (source, wanted_at) =
        (names.program.source(story.wanted.function), names.program.span(story.wanted));
    let writers = writers(&mut prover.terms, names.program, story);
    let instead = instead(prover, names, story, &writers);
    let gave_up = gave_up(prover, names, story, &instead);
    let is_explained = match &instead {
        Instead::Enclosed(..)
        | Instead::Later(_)
        | Instead::Swapped { .. }
        | Instead::OnlyWhen { .. }
        | Instead::EarlierRequest { .. } => true,
        // The mistake is further in, whatever is passed.
        Instead::Other { wanted, .. } if *wanted != story.event() => true,
        _ => gave_up.is_some(),
    };
    Unmet::Missing {
        event: story.event(),
        wanted: match source.name.clone().filter(|_| source.is_extern) {
            Some(name) => Wanted::Required(name, wanted_at),
            None => Wanted::Asserted(wanted_at),
        },
        others,
        calls: story.calls.clone(),
        called_back: story.called_back,
        guard: writers.first().and_then(|best| best.guard(names.program, story)),
        culprit: if is_explained { None } else { culprit(prover, names, story) },
        route: story.route,
        entrance: match story.route.and_then(|name| names.program.route_named(name)) {
            Some(route) if route.is_job => Entrance::Job,
            Some(route) if route.is_write() => Entrance::Request,
            _ => Entrance::Url,
        },
        instead: Box::new(instead),
        gave_up,
    }
}

fn gave_up(
    prover: &Prover,
    names: &Names,
    story: &Story,
    instead: &Instead,
) -> Option<(GaveUp, Span)> {
    if matches!(instead, Instead::Nowhere { .. }) {
        return None;
    }
    let mut records = story.misses.iter().map(|miss| miss.0.record);
    if let Some(&at) = records.find_map(|record| prover.journal.coarse.get(&record)) {
        return Some((GaveUp::Conditions, at));
    }
    if let Some(at) = story.shortcut {
        return Some((GaveUp::Cases, names.program.span(at)));
    }
    if let Some(Loss::Cap) = story.loss {
        return Some((GaveUp::Value, story.span));
    }
    if let Some(at) = story.assumed {
        return Some((GaveUp::Closure, names.program.span(at)));
    }
    let &(_, _, at) = prover.journal.dropped.iter().rfind(|(record, predicate, _)| {
        *prover.terms.name_of(*predicate) == story.predicate
            && story.misses.iter().any(|miss| miss.0.record == *record)
    })?;
    let step = &names.program.code.function(at.function).steps[at.step.index()];
    let is_unexplained = match instead {
        Instead::Enclosed(..) => matches!(step, Step::Repeat { .. }),
        _ => matches!(instead, Instead::Elsewhere(_) | Instead::Other { .. }),
    };
    is_unexplained.then(|| (GaveUp::Fact, names.program.span(at)))
}

/// The value that no event is known to be about.
fn culprit(prover: &mut Prover, names: &Names, story: &Story) -> Option<Culprit> {
    let last = story.last?;
    let (value, local) =
        prover.terms.written_values(last.event).0.to_vec().into_iter().find_map(|value| {
            let mut locals = prover.terms.locals_from(&[value], 0);
            if let Some(Loss::Local(lost)) = story.loss {
                locals.retain(|&local| local == lost);
            }
            Some((value, *locals.first()?))
        })?;
    let (whole, own) = (names.holder(last.record, local), names.holder(last.record, value));
    let variable = own.or(whole)?;
    let name = names.of_variable(variable).into();
    Some(match whole.map(|whole| (whole.origin, whole.name.clone())) {
        Some((Origin::FormField, Some(field))) => Culprit::Typed { name, field },
        Some((Origin::Url, Some(parameter))) => Culprit::InUrl { name, parameter },
        Some((Origin::Body, Some(parameter))) => Culprit::InBody { name, parameter },
        Some((Origin::LoopElement, _)) => Culprit::Element(name),
        Some((Origin::Extern | Origin::JobArgument, _)) => Culprit::FromRust(name),
        Some((_, Some(whole))) if variable.name.is_none() => Culprit::Local(whole),
        _ if variable.name.is_none() => Culprit::Unnamed(name),
        _ => Culprit::Local(name),
    })
}
