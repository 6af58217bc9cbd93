/*
 * Tables of words in bit planes, for Hamming distances to many words at once.
 *
 * Two elements differ when some bit of their codes does, so a distance needs no field arithmetic.
 * A word takes `size` groups of 32 columns, and a group one 32-bit entry for each plane. LANES words
 * are interleaved, so that one vector holds the same entry of each.
 */

/* Tables are padded to a multiple of this many words, so that loops over them can be unrolled. */
#define TABLE_STEP (4 * LANES)

/* The commonest sizes and numbers of planes as constants. */
#ifdef WIDE
#define FOR_SHAPE(actual_size, actual_planes, STATEMENT)                                 \
    switch ((actual_size) == 1 ? 8 + (actual_planes) : 0) {                              \
        SHAPE(1, 9, STATEMENT) SHAPE(1, 10, STATEMENT)                                   \
    default: { const int size = (actual_size), planes = (actual_planes); STATEMENT; }    \
    }
#else
#define FOR_SHAPE(actual_size, actual_planes, STATEMENT)                                 \
    switch ((actual_size) <= 3 && (actual_planes) <= 4 ? (actual_size) * 8 + (actual_planes) : 0) { \
        SHAPE(1, 1, STATEMENT) SHAPE(1, 2, STATEMENT) SHAPE(1, 3, STATEMENT) SHAPE(1, 4, STATEMENT) \
        SHAPE(2, 1, STATEMENT) SHAPE(2, 2, STATEMENT) SHAPE(2, 3, STATEMENT) SHAPE(2, 4, STATEMENT) \
        SHAPE(3, 1, STATEMENT) SHAPE(3, 2, STATEMENT)                                    \
    default: { const int size = (actual_size), planes = (actual_planes); STATEMENT; }    \
    }
#endif
#define SHAPE(s, p, STATEMENT) \
    case s * 8 + p: { const int size = s, planes = p; STATEMENT; } break;

INLINE size_t table_capacity(size_t count) { return (count + TABLE_STEP - 1) / TABLE_STEP * TABLE_STEP; }

/* Write the planes of the first `size` groups of a row, `spacing` entries apart. */
INLINE void slice(const field *f, const element *row, int size, int planes, uint32_t *entries, size_t spacing) {
    for (int group = 0; group < size; group += 2)
        for (int p = 0; p < planes; p++) {
            uint64_t bits = 0;
            for (int i = 0; i < BLOCK; i += SPAN) bits |= plane_bits(AT(row, 32 * group + i), f->plane[p]) << i;
            entries[(group * planes + p) * spacing] = (uint32_t)bits;
            if (group + 1 < size) entries[((group + 1) * planes + p) * spacing] = (uint32_t)(bits >> 32);
        }
}

static void store_word(const field *f, lanes *table, int size, size_t index, const element *row) {
    uint32_t *first = (uint32_t *)(table + index / LANES * size * f->planes) + index % LANES;
    slice(f, row, size, f->planes, first, LANES);
}

/* The distances from `word` to the LANES words that start at `index`. */
INLINE lanes distances(const lanes *table, size_t index, const uint32_t *restrict word, int size, int planes) {
    const lanes *entries = table + index / LANES * size * planes;
    lanes total = {0};
    for (int group = 0; group < size; group++) {
        lanes differ = {0};
        for (int p = 0; p < planes; p++) differ |= entries[group * planes + p] ^ word[group * planes + p];
        total += count_ones(differ);
    }
    return total;
}
