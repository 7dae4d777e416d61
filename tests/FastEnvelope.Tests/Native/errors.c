/* Misuses the C interface as a caller might. It prints each failed expectation, and then "done". */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "fastenvelope.h"

#define EXPECT(condition) if (!(condition)) printf("line %d: %s\n", __LINE__, fe_last_error())
#define REFUSED(call, code, text) EXPECT((call) == (code) && strstr(fe_last_error(), text))

static const char *strip = "{\"type\": \"strip-clay\", \"width\": 1, \"soil\": {\"su0\": 1}}";
static fe_envelope shared;

static void *work(void *name) {
    fe_load load = {1, 0, 0};
    double factor;
    fe_capacity capacity;
    EXPECT(*fe_last_error() == 0);
    for (int i = 0; i < 300; i++) {
        EXPECT(fe_factors(shared, 1, &load, 0, NULL, &factor) == FE_OK && fabs(factor - 2 - M_PI) < 1e-9);
        REFUSED(fe_sweep(shared, name, 1, &factor, &load, 0, NULL, &capacity), FE_INVALID_INPUT, name);
    }
    return NULL;
}

int main(void) {
    fe_load loads[2] = {{1, 0, 0}, {0, NAN, 0}};
    double factors[2];
    fe_envelope envelope = (fe_envelope)1;
    fe_plastic_step step;
    fe_yield_value value = {.start = {NAN, 1e300, -7}};
    REFUSED(fe_open("{\"type\": \"strip-clay\", \"widht\": 1}", 0, &envelope), FE_INVALID_INPUT, "\"width\"");
    EXPECT(envelope == NULL);
    REFUSED(fe_open(NULL, 0, &envelope), FE_INVALID_INPUT, "json: must not be NULL");
    REFUSED(fe_open("\xff", 0, &envelope), FE_INVALID_INPUT, "UTF-8");
    REFUSED(fe_open(strip, -1, &envelope), FE_INVALID_INPUT, "threads");
    REFUSED(fe_open(strip, 0, NULL), FE_INVALID_INPUT, "envelope");
    REFUSED(fe_factors(NULL, 1, loads, 0, NULL, factors), FE_INVALID_HANDLE, "fe_open");
    REFUSED(fe_factors((fe_envelope)loads, 1, loads, 0, NULL, factors), FE_INVALID_HANDLE, "fe_open");

    EXPECT(fe_open(strip, 0, &envelope) == FE_OK && fe_factors(envelope, 0, NULL, 0, NULL, NULL) == FE_OK);
    REFUSED(fe_factors(envelope, 2, loads, 0, NULL, factors), FE_INVALID_INPUT, "loads[1].H");
    REFUSED(fe_factors(envelope, -1, loads, 0, NULL, factors), FE_INVALID_INPUT, "loads");
    REFUSED(fe_factors(envelope, 1LL << 32, loads, 0, NULL, factors), FE_INVALID_INPUT, "loads");
    REFUSED(fe_factors(envelope, 1, loads, 2, loads, factors), FE_INVALID_INPUT, "held_count");
    REFUSED(fe_factors(envelope, 1, loads, 0, NULL, NULL), FE_INVALID_INPUT, "factors");
    REFUSED(fe_returns(envelope, 1, loads, 1, &(fe_stiffness){1, 1, 1, 2, 0, 0}, NULL, &step), FE_INVALID_INPUT, "positive definite");
    EXPECT(fe_yield_values(envelope, 1, loads, &value, &value) == FE_OK && fabs(value.value + 1 - 1 / (2 + M_PI)) < 1e-12);
    EXPECT(fe_close(envelope) == FE_OK && fe_open(strip, 1, &shared) == FE_OK);
    REFUSED(fe_factors(envelope, 1, loads, 0, NULL, factors), FE_INVALID_HANDLE, "closed");
    REFUSED(fe_close(envelope), FE_INVALID_HANDLE, "closed");

    pthread_t threads[3];
    char *names[] = {"first", "second", "third"};
    for (int i = 0; i < 3; i++) pthread_create(threads + i, NULL, work, names[i]);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
    EXPECT(strstr(fe_last_error(), "closed"));
    puts("done");
    return 0;
}
