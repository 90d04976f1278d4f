void assert(_Bool); // A macro in C.
#define static_assert _Static_assert
