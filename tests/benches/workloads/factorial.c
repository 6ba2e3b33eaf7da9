/* Link with -lgmp (Debian: libgmp-dev). */
#include <stdio.h>
#include <gmp.h>
int main(void) {
    unsigned long n;
    mpz_t product;
    if (scanf("%lu", &n) != 1) return 1;
    mpz_init_set_ui(product, 1);
    for (unsigned long factor = 1; factor <= n; factor++) mpz_mul_ui(product, product, factor);
    gmp_printf("%Zd\n", product);
}
