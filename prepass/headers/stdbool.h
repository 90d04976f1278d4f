typedef unsigned char __bool; // The checker makes this C's `_Bool`.
typedef __bool bool;
#define true 1
#define false 0
