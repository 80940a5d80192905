/* GLPK finds its allocation list and hooks through one thread-local pointer, which ties an object
 * to the thread that made it. Switching that pointer around each call unties them: an object can
 * move between threads with its factorization, and freeing its environment also frees whatever a
 * failed routine left behind.
 *
 * GLPK does not export the pointer, so it is found by its behaviour: it is the one word of the
 * library's thread-local block that glp_init_env sets and glp_free_env clears. */
#define _GNU_SOURCE
#include "environment.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stddef.h>

#include "handle.h"

static size_t block_size;

#if defined(__ELF__)
#include <link.h>

struct tls_index {
    unsigned long module, offset;
};
extern void *__tls_get_addr(struct tls_index *);
static struct tls_index block_index;

static void **thread_block(void) { return __tls_get_addr(&block_index); }

static int inspect_library(struct dl_phdr_info *library, size_t size, void *address)
{
    (void)size;
    bool holds_address = false;
    size_t tls_size = 0;
    for (int s = 0; s < library->dlpi_phnum; s++) {
        const ElfW(Phdr) *segment = &library->dlpi_phdr[s];
        if (segment->p_type == PT_TLS)
            tls_size = segment->p_memsz;
        if (segment->p_type == PT_LOAD &&
            (ElfW(Addr))address - library->dlpi_addr - segment->p_vaddr < segment->p_memsz)
            holds_address = true;
    }
    if (holds_address && tls_size > 0 && library->dlpi_tls_data) {
        block_size = tls_size;
        block_index.module = library->dlpi_tls_modid;
        /* Some processors bias the offset. */
        block_index.offset = (char *)library->dlpi_tls_data - (char *)thread_block();
    }
    return holds_address;
}

static void find_block(const void *address) { dl_iterate_phdr(inspect_library, (void *)address); }

#elif defined(__APPLE__)
#include <mach-o/getsect.h>
#include <mach-o/loader.h>

static struct tlv_descriptor *first_variable;

static void **thread_block(void)
{
    return (void **)((char *)first_variable->thunk(first_variable) - first_variable->offset);
}

static void find_block(const void *address)
{
    Dl_info library;
    unsigned long size = 0;
    if (!dladdr(address, &library))
        return;
    first_variable = (void *)getsectiondata(library.dli_fbase, "__DATA", "__thread_vars", &size);
    if (first_variable && getsectiondata(library.dli_fbase, "__DATA", "__thread_bss", &size))
        block_size = size;
}

#else
#error "glpk_adv needs an ELF or Mach-O platform; on Windows, use WSL"
#endif

static ptrdiff_t slot_index = -1;

/* Runs on a new thread, whose block is still all zeros. */
static void *find_slot(void *unused)
{
    (void)unused;
    if (glp_init_env() != 0)
        return NULL;
    find_block(glp_version()); /* a string inside the library */
    ptrdiff_t found = -1;
    int candidates = 0;
    for (size_t word = 0; word < block_size / sizeof(void *); word++)
        if (thread_block()[word]) {
            found = word;
            candidates++;
        }
    glp_free_env();
    if (candidates == 1 && !thread_block()[found])
        slot_index = found;
    return NULL;
}

bool environment_setup(void)
{
    pthread_t thread;
    if (slot_index < 0 && glp_config("TLS") && pthread_create(&thread, NULL, find_slot, NULL) == 0)
        pthread_join(thread, NULL);
    return slot_index >= 0;
}

const char *library_path(void)
{
    Dl_info library;
    return dladdr(glp_version(), &library) ? library.dli_fname : "";
}

void **environment_slot(void) { return thread_block() + slot_index; }

void *environment_switch(void *environment)
{
    void **slot = environment_slot();
    void *previous = *slot;
    *slot = environment;
    return previous;
}

void *environment_new(void (*set_up)(void))
{
    void *previous = environment_switch(NULL);
    if (glp_init_env() == 0)
        set_up();
    return environment_switch(previous);
}

void environment_free(void *environment)
{
    void *previous = environment_switch(environment);
    glp_free_env();
    environment_switch(previous);
}
