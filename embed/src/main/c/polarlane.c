/* libpolarlane's calls. Each goes through JNI to a method of io.polarlane.embed.CLibrary. */
#include "polarlane.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "polarlane_java.h"

struct polarlane_decoder {
    jobject peer;
    const polarlane_code *code;
    const char *settings;
};

static _Thread_local char message[POLARLANE_MESSAGE_SIZE];

static jlong address(const void *pointer) {
    return (jlong) (intptr_t) pointer;
}

static int fail(int status, const char *cause) {
    snprintf(message, sizeof message, "%s", cause);
    return status;
}

/* The status of the last call into Java, whose exception this clears. */
static int outcome(JNIEnv *env) {
    if (!(*env)->ExceptionCheck(env)) {
        return POLARLANE_OK;
    }
    jthrowable thrown = (*env)->ExceptionOccurred(env);
    (*env)->ExceptionClear(env);
    int status = (*env)->CallStaticIntMethod(
        env, polarlane_java.type, polarlane_java.explain, thrown, address(message), (jint) sizeof message);
    if ((*env)->ExceptionCheck(env)) {
        (*env)->ExceptionClear(env);
        status = fail(POLARLANE_NO_MEMORY, "Java ran out of memory or stack; give this thread a stack of 1 MB or more");
    }
    (*env)->DeleteLocalRef(env, thrown);
    return status;
}

/* Finds this thread's way into Java, for a call on a decoder. */
static int enter(const polarlane_decoder *decoder, JNIEnv **env) {
    if (!decoder) {
        return fail(POLARLANE_BAD_INPUT, "the decoder is NULL; check what polarlane_open returned");
    }
    *env = polarlane_java_enter(message);
    return *env ? POLARLANE_OK : POLARLANE_FAILED;
}

polarlane_decoder *polarlane_open(const char *code_spec, const char *decoder_spec) {
    return polarlane_open_at(code_spec, decoder_spec, NAN);
}

polarlane_decoder *polarlane_open_at(const char *code_spec, const char *decoder_spec, double ebn0) {
    JNIEnv *env = polarlane_java_enter(message);
    if (!env) {
        return NULL;
    }
    jobject peer = (*env)->NewObject(
        env, polarlane_java.type, polarlane_java.open, address(code_spec), address(decoder_spec), ebn0);
    if (outcome(env) != POLARLANE_OK) {
        return NULL;
    }
    polarlane_decoder *decoder = malloc(sizeof *decoder);
    if (decoder && (decoder->peer = (*env)->NewGlobalRef(env, peer))) {
        decoder->code = (const polarlane_code *) (intptr_t) (*env)->GetLongField(env, peer, polarlane_java.code);
        decoder->settings = (const char *) (intptr_t) (*env)->GetLongField(env, peer, polarlane_java.settings);
    } else {
        free(decoder);
        decoder = NULL;
        fail(POLARLANE_NO_MEMORY, "there is no memory for another decoder; close some");
    }
    (*env)->DeleteLocalRef(env, peer);
    return decoder;
}

const polarlane_code *polarlane_code_of(const polarlane_decoder *decoder) {
    return decoder ? decoder->code : NULL;
}

const char *polarlane_settings(const polarlane_decoder *decoder) {
    return decoder ? decoder->settings : NULL;
}

int polarlane_encode(polarlane_decoder *decoder, const uint8_t *payloads, int32_t frames, uint8_t *codewords) {
    JNIEnv *env;
    int status = enter(decoder, &env);
    if (status != POLARLANE_OK) {
        return status;
    }
    (*env)->CallVoidMethod(env, decoder->peer, polarlane_java.encode, address(payloads), frames, address(codewords));
    return outcome(env);
}

static int decode(polarlane_decoder *decoder, const void *llrs, jint value_bytes, float scale, int32_t frames,
    uint8_t *payloads, uint8_t *passed) {
    JNIEnv *env;
    int status = enter(decoder, &env);
    if (status != POLARLANE_OK) {
        return status;
    }
    (*env)->CallVoidMethod(env, decoder->peer, polarlane_java.decode, address(llrs), value_bytes, scale, frames,
        address(payloads), address(passed));
    return outcome(env);
}

int polarlane_decode(
    polarlane_decoder *decoder, const float *llrs, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(decoder, llrs, sizeof *llrs, 1, frames, payloads, passed);
}

int polarlane_decode_i16(
    polarlane_decoder *decoder, const int16_t *llrs, float scale, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(decoder, llrs, sizeof *llrs, scale, frames, payloads, passed);
}

int polarlane_decode_i8(
    polarlane_decoder *decoder, const int8_t *llrs, float scale, int32_t frames, uint8_t *payloads, uint8_t *passed) {
    return decode(decoder, llrs, sizeof *llrs, scale, frames, payloads, passed);
}

int polarlane_warm_up(polarlane_decoder *decoder) {
    JNIEnv *env;
    int status = enter(decoder, &env);
    if (status != POLARLANE_OK) {
        return status;
    }
    (*env)->CallVoidMethod(env, decoder->peer, polarlane_java.warm_up);
    return outcome(env);
}

const char *polarlane_error(void) {
    return message;
}

void polarlane_close(polarlane_decoder *decoder) {
    JNIEnv *env;
    if (decoder && enter(decoder, &env) == POLARLANE_OK) {
        (*env)->DeleteGlobalRef(env, decoder->peer);
    }
    free(decoder);
}
