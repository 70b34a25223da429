/*
 * A plug-in with plain successive cancellation, in min-sum floats. From an unpacked archive:
 *
 *   cc -O3 -march=native -shared -fPIC -I c examples/c/plain_sc.c -o plain_sc.so
 *   bin/polarlane bench -d sc -d native:lib=plain_sc.so,name=mine
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "polarlane.h"

typedef struct {
    const polarlane_code *code;
    float *llrs;           /* the children's LLRs, level after level */
    uint8_t *partial_sums; /* each finished subtree's codeword */
} decoder;

/* Decodes the subtree of `size` leaves from leaf `first`, and returns where the next payload bit goes. */
static uint8_t *descend(const decoder *d, const float *in, float *child, int first, int size, uint8_t *payload) {
    uint8_t *sums = d->partial_sums + first;
    if (size == 1) {
        *sums = d->code->is_data[first] && *in < 0;
        if (d->code->is_data[first]) {
            *payload++ = *sums;
        }
        return payload;
    }
    int half = size / 2;
    for (int i = 0; i < half; i++) {
        float a = fabsf(in[i]), b = fabsf(in[half + i]), weaker = a < b ? a : b;
        child[i] = (in[i] < 0) != (in[half + i] < 0) ? -weaker : weaker;
    }
    payload = descend(d, child, child + half, first, half, payload);
    for (int i = 0; i < half; i++) {
        child[i] = in[half + i] + (sums[i] ? -in[i] : in[i]);
    }
    payload = descend(d, child, child + half, first + half, half, payload);
    for (int i = 0; i < half; i++) {
        sums[i] ^= sums[half + i];
    }
    return payload;
}

/* The spec of a plain polar code has no key but these. A CRC, a precoder and the like each add one. */
static int is_plain(const polarlane_code *code) {
    int plain = strncmp(code->spec, "polar:N=", 8) == 0 && code->n == code->mother;
    for (const char *key = strchr(code->spec, ','); plain && key; key = strchr(key + 1, ',')) {
        plain = !strncmp(key, ",K=", 3) || !strncmp(key, ",profile=", 9) || !strncmp(key, ",positions=", 11);
    }
    return plain;
}

void *polarlane_plugin_open(const polarlane_code *code, const char *options) {
    decoder *d = is_plain(code) && !*options ? malloc(sizeof *d) : NULL;
    if (d) {
        *d = (decoder) {code, malloc(code->n * sizeof(float)), malloc(code->n)};
        if (!d->llrs || !d->partial_sums) {
            polarlane_plugin_close(d);
            return NULL;
        }
    }
    return d;
}

int polarlane_plugin_decode(void *opened, const float *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    const decoder *d = opened;
    (void) passed; /* Without a CRC, no frame is known to be wrong. */
    for (int32_t frame = 0; frame < frames; frame++, llrs += d->code->n) {
        payloads = descend(d, llrs, d->llrs, 0, d->code->n, payloads);
    }
    return 0;
}

void polarlane_plugin_close(void *opened) {
    decoder *d = opened;
    free(d->llrs);
    free(d->partial_sums);
    free(d);
}
