#include <stdio.h>
int main(void) {
    int n, steps = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (; n != 1; n--)
        for (int value = n; value != 1; steps++) value = value % 2 ? 3 * value + 1 : value / 2;
    printf("%d\n", steps);
}
