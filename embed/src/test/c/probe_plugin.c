/*
 * A plug-in that shows what it is given. Its payload is the hard decisions on a frame's first k LLRs, and a frame fails
 * if its last LLR is negative. The options change that:
 *
 *   empty       decodes nothing
 *   spin:NANOS  takes that long a frame, and decodes nothing
 *   fail:CODE   returns that error code
 *   refuse      does not open
 *   log:FILE    appends a line for each open and close, the latter with the frames of each type that it was given
 *
 * FLIP inverts the payloads, FLOATS_ONLY and NO_CLOSE leave functions out, and UNLINKED calls one that is nowhere.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "polarlane.h"

#ifndef FLIP
#define FLIP 0
#endif

enum { MISALIGNED = 90, SHARED = 91 };

typedef struct {
    const polarlane_code *code;
    const char *log;
    int decodes, status;
    long spin, frames[1 + sizeof(float)];
    atomic_flag busy;
} probe;

static const char *after(const char *prefix, const char *text) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static long long nanos(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void *polarlane_plugin_open(const polarlane_code *code, const char *options) {
#ifdef UNLINKED
    extern void function_from_nowhere(void);
    function_from_nowhere();
#endif
    probe *p = strcmp(options, "refuse") ? calloc(1, sizeof *p) : NULL;
    if (!p) {
        return NULL;
    }
    p->code = code;
    p->log = after("log:", options);
    p->spin = after("spin:", options) ? atol(after("spin:", options)) : 0;
    p->status = after("fail:", options) ? atoi(after("fail:", options)) : 0;
    p->decodes = strcmp(options, "empty") && !p->spin;
    FILE *log = p->log ? fopen(p->log, "a") : NULL;
    if (log) {
        fprintf(log, "open %d %d %d ", code->n, code->k, code->mother);
        for (int i = 0; i < code->mother; i++) {
            fprintf(log, "%d", code->is_data[i]);
        }
        fprintf(log, " %s\n", code->spec);
        fclose(log);
    }
    return p;
}

static int is_negative(const void *llrs, size_t bytes, size_t i) {
    return bytes == 1 ? ((const int8_t *) llrs)[i] < 0
        : bytes == 2  ? ((const int16_t *) llrs)[i] < 0
                      : ((const float *) llrs)[i] < 0;
}

static int decode(probe *p, const void *llrs, size_t bytes, size_t frames, uint8_t *payloads, uint8_t *passed) {
    if (((uintptr_t) llrs | (uintptr_t) payloads | (uintptr_t) passed) % 64) {
        return MISALIGNED;
    }
    for (long long end = p->spin ? nanos() + p->spin * (long long) frames : 0; end && nanos() < end;) {}
    if (!p->decodes) {
        return 0;
    }
    if (atomic_flag_test_and_set(&p->busy)) {
        return SHARED;
    }
    size_t n = p->code->n, k = p->code->k;
    for (size_t frame = 0; frame < frames; frame++) {
        for (size_t i = 0; i < k; i++) {
            payloads[frame * k + i] = is_negative(llrs, bytes, frame * n + i) ^ FLIP;
        }
        if (is_negative(llrs, bytes, frame * n + n - 1)) {
            passed[frame] = 0;
        }
    }
    p->frames[bytes] += frames;
    atomic_flag_clear(&p->busy);
    return p->status;
}

int polarlane_plugin_decode(void *p, const float *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(p, llrs, sizeof *llrs, frames, payloads, passed);
}

#ifndef FLOATS_ONLY
int polarlane_plugin_decode_i16(void *p, const int16_t *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(p, llrs, sizeof *llrs, frames, payloads, passed);
}

int polarlane_plugin_decode_i8(void *p, const int8_t *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(p, llrs, sizeof *llrs, frames, payloads, passed);
}
#endif

#ifndef NO_CLOSE
void polarlane_plugin_close(void *opened) {
    probe *p = opened;
    FILE *log = p->log ? fopen(p->log, "a") : NULL;
    if (log) {
        fprintf(log, "close f32=%ld i16=%ld i8=%ld\n", p->frames[4], p->frames[2], p->frames[1]);
        fclose(log);
    }
    free(p);
}
#endif
