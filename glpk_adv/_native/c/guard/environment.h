/* Gives every GLPK object an environment of its own. */
#pragma once

/* Where GLPK looks for the calling thread's environment. */
void **environment_slot(void);

/* Makes `environment` the calling thread's, and returns the one that it had. */
void *environment_switch(void *environment);

/* Neither changes which environment is current. The first gives NULL when memory is out. */
void *environment_new(void (*set_up)(void));
void environment_free(void *environment);
