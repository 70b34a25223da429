/* Within libpolarlane: the process's one JVM. */
#ifndef POLARLANE_JAVA_H
#define POLARLANE_JAVA_H

#include <jni.h>

#define POLARLANE_MESSAGE_SIZE 1024

/* The class io.polarlane.embed.CLibrary and its members, which are set once Java has started. */
extern struct polarlane_java {
    jclass type;
    jmethodID open, encode, decode, warm_up, explain;
    jfieldID code, settings;
} polarlane_java;

/* Starts Java and attaches this thread, unless that is done. On failure it writes the cause, and returns NULL. */
JNIEnv *polarlane_java_enter(char message[POLARLANE_MESSAGE_SIZE]);

#endif
