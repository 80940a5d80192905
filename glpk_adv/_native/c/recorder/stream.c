/* Gives each thread of each process a file of its own, and numbers its objects.
 *
 * A call's arguments reach the file before it runs, so that no way of dying can lose them. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "recorder.h"

enum { UNOPENED = 0, BROKEN = -1, OUT_OF_THE_WAY = 256 }; /* descriptors */

static char *folder;
static int files_taken;
static pthread_key_t at_thread_exit;

static __thread struct {
    int file;
    int depth;
    bool line_is_open;
    char last; /* the latest character */
    size_t used;
    char buffer[2048];
    void *numbers; /* a tree of `numbered` */
    int last_number;
} stream;

static void close_file(void)
{
    if (stream.file > 0)
        close(stream.file);
    stream.file = UNOPENED;
    stream.used = stream.depth = stream.line_is_open = 0;
}

static void end_thread(void *unused)
{
    (void)unused;
    close_file();
    tdestroy(stream.numbers, free);
    stream.numbers = NULL;
}

static void set_up(void)
{
    const char *given = getenv("GLPK_ADV_TRACE");
    folder = given && *given ? strdup(given) : NULL;
    pthread_key_create(&at_thread_exit, end_thread);
    pthread_atfork(NULL, NULL, close_file);
}

/* A library's constructor may call GLPK before this has run, so `is_recording` calls it too. */
__attribute__((constructor)) static void set_up_once(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up);
}

static void give_up(void)
{
    fprintf(stderr, "glpk-adv trace: recording in %s stops here: %s\n", folder, strerror(errno));
    close_file();
    stream.file = BROKEN;
}

static int create_next_file(void)
{
    int file;
    do {
        char *path;
        if (asprintf(&path, "%s/%d", folder, __sync_add_and_fetch(&files_taken, 1)) < 0)
            return -1;
        file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
        free(path);
    } while (file < 0 && errno == EEXIST);
    int moved = file < 0 ? -1 : fcntl(file, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY);
    if (moved < 0)
        return file;
    close(file);
    return moved;
}

bool is_recording(void)
{
    set_up_once();
    if (stream.file == UNOPENED && folder) {
        pthread_setspecific(at_thread_exit, &stream);
        if ((stream.file = create_next_file()) < 0)
            give_up();
    }
    return stream.file > 0;
}

/* ---- Text ---- */

void flush(void)
{
    for (size_t done = 0; done < stream.used && is_recording();) {
        ssize_t count = write(stream.file, stream.buffer + done, stream.used - done);
        if (count >= 0)
            done += count;
        else if (errno != EINTR)
            give_up();
    }
    stream.used = 0;
}

void put_bytes(const char *bytes, size_t count)
{
    for (size_t b = 0; b < count; b++) {
        if (stream.used == sizeof stream.buffer)
            flush();
        stream.buffer[stream.used++] = stream.last = bytes[b];
    }
}

void put_text(const char *text) { put_bytes(text, strlen(text)); }

void put_key(const char *key)
{
    put_text(stream.last == '{' ? "\"" : ",\"");
    put_text(key);
    put_text("\":");
}

void end_line(void)
{
    if (stream.line_is_open)
        put_text("\n");
    stream.line_is_open = false;
}

void begin_line(const char *name)
{
    end_line();
    for (int level = 0; level < stream.depth; level++)
        put_text("  ");
    put_text(name);
    put_text("\t");
    stream.line_is_open = true;
}

void resume_line(void)
{
    if (!stream.line_is_open) {
        begin_line("return");
        put_text("{}");
    }
    put_text("\t");
}

void glpk_adv_trace_nest(int levels)
{
    if (levels > 0 && stream.line_is_open)
        put_text("\t...");
    end_line();
    stream.depth = stream.depth + levels > 0 ? stream.depth + levels : 0;
}

/* ---- Numbers ---- */

typedef struct numbered {
    const char *address;
    int number;
} numbered;

static int compare(const void *first, const void *second)
{
    const char *a = ((const numbered *)first)->address, *b = ((const numbered *)second)->address;
    return (a > b) - (a < b);
}

static numbered *look_up(const void *address)
{
    numbered **found = tfind(&(numbered){address, 0}, &stream.numbers, compare);
    return found ? *found : NULL;
}

int glpk_adv_trace_number(const void *address, int number)
{
    number = number ? number : ++stream.last_number;
    numbered *entry = look_up(address);
    if (!entry && (entry = malloc(sizeof *entry))) {
        entry->address = address;
        tsearch(entry, &stream.numbers, compare);
    }
    if (entry)
        entry->number = number;
    return number;
}

int number_of(const void *address)
{
    numbered *entry = look_up(address);
    return entry ? entry->number : glpk_adv_trace_number(address, 0);
}
