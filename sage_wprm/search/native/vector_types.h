/* A vector of WIDTH bytes, seen as bytes, as SPAN field elements or as LANES 32-bit lanes. */
#ifdef WIDE
typedef uint16_t element;
#else
typedef uint8_t element;
#endif

typedef uint8_t bytes __attribute__((vector_size(WIDTH), may_alias));
typedef element elements __attribute__((vector_size(WIDTH), may_alias));
typedef uint32_t lanes __attribute__((vector_size(WIDTH), may_alias));

#define SPAN (WIDTH / (int)sizeof(element))
#define LANES (WIDTH / 4)
