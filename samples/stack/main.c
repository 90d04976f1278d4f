// Reads numbers, and prints them in reverse order.
#include <locale.h>
#include <stdio.h>

#include "stack.h"

int main(void) {
    Stack numbers = {{0}, 0};
    int number;

    setlocale(LC_ALL, "");
    while (scanf("%d", &number) == 1) {
        if (!push(&numbers, number)) {
            fprintf(stderr, "%s: more than %d numbers\n", __FILE__, CAPACITY);
            return 1;
        }
    }
    while (pop(&numbers, &number)) {
        printf("%d\n", number);
    }
    return 0;
}
