#include "stack.h"

bool push(Stack *stack, int value) {
    if (stack->size == CAPACITY) {
        return false;
    }
    stack->values[stack->size++] = value;
    return true;
}

bool pop(Stack *stack, int *value) {
    if (IS_EMPTY(stack)) {
        return false;
    }
    *value = stack->values[--stack->size];
    return true;
}
