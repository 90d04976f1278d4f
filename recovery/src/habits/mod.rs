//! Error productions for what people really type: common mistakes, and habits from other languages.

mod brackets;
mod calls;
mod headers;
mod keywords;
mod lists;
mod operators;
mod types;

pub(crate) use self::types::doubted_type_names;
use crate::repair::Repair;
use crate::stream::Stream;

/// Each offers a repair if the tokens around the error fit it. Their order means nothing.
#[rustfmt::skip]
const HABITS: &[fn(&mut Stream) -> Option<Repair>] = &[
    brackets::round_for_other, brackets::square_for_round, brackets::commas_in_lengths, brackets::brackets_before_name,
    brackets::list_assigned,
    calls::declared_arguments, calls::cast_as_call, calls::type_as_argument, calls::bare_arguments,
    calls::quotes_in_string, calls::no_member_name,
    crate::expansions::equals_in_definition, crate::expansions::macro_as_name,
    headers::filler, headers::bare_condition, headers::else_cut_off, headers::statements_before_else,
    headers::values_in_label, headers::character_in_label, headers::declaration_as_body, headers::bare_body,
    keywords::run_together, keywords::taken_apart, keywords::else_if, keywords::keyword_as_name,
    lists::separators_in_for, lists::untyped_parameters, lists::no_parameters, lists::split_name, lists::second_type,
    lists::short_for, lists::member_with_value,
    operators::foreign_operator, operators::factors, operators::letter_for_times, operators::half_comparison,
    operators::commas_in_number, operators::comment_end,
    types::struct_unfinished, types::unknown_type,
];

pub(crate) fn repairs(stream: &mut Stream) -> Vec<Repair> {
    let mut repairs: Vec<Repair> = HABITS.iter().filter_map(|habit| habit(stream)).collect();
    repairs.extend(keywords::respellings(stream));
    repairs
}
