/* A host that traps floating-point exceptions, rounds downward and has its own signal handlers. The arguments are problems. */
#define _GNU_SOURCE
#include <assert.h>
#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "fastenvelope.h"

#define TRAPS (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)
#define STRIP "{\"type\": \"strip-clay\", \"width\": 2, \"soil\": {\"su0\": 3}}"
#define SQUARE "{\"type\": \"footing-clay\", \"shape\": \"rectangle\", \"width\": 1, \"length\": 1, \"soil\": {\"su0\": 1}}"

static volatile int32_t stop;
static int reports, traps;

static void ignore(int number) { (void)number; }

static void stop_at_once(double share, void *context) {
    assert(share >= 0 && share <= 1 && context == &reports);
    reports++;
    stop = 1;
}

static void returns_leave_the_arithmetic_alone(const char *problem) {
    fe_envelope envelope;
    fe_load trials[40];
    fe_plastic_step steps[40];
    fe_stiffness elastic = {1e4, 1e4, 1e5, 0, 0, 0};
    for (int i = 0; i < 40; i++) trials[i] = (fe_load){i % 5 * 1e5, (i % 3 - 1) * 3e4 * i, (i % 7 - 3) * 1e4 * i};
    feclearexcept(FE_ALL_EXCEPT);
    assert(fe_open(problem, 2, &envelope) == FE_OK);
    assert(fe_returns(envelope, 40, trials, 1, &elastic, NULL, steps) == FE_OK);
    assert(fe_returns(envelope, 1, trials + 9, 1, &elastic, steps + 9, steps) == FE_OK);
    assert(fe_close(envelope) == FE_OK);
    assert(fegetexcept() == traps && fegetround() == FE_DOWNWARD && fetestexcept(FE_ALL_EXCEPT) == 0);
    assert(isfinite(steps[0].load.v) && fabs(steps[0].load.h - steps[9].load.h) <= 1e-5 * fabs(steps[9].load.h));
}

/* A warm start changes the last digits, so rows that are given one must equal single calls that are given the same. */
static void every_row_uses_its_start(fe_envelope strip) {
    fe_load trials[3] = {{40, 5, 9}, {20, -7, 11}, {33, 2, -12}};
    fe_stiffness elastic = {5, 2, 7, 0, 0, 0};
    fe_plastic_step last[3], all[3], one;
    fe_yield_value before[3], values[3], value;
    assert(fe_returns(strip, 3, trials, 1, &elastic, NULL, last) == FE_OK);
    assert(fe_yield_values(strip, 3, trials, NULL, before) == FE_OK);
    for (int i = 0; i < 3; i++) trials[i].h += 0.01;
    assert(fe_returns(strip, 3, trials, 1, &elastic, last, all) == FE_OK);
    assert(fe_yield_values(strip, 3, trials, before, values) == FE_OK);
    for (int i = 0; i < 3; i++) {
        assert(fe_returns(strip, 1, trials + i, 1, &elastic, last + i, &one) == FE_OK && !memcmp(&one, all + i, sizeof one));
        assert(fe_yield_values(strip, 1, trials + i, before + i, &value) == FE_OK && !memcmp(&value, values + i, sizeof value));
    }
}

static void a_section_is_greens_curve(fe_envelope strip) {
    fe_load points[50];
    fe_velocity normals[50];
    assert(fe_section(strip, FE_AXIS_M, 0, 50, points, normals) == FE_OK);
    for (int i = 0; i < 50; i++) {
        double h = fabs(points[i].h) / 6;
        assert(fabs(h - 1) < 1e-6 || fabs(fabs(points[i].v) / 6 - (1 + M_PI / 2 + acos(h) + sqrt(1 - h * h))) < 1e-5);
    }
    assert(fe_section(strip, 3, 0, 50, points, normals) == FE_INVALID_INPUT && strstr(fe_last_error(), "axis"));
}

static void long_work_stops_and_loses_nothing(void) {
    fe_envelope square;
    fe_spatial_load load = {1, 0.1, 0.1, 0.1, 0.1, 0.1};
    fe_spatial_capacity before, after;
    assert(fe_open_any(SQUARE, 0, &square) == FE_OK && fe_spatial_capacities(square, 1, &load, 0, NULL, &before) == FE_OK);
    assert(fe_watch(stop_at_once, &reports, &stop) == FE_OK);
    assert(fe_refine(square, 1, &load, 0, NULL, 0.005, 100) == FE_CANCELLED && reports > 0);
    assert(fe_watch(NULL, NULL, NULL) == FE_OK && fe_spatial_capacities(square, 1, &load, 0, NULL, &after) == FE_OK);
    assert(after.lower_bound == before.lower_bound && after.factor == before.factor);
}

int main(int count, char **problems) {
    char version[32];
    struct sigaction before[32], after;
    fe_envelope strip;
    signal(SIGSEGV, ignore);
    signal(SIGINT, ignore);
    for (int number = 1; number < 32; number++) sigaction(number, NULL, before + number);
    /* Most ARM processors cannot trap. */
    traps = feenableexcept(TRAPS) < 0 ? 0 : TRAPS;
    fesetround(FE_DOWNWARD);

    for (int i = 1; i < count; i++) returns_leave_the_arithmetic_alone(problems[i]);
    assert(fe_open(STRIP, 1, &strip) == FE_OK);
    every_row_uses_its_start(strip);
    a_section_is_greens_curve(strip);
    long_work_stops_and_loses_nothing();

    for (int number = 1; number < 32; number++) {
        assert(sigaction(number, NULL, &after) != 0 || after.sa_handler == before[number].sa_handler);
    }
    snprintf(version, sizeof version, "%d.%d.%d", FE_VERSION_MAJOR, FE_VERSION_MINOR, FE_VERSION_PATCH);
    assert(!strcmp(version, fe_version()));
    puts("done");
    return 0;
}
