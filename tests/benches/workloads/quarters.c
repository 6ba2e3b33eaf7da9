#include <stdio.h>
int main(void) {
    double n, step = 0, total = 0;
    if (scanf("%lf", &n) != 1) return 1;
    for (; n >= 1; n--) printf("%.15g\n", total += step += 0.25);
}
