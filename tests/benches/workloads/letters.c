#include <stdio.h>
int main(void) {
    long long n;
    if (scanf("%lld", &n) != 1) return 1;
    for (; n; n--) {
        for (int letter = 'a'; letter <= 'z'; letter++) putchar(letter);
        putchar('\n');
    }
}
