typedef unsigned char __bool; // The checker makes this C's `_Bool`.
typedef __bool bool; // A macro in C.
#define true 1
#define false 0
#define __bool_true_false_are_defined 1
