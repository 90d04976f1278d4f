typedef unsigned char __bool; // The checker makes this C's `_Bool`.
void assert(__bool); // A macro in C.
