//! Error productions for what people really type: slips of the fingers, and habits from other languages.

mod calls;
mod headers;
mod keywords;
mod lists;
mod operators;
mod types;

pub(crate) use self::keywords::has_misspelt_keyword;
pub(crate) use self::types::doubted_type_names;
use crate::findings::Excused;
use crate::repair::Repair;
use crate::stream::Stream;

/// The productions whose first tokens fit, the most specific first. The caller tries them.
pub(crate) fn repairs(stream: &mut Stream<'_, '_>, excused: &Excused<'_>) -> Vec<Repair> {
    let mut repairs: Vec<Repair> =
        [keywords::run_together(stream), keywords::taken_apart(stream)].into_iter().flatten().collect();
    repairs.extend(keywords::respellings(stream));
    let others = [
        keywords::else_if(stream),
        operators::foreign_operator(stream).map(Repair::plain),
        operators::commas_in_number(stream),
        lists::separators_in_for(stream),
        lists::short_for(stream),
        lists::untyped_parameters(stream),
        calls::declared_arguments(stream),
        calls::quotes_in_string(stream),
        calls::cast_as_call(stream),
        calls::type_as_argument(stream),
        lists::member_with_value(stream),
        operators::other_brackets(stream),
        operators::comment_end(stream),
        calls::bare_arguments(stream),
        lists::no_parameters(stream),
        lists::second_type(stream),
        headers::filler(stream),
        headers::wrong_brackets(stream),
        headers::bare_condition(stream),
        keywords::keyword_as_name(stream, excused),
        types::unknown_type(stream, excused),
        headers::else_cut_off(stream),
        headers::declaration_as_body(stream),
    ];
    repairs.extend(others.into_iter().flatten());
    repairs
}
