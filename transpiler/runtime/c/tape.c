/* Keeping the pointer on the tape. */

enum { CELLS = 65536 };

static _Noreturn void off_tape(int line) {
    fail(line, "the pointer moved off the end of the cells");
}

static inline void check_on_tape(int64_t position, int line) {
    if (position < 0 || position >= CELLS) off_tape(line);
}

/* Works back from the end of the walk, so that a loop need not keep the start. */
static COLD _Noreturn void walked_off(int64_t end, int64_t steps, int line) {
    int64_t start = end - steps;
    off_tape(line + (int)(steps < 0 ? start : CELLS - 1 - start));
}

/* Moves from a place on the tape by one cell on each of several lines, starting at `line`. */
static inline int64_t walk(int64_t position, int64_t steps, int line) {
    int64_t end = position + steps;
    if (steps < 0 ? end < 0 : end >= CELLS) walked_off(end, steps, line);
    return end;
}
