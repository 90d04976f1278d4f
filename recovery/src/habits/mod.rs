//! Error productions for what people really type: slips of the fingers, and habits from other languages.

mod arrays;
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
    type Habit = fn(&mut Stream<'_, '_>, &Excused<'_>) -> Option<Repair>;
    const OTHERS: &[Habit] = &[
        |stream, _| keywords::else_if(stream),
        |stream, _| operators::foreign_operator(stream).map(Repair::plain),
        |stream, _| operators::letter_for_times(stream),
        |stream, _| headers::values_in_label(stream),
        |stream, _| operators::commas_in_number(stream),
        |stream, _| lists::separators_in_for(stream),
        |stream, _| lists::short_for(stream),
        |stream, _| lists::untyped_parameters(stream),
        |stream, _| calls::declared_arguments(stream),
        |stream, _| calls::quotes_in_string(stream),
        |stream, _| calls::cast_as_call(stream),
        |stream, _| calls::type_as_argument(stream),
        |stream, _| lists::member_with_value(stream),
        |stream, _| arrays::commas_in_lengths(stream),
        |stream, _| arrays::brackets_before_name(stream),
        |stream, _| arrays::list_assigned(stream),
        |stream, _| operators::other_brackets(stream),
        |stream, _| operators::comment_end(stream),
        |stream, _| calls::bare_arguments(stream),
        |stream, excused| calls::method_call(stream, excused),
        |stream, _| lists::hyphen_in_name(stream),
        |stream, _| lists::no_parameters(stream),
        |stream, _| lists::second_type(stream),
        |stream, _| headers::filler(stream),
        |stream, _| headers::wrong_brackets(stream),
        |stream, _| headers::bare_condition(stream),
        |stream, excused| keywords::keyword_as_name(stream, excused),
        |stream, excused| types::unknown_type(stream, excused),
        |stream, _| headers::else_cut_off(stream),
        |stream, _| headers::statements_before_else(stream),
        |stream, _| headers::semicolon_after_label(stream),
        |stream, _| headers::declaration_as_body(stream),
    ];
    let mut repairs = Vec::from_iter(keywords::run_together(stream));
    repairs.extend(keywords::taken_apart(stream));
    repairs.append(&mut keywords::respellings(stream));
    for habit in OTHERS {
        if let Some(repair) = habit(stream, excused) {
            repairs.push(repair);
        }
    }
    repairs
}
