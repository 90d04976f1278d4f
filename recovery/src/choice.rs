//! Chooses among the repairs that the methods offer for one error.

use crate::costs::judged;
use crate::findings::Excused;
use crate::judge::Hearing;
use crate::repair::Repair;
use crate::stream::Stream;
use crate::{braces, completion, habits, panic, rest_of_c, search};

pub(crate) fn choose(stream: &mut Stream<'_, '_>, excused: &Excused<'_>, hearing: &mut Hearing<'_>) -> Repair {
    if let Some(repair) = search::forgotten_semicolon(stream).filter(|_| !habits::has_misspelt_keyword(stream)) {
        return repair;
    }
    hearing.begin();
    let mut nearby = search::nearby(stream);
    let objection = nearby.judge(stream, hearing);
    let mut productions = habits::repairs(stream, excused);
    productions.extend(rest_of_c::repairs(stream, excused));

    // Among repairs that get equally far and are judged alike, the first of these is the best explanation.
    let mut best = braces::by_layout(stream, nearby.reach(), hearing).map(|(repair, reach)| (repair, reach, 0));
    for production in productions {
        let reach = stream.reach(&production.splices);
        if reach <= stream.here() || reach < nearby.reach() {
            continue;
        }
        let cost = hearing.cost(production.edits());
        let is_overruled = reach == nearby.reach() && cost >= objection.max(0) + judged::ERROR && !production.is_plain;
        let is_better = |&(_, farthest, least): &(Repair, usize, _)| {
            reach > farthest || reach == farthest && cost + judged::ERROR <= least
        };
        if !is_overruled && best.as_ref().is_none_or(is_better) {
            best = Some((nearby.widen_suspicion(stream, production), reach, cost));
        }
    }
    // A repair of two tokens must do better than any of one.
    let farthest = best.as_ref().map_or(nearby.reach(), |&(_, reach, _)| reach);
    let least = best.as_ref().map_or(objection, |&(.., cost)| cost);
    let longer = completion::repairs(stream).into_iter().find(|longer| {
        let reach = stream.reach(&longer.splices);
        stream.goes_on(reach)
            && (reach > farthest || reach == farthest && hearing.cost(longer.edits()) + judged::ERROR <= least)
    });
    longer
        .or(best.map(|(repair, ..)| repair))
        .or_else(|| nearby.into_repair(stream, hearing))
        .unwrap_or_else(|| panic::resynchronize(stream))
}
