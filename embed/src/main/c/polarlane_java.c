/* Starts the JVM within the caller's process. The build defines POLARLANE_HOME and POLARLANE_JDK. */
#define _POSIX_C_SOURCE 200809L
#define _DARWIN_C_SOURCE
#include "polarlane_java.h"

#include <dlfcn.h>
#include <locale.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#define LIBJVM "libjvm.dylib"
#else
#define LIBJVM "libjvm.so"
#endif
#define SPACE " \t\r\n"

enum { LONGEST_PATH = 4096, MOST_OPTIONS = 256, STARTER_STACK = 4 << 20 };

struct polarlane_java polarlane_java;

static JavaVM *vm;
/* Why Java cannot be used; empty if it can. A process gets one try. */
static char failure[POLARLANE_MESSAGE_SIZE];
static const char *home;
static JavaVMOption options[MOST_OPTIONS];
static int option_count;

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t start_ended = PTHREAD_COND_INITIALIZER;
static bool starting = true;
/* It is set on each thread that was attached here, so that the thread's end detaches it. */
static pthread_key_t attached;

/* Keeps the first cause, and returns false. */
static bool refuse(const char *format, ...) {
    if (!*failure) {
        va_list values;
        va_start(values, format);
        vsnprintf(failure, sizeof failure, format, values);
        va_end(values);
    }
    return false;
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

/* The JVM's options */

static void add(void *hook, const char *format, ...) {
    char text[2 * LONGEST_PATH];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    char *kept = option_count < MOST_OPTIONS ? strdup(text) : NULL;
    if (kept) {
        options[option_count++] = (JavaVMOption) {kept, hook};
    } else {
        refuse("there is no room for Java's options; shorten POLARLANE_OPTS");
    }
}

/* JNI takes "--add-modules NAME" only as one word. */
static void add_word(const char *word) {
    char *last = options[option_count - 1].optionString;
    if (*word != '-' && strncmp(last, "--", 2) == 0) {
        option_count--;
        add(NULL, "%s=%s", last, word);
        free(last);
    } else {
        add(NULL, "%s", word);
    }
}

/* The words of a file, which may also be named from the home folder. A # starts a comment. */
static void add_file(const char *name, bool only_at_home) {
    char line[LONGEST_PATH], *rest;
    snprintf(line, sizeof line, "%s/%s", home, name);
    FILE *file = fopen(!only_at_home && access(name, R_OK) == 0 ? name : line, "r");
    if (!file) {
        refuse("%s is missing; set POLARLANE_HOME to the unpacked archive, and check POLARLANE_OPTS", line);
        return;
    }
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "#")] = '\0';
        for (char *word = strtok_r(line, SPACE, &rest); word; word = strtok_r(NULL, SPACE, &rest)) {
            add_word(word);
        }
    }
    fclose(file);
}

static bool names_collector(const char *name) {
    const char *use = strstr(variable(name), "-XX:+Use");
    return use && strstr(use, "GC");
}

static void gather_options(void) {
    add(NULL, "-Djava.class.path=%s/polarlane.jar", home);
    add(NULL, "-Dpolarlane.home=%s", home);
    add_file("lib/launcher/jvm.args", true);
    /* The caller keeps Ctrl-C and the other signals. */
    add_word("-Xrs");
    /* The frames are the caller's, so the heap starts small. It grows on demand. */
    add_word("-XX:InitialRAMPercentage=0.2");
    /* Java is never shut down, so it could not remove this file from the temporary folder. */
    add_word("-XX:+PerfDisableSharedMem");
    if (!names_collector("POLARLANE_OPTS") && !names_collector("JAVA_TOOL_OPTIONS")
            && !names_collector("_JAVA_OPTIONS")) {
        add_word("-XX:+UseSerialGC");
    }
    char *typed = strdup(variable("POLARLANE_OPTS")), *rest;
    for (char *word = typed ? strtok_r(typed, SPACE, &rest) : NULL; word; word = strtok_r(NULL, SPACE, &rest)) {
        if (*word == '@') {
            add_file(word + 1, false);
        } else {
            add_word(word);
        }
    }
    free(typed);
}

/* The start */

static bool refuse_start(void) {
    return refuse("Java did not start, and wrote why to standard error; check POLARLANE_OPTS ('%s') and the limits"
        " on memory", variable("POLARLANE_OPTS"));
}

/* Wakes the thread that waits for the start. Returns false if the start had ended already. */
static bool end_start(bool started) {
    pthread_mutex_lock(&lock);
    bool was_starting = starting;
    if (starting && !started) {
        refuse_start();
    }
    starting = false;
    pthread_cond_signal(&start_ended);
    pthread_mutex_unlock(&lock);
    return was_starting;
}

/* A JVM that cannot start calls this, and ends the process if it returns. So its thread stays here. */
static void JNICALL on_abort(void) {
    if (end_start(false)) {
        for (;;) {
            pause();
        }
    }
}

static bool find_members(JNIEnv *env) {
    struct polarlane_java *java = &polarlane_java;
    jclass type = (*env)->FindClass(env, "io/polarlane/embed/CLibrary");
    bool found = type && (java->type = (*env)->NewGlobalRef(env, type))
        && (java->open = (*env)->GetMethodID(env, type, "<init>", "(JJD)V"))
        && (java->encode = (*env)->GetMethodID(env, type, "encode", "(JIJ)V"))
        && (java->decode = (*env)->GetMethodID(env, type, "decode", "(JIFIJJ)V"))
        && (java->warm_up = (*env)->GetMethodID(env, type, "warmUp", "()V"))
        && (java->explain = (*env)->GetStaticMethodID(env, type, "explain", "(Ljava/lang/Throwable;JI)I"))
        && (java->code = (*env)->GetFieldID(env, type, "codeAddress", "J"))
        && (java->settings = (*env)->GetFieldID(env, type, "settingsAddress", "J"));
    (*env)->ExceptionClear(env);
    return found || refuse("%s/polarlane.jar is missing or from another release; set POLARLANE_HOME to the archive"
        " that libpolarlane was built from", home);
}

static bool create(void) {
    if (dlopen(LIBJVM, RTLD_LAZY | RTLD_NOLOAD)) {
        return refuse("this process has loaded a Java of its own, and can hold only one; use another process");
    }
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s/runtime/lib/server/" LIBJVM, home);
    if (access(path, R_OK) != 0) {
        snprintf(path, sizeof path, "%s/lib/server/" LIBJVM, POLARLANE_JDK);
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    jint (JNICALL *create_vm)(JavaVM **, void **, void *);
    if (!library || !(*(void **) &create_vm = dlsym(library, "JNI_CreateJavaVM"))) {
        return refuse("%s; set POLARLANE_HOME to an archive with a runtime, or build libpolarlane again", dlerror());
    }
    /* ISO C has no cast from a function's address to an object's. */
    add((void *) (intptr_t) on_abort, "abort");
    gather_options();
    if (*failure) {
        return false;
    }
    JavaVMInitArgs arguments = {JNI_VERSION_21, option_count, options, JNI_FALSE};
    JNIEnv *env;
    if (create_vm(&vm, (void **) &env, &arguments) != JNI_OK) {
        return false;
    }
    bool found = find_members(env);
    (*vm)->DetachCurrentThread(vm);
    return found;
}

static void *run_starter(void *unused) {
    end_start(create());
    return unused;
}

static void detach(void *env) {
    (void) env;
    if (!*failure) {
        (*vm)->DetachCurrentThread(vm);
    }
}

static void after_fork(void) {
    refuse("this process was forked after Java had started, which does not survive a fork; fork before the first"
        " polarlane_open");
}

static void start(void) {
    home = *variable("POLARLANE_HOME") ? variable("POLARLANE_HOME") : POLARLANE_HOME;
    /* Java takes the locale from the environment, which would change how the caller prints numbers. */
    char *locale = strdup(setlocale(LC_ALL, NULL));
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, STARTER_STACK);
    pthread_t starter;
    if (pthread_key_create(&attached, detach) == 0 && pthread_create(&starter, &attributes, run_starter, NULL) == 0) {
        pthread_mutex_lock(&lock);
        while (starting) {
            pthread_cond_wait(&start_ended, &lock);
        }
        pthread_mutex_unlock(&lock);
        pthread_atfork(NULL, NULL, after_fork);
    } else {
        refuse("no thread could be made to start Java; raise the limit on threads");
    }
    pthread_attr_destroy(&attributes);
    setlocale(LC_ALL, locale);
    free(locale);
}

JNIEnv *polarlane_java_enter(char message[POLARLANE_MESSAGE_SIZE]) {
    pthread_once(&once, start);
    if (*failure) {
        strcpy(message, failure);
        return NULL;
    }
    JNIEnv *env;
    if ((*vm)->GetEnv(vm, (void **) &env, JNI_VERSION_21) != JNI_OK) {
        if ((*vm)->AttachCurrentThreadAsDaemon(vm, (void **) &env, NULL) != JNI_OK) {
            strcpy(message, "Java cannot run on this thread; give it a stack of 1 MB or more");
            return NULL;
        }
        pthread_setspecific(attached, env);
    }
    return env;
}
