/* Integers of any size. */

/* An integer of any size. */
typedef struct {
    int64_t small;  /* the number itself if it is small, or else BIG_ABOVE or BIG_BELOW */
    int64_t *limbs; /* the magnitude of a large number in base BIG_BASE, lowest limb first */
    size_t length, capacity;
} Big;

/* A number is small if it has at most 18 digits, which is one limb.
   The other two stand for large numbers: no sum with one of them in it is small. */
#define BIG_BASE INT64_C(1000000000000000000)
#define BIG_ABOVE (3 * BIG_BASE)
#define BIG_BELOW (-6 * BIG_BASE)

static inline bool is_small(int64_t n) {
    return -BIG_BASE < n && n < BIG_BASE;
}

static void big_free(Big *x) {
    free(x->limbs);
    *x = (Big){0};
}

/* Adds limbs of 0 until there are this many. */
static void big_extend(Big *x, size_t length) {
    x->limbs = grow(x->limbs, &x->capacity, length, sizeof *x->limbs);
    while (x->length < length) x->limbs[x->length++] = 0;
}

/* Makes a proper number of the limbs. */
static void big_settle(Big *x, bool negative) {
    while (x->length > 1 && x->limbs[x->length - 1] == 0) x->length--;
    if (x->length > 1) {
        x->small = negative ? BIG_BELOW : BIG_ABOVE;
    } else {
        x->small = negative ? -x->limbs[0] : x->limbs[0];
        x->length = 0;
    }
}

/* x with its magnitude in limbs. If it has none, `small` may be any integer and `spare` is used. */
static Big big_view(const Big *x, int64_t spare[2]) {
    if (x->length) return *x;
    spare[0] = llabs(x->small % BIG_BASE);
    spare[1] = llabs(x->small / BIG_BASE);
    return (Big){x->small, spare, spare[1] ? 2 : 1, 0};
}

static void big_set_large(Big *x, const Big *y) {
    int64_t spare[2];
    Big from = big_view(y, spare);
    x->limbs = grow(x->limbs, &x->capacity, from.length, sizeof *x->limbs);
    memmove(x->limbs, from.limbs, from.length * sizeof *x->limbs);
    x->length = from.length;
    big_settle(x, from.small < 0);
}

static inline void big_set(Big *x, int64_t n) {
    x->small = n;
    x->length = 0;
    if (!is_small(n)) big_set_large(x, x);
}

static inline void big_copy(Big *x, const Big *y) {
    if (y->length) big_set_large(x, y);
    else big_set(x, y->small);
}

/* Leaves some other value in y. */
static inline void big_move(Big *x, Big *y) {
    Big old = *x;
    *x = *y;
    *y = old;
}

/* Takes an optional sign and digits. */
static void big_parse(Big *x, const char *text) {
    const char *digit = text + (*text == '+' || *text == '-');
    size_t left = strlen(digit);
    x->length = 0;
    big_extend(x, left / 18 + 1);
    while (left--) x->limbs[left / 18] = x->limbs[left / 18] * 10 + (*digit++ - '0');
    big_settle(x, *text == '-');
}

/* Brings every limb but the last into range. Only those from `first` to `last` can be outside it. */
static void big_carry(Big *x, size_t first, size_t last) {
    for (size_t i = first; i + 1 < x->length; i++) {
        int64_t carry = (x->limbs[i] >= BIG_BASE) - (x->limbs[i] < 0);
        if (!carry && i >= last) break;
        x->limbs[i] -= carry * BIG_BASE;
        x->limbs[i + 1] += carry;
    }
}

/* The last carry goes to the limb after these. */
static NOINLINE void add_limbs(int64_t *restrict limbs, const int64_t *restrict more, size_t length) {
    int64_t no_carry = -1;
    for (size_t i = 0; i < length; i++) {
        int64_t excess = limbs[i] + more[i] - (BIG_BASE - 1) + no_carry;
        no_carry = -(excess < 0);
        limbs[i] = excess + (no_carry & BIG_BASE);
    }
    limbs[length] += no_carry + 1;
}

static COLD void big_add_large(Big *x, const Big *y, bool subtract) {
    int64_t spare[2];
    Big other = big_view(y, spare);
    bool negative = x->small < 0;
    if (!x->length) {
        big_extend(x, 1);
        x->limbs[0] = llabs(x->small);
    }
    /* One limb more than either has takes the last carry, or shows that the sign has turned. */
    big_extend(x, (x->length > other.length ? x->length : other.length) + 1);
    if (negative == ((other.small < 0) != subtract)) {
        add_limbs(x->limbs, other.limbs, other.length);
        big_carry(x, other.length, other.length);
    } else {
        for (size_t i = 0; i < other.length; i++) x->limbs[i] -= other.limbs[i];
        big_carry(x, 0, other.length);
    }
    if (x->limbs[x->length - 1] < 0) {
        negative = !negative;
        for (size_t i = 0; i < x->length; i++) x->limbs[i] = -x->limbs[i];
        big_carry(x, 0, x->length);
    }
    big_settle(x, negative);
}

static COLD void big_add_large_int(Big *x, int64_t n, bool subtract) {
    big_add_large(x, &(Big){.small = n}, subtract);
}

static inline void big_add(Big *x, const Big *y) {
    int64_t sum = (int64_t)((uint64_t)x->small + (uint64_t)y->small);
    if (is_small(sum)) x->small = sum;
    else big_add_large(x, y, false);
}

static inline void big_add_int(Big *x, int64_t n) {
    if (is_small(n) && is_small(x->small + n)) x->small += n;
    else big_add_large_int(x, n, false);
}

static inline void big_sub(Big *x, const Big *y) {
    if (!y->length && is_small(x->small - y->small)) x->small -= y->small;
    else big_add_large(x, y, true);
}

static inline void big_sub_int(Big *x, int64_t n) {
    if (is_small(n) && is_small(x->small - n)) x->small -= n;
    else big_add_large_int(x, n, true);
}

/* Limbs are multiplied in halves, so that every step fits in 64 bits. */
static NOINLINE void big_mul_large(Big *x, const Big *y) {
    const uint64_t half = 1000000000;
    int64_t spares[2][2];
    Big ours = big_view(x, spares[0]), theirs = big_view(y, spares[1]), product = {0};
    big_extend(&product, ours.length + theirs.length);
    for (size_t shift = 0; shift < theirs.length; shift++) {
        int64_t *sums = product.limbs + shift;
        uint64_t a = theirs.limbs[shift] / half, b = theirs.limbs[shift] % half, carry = 0;
        for (size_t i = 0; (a || b) && i < ours.length; i++) {
            uint64_t c = ours.limbs[i] / half, d = ours.limbs[i] % half, middle = a * d + b * c;
            uint64_t low = b * d + middle % half * half + sums[i] + carry;
            carry = a * c + middle / half + low / BIG_BASE;
            sums[i] = (int64_t)(low % BIG_BASE);
        }
        sums[ours.length] = (int64_t)carry;
    }
    big_settle(&product, (ours.small < 0) != (theirs.small < 0));
    big_free(x);
    *x = product;
}

static inline void big_mul(Big *x, const Big *y) {
    double estimate = (double)x->small * (double)y->small;
    if (estimate > -9e17 && estimate < 9e17) big_set(x, x->small * y->small);
    else big_mul_large(x, y);
}

static inline void big_mul_int(Big *x, int64_t n) {
    big_mul(x, &(Big){.small = n});
}

/* Continues a number that is not 0 with more digits. */
static void big_append_digits(Big *x, const char *digits) {
    static Big part;
    size_t count = strlen(digits);
    big_extend(&part, count / 18 + 1);
    part.limbs[count / 18] = 1;
    for (size_t i = 0; i < count % 18; i++) part.limbs[count / 18] *= 10;
    big_settle(&part, false);
    big_mul_large(x, &part);
    big_parse(&part, digits);
    big_add_large(x, &part, x->small < 0);
    big_free(&part);
}

/* Has the sign of x - y, where y is large. */
static int64_t big_compare_large(const Big *x, const Big *y) {
    if ((x->small < 0) != (y->small < 0)) return x->small < 0 ? -1 : 1;
    int64_t spare[2];
    Big other = big_view(y, spare);
    int64_t order = (int64_t)x->length - (int64_t)other.length;
    for (size_t i = x->length; order == 0 && i--;) order = x->limbs[i] - other.limbs[i];
    return x->small < 0 ? -order : order;
}

/* Has the sign of x - y. */
static inline int64_t big_compare(const Big *x, const Big *y) {
    return y->length ? big_compare_large(x, y) : x->small - y->small;
}

/* Has the sign of x - n. */
static inline int64_t big_compare_int(const Big *x, int64_t n) {
    return is_small(n) ? x->small - n : big_compare_large(x, &(Big){.small = n});
}

/* The nearest int64_t. */
static inline int64_t big_count(const Big *x) {
    if (!x->length) return x->small;
    if (x->length > 2 || x->limbs[1] > (INT64_MAX - x->limbs[0]) / BIG_BASE) {
        return x->small < 0 ? INT64_MIN : INT64_MAX;
    }
    return (x->small < 0 ? -1 : 1) * (x->limbs[1] * BIG_BASE + x->limbs[0]);
}

static void print_big(const Big *x) {
    size_t i = x->length;
    print("{}", i == 0 ? x->small : x->small < 0 ? -x->limbs[--i] : x->limbs[--i]);
    while (i--) {
        char digits[20]; /* The leading 1 keeps the limb's zeros. */
        put_number(digits, BIG_BASE + x->limbs[i]);
        print_bytes(digits + 1, 18);
    }
}
