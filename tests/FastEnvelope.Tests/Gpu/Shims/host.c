// Enough of an OpenCL device to run a generated kernel on the host. A group's threads are real threads.
#include <pthread.h>

#define BUILT_IN __attribute__((overloadable))
enum { GROUP_SIZE = 4 };

typedef struct {
    void **arguments;
    int groups;
    pthread_barrier_t barrier;
} Launch;

static _Thread_local Launch *launch;
static _Thread_local unsigned long group, member;
static _Thread_local int has_waited;

// Calls the kernel with the values that the arguments point to.
void invoke(void **arguments);

BUILT_IN unsigned long get_local_id(unsigned axis) { return axis == 0 ? member : 0; }
BUILT_IN unsigned long get_group_id(unsigned axis) { return axis == 0 ? group : 0; }
BUILT_IN unsigned long get_local_size(unsigned axis) { return axis == 0 ? GROUP_SIZE : 1; }
BUILT_IN unsigned long get_num_groups(unsigned axis) { return axis == 0 ? launch->groups : 1; }
BUILT_IN unsigned long get_global_id(unsigned axis) { return axis == 0 ? group * GROUP_SIZE + member : 0; }
BUILT_IN double sqrt(double x) { return __builtin_sqrt(x); }
BUILT_IN double fabs(double x) { return __builtin_fabs(x); }
BUILT_IN float sqrt(float x) { return __builtin_sqrtf(x); }
BUILT_IN float fabs(float x) { return __builtin_fabsf(x); }
BUILT_IN double floor(double x) { return __builtin_floor(x); }
BUILT_IN int min(int a, int b) { return a < b ? a : b; }
BUILT_IN int max(int a, int b) { return a > b ? a : b; }

BUILT_IN void work_group_barrier(unsigned fences) {
    has_waited = 1;
    pthread_barrier_wait(&launch->barrier);
}

typedef struct {
    Launch *launch;
    int member;
} Seat;

static void *run_member(void *seat) {
    launch = ((Seat *)seat)->launch;
    member = ((Seat *)seat)->member;
    for (group = 0; group < (unsigned long)launch->groups; group++) {
        invoke(launch->arguments);

        // All groups have the same local memory here, so one that uses it ends before the next begins.
        if (has_waited) pthread_barrier_wait(&launch->barrier);
    }
    return 0;
}

void run_groups(void **arguments, int groups) {
    Launch shared = {.arguments = arguments, .groups = groups};
    pthread_t threads[GROUP_SIZE];
    Seat seats[GROUP_SIZE];
    pthread_barrier_init(&shared.barrier, 0, GROUP_SIZE);
    for (int i = 0; i < GROUP_SIZE; i++) {
        seats[i] = (Seat){&shared, i};
        pthread_create(&threads[i], 0, run_member, &seats[i]);
    }
    for (int i = 0; i < GROUP_SIZE; i++) {
        pthread_join(threads[i], 0);
    }
    pthread_barrier_destroy(&shared.barrier);
}
