// Runs a grid one group at a time. Threads that wait for each other take turns on stacks of their own.
#include <ucontext.h>

#include "device.h"

enum { MOST_THREADS = 1024, STACK_BYTES = 1 << 15 };

typedef struct {
    u32 waiting, passes;
} Gate;

typedef struct {
    const Kernel *kernel;
    const char *parameters;
    Thread threads[MOST_THREADS];
    ucontext_t scheduler, contexts[MOST_THREADS];
    u32 turn, running;
    char ended[MOST_THREADS];
    Gate whole;
    char stacks[MOST_THREADS][STACK_BYTES];
} Group;

static Group group;

static void pass(Gate *gate, u32 members) {
    u32 passes = gate->passes;
    if (++gate->waiting == members) *gate = (Gate){0, passes + 1};
    while (gate->passes == passes) swapcontext(&group.contexts[group.turn], &group.scheduler);
}

void barrier(void) { pass(&group.whole, group.threads[0].ntid); }

static void run_thread(void) {
    group.kernel->run(&group.threads[group.turn], group.parameters);
    group.ended[group.turn] = 1;
    group.running--;
}

static void prepare(u32 member) {
    ucontext_t *context = &group.contexts[member];
    getcontext(context);
    context->uc_stack = (stack_t){.ss_sp = group.stacks[member], .ss_size = STACK_BYTES};
    context->uc_link = &group.scheduler;
    makecontext(context, run_thread, 0);
    group.ended[member] = 0;
    group.running++;
}

void run_grid(const Kernel *kernel, const char *parameters, u32 groups, u32 group_size) {
    group.kernel = kernel;
    group.parameters = parameters;
    for (u32 index = 0; index < groups; index++) {
        for (u32 member = 0; member < group_size; member++) {
            group.threads[member] = (Thread){member, group_size, index, groups};
            if (kernel->cooperates) prepare(member);
            else kernel->run(&group.threads[member], parameters);
        }
        for (group.turn = 0; group.running > 0; group.turn = (group.turn + 1) % group_size) {
            if (!group.ended[group.turn]) swapcontext(&group.scheduler, &group.contexts[group.turn]);
        }
    }
}
