/* Decodes a file of float32 LLRs, and prints a line of bits for each frame, as `polarlane decode` does. */
#include <stdio.h>
#include <stdlib.h>

#include "polarlane.h"

static void require(int fine, const char *cause) {
    if (!fine) {
        fprintf(stderr, "decode_file: %s\n", cause ? cause : polarlane_error());
        exit(1);
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 4 ? fopen(argv[3], "rb") : NULL;
    require(file != NULL, "give a code, a decoder and a file, as in: polar:N=1024,K=512 pscl:L=8 capture.f32");
    polarlane_decoder *decoder = polarlane_open(argv[1], argv[2]);
    require(decoder != NULL, NULL);
    size_t n = polarlane_code_of(decoder)->n, k = polarlane_code_of(decoder)->k, batch = 256, bytes;
    float *llrs = malloc(batch * n * sizeof(float));
    uint8_t *bits = malloc(batch * k);
    require(llrs && bits, "there is not enough memory");
    while ((bytes = fread(llrs, 1, batch * n * sizeof(float), file)) > 0) {
        size_t frames = bytes / (n * sizeof(float));
        require(bytes % (n * sizeof(float)) == 0, "the file ends inside a frame");
        require(polarlane_decode(decoder, llrs, (int32_t) frames, bits, NULL) == POLARLANE_OK, NULL);
        for (size_t i = 0; i < frames * k; i++) printf("%d%s", bits[i], (i + 1) % k ? "" : "\n");
    }
    polarlane_close(decoder);
}
