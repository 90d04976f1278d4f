// A stack of integers. Check the whole folder with `minic samples/stack`.
#ifndef STACK_H
#define STACK_H

#include <stdbool.h>

#ifndef CAPACITY
#define CAPACITY 64
#endif

typedef struct {
    int values[CAPACITY];
    int size;
} Stack;

#define IS_EMPTY(stack) ((stack)->size == 0)

// Each returns false if the stack is full, or empty.
bool push(Stack *stack, int value);
bool pop(Stack *stack, int *value);

#endif
