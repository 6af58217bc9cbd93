/* Arithmetic in fields of up to 256 elements, on the kernels' own coding, in which 0 is 0 and 1 is 1. */

INLINE element encode(const field *f, int a) { return f->encode[a]; }
INLINE int decode(const field *f, element a) { return f->decode[a]; }
INLINE element negative(const field *f, element a) { return f->negative[a]; }
INLINE element inverse(const field *f, element a) { return f->inverse[a]; }
INLINE element plus(const field *f, element a, element b) { return f->sum[a][b]; }
INLINE element times(const field *f, element a, element b) { return f->product[a][b]; }
INLINE int is_recoded(const field *f) { return f->kind == PAIR; }

/* The kind of field as a constant, so that each kernel's inner loop is compiled without a branch on it. */
#define FOR_KIND(f, STATEMENT)                                         \
    switch ((f)->kind) {                                               \
    case EVEN: { const enum field_kind kind = EVEN; STATEMENT; } break;   \
    case PRIME: { const enum field_kind kind = PRIME; STATEMENT; } break; \
    case PAIR: { const enum field_kind kind = PAIR; STATEMENT; } break;   \
    default: { const enum field_kind kind = TABLE; STATEMENT; }           \
    }

#ifdef HAS_LOOK_UP
INLINE elements add_modulo(elements a, elements b, element p) {
    elements gap = p - b;
    return a - gap + ((elements)(a < gap) & p);
}

INLINE elements reduce_pair(const field *f, elements v) {
    return look_up(f->reduce_low, v & 15) | look_up(f->reduce_high, v >> 4);
}
#endif

/* a + factor * b */
INLINE elements add_multiple(const field *f, enum field_kind kind, elements a, element factor, elements b) {
#ifdef HAS_LOOK_UP
    if (kind != TABLE) {
        element p = (element)f->characteristic;
        if (kind != PAIR && f->order <= 16) {
            elements scaled = look_up(f->times_low[factor], b);
            if (kind == EVEN) return a ^ scaled;
            return add_modulo(a, scaled, p);
        }
        elements low = look_up(f->times_low[factor], b & 15), high = look_up(f->times_high[factor], b >> 4);
        if (kind == EVEN) return a ^ low ^ high;
        if (kind == PRIME) return add_modulo(a, add_modulo(low, high, p), p);
        /* Three digits below 7 could overflow a nibble. */
        if (p == 7) return reduce_pair(f, a + reduce_pair(f, low + high));
        return reduce_pair(f, a + low + high);
    }
#endif
    if (kind == EVEN && f->order == 2) return a ^ (b & factor);
    const element *multiples = f->product[factor];
    element sum[SPAN], term[SPAN];
    memcpy(sum, &a, SPAN);
    memcpy(term, &b, SPAN);
    for (int i = 0; i < SPAN; i++) sum[i] = f->sum[sum[i]][multiples[term[i]]];
    memcpy(&a, sum, SPAN);
    return a;
}

/* On bytes there is nothing to prepare. */
typedef element multiplier;
#define multiplier_of(f, kind, factor) (factor)
#define add_prepared add_multiple
