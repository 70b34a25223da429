/* Tests libpolarlane through its header. With an argument, it expects Java not to start, with that in the message. */
#define _POSIX_C_SOURCE 200809L
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "polarlane.h"

#define CHECK(claim) check(claim, #claim, __LINE__)
#define SAYS(words) (strstr(polarlane_error(), words) != NULL)
#define CODE "polar:N=64,K=26,crc=6"
#define DECODER "pscl:L=4,backend=scalar"

enum { N = 64, K = 26, FRAMES = 300, THREADS = 4 };

static polarlane_decoder *shared;
static uint8_t sent[FRAMES * K];
static float llrs[FRAMES * N];
static volatile sig_atomic_t interrupted;

static void check(int holds, const char *claim, int line) {
    if (!holds) {
        fprintf(stderr, "library_test.c:%d: %s is false; the last error is '%s'\n", line, claim, polarlane_error());
        _exit(1);
    }
}

static void on_interrupt(int number) {
    interrupted = number;
}

static void *open_shared(void *unused) {
    shared = polarlane_open(CODE, DECODER);
    CHECK(shared != NULL);
    return unused;
}

/* The thread that starts Java may end, and the process keeps its signals and its locale. */
static void start_on_a_passing_thread(void) {
    struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
    setenv("LC_ALL", "C.UTF-8", 1);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, open_shared, NULL) == 0 && pthread_join(thread, NULL) == 0);
    raise(SIGINT);
    CHECK(interrupted == SIGINT);
    CHECK(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
}

static void known_answer(void) {
    polarlane_decoder *decoder = polarlane_open("polar:N=8,K=4", "sc");
    const polarlane_code *code = polarlane_code_of(decoder);
    CHECK(code && code->n == 8 && code->k == 4 && code->mother == 8 && strncmp(code->spec, "polar:N=8,K=4", 13) == 0);
    CHECK(memcmp(code->is_data, (uint8_t[]) {0, 0, 0, 1, 0, 1, 1, 1}, 8) == 0);
    uint8_t payload[] = {1, 0, 1, 1}, codeword[8], decoded[4];
    CHECK(polarlane_encode(decoder, payload, 1, codeword) == POLARLANE_OK);
    CHECK(memcmp(codeword, (uint8_t[]) {1, 0, 1, 0, 0, 1, 0, 1}, 8) == 0);
    float received[] = {-2.1f, 1.7f, 0.4f, 2.5f, 1.2f, -3.0f, 1.9f, -0.8f};
    CHECK(polarlane_decode(decoder, received, 1, decoded, NULL) == POLARLANE_OK && memcmp(decoded, payload, 4) == 0);
    polarlane_close(decoder);
}

/* Each frame has one weak, wrong LLR. The last is all zeros, and so fails. */
static void make_frames(void) {
    static uint8_t codewords[FRAMES * N];
    srand(1);
    for (int i = 0; i < FRAMES * K; i++) {
        sent[i] = rand() & 1;
    }
    CHECK(polarlane_encode(shared, sent, FRAMES, codewords) == POLARLANE_OK);
    for (int i = 0; i < (FRAMES - 1) * N; i++) {
        llrs[i] = (codewords[i] ? -1.0f : 1.0f) * (i % N == i / N % N ? -1 : 4);
    }
}

static void check_answers(const uint8_t *payloads, const uint8_t *passed) {
    CHECK(memcmp(payloads, sent, (FRAMES - 1) * K) == 0);
    CHECK(memchr(passed, 0, FRAMES) == passed + FRAMES - 1);
}

static void every_type(void) {
    static int16_t shorts[FRAMES * N];
    static int8_t bytes[FRAMES * N];
    for (int i = 0; i < FRAMES * N; i++) {
        shorts[i] = (int16_t) (llrs[i] * 100);
        bytes[i] = (int8_t) (llrs[i] * -2);
    }
    uint8_t payloads[3][FRAMES * K] = {{0}}, passed[3][FRAMES] = {{0}};
    CHECK(polarlane_decode(shared, llrs, FRAMES, payloads[0], passed[0]) == POLARLANE_OK);
    CHECK(polarlane_decode_i16(shared, shorts, 0.01f, FRAMES, payloads[1], passed[1]) == POLARLANE_OK);
    CHECK(polarlane_decode_i8(shared, bytes, -0.5f, FRAMES, payloads[2], passed[2]) == POLARLANE_OK);
    for (int type = 0; type < 3; type++) {
        check_answers(payloads[type], passed[type]);
    }
}

static void *decode_in_pieces(void *unused) {
    CHECK(strcmp(polarlane_error(), "") == 0);
    uint8_t payloads[FRAMES * K] = {0}, passed[FRAMES] = {0};
    for (int first = 0, count = 1; first < FRAMES; first += count++) {
        count = count < FRAMES - first ? count : FRAMES - first;
        CHECK(polarlane_decode(shared, llrs + first * N, count, payloads + first * K, passed + first) == POLARLANE_OK);
    }
    check_answers(payloads, passed);
    return unused;
}

static void threads_share_a_decoder(void) {
    pthread_t threads[THREADS];
    for (int round = 0; round < 3; round++) {
        for (int i = 0; i < THREADS; i++) {
            CHECK(pthread_create(&threads[i], NULL, decode_in_pieces, NULL) == 0);
        }
        for (int i = 0; i < THREADS; i++) {
            pthread_join(threads[i], NULL);
        }
    }
}

static void mistakes_get_messages(void) {
    CHECK(!polarlane_open("polar:N=64,K=65", "sc") && SAYS("K = 65"));
    CHECK(!polarlane_open(CODE, "b\xc3\xa4st") && SAYS("unknown decoder 'b\xc3\xa4st'"));
    CHECK(!polarlane_open(NULL, "sc") && SAYS("code_spec is NULL"));
    CHECK(!polarlane_open(CODE, "stack") && SAYS("polarlane_open_at"));
    polarlane_decoder *stack = polarlane_open_at(CODE, "stack", 2);
    CHECK(stack && strncmp(polarlane_settings(stack), "stack", 5) == 0);
    polarlane_close(stack);
    polarlane_close(NULL);

    uint8_t bits[2 * N] = {2};
    float frames[2 * N] = {[N + 5] = NAN};
    CHECK(polarlane_decode(NULL, llrs, 1, bits, NULL) == POLARLANE_BAD_INPUT && SAYS("decoder is NULL"));
    CHECK(polarlane_encode(shared, bits, 1, bits + N) == POLARLANE_BAD_INPUT && SAYS("neither 0 nor 1"));
    CHECK(polarlane_decode(shared, NULL, 1, bits, NULL) == POLARLANE_BAD_INPUT && SAYS("llrs is NULL"));
    CHECK(polarlane_decode(shared, llrs, -1, bits, NULL) == POLARLANE_BAD_INPUT && SAYS("frames is -1"));
    CHECK(polarlane_decode(shared, frames, 2, bits, NULL) == POLARLANE_BAD_INPUT && SAYS("5 of frame 1 is NaN"));
    CHECK(polarlane_decode_i8(shared, (int8_t *) bits, 0, 1, bits, NULL) == POLARLANE_BAD_INPUT && SAYS("scale"));
    CHECK(polarlane_decode(shared, NULL, 0, NULL, NULL) == POLARLANE_OK);
}

static void a_forked_child_is_refused(void) {
    pid_t child = fork();
    if (child == 0) {
        uint8_t bits[K];
        _exit(polarlane_decode(shared, llrs, 1, bits, NULL) == POLARLANE_FAILED && SAYS("fork") ? 0 : 1);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(int argc, char **argv) {
    if (argc == 2) {
        CHECK(!polarlane_open(CODE, DECODER) && SAYS(argv[1]));
        CHECK(!polarlane_open(CODE, DECODER) && SAYS(argv[1]));
    } else {
        start_on_a_passing_thread();
        known_answer();
        make_frames();
        mistakes_get_messages();
        every_type();
        threads_share_a_decoder();
        a_forked_child_is_refused();
        CHECK(polarlane_warm_up(shared) == POLARLANE_OK);
        every_type();
        polarlane_close(shared);
    }
    puts("passed");
    return 0;
}
