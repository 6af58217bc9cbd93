/* Arithmetic in fields of 257 to 65536 elements: the twin of narrow.h, on 16 bits. */

INLINE element encode(const field *f, int a) { return f->wide->encode[a]; }
INLINE int decode(const field *f, element a) { return f->wide->decode[a]; }
INLINE element negative(const field *f, element a) { return f->wide->negative[a]; }
INLINE element inverse(const field *f, element a) { return f->wide->inverse[a]; }
INLINE element times(const field *f, element a, element b) { return f->wide->exp[f->wide->log[a] + f->wide->log[b]]; }
INLINE int is_recoded(const field *f) { return f->kind == TABLE; }

INLINE element plus(const field *f, element a, element b) {
    if (f->kind == EVEN) return a ^ b;
    if (f->kind == PRIME) return (element)(a + b - (a + b >= f->order ? f->order : 0));
    if (!a || !b) return a | b;
    return times(f, a, f->wide->one_plus_power[b - a + (b < a ? f->order - 1 : 0)]);
}

#define FOR_KIND(f, STATEMENT)                                            \
    switch ((f)->kind) {                                                  \
    case EVEN: { const enum field_kind kind = EVEN; STATEMENT; } break;   \
    case PRIME: { const enum field_kind kind = PRIME; STATEMENT; } break; \
    default: { const enum field_kind kind = TABLE; STATEMENT; }           \
    }

INLINE elements subtract_modulo(elements a, elements b, element modulus) {
    return a - b + ((elements)(a < b) & modulus);
}

INLINE elements add_modulo(elements a, elements b, element modulus) { return subtract_modulo(a, modulus - b, modulus); }

/* What a factor needs from the tables. A loop fetches it once, since any store to a row might change them. */
typedef struct {
    element factor, scaled, scaled_quotient;
    int order;
    const uint8_t (*nibble_products)[2][16];
} multiplier;

INLINE multiplier multiplier_of(const field *f, enum field_kind kind, element factor) {
    multiplier by = {.factor = factor, .order = f->order};
    if (kind == EVEN) by.nibble_products = f->wide->nibble_products[factor];
    if (kind == PRIME) by.scaled = f->wide->scaled[factor];
    if (kind == PRIME) by.scaled_quotient = (element)((uint32_t)by.scaled * f->wide->inverse_of_order);
    return by;
}

/* Montgomery's product: b * scaled - m * p is a multiple of 2^16, so its high half is the quotient. */
INLINE elements prime_multiple(multiplier by, elements b) {
    elements m = b * by.scaled_quotient;
    return subtract_modulo(high_product(b, by.scaled), high_product(m, (element)by.order), (element)by.order);
}

INLINE elements even_multiple(const field *f, multiplier by, elements b) {
#ifdef HAS_LOOK_UP
    /* The high byte of each index is zero, and so is the product that it looks up. */
    bytes low = {0}, high = {0};
    for (int nibble = 0; nibble < 4; nibble++) {
        if (nibble == 3 && by.order <= 4096) break;
        bytes index = (bytes)(b >> 4 * nibble & 15);
        low ^= look_up(by.nibble_products[nibble][0], index);
        high ^= look_up(by.nibble_products[nibble][1], index);
    }
    return (elements)low | (elements)high << 8;
#else
    for (int i = 0; i < SPAN; i++) b[i] = times(f, by.factor, b[i]);
    return b;
#endif
}

/* With g^i coded as i + 1, and by Zech's logarithms: a + b = a * (1 + b / a). */
INLINE elements add_power_multiple(const field *f, elements a, element factor, elements b) {
    if (!factor || zero_bits(b) == ((uint64_t)1 << SPAN) - 1) return a;
    const element units = (element)(f->order - 1);
    const elements no_a = (elements)(a == 0), no_b = (elements)(b == 0);
    elements log_a = (a - 1) & ~no_a, log_b = add_modulo((b - 1) & ~no_b, (elements){0} + (element)(factor - 1), units);
    elements quotient = subtract_modulo(log_b, log_a, units), growth;
    element exponents[SPAN];
    memcpy(exponents, &quotient, WIDTH);
    for (int i = 0; i < SPAN; i++) growth[i] = f->wide->one_plus_power[exponents[i]];
    elements sum = (add_modulo(log_a, growth - 1, units) + 1) & (elements)(growth != 0);
    return (a & no_b) | (~no_b & (((log_b + 1) & no_a) | (sum & ~no_a)));
}

INLINE elements add_prepared(const field *f, enum field_kind kind, elements a, multiplier by, elements b) {
    if (kind == EVEN) return a ^ even_multiple(f, by, b);
    if (kind == PRIME) return add_modulo(a, prime_multiple(by, b), (element)by.order);
    return add_power_multiple(f, a, by.factor, b);
}

/* a + factor * b */
INLINE elements add_multiple(const field *f, enum field_kind kind, elements a, element factor, elements b) {
    return add_prepared(f, kind, a, multiplier_of(f, kind, factor), b);
}
