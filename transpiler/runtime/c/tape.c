/* Keeping the pointer on the tape. */

enum { CELLS = 65536 };

static inline void check_on_tape(int64_t position, int line) {
    if (position < 0 || position >= CELLS) fail(line, "the pointer moved off the end of the cells");
}

/* Moves by one cell on each of several lines, starting at `line`. */
static inline int64_t walk(int64_t position, int64_t steps, int line) {
    int64_t room = steps < 0 ? position : CELLS - 1 - position;
    check_on_tape(position + steps, line + (int)room);
    return position + steps;
}
