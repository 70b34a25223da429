/*
 * Polarlane's interface to C and C++, in both directions: your program calls Polarlane's decoders through
 * libpolarlane, or Polarlane calls your decoder in a plug-in.
 *
 * Frames lie one after another. An LLR is ln P(0)/P(1), and a bit is a byte that holds 0 or 1.
 */
#ifndef POLARLANE_H
#define POLARLANE_H

#include <stdint.h>

#if defined(_WIN32)
#define POLARLANE_EXPORT __declspec(dllexport)
#elif defined(__GNUC__)
#define POLARLANE_EXPORT __attribute__((visibility("default")))
#else
#define POLARLANE_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int32_t n;              /* the bits sent */
    int32_t k;              /* the payload bits, without a CRC */
    int32_t mother;         /* the size of the polar transform */
    const uint8_t *is_data; /* for each of the transform's inputs, 1 if it carries a payload or CRC bit */
    const char *spec;       /* the whole code on one line, as polarlane_open reads it */
} polarlane_code;

/*
 * libpolarlane; see docs/c.md. Any thread may make any call, and several may use one decoder at the same time.
 */

typedef struct polarlane_decoder polarlane_decoder;

/* What the calls that return an int give. After a failure, the decoder is still usable. */
enum {
    POLARLANE_OK = 0,
    POLARLANE_BAD_INPUT = 1, /* such as a null pointer, or an LLR that is NaN */
    POLARLANE_NO_MEMORY = 2,
    POLARLANE_FAILED = 3
};

/*
 * A decoder and encoder, such as for "polar:N=1024,K=512,crc=11" and "ascl:L=32", or NULL on failure. The first call
 * starts Java.
 */
POLARLANE_EXPORT polarlane_decoder *polarlane_open(const char *code_spec, const char *decoder_spec);

/* The same for a decoder that must know the channel's Eb/N0 in dB, such as stack or fano. */
POLARLANE_EXPORT polarlane_decoder *polarlane_open_at(const char *code_spec, const char *decoder_spec, double ebn0);

/* The code, and the decoder's spec with its defaults filled in. Both last until polarlane_close. */
POLARLANE_EXPORT const polarlane_code *polarlane_code_of(const polarlane_decoder *decoder);
POLARLANE_EXPORT const char *polarlane_settings(const polarlane_decoder *decoder);

/* Turns k bits a frame into n. */
POLARLANE_EXPORT int polarlane_encode(
    polarlane_decoder *decoder, const uint8_t *payloads, int32_t frames, uint8_t *codewords);

/*
 * Turns n LLRs a frame into k bits. passed gets 0 for each frame that is known to be wrong, and 1 for the others; it
 * may be NULL. Such a frame is no failure of the call.
 */
POLARLANE_EXPORT int polarlane_decode(
    polarlane_decoder *decoder, const float *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed);

/* The same for LLRs in fixed point, each worth scale times its value. */
POLARLANE_EXPORT int polarlane_decode_i16(
    polarlane_decoder *decoder, const int16_t *llrs, float scale, int32_t frames, uint8_t *payloads, uint8_t *passed);
POLARLANE_EXPORT int polarlane_decode_i8(
    polarlane_decoder *decoder, const int8_t *llrs, float scale, int32_t frames, uint8_t *payloads, uint8_t *passed);

/* Returns when the decoder is at full speed, which takes some seconds. */
POLARLANE_EXPORT int polarlane_warm_up(polarlane_decoder *decoder);

/* The cause of this thread's last failure, in UTF-8, or "" if it has had none. It lasts until the next failure. */
POLARLANE_EXPORT const char *polarlane_error(void);

/* Frees a decoder that no other thread is using. NULL is fine. */
POLARLANE_EXPORT void polarlane_close(polarlane_decoder *decoder);

/*
 * What a plug-in exports for -d native:lib=PATH; see docs/your-own-decoder.md. It does not link to libpolarlane.
 * Each decoder that it opens is used by one thread at a time, but several of them may be at work at once.
 */

/* A new decoder, or NULL to refuse. options is "" unless the spec gives some. Both last until it is closed. */
POLARLANE_EXPORT void *polarlane_plugin_open(const polarlane_code *code, const char *options);

/*
 * Turns n LLRs a frame into k bits, and returns 0; anything else stops the run. passed comes filled with 1: write 0
 * for a frame that is known to be wrong. All three buffers start at a multiple of 64 bytes.
 */
POLARLANE_EXPORT int polarlane_plugin_decode(
    void *decoder, const float *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed);

/* Optional, for --llr-type. One step is 1/16 nat in 16 bits, and 1/4 nat in 8 bits. */
POLARLANE_EXPORT int polarlane_plugin_decode_i16(
    void *decoder, const int16_t *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed);
POLARLANE_EXPORT int polarlane_plugin_decode_i8(
    void *decoder, const int8_t *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed);

/* Frees a decoder that is no longer needed. Any thread may call it, and the process may end first. */
POLARLANE_EXPORT void polarlane_plugin_close(void *decoder);

#ifdef __cplusplus
}
#endif

#endif
