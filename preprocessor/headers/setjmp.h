// It has the size of gcc's, and is an array as that is.
typedef long jmp_buf[25];

int setjmp(jmp_buf); // A macro in C.
void longjmp(jmp_buf, int);
