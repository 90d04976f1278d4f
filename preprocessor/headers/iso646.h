// It gives names to operators, such as `and` for `&&`. They are listed in `src/headers.rs`.
