// It has the size of gcc's, and is an array as that is.
typedef void *va_list[3];

void va_start(va_list, ...); // A macro in C.
void va_copy(va_list, va_list); // A macro in C.
void va_end(va_list); // A macro in C.
#define va_arg __builtin_va_arg
