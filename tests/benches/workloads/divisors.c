#include <stdio.h>
int main(void) {
    long long n, primes = 0;
    if (scanf("%lld", &n) != 1) return 1;
    for (; n > 1; n--) {
        long long divisor = 1, rest;
        do {
            divisor++;
            rest = n;
            do rest -= divisor;
            while (rest > 0);
        } while (rest != 0);
        primes += divisor == n;
    }
    printf("%lld\n", primes);
}
